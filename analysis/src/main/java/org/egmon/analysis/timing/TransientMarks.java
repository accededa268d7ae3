package org.egmon.analysis.timing;

/** What one beat shows on optical channels beside its marks. Arrays are in channel order, and NaN is not measured. */
public final class TransientMarks {
    final float[] duration30Ms;
    final float[] duration50Ms;
    final float[] duration90Ms;
    final float[] riseMs;

    /** Blank on every channel. */
    public TransientMarks(int channels) {
        duration30Ms = Marks.blank(channels);
        duration50Ms = Marks.blank(channels);
        duration90Ms = Marks.blank(channels);
        riseMs = Marks.blank(channels);
    }

    /** From activation until 30 % of the way back from the peak. */
    public float[] duration30Ms() {
        return duration30Ms;
    }

    public float[] duration50Ms() {
        return duration50Ms;
    }

    public float[] duration90Ms() {
        return duration90Ms;
    }

    /** From 10 % to 90 % of the upstroke. */
    public float[] riseMs() {
        return riseMs;
    }
}
