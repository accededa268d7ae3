package org.egmon.benchmarks.validation;

import static org.egmon.benchmarks.validation.MarkdownTable.fixed;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.egmon.bedside.conditions.Summaries;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.ConditionRate;
import org.egmon.schemas.avro.IndexSummary;
import org.egmon.schemas.measure.MainIndices;
import org.egmon.simulator.Interference;
import org.egmon.simulator.ScenarioOptions;

/** Changes from baseline, their intervals, and conduction velocity. */
final class ConditionsSection implements Section {
    private static final int SERIES_TRIALS = 1000;
    private static final int SAMPLE_TRIALS = 200;

    @Override
    public String markdown() {
        return """
                ## Conditions and conduction velocity

                All truth here is simulated: no public recording has a known drug effect or velocity.

                The scenario `drug` on 64 leads, with 25 ms added to every action potential and conduction slowed by 20 %%. \
                Each range is over its five cycle lengths.

                %s
                How often the 95 %% interval of the ARI's change holds zero where nothing changed. The first row is from \
                samples, and the others from series of intervals with 1 ms of noise on each channel.

                %s
                Waves at 0.6 m/s with a closed form, measured from samples at 1 kHz whose noise is 2 %% of their height. \
                Errors are of single sites in single beats.

                %s""".formatted(changes(), coverage(), velocities());
    }

    private static MarkdownTable changes() {
        MarkdownTable table = new MarkdownTable("Recording", "Change of ARI, ms", "Change of velocity, %");
        ScenarioOptions clean = ScenarioOptions.defaults().withChannels(64);
        row(table, "30 dB", ConditionTrials.drug(clean));
        row(table, "No trigger channel", ConditionTrials.drug(clean.withSeed(2).withTrigger(false)));
        row(
                table,
                "20 dB, with all interference",
                ConditionTrials.drug(clean.withSeed(3).withSnrDb(20).withInterference(Interference.MESSY)));
        return table;
    }

    private static void row(MarkdownTable table, String name, List<ConditionRate> rates) {
        DoubleSummaryStatistics ari = rates.stream()
                .mapToDouble(
                        rate -> Summaries.of(rate.getIndices(), MainIndices.ARI).getChange())
                .summaryStatistics();
        DoubleSummaryStatistics velocity = rates.stream()
                .map(rate -> Summaries.of(rate.getIndices(), MainIndices.VELOCITY))
                .mapToDouble((IndexSummary index) -> 100 * index.getChange() / (index.getValue() - index.getChange()))
                .summaryStatistics();
        table.row(
                name,
                fixed(ari.getMin(), 1) + " to " + fixed(ari.getMax(), 1),
                fixed(velocity.getMin(), 1) + " to " + fixed(velocity.getMax(), 1));
    }

    private static MarkdownTable coverage() {
        MarkdownTable table = new MarkdownTable("Case", "Trials", "Holds zero, %");
        table.row(
                "`steady` on 4 leads, with a marker halfway",
                SAMPLE_TRIALS,
                fixed(ConditionTrials.coverageFromSamplesPercent(SAMPLE_TRIALS), 1));
        ConditionTrials.SERIES.forEach(series -> table.row(
                series.name(), SERIES_TRIALS, fixed(ConditionTrials.coveragePercent(series, SERIES_TRIALS), 1)));
        return table;
    }

    private static MarkdownTable velocities() {
        MarkdownTable table = new MarkdownTable(
                "Wave",
                "Measured, %",
                "Bias, %",
                "Median error, %",
                "95th percentile, %",
                "Median error of direction, °");
        for (PlantedWave wave : List.of(
                PlantedWave.plane(2, 0),
                PlantedWave.plane(2, 30),
                PlantedWave.plane(0.2, 135),
                PlantedWave.focus(8, 2, 1, ChannelKind.UNIPOLAR),
                PlantedWave.focus(16, 1, 2.5, ChannelKind.UNIPOLAR),
                PlantedWave.collision(),
                PlantedWave.sock(240),
                PlantedWave.sock(64),
                PlantedWave.focus(32, 0.25, 2, ChannelKind.OPTICAL))) {
            PlantedWave.Score score = wave.score();
            table.row(
                    wave.name(),
                    fixed(score.measuredPercent(), 0),
                    fixed(score.biasPercent(), 1),
                    fixed(score.medianPercent(), 1),
                    fixed(score.p95Percent(), 1),
                    fixed(score.medianDegrees(), 1));
        }
        return table;
    }
}
