package org.egmon.analysis.alarm;

import java.util.Arrays;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;
import org.egmon.schemas.Columns;

/**
 * Each channel's normal value: the median of the means of its first ten blocks of values. It exists after one block,
 * sharpens with the others, and is then frozen, so that it cannot creep up with a slow rise.
 */
final class Baseline implements Stateful {
    private static final int BLOCKS = 10;
    /** The newest blocks may hold the start of a rise that has not yet been noticed, so they wait before they count. */
    private static final int WAITING_BLOCKS = 2;

    private final double blockLength;
    private final int blocksWanted;
    private final int stride;
    private final float[] blockMeans;
    private final int[] blocks;
    private final int[] counted;
    private final double[] sums;
    private final int[] counts;
    private final float[] values;
    private int updates;
    private double progress;

    /** @param learn the span of all blocks together; 0 takes the first value */
    Baseline(int channels, double learn) {
        blockLength = learn / BLOCKS;
        blocksWanted = learn > 0 ? BLOCKS : 1;
        stride = blocksWanted + WAITING_BLOCKS;
        blockMeans = new float[channels * stride];
        blocks = new int[channels];
        counted = new int[channels];
        sums = new double[channels];
        counts = new int[channels];
        values = new float[channels];
        forget();
    }

    /** NaN where a channel has none yet. The caller must not change it. */
    float[] values() {
        return values;
    }

    /** Takes the values that came after this much time. NaN is passed over. */
    void learn(float[] latest, double elapsed) {
        for (int c = 0; c < values.length; c++) {
            if (counted[c] < blocksWanted && !Float.isNaN(latest[c])) {
                sums[c] += latest[c];
                counts[c]++;
            }
        }
        updates++;
        progress += elapsed;
        if (progress >= blockLength) {
            closeBlock();
        }
    }

    /** Drops what does not count yet, because it turned out to belong to an alarm. */
    void dropWaiting() {
        System.arraycopy(counted, 0, blocks, 0, blocks.length);
        openBlock();
    }

    void forget() {
        Arrays.fill(blocks, 0);
        Arrays.fill(counted, 0);
        Arrays.fill(values, Float.NaN);
        openBlock();
    }

    void forget(int channel) {
        blocks[channel] = 0;
        counted[channel] = 0;
        sums[channel] = 0;
        counts[channel] = 0;
        values[channel] = Float.NaN;
    }

    /** The share of its blocks that a channel's baseline still lacks. */
    double unlearnt(int channel) {
        return 1 - (double) counted[channel] / blocksWanted;
    }

    private void closeBlock() {
        for (int c = 0; c < values.length; c++) {
            if (2 * counts[c] >= updates) {
                blockMeans[c * stride + blocks[c]++] = (float) (sums[c] / counts[c]);
                if (counted[c] == 0 || blocks[c] - counted[c] > WAITING_BLOCKS) {
                    counted[c]++;
                    values[c] =
                            (float) Columns.median(Arrays.copyOfRange(blockMeans, c * stride, c * stride + counted[c]));
                }
            }
        }
        openBlock();
    }

    private void openBlock() {
        Arrays.fill(sums, 0);
        Arrays.fill(counts, 0);
        updates = 0;
        progress = 0;
    }

    @Override
    public void exchange(State state) {
        state.floats("blockMeans", blockMeans);
        state.ints("blocks", blocks);
        state.ints("counted", counted);
        state.doubles("sums", sums);
        state.ints("counts", counts);
        state.floats("values", values);
        updates = state.integer("updates", updates);
        progress = state.real("progress", progress);
    }
}
