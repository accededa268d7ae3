package org.egmon.analysis.conditions;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.egmon.analysis.restitution.Slope;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * A change from baseline with its 95 % interval. The ends are NaN where there are too few samples for one.
 *
 * @param count the channels or hearts behind it
 */
public record Change(double value, double low, double high, int count) {
    public static final Change NONE = new Change(Double.NaN, Double.NaN, Double.NaN, 0);

    /** Few and long, since neighbouring beats are not independent. */
    static final int BLOCKS = 4;

    /** A quarter of the channels at each end is left out, so that a mark on the wrong wave does no harm. */
    private static final double TRIMMED_SHARE = 0.25;

    /**
     * Within one heart: the interquartile mean of each channel's own change. Its variance comes from leaving out one
     * block of beats at a time on all channels at once, so what beats or channels share is never counted as evidence.
     */
    public static Change between(ChannelMeans baseline, ChannelMeans other) {
        float[] before = baseline.means();
        float[] after = other.means();
        int[] paired = IntStream.range(0, Math.min(before.length, after.length))
                .filter(channel -> !Float.isNaN(after[channel] - before[channel]))
                .toArray();
        if (paired.length == 0) {
            return NONE;
        }
        double value = trimmedMean(baseline, -1, other, -1, paired);
        if (!baseline.hasBlocks() || !other.hasBlocks()) {
            return new Change(value, Double.NaN, Double.NaN, paired.length);
        }
        double[] ofBaseline = new double[BLOCKS];
        double[] ofOther = new double[BLOCKS];
        for (int block = 0; block < BLOCKS; block++) {
            ofBaseline[block] = trimmedMean(baseline, block, other, -1, paired);
            ofOther[block] = trimmedMean(baseline, -1, other, block, paired);
        }
        double one = squares(ofBaseline) * (BLOCKS - 1) / BLOCKS;
        double two = squares(ofOther) * (BLOCKS - 1) / BLOCKS;
        // Rounded up, since with so few blocks both the jackknife and these degrees err on the wide side.
        double half = Slope.coverageFactor((int) Math.ceil(degrees(one, BLOCKS, two, BLOCKS))) * Math.sqrt(one + two);
        return new Change(value, value - half, value + half, paired.length);
    }

    /** Across hearts: the mean of their values, with Student's interval. NaN is left out. */
    public static Change overHearts(double[] values) {
        double[] measured = Arrays.stream(values).filter(Double::isFinite).toArray();
        int hearts = measured.length;
        double mean = Arrays.stream(measured).average().orElse(Double.NaN);
        double half = student(hearts - 1) * Math.sqrt(squares(measured) / (hearts - 1) / hearts);
        return new Change(mean, mean - half, mean + half, hearts);
    }

    /** Between two groups of hearts: the difference of their means, with Welch's interval. NaN is left out. */
    public static Change betweenGroups(double[] reference, double[] other) {
        double[] one = Arrays.stream(reference).filter(Double::isFinite).toArray();
        double[] two = Arrays.stream(other).filter(Double::isFinite).toArray();
        double value = overHearts(two).value - overHearts(one).value;
        double ofOne = squares(one) / (one.length - 1) / one.length;
        double ofTwo = squares(two) / (two.length - 1) / two.length;
        double half = student(degrees(ofOne, one.length, ofTwo, two.length)) * Math.sqrt(ofOne + ofTwo);
        return new Change(value, value - half, value + half, one.length + two.length);
    }

    /** The degrees of freedom of two variances of means, by Welch and Satterthwaite, since a drug may change the scatter too. */
    private static double degrees(double one, int ofOne, double two, int ofTwo) {
        return (one + two) * (one + two) / (one * one / (ofOne - 1) + two * two / (ofTwo - 1));
    }

    /** The standard errors in half of a 95 % interval; NaN for no degrees of freedom. */
    private static double student(double degrees) {
        return degrees > 0 ? new TDistribution(degrees, 1e-6).inverseCumulativeProbability(0.975) : Double.NaN;
    }

    private static double trimmedMean(
            ChannelMeans baseline, int baselineBlock, ChannelMeans other, int otherBlock, int[] paired) {
        double[] changes = new double[paired.length];
        for (int i = 0; i < paired.length; i++) {
            changes[i] = other.without(otherBlock, paired[i]) - baseline.without(baselineBlock, paired[i]);
        }
        Arrays.sort(changes);
        int trimmed = (int) (TRIMMED_SHARE * (changes.length + 1));
        double sum = 0;
        for (int i = trimmed; i < changes.length - trimmed; i++) {
            sum += changes[i];
        }
        return sum / (changes.length - 2 * trimmed);
    }

    private static double squares(double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        return Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
    }
}
