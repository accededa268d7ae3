package org.egmon.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.ChannelKind;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What units and names make of a channel. */
class UnitsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "Channel 2 (mmHg), AUXILIARY, mmHg",
        "V1 (mmHg), AUXILIARY, mmHg",
        "Bath (\u00b0C), AUXILIARY, \u00b0C",
        "O2 [%], AUXILIARY, %",
        "IN 0 (pA), AUXILIARY, pA",
        "V1 (uV), SURFACE, ",
        "Stim (mA), TRIGGER, "
    })
    void shouldLetTheUnitWinOverTheLabel(String heading, ChannelKind kind, @Nullable String unit) throws IOException {
        Channel channel =
                Read.of(table("II (mV)," + heading, 1)).info().channels().get(1).channel();
        assertThat(channel.getKind()).isEqualTo(kind);
        assertThat(channel.getUnit()).isEqualTo(unit);
    }

    @Test
    void shouldSpareAPressureTheOptionsThatAreMeantForLeads() throws IOException {
        Read read = Read.of(
                table("A (mV),B (mmHg)", 1),
                SourceOptions.DEFAULTS
                        .withKind(ChannelKind.UNIPOLAR)
                        .withUnit("uV")
                        .withInvert(true));
        assertThat(read.kinds()).containsExactly(ChannelKind.UNIPOLAR, ChannelKind.AUXILIARY);
        assertThat(read.channel("A")[0]).isEqualTo(-0.001f);
        assertThat(read.channel("B")[0]).isEqualTo(1);
    }

    @Test
    void shouldLetTheOptionOverruleTheUnitOfAFileWithoutLeads() throws IOException {
        Read read = Read.of(table("ECG (pA),LVP (mmHg)", 1), SourceOptions.DEFAULTS.withUnit("V"));
        assertThat(read.kinds()).containsExactly(ChannelKind.SURFACE, ChannelKind.AUXILIARY);
        assertThat(read.channel("ECG")[0]).isEqualTo(1000);
    }

    @Test
    void shouldTakeUnitsFromAMontageBeforeTheOption() throws IOException {
        Path montage = Files.writeString(folder.resolve("m.csv"), "label,kind,unit\nA,surface,\nB,auxiliary,kPa\n");
        Read read = Read.of(
                table("A,B", 0.001), SourceOptions.DEFAULTS.withMontage(montage).withUnit("V"));
        assertThat(read.channel("A")[0]).isEqualTo(1);
        assertThat(read.channel("B")[0]).isEqualTo(0.001f);
        assertThat(read.info().channels().get(1).channel().getUnit()).isEqualTo("kPa");
    }

    @ParameterizedTest
    @CsvSource({
        "'I,II', 0.001, no unit is stated, --unit V",
        "'I,II', 900, no unit is stated, --unit uV",
        "'I,II', 1, no unit is stated, fits mV",
        "'I (uV),II (uV)', 1, uV is implausible, --unit mV",
        "'I (V),II (V)', 1, V is implausible, --unit mV"
    })
    void shouldNameTheLikelyUnit(String headings, double peak, String fault, String advice) throws IOException {
        assertThat(Read.of(table(headings, peak)).warnings()).contains(fault, advice);
    }

    @Test
    void shouldNotDoubtAUnitThatFits() throws IOException {
        assertThat(Read.of(table("I (uV),II (uV)", 900)).warnings()).isEmpty();
    }

    /** Two channels at 100 Hz with a spike each second, the first at 0 s. */
    private Path table(String headings, double peak) throws IOException {
        return Files.writeString(
                folder.resolve("r.csv"),
                IntStream.range(0, 500)
                        .mapToObj(i -> 10 * i + ("," + (i % 100 == 0 ? peak : 0)).repeat(2))
                        .collect(Collectors.joining("\n", "time (ms)," + headings + "\n", "\n")));
    }
}
