package org.egmon.analysis.rhythm;

import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;

/** Remembers the latest stimuli, and names the step of pacing that an arrhythmia followed. */
final class Induction implements Stateful {
    private static final int CAPACITY = 64;

    /** An arrhythmia that begins later than this after the last stimulus began of itself. */
    private static final double LATEST_S = 2;

    /** Protocols give up to four extra stimuli after a drive train. */
    private static final int MOST_EXTRAS = 4;

    /** Intervals of one train agree to this share, and an extra stimulus is earlier by more. */
    private static final double SAME_SHARE = 0.03;

    /** Steady pacing is a provocation, and not a pacemaker's, if it is this fast or was made faster. */
    private static final double PROVOKING_CYCLE_MS = 400;

    private static final double FASTER_SHARE = 0.9;

    /** Oldest first; 0 where there is none yet. */
    private final double[] stimuliS = new double[CAPACITY];

    private int count;

    void add(double stimulusS) {
        System.arraycopy(stimuliS, 1, stimuliS, 0, CAPACITY - 1);
        stimuliS[CAPACITY - 1] = stimulusS;
        count = Math.min(CAPACITY, count + 1);
    }

    /** Such as "S2 at 210 ms"; empty if no step came just before. */
    String before(double onsetS, HeartSize size, double slowestPacingMs) {
        int last = 0;
        // The extra stimuli are unlike the usual beats, so the onset may have been put just before them.
        while (last < count && timeS(last) > onsetS + size.time(LATEST_S) / 2) {
            last++;
        }
        if (last + 1 >= count || onsetS - timeS(last) > LATEST_S) {
            return "";
        }
        double cycleMs = intervalMs(last);
        for (int extras = 1; extras <= MOST_EXTRAS; extras++) {
            double driveMs = intervalMs(last + extras);
            boolean train =
                    same(driveMs, intervalMs(last + extras + 1)) && same(driveMs, intervalMs(last + extras + 2));
            if (train && cycleMs < (1 - SAME_SHARE) * driveMs) {
                return "S" + (extras + 1) + " at " + Math.round(cycleMs) + " ms";
            }
        }
        boolean provoking = cycleMs <= size.time(PROVOKING_CYCLE_MS) || cycleMs < FASTER_SHARE * slowestPacingMs;
        return provoking ? "pacing at " + Math.round(cycleMs) + " ms" : "";
    }

    private static boolean same(double oneMs, double otherMs) {
        return Math.abs(oneMs - otherMs) <= SAME_SHARE * oneMs;
    }

    private double timeS(int age) {
        return age < count ? stimuliS[CAPACITY - 1 - age] : Double.NaN;
    }

    private double intervalMs(int age) {
        return 1000 * (timeS(age) - timeS(age + 1));
    }

    @Override
    public void exchange(State state) {
        state.doubles("stimuliS", stimuliS);
        count = state.integer("count", count);
    }
}
