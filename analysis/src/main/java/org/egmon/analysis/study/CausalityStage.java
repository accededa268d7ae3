package org.egmon.analysis.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.egmon.analysis.causality.CausalityWindow;
import org.egmon.analysis.causality.Verdict;
import org.egmon.analysis.state.State;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Causality;
import org.egmon.schemas.avro.CausalityStatus;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Coupling;
import org.egmon.schemas.avro.Intervals;
import org.egmon.schemas.avro.TriggerKind;

/** Tests which of depolarization and repolarization drives the other: at 30 beats, at intervals after, and at the end. */
final class CausalityStage implements Stage {
    /** The shortest plateau in the paper. */
    private static final int FIRST_VERDICT_BEATS = 30;

    /** Channels times beats times surrogates in one update: a few seconds, well within a Kafka transaction. */
    private static final long MOST_SURROGATE_BEATS = 50_000_000;

    private static final Setting<Integer> WINDOW = Setting.integer(
            "causality.window_beats", 180, FIRST_VERDICT_BEATS, 1000, "The most beats behind a verdict.");
    private static final Setting<Integer> EVERY =
            Setting.integer("causality.update_beats", 10, 1, 1000, "Beats between two verdicts.");
    private static final Setting<Double> SIGNIFICANCE = Setting.number(
            "causality.significance", 0.01, 0.0001, 0.2, "A direction counts if its p-value is at most this.");
    private static final Setting<String> TEST = Setting.choice(
            "causality.test",
            List.of("f_test", "surrogates"),
            "f_test, or surrogates for the test of Orini 2013, which costs 500 times as much.");
    private static final Setting<Integer> SURROGATES =
            Setting.integer("causality.surrogates", 500, 100, 20_000, "Surrogates for each channel and verdict.");
    private static final Setting<String> RATE_EFFECTS = Setting.choice(
            "causality.rate_effects",
            List.of("remove", "keep"),
            "remove takes out each plateau's drift and the cycle length's effect; with keep, pacing reads as coupling.");
    static final List<Setting<?>> SETTINGS = List.of(WINDOW, EVERY, SIGNIFICANCE, TEST, SURROGATES, RATE_EFFECTS);

    private final int channels;
    private final int updateBeats;
    private final double significance;

    /** 0 for the F-test. */
    private final int surrogates;

    private final boolean overLimit;

    /** A study's only electrode or pixel: its activation is the detected trigger, so it has no variation to test. */
    private final boolean loneLead;

    private final WindowBeats beats;
    private final CausalityWindow window;

    CausalityStage(StudyLayout layout, Settings settings) {
        channels = layout.size();
        updateBeats = settings.get(EVERY);
        significance = settings.get(SIGNIFICANCE);
        // With fewer surrogates than this, no p-value could reach the significance level.
        int fewestSurrogates = (int) Math.ceil(1 / significance);
        surrogates = settings.get(TEST).equals("surrogates") ? Math.max(fewestSurrogates, settings.get(SURROGATES)) : 0;
        beats = new WindowBeats(layout);
        int windowBeats = settings.get(WINDOW);
        long tested = IntStream.range(0, channels).filter(beats::hasRecovery).count();
        overLimit = tested * windowBeats * surrogates > MOST_SURROGATE_BEATS;
        loneLead = layout.ofKind(ChannelKind.UNIPOLAR, ChannelKind.OPTICAL).length == 1
                && layout.ofKind(ChannelKind.SURFACE, ChannelKind.BIPOLAR).length == 0;
        window = new CausalityWindow(
                channels, windowBeats, settings.get(RATE_EFFECTS).equals("remove"));
    }

