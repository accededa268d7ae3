package org.egmon.bridge.acq;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.egmon.bridge.source.Limits;
import org.egmon.bridge.track.BinaryFile;
import org.egmon.bridge.track.Tracks;
import org.egmon.bridge.track.ValueType;

/**
 * The headers ahead of the samples. The layout is as the bioread project describes it.
 *
 * @param revision of the file format, which is not the program's version
 * @param dataAt the byte after the headers
 */
record AcqHeader(int revision, double rateHz, boolean compressed, List<Input> inputs, long dataAt) {
    static final int VERSION_3_5 = 36;
    static final int VERSION_4 = 61;
    static final int VERSION_4_3 = 124;
    static final int VERSION_4_4 = 128;

    private static final int VERSION_2 = 30;
    private static final int VERSION_3_7 = 38;
    private static final int VERSION_3_8 = 41;
    private static final int LATEST_PLAUSIBLE = 400;
    private static final int SHORTEST_CHANNEL_BYTES = 112;

    /** Some files have bytes of unknown meaning ahead of the channels' types. */
    private static final int MOST_UNKNOWN_BYTES = 4096;

    /**
     * A channel, which has a sample at every {@code divider}th tick of the file's rate.
     *
     * @param gain with {@code offset}, turns a stored integer into the unit; doubles are stored in it
     */
    record Input(String label, String unit, long count, int divider, ValueType type, double gain, double offset) {}

    /** The format has no signature, but only one byte order gives a known revision and a header of a likely size. */
    static Optional<ByteOrder> orderOf(String start) {
        ByteBuffer bytes =
                ByteBuffer.wrap(start.substring(0, Math.min(start.length(), 24)).getBytes(StandardCharsets.ISO_8859_1));
        return Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
                .filter(order -> bytes.order(order).limit() == 24
                        && bytes.getInt(2) >= VERSION_2
                        && bytes.getInt(2) <= LATEST_PLAUSIBLE
                        && bytes.getInt(6) > 24
                        && bytes.getInt(6) < 1 << 20
                        && bytes.getShort(10) > 0
                        && bytes.getDouble(16) > 1e-4
                        && bytes.getDouble(16) < 1e7)
                .findFirst();
    }

    static AcqHeader read(BinaryFile in, Tracks tracks) throws IOException {
        int revision = in.int32(2);
        boolean late = revision >= VERSION_4;
        long at = in.int32(6);
        for (int padding = revision >= VERSION_4_3 ? in.int16(2398) : 0; padding > 0; padding--) {
            at += in.uint32(at);
        }
        long[] channels = new long[Limits.channels(tracks.file(), in.int16(10))];
        for (int c = 0; c < channels.length; c++) {
            channels[c] = at;
            if (in.uint32(at) < SHORTEST_CHANNEL_BYTES) {
                throw tracks.error("the header of channel " + (c + 1) + " is damaged");
            }
            at += in.uint32(at);
        }
        long typesAt = findTypes(in, at + (late ? in.uint32(at) : in.int16(at) & 0xFFFF), channels.length, tracks);
        List<Input> inputs = new ArrayList<>();
        for (long channel : channels) {
            int divider = revision < VERSION_3_7 ? 1 : Math.max(1, in.int16(channel + (late ? 152 : 250)));
            inputs.add(new Input(
                    in.text(channel + 6, 40),
                    in.text(channel + 68, 20),
                    in.uint32(channel + 88),
                    divider,
                    in.int16(typesAt + 4L * inputs.size()) == Short.BYTES ? ValueType.INT16 : ValueType.FLOAT64,
                    in.float64(channel + 92),
                    in.float64(channel + 100)));
        }
        boolean compressed = revision >= VERSION_3_8 && in.int32(late ? 972 : 1936) != 0;
        double rateHz = Limits.rateHz(tracks.file(), Math.rint(1e9 / in.float64(16)) / 1e6);
        return new AcqHeader(revision, rateHz, compressed, inputs, typesAt + 4L * channels.length);
    }

    /** Each channel has a size and a type: 8 and 1 for doubles, 2 and 2 for integers. */
    private static long findTypes(BinaryFile in, long from, int channels, Tracks tracks) throws IOException {
        for (long at = from; at < from + MOST_UNKNOWN_BYTES; at++) {
            int valid = 0;
            while (valid < channels && isType(in.int16(at + 4L * valid), in.int16(at + 4L * valid + 2))) {
                valid++;
            }
            if (valid == channels) {
                return at;
            }
        }
        throw tracks.error("does not say how its samples are stored; the header is damaged");
    }

    private static boolean isType(int size, int type) {
        return (size == Double.BYTES && type == 1) || (size == Short.BYTES && type == 2);
    }
}
