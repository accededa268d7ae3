package org.egmon.analysis.organization;

import java.util.Arrays;
import org.egmon.analysis.organization.Site.Sensor;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * Finds the dominant frequency of an activity signal. The tallest line in the spectrum of a train of sharp deflections
 * is often a harmonic, so the autocorrelation chooses the cycle, and the spectrum must confirm it.
 */
final class RhythmFinder {
    /** Activity samples in a window: 7.5 s, which hold three cycles at 25 beats a minute. */
    static final int WINDOW = 375;

    /** The padding keeps lags up to a third of the window from wrapping around. */
    private static final int PADDED = 512;

    private static final int BINS = PADDED / 2;
    private static final int FEWEST_CYCLES = 3;

    /** With fewer samples not even a perfect rhythm passes the test against noise. */
    private static final int FEWEST_SAMPLES = 30;

    private static final double MOST_MISSING_SHARE = 0.1;

    /** 900 a minute: above the sinus rate of a mouse and fibrillation in large hearts. */
    private static final double HIGHEST_HZ = 15;

    /** Slower changes of the activity are breathing and drift. */
    private static final double BAND_START_HZ = 0.3;

    private static final double TAPER_START_HZ = 12;
    private static final double BAND_END_HZ = 22;

    /** Optical slopes are summed back to levels above this, which leaves out bleaching and motion. */
    private static final double OPTICAL_CORNER_HZ = 3;

    /**
     * Rectified hum ripples by up to 10 % of its mean, at a rate that a heart could have: 10 Hz for 60 Hz mains. The
     * part of the activity that repeats must be larger.
     */
    private static final double LEAST_MODULATION = 0.12;

    /** A correlation must pass this over the root of the sample count. Noise does so in about 1 % of windows. */
    private static final double NOISE_CORRELATION = 4.5;

    /**
     * The first peak this close to the tallest is the cycle. A deflection in mid-cycle thus counts as a beat from about
     * half the size of the others: alternans does, and a T wave or a stimulus mostly does not.
     */
    private static final double PEAK_SHARE = 0.75;

    /** An optical signal has no T wave to mistake for an activation, so a far weaker beat in between counts. */
    private static final double OPTICAL_PEAK_SHARE = 0.25;

    /** A true cycle's line has this share of the tallest line's power. A chance match of several cycles has less. */
    private static final double LEAST_LINE_SHARE = 0.15;

    /** No chance match is this good, so a weak line is forgiven: a T wave in mid-cycle can cancel it. */
    private static final double SURE_REGULARITY = 0.8;

    /** Half the width of the spectral peak, and of its surroundings, as shares of its frequency. */
    private static final double PEAK_WIDTH = 0.15;

    private static final double SURROUNDINGS_WIDTH = 0.4;

    /** A fixed delay that is no cycle, such as QRS to T wave, puts at most 56 % of that power into the peak. */
    private static final double LEAST_CONCENTRATION = 0.6;

    /** From this lag on, the autocorrelation places the rate more finely than the spectrum. */
    private static final int FINE_LAG = 20;

    private final double rateHz;
    private final FloatFFT_1D fft = new FloatFFT_1D(PADDED);
    private final float[] electricWeights = new float[BINS];
    private final float[] opticalWeights = new float[BINS];
    private final float[] work = new float[PADDED];
    private final float[] power = new float[BINS];

    RhythmFinder(double rateHz) {
        this.rateHz = rateHz;
        for (int bin = 0; bin < BINS; bin++) {
            double hz = bin * rateHz / PADDED;
            double taper = Math.min(1, Math.max(0, (hz - TAPER_START_HZ) / (BAND_END_HZ - TAPER_START_HZ)));
            double weight = hz < BAND_START_HZ ? 0 : (1 + StrictMath.cos(Math.PI * taper)) / 2;
            electricWeights[bin] = (float) weight;
            opticalWeights[bin] = (float) (weight / (hz * hz + OPTICAL_CORNER_HZ * OPTICAL_CORNER_HZ));
        }
    }

