package org.egmon.analysis.timing;

/**
 * One upright optical action potential or calcium transient, and the times at which it passes given levels.
 *
 * @param level the smoothed signal
 * @param baseline the level before the upstroke
 * @param peak the index of its highest level
 * @param end the first index that the next beat, or the end of the data, takes away
 * @param noise the standard deviation of the level
 */
record Transient(float[] level, double baseline, int peak, int end, double noise) {
    /** This many standard deviations below a level, the signal has passed it for good. */
    private static final double PASSED_SIGMAS = 3;

    /** The baseline and the peak, which set a level, add half to the variance of the signal at that level. */
    private static final double VARIANCE_RATIO = 1.5;

    /** A bump rises by less than this share of what is left of the decay. */
    private static final double BUMP_SHARE = 0.2;

    private static final double RISE_FROM_SHARE = 0.1;
    private static final double RISE_TO_SHARE = 0.9;

    /** The time that a smoothed step takes between those shares, in widths of the filter. */
    private static final double STEP_RISE_SIGMAS = 2.563;

    /** Reading levels between elements smooths too, with this variance in squared elements. */
    private static final double SAMPLING_VARIANCE = 0.42;

    /** A rise that takes less than this share of the step's time is not resolved. */
    private static final double RESOLVED_SHARE = 0.4;

    /** A position and its standard deviation, in elements; both NaN where the level is not reached. */
    record Crossing(double position, double error) {
        static final Crossing NONE = new Crossing(Double.NaN, Double.NaN);
    }

    double height() {
        return level[peak] - baseline;
    }

    /** Whether it is a mere bump on the last beat's decay, whose own duration cannot be told from that decay. */
    boolean isBump() {
        float lowest = level[peak];
        for (int k = peak; k < end; k++) {
            lowest = Math.min(lowest, level[k]);
        }
        return height() < BUMP_SHARE * (baseline - lowest);
    }

    /** Where the signal has come a share of the way back from its peak. */
    Crossing recovery(double share) {
        double target = level[peak] - share * height();
        int first = peak;
        while (first + 1 < end && (level[first + 1] > target || isDip(first + 1, target))) {
            first++;
        }
        if (first + 1 >= end) {
            return Crossing.NONE;
        }
        // In noise the first crossing comes early. The time spent above the level has no such bias.
        double position = Traces.crossing(level, first, first + 1, target);
        for (int last = first + 1;
                last + 1 < end && level[last] > target - PASSED_SIGMAS * noise && last - first < first - peak;
                last++) {
            position += shareAbove(level[last], level[last + 1], target);
        }
        int span = Math.max(2, (first - peak) / 4);
        int earlier = Math.max(0, first - span);
        int later = Math.min(end - 1, first + span);
        double fall = (level[earlier] - level[later]) / (later - earlier);
        return new Crossing(position, fall > 0 ? Math.sqrt(VARIANCE_RATIO) * noise / fall : Double.POSITIVE_INFINITY);
    }

    /**
     * The elements from 10 % to 90 % of the upstroke, less what smoothing adds; NaN where that is not resolved.
     *
     * @param sharp the signal, smoothed by {@code sigma} elements only, and valid from {@code from} on
     */
    double rise(float[] sharp, double sigma, int from, int steepest) {
        double low = baseline + RISE_FROM_SHARE * height();
        double high = baseline + RISE_TO_SHARE * height();
        int start = steepest;
        while (start > from && sharp[start] > low) {
            start--;
        }
        int stop = start;
        while (stop <= peak && sharp[stop + 1] < high) {
            stop++;
        }
        if (start == from || start == steepest || stop > peak) {
            return Double.NaN;
        }
        double seen = Traces.crossing(sharp, stop, stop + 1, high) - Traces.crossing(sharp, start, start + 1, low);
        double ofStep = STEP_RISE_SIGMAS * Math.sqrt(sigma * sigma + SAMPLING_VARIANCE);
        double own = Math.sqrt(seen * seen - ofStep * ofStep);
        return own >= RESOLVED_SHARE * ofStep ? own : Double.NaN;
    }

    /** Whether noise or a notch has taken the signal below the target for a moment only. */
    private boolean isDip(int at, double target) {
        return Traces.mean(level, at, Math.min(end, at + Math.max(2, at - peak))) > target + noise / 2;
    }

    private static double shareAbove(double a, double b, double target) {
        return a == b ? (a > target ? 1 : 0) : Traces.clamp((Math.max(a, b) - target) / Math.abs(a - b), 0, 1);
    }
}
