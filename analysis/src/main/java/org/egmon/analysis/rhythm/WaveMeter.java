package org.egmon.analysis.rhythm;

import java.util.Arrays;
import org.egmon.analysis.rhythm.Wave.Look;
import org.jtransforms.fft.FloatFFT_1D;
import uk.me.berndporr.iirj.Butterworth;

/**
 * Describes a window by features of the kind that detectors of fibrillation use: how much of the time the slope is at
 * rest, how the power gathers around one frequency, and whether the signal repeats.
 */
final class WaveMeter {
    /** Below lie wander and breathing, and above, muscle and mains. */
    private static final double LOWEST_HZ = 1.2;

    private static final double HIGHEST_HZ = 22;

    /** Beats with rests between them stay under this duty up to 150 a minute, wide and paced ones too. */
    private static final double RESTLESS_DUTY = 0.47;

    /** Wander is strongest at the lowest frequencies, so the spectrum is tapered below this one. */
    private static final double TAPER_HZ = 2.5;

    private static final double SLOWEST_WAVE_HZ = 1.5;
    private static final double FASTEST_WAVE_HZ = 14;

    /** White noise has over half of its power above this frequency, and fibrillation under a fifth. */
    private static final double NOISE_FROM_HZ = 16;

    private static final double NOISE_SHARE = 0.35;

    /** No heart keeps so pure a tone so fast; mains hum and test signals do. */
    private static final double TONE_HZ = 7;

    private static final double TONE_PURITY = 0.9;

    /** The band around the peak whose power counts as the peak's, in multiples of its frequency. */
    private static final double PEAK_FROM = 0.7;

    private static final double PEAK_TO = 1.4;

    /** The first lag that comes this close to the best one is the cycle; the others are its multiples. */
    private static final double FIRST_LAG_SHARE = 0.85;

    /** A window repeats itself if it is this like itself a cycle later. */
    static final double REPEATING = 0.65;

    private static final double LONGEST_LAG_S = 1.3;

    /** More points than this that are missing, or equal to the one before, leave nothing to read. */
    private static final double MOST_MISSING_SHARE = 0.25;

    private static final double MOST_CONSTANT_SHARE = 0.9;

    /** On an electrode, activations stand this many times above the median. Noise does not. */
    private static final double LEAST_CONTRAST = 3;

    /** A bump of this share of the typical tall one is an activation, unless one came within the refractory time. */
    private static final double ACTIVATION_SHARE = 0.3;

    private static final double TALL_QUANTILE = 0.98;
    private static final double REFRACTORY_S = 0.07;

    /** Activations at this rate leave the tissue no rest. */
    private static final double RESTLESS_HZ = 3.5;

    private final Sensor sensor;
    private final double rateHz;
    private final int length;
    private final int padded;
    private final Butterworth highPass = new Butterworth();
    private final Butterworth lowPass = new Butterworth();
    private final FloatFFT_1D fft;
    private final float[] work;
    private final float[] power;
    private final float[] sorted;

    WaveMeter(Sensor sensor, double rateHz, int length) {
        this.sensor = sensor;
        this.rateHz = rateHz;
        this.length = length;
        padded = 2 * Integer.highestOneBit((int) (length + LONGEST_LAG_S * rateHz));
        highPass.highPass(2, rateHz, LOWEST_HZ);
        lowPass.lowPass(2, rateHz, Math.min(HIGHEST_HZ, 0.4 * rateHz));
        fft = new FloatFFT_1D(padded);
        work = new float[padded];
        power = new float[padded / 2];
        sorted = new float[length];
    }

    /**
     * Measures a window, which it changes.
     *
     * @param fast whether the beats come fast. If not, the spectrum of plain beats is spared, and reads 0
     */
    Wave measure(float[] trace, boolean fast) {
        if (!mend(trace)) {
            return Wave.LOST;
        }
        return sensor.electrode() ? ofBumps(trace) : ofLevels(trace, fast);
    }

    /** Fills holes with the point before them, and returns whether enough is there. */
    private boolean mend(float[] trace) {
        int missing = 0;
        int constant = 0;
        int first = 0;
        while (first < length - 1 && !Float.isFinite(trace[first])) {
            first++;
        }
        float before = trace[first];
        for (int i = 0; i < length; i++) {
            missing += Float.isFinite(trace[i]) ? 0 : 1;
            trace[i] = Float.isFinite(trace[i]) ? trace[i] : before;
            constant += trace[i] == before ? 1 : 0;
            before = trace[i];
        }
        // Between the beats of a noiseless simulation a trace is constant too, so it must have moved very little.
        return missing <= MOST_MISSING_SHARE * length
                && constant <= Math.max(MOST_CONSTANT_SHARE * length, length - 12);
    }