    /** The rhythm in the first {@code count} samples, at most {@link #WINDOW}. */
    Rhythm find(Sensor sensor, float[] activity, int count) {
        if (count < FEWEST_SAMPLES) {
            return Rhythm.blank(Status.TOO_SHORT, 0);
        }
        System.arraycopy(activity, 0, work, 0, count);
        if (sensor == Sensor.BIPOLAR) {
            // The root keeps a few tall deflections from outweighing many small ones.
            for (int i = 0; i < count; i++) {
                work[i] = (float) Math.sqrt(work[i]);
            }
        }
        float mean = centre(count);
        if (Float.isNaN(mean)) {
            return Rhythm.blank(Status.MISSING_SAMPLES, 0);
        }
        autocorrelate(sensor == Sensor.OPTICAL ? opticalWeights : electricWeights);
        double swing = Math.sqrt(work[0] / count);
        if (!(swing > 0)) {
            return Rhythm.blank(Status.FLAT, 0);
        }
        if (sensor == Sensor.OPTICAL) {
            return cycle(count, OPTICAL_PEAK_SHARE, swing);
        }
        // The root has halved a bipolar lead's modulation.
        double modulation = (sensor == Sensor.BIPOLAR ? 2 : 1) * swing / mean;
        if (modulation < LEAST_MODULATION) {
            return Rhythm.blank(Status.STEADY_TONE, 0);
        }
        Rhythm rhythm = cycle(count, PEAK_SHARE, swing);
        boolean ripple = modulation * Math.sqrt(rhythm.regularity()) < LEAST_MODULATION;
        return ripple ? Rhythm.blank(Status.NO_CLEAR_PEAK, swing) : rhythm;
    }

    /**
     * For the window just found to have no clear cycle: the highest part of its smoothed spectrum near a rate at which
     * the heart is known to fibrillate.
     */
    Rhythm near(double expectedHz, Rhythm unclear) {
        if (!(expectedHz <= HIGHEST_HZ)) {
            return unclear;
        }
        double centre = expectedHz * PADDED / rateHz;
        double bins = PEAK_WIDTH * centre / 2;
        int first = (int) Math.ceil(centre * (1 - SURROUNDINGS_WIDTH));
        int last = (int) Math.min(BINS - 2, centre * (1 + SURROUNDINGS_WIDTH));
        int peak = first;
        for (int bin = first; bin <= last; bin++) {
            peak = powerNear(bin, bins) > powerNear(peak, bins) ? bin : peak;
        }
        if (peak == first || peak >= last) {
            return unclear;
        }
        double regularity = Math.max(0, work[Math.round((float) PADDED / peak)] / work[0]);
        return new Rhythm(Status.MEASURED, peak * rateHz / PADDED, regularity, unclear.swing());
    }

    /** Removes the mean and returns it, or NaN if too much is missing. Missing samples count as the mean. */
    private float centre(int count) {
        float sum = 0;
        int present = 0;
        for (int i = 0; i < count; i++) {
            if (Float.isFinite(work[i])) {
                sum += work[i];
                present++;
            }
        }
        float mean = sum / present;
        for (int i = 0; i < count; i++) {
            work[i] = Float.isFinite(work[i]) ? work[i] - mean : 0;
        }
        Arrays.fill(work, count, PADDED, 0f);
        return count - present > MOST_MISSING_SHARE * count ? Float.NaN : mean;
    }

    /** Leaves the weighted spectrum in {@code power} and its autocorrelation in {@code work}. */
    private void autocorrelate(float[] weights) {
        fft.realForward(work);
        for (int bin = 0; bin < BINS; bin++) {
            power[bin] = weights[bin] * (work[2 * bin] * work[2 * bin] + work[2 * bin + 1] * work[2 * bin + 1]);
            work[2 * bin] = power[bin];
            work[2 * bin + 1] = 0;
        }
        fft.realInverse(work, true);
    }

