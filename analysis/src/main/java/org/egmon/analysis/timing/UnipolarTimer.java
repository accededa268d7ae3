package org.egmon.analysis.timing;

import java.util.stream.IntStream;
import org.egmon.analysis.signal.SignalWindow;
import org.egmon.analysis.signal.SpikeVote;
import org.egmon.analysis.signal.Spikes;
import org.egmon.analysis.state.State;
import org.jspecify.annotations.Nullable;

/**
 * Unipolar electrograms: activation at the steepest fall in the QRS, and recovery at the steepest rise in the T wave,
 * whatever its polarity (Orini and others, 2013).
 */
final class UnipolarTimer implements Timer {
    /** The intrinsic deflection lasts a few ms, and wider smoothing moves its steepest point. */
    private static final double QRS_SIGMA_MS = 1.3;

    private static final double QRS_BIN_MS = 1;

    /** The decay after a stimulus shows as a fall within so many widths of the filter. */
    private static final double STIMULUS_SIGMAS = 2;

    /** A mark less certain than this is withheld. */
    private static final double LARGEST_ERROR_MS = 10;

    private final int[] channels;
    private final double rateHz;
    private final Pace pace;
    private final int step;
    private final Gaussian filter;
    private final SteepestPoints falls;
    private final HeartWatch watch;
    private final RecoveryFinder recoveries;
    private final Spikes spikes;
    private final SpikeVote vote = new SpikeVote();

    /** Takes over while the activations are spikes. */
    private @Nullable ArrayTimer array;

    /** Each channel's last activation, after the QRS onset. */
    private final float[] lastActivationMs;

    UnipolarTimer(int[] channels, double rateHz, Pace pace) {
        this.channels = channels;
        this.pace = pace;
        step = Grid.stepFor(pace.ms(QRS_BIN_MS), rateHz);
        filter = new Gaussian(Math.max(Gaussian.NARROWEST, pace.ms(QRS_SIGMA_MS) * rateHz / 1000 / step));
        falls = new SteepestPoints(channels.length, filter);
        watch = new HeartWatch(channels.length);
        recoveries = new RecoveryFinder(channels, rateHz, pace, 1);
        this.rateHz = rateHz;
        spikes = new Spikes(rateHz, channels, channels.length);
        lastActivationMs = Marks.blank(channels.length);
    }

    @Override
    public void measure(BeatWindow window, Marks marks) {
        SignalWindow clean = window.clean();
        int from = window.sampleAt(window.searchFromMs());
        if (vote.cast(spikes.areIn(clean.samplesMv(), clean.length(), from, window.sampleAt(window.searchToMs())))) {
            boolean measuredBefore = array != null
                    || IntStream.range(0, channels.length).anyMatch(i -> !Float.isNaN(lastActivationMs[i]));
            IntStream.of(channels).forEach(channel -> marks.changed.set(channel, measuredBefore));
            followVote();
        }
        if (array != null) {
            array.measure(window, marks);
        } else {
            measureComplexes(window, marks);
        }
    }

    private void followVote() {
        array = vote.isCarried() ? new ArrayTimer(channels, rateHz, pace) : null;
    }

    private void measureComplexes(BeatWindow window, Marks marks) {
        UnipolarBeat beat = recoveries.smooth(window, null);
        double marginMs = pace.ms(UnipolarBeat.QRS_MARGIN_MS);
        double fromMs = Math.max(beat.onsetMs() - marginMs, window.stimulus() ? 0 : window.firstMs());
        double toMs = beat.grid.ms(beat.phases.qrsEnd()) + marginMs;
        double reachMs = falls.reach() * step / window.samplesPerMs() / 2;
        Grid fine = new Grid(window, step, fromMs - reachMs, toMs + reachMs, falls.reach());
        float[] differences = fine.newTrace();
        float[] fall = fine.newTrace();
        float[] scratch = beat.grid.newTrace();
        int from = fine.index(fromMs);
        int to = fine.index(toMs);
        Reason ofT = recoveries.begin(beat);
        for (int i = 0; i < channels.length; i++) {
            int channel = channels[i];
            Reason reason =
                    RawScreen.check(window, channel, fromMs, Math.max(toMs, beat.grid.ms(beat.phases.coreTo())));
            if (reason == Reason.GOOD) {
                fine.differences(window.clean().samplesMv()[channel], differences);
                filter.smooth(differences, fall, fine.from(), fine.to());
                Traces.scale(fall, -1);
                double noise = recoveries.binNoise(beat, i, scratch);
                SteepestPoints.Wave wave = new SteepestPoints.Wave(
                        fall,
                        from,
                        to,
                        Traces.highestPeak(fall, from, to),
                        fine.position(beat.onsetMs() + lastActivationMs[i]),
                        noise * Math.sqrt(beat.grid.binMs() / fine.binMs()));
                reason = activation(beat, i, fine, wave, marks);
                if (reason == Reason.GOOD) {
                    reason = ofT == Reason.GOOD ? recoveries.measure(beat, i, noise, marks) : ofT;
                }
            }
            marks.reasons[channel] = reason;
            if (reason != Reason.GOOD) {
                marks.noiseMs[channel] = Float.NaN;
                marks.amplitudeMv[channel] = Float.NaN;
            }
        }
    }

    private Reason activation(UnipolarBeat beat, int i, Grid fine, SteepestPoints.Wave wave, Marks marks) {
        if (wave.steepest() < 0 || !watch.showsHeart(i, prominence(beat, i, fine, wave))) {
            return Reason.NO_HEART_SIGNAL;
        }
        double sigmaMs = filter.sigma() * fine.binMs();
        double steepestMs = fine.ms(wave.steepest());
        if (beat.window.blankedBetween(steepestMs - STIMULUS_SIGMAS * sigmaMs, steepestMs + sigmaMs)) {
            return Reason.STIMULUS;
        }
        SteepestPoints.Point point = falls.find(i, wave, beat.window.typical());
        double errorMs = point.error() * fine.binMs();
        if (!(errorMs <= pace.ms(LARGEST_ERROR_MS))) {
            return Reason.NOISY;
        }
        marks.activationMs[channels[i]] = (float) fine.ms(point.position());
        marks.noiseMs[channels[i]] = (float) errorMs;
        if (beat.window.typical()) {
            lastActivationMs[i] = (float) (fine.ms(point.position()) - beat.onsetMs());
        }
        return Reason.GOOD;
    }

    /** How far the QRS stands out, as a broad wave or as a brief fall. */
    private double prominence(UnipolarBeat beat, int i, Grid fine, SteepestPoints.Wave wave) {
        double slow = beat.backgrounds[i] * fine.binMs() / beat.grid.binMs();
        double fast = NoiseMeter.BACKGROUND_SIGMAS * wave.binNoise() * filter.slopeNoiseGain();
        return Math.max(
                beat.steepest[i] / beat.backgrounds[i], wave.slope()[wave.steepest()] / Traces.norm(slow, fast));
    }

    @Override
    public void exchange(State state) {
        state.child("spikes", vote);
        if (state.loading()) {
            followVote();
        }
        if (array != null) {
            state.child("array", array);
        }
        state.child("falls", falls);
        state.child("watch", watch);
        state.child("recoveries", recoveries);
        state.floats("lastActivationMs", lastActivationMs);
    }
}
