package org.egmon.bridge.mat;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.egmon.bridge.track.BinaryFile;
import org.egmon.bridge.track.Samples;
import org.egmon.bridge.track.ValueType;

/** The variables of a level 4 file: each has five integers, a name and its values. They are read in place. */
final class Level4Variables {
    private static final int HEADER_BYTES = 20;
    private static final int MAX_NAME_BYTES = 64;
    private static final int MAX_TEXT_CHARS = 1 << 20;
    private static final int RUN_VALUES = 1 << 15;
    private static final Pattern NAME = Pattern.compile("[A-Za-z]\\w*\0");

    /** By the tens of a variable's type. Its thousands are the byte order, and its units 1 for text and 2 for sparse. */
    private static final List<ValueType> TYPES = List.of(
            ValueType.FLOAT64, ValueType.FLOAT32, ValueType.INT32, ValueType.INT16, ValueType.UINT16, ValueType.UINT8);

    private Level4Variables() {}

    /** The format has no signature, so the first variable must be sound. */
    static Optional<ByteOrder> orderOf(String start) {
        ByteBuffer bytes = ByteBuffer.wrap(
                start.substring(0, Math.min(start.length(), HEADER_BYTES)).getBytes(StandardCharsets.ISO_8859_1));
        return Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
                .filter(order -> start.length() >= HEADER_BYTES + MAX_NAME_BYTES
                        && isType(bytes.order(order).getInt(0))
                        && bytes.getInt(16) > 1
                        && bytes.getInt(16) <= MAX_NAME_BYTES
                        && NAME.matcher(start.substring(HEADER_BYTES, HEADER_BYTES + bytes.getInt(16)))
                                .matches())
                .findFirst();
    }

    private static boolean isType(int type) {
        return type >= 0 && type < 2000 && type % 1000 / 10 < TYPES.size() && type % 10 <= 2;
    }

    static Closeable read(Path file, ByteOrder order, MatContents contents) throws IOException {
        BinaryFile in = BinaryFile.open(file);
        try {
            in.order(order);
            for (long at = 0; at + HEADER_BYTES <= in.size(); ) {
                at = collect(in, at, contents);
            }
            return in;
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    private static long collect(BinaryFile in, long at, MatContents contents) throws IOException {
        contents.visit();
        int type = in.int32(at);
        int rows = in.int32(at + 4);
        int columns = in.int32(at + 8);
        boolean complex = in.int32(at + 12) != 0;
        String name = in.text(at + HEADER_BYTES, in.int32(at + 16));
        long valuesAt = at + HEADER_BYTES + in.int32(at + 16);
        ValueType stored = TYPES.get(isType(type) ? type % 1000 / 10 : 0);
        double bytes = (double) rows * columns * stored.bytes() * (complex ? 2 : 1);
        if (!isType(type) || rows < 0 || columns < 0 || bytes > (double) (in.size() - valuesAt)) {
            throw new IOException("a variable is damaged or cut short");
        }
        Level4Array array = new Level4Array(in, valuesAt, stored, rows, columns);
        if (type % 10 == 1 && array.size() <= MAX_TEXT_CHARS && rows <= MatContents.MAX_ELEMENTS) {
            contents.put(name, array.asText());
        } else if (type % 10 == 0 && !complex) {
            contents.put(name, array);
        }
        return valuesAt + (long) bytes;
    }

    private record Level4Array(BinaryFile in, long at, ValueType type, int rows, int columns) implements NumericArray {
        @Override
        public int[] dimensions() {
            return new int[] {rows, columns};
        }

        @Override
        public boolean holdsIntegers() {
            return type != ValueType.FLOAT64 && type != ValueType.FLOAT32;
        }

        @Override
        public double[] slice(int axis, int from, int count) {
            double[] values = new double[Math.multiplyExact(axis == 0 ? columns : rows, count)];
            int runLength = axis == 0 ? count : values.length;
            double[] run = new double[Math.min(runLength, RUN_VALUES)];
            Samples stored = in.samples(type, at, type.bytes());
            try {
                for (int done = 0; done < values.length; ) {
                    int length = Math.min(run.length, runLength - done % runLength);
                    long index = axis == 0 ? (long) (done / runLength) * rows + from : (long) from * rows;
                    stored.read(index + done % runLength, run, length);
                    System.arraycopy(run, 0, values, done, length);
                    done += length;
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return values;
        }
    }
}
