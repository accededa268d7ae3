package org.egmon.bridge.wfdb;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import org.egmon.schemas.FrameSamples;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.SampleFormat;
import org.jspecify.annotations.Nullable;

/**
 * How an exported run's values become WFDB's whole numbers. A run of 16-bit frames with fixed gains keeps its numbers.
 * Any other gets 32 bits, in steps of a power of two, so that what rounding takes away is itself an exact float.
 */
final class ExportScale {
    /** Leaves room for rounding below 2^31. */
    private static final int USED_BITS = 30;

    private final float[] largest;
    private @Nullable Frame scaled;
    private boolean sixteenBits = true;

    ExportScale(int channels) {
        largest = new float[channels];
    }

    /** Sees every frame, before anything is asked. */
    void survey(Frame frame) {
        if (frame.getSampleCount() == 0) {
            return;
        }
        float[][] rows = samples(frame);
        for (int c = 0; c < rows.length; c++) {
            for (float value : rows[c]) {
                largest[c] = Math.abs(value) > largest[c] ? Math.abs(value) : largest[c];
            }
        }
        scaled = scaled == null ? frame : scaled;
        sixteenBits &= frame.getFormat() == SampleFormat.INT16
                && frame.getGainMv().equals(scaled.getGainMv())
                && frame.getOffsetMv().equals(scaled.getOffsetMv())
                && IntStream.range(0, rows.length).allMatch(c -> isTame(frame, c));
    }

    boolean sixteenBits() {
        return sixteenBits && scaled != null;
    }

    /** The value of one whole number. */
    double step(int channel) {
        if (scaled != null && sixteenBits) {
            return scaled.getGainMv().get(channel);
        }
        return Math.scalb(1.0, largest[channel] == 0 ? 0 : Math.getExponent(largest[channel]) + 1 - USED_BITS);
    }

    /** The whole number nearest to a value of zero. */
    long baseline(int channel) {
        return scaled != null && sixteenBits ? Math.round(-offset(scaled, channel) / step(channel)) : 0;
    }

    /** By channel, the preview included. A missing sample is the lowest number. */
    int[][] numbers(Frame frame) {
        int[][] numbers = new int[largest.length][FrameSamples.length(frame)];
        ByteBuffer bytes = frame.getSamples().slice().order(ByteOrder.LITTLE_ENDIAN);
        float[][] rows = sixteenBits() ? null : samples(frame);
        for (int c = 0; c < numbers.length; c++) {
            double step = step(c);
            for (int i = 0; i < numbers[c].length; i++) {
                if (rows == null) {
                    numbers[c][i] = bytes.getShort();
                } else {
                    numbers[c][i] = Float.isNaN(rows[c][i]) ? Integer.MIN_VALUE : (int) Math.rint(rows[c][i] / step);
                }
            }
        }
        return numbers;
    }

    /** What 32 bits leave out of each of the frame's values, channel after channel, as floats. */
    ByteBuffer remainders(Frame frame, int[][] numbers) {
        float[][] rows = samples(frame);
        ByteBuffer remainders = ByteBuffer.allocate(rows.length * FrameSamples.length(frame) * Float.BYTES);
        for (int c = 0; c < rows.length; c++) {
            double step = step(c);
            for (int i = 0; i < rows[c].length; i++) {
                remainders.putFloat(Float.isNaN(rows[c][i]) ? 0 : (float) (rows[c][i] - numbers[c][i] * step));
            }
        }
        return remainders.flip();
    }

    private static double offset(Frame frame, int channel) {
        return frame.getOffsetMv().isEmpty() ? 0 : frame.getOffsetMv().get(channel);
    }

    /** Whether the whole numbers can be told from the floats that a reader makes of them. */
    private static boolean isTame(Frame frame, int channel) {
        double gain = Math.abs(frame.getGainMv().get(channel));
        return gain > 1e-20 && gain < 1e20 && Math.abs(offset(frame, channel)) / gain < 1 << 20;
    }

    private static float[][] samples(Frame frame) {
        float[][] rows = new float[frame.getChannels().size()][FrameSamples.length(frame)];
        FrameSamples.read(frame, rows, 0);
        return rows;
    }
}
