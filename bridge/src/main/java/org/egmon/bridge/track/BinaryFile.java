package org.egmon.bridge.track;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import org.egmon.bridge.text.TextFile;
import org.egmon.schemas.InputException;
import org.jspecify.annotations.Nullable;

/** Numbers and texts at any place of a file, read through a small window. A place outside the file is a refusal. */
public final class BinaryFile implements Closeable {
    /** Read around what was asked for, since the next field or channel lies close by. */
    private static final int MARGIN_BYTES = 1 << 15;

    private static final int MAX_WINDOW_BYTES = 1 << 23;

    private final Path file;
    private final @Nullable FileChannel channel;
    private final long size;
    private ByteBuffer window;
    private long windowStart;

    /** Without a channel, the window holds everything. */
    BinaryFile(Path file, @Nullable FileChannel channel, ByteBuffer window) throws IOException {
        this.file = file;
        this.channel = channel;
        this.window = window.order(ByteOrder.LITTLE_ENDIAN);
        this.size = channel == null ? window.limit() : channel.size();
    }

    /** Opens a file, as little-endian until told otherwise. */
    public static BinaryFile open(Path file) throws IOException {
        return new BinaryFile(file, FileChannel.open(file), ByteBuffer.allocate(0));
    }

    public void order(ByteOrder order) {
        window.order(order);
    }

    public long size() {
        return size;
    }

    public double number(ValueType type, long at) throws IOException {
        int index = load(at, type.bytes());
        return type.get(window, index);
    }

    public int int16(long at) throws IOException {
        return (int) number(ValueType.INT16, at);
    }

    public int int32(long at) throws IOException {
        return (int) number(ValueType.INT32, at);
    }

    public long uint32(long at) throws IOException {
        return (long) number(ValueType.UINT32, at);
    }

    public double float32(long at) throws IOException {
        return number(ValueType.FLOAT32, at);
    }

    public double float64(long at) throws IOException {
        return number(ValueType.FLOAT64, at);
    }

    public byte[] bytes(long at, long length) throws IOException {
        int index = load(at, length);
        return Arrays.copyOfRange(window.array(), index, index + (int) length);
    }

    /** A field of text, up to its first zero byte and without surrounding space. */
    public String text(long at, long length) throws IOException {
        byte[] bytes = bytes(at, length);
        int end = 0;
        while (end < bytes.length && bytes[end] != 0) {
            end++;
        }
        return TextFile.decodeField(bytes, 0, end).strip();
    }

    /** The values that start at a byte and follow each other at a fixed distance. */
    public Samples samples(ValueType type, long at, int strideBytes) {
        return (from, into, count) -> {
            int index = count == 0 ? 0 : load(at + from * strideBytes, (count - 1L) * strideBytes + type.bytes());
            for (int i = 0; i < count; i++) {
                into[i] = type.get(window, index + i * strideBytes);
            }
        };
    }

    /** The index in the window of a range of the file. */
    private int load(long at, long length) throws IOException {
        if (at < 0 || length < 0 || at > size - length || length > MAX_WINDOW_BYTES) {
            throw new InputException(file.getFileName() + ": the file is damaged or cut short. It has " + size
                    + " bytes, and points to " + length + " at byte " + at + ".");
        }
        if (channel != null && (at < windowStart || at + length > windowStart + window.limit())) {
            windowStart = Math.max(0, at - MARGIN_BYTES);
            int wanted = (int) (Math.min(size, at + length + 2 * MARGIN_BYTES) - windowStart);
            window = wanted > window.capacity() ? ByteBuffer.allocate(wanted).order(window.order()) : window;
            window.clear().limit(wanted);
            while (window.hasRemaining()) {
                if (channel.read(window, windowStart + window.position()) < 0) {
                    throw new IOException("it became shorter while it was read");
                }
            }
        }
        return (int) (at - windowStart);
    }

    @Override
    public void close() throws IOException {
        if (channel != null) {
            channel.close();
        }
    }
}
