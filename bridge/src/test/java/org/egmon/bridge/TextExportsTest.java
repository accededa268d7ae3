package org.egmon.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.egmon.bridge.source.Recordings;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Marker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextExportsTest {
    private static final Signals SIGNALS = TextExports.SIGNALS;

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("org.egmon.bridge.TextExports#all")
    void shouldObeyTheRateUnitsAndNamesThatAnExportStates(String export) throws IOException {
        Read read = Read.of(save(export));
        SIGNALS.assertIn(read);
        assertThat(read.labels()).isEqualTo(SIGNALS.labels());
        assertThat(read.warnings()).doesNotContain("no unit is stated", "implausible", "gaps");
    }

    @Test
    void shouldPlaceLabChartsBlocksAndComments() throws IOException {
        Read read =
                Read.of(save(TextExports.labChart().replaceFirst("(?m)^0\\.100\t.*", "$0\t#* drug on #2 10 \u00b5M ")
                        + TextExports.labChartHeader("10:00:02.500000").replace("2.000 mV", "900.0 \u00b5V")
                        + SIGNALS.timedRows("0.001", "\t", "0.5").replaceFirst("(?m)^0\\.010\t.*", "$0\t#1 washout")));
        assertThat(read.length()).isEqualTo(2900);
        assertThat(Arrays.copyOfRange(read.channel("II"), 400, 2500)).containsOnly(Float.NaN);
        assertThat(read.channel("II")[2507]).isEqualTo((float) SIGNALS.mv(1, 7));
        assertThat(read.markers())
                .extracting(Marker::getTimeS, Marker::getName)
                .containsExactly(tuple(0.1, "drug on"), tuple(0.1, "10 \u00b5M"), tuple(2.51, "washout"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Interval=\t0.001 s\nChannelTitle=\tII\tLVP\nRange=\t2 mV\t200 mmHg\n",
                "time\tII (mV)\tLVP (mmHg)\n"
            })
    void shouldReadAColumnThatIsFilledInEveryFifthRowAsASlowerChannel(String header) throws IOException {
        Read read = Read.of(save(IntStream.range(0, 100)
                .mapToObj(i -> i / 1000.0 + "\t" + i % 3 + "\t" + (i % 5 == 0 ? String.valueOf(i) : "NaN"))
                .collect(Collectors.joining("\n", header, "\n"))));
        assertThat(read.channel("LVP")).hasSize(100).startsWith(0, 1, 2, 3, 4, 5, 6);
    }

    @Test
    void shouldKeepThePauseBetweenSweeps() throws IOException {
        Read read = Read.of(save(TextExports.atf("0.000,1000.000")));
        assertThat(read.channel("V1")[999]).isNaN();
        assertThat(read.channel("V1")[1000]).isEqualTo((float) SIGNALS.mv(2, 200));
    }

    @Test
    void shouldReadSpike2sSlowChannelsMarkersAndStimuli() throws IOException {
        Read read = Read.of(save(TextExports.spike2() + """

                "CHANNEL"\t"4"
                "RealWave"
                "No comment"
                "LVP"
                "mmHg"\t100
                "START"\t0.00000\t0.01000
                10
                20
                "GAP"\t0.20000\t0.01000
                70

                "CHANNEL"\t"5"
                "Evt+"
                "No comment"
                "Stim"

                0.05000
                0.35000

                "CHANNEL"\t"30"
                "TextMark"
                "No comment"
                "Notes"

                0.12000\t"????"\t0\t0\t0\t0\t"drug on"
                """));
        assertThat(read.kinds()).endsWith(ChannelKind.AUXILIARY, ChannelKind.TRIGGER);
        float[] pressure = read.channel("LVP");
        assertThat(new float[] {pressure[5], pressure[100], pressure[200]}).containsExactly(15, Float.NaN, 70);
        assertThat(IntStream.range(0, 400).filter(i -> read.channel("Stim")[i] > 0))
                .containsExactly(50, 51, 350, 351);
        assertThat(read.markers())
                .extracting(Marker::getTimeS, Marker::getName)
                .containsExactly(tuple(0.12, "drug on"));
    }

    @Test
    void shouldConvertTheCountsOfABitalino() throws IOException {
        Read read = Read.of(save(TextExports.openSignals()));
        assertThat(read.info().rateHz()).isEqualTo(100);
        assertThat(read.channel("ECG")).hasSize(100).startsWith(0, 0, 0, 0.75f);
    }

    @Test
    void shouldTakeOpenBcisChannelsAsMicrovolts() throws IOException {
        Read read = Read.of(save("%OpenBCI Raw EXG Data\n%Number of channels = 1\n%Sample Rate = 250 Hz\n"
                + "Sample Index, EXG Channel 0, Accel Channel 0, Timestamp, Marker Channel\n"
                + IntStream.range(0, 600)
                        .mapToObj(i -> "%d, %d, 0.04, %d, %d\n"
                                .formatted(i % 256, i % 9 * 100, 1_700_000_000_000L + i / 2 * 8, i == 250 ? 3 : 0))
                        .collect(Collectors.joining())));
        assertThat(read.channel("EXG Channel 0")).hasSize(600).startsWith(0, 0.1f);
        assertThat(read.markers()).extracting(Marker::getTimeS, Marker::getName).containsExactly(tuple(1.0, "3"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"!", "leads off"})
    void shouldKeepTheTimeOfALeadThatWasOff(String sign) throws IOException {
        Read read = Read.of(
                save("330\n331\n".repeat(50) + (sign + "\n").repeat(25) + "340\n341\n".repeat(50)),
                SourceOptions.DEFAULTS.withRateHz(250));
        assertThat(read.length()).isEqualTo(225);
        assertThat(Arrays.copyOfRange(read.samples()[0], 99, 126))
                .startsWith(331, Float.NaN)
                .endsWith(Float.NaN, 340);
    }

    @Test
    void shouldMakeMarkersOfAColumnOfComments() throws IOException {
        Read read = Read.of(save("time,I,II,V1,Comment\n"
                + SIGNALS.timedRows("0.001", ",", "0.0005")
                        .replace("\n", ",\n")
                        .replaceFirst("(?m)^0\\.300,.*", "$0drug on")));
        SIGNALS.assertIn(read);
        assertThat(read.markers()).extracting(Marker::getTimeS, Marker::getName).containsExactly(tuple(0.3, "drug on"));
    }

    @Test
    void shouldLayWorkMatesFilesOfAPageSideBySide() throws IOException {
        Files.writeString(
                folder.resolve("Session 1 Information.TXT"), "Sample Rate=1000 Hz\nChannel Resolution=500 nV/LSB\n");
        Path[] files = new Path[3];
        for (int c = 0; c < files.length; c++) {
            files[c] = Files.write(
                    folder.resolve(SIGNALS.labels().get(c) + ".Session 1 - Page 1." + (c + 1) + ".TXT"),
                    Arrays.stream(SIGNALS.steps()[c])
                            .mapToObj(Integer::toString)
                            .toList());
        }
        SIGNALS.assertIn(Read.of(files));
        assertThat(Recordings.studiesIn(folder)).containsExactly(files[0]);
        SIGNALS.assertIn(Read.of(files[0]));
    }

    @Test
    void shouldNotJoinLeadsEndToEnd() throws IOException {
        List<Path> files = List.of(
                Files.writeString(folder.resolve("rat_I.txt"), "1\n5\n2\n"),
                Files.writeString(folder.resolve("rat_II.txt"), "2\n7\n1\n"));
        assertThatThrownBy(() -> Recordings.open(files, SourceOptions.DEFAULTS.withRateHz(500)))
                .hasMessageContaining("named like leads");
    }

    private Path save(String text) throws IOException {
        return Files.writeString(folder.resolve("r.txt"), text);
    }
}
