package org.egmon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.egmon.analysis.study.StudyAnalysis;
import org.egmon.bedside.export.ResultFiles;
import org.egmon.bridge.cut.FrameCutter;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.Recordings;
import org.egmon.cli.config.ConfigFile;
import org.egmon.schemas.Codec;
import org.egmon.schemas.avro.Command;
import org.egmon.schemas.avro.CommandKind;
import org.egmon.schemas.avro.Edit;
import org.egmon.schemas.avro.EditAction;
import org.egmon.schemas.avro.Frame;
import org.egmon.testkit.ResultFolders;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Edits of simulated studies, whose true marks are known. */
class EditsTest {
    @TempDir
    static Path studies;

    /** Paced at 600 ms from 0.3 s. At beat 200 the variability of U001 and U002 doubles. */
    private static Path rising;

    @TempDir
    Path folder;

    @BeforeAll
    static void simulate() {
        InProcess.run("simulate", "rising-variability", "--channels", 8, "--beats", 400, "--out", studies)
                .succeeded();
        rising = studies.resolve("rising_variability.hea");
    }

    @Test
    void shouldFollowAMarkAsItsWaveMovesWithTheRate() throws IOException {
        InProcess.run("simulate", "sweep", "--channels", 2, "--out", folder).succeeded();
        List<Map<String, String>> truth = of("U001", rows(folder.resolve("sweep.truth.csv")));
        double chosenMs = number(truth.get(9), "rt_ms") + 15;

        Path out = analyze(
                folder.resolve("sweep.hea"), "recovery,U001," + truth.get(9).get("time_s") + ",," + chosenMs);

        List<Map<String, String>> found = of("U001", rows(out.resolve("intervals.csv")));
        assertThat(number(truth.get(9), "rt_ms") - number(truth.get(170), "rt_ms"))
                .isGreaterThan(25);
        assertThat(number(found.get(8), "rt_ms")).isLessThan(chosenMs - 10);
        assertThat(number(found.get(9), "rt_ms")).isCloseTo(chosenMs, within(0.001));
        for (int beat = 10; beat < 179; beat++) {
            assertThat(number(found.get(beat), "rt_ms") - number(truth.get(beat), "rt_ms"))
                    .isCloseTo(15, within(3.0));
        }
    }

    @Test
    void shouldNotCountAnEditAsVariability() throws IOException {
        Path out = analyze(rising, "recovery,,60,,330", "recovery,U003,90.3,90.4,260");

        assertThat(rows(out.resolve("variability.csv")))
                .filteredOn(row -> !row.get("stv_ms").isEmpty() && number(row, "time_s") < 120)
                .hasSizeGreaterThan(500)
                .allSatisfy(row -> assertThat(number(row, "stv_ms")).isLessThan(2));
        assertThat(events(out, "raised"))
                .allSatisfy(row -> assertThat(number(row, "time_s")).isGreaterThan(120));
    }

    @Test
    void shouldLeaveOutExactlyTheBeatsNamed() throws IOException {
        Path out = analyze(rising, "exclude,U004,60.3,62.1,", "exclude,,90,120,");

        assertThat(rows(out.resolve("intervals.csv")))
                .filteredOn(row -> row.get("quality").equals("excluded") && number(row, "time_s") < 90)
                .extracting(row -> row.get("channel") + " " + row.get("beat") + row.get("ari_ms"))
                .containsExactly("U004 101", "U004 102", "U004 103");
        assertThat(rows(out.resolve("variability.csv")))
                .filteredOn(row -> number(row, "time_s") > 90 && number(row, "time_s") < 120)
                .allSatisfy(row -> assertThat(row.get("stv_ms")).isEmpty());
        assertThat(events(out, "raised")).extracting(row -> row.get("rule")).containsOnly("rising_variability");
    }

    @Test
    void shouldClearAnAlarmWhoseChannelsAreExcluded() throws IOException {
        Path out = analyze(rising, "exclude,U001,190,,", "exclude,U002,190,,");

        assertThat(events(out, "raised")).hasSize(1);
        assertThat(events(out, "cleared"))
                .singleElement()
                .satisfies(row -> assertThat(number(row, "time_s")).isBetween(190.0, 215.0));
    }

    @Test
    void shouldChangeALimitAndSwitchARuleOff() throws IOException {
        assertThat(rows(analyze(rising, "limit,rising_variability,100,,5").resolve("alarms.csv")))
                .extracting(row -> row.get("event") + ": " + row.get("reason"))
                .containsExactly("limit_changed: The limit is 5 x baseline.");
        assertThat(rows(analyze(rising, "limit,rising_variability,190,210,off").resolve("alarms.csv")))
                .extracting(row -> row.get("event"))
                .containsExactly("raised", "disabled", "cleared", "enabled", "raised");
    }

