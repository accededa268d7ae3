package org.egmon.analysis.timing;

import java.util.Arrays;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;

/**
 * Which way each optical channel's upstrokes point. Two cameras, or two dyes, may point opposite ways.
 *
 * <p>Upstrokes are steeper than recoveries, so they set the sign of the slope's skew. In a noisy pixel that is little
 * evidence, so its correlation with the other channels, turned upright, counts too, and so does the way most point.
 */
final class OpticalPolarity implements Stateful {
    private static final int MEMORY_BEATS = 8;

    /** A correlation of 1 counts as this much skew, about that of a clean action potential. */
    private static final double SKEW_PER_CORRELATION = 2;

    /** The majority counts as at most this much skew, so that it decides only where the channel shows little. */
    private static final double MOST_OF_MAJORITY = 0.5;

    /** A channel that has been measured turns over only on this much evidence, so that it cannot flicker. */
    private static final double TURNING_SKEW = 0.25;

    private final float[] leans;
    private final int[] signs;
    private final boolean[] turned;
    private int beats;

    /** The sum of all channels' skews, averaged over the last beats. */
    private double skew;

    OpticalPolarity(int channels) {
        leans = new float[channels];
        signs = new int[channels];
        turned = new boolean[channels];
    }

    /** Takes the smoothed slopes of a beat, which are valid in {@code [from, to)}. */
    void learn(float[][] slopes, int from, int to) {
        Moments[] moments = new Moments[slopes.length];
        float[] upright = new float[Math.max(0, to)];
        double beatSkew = 0;
        for (int i = 0; i < slopes.length; i++) {
            moments[i] = Moments.of(slopes[i], from, to);
            beatSkew += moments[i].skew;
            float weight = weight(i, moments[i]);
            for (int k = from; k < to; k++) {
                upright[k] += weight * (slopes[i][k] - moments[i].mean);
            }
        }
        double uprightSquares = 0;
        for (int k = from; k < to; k++) {
            uprightSquares += upright[k] * upright[k];
        }
        skew += (beatSkew - skew) / MEMORY_BEATS;
        beats = Math.min(MEMORY_BEATS, beats + 1);
        double majority = Traces.clamp(beatSkew / slopes.length, -MOST_OF_MAJORITY, MOST_OF_MAJORITY);
        for (int i = 0; i < slopes.length; i++) {
            double product = 0;
            for (int k = from; k < to; k++) {
                product += slopes[i][k] * upright[k];
            }
            double correlation = correlation(product, uprightSquares, weight(i, moments[i]), moments[i], to - from);
            leans[i] += (float) (moments[i].skew + SKEW_PER_CORRELATION * correlation + majority - leans[i]) / beats;
            turned[i] = signs[i] * leans[i] < -TURNING_SKEW;
            signs[i] = signs[i] == 0 || turned[i] ? (leans[i] < 0 ? -1 : 1) : signs[i];
        }
    }

    /** 1 if the channel's upstrokes point up, else -1. */
    int sign(int channel) {
        return signs[channel];
    }

    /** Whether the channel's sign changed with the last beat. */
    boolean turned(int channel) {
        return turned[channel];
    }

    private float weight(int channel, Moments moments) {
        return moments.sd > 0 ? (float) (Math.signum(leans[channel] + moments.skew) / moments.sd) : 0;
    }

    /** The channel's own share is taken out of the sum. */
    private static double correlation(double product, double uprightSquares, float weight, Moments own, int count) {
        double squares = own.sd * own.sd * count;
        double others = uprightSquares - 2 * weight * product + weight * weight * squares;
        return others > count / 2.0 && squares > 0 ? (product - weight * squares) / Math.sqrt(squares * others) : 0;
    }

    @Override
    public void exchange(State state) {
        skew = state.real("skew", skew);
        state.floats("leans", leans);
        state.ints("signs", signs);
        beats = state.integer("polarityBeats", beats);
        if (state.loading() && beats == 0 && skew != 0) {
            // Release 0.1.0 had one sign for all channels.
            Arrays.fill(signs, skew < 0 ? -1 : 1);
        }
    }

    private record Moments(float mean, double sd, double skew) {
        static Moments of(float[] slope, int from, int to) {
            double mean = Traces.mean(slope, from, to);
            double squares = 0;
            double cubes = 0;
            for (int k = from; k < to; k++) {
                double off = slope[k] - mean;
                squares += off * off;
                cubes += off * off * off;
            }
            double sd = Math.sqrt(squares / (to - from));
            return sd > 0 && Double.isFinite(cubes)
                    ? new Moments((float) mean, sd, cubes / squares / sd)
                    : new Moments(0, 0, 0);
        }
    }
}
