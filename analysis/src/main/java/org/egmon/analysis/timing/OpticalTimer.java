package org.egmon.analysis.timing;

import org.egmon.analysis.state.State;

/**
 * Optical action potentials and calcium transients: activation at the steepest point of the upstroke, and recovery
 * where the signal has come 80 % of the way back from its peak to the level before the upstroke.
 */
final class OpticalTimer implements Timer {
    private static final double RECOVERED_SHARE = 0.8;

    /** A pixel averages over depth, so its upstroke takes several ms in a heart of any size. */
    private static final double UPSTROKE_SIGMA_MS = 2;

    private static final double BIN_MS = 1;
    private static final double LEVEL_SIGMA_MS = 6;
    private static final double NARROWEST_LEVEL_SIGMA_MS = 3;

    /** The level before the upstroke is the mean over this time. */
    private static final double BASELINE_MS = 24;

    /** The mask: tissue has transients this many times its smoothed noise, on average. Noise alone reaches about 4. */
    private static final double TISSUE_SIGMAS = 6;

    private static final int TISSUE_BEATS = 8;

    /** A recovery less certain than this share of the duration is withheld. */
    private static final double LARGEST_ERROR_SHARE = 0.2;

    /** Most of the field activates while its mean slope is above this share of its peak, give or take the smoothing. */
    private static final double CORE_SHARE = 0.15;

    /** An upstroke outside that time counts only if it is this many times its noise steeper than any inside. */
    private static final double OUTSIDE_SIGMAS = 3;

    /** Noise alone gives the steepest slope of a search this many standard deviations. */
    private static final double UPSTROKE_SIGMAS = 2.5;

    /** The upstroke starts where its slope passes this share of the steepest. */
    private static final double FOOT_SHARE = 0.1;

    /** The peak comes within this share of the cycle. */
    private static final double LATEST_PEAK_SHARE = 0.6;

    /** A rise time needs a transient this many times the noise: its levels lie a tenth of that from the ends. */
    private static final double RISE_SIGMAS = 8;

    private final int[] channels;
    private final Pace pace;
    private final int step;
    private final Gaussian upstrokeFilter;
    private final Gaussian levelFilter;
    private final NoiseMeter noiseMeter;
    private final SteepestPoints upstrokes;
    private final float[] usualSigmas;
    private final int[] beatsSeen;
    private final OpticalPolarity polarity;

    OpticalTimer(int[] channels, double rateHz, Pace pace) {
        this.channels = channels;
        this.pace = pace;
        step = Grid.stepFor(BIN_MS, rateHz);
        double binsPerMs = rateHz / 1000 / step;
        upstrokeFilter = new Gaussian(Math.max(1, UPSTROKE_SIGMA_MS * binsPerMs));
        levelFilter =
                new Gaussian(Math.max(1, Math.max(NARROWEST_LEVEL_SIGMA_MS, pace.ms(LEVEL_SIGMA_MS)) * binsPerMs));
        noiseMeter = new NoiseMeter(upstrokeFilter);
        upstrokes = new SteepestPoints(channels.length, upstrokeFilter);
        usualSigmas = new float[channels.length];
        beatsSeen = new int[channels.length];
        polarity = new OpticalPolarity(channels.length);
    }

