package org.egmon.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.egmon.bridge.source.SourceOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Timestamps as real clocks write them, over samples whose true rate and gaps are planted. */
class ClockTest {
    private static final int ROWS = 3000;

    @TempDir
    Path folder;

    /** The stamp that a sample taken at a time gets. */
    private interface Stamping {
        double stamp(double timeS, int rateHz, Random random);
    }

    enum Clock {
        EXACT((t, hz, random) -> t),
        MILLISECONDS((t, hz, random) -> Math.rint(t * 1e3) / 1e3),
        HUNDREDTHS((t, hz, random) -> Math.floor(t * 100 + 1e-9) / 100),
        WINDOWS_TICKS((t, hz, random) -> Math.ceil((t + 0.001 * random.nextDouble()) * 64) / 64),
        LATE((t, hz, random) -> t + 0.003 * random.nextDouble()),
        JITTER((t, hz, random) -> t + 0.0015 * random.nextGaussian()),
        PACKETS((t, hz, random) -> Math.ceil(t * hz / 20 + 1e-6) * 20 / hz
                + 0.004 * new Random((long) (t * hz / 20 + 1e-6) * 7919).nextDouble()),
        STALL((t, hz, random) -> t > 1 && t < 1.3 ? 1.3 : t);

        @SuppressWarnings("ImmutableEnumChecker")
        private final Stamping stamping;

        Clock(Stamping stamping) {
            this.stamping = stamping;
        }
    }

    @ParameterizedTest
    @EnumSource
    void shouldFindTheRateAndNoGap(Clock clock) throws IOException {
        for (int rateHz : new int[] {250, 360, 1000}) {
            Read read = Read.of(table(clock, rateHz, 0));
            assertThat(read.info().rateHz()).as("at %d Hz", rateHz).isEqualTo(rateHz);
            assertThat(read.length()).as("at %d Hz", rateHz).isEqualTo(ROWS);
        }
    }

    @ParameterizedTest
    @EnumSource
    void shouldKeepARealGapWhereItIs(Clock clock) throws IOException {
        for (SourceOptions options : List.of(SourceOptions.DEFAULTS, SourceOptions.DEFAULTS.withRateHz(250))) {
            Read read = Read.of(table(clock, 250, 100), options);
            assertThat(read.info().rateHz()).isEqualTo(250);
            assertThat(read.length()).isCloseTo(ROWS + 100, within(1));
            assertThat(read.channel("II")[1999]).isEqualTo(1999 % 7);
            assertThat(Arrays.copyOfRange(read.channel("II"), 2000, 2099)).containsOnly(Float.NaN);
        }
    }

    @Test
    void shouldFindEverySingleRowThatAnExactClockLost() throws IOException {
        Random random = new Random(5);
        int[] kept = IntStream.range(0, ROWS)
                .filter(i -> i < 2 || i == ROWS - 1 || random.nextInt(50) > 0)
                .toArray();
        Read read = Read.of(save("time (ms),II (mV)", Arrays.stream(kept).mapToObj(i -> i + "," + i % 7)));
        assertThat(read.info().rateHz()).isEqualTo(1000);
        assertThat(IntStream.range(0, read.length())
                        .filter(i -> read.channel("II")[i] == i % 7)
                        .toArray())
                .isEqualTo(kept);
    }

    @Test
    void shouldLetTheGivenRateWinWithoutMakingGapsOfTheDifference() throws IOException {
        Read read = Read.of(table(Clock.LATE, 240, 0), SourceOptions.DEFAULTS.withRateHz(250));
        assertThat(read.info().rateHz()).isEqualTo(250);
        assertThat(read.length()).isEqualTo(ROWS);
        assertThat(read.warnings()).contains("the times give 240 Hz");
    }

    @ParameterizedTest
    @CsvSource({"1700000000000, 4", "1700000000000000, 4000", "1700000000000000000, 4000000"})
    void shouldTellTheUnitOfTimesSince1970(long start, long step) throws IOException {
        assertThat(Read.of(save("timestamp,II", IntStream.range(0, 500).mapToObj(i -> start + i * step + "," + i % 7)))
                        .info()
                        .rateHz())
                .isEqualTo(250);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 2})
    void shouldRefuseARateThatChanges(double laterStepMs) throws IOException {
        Path file = save(
                "time (ms),II",
                IntStream.range(0, ROWS).mapToObj(i -> (i < 2000 ? i : 2000 + (i - 2000) * laterStepMs) + "," + i % 7));
        assertThatThrownBy(() -> Read.of(file)).hasMessageContaining("do not rise in even steps");
    }

    @Test
    void shouldFindLostRowsByACounterThatWraps() throws IOException {
        Read read = Read.of(
                save(
                        "Sample Index,II",
                        IntStream.range(0, 1000).filter(i -> i < 600 || i > 602).mapToObj(i -> i % 256 + "," + i % 7)),
                SourceOptions.DEFAULTS.withRateHz(250));
        assertThat(Arrays.copyOfRange(read.channel("II"), 599, 604))
                .containsExactly(4, Float.NaN, Float.NaN, Float.NaN, 1);
    }

    /** Rows are lost from the 2000th on. */
    private Path table(Clock clock, int rateHz, int lost) throws IOException {
        Random random = new Random(rateHz);
        return save(
                "time (s),II (mV)",
                IntStream.range(0, ROWS)
                        .map(i -> i < 2000 ? i : i + lost)
                        .mapToObj(i ->
                                Math.rint(1e6 * (50 + clock.stamping.stamp((double) i / rateHz, rateHz, random))) / 1e6
                                        + "," + i % 7));
    }

    private Path save(String headings, Stream<String> rows) throws IOException {
        return Files.writeString(
                folder.resolve("r.csv"), rows.collect(Collectors.joining("\n", headings + "\n", "\n")));
    }
}
