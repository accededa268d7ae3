package org.egmon.analysis.variability;

/**
 * Short-term variability of one channel: Σ|x(n+1) − x(n)| / (N·√2) over its latest N pairs of beats.
 *
 * @param pairs the pairs found; with fewer than N, every figure is NaN
 * @param spanBeats how many beats back the search for pairs went
 * @param stvMs the mean distance from the identity line of the Poincaré plot
 * @param sdMs the standard deviation of the beats in those pairs
 * @param noiseMs the STV that the measurement noise of those beats would give alone; NaN if it is not known
 */
public record ShortTermVariability(int pairs, int spanBeats, double stvMs, double sdMs, double noiseMs) {
    /**
     * Measures the latest pairs of neighbours that the history holds.
     *
     * @param noiseSdMs for the same beats, the standard deviation of each value's measurement error
     */
    public static ShortTermVariability of(BeatHistory valuesMs, BeatHistory noiseSdMs, int channel, int wantedPairs) {
        return new PairWindow(wantedPairs).measure(valuesMs, noiseSdMs, channel, null);
    }
}
