package org.egmon.analysis.detection;

import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;

/** The cycle that the next beat is expected to have, and how far a beat must fall short of it to be premature. */
final class Rhythm implements Stateful {
    /** Sinus arrhythmia rarely shortens a cycle by this share. */
    private static final double OWN_TOLERANCE = 0.15;
    /** A stimulator keeps time, so a much smaller step is an extra stimulus. */
    private static final double PACED_TOLERANCE = 0.03;
    /** In an irregular rhythm the tolerance is this many usual deviations, up to a limit. */
    private static final double DEVIATIONS = 4;

    private static final double WIDEST_TOLERANCE = 0.4;
    /** So many early beats in a row are a new rate. Equal paced cycles show it one beat sooner. */
    private static final int NEW_RATE_BEATS = 3;

    /** A preparation under a camera is paced or beats evenly, and the rests of a protocol are no irregular rhythm. */
    private static final double OPTICAL_TOLERANCE = 0.1;

    /** The expected cycle is this quantile of the last so many, which a pause does not lengthen. */
    private static final double EXPECTED_QUANTILE = 0.4;

    private static final int CYCLE_BEATS = 5;

    /** The usual deviation is the median of the last so many, once there are this many. */
    private static final int DEVIATION_BEATS = 16;

    private static final int FEWEST_DEVIATIONS = 4;

    /** An interpolated beat delays the next a little: its cycle lasts this many usual ones, give or take this share. */
    private static final double SPLIT_CYCLES = 1.05;

    private static final double SPLIT_TOLERANCE = 0.2;

    private final boolean optical;
    private final Recent cycles = new Recent(CYCLE_BEATS);
    private final Recent deviations = new Recent(DEVIATION_BEATS);
    private double earlyCycleMs = Double.NaN;
    private int earlyRun;

    Rhythm(boolean optical) {
        this.optical = optical;
    }

    /** NaN until there has been a cycle. */
    double expectedMs() {
        return cycles.quantile(EXPECTED_QUANTILE);
    }

    /** Whether a cycle is too short for the rhythm so far, and does not start a new one. */
    boolean isPremature(double cycleMs, boolean stimulus) {
        double tolerance = stimulus ? PACED_TOLERANCE : optical ? OPTICAL_TOLERANCE : OWN_TOLERANCE;
        if (!stimulus && !optical && deviations.count() >= FEWEST_DEVIATIONS) {
            tolerance = Math.max(tolerance, Math.min(WIDEST_TOLERANCE, DEVIATIONS * deviations.quantile(0.5)));
        }
        return cycleMs < (1 - tolerance) * expectedMs() && !startsNewRate(cycleMs, stimulus);
    }

    /** Whether the cycle and the early one before it together make a usual one: the early beat reset nothing. */
    boolean completesCycle(double cycleMs) {
        return earlyRun == 1 && Math.abs((earlyCycleMs + cycleMs) / expectedMs() - SPLIT_CYCLES) < SPLIT_TOLERANCE;
    }

    /** Takes the second part of a cycle that an extra beat has split. */
    void learnCompleted(double cycleMs) {
        earlyRun = 0;
        learn(earlyCycleMs + cycleMs, false, false);
    }

    /** Takes a beat's cycle; {@code early} if the beat was premature by timing or by shape. */
    void learn(double cycleMs, boolean stimulus, boolean early) {
        if (!(cycleMs < BeatClassifier.PAUSE_MS)) {
            earlyRun = 0;
            return;
        }
        if (cycleMs < (1 - PACED_TOLERANCE) * expectedMs() && startsNewRate(cycleMs, stimulus)) {
            cycles.clear();
            cycles.add(cycleMs);
            earlyRun = 0;
        } else if (early) {
            earlyCycleMs = cycleMs;
            earlyRun++;
        } else {
            // An early beat and the pause after it together last about two cycles, which keeps bigeminy in step.
            double usualMs = earlyRun > 0 && !stimulus ? (cycleMs + earlyCycleMs) / 2 : cycleMs;
            if (cycles.count() > 0) {
                deviations.add(Math.abs(usualMs / expectedMs() - 1));
            }
            cycles.add(usualMs);
            earlyRun = 0;
        }
    }

    private boolean startsNewRate(double cycleMs, boolean stimulus) {
        boolean repeats = earlyRun > 0 && Math.abs(cycleMs / earlyCycleMs - 1) < PACED_TOLERANCE / 2;
        return earlyRun >= NEW_RATE_BEATS || (stimulus && repeats);
    }

    @Override
    public void exchange(State state) {
        state.child("cycles", cycles);
        state.child("deviations", deviations);
        earlyCycleMs = state.real("earlyCycleMs", earlyCycleMs);
        earlyRun = state.integer("earlyRun", earlyRun);
    }
}
