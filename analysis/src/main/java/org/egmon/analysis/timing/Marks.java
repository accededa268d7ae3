package org.egmon.analysis.timing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The marks of one beat. Arrays are in channel order, times are ms after the trigger, and NaN is not measured. */
public final class Marks {
    final float[] activationMs;
    final float[] recoveryMs;
    final float[] qrsEndMs;
    final float[] qrsWidthMs;
    final float[] tPeakMs;
    final float[] noiseMs;
    final float[] amplitudeMv;
    final Reason[] reasons;

    /** The channels whose mark moved to another wave with this beat. */
    final BitSet changed = new BitSet();

    Waves allLeads = Waves.NONE;

    double referenceMs;
    private @Nullable TransientMarks transients;

    /** A beat on which every channel is blank for one reason. */
    public Marks(int channels, Reason reason) {
        activationMs = blank(channels);
        recoveryMs = blank(channels);
        qrsEndMs = blank(channels);
        qrsWidthMs = blank(channels);
        tPeakMs = blank(channels);
        noiseMs = blank(channels);
        amplitudeMv = blank(channels);
        reasons = new Reason[channels];
        Arrays.fill(reasons, reason);
    }

    static float[] blank(int size) {
        float[] values = new float[size];
        Arrays.fill(values, Float.NaN);
        return values;
    }

    /** Steepest fall, optical upstroke, bipolar deflection or QRS onset. */
    public float[] activationMs() {
        return activationMs;
    }

    /** Steepest rise of the T wave, 80 % optical recovery or T end. */
    public float[] recoveryMs() {
        return recoveryMs;
    }

    /** Surface leads only. */
    public float[] qrsEndMs() {
        return qrsEndMs;
    }

    /** Surface leads only: the QRS duration as it varies from beat to beat, free of any error of the onset. */
    public float[] qrsWidthMs() {
        return qrsWidthMs;
    }

    /** Surface leads only. */
    public float[] tPeakMs() {
        return tPeakMs;
    }

    /** The standard deviation that noise alone gives the time from activation to recovery. */
    public float[] noiseMs() {
        return noiseMs;
    }

    /** Height of the T wave or of the optical transient. */
    public float[] amplitudeMv() {
        return amplitudeMv;
    }

    /** Further durations and rise times, of optical channels only. */
    public TransientMarks transients() {
        if (transients == null) {
            transients = new TransientMarks(reasons.length);
        }
        return transients;
    }

    public Reason reason(int channel) {
        return reasons[channel];
    }

    /** The channels whose mark moved to another wave with this beat, so that earlier values do not compare. */
    public List<Integer> changedChannels() {
        return changed.stream().boxed().toList();
    }

    /** The marks over all surface leads. */
    public Waves allLeads() {
        return allLeads;
    }

    /** The part of every mark that is jitter of the trigger, as far as the channels show it. */
    public double referenceMs() {
        return referenceMs;
    }
}
