package org.egmon.bridge;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.egmon.bridge.source.ChannelList;
import org.egmon.bridge.source.Recordings;
import org.egmon.bridge.source.Siblings;
import org.egmon.bridge.source.SourceChannel;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Position;
import org.egmon.testkit.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LabExportTest {
    private static final Signals SIGNALS = Signals.made(100);

    @TempDir
    Path folder;

    @Test
    void shouldReadBardAsAnotherProgramConvertedIt() {
        Read read = Read.of(SharedData.path("ep-lab/bard-pac-svt.txt"));
        Read converted = Read.of(SharedData.path("ep-lab/bard-egm.hea"));
        assertThat(read.samples()).hasDimensions(14, 3522);
        for (int c = 0; c < 14; c++) {
            assertThat(read.samples()[c]).containsExactly(converted.samples()[c], within(1e-6f));
        }
        assertThat(read.kinds().subList(0, 3)).containsOnly(ChannelKind.SURFACE);
        assertThat(read.kinds().subList(3, 14)).containsOnly(ChannelKind.BIPOLAR);
    }

    @ParameterizedTest
    @ValueSource(strings = {"prucka.txt", "prucka.inf"})
    void shouldReadPruckaByEitherFile(String name) {
        Read read = Read.of(SharedData.path("ep-lab/" + name));
        assertThat(read.info().rateHz()).isEqualTo(977);
        assertThat(read.samples()).hasDimensions(28, 4027);
        assertThat(read.channel("V3")).startsWith(-1.996f, -1.982f, -1.962f);
        assertThat(read.kinds().subList(11, 14))
                .containsExactly(ChannelKind.SURFACE, ChannelKind.BIPOLAR, ChannelKind.BIPOLAR);
    }

    @Test
    void shouldReadCartoWithItsElectrodePositions() {
        Read read = Read.of(SharedData.path("carto/2-Map_P1_ECG_Export.txt"));
        SourceChannel pair = read.info().channels().get(read.labels().indexOf("M1-M2"));
        assertThat(read.samples()).hasDimensions(26, 2500);
        assertThat(read.channel("M3")[0]).isEqualTo((float) (-176 * 0.003));
        assertThat(read.info().channels().get(0).channel())
                .isEqualTo(new Channel("M1", ChannelKind.UNIPOLAR, new Position(13.5276, 20.0953, 12.6352)));
        assertThat(pair.channel())
                .isEqualTo(new Channel(
                        "M1-M2",
                        ChannelKind.BIPOLAR,
                        new Position((13.5276 + 13.345) / 2, (20.0953 + 17.4211) / 2, (12.6352 + 12.9599) / 2)));
    }

    @ParameterizedTest
    @EnumSource(names = {"BARD", "PRUCKA", "CARTO"})
    void shouldReadAnExportThatAnEditorSavedAgain(SavedAs format) throws IOException {
        Path file = format.write(SIGNALS, folder);
        for (Path each : Siblings.list(folder)) {
            Files.writeString(each, "\ufeff" + Files.readString(each).replace("\n", " \r\n") + "\r\n", UTF_16LE);
        }
        SIGNALS.assertIn(Read.of(file));
    }

    @ParameterizedTest
    @EnumSource(names = {"BARD", "PRUCKA", "CARTO"})
    void shouldKeepTheWholeRowsOfACutExport(SavedAs format) throws IOException {
        Path file = format.write(Signals.made(101), folder);
        String text = Files.readString(file).stripTrailing();
        Read read = Read.of(Files.writeString(file, text.substring(0, text.lastIndexOf('\n') + 3)));
        SIGNALS.assertIn(read);
        assertThat(read.warnings()).contains("cut short");
    }

    @ParameterizedTest
    @CsvSource({
        "BARD, run.txt, channel: 100, channel: 2147483647",
        "BARD, run.txt, exported: 3, exported: 2000000000",
        "PRUCKA, run.inf, Channel = 100, Channel = 99999999999999",
        "PRUCKA, run.inf, Rate = 1000, Rate = 1000000000"
    })
    void shouldRefuseAbsurdSizes(SavedAs format, String header, String sound, String absurd) throws IOException {
        Path file = format.write(SIGNALS, folder);
        Files.writeString(
                folder.resolve(header), Files.readString(folder.resolve(header)).replace(sound, absurd));
        assertThatThrownBy(() -> Recordings.open(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("claims");
    }

    @ParameterizedTest
    @CsvSource({
        "aVR, SURFACE",
        "MLII, SURFACE",
        "ECG V5, SURFACE",
        "CS 9-10, BIPOLAR",
        "HIS d, BIPOLAR",
        "RVa, BIPOLAR",
        "CS34, BIPOLAR",
        "ABL uni, UNIPOLAR",
        "Epi 12, UNIPOLAR",
        "Stim 1, TRIGGER",
        "ABP, AUXILIARY",
        "Vm scaled, OPTICAL",
        "EEG Fpz-Cz, IGNORE"
    })
    void shouldGuessTheKindFromTheLabel(String label, ChannelKind kind) {
        ChannelList list = new ChannelList();
        list.add(label, "mV");
        assertThat(list.guess(ChannelKind.OPTICAL).get(0).kind()).isEqualTo(kind);
    }
}
