package org.egmon.analysis.signal;

/**
 * Where a frame's beat lies in its {@link SignalWindow}.
 *
 * @param leadIn the rule by which the frame was cut, which also tells a stimulus from a detected beat
 * @param trigger index of the trigger, between samples
 */
public record BeatPlace(LeadIn leadIn, double trigger) {
    /** The latest that the ventricles answer a stimulus, an atrial one included. */
    public static final double LATENCY_MS = 300;

    /** Whether the recording ends so soon after a stimulus that the answer may lie beyond it. */
    public boolean endsBeforeAnswer(SignalWindow window) {
        return leadIn == LeadIn.STIMULUS
                && window.length() == window.frameEnd()
                && window.length() - trigger < LATENCY_MS * window.samplesPerMs();
    }

    /** Index of the next trigger, if the frame's preview reaches it; else NaN. */
    public double nextTrigger(SignalWindow window) {
        double perMs = window.samplesPerMs();
        double next = trigger + perMs * leadIn.cycleMs((window.frameEnd() + 0.5 - trigger) / perMs);
        return window.length() > window.frameEnd() && next <= window.length() + 1 ? next : Double.NaN;
    }
}
