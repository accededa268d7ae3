package org.egmon.analysis.timing;

import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;
import org.jspecify.annotations.Nullable;

/** Finds the steepest rise of each unipolar T wave, or says why it cannot be told. */
final class RecoveryFinder implements Stateful {
    /** The widest smoothing that leaves the steepest point of a real T wave in place. */
    private static final double SIGMA_MS = 3.6;

    private static final double BIN_MS = 3;
    private static final double BROAD_SIGMAS = 4.5;

    /** A rise outside the core of the T wave counts only if it is this many times steeper than any inside. */
    private static final double OUTSIDE_RATIO = 2.5;

    /** A rise must stand this many standard deviations above noise. */
    private static final double SLOPE_SIGMAS = 3;

    /** Below this many, the highest peak may be one of noise. */
    private static final double FAINT_SIGMAS = 6;

    /**
     * In a T wave that is cut short, the true rise may be yet to come. One counts only if it has this share of the
     * channel's usual steepness, and has slackened to that share of its own before the cut.
     */
    private static final double USUAL_SHARE = 0.5;

    private static final double SLACKENED_SHARE = 0.8;
    private static final int MEMORY_BEATS = 32;

    /** Smoothing spreads a step over 2.5 widths of the filter; this is half of that. */
    private static final double STEP_SIGMAS = 1.25;

    /** For so many beats after a stimulus has polarized the electrodes, the next are taken to do so too. */
    private static final int POLARIZING_BEATS = 8;

    /** A mark less certain than this is withheld. */
    private static final double LARGEST_ERROR_MS = 10;

    private final int[] channels;
    private final Pace pace;
    private final int step;
    private final Gaussian filter;
    private final Gaussian again;
    private final Gaussian broad;
    private final NoiseMeter noiseMeter;
    private final SteepestPoints rises;
    private final RecoveryHistory history;
    private double usualTCentreMs = Double.NaN;
    private int polarizingBeats;

    /** @param widening how many times more than usual the T wave is smoothed */
    RecoveryFinder(int[] channels, double rateHz, Pace pace, double widening) {
        this.channels = channels;
        this.pace = pace;
        step = Grid.stepFor(widening * pace.ms(BIN_MS), rateHz);
        filter = new Gaussian(Math.max(Gaussian.NARROWEST, widening * pace.ms(SIGMA_MS) * rateHz / 1000 / step));
        broad = new Gaussian(BROAD_SIGMAS * filter.sigma());
        again = new Gaussian(2 * filter.sigma());
        noiseMeter = new NoiseMeter(filter);
        rises = new SteepestPoints(channels.length, filter);
        history = new RecoveryHistory(channels.length, pace);
    }

    /** @param finder null to find the phases from the QRS complex */
    UnipolarBeat smooth(BeatWindow window, UnipolarBeat.@Nullable PhaseFinder finder) {
        double fromMs = 2 * window.searchFromMs() - UnipolarBeat.QRS_MARGIN_MS;
        Grid grid = new Grid(window, step, fromMs, Math.min(Timer.LONGEST_BEAT_MS, window.lastMs()), rises.reach());
        UnipolarBeat beat = new UnipolarBeat(window, channels, grid, pace, filter, broad, polarizingBeats > 0, finder);
        polarizingBeats = beat.gaps.anyShowsSteps() ? POLARIZING_BEATS : Math.max(0, polarizingBeats - 1);
        return beat;
    }

    /** See {@link NoiseMeter}. */
    double binNoise(UnipolarBeat beat, int i, float[] scratch) {
        BeatPhases phases = beat.phases;
        return phases.hasT()
                ? noiseMeter.binNoise(beat.slopes[i], phases.wideFrom(), phases.wideTo(), scratch)
                : noiseMeter.binNoise(beat.slopes[i], beat.grid.from(), beat.ownEnd, scratch);
    }

    /** Why no channel of this beat shows its recovery, or {@link Reason#GOOD}. */
    Reason begin(UnipolarBeat beat) {
        BeatPhases phases = beat.phases;
        boolean early = isEarly(beat);
        if (Double.isNaN(beat.window.nextCycleMs()) && (early || phases.tCentre() >= phases.limit() - 1)) {
            return Reason.CUT_OFF;
        }
        if (!phases.hasT()) {
            return early || phases.truncated() ? Reason.CUT_OFF : Reason.NO_T_WAVE;
        }
        if (beat.window.typical()) {
            // A recovery that was cut short says only how long the usual one is at most.
            double centreMs = beat.grid.ms(phases.tCentre()) - beat.onsetMs();
            usualTCentreMs = early ? usualTCentreMs + (centreMs - usualTCentreMs) / MEMORY_BEATS : centreMs;
        }
        return Reason.GOOD;
    }

    /** Whether the beat ends before its T wave would usually be at its height. */
    private boolean isEarly(UnipolarBeat beat) {
        return beat.grid.ms(beat.phases.limit()) - beat.onsetMs() < usualTCentreMs;
    }