    private Wave ofLevels(float[] trace, boolean fast) {
        highPass.reset();
        lowPass.reset();
        double squares = 0;
        double slopes = 0;
        double slopeSquares = 0;
        double steepest = 0;
        double stepSquares = 0;
        double before = 0;
        double drift = (trace[length - 1] - (double) trace[0]) / length;
        for (int i = 0; i < length; i++) {
            // The mean of two points has its null near the mains.
            work[i] =
                    (float) highPass.filter((trace[i] + (double) trace[Math.max(0, i - 1)]) / 2 - trace[0] - drift * i);
            double step = trace[i] - (double) trace[Math.max(0, i - 1)];
            stepSquares += step * step;
            double level = lowPass.filter(work[i]);
            double slope = Math.abs(level - before) * rateHz;
            before = level;
            squares += level * level;
            slopes += slope;
            slopeSquares += slope * slope;
            steepest = slope > steepest ? slope : steepest;
        }
        double size = Math.sqrt(squares / length);
        double roughness = Math.sqrt(stepSquares / length);
        double duty = slopes * slopes / (length * slopeSquares);
        double sharpnessHz = Math.sqrt(slopeSquares / squares) / (2 * Math.PI);
        if (duty < RESTLESS_DUTY && !fast) {
            return new Wave(Look.BEATS, size, steepest, roughness, duty, sharpnessHz, 0, 0, 0);
        }
        transform();
        double total = powerBetween(0, rateHz);
        double peakHz = peakHz();
        double concentration = powerBetween(PEAK_FROM * peakHz, PEAK_TO * peakHz) / total;
        boolean broad = powerBetween(NOISE_FROM_HZ, rateHz) > NOISE_SHARE * total;
        int lag = cycleLag();
        double likeness = likeness(lag);
        boolean tone = peakHz > TONE_HZ && concentration > TONE_PURITY && likeness > TONE_PURITY;
        Look restless = broad || tone ? Look.NOISE : Look.WAVES;
        return new Wave(
                duty < RESTLESS_DUTY ? Look.BEATS : restless,
                size,
                steepest,
                roughness,
                duty,
                sharpnessHz,
                likeness >= REPEATING ? rateHz / lag : peakHz,
                concentration,
                likeness);
    }

    /** Activations are counted, since their spectrum is as broad as that of noise. */
    private Wave ofBumps(float[] trace) {
        double mean = 0;
        for (int i = 0; i < length; i++) {
            work[i] = (trace[Math.max(0, i - 1)] + 2 * trace[i] + trace[Math.min(length - 1, i + 1)]) / 4;
            mean += work[i] / length;
        }
        System.arraycopy(work, 0, sorted, 0, length);
        Arrays.sort(sorted);
        double floor = sorted[length / 2];
        double tallest = sorted[length - 1];
        double tall = sorted[(int) (TALL_QUANTILE * length)];
        if (tallest < LEAST_CONTRAST * floor) {
            return new Wave(Look.NOISE, mean, tallest, mean, 0, 0, 0, 0, 0);
        }
        double hz = activations(floor + ACTIVATION_SHARE * (tall - floor)) * rateHz / length;
        if (hz < RESTLESS_HZ || tall < LEAST_CONTRAST * floor) {
            return new Wave(Look.BEATS, mean, tallest, mean, 0, 0, 0, 0, 0);
        }
        for (int i = 0; i < length; i++) {
            work[i] -= (float) mean;
        }
        transform();
        int lag = cycleLag();
        double likeness = likeness(lag);
        return new Wave(Look.WAVES, mean, tallest, mean, 0, 0, likeness >= REPEATING ? rateHz / lag : hz, 0, likeness);
    }

    private int activations(double threshold) {
        int count = 0;
        int freeFrom = 0;
        for (int i = 1; i < length; i++) {
            if (i >= freeFrom && work[i] > threshold && work[i - 1] <= threshold) {
                count++;
                freeFrom = i + (int) Math.round(REFRACTORY_S * rateHz);
            }
        }
        return count;
    }

    /** Leaves the tapered spectrum of {@code work} in {@code power}. */
    private void transform() {
        Arrays.fill(work, length, padded, 0);
        fft.realForward(work);
        for (int bin = 0; bin < power.length; bin++) {
            double taper = Math.min(1, bin * rateHz / padded / TAPER_HZ);
            power[bin] =
                    (float) (taper * taper) * (work[2 * bin] * work[2 * bin] + work[2 * bin + 1] * work[2 * bin + 1]);
        }
    }

    private double powerBetween(double fromHz, double toHz) {
        double sum = 0;
        for (int bin = bin(fromHz); bin <= bin(toHz); bin++) {
            sum += power[bin];
        }
        return sum;
    }

    private double peakHz() {
        int peak = bin(SLOWEST_WAVE_HZ);
        for (int bin = peak; bin <= bin(FASTEST_WAVE_HZ); bin++) {
            peak = power[bin] > power[peak] ? bin : peak;
        }
        return peak * rateHz / padded;
    }

    private int bin(double hz) {
        return (int) Math.min(power.length - 1, Math.round(hz * padded / rateHz));
    }

    /** Leaves the autocorrelation in {@code work}, and returns the lag of the cycle; 0 if there is none. */
    private int cycleLag() {
        for (int bin = 0; bin < power.length; bin++) {
            work[2 * bin] = power[bin];
            work[2 * bin + 1] = 0;
        }
        fft.realInverse(work, false);
        int longest = (int) (LONGEST_LAG_S * rateHz);
        int first = 1;
        while (first < longest && work[first] > 0) {
            first++;
        }
        double best = 0;
        for (int lag = first; lag <= longest; lag++) {
            best = Math.max(best, likeness(lag));
        }
        for (int lag = first; lag <= longest; lag++) {
            if (work[lag] >= work[lag + 1] && likeness(lag) >= FIRST_LAG_SHARE * best) {
                return lag;
            }
        }
        return 0;
    }

    private double likeness(int lag) {
        return lag == 0 ? 0 : work[lag] / work[0] * length / (length - lag);
    }
}
