package org.egmon.benchmarks.validation;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.egmon.analysis.study.Settings;
import org.egmon.schemas.avro.Causality;
import org.egmon.schemas.avro.Coupling;
import org.egmon.schemas.avro.Result;
import org.egmon.simulator.Interference;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.testkit.SharedData;

/** The simulation study of Orini and others (2013), and pacing without coupling. */
public final class CausalitySection implements Section {
    private static final ScenarioOptions USUAL = ScenarioOptions.defaults();
    private static final Settings DEFAULTS = Settings.defaults();

    @Override
    public String markdown() {
        return """
                ## Causality

                Accuracy is known on simulated data only: none of the recordings has a known coupling. The `causality`
                scenario follows Orini and others (2013): 257 leads, 180 beats, and random stable coefficients between
                −1 and 1, so some planted couplings are too weak for any test. The paper gives neither its action
                potentials' slopes nor its definition of the signal-to-noise ratio; [ours](simulator.md) may differ.
                Figures are right verdicts in %%, and `undetermined` counts as wrong.

                The paper's usual case is 1 kHz, 30 dB and an SD of 2 ms for activation and 4 ms for recovery. Four
                hearts give 257 leads of each kind. "Exact series" are the planted times, without any signal.

                %s
                The paper's sweep, from samples by the F-test. Every row has the same heart, with 64 leads of each kind,
                which leaves each kind uncertain by about 3 points. The paper shows its sweep only as a figure. The last
                two rows go beyond it.

                %s
                Leads that read `none`, in %%, when activation and recovery vary independently (240 leads, from samples).
                Two tests at 1 %% allow 98 %% at best.

                %s
                One real twelve-lead beat, from each of four recordings, repeated 250 times in white noise. Nothing in it
                varies, and chance alone gives 2 %% of coupled verdicts.

                %s
                The real Utah sock run has 40 beats, too few for a full window, and its coupling is not known. Leads by
                verdict, beside the paper's one patient; 25 of the 100 leads hold a sinusoid and no heart signal.

                %s""".formatted(usualCase(), sweep(), withoutCoupling(), repeatedBeats(), realSock());
    }

    private static MarkdownTable usualCase() {
        return new MarkdownTable("From", "Test", "None", "D→R", "R→D", "Both", "Mean")
                .row("Samples, published", "surrogates", 98, 92, 82, 97, "92.3")
                .row(CouplingScore.fromSamples(USUAL, DEFAULTS, 4).row("Samples", "F-test"))
                .row(CouplingScore.fromSamples(USUAL, DEFAULTS.with("causality.test", "surrogates"), 4)
                        .row("Samples", "surrogates"))
                .row(CouplingScore.fromExactSeries(180, 0, 4).row("Exact series", "F-test"))
                .row(CouplingScore.fromExactSeries(180, 500, 4).row("Exact series", "surrogates"))
                .row(CouplingScore.fromExactSeries(30, 0, 4).row("Exact series, 30 beats", "F-test"))
                .row(CouplingScore.fromExactSeries(30, 500, 4).row("Exact series, 30 beats", "surrogates"));
    }

    private static MarkdownTable sweep() {
        MarkdownTable table = new MarkdownTable(
                "SD of activation (ms)", "Rate (kHz)", "SNR (dB)", "None", "D→R", "R→D", "Both", "Mean");
        for (int sdMs = 1; sdMs <= 3; sdMs++) {
            for (int kilohertz = 1; kilohertz <= 2; kilohertz++) {
                for (int snrDb = 20; snrDb <= 40; snrDb += 10) {
                    ScenarioOptions options = USUAL.withVariabilityMs(sdMs)
                            .withRateHz(1000 * kilohertz)
                            .withSnrDb(snrDb);
                    table.row(CouplingScore.fromSamples(options, DEFAULTS, 1).row(sdMs, kilohertz, snrDb));
                }
            }
        }
        return table.row(CouplingScore.fromSamples(USUAL.withVariabilityMs(1).withSnrDb(10), DEFAULTS, 1)
                        .row(1, 1, 10))
                .row(CouplingScore.fromSamples(USUAL.withVariabilityMs(0.2).withSnrDb(20), DEFAULTS, 1)
                        .row(0.2, 1, 20));
    }

    private static MarkdownTable withoutCoupling() {
        return new MarkdownTable("Study", "None")
                .row("Sweep from 600 to 350 ms", none("sweep", USUAL, DEFAULTS))
                .row("The same, without a trigger channel", none("sweep", USUAL.withTrigger(false), DEFAULTS))
                .row(
                        "The same, with `rate_effects: keep`",
                        none("sweep", USUAL, DEFAULTS.with("causality.rate_effects", "keep")))
                .row("Sinus rhythm", none("sinus", USUAL.withBeats(180), DEFAULTS))
                .row(
                        "Steady pacing with hum, wander, artefacts, lost leads and bursts",
                        none("steady", USUAL.withInterference(Interference.MESSY), DEFAULTS))
                .row(
                        "The `messy` scenario, 500 beats of 48 leads",
                        none("messy", USUAL.withChannels(48).withBeats(500), DEFAULTS));
    }

    private static MarkdownTable repeatedBeats() {
        List<RepeatedBeat> beats = Stream.of("ptbdb/s0010_re", "ludb/1", "ludb/3", "ludb/15")
                .map(name -> new RepeatedBeat(SharedData.path(name + ".hea")))
                .toList();
        MarkdownTable table = new MarkdownTable("Noise, µV", "Judged, %", "Coupled, % of those");
        for (int microvolts : new int[] {5, 10, 20}) {
            RepeatedBeat.Verdicts verdicts = beats.stream()
                    .map(beat -> beat.verdicts(250, microvolts / 1000.0))
                    .reduce(RepeatedBeat.Verdicts::plus)
                    .orElseThrow();
            table.row(
                    microvolts,
                    MarkdownTable.fixed(verdicts.judgedPercent(), 1),
                    MarkdownTable.fixed(verdicts.coupledPercent(), 1));
        }
        return table;
    }

    private static MarkdownTable realSock() {
        MarkdownTable table = new MarkdownTable("Recording", "None", "D→R", "R→D", "Both", "Undetermined");
        for (Result result : WindowTrials.utahRun()) {
            Causality update = result.getCausality();
            if (update != null && result.getBeat() != null) {
                Stream<Integer> counts = Stream.concat(CouplingScore.KINDS.stream(), Stream.of(Coupling.UNDETERMINED))
                        .map(kind -> Collections.frequency(update.getCoupling(), kind));
                table.row(Stream.concat(Stream.of("Utah run, beat " + result.getBeats()), counts)
                        .toArray());
            }
        }
        return table.row("Published patient, 180 beats", "54 %", "28 %", "5 %", "13 %", "");
    }

    private static String none(String scenario, ScenarioOptions options, Settings settings) {
        return MarkdownTable.fixed(CouplingScore.percentNone(scenario, options, settings), 1);
    }
}
