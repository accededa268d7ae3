package org.egmon.analysis.detection;

import java.util.Arrays;
import org.egmon.analysis.signal.SignalWindow;
import org.egmon.analysis.signal.Spread;

/**
 * The smoothed slopes of one frame in a few views, every 4 ms from its trigger: what beats are compared by.
 *
 * <p>A view is an electrical channel, or the mean of a patch of pixels. Each is weighted by how much of its activity
 * lies in one peak, so that noisy, dead and heartless channels do not count.
 */
final class Outline {
    static final double STEP_MS = 4;
    /** Steps before the trigger. */
    static final int BEFORE = 50;

    /** All steps: they cover the longest frame that the cutter makes. */
    private static final int STEPS = 550;

    private static final int MOST_CHANNELS = 24;
    private static final int PATCHES = 8;
    /** Half the span of a slope, in steps. */
    private static final int REACH = 2;
    /** Peak over mean magnitude of a sinusoid, and a little more. */
    private static final double CREST_OF_NO_BEATS = 1.7;

    /** What a view without beats keeps of its crest, so that the weights never all vanish. */
    private static final double LEAST_EXCESS = 0.1;

    /** A level is the mean over this many steps on each side, which takes out muscle noise. */
    private static final double HALF_BOX_STEPS = 1.5;

    /** A view whose slopes stay below this is flat. */
    private static final double FLAT_MV = 1.0e-6;

    private final int[][] views;
    private final float[][] slopes;
    private final double[] weights;
    private final double[] activity = new double[STEPS];
    private final double[] levels = new double[STEPS + 2 * REACH];
    private double[] sums = new double[1];
    private float[] mixed = new float[0];
    private int first;
    private int end;

    Outline(int[] electrical, int[] optical) {
        int[] chosen = Spread.of(electrical, MOST_CHANNELS);
        int patches = Math.min(PATCHES, optical.length);
        views = new int[chosen.length + patches][];
        for (int v = 0; v < views.length; v++) {
            int patch = v - chosen.length;
            views[v] = patch < 0
                    ? new int[] {chosen[v]}
                    : Arrays.copyOfRange(
                            optical, patch * optical.length / patches, (patch + 1) * optical.length / patches);
        }
        slopes = new float[views.length][STEPS];
        weights = new double[views.length];
    }

    int views() {
        return views.length;
    }

    /** A view's slopes; zero outside the window. */
    float[] slopes(int view) {
        return slopes[view];
    }

    /** A view's share; all add up to 1, or to 0 if every view is flat. */
    double weight(int view) {
        return weights[view];
    }

    /** The weighted mean magnitude of the slopes at a step. */
    double activity(int step) {
        return step < 0 || step >= STEPS ? 0 : activity[step];
    }

    /** The step after the last that the window covers. */
    int end() {
        return end;
    }

    /**
     * Takes the outline of the window up to index {@code to}.
     *
     * @param spikeStroke where activations are spikes, the samples over which their slope is rectified; else 0
     */
    void trace(SignalWindow window, double trigger, int to, int spikeStroke) {
        double step = STEP_MS * window.samplesPerMs();
        first = (int) Math.max(0, Math.ceil(BEFORE - trigger / step) + REACH);
        end = (int) Math.max(first, Math.min(STEPS, BEFORE + (to - 1 - trigger) / step - REACH));
        double total = 0;
        for (int v = 0; v < views.length; v++) {
            integrate(window, views[v], to, spikeStroke);
            for (int k = first; k < end + 2 * REACH; k++) {
                double middle = trigger + 0.5 + (k - REACH - BEFORE) * step;
                double from = Math.max(0, Math.min(to - 1, middle - HALF_BOX_STEPS * step));
                double until = Math.max(from + 1, Math.min(to, middle + HALF_BOX_STEPS * step));
                levels[k] = (integral(until) - integral(from)) / (until - from);
            }
            weights[v] = differentiate(slopes[v]);
            total += weights[v];
        }
        Arrays.fill(activity, 0);
        for (int v = 0; v < views.length; v++) {
            weights[v] = total > 0 ? weights[v] / total : 0;
            for (int k = first; k < end; k++) {
                activity[k] += weights[v] * Math.abs(slopes[v][k]);
            }
        }
    }

