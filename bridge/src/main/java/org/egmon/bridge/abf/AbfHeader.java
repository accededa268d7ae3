package org.egmon.bridge.abf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.egmon.bridge.text.TextFile;
import org.egmon.bridge.track.BinaryFile;
import org.egmon.bridge.track.Tracks;
import org.egmon.bridge.track.ValueType;

/**
 * What versions 1 and 2 both say, in their different places.
 *
 * @param mode 3 for gap-free recording; the others record sweeps
 * @param intervalUs between two samples of one channel
 * @param tickUs the unit of the times of sweeps and tags
 * @param sweepValues values of all channels in one sweep
 * @param sweepEveryS from the start of one sweep to that of the next; 0 if the protocol leaves it open
 */
record AbfHeader(
        int mode,
        boolean floats,
        double intervalUs,
        double tickUs,
        long sweepValues,
        double sweepEveryS,
        List<Input> inputs,
        Section data,
        Section sweeps,
        Section tags) {
    static final int GAP_FREE = 3;
    static final int TAG_BYTES = 64;

    private static final int BLOCK_BYTES = 512;
    private static final int MAX_INPUTS = 16;

    /** A version 1 header grew to this size with 1.6, when it gained the amplifier's own gain. */
    private static final int EXTENDED_BYTES = 6144;

    /** The strings follow a header of this size, and count from 1. */
    private static final int STRINGS_HEADER_BYTES = 44;

    /** A recorded channel. A stored integer stands for {@code value * gain + offset} in the unit. */
    record Input(String label, String unit, double gain, double offset) {}

    record Section(long at, long entryBytes, long count) {}

    static AbfHeader read(BinaryFile in, Tracks tracks) throws IOException {
        return in.text(0, 4).equals("ABF2") ? second(in, tracks) : first(in, tracks);
    }

    private static AbfHeader first(BinaryFile in, Tracks tracks) throws IOException {
        int count = inputCount(in.int16(120), tracks);
        long dataAt = in.uint32(40) * BLOCK_BYTES;
        List<Input> inputs = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int adc = in.int16(410 + 2 * i);
            if (adc < 0 || adc >= MAX_INPUTS) {
                throw tracks.error("channel " + (i + 1) + " names no input of the converter; the header is damaged");
            }
            boolean telegraphed = dataAt >= EXTENDED_BYTES
                    ? in.int16(4512 + 2 * adc) == 1
                    : in.int16(262) == 1 && in.int16(264) == adc;
            double amplified = in.float32(922 + 4 * adc)
                    * in.float32(1050 + 4 * adc)
                    * in.float32(730 + 4 * adc)
                    * (telegraphed ? in.float32(dataAt >= EXTENDED_BYTES ? 4576 + 4 * adc : 268) : 1);
            inputs.add(new Input(
                    in.text(442 + 10 * adc, 10),
                    in.text(602 + 8 * adc, 8),
                    in.float32(244) / in.int32(252) / amplified,
                    in.float32(986 + 4 * adc) - in.float32(1114 + 4 * adc)));
        }
        double secondUs = in.float32(126);
        if (secondUs != 0 && secondUs != in.float32(122) && in.int16(8) != GAP_FREE) {
            throw tracks.error("changes its sampling rate within each sweep, which egmon does not read");
        }
        boolean floats = in.int16(100) == 1;
        int valueBytes = floats ? Float.BYTES : Short.BYTES;
        return new AbfHeader(
                in.int16(8),
                floats,
                in.float32(122) * count,
                in.float32(130) == 0 ? in.float32(122) : in.float32(130),
                in.int32(138),
                in.float32(178),
                inputs,
                new Section(dataAt + (long) in.int16(14) * valueBytes, valueBytes, in.uint32(10)),
                new Section(in.uint32(92) * BLOCK_BYTES, 8, in.uint32(96)),
                new Section(in.uint32(44) * BLOCK_BYTES, TAG_BYTES, in.uint32(48)));
    }

    private static AbfHeader second(BinaryFile in, Tracks tracks) throws IOException {
        long protocol = section(in, 0).at();
        Section adcs = section(in, 1);
        Section text = section(in, 9);
        byte[] bytes = in.bytes(text.at() + STRINGS_HEADER_BYTES, text.entryBytes() - STRINGS_HEADER_BYTES);
        String[] strings = TextFile.decodeField(bytes, 0, bytes.length).split("\0", -1);
        IntFunction<String> string = index -> index >= 1 && index <= strings.length ? strings[index - 1].strip() : "";
        int count = inputCount(adcs.count(), tracks);
        List<Input> inputs = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            long at = adcs.at() + i * adcs.entryBytes();
            double amplified = in.float32(at + 40)
                    * in.float32(at + 48)
                    * in.float32(at + 28)
                    * (in.int16(at + 2) != 0 ? in.float32(at + 6) : 1);
            inputs.add(new Input(
                    string.apply(in.int32(at + 74)),
                    string.apply(in.int32(at + 78)),
                    in.float32(protocol + 110) / in.int32(protocol + 118) / amplified,
                    in.float32(at + 44) - in.float32(at + 52)));
        }
        if (in.number(ValueType.UINT8, protocol + 6) != 0) {
            throw tracks.error("is a compressed ABF file. Save it from Clampfit without compression.");
        }
        double intervalUs = in.float32(protocol + 2);
        return new AbfHeader(
                in.int16(protocol),
                in.int16(30) == 1,
                intervalUs,
                in.float32(protocol + 14) == 0 ? intervalUs / count : in.float32(protocol + 14),
                in.int32(protocol + 22),
                in.float32(protocol + 62),
                inputs,
                section(in, 10),
                section(in, 15),
                section(in, 11));
    }

    private static Section section(BinaryFile in, int number) throws IOException {
        long at = 76 + 16L * number;
        return new Section(in.uint32(at) * BLOCK_BYTES, in.uint32(at + 4), (long) in.number(ValueType.INT64, at + 8));
    }

    private static int inputCount(long count, Tracks tracks) {
        if (count < 1 || count > MAX_INPUTS) {
            throw tracks.error(
                    "claims " + count + " channels, where ABF has 1 to " + MAX_INPUTS + "; the header is damaged");
        }
        return (int) count;
    }
}
