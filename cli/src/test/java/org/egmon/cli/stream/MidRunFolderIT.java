package org.egmon.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.egmon.cli.stream.ReleasedFolderIT.list;
import static org.egmon.cli.stream.ReleasedFolderIT.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.assertj.core.api.SoftAssertions;
import org.egmon.bedside.export.ResultFiles;
import org.egmon.cli.monitor.Monitor;
import org.egmon.cli.stream.Installation.Heard;
import org.egmon.schemas.Codec;
import org.egmon.schemas.Topics;
import org.egmon.schemas.avro.AlarmStatus;
import org.egmon.schemas.avro.Rejection;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.RuleStatus;
import org.egmon.schemas.avro.StudyState;
import org.egmon.stream.feed.ResultArchive;
import org.egmon.testkit.Project;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Opens folders that each release left with studies under way in every stage, and goes on with them. {@code
 * benchmarks/run fixture --mid-run} writes these.
 */
class MidRunFolderIT {
    /** The mean of a column over a file's last beat. The tolerance has room for a corrected method. */
    private record Outcome(String study, String file, String column, double tolerance) {}

    private static final List<Outcome> OUTCOMES = List.of(
            new Outcome("variability", "variability.csv", "stv_ms", 0.3),
            new Outcome("alternans", "alternans.csv", "duration_ms", 1.5),
            new Outcome("journal", "alternans.csv", "duration_ms", 1.5),
            new Outcome("sweep", "reserve.csv", "sopr_percent", 5),
            new Outcome("sweep", "restitution.csv", "points", 0),
            new Outcome("s1s2", "restitution.csv", "points", 1),
            new Outcome("s1s2", "restitution.csv", "slope", 0.25),
            new Outcome("grid", "organization.csv", "oi", 0.05),
            new Outcome("ecg", "intervals.csv", "ari_ms", 20),
            new Outcome("torso", "surface.csv", "window_beats", 5),
            new Outcome("torso", "surface.csv", "ndi_qrst", 0.005),
            new Outcome("optical", "intervals.csv", "ari_ms", 5));

    /** Alarms whose cause was planted, and lasts. Any other was a false one, which a corrected method may end. */
    private static final Set<String> TRUE_ALARMS =
            Set.of("variability rising_variability", "alternans alternans", "journal alternans");

    /** The default rules' clear_hold: no cause can have been seen to end in fewer beats. */
    private static final int CLEAR_HOLD_BEATS = 30;

    static List<Path> releases() throws IOException {
        return list(Project.root().resolve("cli/src/test/resources/mid-run"));
    }

    @ParameterizedTest
    @MethodSource("releases")
    void shouldExportWhatItHadAndGoOnWithItsAlarmsAsTheyWere(Path zip, @TempDir Path folder) throws IOException {
        ReleasedFolderIT.unpack(zip, folder);
        SoftAssertions softly = new SoftAssertions();
        Map<String, Result> cut = new HashMap<>();
        Heard heard = new Heard();
        try (Installation site = new Installation(folder.resolve("data/kafka"), Duration.ofHours(1))) {
            export(site, folder.resolve("had"))
                    .forEach((study, results) -> cut.put(study, results.get(results.size() - 1)));
            try (Monitor monitor = site.monitor(folder.resolve("data"), heard);
                    var producer = site.producer(Map.of())) {
                for (Path file : list(folder.resolve("frames"))) {
                    byte[] frame = Files.readAllBytes(file);
                    String study = Codec.FRAME.decode(frame).getStudy();
                    producer.send(new ProducerRecord<>(Topics.FRAMES, Installation.key(study), frame));
                }
                Installation.until(() -> heard.results.stream()
                                        .filter(result -> result.getState() == StudyState.ENDED)
                                        .count()
                                == cut.size()
                        || !heard.rejections.isEmpty());
            }
            assertThat(heard.rejections).extracting(Rejection::getReason).isEmpty();
            export(site, folder.resolve("now"))
                    .forEach((study, results) -> assertGoesOn(
                            cut.get(study),
                            results.subList((int) cut.get(study).getIndex() + 1, results.size()),
                            softly));
        }
        for (Path study : list(folder.resolve("before"))) {
            for (Path sample : list(study)) {
                assertHolds(
                        folder.resolve("had").resolve(study.getFileName()).resolve(sample.getFileName()),
                        sample,
                        softly);
            }
        }
        for (Outcome outcome : OUTCOMES) {
            softly.assertThat(last(folder.resolve("now"), outcome))
                    .as(outcome.toString())
                    .isPositive()
                    .isCloseTo(last(folder.resolve("after"), outcome), within(outcome.tolerance()));
        }
        softly.assertAll();
        assertThat(cut.values().stream().flatMap(result -> raised(result).stream()))
                .containsAll(TRUE_ALARMS);
    }

