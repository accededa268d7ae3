package org.egmon.analysis.conditions;

import java.util.List;

/** One measure's mean on each channel over a steady end, with the sums of each block of beats. */
public final class ChannelMeans {
    private final int beats;
    private final double[][] sums;
    private final int[][] counts;
    private final float[] means;
    private int measured;

    /** A channel counts if it has a value in more than half of the beats: with just half, it may lack every small beat of alternans. */
    public ChannelMeans(SteadyEnd end, int column) {
        List<KeptBeat> kept = end.beats();
        beats = kept.size();
        int channels =
                kept.stream().mapToInt(beat -> beat.column(column).length).max().orElse(0);
        sums = new double[Change.BLOCKS][channels];
        counts = new int[Change.BLOCKS][channels];
        for (int beat = 0; beat < beats; beat++) {
            float[] values = kept.get(beat).column(column);
            int block = beat * Change.BLOCKS / beats;
            for (int channel = 0; channel < values.length; channel++) {
                if (Float.isFinite(values[channel])) {
                    sums[block][channel] += values[channel];
                    counts[block][channel]++;
                }
            }
        }
        means = new float[channels];
        for (int channel = 0; channel < channels; channel++) {
            int count = 0;
            for (int[] block : counts) {
                count += block[channel];
            }
            means[channel] = 2 * count > beats ? (float) without(-1, channel) : Float.NaN;
            measured += 2 * count > beats ? 1 : 0;
        }
    }

    /** By channel, NaN where it does not count. The caller must not change them. */
    public float[] means() {
        return means;
    }

    /** The channels that count. */
    public int measured() {
        return measured;
    }

    boolean hasBlocks() {
        return beats >= SteadyEnd.FEWEST_BEATS;
    }

    /** A channel's mean with one block left out, or none for -1. */
    double without(int left, int channel) {
        double sum = 0;
        int count = 0;
        for (int block = 0; block < Change.BLOCKS; block++) {
            sum += block == left ? 0 : sums[block][channel];
            count += block == left ? 0 : counts[block][channel];
        }
        return sum / count;
    }
}
