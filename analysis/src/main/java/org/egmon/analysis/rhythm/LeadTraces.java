package org.egmon.analysis.rhythm;

import java.util.Arrays;
import org.egmon.analysis.signal.SignalWindow;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;

/**
 * The last seconds of a few channels, as means over blocks of samples. For an electrode on the tissue they are means of
 * the steepness, which has one bump for each activation. Stimulus artefacts are left out.
 */
final class LeadTraces implements Stateful {
    /** Published detectors of fibrillation look at 4 to 8 s. The shortest gives the earliest alarm. */
    static final double WINDOW_S = 4;

    static final double STEP_S = 1;

    /** Several times the 30 Hz below which a rhythm shows. */
    private static final double TRACE_RATE_HZ = 125;

    /** Over this time an activation is steep, and noise at a high sampling rate is not. */
    private static final double SLOPE_MS = 6;

    private final Sensor sensor;
    private final int[] channels;
    private final int block;
    private final int slopeSamples;
    private final int step;
    private final double rateHz;
    private final float[][] rings;
    private final double[] sums;
    private int summed;
    private long points;

    LeadTraces(Sensor sensor, int[] channels, double sampleRateHz, HeartSize size) {
        this.sensor = sensor;
        this.channels = channels;
        block = (int) Math.max(1, Math.round(size.time(sampleRateHz / TRACE_RATE_HZ)));
        slopeSamples = (int) Math.max(1, Math.round(size.time(SLOPE_MS) * sampleRateHz / 1000));
        rateHz = size.time(sampleRateHz / block);
        step = (int) Math.round(STEP_S * rateHz);
        rings = new float[channels.length][(int) Math.round(WINDOW_S * rateHz)];
        sums = new double[channels.length];
    }

    /** Points in a second of a large heart's time. */
    double rateHz() {
        return rateHz;
    }

    int leads() {
        return rings.length;
    }

    int length() {
        return rings[0].length;
    }

    /** Takes samples from this index on, up to the frame's end or the next step's. Returns the index after them. */
    int append(SignalWindow raw, boolean[] blanked, int from) {
        int to = (int) Math.min(raw.frameEnd(), from + (step - points % step) * block - summed);
        for (int lead = 0; lead < rings.length; lead++) {
            float[] samples = raw.samplesMv()[channels[lead]];
            double sum = sums[lead];
            int count = summed;
            int slot = (int) (points % length());
            for (int i = from; i < to; i++) {
                sum += sensor.electrode() ? steepness(samples, blanked, i) : level(samples, blanked, i);
                if (++count == block) {
                    rings[lead][slot] = (float) (sum / block);
                    slot = slot + 1 == length() ? 0 : slot + 1;
                    sum = 0;
                    count = 0;
                }
            }
            sums[lead] = sum;
        }
        points += (summed + to - from) / block;
        summed = (summed + to - from) % block;
        return to;
    }

    /** Whether the latest sample completed a step, with a whole window behind it. */
    boolean atStep() {
        return summed == 0 && points % step == 0 && points >= length();
    }

    /** Copies a lead's window, oldest first. */
    void copy(int lead, float[] target) {
        int oldest = (int) (points % length());
        System.arraycopy(rings[lead], oldest, target, 0, length() - oldest);
        System.arraycopy(rings[lead], 0, target, length() - oldest, oldest);
    }

    void clear() {
        Arrays.fill(sums, 0);
        summed = 0;
        points = 0;
    }

    private static float level(float[] samples, boolean[] blanked, int at) {
        int before = at;
        while (before > 0 && blanked[before]) {
            before--;
        }
        return samples[before];
    }

    private float steepness(float[] samples, boolean[] blanked, int at) {
        int before = Math.max(0, at - slopeSamples);
        float fall = blanked[at] || blanked[before] ? 0 : samples[before] - samples[at];
        return sensor == Sensor.UNIPOLAR ? Math.max(0, fall) : Math.abs(fall);
    }

    @Override
    public void exchange(State state) {
        state.floats("rings", rings);
        state.doubles("sums", sums);
        summed = state.integer("summed", summed);
        points = state.longInteger("points", points);
    }
}