    private static void assertGoesOn(Result cut, List<Result> later, SoftAssertions softly) {
        softly.assertThat(later.get(later.size() - 1).getState()).isEqualTo(StudyState.ENDED);
        softly.assertThat(later).flatExtracting(Result::getFaults).isEmpty();
        List<String> then = raised(cut);
        List<String> lasting = then.stream().filter(TRUE_ALARMS::contains).toList();
        later.stream()
                .filter(result -> !then.containsAll(raised(result))
                        || !raised(result)
                                .containsAll(
                                        result.getBeats() - cut.getBeats() < CLEAR_HOLD_BEATS - 1 ? then : lasting))
                .findFirst()
                .ifPresent(result -> softly.fail(
                        "%s had %s raised at beat %d, and %s at beat %d",
                        cut.getStudy(), then, cut.getBeats(), raised(result), result.getBeats()));
    }

    /** But for the two that follow the clock. */
    private static List<String> raised(Result result) {
        AlarmStatus status = result.getAlarms();
        return status.getRules().stream()
                .filter(RuleStatus::getRaised)
                .filter(rule -> !rule.getRule().matches("no_frames|falling_behind"))
                .map(rule -> result.getStudy() + " " + rule.getRule())
                .toList();
    }

    /** The release's sample of rows is there, in order and in the release's columns. */
    private static void assertHolds(Path file, Path sample, SoftAssertions softly) throws IOException {
        List<Map<String, String>> expected = rows(sample);
        int found = 0;
        for (Map<String, String> row : rows(file)) {
            found += found < expected.size()
                            && row.entrySet().containsAll(expected.get(found).entrySet())
                    ? 1
                    : 0;
        }
        softly.assertThat(expected.stream().skip(found).limit(1))
                .as("missing in %s", file)
                .isEmpty();
    }

    private static double last(Path root, Outcome outcome) throws IOException {
        List<Map<String, String>> rows = rows(root.resolve(outcome.study()).resolve(outcome.file()));
        Map<String, String> end = rows.get(rows.size() - 1);
        return rows.stream()
                .filter(row -> row == end
                        || (row.containsKey("beat") && row.get("beat").equals(end.get("beat"))))
                .filter(row -> !row.get(outcome.column()).isEmpty())
                .mapToDouble(row -> Math.abs(Double.parseDouble(row.get(outcome.column()))))
                .average()
                .orElse(-1);
    }

    /** As {@code egmon export} does, with one search of the topic for all studies. Returns their results. */
    private static Map<String, List<Result>> export(Installation site, Path root) {
        ResultArchive archive = new ResultArchive(site.cluster);
        Map<String, List<Result>> results = new HashMap<>();
        for (ResultArchive.Run run : archive.runs()) {
            List<Result> read = new ArrayList<>();
            try (ResultFiles files = new ResultFiles(root.resolve(run.latest().getStudy()))) {
                archive.read(run, files.andThen(read::add));
                files.finish();
            }
            results.put(run.latest().getStudy(), read);
        }
        return results;
    }
}
