package org.egmon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files of a pacing study against those that the simulator writes beside its record. */
class PacingFilesTest {
    @TempDir
    Path folder;

    @Test
    void shouldEndWithEachChannelsFinalSlope() throws IOException {
        analyze("s1s2");

        List<NamedCsvRecord> rows = rows("out/restitution.csv");
        List<NamedCsvRecord> planted = rows("s1s2.planted.csv");
        assertThat(rows.subList(rows.size() - planted.size(), rows.size())).zipSatisfy(planted, (found, truth) -> {
            assertThat(found.getField("channel")).isEqualTo(truth.getField("channel"));
            assertThat(number(found, "slope"))
                    .isCloseTo(number(truth, "s1s2_slope"), withinPercentage(20))
                    .isStrictlyBetween(number(found, "slope_low"), number(found, "slope_high"));
        });
        assertThat(rows("out/restitution_points.csv"))
                .hasSize(planted.size() * (int) number(rows.get(rows.size() - 1), "points"));
        assertThat(rows("out/protocol.csv"))
                .extracting(row -> row.getField("label"))
                .contains("no capture, refractory period " + planted.get(0).getField("refractory_ms") + " ms");
    }

    @Test
    void shouldWriteOneRowForEachPlateauTheLastIncluded() throws IOException {
        analyze("downsweep");

        assertThat(rows("out/reserve.csv")).zipSatisfy(rows("downsweep.plateaus.csv"), (found, truth) -> {
            assertThat(number(found, "cycle_ms")).isEqualTo(number(truth, "cycle_ms"));
            assertThat(number(found, "apd_ms")).isCloseTo(number(truth, "apd_ms"), withinPercentage(2));
            assertThat(number(found, "sopr_percent"))
                    .isCloseTo(100 * (1 - number(found, "v_min") / number(found, "v_crit")), withinPercentage(0.2));
            assertThat(found.getField("cable_status")).isEqualTo("measured");
        });
    }

    @Test
    void shouldNotTakeAStimulusAtTheEndOfARecordingForAFailedOne() throws IOException {
        InProcess.run("simulate", "steady", "--channels", 2, "--beats", 25, "--out", folder)
                .succeeded();
        // The 21st stimulus comes at 12.3 s, and the heart answers some 70 ms later.
        InProcess.run("analyze", folder.resolve("steady.hea"), "--to", 12.35, "--out", folder.resolve("out"))
                .succeeded();

        assertThat(rows("out/beats.csv"))
                .hasSize(21)
                .noneMatch(row -> row.getField("class").equals("no_capture"));
        assertThat(rows("out/intervals.csv"))
                .filteredOn(row -> row.getField("beat").equals("21")
                        && row.getField("channel").startsWith("U"))
                .extracting(row -> row.getField("quality") + row.getField("at_ms"))
                .containsExactly("cut_off", "cut_off");
    }

    private void analyze(String scenario) {
        assertThat(InProcess.run("simulate", scenario, "--channels", 4, "--out", folder)
                        .status())
                .isZero();
        assertThat(InProcess.run("analyze", folder.resolve(scenario + ".hea"), "--out", folder.resolve("out"))
                        .status())
                .isZero();
    }

    private List<NamedCsvRecord> rows(String file) throws IOException {
        try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(folder.resolve(file))) {
            return csv.stream().toList();
        }
    }

    private static double number(NamedCsvRecord row, String column) {
        return Double.parseDouble(row.getField(column));
    }
}
