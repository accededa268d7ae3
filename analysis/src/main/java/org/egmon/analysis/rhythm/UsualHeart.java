package org.egmon.analysis.rhythm;

import java.util.function.ToDoubleFunction;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;
import org.egmon.analysis.variability.BeatHistory;
import org.egmon.schemas.Columns;

/** How this heart beats outside an arrhythmia: its cycle, and each lead's size and shape. NaN is not yet known. */
final class UsualHeart implements Stateful {
    /** Medians over this many beats or windows ignore the first seconds of an arrhythmia not yet recognized. */
    private static final int MEMORY = 32;

    private static final int FEWEST_BEATS = 5;

    private final BeatHistory ownCyclesMs = new BeatHistory(1, MEMORY);
    private final BeatHistory pacedCyclesMs = new BeatHistory(1, FEWEST_BEATS);
    private final BeatHistory sizes;
    private final BeatHistory steepest;
    private final BeatHistory sharpnessHz;
    private final BeatHistory roughness;
    private final float[] column;
    private double slowestPacingMs = Double.NaN;

    UsualHeart(int leads) {
        sizes = new BeatHistory(leads, MEMORY);
        steepest = new BeatHistory(leads, MEMORY);
        sharpnessHz = new BeatHistory(leads, MEMORY);
        roughness = new BeatHistory(leads, MEMORY);
        column = new float[leads];
    }

    void learn(SeenBeat beat) {
        if (!beat.usual() || Double.isNaN(beat.cycleMs())) {
            return;
        }
        if (Double.isNaN(beat.stimulusS())) {
            ownCyclesMs.add((float) beat.cycleMs());
            return;
        }
        pacedCyclesMs.add((float) beat.cycleMs());
        if (pacedCyclesMs.size() == FEWEST_BEATS && !(median(pacedCyclesMs, 0) <= slowestPacingMs)) {
            slowestPacingMs = median(pacedCyclesMs, 0);
        }
    }

    /** @param steady whether the beats are all usual ones; if not, only leads with rests between them are believed */
    void learn(Wave[] waves, boolean steady) {
        add(sizes, waves, steady, Wave::size);
        add(steepest, waves, steady, Wave::steepest);
        add(roughness, waves, steady, Wave::roughness);
        add(sharpnessHz, waves, steady, Wave::sharpnessHz);
    }

    /** Forgets the leads, whose windows no longer compare once the heart's size has been revised. */
    void forgetLeads() {
        sizes.clear();
        roughness.clear();
        steepest.clear();
        sharpnessHz.clear();
    }

    /** The heart's own cycle or, if it has always been paced, the slowest pacing. */
    double cycleMs() {
        return ownCyclesMs.size() >= FEWEST_BEATS ? median(ownCyclesMs, 0) : slowestPacingMs;
    }

    /** Whether that cycle rests on a full memory of the heart's own beats. */
    boolean settled() {
        return ownCyclesMs.size() == MEMORY;
    }

    double slowestPacingMs() {
        return slowestPacingMs;
    }

    double size(int lead) {
        return median(sizes, lead);
    }

    double steepest(int lead) {
        return median(steepest, lead);
    }

    double roughness(int lead) {
        return median(roughness, lead);
    }

    double sharpnessHz(int lead) {
        return median(sharpnessHz, lead);
    }

    private void add(BeatHistory history, Wave[] waves, boolean steady, ToDoubleFunction<Wave> feature) {
        for (int lead = 0; lead < waves.length; lead++) {
            column[lead] = (steady ? waves[lead].readable() : waves[lead].look() == Wave.Look.BEATS)
                    ? (float) feature.applyAsDouble(waves[lead])
                    : Float.NaN;
        }
        history.add(column);
    }

    private static double median(BeatHistory history, int lead) {
        float[] values = new float[history.size()];
        for (int age = 0; age < values.length; age++) {
            values[age] = history.ago(lead, age);
        }
        return Columns.median(values);
    }

    @Override
    public void exchange(State state) {
        state.child("ownCyclesMs", ownCyclesMs);
        state.child("pacedCyclesMs", pacedCyclesMs);
        state.child("sizes", sizes);
        state.child("steepest", steepest);
        state.child("sharpnessHz", sharpnessHz);
        state.child("roughness", roughness);
        slowestPacingMs = state.real("slowestPacingMs", slowestPacingMs);
    }
}
