package org.egmon.analysis.timing;

import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;

/**
 * Follows the steepest point of one wave on each of many channels.
 *
 * <p>Light smoothing finds that point without bias but jitters, and heavy smoothing does the opposite. So the mark is
 * placed on a running average of the wave, with as little smoothing as its noise allows, and each beat gives only its
 * shift against that template. A beat that the template does not fit is measured by itself.
 */
final class SteepestPoints implements Stateful {
    /** The width of the alignment window, in widths of the slope filter. */
    private static final double WINDOW_SIGMAS = 4.5;

    /** Averaging this many beats leaves about an eighth of the noise. */
    private static final int MEMORY_BEATS = 32;

    /** The mark follows the template's steepest point over this many beats, so that it adds no jitter of its own. */
    private static final int SETTLING_BEATS = 12;

    /** After this many typical beats in a row that do not fit, the wave has changed and the template starts anew. */
    private static final int MISFITS_TO_RESTART = 4;

    /** A beat fits unless it leaves this many times the usual misfit, and more than this share of the wave's power. */
    private static final double MISFIT_RATIO = 8;

    private static final double MISFIT_SHARE = 0.02;

    /** Another peak takes over only when it is this much steeper, so that two alike do not take turns. */
    private static final double RIVAL_RATIO = 1.5;

    /** Smoothing is doubled where noise would move a peak by more than this share of the filter's width. */
    private static final double TOLERATED_ERROR_SIGMAS = 0.15;

    private final Gaussian filter;
    private final Gaussian again;
    private final Aligner aligner;
    private final double bendNoiseGain;
    private final double smoothBendNoiseGain;
    private final int centre;
    private final float[][] templates;
    private final float[] marks;
    private final float[] usualMisfits;

    private final int[] beats;
    private final int[] misfits;
    private final float[] aligned;
    private final float[] smoothed;

    /**
     * A steepest point.
     *
     * @param position on the trace
     * @param error the standard deviation that noise gives the position
     * @param slopeOverNoise the slope there, over the noise of the average that it was read from
     *
     */
    record Point(double position, double error, double slopeOverNoise) {}

    /**
     * One channel's beat.
     *
     * @param slope made by the filter, positive in the direction sought, and defined for {@link #reach} beyond the range
     * @param steepest the index of the slope's highest peak in the range
     * @param expected where the wave lay in the last beat; NaN if unknown
     * @param binNoise see {@link NoiseMeter}
     */
    record Wave(float[] slope, int from, int to, int steepest, double expected, double binNoise) {}

    SteepestPoints(int channels, Gaussian filter) {
        this.filter = filter;
        again = new Gaussian(filter.sigma() * Math.sqrt(3));
        aligner = new Aligner(WINDOW_SIGMAS * filter.sigma(), filter);
        bendNoiseGain = filter.differenceNoiseGain(2);
        smoothBendNoiseGain = new Gaussian(2 * filter.sigma()).differenceNoiseGain(2);
        centre = aligner.half() + filter.radius() + 1;
        templates = new float[channels][2 * centre + 1];
        marks = new float[channels];
        usualMisfits = new float[channels];

        beats = new int[channels];
        misfits = new int[channels];
        aligned = new float[2 * centre + 1];
        smoothed = new float[2 * centre + 1];
    }

    /** How far beyond a wave's range its slope is read. */
    int reach() {
        return centre + aligner.half() + 4;
    }

    /** @param typical whether the template may learn from this beat */
    Point find(int channel, Wave wave, boolean typical) {
        if (typical && beats[channel] > 0) {
            Aligner.Kernel kernel = kernelOf(channel);
            double position = Double.isNaN(wave.expected) ? Double.NaN : align(channel, kernel, wave, wave.expected);
            if (Double.isNaN(position)) {
                position = align(channel, kernel, wave, wave.steepest);
            }
            if (!Double.isNaN(position)) {
                return accept(channel, kernel, wave, position);
            }
        }
        Point alone = peakNear(wave.slope, wave.steepest, wave.from, wave.to, wave.binNoise);
        if (typical && (beats[channel] <= 1 || ++misfits[channel] >= MISFITS_TO_RESTART)) {
            int nearest = Traces.nearest(alone.position);
            System.arraycopy(wave.slope, nearest - centre, templates[channel], 0, aligned.length);
            marks[channel] = (float) (alone.position - nearest);
            beats[channel] = 1;
            misfits[channel] = 0;
        }
        return alone;
    }

    /** Drops a channel's template, as when its wave is now another. */
    void forget(int channel) {
        beats[channel] = 0;
    }

    private Aligner.Kernel kernelOf(int channel) {
        filter.smooth(templates[channel], smoothed, centre - aligner.half() - 1, centre + aligner.half() + 2);
        return aligner.kernel(templates[channel], smoothed, centre);
    }

