package org.egmon.analysis.detection;

import java.util.function.DoubleConsumer;

/**
 * Finds heartbeats online in any mix of leads, from 25 to 750 a minute, with nothing to tune.
 *
 * <p>Each beat is reported once, in order, at the middle of its QRS complex or upstroke, between samples. The first
 * three seconds are held back to learn from and then searched like the rest; after that a beat is reported within 1.7 s.
 * The beats do not depend on how the samples are split between calls. One instance serves one gap-free stretch.
 */
public final class BeatDetector implements TriggerFinder {
    private final TriggerFinder method;

    /** Reports to {@code beats} the place of each beat, in samples from the first one given. */
    public BeatDetector(double rateHz, Leads leads, DoubleConsumer beats) {
        method = leads.areAllOptical()
                ? new UpstrokeDetector(rateHz, leads.optical(), beats)
                : new ComplexDetector(rateHz, leads, beats);
    }

    @Override
    public void accept(float[][] samples, int from, int to) {
        method.accept(samples, from, to);
    }

    @Override
    public void finish() {
        method.finish();
    }

    @Override
    public long settledSamples() {
        return method.settledSamples();
    }
}
