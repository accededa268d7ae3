package org.egmon.analysis.signal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;

/**
 * Subtracts the baseline: a curve through the resting level just before the last beat, this one and the next.
 *
 * <p>A high-pass filter would bend the ST segment and the T wave. A curve through these knots knows nothing of either,
 * and puts each beat's resting level at zero. The knot of an early beat lies on a T wave, and is left out.
 */
final class WanderRemover implements Stateful {
    /** A knot is a mean over this time, which is one period of hum. It shrinks with the lead-in. */
    private static final double KNOT_MS = 20;
    /** After this time every T wave has ended. */
    private static final double RESTED_MS = 600;
    /** A beat that comes within this share of the cycle before is early. */
    private static final double EARLY = 0.85;
    /** An older knot says nothing about the present baseline. */
    private static final double STALE_MS = 2500;

    /** Optical channels rest at a knot if their slope would not undo their mean level within a cycle. */
    private static final double RESTING_DECAY = 1;

    private static final int MOST_CHANNELS = 16;

    private final int[] channels;
    private final int firstOptical;
    private final int[] watched;
    private final double perMs;
    private final float[] previousLevels;
    private final float[] endLevels;
    private float[] ramp = new float[0];
    private double previousKnot = Double.NaN;
    private double previousTrigger = Double.NaN;
    private int knotOffset;
    private boolean onTWave;
    private boolean onDecay;
    private boolean lastOnDecay;

    WanderRemover(double rateHz, int[] electrical, int[] optical) {
        channels = IntStream.concat(IntStream.of(electrical), IntStream.of(optical))
                .toArray();
        firstOptical = electrical.length;
        watched = Spread.of(channels, MOST_CHANNELS);
        perMs = rateHz / 1000;
        previousLevels = new float[channels.length];
        endLevels = new float[channels.length];
        forget();
    }

    void forget() {
        previousKnot = Double.NaN;
        previousTrigger = Double.NaN;
        onTWave = false;
        Arrays.fill(endLevels, Float.NaN);
    }

    /** Without a beat the baseline goes on from where it was to the frame's mean, so that frames join without a step. */
    void removeUnsegmented(SignalWindow window) {
        int count = window.frameEnd() - window.frameStart();
        prepareRamp(window, window.frameStart());
        for (int c = 0; c < channels.length; c++) {
            float[] x = window.samplesMv()[channels[c]];
            float mean = mean(x, window.frameStart(), window.frameEnd());
            float start = Float.isNaN(endLevels[c]) ? mean : endLevels[c];
            float slope = (float) ((mean - start) / Math.max(count, RESTED_MS * perMs));
            subtract(x, window.length(), start, slope, 0);
            endLevels[c] = start + slope * count;
        }
        onTWave = false;
    }

    void remove(SignalWindow window, BeatPlace beat) {
        double leadIn = Math.min(
                beat.trigger() - window.frameStart(), perMs * beat.leadIn().ms(Double.MAX_VALUE));
        boolean stimulus = beat.leadIn() == LeadIn.STIMULUS;
        int width = (int) Math.max(1, Math.round(Math.min(KNOT_MS * perMs, leadIn * (stimulus ? 0.8 : 0.25))));
        int trigger = (int) Math.round(beat.trigger());
        knotOffset = stimulus ? (int) Math.round(leadIn) : restingOffset(window, trigger, (int) leadIn, width);
        int here = Math.max(0, trigger - knotOffset);
        double cycle = beat.nextTrigger(window) - beat.trigger();
        double cycleBefore = window.firstSample() + beat.trigger() - previousTrigger;
        boolean nextOnTWave =
                cycle < RESTED_MS * perMs && cycle < EARLY * cycleBefore && cycleBefore < STALE_MS * perMs;
        int next = nextOnTWave ? -1 : nextKnot(window, here, width, cycle);
        double back = previousKnot - window.firstSample() - here;
        boolean recent = -back < STALE_MS * perMs;
        boolean skipHere = onTWave && recent;
        boolean curved = recent && next > 0 && -back > 0.6 * (next - here) && -back < 2.5 * (next - here);
        boolean nextOnDecay = nextOnTWave || (next > 0 && isOnDecay(window, here, next, width));
        boolean opticalAtRest = !onDecay && !nextOnDecay && next > 0;
        prepareRamp(window, here + (width - 1) / 2.0);
        for (int c = 0; c < channels.length; c++) {
            float[] x = window.samplesMv()[channels[c]];
            float level = mean(x, here, Math.min(window.length(), here + width));
            float ahead = next > 0 ? mean(x, next, next + width) : Float.NaN;
            double slope = (ahead - level) / (next - here);
            double bend = curved ? (slope - (previousLevels[c] - level) / back) / (next - here - back) : 0;
            bend = c >= firstOptical && lastOnDecay ? 0 : bend;
            if (c >= firstOptical && !opticalAtRest) {
                slope = drift(recent ? (previousLevels[c] - level) / back : Double.NaN, -back, slope, next - here);
                bend = 0;
                previousLevels[c] = skipHere ? previousLevels[c] : level;
            } else if (skipHere && !Float.isNaN(previousLevels[c])) {
                slope = orZero((ahead - previousLevels[c]) / (next - here - back));
                level = (float) (previousLevels[c] - slope * back);
                bend = 0;
            } else {
                previousLevels[c] = level;
            }
            level = Float.isNaN(level) ? mean(x, window.frameStart(), window.frameEnd()) : level;
            slope = orZero(slope) - orZero(bend) * (next - here);
            subtract(x, window.length(), level, (float) slope, (float) orZero(bend));
            double end = window.frameEnd() - here;
            endLevels[c] = (float) (level + (slope + orZero(bend) * end) * end);
        }
        previousKnot = skipHere ? previousKnot : (double) window.firstSample() + here;
        previousTrigger = window.firstSample() + beat.trigger();
        onTWave = nextOnTWave;
        lastOnDecay = onDecay;
        onDecay = nextOnDecay;
    }

