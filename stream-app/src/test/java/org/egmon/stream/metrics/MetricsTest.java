package org.egmon.stream.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import org.egmon.schemas.avro.Result;
import org.egmon.stream.Studies;
import org.junit.jupiter.api.Test;

class MetricsTest {
    private static final List<Result> RESULTS = Studies.results(Studies.frames("a", "run", 4, 40));
    private static final String CYCLE = "egmon_cycle_seconds{study=\"a\"}";

    private long nowEpochMs = 1_000_000;

    private Metrics fed(int maxChannelSeries, List<Result> results) {
        Metrics metrics = new Metrics(maxChannelSeries, () -> nowEpochMs);
        results.forEach(result -> metrics.result(result, nowEpochMs));
        return metrics;
    }

    private static double value(Metrics metrics, String series) {
        return metrics.scrape()
                .lines()
                .filter(line -> line.startsWith(series + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                .findFirst()
                .orElse(Double.NaN);
    }

    @Test
    void shouldPublishInBaseUnitsUnderOnePrefix() {
        Metrics metrics = fed(1000, RESULTS);

        assertThat(value(metrics, "egmon_beats_total{study=\"a\"}")).isEqualTo(40);
        assertThat(value(metrics, CYCLE)).isCloseTo(0.6, within(1e-6));
        assertThat(metrics.scrape().lines()).allMatch(line -> line.matches("(# (HELP|TYPE) )?egmon_.*"));
    }

    @Test
    void shouldShowAGapAndNotFrozenNumbersWhenFramesStop() {
        Metrics metrics = fed(1000, RESULTS.subList(0, 20));
        assertThat(value(metrics, CYCLE)).isNotNaN();
        nowEpochMs += Duration.ofSeconds(31).toMillis();

        assertThat(value(metrics, CYCLE)).isNaN();
        assertThat(value(metrics, "egmon_study_running{study=\"a\"}")).isEqualTo(1);
    }

    @Test
    void shouldNameTheRhythmWhileItIsCurrent() {
        Metrics metrics = fed(1000, RESULTS.subList(0, 20));
        assertThat(value(metrics, "egmon_rhythm{rhythm=\"paced\",study=\"a\"}")).isEqualTo(1);
        nowEpochMs += Duration.ofSeconds(31).toMillis();

        assertThat(metrics.scrape()).doesNotContain("egmon_rhythm{");
    }

    @Test
    void shouldReleaseAnEndedStudyAfterAnHour() {
        Metrics metrics = fed(1000, RESULTS);
        nowEpochMs += Duration.ofMinutes(59).toMillis();
        assertThat(metrics.scrape()).contains("study=\"a\"");
        nowEpochMs += Duration.ofMinutes(2).toMillis();

        assertThat(metrics.scrape()).doesNotContain("study=\"a\"");
    }

    @Test
    void shouldCountTheChannelSeriesThatTheCapLeavesOut() {
        long all = fed(1000, RESULTS)
                .scrape()
                .lines()
                .filter(line -> line.contains("channel="))
                .count();
        Metrics capped = fed((int) all - 1, RESULTS);

        assertThat(capped.scrape()).doesNotContain("channel=").contains(CYCLE);
        assertThat(value(capped, "egmon_channel_series_dropped")).isPositive().isEqualTo(all);
    }

    @Test
    void shouldKeepAStudysNameAsText() {
        Metrics metrics = fed(1000, Studies.results(Studies.frames("x\"} 1 \\", "run", 1, 2)));

        assertThat(value(metrics, "egmon_beats_total{study=\"x\\\"} 1 \\\\\"}")).isEqualTo(2);
    }
}