    @Override
    public void process(FrameWork work) {
        boolean hasBeat = beats.accept(work);
        if (work.afterGap()) {
            window.startPlateau();
        }
        if (hasBeat) {
            if (beats.afresh()) {
                window.clear();
            } else if (beats.plateaus().stepped()) {
                window.startPlateau();
            }
            Intervals intervals = work.result().getIntervals();
            if (intervals != null && intervals.getMarkChanged() != null) {
                intervals.getMarkChanged().forEach(window::clear);
            }
            boolean ownReference = loneLead && work.trigger() == TriggerKind.DETECTED;
            window.add(
                    ownReference ? new float[channels] : beats.column(work, Intervals::getDepolarizationMs),
                    beats.column(work, Intervals::getRepolarizationMs),
                    beats.cycleMs(work));
        }
        long count = work.result().getBeats();
        boolean ready = count >= FIRST_VERDICT_BEATS;
        boolean due = hasBeat && ready && (count - FIRST_VERDICT_BEATS) % updateBeats == 0;
        if (due || (work.last() && count > 0)) {
            CausalityStatus testable = overLimit ? CausalityStatus.SURROGATE_LIMIT : CausalityStatus.MEASURED;
            work.result().setCausality(update(ready ? testable : CausalityStatus.WARMING_UP, work));
        } else if (ready && beats.justSilenced()) {
            work.result().setCausality(update(CausalityStatus.NO_BEATS, work));
        }
    }

    /** Tests the channels if {@code overall} is MEASURED, and otherwise gives it as their reason. */
    private Causality update(CausalityStatus overall, FrameWork work) {
        long beat = work.result().getBeats();
        List<Coupling> coupling = new ArrayList<>(channels);
        List<CausalityStatus> status = new ArrayList<>(channels);
        float[] forwardStrength = beats.blankColumn();
        float[] forwardP = beats.blankColumn();
        float[] backwardStrength = beats.blankColumn();
        float[] backwardP = beats.blankColumn();
        int[] rows = new int[channels];
        for (int channel = 0; channel < channels; channel++) {
            if (!beats.hasRecovery(channel) || overall != CausalityStatus.MEASURED || work.excluded(channel)) {
                coupling.add(Coupling.UNDETERMINED);
                CausalityStatus reason = work.excluded(channel) ? CausalityStatus.EXCLUDED : overall;
                status.add(beats.hasRecovery(channel) ? reason : CausalityStatus.NO_RECOVERY);
                continue;
            }
            Verdict verdict = surrogates == 0
                    ? window.byFTest(channel)
                    : window.bySurrogates(channel, surrogates, beat * channels + channel);
            status.add(status(verdict));
            coupling.add(status(verdict) == CausalityStatus.MEASURED ? coupling(verdict) : Coupling.UNDETERMINED);
            forwardStrength[channel] = (float) verdict.forward().strength();
            forwardP[channel] = (float) verdict.forward().pValue();
            backwardStrength[channel] = (float) verdict.backward().strength();
            backwardP[channel] = (float) verdict.backward().pValue();
            rows[channel] = verdict.beats();
        }
        return new Causality(
                coupling,
                status,
                Columns.of(forwardStrength),
                Columns.of(forwardP),
                Columns.of(backwardStrength),
                Columns.of(backwardP),
                Columns.of(rows));
    }

    private static CausalityStatus status(Verdict verdict) {
        return switch (verdict.fit()) {
            case FITTED -> CausalityStatus.MEASURED;
            case TOO_FEW_BEATS -> CausalityStatus.TOO_FEW_BEATS;
            case CONSTANT -> CausalityStatus.CONSTANT;
            case COLLINEAR -> CausalityStatus.COLLINEAR;
        };
    }

    private Coupling coupling(Verdict verdict) {
        boolean backward = verdict.backward().pValue() <= significance;
        if (verdict.forward().pValue() <= significance) {
            return backward ? Coupling.BOTH : Coupling.D_TO_R;
        }
        return backward ? Coupling.R_TO_D : Coupling.NONE;
    }

    @Override
    public void exchange(State state) {
        state.child("beats", beats);
        state.child("window", window);
    }
}
