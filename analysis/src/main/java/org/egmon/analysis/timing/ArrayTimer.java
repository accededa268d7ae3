package org.egmon.analysis.timing;

import java.util.Arrays;
import org.egmon.analysis.state.State;

/**
 * The marks of unipolar channels whose activations are spikes, as on a microelectrode array. Neighbours activate a
 * fraction of a ms apart, so the spike is hardly smoothed. The T wave is small and broad, and is smoothed more.
 */
final class ArrayTimer implements Timer {
    /** Resolves a spike of 1 ms. */
    private static final double BIN_MS = 0.1;

    private static final double SPIKE_SIGMA_MS = 0.15;

    /** A spike that is less than this many times its noise is smoothed so many times more, if that helps. */
    private static final double CLEAR_SIGMAS = 25;

    private static final double FAINT_WIDENING = 3;

    /** Noise does not reach this within a beat's search. */
    private static final double SPIKE_SIGMAS = 6;

    /** The amplifier needs this long after a stimulus. */
    private static final double SETTLING_MS = 0.5;

    private static final double T_WAVE_WIDENING = 2;

    /** The smoothing by which a T wave is told from drift, in a large heart. */
    private static final double T_WAVE_SIGMA_MS = 14;

    /** A T wave's limb is this many times the noise at that smoothing. */
    private static final double T_WAVE_SIGMAS = 5;

    /** The spike and its rebound last this long, in a large heart. */
    private static final double REBOUND_MS = 30;

    private final int[] channels;
    private final Pace pace;
    private final int step;
    private final Gaussian[] filters;
    private final double[] bendNoiseGains;
    private final RecoveryFinder recoveries;
    private final boolean[] showsTWave;

    ArrayTimer(int[] channels, double rateHz, Pace pace) {
        this.channels = channels;
        this.pace = pace;
        step = Grid.stepFor(BIN_MS, rateHz);
        double sigma = SPIKE_SIGMA_MS * rateHz / 1000 / step;
        filters = new Gaussian[] {
            new Gaussian(Math.max(Gaussian.NARROWEST / 2, sigma)),
            new Gaussian(Math.max(Gaussian.NARROWEST, FAINT_WIDENING * sigma))
        };
        bendNoiseGains = Arrays.stream(filters)
                .mapToDouble(filter -> filter.differenceNoiseGain(2) / filter.slopeNoiseGain())
                .toArray();
        recoveries = new RecoveryFinder(channels, rateHz, pace, T_WAVE_WIDENING);
        showsTWave = new boolean[channels.length];
    }

    @Override
    public void measure(BeatWindow window, Marks marks) {
        Grid fine = new Grid(window, step, window.searchFromMs(), window.searchToMs(), filters[1].radius() + 1);
        float[] differences = fine.newTrace();
        float[] fall = fine.newTrace();
        for (int channel : channels) {
            Reason reason = RawScreen.check(window, channel, window.searchFromMs(), window.searchToMs());
            if (reason == Reason.GOOD) {
                fine.differences(window.clean().samplesMv()[channel], differences);
                Traces.scale(differences, -1);
                reason = activation(window, fine, differences, fall, channel, marks);
            }
            marks.reasons[channel] = reason;
        }
        float[] timesMs = new float[channels.length];
        int count = 0;
        for (int channel : channels) {
            if (marks.reasons[channel] == Reason.GOOD) {
                timesMs[count++] = marks.activationMs[channel];
            }
        }
        if (count > 0) {
            recoveries(window, Traces.quantile(timesMs, 0, count, 0.1), Traces.quantile(timesMs, 0, count, 0.9), marks);
        }
    }

    private Reason activation(
            BeatWindow window, Grid fine, float[] differences, float[] fall, int channel, Marks marks) {
        double best = SPIKE_SIGMAS;
        for (int f = 0; f < filters.length && best < CLEAR_SIGMAS; f++) {
            filters[f].smooth(differences, fall, fine.from(), fine.to());
            double noise = Traces.background(fall, fine.from(), fine.to(), 2) / NoiseMeter.BACKGROUND_SIGMAS;
            int peak = steepest(window, fine, fall, filters[f]);
            if (peak >= 0 && fall[peak] > best * noise) {
                best = fall[peak] / noise;
                marks.activationMs[channel] = (float) fine.ms(Traces.vertex(fall, peak));
                marks.noiseMs[channel] = (float) (noise * bendNoiseGains[f] / Traces.bend(fall, peak) * fine.binMs());
            }
        }
        return Float.isNaN(marks.activationMs[channel]) ? Reason.NO_HEART_SIGNAL : Reason.GOOD;
    }