    @Override
    public void measure(BeatWindow beat, Marks marks) {
        double fromMs = Math.max(beat.firstMs(), beat.searchFromMs() - 2 * BASELINE_MS);
        double toMs = Math.min(LONGEST_BEAT_MS, Double.isNaN(beat.nextCycleMs()) ? beat.lastMs() : 1.3 * beat.roomMs());
        Grid grid = new Grid(beat, step, fromMs, toMs, upstrokes.reach() + levelFilter.radius());
        float[][] differences = new float[channels.length][];
        float[][] slopes = new float[channels.length][];
        for (int i = 0; i < channels.length; i++) {
            differences[i] = grid.newTrace();
            slopes[i] = grid.newTrace();
            grid.differences(beat.clean().samplesMv()[channels[i]], differences[i]);
            levelFilter.smooth(differences[i], slopes[i], grid.from() - 1, grid.to());
        }
        polarity.learn(slopes, grid.from() + levelFilter.radius(), grid.to() - levelFilter.radius());
        float[] meanSlope = grid.newTrace();
        for (int i = 0; i < channels.length; i++) {
            Traces.scale(differences[i], polarity.sign(i));
            Traces.scale(slopes[i], polarity.sign(i));
            for (int k = grid.from(); k < grid.to(); k++) {
                meanSlope[k] += slopes[i][k];
            }
        }
        Pixel pixel = new Pixel(beat, grid, marks, meanSlope);
        for (int i = 0; i < channels.length; i++) {
            if (polarity.turned(i)) {
                upstrokes.forget(i);
                marks.changed.set(channels[i], usualSigmas[i] >= TISSUE_SIGMAS);
                beatsSeen[i] = 0;
            }
            Reason reason =
                    RawScreen.check(beat, channels[i], beat.searchFromMs(), beat.searchFromMs() + beat.roomMs());
            marks.reasons[channels[i]] = reason == Reason.GOOD ? pixel.measure(i, differences[i], slopes[i]) : reason;
        }
    }

    @Override
    public void exchange(State state) {
        state.child("upstrokes", upstrokes);
        state.floats("usualSigmas", usualSigmas);
        state.ints("beatsSeen", beatsSeen);
        polarity.exchange(state);
    }

    /** Measures one pixel after another within one beat. */
    private final class Pixel {
        private final BeatWindow beat;
        private final Grid grid;
        private final Marks marks;
        private final float[] sharpSlope;
        private final float[] level;
        private final float[] scratch;
        private final int from;
        private final int to;
        private final int coreFrom;
        private final int coreTo;

        Pixel(BeatWindow beat, Grid grid, Marks marks, float[] meanSlope) {
            this.beat = beat;
            this.grid = grid;
            this.marks = marks;
            sharpSlope = grid.newTrace();
            level = grid.newTrace();
            scratch = grid.newTrace();
            from = Math.max(grid.from() + 1, grid.index(beat.searchFromMs()));
            to = Math.min(grid.to() - 1, grid.index(beat.searchToMs()));
            int busiest = Traces.highest(meanSlope, from, to);
            double least = CORE_SHARE * meanSlope[busiest];
            int margin = (int) Math.ceil(levelFilter.sigma());
            coreFrom = Math.max(from, (int) Traces.edge(meanSlope, busiest, -1, least, 0, from, to) - margin);
            coreTo = Math.min(to, (int) Traces.edge(meanSlope, busiest, 1, least, 0, from, to) + margin + 1);
        }

        Reason measure(int i, float[] differences, float[] slope) {
            upstrokeFilter.smooth(differences, sharpSlope, grid.from(), grid.to());
            double noise = noiseMeter.binNoise(sharpSlope, grid.from() + 2, grid.to() - 2, scratch);
            double slopeNoise = noise * levelFilter.slopeNoiseGain();
            int upstroke = upstroke(slope, slopeNoise);
            if (upstroke < 0) {
                return Reason.NO_HEART_SIGNAL;
            }
            integrate(levelFilter, differences, slope, level);
            int foot = (int) Traces.edge(slope, upstroke, -1, FOOT_SHARE * slope[upstroke], 0, grid.from(), grid.to());
            Transient wave = transientAt(upstroke, foot, noise * levelFilter.levelNoiseGain());
            double sigmas = wave.height() / wave.noise();
            if (!isTissue(i, sigmas)) {
                return Reason.NO_HEART_SIGNAL;
            }
            if (wave.peak() >= grid.to() - levelFilter.radius() || foot <= grid.from()) {
                return Reason.CUT_OFF;
            }
            int channel = channels[i];
            marks.amplitudeMv[channel] = (float) wave.height();
            if (!(sigmas >= TISSUE_SIGMAS / 2 && slope[upstroke] >= UPSTROKE_SIGMAS * slopeNoise)) {
                return Reason.NOISY;
            }
            int near = (int) Math.ceil(levelFilter.sigma());
            int steepest =
                    Traces.highest(sharpSlope, Math.max(from, upstroke - near), Math.min(to, upstroke + near + 1));
            SteepestPoints.Point point = upstrokes.find(
                    i, new SteepestPoints.Wave(sharpSlope, from, to, steepest, Double.NaN, noise), beat.typical());
            marks.activationMs[channel] = (float) grid.ms(point.position());
            if (wave.height() >= RISE_SIGMAS * noise * upstrokeFilter.levelNoiseGain()) {
                integrate(upstrokeFilter, differences, sharpSlope, scratch);
                marks.transients().riseMs[channel] =
                        (float) (wave.rise(scratch, upstrokeFilter.sigma(), grid.from(), upstroke) * grid.binMs());
            }
            return wave.isBump() ? Reason.AMBIGUOUS : recovery(channel, point, wave);
        }

