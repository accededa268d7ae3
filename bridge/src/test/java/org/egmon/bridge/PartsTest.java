package org.egmon.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.egmon.bridge.source.Recordings;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.schemas.avro.Marker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Choosing part of a recording, joining several, and finding them in a folder. */
class PartsTest {
    private static final Signals SIGNALS = Signals.made(3000);

    @TempDir
    Path folder;

    @Test
    void shouldReadAStretchOfSomeChannelsAtItsOwnTime() throws IOException {
        SourceOptions options = SourceOptions.DEFAULTS
                .withInvert(true)
                .withPart(new SourceOptions.Part(1.007, 2.5, List.of("v1", "1"), null, null));
        Read read = Read.of(SavedAs.WFDB_16.write(SIGNALS, folder), options);
        assertThat(read.labels()).containsExactly("I", "V1");
        assertThat(read.length()).isEqualTo(2500);
        assertThat(read.channel("V1")[1006]).isNaN();
        assertThat(read.channel("V1")[1007]).isEqualTo((float) -SIGNALS.mv(2, 1007));
    }

    @Test
    void shouldSayWhatThereIsWhenAChoiceFindsNothing() throws IOException {
        Path file = SavedAs.WFDB_16.write(SIGNALS, folder);
        assertThatThrownBy(() -> Read.of(file, Read.only("V9"))).hasMessageContaining("I, II, V1");
        assertThatThrownBy(() -> Read.of(
                        file, SourceOptions.DEFAULTS.withPart(new SourceOptions.Part(5, 6, List.of(), null, null))))
                .hasMessageContaining("lasts 3.000 s");
    }

    @Test
    void shouldAverageWholeGroupsOfSamplesAndKeepPulsesAndGaps() throws IOException {
        Path file = Files.writeString(
                folder.resolve("r.csv"),
                IntStream.range(0, 3000)
                        .filter(i -> i < 1502 || i > 1600)
                        .mapToObj(i -> "%d,%d,%d".formatted(20 * i, i, i == 1027 ? 5 : 0))
                        .collect(Collectors.joining("\n", "time (us),II,Stim\n", "\n")));
        Read read = Read.of(file, SourceOptions.DEFAULTS.withDownsample(5));
        assertThat(read.info().rateHz()).isEqualTo(10_000);
        float[] expected = new float[600];
        IntStream.range(0, 600).forEach(i -> expected[i] = i < 300 || i > 320 ? 5 * i + 2 : Float.NaN);
        assertThat(read.channel("II")).isEqualTo(expected);
        assertThat(read.channel("Stim")[205]).isEqualTo(5);
    }

    @Test
    void shouldJoinFilesInTheOrderGiven() throws IOException {
        Read read = Read.of(SavedAs.CSV.write(SIGNALS, folder), SavedAs.EDF_PLUS.write(Signals.made(100), folder));
        assertThat(read.length()).isEqualTo(3100);
        assertThat(read.channel("II")[3007]).isEqualTo((float) SIGNALS.mv(1, 7));
        assertThat(read.markers()).extracting(Marker::getTimeS).containsExactly(3.05);
    }

    @Test
    void shouldRefuseToJoinOtherChannels() throws IOException {
        Path first = SavedAs.CSV.write(SIGNALS, folder);
        Path second = SavedAs.EDF.write(new Signals(List.of("II", "I", "V1"), SIGNALS.steps()), folder);
        assertThatThrownBy(() -> Read.of(first, second))
                .hasMessage("run.edf cannot be joined to run.csv: its channel 1 is II, not I");
    }

    @Test
    void shouldListEachStudyOfAFolderOnce() throws IOException {
        List<Path> studies = new ArrayList<>();
        for (SavedAs format : SavedAs.values()) {
            studies.add(
                    format.write(Signals.made(100), Files.createDirectory(folder.resolve("day" + format.ordinal()))));
        }
        Files.writeString(folder.resolve("day0/run.montage.csv"), "label,kind\nI,surface\n");
        Files.writeString(folder.resolve("day0/run.planted.csv"), "beat,ms\n1,2\n2,3\n3,4\n");
        Files.writeString(folder.resolve("notes.txt"), "Moved the sock at noon.\n");
        Files.createSymbolicLink(folder.resolve("loop"), folder);
        studies.add(Files.writeString(folder.resolve("spoilt.EDF"), "nothing"));
        assertThat(Recordings.studiesIn(folder)).isEqualTo(studies);
    }
}