    @Test
    void shouldSetRenameAndRemoveMarkers() throws IOException {
        Path out = analyze(
                rising, "marker,,60,,drug", "marker,,30,,oops", "rename_marker,,60,,dofetilide", "remove_marker,,30,,");

        assertThat(Files.readAllLines(out.resolve("markers.csv")))
                .containsExactly("beat,time_s,marker,new_curve", "100,60.0000,dofetilide,false");
    }

    @Test
    void shouldReproduceARunningStudyFromItsEdits() throws IOException {
        Edit exclusion = new Edit(EditAction.EXCLUDE, "U005", 10.0, null, "", null, null);
        Edit marker = new Edit(EditAction.MARKER, "", 20.0, null, "too early", null, null);
        Path live = folder.resolve("live");
        runLive(
                live,
                Map.of(
                        50L, command(CommandKind.EDIT, exclusion),
                        60L,
                                command(
                                        CommandKind.EDIT,
                                        new Edit(EditAction.RECOVERY, "U006", 30.3, null, "300", null, null)),
                        70L, command(CommandKind.EDIT, marker),
                        80L, command(CommandKind.UNDO, exclusion),
                        90L, new Command("rising_variability", CommandKind.MARK, null, 0.0, "drug on", false),
                        100L, command(CommandKind.UNDO, marker),
                        110L,
                                command(
                                        CommandKind.EDIT,
                                        new Edit(
                                                EditAction.LIMIT,
                                                "rising_variability",
                                                0.0,
                                                null,
                                                "1.7",
                                                null,
                                                null))));

        Path again = folder.resolve("again");
        assertThat(InProcess.run("analyze", rising, "--edits", live.resolve("edits.csv"), "--out", again)
                        .succeeded()
                        .err())
                .contains("--backdate");
        assertThat(ResultFolders.differences(again, live)).noneMatch(name -> name.endsWith(".csv"));
        assertThat(of("U005", rows(live.resolve("intervals.csv"))))
                .filteredOn(row -> row.get("quality").equals("excluded"))
                .hasSize(30);

        Path backdated = folder.resolve("backdated");
        InProcess.run("analyze", rising, "--edits", live.resolve("edits.csv"), "--backdate", "--out", backdated)
                .succeeded();
        assertThat(Files.readString(backdated.resolve("intervals.csv"))).doesNotContain("excluded");
        assertThat(of("U006", rows(backdated.resolve("intervals.csv"))).get(50)).containsEntry("rt_ms", "300.000");
    }

    /** As the stream would, with a crash before every seventh frame. Commands come before the frame of their key. */
    private static void runLive(Path out, Map<Long, Command> commands) {
        try (Recording recording = Recordings.open(rising);
                ResultFiles files = new ResultFiles(out)) {
            FrameCutter cutter = new FrameCutter(recording, "rising_variability", "live");
            Frame frame = cutter.next();
            StudyAnalysis analysis = StudyAnalysis.begin(frame, ConfigFile.defaults());
            for (; frame != null; frame = cutter.next()) {
                if (commands.containsKey(frame.getSequence())) {
                    files.accept(analysis.command(commands.get(frame.getSequence())));
                }
                if (frame.getSequence() % 7 == 0) {
                    analysis = StudyAnalysis.restore(Codec.SNAPSHOT.decode(Codec.SNAPSHOT.encode(analysis.snapshot())));
                }
                files.accept(analysis.process(frame));
            }
            files.finish();
        }
    }

    private static Command command(CommandKind kind, Edit edit) {
        Command command = new Command("rising_variability", kind, null, 0.0, "", false);
        command.setEdit(edit);
        return Codec.COMMAND.decode(Codec.COMMAND.encode(command));
    }

    private Path analyze(Path recording, String... edits) throws IOException {
        Path out = Files.createTempDirectory(folder, "out");
        Path file = Files.writeString(
                folder.resolve("mine.csv"), "action,channel,from_s,to_s,value\n" + String.join("\n", edits));
        InProcess.run("analyze", recording, "--edits", file, "--out", out).succeeded();
        return out;
    }

    private static List<Map<String, String>> events(Path out, String event) throws IOException {
        return rows(out.resolve("alarms.csv")).stream()
                .filter(row -> row.get("event").equals(event))
                .toList();
    }

    private static List<Map<String, String>> of(String channel, List<Map<String, String>> rows) {
        return rows.stream().filter(row -> row.get("channel").equals(channel)).toList();
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    private static List<Map<String, String>> rows(Path file) throws IOException {
        try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(file)) {
            return csv.stream().map(NamedCsvRecord::getFieldsAsMap).toList();
        }
    }
}
