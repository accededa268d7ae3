package org.egmon.schemas;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.List;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.SampleFormat;

/** Moves samples between millivolts and a frame's bytes. Missing samples are NaN. */
public final class FrameSamples {
    private static final short MISSING = Short.MIN_VALUE;

    private FrameSamples() {}

    /** Samples per channel in the frame's bytes, the preview included. */
    public static int length(Frame frame) {
        return frame.getSampleCount() + frame.getPreviewSamples();
    }

    /** A new frame that shares the value of every other field with this one. */
    public static Frame withoutSamples(Frame frame) {
        Frame copy = new Frame();
        Frame.getClassSchema().getFields().forEach(field -> copy.put(field.pos(), frame.get(field.pos())));
        copy.setSamples(ByteBuffer.allocate(0));
        return copy;
    }

    /** Writes each channel's samples, the preview included, to {@code intoMv[channel]} from index {@code at}. */
    public static void read(Frame frame, float[][] intoMv, int at) {
        int length = length(frame);
        ByteBuffer bytes = frame.getSamples().duplicate().order(ByteOrder.LITTLE_ENDIAN);
        if (frame.getFormat() == SampleFormat.FLOAT32) {
            FloatBuffer floats = bytes.asFloatBuffer();
            for (float[] channel : intoMv) {
                floats.get(channel, at, length);
                for (int i = at; i < at + length; i++) {
                    // Turns an infinity into NaN and leaves every finite value alone.
                    channel[i] += channel[i] * 0f;
                }
            }
            return;
        }
        ShortBuffer shorts = bytes.asShortBuffer();
        short[] row = new short[length];
        for (int c = 0; c < intoMv.length; c++) {
            shorts.get(row);
            double offsetMv =
                    frame.getOffsetMv().isEmpty() ? 0 : frame.getOffsetMv().get(c);
            scale(row, frame.getGainMv().get(c).floatValue(), (float) offsetMv, intoMv[c], at);
        }
    }

    private static void scale(short[] row, float gainMv, float offsetMv, float[] intoMv, int at) {
        float checkedGainMv = Float.isFinite(gainMv * MISSING + offsetMv) ? gainMv : Float.NaN;
        int lowest = 0;
        for (int i = 0; i < row.length; i++) {
            intoMv[at + i] = row[i] * checkedGainMv + offsetMv;
            lowest = Math.min(lowest, row[i]);
        }
        for (int i = 0; lowest == MISSING && i < row.length; i++) {
            if (row[i] == MISSING) {
                intoMv[at + i] = Float.NaN;
            }
        }
    }

    /**
     * Stores {@link #length} samples of each channel, from index {@code from}, in a frame whose counts are set. They
     * go as INT16 where every channel has a step and its values fit, and else as FLOAT32, so nothing is lost.
     *
     * @param stepMv each channel's quantization step in the source, or 0 where it has none
     * @param zeroMv each channel's value at the source's digital zero
     */
    public static void write(Frame frame, float[][] samplesMv, int from, double[] stepMv, double[] zeroMv) {
        int length = length(frame);
        ByteBuffer packed = asInt16(samplesMv, from, length, stepMv, zeroMv);
        if (packed.hasRemaining()) {
            frame.setFormat(SampleFormat.INT16);
            frame.setGainMv(Arrays.stream(stepMv).boxed().toList());
            frame.setOffsetMv(Arrays.stream(zeroMv).boxed().toList());
            frame.setSamples(packed);
            return;
        }
        ByteBuffer bytes = ByteBuffer.allocate(samplesMv.length * length * Float.BYTES);
        FloatBuffer floats = bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
        for (float[] channel : samplesMv) {
            floats.put(channel, from, length);
        }
        frame.setFormat(SampleFormat.FLOAT32);
        frame.setGainMv(List.of());
        frame.setOffsetMv(List.of());
        frame.setSamples(bytes);
    }

    /** Empty where the samples do not fit. */
    private static ByteBuffer asInt16(float[][] samplesMv, int from, int length, double[] stepMv, double[] zeroMv) {
        if (Arrays.stream(stepMv).anyMatch(step -> step == 0)) {
            return ByteBuffer.allocate(0);
        }
        ByteBuffer bytes = ByteBuffer.allocate(samplesMv.length * length * Short.BYTES);
        ShortBuffer shorts = bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
        short[] row = new short[length];
        for (int c = 0; c < samplesMv.length; c++) {
            if (!quantize(samplesMv[c], from, (float) (1 / stepMv[c]), (float) zeroMv[c], row)) {
                return ByteBuffer.allocate(0);
            }
            shorts.put(row);
        }
        return bytes;
    }

    private static boolean quantize(float[] samplesMv, int from, float perMv, float zeroMv, short[] row) {
        // Adding 1.5 * 2^23 leaves the rounded integer in a float's low bits, far faster than Math.round.
        float magic = 12_582_912f;
        int magicBits = Float.floatToRawIntBits(magic);
        for (int i = 0; i < row.length; i++) {
            float steps = (samplesMv[from + i] - zeroMv) * perMv;
            if (Math.abs(steps) < Short.MAX_VALUE + 0.5f) {
                row[i] = (short) (Float.floatToRawIntBits(steps + magic) - magicBits);
            } else if (Float.isNaN(steps)) {
                row[i] = MISSING;
            } else {
                return false;
            }
        }
        return true;
    }
}
