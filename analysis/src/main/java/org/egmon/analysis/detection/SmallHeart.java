package org.egmon.analysis.detection;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Recognizes the heart of a rodent by a fast train of brief complexes, in the unfiltered signals.
 *
 * <p>Such complexes lie above the band in which a person's are looked for, and one of them alone passes for a stimulus.
 */
final class SmallHeart {
    /** The stretch that is judged. */
    static final double WINDOW_MS = 1600;

    /** A little under the cycle of an extra beat at 750 a minute. */
    private static final double SHORTEST_CYCLE_MS = 45;

    private static final double LONGEST_CYCLE_MS = 340;
    /** No large heart follows stimuli faster than this. */
    private static final double FASTEST_PACING_MS = 170;
    /** A brief complex goes through most of its height within this time of its steepest slope; a person's does not. */
    private static final double HALF_STROKE_MS = 3.5;

    private static final double HALF_COMPLEX_MS = 25;
    private static final double BRIEF_SHARE = 0.72;
    /** A stimulus goes through all of it in one step. */
    private static final double PULSE_SHARE = 0.9;
    /** Smaller complexes are steps of the converter. */
    private static final double LOWEST_MV = 0.05;
    /** Steepest over mean slope that noise does not reach time after time. */
    private static final double STEEP = 4.5;
    /** Share of the intervals that must be near the usual one. */
    private static final double MOST = 0.6;

    private static final int FEWEST_CYCLES = 3;
    private static final int MOST_PEAKS = (int) (WINDOW_MS / SHORTEST_CYCLE_MS) + 1;

    /** A train keeps its cycle within this share, and fills this share of the stretch. */
    private static final double STEADY_SHARE = 0.15;

    private static final double FILLED_SHARE = 0.35;

    /** Neighbouring complexes differ in size by less than this factor. */
    private static final double LIKE_SIZE = 1.4;

    /** A complex reaches this share of the third steepest; a P wave does not. */
    private static final double PEAK_SHARE = 0.4;

    private final int[] leads;
    private final int stride;
    private final double stepMs;
    private final float[][] slopes;
    private final float[] previous;
    private final float[] activity;
    private final Recent cycles = new Recent(MOST_PEAKS);
    private final Recent strokes = new Recent(MOST_PEAKS);
    private final Recent jumps = new Recent(MOST_PEAKS);
    private final float[] weights;
    private long received;
    private long steps;

    SmallHeart(double rateHz, int[] leads) {
        this.leads = leads;
        stride = Math.max(1, (int) Math.round(rateHz / 1000));
        stepMs = 1000 * stride / rateHz;
        activity = new float[(int) (WINDOW_MS / stepMs)];
        slopes = new float[leads.length][activity.length];
        weights = new float[leads.length];
        previous = new float[leads.length];
        Arrays.fill(previous, Float.NaN);
    }

    /** Takes the next {@code samples[lead][from..to)}. */
    void accept(float[][] samples, int from, int to) {
        int first = from + Math.floorMod(-received, stride);
        for (int k = 0; k < leads.length; k++) {
            float[] x = samples[leads[k]];
            int slot = (int) (steps % activity.length);
            for (int i = first; i < to; i += stride) {
                float step = x[i] - previous[k];
                slopes[k][slot] = Math.abs(step) < Float.MAX_VALUE ? step : 0;
                previous[k] = x[i];
                slot = slot + 1 == activity.length ? 0 : slot + 1;
            }
        }
        received += to - from;
        steps = (received + stride - 1) / stride;
    }

