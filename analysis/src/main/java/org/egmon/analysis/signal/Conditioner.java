package org.egmon.analysis.signal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;
import org.jspecify.annotations.Nullable;

/**
 * Removes hum, stimulus artefacts and baseline wander from one frame after another, with nothing to tune.
 *
 * <p>Each is estimated and subtracted or bridged. Nothing is filtered, so no mark moves.
 */
public final class Conditioner implements Stateful {
    /** A spike this close to a detected trigger is the beat itself: the QRS complex of a mouse is as brief. */
    private static final double OWN_SPIKE_MS = 8;
    /** What is blanked after an edge of the trigger channel where the signals do not show the width of the pulse. */
    private static final double ASSUMED_PULSE_MS = 4;

    private final int[] electrical;
    private final boolean bipolarOnly;
    private final HumCanceller hum;
    private final StimulusFinder stimuli;
    private final Spikes spikes;
    private final WanderRemover wander;
    private float[][] samplesMv = new float[0][0];
    private boolean[] blanked = new boolean[0];
    private double previousTrigger = Double.NaN;

    /** Takes the indices of the surface and unipolar, the bipolar and the optical channels. Others pass unchanged. */
    public Conditioner(double rateHz, int[] farField, int[] bipolar, int[] optical) {
        this(rateHz, farField, new int[0], bipolar, optical);
    }

    /** The same, told which of the far-field channels are unipolar: their activations may be as brief as stimuli. */
    public Conditioner(double rateHz, int[] farField, int[] unipolar, int[] bipolar, int[] optical) {
        spikes = new Spikes(rateHz, unipolar, farField.length);
        electrical =
                IntStream.concat(IntStream.of(farField), IntStream.of(bipolar)).toArray();
        bipolarOnly = farField.length == 0 && bipolar.length > 0;
        hum = new HumCanceller(rateHz, electrical);
        stimuli = new StimulusFinder(rateHz, farField);
        wander = new WanderRemover(rateHz, electrical, optical);
    }

    /**
     * Returns a conditioned copy of the window, valid until the next call.
     *
     * @param beat null for an unsegmented frame
     */
    public SignalWindow condition(SignalWindow raw, @Nullable BeatPlace beat, boolean afterGap) {
        SignalWindow window = copy(raw);
        if (afterGap) {
            wander.forget();
        }
        hum.cancel(window, afterGap);
        for (Stimulus stimulus : stimuli.find(samplesMv, window.length(), 0, window.length())) {
            if (!isTheHeart(window, beat, stimulus)) {
                bridge(window, stimulus.from(), stimulus.to());
            }
        }
        if (beat == null) {
            wander.removeUnsegmented(window);
            return window;
        }
        int edge = (int) Math.max(0, beat.trigger());
        if (beat.leadIn() == LeadIn.STIMULUS
                && (bipolarOnly || stimuli.jumpsAt(samplesMv, window.length(), edge))
                && !isBlanked(window, edge)) {
            bridge(window, edge, edge + 1 + (int) (ASSUMED_PULSE_MS * window.samplesPerMs()));
        }
        wander.remove(window, beat);
        previousTrigger = window.firstSample() + beat.trigger();
        return window;
    }

    private boolean isBlanked(SignalWindow window, int edge) {
        int end = (int) Math.min(window.length(), edge + 1 + ASSUMED_PULSE_MS * window.samplesPerMs());
        return IntStream.range(edge, end).anyMatch(i -> blanked[i]);
    }

    private boolean isTheHeart(SignalWindow window, @Nullable BeatPlace beat, Stimulus spike) {
        Spikes.Origin origin = spikes.originOf(samplesMv, window.length(), spike);
        if (origin == Spikes.Origin.TISSUE || beat == null) {
            return origin == Spikes.Origin.TISSUE;
        }
        if (beat.leadIn() == LeadIn.STIMULUS) {
            // Every stimulus is on the trigger channel.
            return origin == Spikes.Origin.UNKNOWN && !isAtATrigger(window, beat, spike);
        }
        return (origin == Spikes.Origin.UNKNOWN || !spike.abrupt()) && isAtATrigger(window, beat, spike);
    }

    private boolean isAtATrigger(SignalWindow window, BeatPlace beat, Stimulus spike) {
        double middle = (spike.from() + spike.to() - 1) / 2.0;
        double reach = OWN_SPIKE_MS * window.samplesPerMs();
        // The history of a fast heart holds the beat before.
        return Math.abs(middle - beat.trigger()) <= reach
                || Math.abs(middle - beat.nextTrigger(window)) <= reach
                || Math.abs(window.firstSample() + middle - previousTrigger) <= reach;
    }

    private SignalWindow copy(SignalWindow raw) {
        if (blanked.length < raw.length() || samplesMv.length != raw.channels()) {
            blanked = new boolean[raw.length() + raw.length() / 8];
            samplesMv = new float[raw.channels()][blanked.length];
        }
        Arrays.fill(blanked, false);
        for (int c = 0; c < samplesMv.length; c++) {
            System.arraycopy(raw.samplesMv()[c], 0, samplesMv[c], 0, raw.length());
        }
        return new SignalWindow(
                raw.rateHz(), samplesMv, raw.firstSample(), raw.frameStart(), raw.frameEnd(), raw.length(), blanked);
    }

    /** Replaces {@code [from, end)} with a straight line between its neighbours. */
    private void bridge(SignalWindow window, int from, int end) {
        int to = Math.min(end, window.length());
        Arrays.fill(blanked, from, to, true);
        int before = from > 0 ? from - 1 : Math.min(to, window.length() - 1);
        int after = to < window.length() ? to : before;
        for (int channel : electrical) {
            float[] x = samplesMv[channel];
            float first = x[before];
            float slope = (x[after] - first) / (to - from + 1);
            for (int i = from; i < to; i++) {
                x[i] = first + slope * (i - from + 1);
            }
        }
    }

    @Override
    public void exchange(State state) {
        previousTrigger = state.real("previousTrigger", previousTrigger);
        state.child("hum", hum);
        state.child("wander", wander);
    }
}
