package org.egmon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuxiliaryTest {
    private static final int CYCLE_MS = 400;

    @TempDir
    Path folder;

    /** In beat n the pressure is 10 n + 100 for a quarter of the cycle and 10 n for the rest. Beat 4 has lost 50 ms of it, and the file ends within beat 6. */
    @Test
    void shouldGiveEachBeatTheMeanLeastAndGreatestOfAPressure() throws IOException {
        Path file = Files.writeString(
                folder.resolve("r.csv"),
                IntStream.range(0, 6 * CYCLE_MS + 200)
                        .mapToObj(AuxiliaryTest::row)
                        .collect(Collectors.joining("\n", "time (ms),Epi 1 (mV),Stim (V),Channel 3 (mmHg)\n", "\n")));
        InProcess.run("analyze", file, "--out", folder.resolve("out")).succeeded();

        List<String> rows = Files.readAllLines(folder.resolve("out/auxiliary.csv"));
        assertThat(rows.get(0)).isEqualTo("beat,time_s,channel,unit,mean,min,max,span_ms");
        assertThat(List.of(rows.get(4), rows.get(6))).allMatch(row -> row.contains(",Channel 3,mmHg,,,,"));
        for (int beat : new int[] {1, 2, 3, 5}) {
            double[] values = Stream.of(rows.get(beat).split(",", -1))
                    .skip(4)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertThat(values)
                    .containsExactly(new double[] {10 * beat + 25, 10 * beat, 10 * beat + 100, CYCLE_MS}, within(0.1));
        }
        assertThat(Files.readAllLines(folder.resolve("out/intervals.csv")))
                .filteredOn(row -> row.contains("Channel 3"))
                .isNotEmpty()
                .allMatch(row -> row.contains("Channel 3,,,,not_analysed"));
    }

    private static double electrogram(int sinceMs) {
        double qrs = (sinceMs - 50) / 8.0;
        double t = (sinceMs - 250) / 30.0;
        return -10 * qrs * Math.exp(-qrs * qrs) + 2 * Math.exp(-t * t);
    }

    private static String row(int ms) {
        int beat = ms / CYCLE_MS;
        int since = ms % CYCLE_MS;
        boolean lost = beat == 4 && since >= 200 && since < 250;
        String pressure = lost ? "" : String.valueOf(10 * beat + (since >= 50 && since < 150 ? 100 : 0));
        return ms + "," + electrogram(beat > 0 ? since : 0) + "," + (beat > 0 && since < 2 ? 5 : 0) + "," + pressure;
    }
}
