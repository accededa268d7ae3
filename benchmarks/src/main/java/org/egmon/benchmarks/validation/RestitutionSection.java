package org.egmon.benchmarks.validation;

import static org.egmon.benchmarks.validation.MarkdownTable.fixed;

import java.util.List;
import org.egmon.analysis.restitution.PublishedError;
import org.egmon.benchmarks.validation.RestitutionTrials.Score;
import org.egmon.benchmarks.validation.RestitutionTrials.Trial;
import org.egmon.simulator.Interference;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.simulator.paced.PacedScenarios;
import org.egmon.simulator.paced.Stimulator;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;

/** Restitution slopes against planted ones, beside the table of Orini and others. */
public final class RestitutionSection implements Section {
    private static final int[] NOISE_MS = {1, 3, 5};
    private static final int DRAWS = 100;
    private static final int CHANNELS = 64;
    private static final int SEEDS = 4;
    private static final ScenarioOptions SOCK = ScenarioOptions.defaults().withChannels(CHANNELS);

    @Override
    public String markdown() {
        MarkdownTable paper = new MarkdownTable(
                "Noise", "Piecewise linear", "Orini et al.", "Exponential", "Orini et al.", "Default");
        MarkdownTable series = scores("Noise");
        MarkdownTable samples = scores("Study");
        DescriptiveStatistics truths = new DescriptiveStatistics();
        for (int noiseMs : NOISE_MS) {
            List<Trial> trials = RestitutionTrials.onSeries(noiseMs, DRAWS);
            trials.forEach(trial -> truths.addValue(trial.truth()));
            paper.row(
                    noiseMs + " ms",
                    withCorrelation(Score.of(trials, Trial::linear)),
                    percent(PublishedError.PIECEWISE_LINEAR.percentAt(noiseMs)),
                    withCorrelation(Score.of(trials, Trial::exponential)),
                    percent(PublishedError.EXPONENTIAL.percentAt(noiseMs)),
                    withCorrelation(Score.of(trials, Trial::smooth)));
            addWithHumps(series, noiseMs + " ms", trials);
            addWithHumps(
                    samples,
                    "S1S2, " + noiseMs + " ms",
                    RestitutionTrials.onSamples(SOCK.withVariabilityMs(noiseMs), SEEDS));
        }
        addHarderStudies(samples);
        return """
                ## Restitution

                **Simulated data only:** no public recording of an S1S2 protocol was at hand.

                The experiment of Orini et al.: 70 curves, 100 draws of Laplacian noise on each, S2 falling by 25 ms
                and from 350 ms by 5. Their curves came from patients and are not public, so these are drawn at random,
                half of them with a hump. True slopes are %s ± %s, from %s to %s (paper: 1.11 ± 0.65, from 0.26 to 4.0).
                Each cell is the mean absolute error, with the correlation of mean estimate and truth in brackets (paper:
                0.94 to 0.98 for the linear fit, 0.65 to 0.71 for the exponential).

                %s
                The 95 %% interval allows for a drift of the marks that
                exact series do not have, so here it is wider than needed.

                %s
                From samples, through the whole analysis: %d leads at 1 kHz and 30 dB, with that noise planted in the
                times of every beat. The S1S2 study is the paper's clinical protocol, which has fewer points than its
                simulation. A blank counts as an error of 100 %%. The sweep to block passes
                through alternans, where a plateau's mean understates the slope; its interval does not allow for that.

                %s""".formatted(
                        fixed(truths.getMean(), 2),
                        fixed(truths.getStandardDeviation(), 2),
                        fixed(truths.getMin(), 2),
                        fixed(truths.getMax(), 2),
                        paper,
                        series,
                        CHANNELS,
                        samples);
    }

    private static void addHarderStudies(MarkdownTable table) {
        ScenarioOptions noisy = SOCK.withVariabilityMs(3);
        Interference laboratory =
                Interference.NONE.withHum(0.3, 50).withWander(1).withArtefacts(10);
        add(
                table,
                "S1S2, 3 ms, with hum, wander and stimulus artefacts",
                RestitutionTrials.onSamples(noisy.withInterference(laboratory), 2));
        add(table, "S1S2, 3 ms, no trigger channel", RestitutionTrials.onSamples(noisy.withTrigger(false), 2));
        Stimulator sweep = PacedScenarios.downsweep(CHANNELS);
        add(table, "Downsweep, 3 ms", RestitutionTrials.onSamples(sweep, sweep::dynamicSlope, noisy, 2));
        Stimulator block = PacedScenarios.sweepToBlock(CHANNELS);
        add(table, "Sweep to block, 3 ms", RestitutionTrials.onSamples(block, block::dynamicSlope, noisy, 2));
    }

    private static MarkdownTable scores(String first) {
        return new MarkdownTable(
                first,
                "Default",
                "Piecewise linear",
                "Exponential",
                "Default over linear",
                "Truth within interval",
                "Interval");
    }

    private static void addWithHumps(MarkdownTable table, String name, List<Trial> trials) {
        add(table, name, trials);
        add(table, name + ", humps only", trials.stream().filter(Trial::hump).toList());
    }

    private static void add(MarkdownTable table, String name, List<Trial> trials) {
        Score smooth = Score.of(trials, Trial::smooth);
        Score linear = Score.of(trials, Trial::linear);
        table.row(
                name,
                percent(smooth.errorPercent()),
                percent(linear.errorPercent()),
                percent(Score.of(trials, Trial::exponential).errorPercent()),
                fixed(smooth.errorPercent() / linear.errorPercent(), 2),
                percent(smooth.coveredPercent()),
                "± " + fixed(smooth.halfWidth(), 2));
    }

    private static String withCorrelation(Score score) {
        return percent(score.errorPercent()) + " (" + fixed(score.correlation(), 2) + ")";
    }

    private static String percent(double value) {
        return fixed(value, 1) + " %";
    }
}