    /** The usual cycle of the train in the last stretch; NaN if there is none. */
    double cycleMs() {
        int length = (int) Math.min(steps, activity.length);
        mix(length);
        int[] peaks = peaks(length);
        if (peaks.length <= FEWEST_CYCLES) {
            return Double.NaN;
        }
        double weightSum =
                IntStream.range(0, weights.length).mapToDouble(k -> weights[k]).sum();
        double[] heights = Arrays.stream(peaks)
                .mapToDouble(peak -> range(peak, (int) (HALF_COMPLEX_MS / stepMs), length))
                .toArray();
        cycles.clear();
        strokes.clear();
        jumps.clear();
        for (int k = 1; k < peaks.length; k++) {
            cycles.add(peaks[k] - peaks[k - 1]);
            double height = heights[k];
            strokes.add(
                    height < LOWEST_MV * weightSum
                            ? 0
                            : range(peaks[k], (int) Math.max(1, HALF_STROKE_MS / stepMs), length) / height);
            jumps.add(activity[peaks[k]] / height);
        }
        double cycle = cycles.quantile(0.5);
        long steady = IntStream.range(1, peaks.length)
                .filter(k -> Math.abs(peaks[k] - peaks[k - 1] - cycle) <= STEADY_SHARE * cycle)
                .filter(k -> alike(activity[peaks[k]], activity[peaks[k - 1]]) && alike(heights[k], heights[k - 1]))
                .count();
        boolean train =
                steady >= FEWEST_CYCLES && steady >= MOST * cycles.count() && steady * cycle > FILLED_SHARE * length;
        boolean brief = strokes.quantile(0.5) >= BRIEF_SHARE;
        double longestMs = jumps.quantile(0.5) >= PULSE_SHARE ? FASTEST_PACING_MS : LONGEST_CYCLE_MS;
        return train && brief && cycle * stepMs <= longestMs ? cycle * stepMs : Double.NaN;
    }

    /** A complex and a stimulus that take turns are no train. */
    private static boolean alike(double size, double other) {
        return Math.max(size, other) < LIKE_SIZE * Math.min(size, other);
    }

    /** Leaves the mean over the leads of each one's slope as a multiple of its own mean, oldest first. */
    private void mix(int length) {
        Arrays.fill(activity, 0);
        int oldest = steps > activity.length ? (int) (steps % activity.length) : 0;
        double[] totals = new double[slopes.length];
        for (int k = 0; k < slopes.length; k++) {
            for (float slope : slopes[k]) {
                totals[k] += Math.abs(slope);
            }
        }
        long live = Arrays.stream(totals).filter(total -> total > 0).count();
        for (int k = 0; k < slopes.length; k++) {
            weights[k] = totals[k] > 0 ? (float) (length / totals[k] / (double) live) : 0;
            for (int i = oldest; i < length; i++) {
                activity[i - oldest] += weights[k] * Math.abs(slopes[k][i]);
            }
            for (int i = 0; i < oldest; i++) {
                activity[length - oldest + i] += weights[k] * Math.abs(slopes[k][i]);
            }
        }
    }

    /** The peaks that reach a good share of the third highest, so that an artefact or two set no standard. */
    private int[] peaks(int length) {
        int apart = (int) Math.ceil(SHORTEST_CYCLE_MS / stepMs);
        int[] found = new int[length / apart + 1];
        int count = 0;
        for (int i = 0; i < length; i++) {
            if (activity[i] >= STEEP) {
                if (count == 0 || i - found[count - 1] >= apart) {
                    found[count++] = i;
                } else if (activity[i] > activity[found[count - 1]]) {
                    found[count - 1] = i;
                }
            }
        }
        double[] heights = Arrays.stream(found, 0, count)
                .mapToDouble(i -> activity[i])
                .sorted()
                .toArray();
        double lowest = count < 3 ? 0 : PEAK_SHARE * heights[count - 3];
        return Arrays.stream(found, 0, count).filter(i -> activity[i] >= lowest).toArray();
    }

    /** The weighted peak-to-peak amplitude within {@code half} steps of a peak. */
    private double range(int peak, int half, int length) {
        double range = 0;
        for (int k = 0; k < slopes.length; k++) {
            float level = 0;
            float low = 0;
            float high = 0;
            for (int i = Math.max(0, peak - half); i <= Math.min(length - 1, peak + half); i++) {
                level += slopes[k][(int) ((steps - length + i) % activity.length)];
                low = Math.min(low, level);
                high = Math.max(high, level);
            }
            range += weights[k] * (high - low);
        }
        return range;
    }
}