    /** Whether the optical channels, taken together, are still on their way back at the next knot. */
    private boolean isOnDecay(SignalWindow window, int here, int next, int width) {
        double decay = 0;
        double size = 0;
        for (int c = firstOptical; c < channels.length && next - width > here; c++) {
            float[] x = window.samplesMv()[channels[c]];
            float knot = mean(x, next, next + width);
            double above = mean(x, here, next) - (knot + mean(x, here, here + width)) / 2;
            decay += orZero(Math.signum(above) * (mean(x, next - width, next) - knot) / width);
            size += orZero(Math.abs(above));
        }
        return decay * (next - here) > RESTING_DECAY * size;
    }

    /**
     * The drift of an optical channel, from its slopes between the last knots and the next, which span so many samples.
     * In alternans or before an early beat a knot lies on the last transient, so only what both show is drift.
     */
    private double drift(double before, double spanBefore, double after, double spanAfter) {
        if (Double.isNaN(after)) {
            return spanBefore > RESTED_MS * perMs ? before : 0;
        }
        if (Double.isNaN(before)) {
            return spanAfter > RESTED_MS * perMs ? after : 0;
        }
        return before * after <= 0 ? 0 : Math.copySign(Math.min(Math.abs(before), Math.abs(after)), after);
    }

    /** The same place before the next beat or, in a pause, the end of the frame; -1 if there is neither. */
    private int nextKnot(SignalWindow window, int here, int width, double cycle) {
        if (!Double.isNaN(cycle)) {
            return Math.min(window.length() - width, here + (int) Math.round(cycle));
        }
        return window.frameEnd() - here > 2 * RESTED_MS * perMs ? window.frameEnd() - width : -1;
    }

    /**
     * How far before the trigger the signals rest: the last still stretch before the complex. The choice stays the same
     * while it remains nearly as good, since a knot that moved would show as variability.
     */
    private int restingOffset(SignalWindow window, int trigger, int leadIn, int width) {
        int nearest = width + leadIn / 6;
        if (leadIn <= nearest) {
            return leadIn;
        }
        int step = Math.max(1, width / 5);
        double[] unrest = new double[(leadIn - nearest) / step + 1];
        Arrays.setAll(unrest, k -> unrest(window, trigger - nearest - k * step, width));
        double least = Arrays.stream(unrest).min().orElseThrow();
        double most = Arrays.stream(unrest).max().orElseThrow();
        if (knotOffset >= nearest
                && knotOffset <= leadIn
                && unrest(window, trigger - knotOffset, width) <= 2.5 * least + 0.05 * most) {
            return knotOffset;
        }
        int k = 0;
        while (unrest[k] > 1.5 * least + 0.02 * most) {
            k++;
        }
        // One step further leaves room for the next complex to start a little sooner.
        return nearest + Math.min(unrest.length - 1, k + 1) * step;
    }

    /** The summed ranges of a stretch; roots keep one wild channel from deciding. */
    private double unrest(SignalWindow window, int from, int width) {
        double sum = 0;
        for (int channel : watched) {
            float[] x = window.samplesMv()[channel];
            float low = Float.POSITIVE_INFINITY;
            float high = Float.NEGATIVE_INFINITY;
            for (int i = Math.max(0, from); i <= Math.min(window.length() - 1, from + width); i++) {
                low = Math.min(low, x[i]);
                high = Math.max(high, x[i]);
            }
            sum += high > low && high - low < Float.MAX_VALUE ? Math.sqrt(high - low) : 0;
        }
        return sum * sum;
    }

    private void prepareRamp(SignalWindow window, double zeroAt) {
        if (ramp.length < window.length()) {
            ramp = new float[window.length()];
        }
        for (int i = 0; i < window.length(); i++) {
            ramp[i] = (float) (i - zeroAt);
        }
    }

    private void subtract(float[] x, int length, float level, float slope, float bend) {
        if (Float.isNaN(level + slope)) {
            return;
        }
        for (int i = 0; i < length; i++) {
            x[i] -= level + (slope + bend * ramp[i]) * ramp[i];
        }
    }

    /** The mean of the samples that are not missing; NaN if all are. */
    private static float mean(float[] x, int from, int to) {
        double sum = 0;
        int count = 0;
        for (int i = from; i < to; i++) {
            if (!Float.isNaN(x[i])) {
                sum += x[i];
                count++;
            }
        }
        return (float) (sum / count);
    }

    private static double orZero(double value) {
        return Double.isNaN(value) ? 0 : value;
    }

    @Override
    public void exchange(State state) {
        state.floats("previousLevels", previousLevels);
        state.floats("endLevels", endLevels);
        previousKnot = state.real("previousKnot", previousKnot);
        previousTrigger = state.real("previousTrigger", previousTrigger);
        knotOffset = state.integer("knotOffset", knotOffset);
        onTWave = state.flag("onTWave", onTWave);
        onDecay = state.flag("onDecay", onDecay);
        lastOnDecay = state.flag("lastOnDecay", lastOnDecay);
    }
}
