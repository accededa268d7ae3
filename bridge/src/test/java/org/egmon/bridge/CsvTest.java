package org.egmon.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.schemas.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CsvTest {
    private static final Signals SIGNALS = Signals.made(60);
    private static final String TIMED = SIGNALS.timedRows("0.001", ",", "0.0005");
    private static final String UNTIMED = SIGNALS.rows(",", "0.0005");

    @TempDir
    Path folder;

    static Stream<String> tables() {
        return Stream.of(
                "time,I,II,V1\n" + TIMED,
                "\ufeffTIME (S),I (MV),II (MV),V1 (MV)\r\n" + TIMED.replace("\n", "\r\n"),
                "Study 12,,,\n,,,\nt,I,II,V1\n,,,\n" + TIMED.replace("\n0.030", "\n\n,,,\n0.030") + ",,,\n\n",
                "sep=;\nTime (ms);I (uV);II (uV);V1 (uV)\n"
                        + SIGNALS.timedRows("1", ";", "0.5").replace('.', ','),
                "time,I,II,V1\n" + TIMED.replaceAll("([-\\d]+)\\.(\\d+)", "\"$1,$2\""),
                "time\tI\tII\tV1\nms\tV\tV\tV\n" + SIGNALS.timedRows("1", "\t", "0.0000005"),
                "\"Time\n(s)\",\"I\n(mV)\",\"II\n(mV)\",\"V1\n(mV)\"\n" + TIMED,
                "# time I II V1\n" + TIMED.replace(',', ' '),
                "'Elapsed time','I','II','V1'\n'hh:mm:ss.mmm','mV','mV','mV'\n"
                        + TIMED.replaceAll("(?m)^([\\d.]+)", "'0:0$1'"),
                "Interval=,0.001 s\nChannelTitle=,I,II,V1\nRange=,10 mV,10 mV,10 mV\n" + TIMED,
                "x,I,II,V1\n" + TIMED,
                "Frequency: 2 Hz\ntime,I,II,V1\n" + TIMED,
                "time,I,II,V1\n" + TIMED.replaceAll("-([\\d.]+)", "($1)"),
                "time,I,II,V1\n" + TIMED.replaceAll("-([\\d.]+)", "$1-").replace('7', '\uff17'),
                "time (ms),I (U V),II (U V),V1 (U V)\n-,-,-,-\n" + SIGNALS.timedRows("1", ",", "0.5"),
                "Sampling rate: 1 kHz\n\nI,II,V1\n" + UNTIMED,
                "time,patient,I,II,V1\n" + TIMED.replaceAll("(?m)^([\\d.]+)", "$1,4711"));
    }

    @ParameterizedTest
    @MethodSource("tables")
    void shouldReadATableHoweverItWasSaved(String table) throws IOException {
        Read read = Read.of(save(table));
        SIGNALS.assertIn(read);
        assertThat(read.labels()).isEqualTo(SIGNALS.labels());
    }

    @ParameterizedTest
    @CsvSource({"'I,II,V1', I", "'', 1", "'101,102,103', 101"})
    void shouldAskForTheRateOfATableWithoutTimes(String headings, String firstLabel) throws IOException {
        Path file = save(headings + "\n" + UNTIMED);
        assertThatThrownBy(() -> Read.of(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--rate");
        Read read = Read.of(file, SourceOptions.DEFAULTS.withRateHz(1000));
        SIGNALS.assertIn(read);
        assertThat(read.labels()).startsWith(firstLabel);
    }

    @ParameterizedTest
    @CsvSource({"360, %.3f", "977, %.3f", "2048, %.4f", "250, %.6e"})
    void shouldFindTheRateBehindRoundedTimes(int rateHz, String format) throws IOException {
        Read read = Read.of(save("time_s,II\n"
                + IntStream.range(0, 3000)
                        .mapToObj(i -> String.format(Locale.ROOT, format + ",%d\n", (double) i / rateHz, i % 5))
                        .collect(Collectors.joining())));
        assertThat(read.info().rateHz()).isEqualTo(rateHz);
        assertThat(read.length()).isEqualTo(3000);
    }

    @Test
    void shouldKeepTimeAcrossMissingRowsAndCells() throws IOException {
        Read read = Read.of(save("time,I,II,V1\n"
                + TIMED.replaceAll("(?m)^0\\.02\\d,.*\n", "").replaceFirst("(?m)^0.040,[^,]*", "0.040,oops")));
        assertThat(Arrays.copyOfRange(read.channel("I"), 20, 30)).containsOnly(Float.NaN);
        assertThat(read.channel("I")[40]).isNaN();
        assertThat(read.channel("II")[40]).isEqualTo((float) SIGNALS.mv(1, 40));
        assertThat(read.warnings()).contains("line 32, column 2 is not a number", "gaps");
    }

    @Test
    void shouldNotTakeAFirstRowWithABadCellForTheHeadings() throws IOException {
        Read read = Read.of(save("time,I,II,V1\n" + TIMED.replaceFirst("^0.000,[^,]*", "0.000,about 1")));
        assertThat(read.labels()).isEqualTo(SIGNALS.labels());
        assertThat(read.channel("I")).startsWith(Float.NaN, (float) SIGNALS.mv(0, 1));
    }

    @Test
    void shouldSpellAnAccentedLabelOneWay() throws IOException {
        assertThat(Read.of(save("time,E\u0301pi,II,V1\n" + TIMED)).labels()).startsWith("\u00c9pi");
    }

    @Test
    void shouldNameTheLineOfARowThatCannotBeRight() throws IOException {
        Path backwards = save("time,I,II,V1\n" + TIMED + TIMED);
        assertThatThrownBy(() -> Read.of(backwards)).hasMessageStartingWith("r.csv, line 62: the time runs backwards");
        Path wide = save("time,I,II,V1\n" + TIMED.replace("\n0.010,", "\n0.010,7,"));
        assertThatThrownBy(() -> Read.of(wide)).hasMessageStartingWith("r.csv, line 12: the row has 5 cells");
    }

    private Path save(String text) throws IOException {
        return Files.writeString(folder.resolve("r.csv"), text);
    }
}
