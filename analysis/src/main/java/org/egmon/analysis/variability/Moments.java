package org.egmon.analysis.variability;

/** Mean and variance, summed about the first value so that a large mean costs no digits. */
final class Moments {
    private int count;
    private double origin;
    private double sum;
    private double squares;

    void add(double value) {
        if (count++ == 0) {
            origin = value;
        }
        sum += value - origin;
        squares += (value - origin) * (value - origin);
    }

    double mean() {
        return origin + sum / count;
    }

    /** The sample variance; NaN for fewer than two values. */
    double variance() {
        return Math.max(0, squares - sum * sum / count) / (count - 1);
    }
}
