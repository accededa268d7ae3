package org.egmon.analysis.detection;

import java.util.Arrays;
import java.util.function.DoubleConsumer;

/**
 * The mean of the optical channels at about 1 kHz, with each channel turned so that its upstrokes point up.
 *
 * <p>An upstroke is steeper than a recovery, so it sets the sign of the slope's skew. Channels too noisy to show that
 * by themselves are summed and judged as one. It works in blocks at fixed places, so chunk sizes make no difference.
 */
final class PixelMean {
    private static final double ROW_RATE_HZ = 1000;

    /** The first block holds an upstroke at all but the slowest rates, so that no recovery is taken for one. */
    private static final double OPENING_MS = 2000;

    private static final double BLOCK_MS = 100;

    /** A slope is the difference between two neighbouring means over this time, about the length of an upstroke. */
    private static final double BIN_MS = 10;

    private static final double MEMORY_MS = 10_000;

    /** A skew of this many standard errors does not come from noise. */
    private static final double SURE_SIGMAS = 3;

    /** The channels in doubt turn over on this many, so that a signal without a heart does not keep turning. */
    private static final double TURNING_SIGMAS = 2;

    private final int[] channels;
    private final int factor;
    private final int bin;
    private final int block;
    private final double keptPerBin;
    private final DoubleConsumer rows;

    /** Each channel's steps from row to row. The last holds the sum of the channels that are in doubt. */
    private final float[][] steps;

    private final Skew[] skews;
    private final float[] sums;
    private final float[] previous;
    private final int[] signs;
    private final float[] offMean;
    private final double[] mixed;
    private int doubtfulSign;
    private int needed;
    private int filled;
    private int summed;
    private double level;

    /** Gives each row's level to {@code rows}. */
    PixelMean(double rateHz, int[] channels, DoubleConsumer rows) {
        this.channels = channels;
        this.rows = rows;
        factor = Math.max(1, (int) (rateHz / ROW_RATE_HZ));
        double rowMs = 1000 * factor / rateHz;
        bin = Math.max(1, (int) Math.round(BIN_MS / rowMs));
        block = bin * Math.max(1, (int) Math.round(BLOCK_MS / rowMs / bin));
        needed = block * Math.max(1, (int) Math.round(OPENING_MS / rowMs / block));
        keptPerBin = 1 - bin * rowMs / MEMORY_MS;
        steps = new float[channels.length + 1][needed];
        skews = new Skew[steps.length];
        Arrays.setAll(skews, channel -> new Skew());
        sums = new float[channels.length];
        previous = new float[channels.length];
        Arrays.fill(previous, Float.NaN);
        signs = new int[channels.length];
        offMean = new float[channels.length];
        mixed = new double[needed];
    }

    /** Samples in a row. */
    int factor() {
        return factor;
    }

    void accept(float[][] samples, int from, int to) {
        for (int at = from; at < to; ) {
            int count = Math.min(to - at, (needed - filled) * factor - summed);
            for (int c = 0; c < channels.length; c++) {
                take(c, samples[channels[c]], at, at + count);
            }
            filled += (summed + count) / factor;
            summed = (summed + count) % factor;
            at += count;
            if (filled == needed) {
                flush();
            }
        }
    }

    /** Hands over the rows that are waiting. */
    void flush() {
        float[] doubtful = steps[channels.length];
        Arrays.fill(doubtful, 0, filled, 0);
        Arrays.fill(mixed, 0, filled, 0);
        double[] sigmas = new double[channels.length];
        for (int c = 0; c < channels.length; c++) {
            sigmas[c] = skews[c].learn(steps[c]);
            for (int row = 0; row < filled && Math.abs(sigmas[c]) < SURE_SIGMAS; row++) {
                doubtful[row] += steps[c][row];
            }
        }
        double together = skews[channels.length].learn(doubtful);
        if (doubtfulSign == 0 || doubtfulSign * together < -TURNING_SIGMAS) {
            doubtfulSign = together < 0 ? -1 : 1;
        }
        for (int c = 0; c < channels.length; c++) {
            mix(c, Math.abs(sigmas[c]) < SURE_SIGMAS ? doubtfulSign : (int) Math.signum(sigmas[c]));
        }
        for (int row = 0; row < filled; row++) {
            level += mixed[row] / channels.length;
            rows.accept(level);
        }
        filled = 0;
        needed = block;
    }

    /** A channel turns over about its recent mean, so that its noise of the moment leaves no step. */
    private void mix(int c, int sign) {
        float[] own = steps[c];
        level += (sign - signs[c]) * offMean[c] / channels.length;
        signs[c] = sign;
        for (int row = 0; row < filled; row++) {
            mixed[row] += sign * own[row];
        }
        float off = 0;
        for (int k = 0, count = Math.min(block, filled); k < count; k++) {
            off += own[filled - count + k] * k / count;
        }
        offMean[c] = off;
    }

    /** A missing sample holds the level before it. */
    private void take(int c, float[] samples, int from, int to) {
        int row = filled;
        int count = summed;
        float sum = sums[c];
        float last = previous[c];
        for (int i = from; i < to; i++) {
            sum += samples[i];
            if (++count == factor) {
                float step = (sum - last) / factor;
                steps[c][row++] = Float.isFinite(step) ? step : 0;
                last = Float.isFinite(sum) ? sum : last;
                sum = 0;
                count = 0;
            }
        }
        sums[c] = sum;
        previous[c] = last;
    }

    /** Fading moments of one channel's slope. */
    private final class Skew {
        private double carried;
        private double count;
        private double sum;
        private double squares;
        private double cubes;

        /** Takes the block's steps, and returns the skew in standard errors. */
        double learn(float[] own) {
            for (int start = 0; start + bin <= filled; start += bin) {
                double whole = 0;
                double late = 0;
                for (int k = 0; k < bin; k++) {
                    whole += own[start + k];
                    late += k * own[start + k];
                }
                // The very first slope would be that of one noisy sample.
                double slope = count == 0 ? 0 : carried + bin * whole - late;
                carried = late;
                count = keptPerBin * count + 1;
                sum = keptPerBin * sum + slope;
                squares = keptPerBin * squares + slope * slope;
                cubes = keptPerBin * cubes + slope * slope * slope;
            }
            double mean = sum / count;
            double variance = squares / count - mean * mean;
            double third = cubes / count - 3 * mean * variance - mean * mean * mean;
            return variance > 0 ? third / (variance * Math.sqrt(variance)) * Math.sqrt(count / 6) : 0;
        }
    }
}
