package org.egmon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.egmon.analysis.study.Settings;
import org.egmon.bedside.export.OpenMetricsFile;
import org.egmon.bedside.live.Ward;
import org.egmon.schemas.Codec;
import org.egmon.schemas.avro.FrameSummary;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.StudyState;
import org.egmon.schemas.measure.Measures;
import org.egmon.simulator.Pipeline;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.simulator.Scenarios;
import org.egmon.stream.metrics.Metrics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The page, the metrics and the backfill agree on whether a value is current. */
class CurrentValueTest {
    private static final List<Result> STEADY = Pipeline.run(
                    Scenarios.named("steady")
                            .simulate(ScenarioOptions.defaults()
                                    .withChannels(2)
                                    .withRateHz(500)
                                    .withBeats(90))
                            .recording(),
                    Settings.defaults())
            .stream()
            .limit(80)
            .map(Codec.RESULT::encode)
            .map(Codec.RESULT::decode)
            .toList();

    private final Path folder;
    private final List<Result> results = new ArrayList<>(STEADY);
    private long nowEpochMs = 1_000_000;
    private final Ward ward = new Ward(() -> Instant.ofEpochMilli(nowEpochMs));
    private final Metrics metrics = new Metrics(1000, () -> nowEpochMs);

    CurrentValueTest(@TempDir Path folder) {
        this.folder = folder;
    }

    @ParameterizedTest
    @CsvSource({"2, RUNNING, true", "5, RUNNING, false", "5, ENDED, true", "12, ENDED, false"})
    void shouldWithdrawWhatBeatsGaveOnceTheyStop(int pauseS, StudyState state, boolean shown) throws IOException {
        for (int second = 0; second < pauseS; second++) {
            beatless();
        }
        last().setState(state);
        feed();

        assertThat(shown("cycle")).containsOnly(shown);
        assertThat(shown("stv")).containsOnly(shown);
    }

    @ParameterizedTest
    @CsvSource({"variability, true", "timing, false"})
    void shouldWithdrawWhatAFailedMethodGave(String method, boolean ariShown) throws IOException {
        results.set(results.size() - 1, Codec.RESULT.decode(Codec.RESULT.encode(last())));
        last().setFaults(List.of(method + ": java.lang.IllegalStateException"));
        last().setVariability(null);
        last().setIntervals(ariShown ? last().getIntervals() : null);
        feed();

        assertThat(shown("stv")).containsOnly(false);
        assertThat(shown("ari")).containsOnly(ariShown);
        assertThat(shown("cycle")).containsOnly(true);
    }

    @Test
    void shouldTurnStaleAtTheSameTime() throws IOException {
        feed();
        nowEpochMs += 3_400;
        assertThat(ward.summaries().get(0).state()).hasToString("LIVE");
        assertThat(metrics.scrape()).contains("egmon_cycle_seconds{");

        nowEpochMs += 400;
        assertThat(ward.summaries().get(0).state()).hasToString("STALE");
        assertThat(metrics.scrape()).doesNotContain("egmon_cycle_seconds{");
    }

    private Result last() {
        return results.get(results.size() - 1);
    }

    private void beatless() {
        Result before = last();
        results.add(Result.newBuilder()
                .setStudy(before.getStudy())
                .setRunId(before.getRunId())
                .setIndex(before.getIndex() + 1)
                .setTimeS(before.getTimeS() + 1)
                .setBeats(before.getBeats())
                .setState(StudyState.RUNNING)
                .setMarkers(List.of())
                .setFrame(new FrameSummary(before.getFrame().getSequence() + 1, before.getTimeS(), 0L, 0.0))
                .build());
    }

    private void feed() throws IOException {
        try (OpenMetricsFile backfill = new OpenMetricsFile(
                folder.resolve(OpenMetricsFile.NAME), results.get(0).getHeader(), Instant.EPOCH)) {
            for (Result result : results) {
                ward.accept(result, nowEpochMs);
                metrics.result(result, nowEpochMs);
                backfill.accept(result);
            }
            // The backfill samples on a grid, so it shows the last result only once time has moved past it.
            Result later = new Result();
            for (int field = 0; field < later.getSchema().getFields().size(); field++) {
                later.put(field, last().get(field));
            }
            later.setTimeS(last().getTimeS() + 1);
            later.setFrame(null);
            backfill.accept(later);
        }
    }

    /** On the page, in the metrics and in the backfill. */
    private List<Boolean> shown(String measure) throws IOException {
        String series = Measures.named(measure).orElseThrow().studyMetric() + "{";
        List<String[]> samples = Files.readAllLines(folder.resolve(OpenMetricsFile.NAME)).stream()
                .filter(line -> line.startsWith(series))
                .map(line -> line.split(" "))
                .filter(cells -> Double.parseDouble(cells[2]) <= Math.ceil(last().getTimeS()))
                .toList();
        float onPage =
                ward.bed("steady").orElseThrow().now(0).values().get(measure).value();
        return List.of(
                Float.isFinite(onPage),
                metrics.scrape().contains(series),
                !samples.get(samples.size() - 1)[1].equals("NaN"));
    }
}