    /** Where the template's centre lies in the beat, or NaN if it does not fit near {@code guess}. */
    private double align(int channel, Aligner.Kernel kernel, Wave wave, double guess) {
        int start = Traces.clamp(Traces.nearest(guess), wave.from, wave.to - 1);
        double position = Aligner.rise(at -> kernel.response(wave.slope, at), start, aligner.half() / 2);
        double mark = position + marks[channel];
        if (!(mark >= wave.from && mark <= wave.to - 1 && kernel.responsePerElement() > 0)) {
            return Double.NaN;
        }
        double slopeNoise = wave.binNoise * filter.slopeNoiseGain();
        float own = wave.slope[Traces.climb(wave.slope, Traces.nearest(mark), wave.from, wave.to)];
        if (wave.slope[wave.steepest] > own + (RIVAL_RATIO - 1) * Math.abs(own) + 4 * slopeNoise) {
            return Double.NaN;
        }
        Traces.resample(wave.slope, position - centre, aligned);
        Aligner.Fit fit = kernel.fit(aligned, centre);
        double usual = Math.max(beats[channel] > 1 ? usualMisfits[channel] : 0, slopeNoise * slopeNoise);
        // A young template has not yet shown how much this channel's beats differ.
        double share = Math.max(MISFIT_SHARE, 0.5 / ((double) beats[channel] * beats[channel]));
        if (fit.gain() <= 0 || fit.misfit() > Math.max(MISFIT_RATIO * usual, share * kernel.power())) {
            return Double.NaN;
        }
        usualMisfits[channel] += (float) (fit.misfit() - usualMisfits[channel]) / beats[channel];
        return position;
    }

    /** Adds the beat that {@link #align} has just left in {@code aligned} to the template. */
    private Point accept(int channel, Aligner.Kernel kernel, Wave wave, double position) {
        misfits[channel] = 0;
        beats[channel] = Math.min(MEMORY_BEATS, beats[channel] + 1);
        float[] template = templates[channel];
        float weight = 1f / beats[channel];
        for (int i = 0; i < template.length; i++) {
            template[i] += weight * (aligned[i] - template[i]);
        }
        int free = centre - again.radius() - 1;
        double noise = wave.binNoise / Math.sqrt(beats[channel]);
        Point steepest = peakNear(template, centre, centre - free, centre + free + 1, noise);
        double move = (steepest.position - centre - marks[channel]) / Math.min(SETTLING_BEATS, beats[channel]);
        marks[channel] += (float) move;
        double mark = position + marks[channel];
        recentre(channel);
        double error = wave.binNoise * kernel.noiseGain() / kernel.responsePerElement();
        return new Point(mark, Math.sqrt(error * error + move * move), steepest.slopeOverNoise);
    }

    /** Keeps the window on the mark as the wave's shape drifts. */
    private void recentre(int channel) {
        float[] template = templates[channel];
        if (marks[channel] > 1) {
            System.arraycopy(template, 1, template, 0, template.length - 1);
            marks[channel]--;
        } else if (marks[channel] < -1) {
            System.arraycopy(template, 0, template, 1, template.length - 1);
            marks[channel]++;
        }
    }

    /** The peak uphill from {@code start}, on the slope as it is if that is precise enough, else on a smoother one. */
    private Point peakNear(float[] slope, int start, int from, int to, double binNoise) {
        double slopeNoise = binNoise * filter.slopeNoiseGain();
        int peak = Traces.climb(slope, start, from, to);
        double error = binNoise * bendNoiseGain / Math.max(Traces.bend(slope, peak), Float.MIN_NORMAL);
        if (error <= TOLERATED_ERROR_SIGMAS * filter.sigma()) {
            return new Point(Traces.vertex(slope, peak), error, slope[peak] / slopeNoise);
        }
        int first = Math.max(from, start - aligner.half());
        int last = Math.min(to, start + aligner.half() + 1);
        float[] smoother = new float[last - first + 2];
        for (int i = 0; i < smoother.length; i++) {
            smoother[i] = again.at(slope, first - 1 + i);
        }
        int top = Traces.climb(smoother, start - first + 1, 1, smoother.length - 1);
        return new Point(
                first - 1 + Traces.vertex(smoother, top),
                binNoise * smoothBendNoiseGain / Math.max(Traces.bend(smoother, top), Float.MIN_NORMAL),
                // Twice the width leaves a slope 2^-1.5 of its noise.
                Math.sqrt(8) * smoother[top] / slopeNoise);
    }

    @Override
    public void exchange(State state) {
        state.floats("templates", templates);
        state.floats("marks", marks);
        state.floats("usualMisfits", usualMisfits);

        state.ints("beats", beats);
        state.ints("misfits", misfits);
    }
}