        /** The steepest rise while the field activates, unless one at another time is clearly steeper. */
        private int upstroke(float[] slope, double slopeNoise) {
            int inside = Traces.highestPeak(slope, coreFrom, coreTo);
            int anywhere = Traces.highestPeak(slope, from, to);
            boolean outside = inside < 0
                    ? anywhere >= 0 && slope[anywhere] > (UPSTROKE_SIGMAS + OUTSIDE_SIGMAS / 2) * slopeNoise
                    : slope[anywhere] > Math.max(0, slope[inside]) + OUTSIDE_SIGMAS * slopeNoise;
            return outside ? anywhere : inside;
        }

        private Transient transientAt(int upstroke, int foot, double levelNoise) {
            int before = Math.max(grid.from(), foot - (int) (pace.ms(BASELINE_MS) / grid.binMs()));
            int end = Double.isNaN(beat.nextCycleMs()) ? grid.to() : grid.index(grid.ms(foot) + beat.nextCycleMs());
            int latest = grid.index(grid.ms(upstroke) + LATEST_PEAK_SHARE * beat.roomMs());
            int peak = Traces.highest(level, upstroke, Math.min(end, latest));
            return new Transient(level, Traces.mean(level, before, foot + 1), peak, end, levelNoise);
        }

        /** The smoothed signal, at the times of its slope. */
        private void integrate(Gaussian filter, float[] differences, float[] slope, float[] out) {
            float sum = 0;
            for (int k = grid.from() - filter.radius(); k < grid.from(); k++) {
                sum += filter.at(differences, k);
            }
            for (int k = grid.from(); k < grid.to(); k++) {
                out[k] = sum + slope[k] / 2;
                sum += slope[k];
            }
        }

        private boolean isTissue(int i, double sigmas) {
            // The cap lets the average fall within a few beats when the light fails.
            float capped = (float) (sigmas > 0 ? Math.min(sigmas, 3 * TISSUE_SIGMAS) : 0);
            beatsSeen[i] = Math.min(TISSUE_BEATS, beatsSeen[i] + 1);
            usualSigmas[i] += (capped - usualSigmas[i]) / beatsSeen[i];
            return usualSigmas[i] >= TISSUE_SIGMAS;
        }

        private Reason recovery(int channel, SteepestPoints.Point upstroke, Transient wave) {
            TransientMarks course = marks.transients();
            course.duration30Ms[channel] = durationMs(upstroke, wave.recovery(0.3));
            course.duration50Ms[channel] = durationMs(upstroke, wave.recovery(0.5));
            Transient.Crossing recovery = wave.recovery(RECOVERED_SHARE);
            if (Double.isNaN(recovery.position())) {
                return Reason.CUT_OFF;
            }
            if (Float.isNaN(durationMs(upstroke, recovery))) {
                return Reason.NOISY;
            }
            course.duration90Ms[channel] = durationMs(upstroke, wave.recovery(0.9));
            marks.recoveryMs[channel] = (float) grid.ms(recovery.position());
            marks.noiseMs[channel] = (float) (Traces.norm(recovery.error(), upstroke.error()) * grid.binMs());
            return Reason.GOOD;
        }

        /** NaN where it is too uncertain. */
        private float durationMs(SteepestPoints.Point upstroke, Transient.Crossing recovery) {
            double duration = recovery.position() - upstroke.position();
            boolean certain = Traces.norm(recovery.error(), upstroke.error()) <= LARGEST_ERROR_SHARE * duration;
            return certain && duration > 0 ? (float) (duration * grid.binMs()) : Float.NaN;
        }
    }
}
