package org.egmon.benchmarks.validation;

import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.egmon.analysis.conditions.BeatStore;
import org.egmon.analysis.conditions.Change;
import org.egmon.analysis.conditions.ChannelMeans;
import org.egmon.analysis.conditions.Pulse;
import org.egmon.analysis.study.Settings;
import org.egmon.analysis.study.StudyAnalysis;
import org.egmon.bedside.conditions.Summaries;
import org.egmon.bridge.cut.FrameCutter;
import org.egmon.bridge.source.Recording;
import org.egmon.schemas.avro.ConditionRate;
import org.egmon.schemas.avro.Conditions;
import org.egmon.schemas.avro.Edit;
import org.egmon.schemas.avro.EditAction;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.IndexSummary;
import org.egmon.schemas.measure.MainIndices;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.simulator.Scenarios;
import org.egmon.simulator.paced.DrugStudy;

/** Changes from baseline whose truth is known. */
final class ConditionTrials {
    static final double PLANTED_MS = 25;

    /**
     * Series of intervals with no change between two conditions. Each channel has 1 ms of noise of its own.
     *
     * @param sharedMs the SD of a part that all channels share
     * @param memory that part's correlation from one beat to the next
     */
    record Series(String name, int channels, int beats, double sharedMs, double memory, double alternansMs) {}

    static final List<Series> SERIES = List.of(
            new Series("1 channel", 1, 64, 0, 0, 0),
            new Series("64 independent channels", 64, 64, 0, 0, 0),
            new Series("64 channels that share 1 ms of noise", 64, 64, 1, 0, 0),
            new Series("The same, with 10 ms of alternans", 64, 64, 1, 0, 10),
            new Series("The same, on plateaus of 16 beats", 64, 16, 1, 0, 10),
            new Series("Shared noise with a correlation of 0.5 between beats", 64, 64, 1, 0.5, 0),
            new Series("Shared noise with a correlation of 0.8", 64, 64, 1, 0.8, 0));

    private ConditionTrials() {}

    /** The share of trials, in %, whose interval holds zero. */
    static double coveragePercent(Series series, int trials) {
        SplittableRandom random = new SplittableRandom(1);
        int covered = 0;
        for (int trial = 0; trial < trials; trial++) {
            BeatStore store = new BeatStore(List.of("ari"), 32);
            double shared = random.nextGaussian();
            for (int beat = 0; beat < 2 * series.beats; beat++) {
                shared = series.memory * shared + Math.sqrt(1 - series.memory * series.memory) * random.nextGaussian();
                float[] ariMs = new float[series.channels];
                for (int channel = 0; channel < ariMs.length; channel++) {
                    ariMs[channel] = (float) (200
                            + channel
                            + series.sharedMs * shared
                            + beat % 2 * series.alternansMs
                            + random.nextGaussian());
                }
                store.add(new Pulse(beat / 2.0, 500, 500, true, false), new float[][] {ariMs});
            }
            double markerS = series.beats / 2.0;
            Change change = Change.between(
                    new ChannelMeans(store.rows(0, markerS).get(0), 0),
                    new ChannelMeans(store.rows(markerS, 2 * markerS).get(0), 0));
            covered += change.low() <= 0 && change.high() >= 0 ? 1 : 0;
        }
        return 100.0 * covered / trials;
    }

    /** The same from samples: the scenario {@code steady} with a marker halfway, and another seed each time. */
    static double coverageFromSamplesPercent(int trials) {
        int covered = 0;
        for (int seed = 1; seed <= trials; seed++) {
            ScenarioOptions options =
                    ScenarioOptions.defaults().withSeed(seed).withChannels(4).withBeats(130);
            Conditions table = analyse(
                    Scenarios.named("steady").simulate(options).recording(),
                    List.of(new Edit(EditAction.MARKER, "", 39.0, null, "sham", null, null)));
            IndexSummary ari =
                    Summaries.of(table.getConditions().get(1).getRates().get(0).getIndices(), MainIndices.ARI);
            covered += ari.getChangeLow() <= 0 && ari.getChangeHigh() >= 0 ? 1 : 0;
        }
        return 100.0 * covered / trials;
    }

    /** The rows under a drug that adds {@link #PLANTED_MS}. */
    static List<ConditionRate> drug(ScenarioOptions options) {
        return analyse(DrugStudy.simulate(options, 0, PLANTED_MS).recording(), List.of())
                .getConditions()
                .get(1)
                .getRates();
    }

    /** The last table. */
    static Conditions analyse(Recording recording, List<Edit> edits) {
        try (recording) {
            FrameCutter cutter = new FrameCutter(recording, "trial", "trial");
            Frame frame = Objects.requireNonNull(cutter.next());
            StudyAnalysis analysis = StudyAnalysis.begin(frame, Settings.defaults());
            analysis.edit(edits);
            Conditions table = null;
            for (; frame != null; frame = cutter.next()) {
                table = analysis.process(frame).getConditions();
            }
            return Objects.requireNonNull(table);
        }
    }
}