    private Rhythm cycle(int count, double peakShare, double swing) {
        int lag = firstTallPeak(count, peakShare);
        if (lag == 0) {
            return Rhythm.blank(Status.NO_CLEAR_PEAK, swing);
        }
        double roughBin = PADDED / vertex(work, lag);
        double bin = lag >= FINE_LAG ? roughBin : peakNear(roughBin);
        double hz = bin * rateHz / PADDED;
        double regularity = height(work, lag) / work[0] * count / (count - lag);
        if (hz > HIGHEST_HZ || !concentrated(bin) || (regularity < SURE_REGULARITY && dwarfed(bin))) {
            return Rhythm.blank(Status.NO_CLEAR_PEAK, swing);
        }
        return new Rhythm(Status.MEASURED, hz, Math.min(1, regularity), swing);
    }

    /** The lag of the cycle, or 0. Peaks count from where the correlation first turns negative. */
    private int firstTallPeak(int count, double peakShare) {
        int longestLag = count / FEWEST_CYCLES;
        int start = 1;
        while (start <= longestLag && work[start] > 0) {
            start++;
        }
        double tallest = 0;
        for (int lag = start; lag <= longestLag; lag++) {
            if (isPeak(work, lag)) {
                tallest = Math.max(tallest, height(work, lag));
            }
        }
        if (tallest < work[0] * NOISE_CORRELATION / Math.sqrt(count)) {
            return 0;
        }
        for (int lag = start; lag <= longestLag; lag++) {
            if (isPeak(work, lag) && height(work, lag) >= peakShare * tallest) {
                return lag;
            }
        }
        return 0;
    }

    private boolean concentrated(double bin) {
        return powerNear(bin, PEAK_WIDTH * bin) >= LEAST_CONCENTRATION * powerNear(bin, SURROUNDINGS_WIDTH * bin);
    }

    private boolean dwarfed(double bin) {
        double width = PEAK_WIDTH * bin;
        return powerNear(bin, width) < LEAST_LINE_SHARE * powerNear(tallestBin(1, BINS - 1), width);
    }

    private double peakNear(double centre) {
        int last = Math.min(BINS - 2, (int) (centre * (1 + PEAK_WIDTH)));
        int tallest = tallestBin(Math.min(last, (int) Math.ceil(centre * (1 - PEAK_WIDTH))), last);
        return isPeak(power, tallest) ? vertex(power, tallest) : centre;
    }

    private int tallestBin(int first, int last) {
        int tallest = first;
        float most = 0;
        for (int bin = first; bin <= last; bin++) {
            if (power[bin] > most) {
                most = power[bin];
                tallest = bin;
            }
        }
        return tallest;
    }

    /** The power within so many bins to each side, with the outer bins counted in part. */
    private double powerNear(double centre, double bins) {
        double low = Math.max(0, centre - bins);
        double high = centre + bins;
        double sum = 0;
        int first = (int) Math.round(low);
        int last = (int) Math.min(BINS - 1, Math.round(high));
        for (int bin = first; bin <= last; bin++) {
            sum += power[bin];
        }
        sum -= power[first] * (low - first + 0.5) + power[last] * Math.max(0, last + 0.5 - high);
        return sum;
    }

    private static boolean isPeak(float[] values, int at) {
        return values[at] > values[at - 1] && values[at] >= values[at + 1];
    }

    /** Where the parabola through a peak and its two neighbours is highest. */
    private static double vertex(float[] values, int at) {
        double before = (double) values[at] - values[at - 1];
        double after = (double) values[at] - values[at + 1];
        return at + (before - after) / (2 * (before + after));
    }

    private static double height(float[] values, int at) {
        return values[at] + (values[at + 1] - values[at - 1]) * (vertex(values, at) - at) / 4;
    }
}
