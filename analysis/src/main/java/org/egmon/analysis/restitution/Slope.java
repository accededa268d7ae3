package org.egmon.analysis.restitution;

import org.hipparchus.distribution.continuous.TDistribution;

/** A slope with its 95 % interval. All three are NaN where it was not measured. */
public record Slope(double value, double low, double high) {
    /** The width of diastolic interval over which every slope is taken, as in Orini and others. */
    public static final double WINDOW_MS = 40;

    /** No slope. */
    public static final Slope NONE = new Slope(Double.NaN, Double.NaN, Double.NaN);

    /** Student's quantile is tabulated up to here, beyond which it changes by under 2 %. */
    private static final int MOST_DEGREES = 60;

    private static final double[] COVERAGE_FACTORS = coverageFactors();

    static Slope around(double value, double halfWidth) {
        return new Slope(value, value - halfWidth, value + halfWidth);
    }

    /** The number of standard errors in half of a 95 % interval. */
    public static double coverageFactor(int degreesOfFreedom) {
        return COVERAGE_FACTORS[Math.max(1, Math.min(MOST_DEGREES, degreesOfFreedom)) - 1];
    }

    /** Whether the interval holds the given slope. */
    public boolean covers(double slope) {
        return low <= slope && slope <= high;
    }

    Slope negated() {
        return new Slope(-value, -high, -low);
    }

    private static double[] coverageFactors() {
        double[] factors = new double[MOST_DEGREES];
        for (int i = 0; i < factors.length; i++) {
            factors[i] = new TDistribution(i + 1, 1e-4).inverseCumulativeProbability(0.975);
        }
        return factors;
    }
}
