package org.egmon.analysis.timing;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.egmon.analysis.signal.SignalWindow;

/** One beat drawn from closed forms, as the timers see it once it has been conditioned. Times are ms after the trigger. */
final class DrawnBeat {
    static final double CYCLE_MS = 800;
    private static final double BEFORE_MS = 260;

    private final double rateHz;
    private final float[][] samplesMv;
    private final boolean[] blanked;

    DrawnBeat(double rateHz, DoubleUnaryOperator... channels) {
        this.rateHz = rateHz;
        blanked = new boolean[(int) ((BEFORE_MS + CYCLE_MS) * rateHz / 1000)];
        samplesMv = new float[channels.length][blanked.length];
        for (int c = 0; c < channels.length; c++) {
            for (int i = 0; i < blanked.length; i++) {
                samplesMv[c][i] = (float) channels[c].applyAsDouble(1000 * i / rateHz - BEFORE_MS);
            }
        }
    }

    static double bell(double ms, double atMs, double sdMs) {
        return Math.exp(-0.5 * Math.pow((ms - atMs) / sdMs, 2));
    }

    /** A biphasic wave that rises most steeply, and passes through zero, at a time. */
    static double swing(double ms, double atMs, double sdMs) {
        return (ms - atMs) / sdMs * bell(ms, atMs, sdMs);
    }

    /** An electrogram with a biphasic T wave. */
    static DoubleUnaryOperator unipolar(double activationMs, double recoveryMs) {
        return ms -> -10 * swing(ms, activationMs, 6) + 2 * swing(ms, recoveryMs, 22);
    }

    DrawnBeat noise(double sdMv, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        for (float[] channel : samplesMv) {
            for (int i = 0; i < channel.length; i++) {
                channel[i] += (float) (sdMv * random.nextGaussian());
            }
        }
        return this;
    }

    DrawnBeat blank(double fromMs, double toMs) {
        Arrays.fill(blanked, sample(fromMs), sample(toMs), true);
        return this;
    }

    /** As one of a regular series of like beats. */
    BeatWindow window() {
        return window(CYCLE_MS);
    }

    BeatWindow window(double nextCycleMs) {
        return window(CYCLE_MS, nextCycleMs);
    }

    BeatWindow window(double previousCycleMs, double nextCycleMs) {
        int length = Math.min(blanked.length, sample(nextCycleMs));
        SignalWindow window = new SignalWindow(rateHz, samplesMv, 0, 0, length, length, blanked);
        return new BeatWindow(window, window, BEFORE_MS * rateHz / 1000, false, previousCycleMs, nextCycleMs, true);
    }

    private int sample(double ms) {
        return (int) Math.round((BEFORE_MS + ms) * rateHz / 1000);
    }
}