    /** The step of greatest activity in {@code [from, to)}. */
    int peak(int from, int to) {
        int peak = from;
        for (int k = from; k < to; k++) {
            peak = activity(k) > activity(peak) ? k : peak;
        }
        return peak;
    }

    /** The activity between the waves. */
    double background() {
        double[] sorted = Arrays.copyOfRange(activity, Math.min(first, STEPS), Math.min(end, STEPS));
        Arrays.sort(sorted);
        return sorted.length == 0 ? 0 : sorted[sorted.length / 3];
    }

    /** The mean step of the activity above half of its peak, within {@code half} steps of that peak. */
    double centre(int peak, int half) {
        double mass = 0;
        double moment = 0;
        for (int k = -half; k <= half; k++) {
            double above = Math.max(0, activity(peak + k) - activity(peak) / 2);
            mass += above;
            moment += k * above;
        }
        return mass > 0 ? peak + moment / mass : peak;
    }

    /** The time that the activity within {@code half} steps would last at its peak: a measure of QRS width. */
    double breadthMs(int centre, int half) {
        double sum = 0;
        for (int k = centre - half; k <= centre + half; k++) {
            sum += activity(k);
        }
        return STEP_MS * sum / Math.max(Double.MIN_NORMAL, activity(peak(centre - half, centre + half + 1)));
    }

    private void integrate(SignalWindow window, int[] view, int to, int spikeStroke) {
        if (mixed.length < to) {
            mixed = new float[to];
            sums = new double[to + 2];
        }
        Arrays.fill(mixed, 0, to, 0);
        for (int channel : view) {
            float[] x = window.samplesMv()[channel];
            // A pixel with missing samples would blank its whole patch.
            if (view.length == 1 || !Float.isNaN(x[0] + x[to - 1])) {
                for (int i = 0; i < to; i++) {
                    mixed[i] += x[i];
                }
            }
        }
        if (spikeStroke > 0) {
            toPathLength(to, spikeStroke);
        }
        float held = 0;
        for (int i = 0; i < to; i++) {
            held = Math.abs(mixed[i]) < 1e9f ? mixed[i] : held;
            sums[i + 1] = sums[i] + held;
        }
        sums[to + 1] = sums[to];
    }

    /** A spike is too brief to show in slopes this smooth. The path that it travels, less that of the noise, is not. */
    private void toPathLength(int to, int stroke) {
        double path = 0;
        for (int i = to - 1; i >= 0; i--) {
            float step = i < stroke ? 0 : Math.abs(mixed[i] - mixed[i - stroke]) / stroke;
            mixed[i] = Float.isFinite(step) ? step : 0;
            path += mixed[i];
        }
        float mean = (float) (path / to);
        for (int i = 1; i < to; i++) {
            mixed[i] += mixed[i - 1] - mean;
        }
    }

    private double integral(double at) {
        int whole = (int) at;
        return sums[whole] + (at - whole) * (sums[whole + 1] - sums[whole]);
    }

    /** Fills in the slopes, and returns the view's weight. */
    private double differentiate(float[] slope) {
        Arrays.fill(slope, 0);
        double peak = 0;
        double sum = 0;
        for (int k = first; k < end; k++) {
            slope[k] = (float) (levels[k + 2 * REACH] - levels[k]);
            peak = Math.max(peak, Math.abs(slope[k]));
            sum += Math.abs(slope[k]);
        }
        double excess = Math.max(LEAST_EXCESS, peak * (end - first) / sum - CREST_OF_NO_BEATS);
        return peak > FLAT_MV ? excess * excess : 0;
    }
}
