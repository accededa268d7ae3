package org.egmon.bridge;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.egmon.bridge.geometry.Geometry;
import org.egmon.bridge.source.SourceChannel;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Position;
import org.egmon.testkit.SharedData;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Montages and geometries. */
class LayoutTest {
    private static final List<Channel> PLACED = List.of(
            new Channel("I", ChannelKind.UNIPOLAR, new Position(1.5, -20.0, 3.0)),
            new Channel("II", ChannelKind.TRIGGER, null),
            new Channel("V1", ChannelKind.IGNORE, null));
    private static final String MONTAGE = "label,kind,x,y,z\nI,unipolar,1.5,-20,3\nII,trigger,,,\nV1,ignore,,,\n";

    @TempDir
    Path folder;

    private Path record;

    @BeforeEach
    void writeRecord() throws IOException {
        record = SavedAs.WFDB_16.write(Signals.made(10), folder);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                MONTAGE,
                "Sock 3;;;;\r\n;;;;\r\nLABEL;Kind;X (mm);Y (mm);Z (mm)\r\ni;UNIPOLAR;1,5;-20;3\r\n;;;;\r\nii ; Trigger;;;\r\nv1;ignore;;;\r\n",
                "kind\tz [cm]\ty [cm]\tx [cm]\tlabel\tnote\nignore\t\t\t\tV1\tloose\ntrigger\t\t\t\tII\nunipolar\t0.3\t\u22122\t0.15\tI\n",
                "I,unipolar,\"1,5\",-20,3\nII,trigger\nV1,ignore",
                "```csv\nlabel,kind,x,y,z\n,,cm,cm,cm\nI,Unipolar.,0.15,(2),0.3\nII,\uff54rigger\nV1,ignore\n```\n"
            })
    void shouldReadAMontageHoweverItWasSaved(String text) throws IOException {
        for (Charset charset : List.of(UTF_8, UTF_16LE, StandardCharsets.UTF_16)) {
            assertThat(channels(SourceOptions.DEFAULTS.withMontage(
                            Files.writeString(folder.resolve("m.csv"), text, charset))))
                    .isEqualTo(PLACED);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "V9,surface,,,|line 5: the recording has no channel \"V9\"",
                "V2,unipolr,,,|line 5: \"unipolr\" is not a kind",
                "I,surface,,,|line 5: I is listed on line 2",
                "V2,surface,1,5,2,3|line 5: the row has more cells",
                "V2,surface,1,far,3|line 5: y is \"far\""
            })
    void shouldNameTheLineOfAWrongMontage(String row, String message) throws IOException {
        Path montage = Files.writeString(folder.resolve("m.csv"), MONTAGE + row);
        assertThatThrownBy(() -> channels(SourceOptions.DEFAULTS.withMontage(montage)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("m.csv, " + message);
    }

    @Test
    void shouldUseTheMontageBesideARecordUnlessToldOtherwise() throws IOException {
        Files.writeString(folder.resolve("run.montage.csv"), MONTAGE);
        assertThat(channels(SourceOptions.DEFAULTS)).isEqualTo(PLACED);
        assertThat(Read.of(record).warnings()).contains("run.montage.csv");
        assertThat(channels(SourceOptions.DEFAULTS.withKind(ChannelKind.BIPOLAR)))
                .startsWith(new Channel("I", ChannelKind.BIPOLAR, PLACED.get(0).getPosition()));
        assertThat(channels(SourceOptions.DEFAULTS.withMontage(
                        Files.writeString(folder.resolve("m.csv"), "label,kind\nI,optical\n"))))
                .extracting(Channel::getKind)
                .containsExactly(ChannelKind.OPTICAL, ChannelKind.SURFACE, ChannelKind.SURFACE);
    }

    @Test
    void shouldPlaceTheLeadsOfARealSock() {
        Path points = SharedData.path("utah-sock/490sock.pts");
        Geometry geometry = Geometry.read(points);
        Read read = Read.of(
                SharedData.path("utah-sock/rsm10jan01-cs-0004.mat"), SourceOptions.DEFAULTS.withGeometry(points));
        assertThat(read.info().channels())
                .extracting(SourceChannel::position)
                .hasSize(490)
                .isEqualTo(geometry.points());
        assertThat(geometry.triangles().stream()
                        .flatMap(List::stream)
                        .distinct()
                        .sorted())
                .startsWith(0)
                .endsWith(489);
        assertThatThrownBy(() -> channels(SourceOptions.DEFAULTS.withGeometry(points)))
                .hasMessageContaining("has 490 leads, the recording 3");
    }

    @Test
    void shouldFollowLeadLinks() {
        Geometry torso = Geometry.read(SharedData.path("utah-torso/daltorso.fac"));
        assertThat(torso.points()).hasSize(352).startsWith(new Position(-62.0, 75.0, -25.0));
        assertThat(torso.triangles()).hasSize(700).startsWith(List.of(11, 0, 1));
        assertThat(torso.leads())
                .hasSize(117)
                .startsWith(torso.points().get(164), torso.points().get(206));
    }

    private List<Channel> channels(SourceOptions options) {
        return Read.of(record, options).info().channels().stream()
                .map(SourceChannel::channel)
                .toList();
    }
}
