package org.egmon.analysis.plausibility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.egmon.schemas.Columns;

/**
 * What recurs in a stretch of one signal, found with no idea of how fast a heart beats. The beat detector cannot tell
 * that the rate is wrong, since it looks only for what a heart can do.
 *
 * @param cycleMs the usual time between its steepest strokes
 * @param strokeMs for how long a stroke is at least half as steep as at its steepest
 * @param height its range within a cycle
 * @param step how far the level after a stroke lies from that before, as a share of the height
 * @param counterstroke the steepest slope the other way, just before or after, as a share of the stroke's
 * @param awayShare the share of the cycle for which it is half of its height away from the level before the stroke
 * @param slowWaveMs the time from the stroke to the peak of the largest slow wave after it; NaN if none stands out
 */
public record Waveform(
        double cycleMs,
        double strokeMs,
        double height,
        double step,
        double counterstroke,
        double awayShare,
        double slowWaveMs) {

    /** Slopes are taken over ever more samples, up to this many, until the strokes stand this far above the noise. */
    private static final int WIDEST_SPAN = 16;

    private static final double OVER_NOISE = 9;

    /** The steepest slope of a sinusoid is 1.4 times its median one, and that of noise stays below the other limit. */
    private static final double OVER_SINUSOID = 3;

    /** Strokes reach this share of the third steepest, which an artefact or two do not set. */
    private static final double STROKE_SHARE = 0.55;

    private static final int FEWEST_STROKES = 3;

    /** Strokes within so many of their own widths belong to one complex. */
    private static final int COMPLEX_WIDTHS = 4;

    /** Most cycles lie within this share of the usual one, or the strokes are no rhythm. */
    private static final double STEADY_SHARE = 0.3;

    private static final double MOST = 0.6;

    /** A rhythm fills this share of the stretch; a burst of noise does not. */
    private static final double FILLED_SHARE = 0.4;

    /** The levels before and after a stroke are read between these shares of the cycle from it. */
    private static final double NEAR_SHARE = 0.08;

    private static final double FAR_SHARE = 0.18;

    /** A T wave is sought in so many parts of the cycle, between these shares of it, and has this share of the height. */
    private static final int CYCLE_PARTS = 30;

    private static final double SLOW_WAVE_FROM_SHARE = 0.1;
    private static final double RESTING_SHARE = 0.65;
    private static final double SLOW_WAVE_SHARE = 0.04;

    /** Empty where nothing recurs clearly. */
    public static Optional<Waveform> of(float[] samples, int length, double sampleMs) {
        for (int span = 1; span <= WIDEST_SPAN && length > WIDEST_SPAN * span; span *= 2) {
            float[] level = smooth(samples, length, span);
            float[] slope = new float[length];
            float[] bend = new float[length];
            for (int i = 2 * span; i < length - 2 * span; i++) {
                slope[i] = level[i + span / 2] - level[i - (span + 1) / 2];
                bend[i] = Math.abs(level[i + span] - 2 * level[i] + level[i - span]);
            }
            double least =
                    Math.max(OVER_NOISE * Columns.median(bend) / Math.sqrt(3), OVER_SINUSOID * medianSize(slope));
            if (thirdSteepest(slope, -1) > thirdSteepest(slope, 1)) {
                for (int i = 0; i < length; i++) {
                    slope[i] = -slope[i];
                }
            }
            if (thirdSteepest(slope, 1) > least) {
                return describe(level, slope, sampleMs);
            }
        }
        return Optional.empty();
    }

    private static Optional<Waveform> describe(float[] level, float[] slope, double sampleMs) {
        List<Integer> strokes = strokes(slope, 1, STROKE_SHARE * thirdSteepest(slope, 1));
        int count = strokes.size();
        if (count < FEWEST_STROKES) {
            return Optional.empty();
        }
        IntToDoubleFunction cycles = k -> strokes.get(k + 1) - strokes.get(k);
        double cycle = median(count - 1, cycles);
        double steady = 0;
        for (int k = 0; k < count - 1; k++) {
            steady += Math.abs(cycles.applyAsDouble(k) - cycle) <= STEADY_SHARE * cycle ? 1 : 0;
        }
        int near = (int) Math.ceil(NEAR_SHARE * cycle);
        int far = (int) Math.ceil(FAR_SHARE * cycle) + 1;
        int[] whole = strokes.stream()
                .mapToInt(at -> at)
                .filter(at -> at >= far && at - far + cycle + 1 < level.length && at + far < level.length)
                .toArray();
        if (steady < MOST * (count - 1) || count * cycle < FILLED_SHARE * level.length || whole.length == 0) {
            return Optional.empty();
        }
        double height = median(whole.length, k -> range(level, whole[k] - far, whole[k] - far + (int) cycle));
        IntToDoubleFunction before = k -> mean(level, whole[k] - far, whole[k] - near);
        return Optional.of(new Waveform(
                cycle * sampleMs,
                median(count, k -> width(slope, strokes.get(k), 1)) * sampleMs,
                height,
                Math.abs(median(
                                whole.length,
                                k -> mean(level, whole[k] + near, whole[k] + far) - before.applyAsDouble(k)))
                        / height,
                counterstroke(slope, whole, far),
                median(
                        whole.length,
                        k -> away(level, whole[k] - far, (int) cycle, before.applyAsDouble(k), height / 2)),
                slowWave(level, whole, (int) cycle, height) * sampleMs));
    }

    /** In the average beat, the lag at which the level lies furthest from that before the next P wave. */
    private static double slowWave(float[] level, int[] strokes, int cycle, double height) {
        int part = Math.max(1, cycle / CYCLE_PARTS);
        double furthest = SLOW_WAVE_SHARE * height;
        double lag = Double.NaN;
        int rest = (int) (RESTING_SHARE * cycle);
        for (int from = (int) (SLOW_WAVE_FROM_SHARE * cycle); from + part < rest; from += part) {
            int start = from;
            double away = Math.abs(median(
                    strokes.length,
                    k -> mean(level, strokes[k] + start, strokes[k] + start + part)
                            - mean(level, strokes[k] + rest, strokes[k] + rest + part)));
            if (away > furthest) {
                furthest = away;
                lag = from + part / 2.0;
            }
        }
        return lag;
    }

    /** The peaks of the slope above a limit, one for each complex. */
    private static List<Integer> strokes(float[] slope, int sign, double lowest) {
        List<Integer> strokes = new ArrayList<>();
        int reach = 0;
        for (int i = 1; i < slope.length - 1; i++) {
            float own = sign * slope[i];
            if (own > lowest && own > sign * slope[i - 1] && own >= sign * slope[i + 1]) {
                int last = strokes.size() - 1;
                if (last < 0 || i - strokes.get(last) > reach) {
                    strokes.add(i);
                    reach = COMPLEX_WIDTHS * width(slope, i, sign);
                } else if (own > sign * slope[strokes.get(last)]) {
                    strokes.set(last, i);
                    reach = COMPLEX_WIDTHS * width(slope, i, sign);
                }
            }
        }
        return strokes;
    }

    private static double thirdSteepest(float[] slope, int sign) {
        double[] peaks = strokes(slope, sign, 2 * medianSize(slope)).stream()
                .mapToDouble(at -> sign * slope[at])
                .sorted()
                .toArray();
        return peaks.length < FEWEST_STROKES ? 0 : peaks[peaks.length - FEWEST_STROKES];
    }

    private static int width(float[] slope, int at, int sign) {
        int first = at;
        int last = at;
        while (first > 0 && sign * slope[first - 1] > sign * slope[at] / 2) {
            first--;
        }
        while (last + 1 < slope.length && sign * slope[last + 1] > sign * slope[at] / 2) {
            last++;
        }
        return last - first + 1;
    }

    /** Read on the average beat, where noise adds little. */
    private static double counterstroke(float[] slope, int[] strokes, int reach) {
        double lowest = 0;
        for (int i = -reach; i <= reach; i++) {
            int lag = i;
            lowest = Math.min(lowest, median(strokes.length, k -> slope[strokes[k] + lag]));
        }
        return -lowest / median(strokes.length, k -> slope[strokes[k]]);
    }

    private static double away(float[] level, int from, int count, double rest, double distance) {
        double away = 0;
        for (int i = from; i < from + count; i++) {
            away += Math.abs(level[i] - rest) > distance ? 1 : 0;
        }
        return away / count;
    }

    private static double range(float[] level, int from, int to) {
        float low = level[from];
        float high = low;
        for (int i = from; i < to; i++) {
            low = Math.min(low, level[i]);
            high = Math.max(high, level[i]);
        }
        return high - low;
    }

    private static double mean(float[] level, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += level[i];
        }
        return sum / (to - from);
    }

    private static float[] smooth(float[] samples, int length, int span) {
        float[] level = Arrays.copyOf(samples, length);
        for (int i = span; i < length - span; i++) {
            level[i] = (float) mean(samples, i - span / 2, i - span / 2 + span);
        }
        return level;
    }

    private static double medianSize(float[] slope) {
        float[] sizes = new float[slope.length];
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Math.abs(slope[i]);
        }
        return Columns.median(sizes);
    }

    private static double median(int count, IntToDoubleFunction value) {
        float[] values = new float[count];
        for (int k = 0; k < count; k++) {
            values[k] = (float) value.applyAsDouble(k);
        }
        return Columns.median(values);
    }
}