    /** The highest peak that no stimulus touches, or -1. */
    private static int steepest(BeatWindow window, Grid fine, float[] fall, Gaussian filter) {
        double guardMs = filter.sigma() * fine.binMs() + SETTLING_MS;
        int best = -1;
        for (int i = fine.from() + 1; i < fine.to() - 1; i++) {
            if ((best < 0 || fall[i] > fall[best])
                    && Traces.isPeak(fall, i)
                    && !window.blankedBetween(fine.ms(i) - guardMs, fine.ms(i) + guardMs)) {
                best = i;
            }
        }
        return best;
    }

    private void recoveries(BeatWindow window, double firstMs, double lastMs, Marks marks) {
        UnipolarBeat beat = recoveries.smooth(
                window, (grid, differences, end) -> phases(grid, differences, end, firstMs, lastMs, marks));
        Reason ofT = recoveries.begin(beat);
        float[] scratch = beat.grid.newTrace();
        for (int i = 0; i < channels.length; i++) {
            int channel = channels[i];
            if (marks.reasons[channel] == Reason.GOOD) {
                Reason reason = ofT == Reason.GOOD && !showsTWave[i] ? Reason.NO_T_WAVE : ofT;
                marks.reasons[channel] = reason == Reason.GOOD
                        ? recoveries.measure(beat, i, recoveries.binNoise(beat, i, scratch), marks)
                        : reason;
            }
            if (marks.reasons[channel] == Reason.STIMULUS && !window.blankedBetween(lastMs, window.lastMs())) {
                // A step is no T wave, and with no stimulus in sight it is no artefact of one.
                marks.reasons[channel] = Reason.NO_T_WAVE;
            }
            if (marks.reasons[channel] != Reason.GOOD) {
                marks.noiseMs[channel] = Float.NaN;
                marks.amplitudeMv[channel] = Float.NaN;
            }
        }
    }

    /** The T wave lies where the electrodes are busiest once the spike's rebound has died down. */
    private BeatPhases phases(Grid grid, float[][] differences, int end, double firstMs, double lastMs, Marks marks) {
        int onset = grid.index(firstMs);
        int rested = Math.min(end, grid.index(lastMs + pace.ms(REBOUND_MS)));
        Gaussian broad = new Gaussian(Math.max(1, pace.ms(T_WAVE_SIGMA_MS) / grid.binMs()));
        int last = end - broad.radius();
        if (last - rested < broad.radius()) {
            return new BeatPhases(onset, rested, rested, rested, rested, true);
        }
        float[][] sigmas = new float[channels.length][];
        float[] busy = grid.newTrace();
        for (int i = 0; i < channels.length; i++) {
            sigmas[i] = grid.newTrace();
            if (marks.reasons[channels[i]] == Reason.GOOD) {
                overNoise(differences[i], broad, rested, last, sigmas[i]);
                for (int k = rested; k < last; k++) {
                    busy[k] += sigmas[i][k];
                }
            }
        }
        int trough = Traces.highest(busy, rested, rested + broad.radius());
        while (trough + 1 < last && busy[trough + 1] <= busy[trough]) {
            trough++;
        }
        int centre = Traces.highest(busy, trough, last);
        boolean any = false;
        for (int i = 0; i < channels.length; i++) {
            int from = Math.max(trough, centre - broad.radius());
            showsTWave[i] =
                    Traces.largestMagnitude(sigmas[i], from, Math.min(last, centre + broad.radius())) >= T_WAVE_SIGMAS;
            any |= showsTWave[i];
        }
        return any
                ? new BeatPhases(
                        onset,
                        Math.max(rested, Math.min(trough, (onset + centre) / 2)),
                        centre,
                        end,
                        end,
                        centre == last - 1)
                : new BeatPhases(onset, rested, rested, end, end, false);
    }

    /** The magnitude of the smoothed slope in {@code [from, to)}, as a multiple of its noise. */
    private static void overNoise(float[] differences, Gaussian broad, int from, int to, float[] out) {
        float[] own = differences.clone();
        Arrays.fill(own, 0, from, 0);
        broad.smooth(own, out, from, to);
        double noise = Math.max(
                Traces.background(out, from, to, 1) / NoiseMeter.BACKGROUND_SIGMAS,
                Traces.largestMagnitude(out, from, to) / (4 * CLEAR_SIGMAS));
        for (int k = from; k < to && noise > 0; k++) {
            out[k] = (float) (Math.abs(out[k]) / noise);
        }
    }

    @Override
    public void exchange(State state) {
        state.child("recoveries", recoveries);
    }
}
