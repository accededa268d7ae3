package org.egmon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.egmon.bedside.export.Provenance;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.simulator.SimulationFiles;
import org.egmon.simulator.paced.DrugStudy;
import org.egmon.testkit.Child;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From the recordings of an experiment to its tables and figures, as a user runs it. */
class ExperimentTest {
    private static final String EDITS = "action,channel,from_s,to_s,value\n";
    private static final String MARKER = "=<b>\"drug\", 1 µM & more";

    @TempDir
    static Path shared;

    @TempDir
    Path folder;

    private static Path record;
    private static Path results;

    @BeforeAll
    static void analyse() throws IOException {
        ScenarioOptions options = ScenarioOptions.defaults().withChannels(24).withRateHz(500);
        record = SimulationFiles.write(DrugStudy.simulate(options, 0, 25), shared)
                .get(0);
        results = shared.resolve("results");
        Path edits = Files.writeString(
                shared.resolve("e.csv"), EDITS + "marker,,150.2,,\"" + MARKER.replace("\"", "\"\"") + "\"\n");
        InProcess.run("analyze", record, "--edits", edits, "--out", results).succeeded();
    }

    @Test
    void shouldGiveThePlantedChangeAtEachCycleLength() throws IOException {
        List<Map<String, String>> rows = rows(results.resolve("conditions.csv"));
        assertThat(rows)
                .extracting(row -> row.get("cycle_ms").substring(0, 3))
                .containsExactly("600", "550", "500", "450", "400", "600", "550", "500", "450", "400");
        assertThat(rows.subList(0, 5))
                .allSatisfy(row ->
                        assertThat(row).containsEntry("condition", "baseline").containsEntry("ari_change_ms", ""));
        assertThat(rows.subList(5, 10)).allSatisfy(row -> {
            assertThat(row).containsEntry("condition", "'" + MARKER).containsEntry("ari_change_channels", "24");
            assertThat(number(row, "ari_change_ms")).isCloseTo(25, within(1.5));
            assertThat(number(row, "ari_change_high_ms") - number(row, "ari_change_low_ms"))
                    .isBetween(0.05, 3.0);
            // The marker starts no new curve, yet a shift of the whole curve must leave its slope alone.
            assertThat(number(row, "restitution_slope"))
                    .isCloseTo(number(rows.get(0), "restitution_slope"), within(0.04));
        });
        assertThat(results.resolve("report.html")).content().contains("One restitution curve runs across a marker");
    }

    @Test
    void shouldWriteEachFigureAsSvgPngAndCsv() throws Exception {
        for (String name : List.of("trend", "ari_by_cycle", "activation_map", "ari_map")) {
            Path svg = results.resolve("figures/" + name + ".svg");
            String text = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(svg.toFile())
                    .getDocumentElement()
                    .getTextContent();
            assertThat(text).contains("(ms)", MARKER);
            BufferedImage png = ImageIO.read(svg.resolveSibling(name + ".png").toFile());
            assertThat(png.getWidth()).isGreaterThan(1000);
            assertThat(png.getRGB(0, 0)).isEqualTo(-1);
            int[] pixels = png.getRGB(0, 0, png.getWidth(), png.getHeight(), null, 0, png.getWidth());
            assertThat(Arrays.stream(pixels)
                            .filter(pixel -> pixel == 0xff000000)
                            .count())
                    .isGreaterThan(2000);
        }
        assertThat(results.resolve("figures/activation_map.svg")).content().contains("Isochrones every");
        assertThat(rows(results.resolve("figures/ari_by_cycle.csv")))
                .extracting(row -> row.get("ari_ms"))
                .isEqualTo(rows(results.resolve("conditions.csv")).stream()
                        .map(row -> row.get("ari_ms"))
                        .toList());
    }