    Reason measure(UnipolarBeat beat, int i, double noise, Marks marks) {
        BeatPhases phases = beat.phases;
        float[] slope = beat.slopes[i];
        marks.amplitudeMv[channels[i]] = height(slope, phases);
        Traces.hold(slope, phases.qrsEnd(), phases.limit(), rises.reach());
        int from = phases.coreFrom();
        int to = phases.coreTo();
        double slopeNoise = noise * filter.slopeNoiseGain();
        int peak = Traces.highestPeak(slope, from, Math.min(to, phases.limit() - 1));
        if (peak >= 0 && slope[peak] < FAINT_SIGMAS * slopeNoise) {
            peak = broadPeak(slope, peak, from, Math.min(to, phases.limit() - 1));
        }
        int outer = Traces.highestPeak(slope, phases.wideFrom() + 1, phases.wideTo() - 1);
        if (outer >= 0 && (peak < 0 || slope[outer] > OUTSIDE_RATIO * Math.abs(slope[peak]) + 4 * slopeNoise)) {
            peak = outer;
            from = phases.wideFrom();
            to = phases.wideTo();
        }
        boolean cut = phases.truncated() || isEarly(beat);
        if ((to == phases.limit() && slope[to - 1] > (peak < 0 ? 0 : slope[peak]))
                || (cut && (peak < 0 || !isComplete(slope, peak, phases.limit(), history.usualRise(i), slopeNoise)))) {
            return Reason.CUT_OFF;
        }
        if (peak < 0) {
            return beat.gaps.spoils(i, from, 0, from, to, 0) ? Reason.STIMULUS : Reason.NO_T_WAVE;
        }
        double expected = phases.tCentre() + history.afterCentreMs(i) / beat.grid.binMs();
        return place(beat, i, new SteepestPoints.Wave(slope, from, to, peak, expected, noise), marks);
    }

    /** The peak beside that of a smoother slope, which noise is less likely to have made. */
    private int broadPeak(float[] slope, int otherwise, int from, int to) {
        float[] smoother = new float[slope.length];
        again.smooth(slope, smoother, from - 1, to + 1);
        int peak = Traces.highestPeak(smoother, from, to);
        return peak < 0 ? otherwise : Traces.climb(slope, peak, from, to);
    }

    private static boolean isComplete(float[] slope, int peak, int limit, float usual, double slopeNoise) {
        float least = slope[peak];
        for (int k = peak; k < limit; k++) {
            least = Math.min(least, slope[k]);
        }
        double expected = Float.isNaN(usual) ? Traces.largestMagnitude(slope, peak, limit) / 2 : usual;
        return slope[peak] > USUAL_SHARE * expected
                && least < SLACKENED_SHARE * slope[peak] - SLOPE_SIGMAS * slopeNoise;
    }

    private Reason place(UnipolarBeat beat, int i, SteepestPoints.Wave wave, Marks marks) {
        int channel = channels[i];
        SteepestPoints.Point point = rises.find(i, wave, beat.window.typical());
        double ms = beat.grid.ms(point.position());
        if (history.isLostInBurst(i, ms - beat.onsetMs(), wave.binNoise())) {
            return Reason.NOISY;
        }
        float rise = wave.slope()[wave.steepest()];
        boolean spoilt = isStep(beat.differences[i], wave)
                || beat.gaps.spoils(i, wave.steepest(), rise, wave.from(), wave.to(), filter.sigma())
                || beat.gaps.spoils(i, point.position(), rise, wave.from(), wave.to(), filter.sigma());
        if (beat.window.typical()) {
            history.learn(i, ms - beat.onsetMs(), ms - beat.grid.ms(beat.phases.tCentre()), rise, spoilt);
        }
        if (spoilt || (history.isOftenSpoilt(i) && beat.gaps.anyPolarizes())) {
            return Reason.STIMULUS;
        }
        if (!(point.slopeOverNoise() >= SLOPE_SIGMAS) || ms <= marks.activationMs[channel]) {
            return Reason.NO_T_WAVE;
        }
        double errorMs = point.error() * beat.grid.binMs();
        if (!(errorMs <= pace.ms(LARGEST_ERROR_MS)) || history.isErratic(i, rise / beat.backgrounds[i])) {
            return Reason.NOISY;
        }
        marks.recoveryMs[channel] = (float) ms;
        marks.noiseMs[channel] = (float) Traces.norm(errorMs, marks.noiseMs[channel]);
        return Reason.GOOD;
    }

    /** Whether half of the rise, or more, is made in one bin, as by an artefact that was not blanked. */
    private boolean isStep(float[] differences, SteepestPoints.Wave wave) {
        float largest = differences[Traces.highest(differences, wave.steepest() - 1, wave.steepest() + 2)];
        return largest
                > STEP_SIGMAS * filter.sigma() * Math.abs(wave.slope()[wave.steepest()])
                        + 2 * SLOPE_SIGMAS * wave.binNoise();
    }

    /** From the T wave's lowest to its highest level, the level before the QRS included. */
    private float height(float[] slope, BeatPhases phases) {
        int from = phases.coreFrom();
        int to = phases.coreTo();
        float level = 0;
        for (int k = phases.qrsOnset() - filter.radius(); k < from; k++) {
            level += slope[k];
        }
        float low = 0;
        float high = 0;
        for (int k = from; k < to; k++) {
            level += slope[k];
            low = level < low ? level : low;
            high = level > high ? level : high;
        }
        return high - low;
    }

    @Override
    public void exchange(State state) {
        state.child("rises", rises);
        state.child("history", history);
        polarizingBeats = state.integer("polarizingBeats", polarizingBeats);
        usualTCentreMs = state.real("usualTCentreMs", usualTCentreMs);
    }
}