    @Test
    void shouldSayWhatItWasMadeFromWithACommandThatMakesItAgain() throws Exception {
        Child.Outcome part = InProcess.run(
                "analyze",
                record,
                "--from",
                100,
                "--to",
                "1:50",
                "--channels",
                "1-4,TRIGGER",
                "--invert",
                "--out",
                folder.resolve("a"));
        assertThat(part.succeeded().err()).contains("in 10.0 s");
        Provenance made = Provenance.in(folder.resolve("a")).orElseThrow();
        String sha256 = HexFormat.of()
                .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(shared.resolve("drug.dat"))));
        assertThat(folder.resolve("a/report.html"))
                .content()
                .contains(sha256, "which lies beside it", "drug.montage.csv");
        Object[] words = Objects.requireNonNull(made.source())
                .command()
                .substring("egmon ".length())
                .split(" ", -1);
        words[words.length - 1] = folder.resolve("b").toString();
        InProcess.run(words).succeeded();
        assertThat(folder.resolve("b/report.html")).hasSameBinaryContentAs(folder.resolve("a/report.html"));
    }

    @Test
    void shouldMoveAnotherRecordingsResultsAsideAndNeverLoseEdits() throws IOException {
        Path out = folder.resolve("out");
        Path first = Files.writeString(folder.resolve("first.csv"), EDITS + "exclude,U001,0,,\n");
        Path second = Files.writeString(folder.resolve("second.csv"), EDITS + "exclude,U002,0,,\n");
        InProcess.run("analyze", record, "--to", 5, "--edits", first, "--out", out)
                .succeeded();
        Files.writeString(out.resolve("notes.txt"), "mine");
        Path bare =
                Files.copy(record, Files.createDirectory(folder.resolve("bare")).resolve("drug.hea"));
        Files.copy(shared.resolve("drug.dat"), bare.resolveSibling("drug.dat"));

        assertThat(InProcess.run("analyze", bare, "--to", 6, "--out", out)
                        .succeeded()
                        .err())
                .contains("kept but were not applied");
        assertThat(out.resolve("edits.csv")).content().contains("U001");
        assertThat(out.resolve("earlier-1")).doesNotExist();

        InProcess.run("analyze", record, "--to", 5, "--edits", second, "--out", out)
                .succeeded();
        assertThat(out.resolve("earlier-1/edits.csv")).content().contains("U001");

        String beats = Files.readString(out.resolve("beats.csv"));
        InProcess.run("simulate", "steady", "--channels", 2, "--beats", 5, "--out", folder)
                .succeeded();
        assertThat(InProcess.run("analyze", folder.resolve("steady.hea"), "--out", out)
                        .succeeded()
                        .err())
                .contains(out.resolve("earlier-2").toString());
        assertThat(out.resolve("earlier-2/beats.csv")).hasContent(beats);
        assertThat(out.resolve("earlier-2/edits.csv")).content().contains("U002");
        assertThat(out.resolve("earlier-2/figures/activation_map.png")).exists();
        assertThat(out.resolve("figures/activation_map.png")).doesNotExist();
        assertThat(out.resolve("notes.txt")).hasContent("mine");
    }

    @Test
    void shouldSumAFolderUpAsEachStudysOwnTablesDo() throws IOException {
        for (String heart : List.of("pig1", "pig2")) {
            InProcess.run(
                            "simulate",
                            "quick-sweeps",
                            "--channels",
                            3,
                            "--duration",
                            59,
                            "--out",
                            folder.resolve("in/" + heart))
                    .succeeded();
        }
        Path out = folder.resolve("out");
        InProcess.run("analyze", folder.resolve("in"), "--out", out).succeeded();
        List<Map<String, String>> summary = rows(out.resolve("summary.csv"));
        assertThat(summary)
                .extracting(row -> row.get("study"))
                .containsExactly("pig1-quick_sweeps", "pig2-quick_sweeps");
        List<Map<String, String>> slopes = rows(out.resolve("pig1-quick_sweeps/restitution.csv"));
        double median = slopes.subList(slopes.size() - 3, slopes.size()).stream()
                .mapToDouble(row -> number(row, "slope"))
                .sorted()
                .toArray()[1];
        assertThat(number(summary.get(0), "restitution_slope")).isCloseTo(median, within(0.001));
        assertThat(summary.get(0)).containsEntry("restitution_slope_channels", "3");
        List<Map<String, String>> reserves = rows(out.resolve("pig1-quick_sweeps/reserve.csv"));
        assertThat(number(summary.get(0), "reserve_percent"))
                .isCloseTo(number(reserves.get(reserves.size() - 1), "sopr_percent"), within(0.06));
    }

    @Test
    void shouldCompareHeartsAsUnitsAndPointOutWhatDiffers() throws IOException {
        double[] changesMs = {20, 25, 30, 8, 10, 12};
        for (int i = 0; i < changesMs.length; i++) {
            Path heart = Files.createDirectories(folder.resolve("hearts/h" + i));
            String table = "condition,cycle_ms,beats,channels,ari_ms,ari_change_ms,condition_number,is_baseline,paced\n"
                    + "baseline,500.0,32,9,200.5,,1,true,true\n" + (i == 1 ? "<i>Drug" : "<i>drug") + ","
                    + (500 + i % 2) + ",32,9,"
                    + (200.5 + changesMs[i]) + "," + changesMs[i] + ",2,false,true\n";
            Files.writeString(
                    heart.resolve("conditions.csv"),
                    i == 2 ? table.replace(',', ';').replace('.', ',').replace("true", "TRUE") : table);
            String made = Files.readString(results.resolve("provenance.json"));
            Files.writeString(
                    heart.resolve("provenance.json"),
                    i == 5
                            ? made.replace("steady_beats: 32", "steady_beats: 16")
                                    .replaceFirst("\"version\":\"", "$0old-")
                            : made);
        }
        Path groups = Files.writeString(
                folder.resolve("g.csv"),
                "\uFEFFGroup\tStudy\r\nwild\th0\r\nWild \th1/\r\nwild\thearts/h2\r\n\t\r\nko\th3\r\nko\tH4\r\nko\th5\r\n",
                StandardCharsets.UTF_16LE);
        Path out = folder.resolve("out");
        assertThat(InProcess.run("compare", folder.resolve("hearts"), "--groups", groups, "--out", out)
                        .succeeded()
                        .err())
                .contains(
                        "conditions.steady_beats differs: 32 in h0, h1, h2, h3, h4; 16 in h5",
                        "version of egmon differs",
                        "same recording");

        assertThat(rows(out.resolve("comparison.csv")))
                .hasSize(12)
                .extracting(row -> row.get("group"))
                .containsOnly("wild", "ko");
        List<Map<String, String>> drug = rows(out.resolve("statistics.csv")).stream()
                .filter(row -> row.get("condition").equals("<i>drug"))
                .toList();
        // Student's t is 4.303 for two degrees of freedom, and 3.457 for Welch's 2.624.
        assertThat(number(drug.get(0), "change")).isEqualTo(25);
        assertThat(number(drug.get(0), "change_high")).isCloseTo(25 + 4.303 * 5 / Math.sqrt(3), within(0.01));
        assertThat(number(drug.get(1), "versus_first_group_high"))
                .isCloseTo(-15 + 3.457 * Math.sqrt(29 / 3.0), within(0.01));
        assertThat(out.resolve("report.html"))
                .content()
                .contains("<svg", "16 in h5")
                .doesNotContain("<i>");
        assertThat(rows(out.resolve("figures/ari_paired.csv"))).hasSize(12);

        Files.writeString(groups, "study,group\nh0,wild\n");
        assertThat(InProcess.run("compare", folder.resolve("hearts"), "--groups", groups, "--out", out)
                        .err())
                .contains("no row for h1, h2");
        assertThat(InProcess.run("compare", results, results, "--out", out).err())
                .contains("named twice");
        assertThat(InProcess.run("compare", results, "--out", results).status()).isEqualTo(2);
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.getOrDefault(column, ""));
    }

    private static List<Map<String, String>> rows(Path file) throws IOException {
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(file)) {
            return reader.stream().map(NamedCsvRecord::getFieldsAsMap).toList();
        }
    }
}
