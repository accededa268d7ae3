package org.egmon.bridge.track;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.egmon.schemas.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Holds what was parsed or unpacked from a file, so that it can be read in any order. Beyond a few megabytes it goes
 * into a temporary file, which leaves nothing behind.
 */
public final class Spill implements Closeable {
    private static final int MEMORY_BYTES = 1 << 21;

    private final Path file;
    private ByteBuffer buffer = ByteBuffer.allocate(1 << 12).order(ByteOrder.LITTLE_ENDIAN);
    private @Nullable FileChannel channel;
    private @Nullable BinaryFile finished;
    private long size;

    /** The file is that whose content is held; errors name it. */
    public Spill(Path file) {
        this.file = file;
    }

    public void add(double value) throws IOException {
        reserve(Double.BYTES);
        buffer.putDouble(value);
    }

    /** Adds at most 4096 bytes. */
    public void add(byte[] bytes, int length) throws IOException {
        reserve(length);
        buffer.put(bytes, 0, length);
    }

    /** The bytes that were added. */
    public long size() {
        return size;
    }

    /** The doubles that were added. */
    public long count() {
        return size / Double.BYTES;
    }

    /** What was added. Nothing can be added afterwards. */
    public BinaryFile content() throws IOException {
        if (finished == null) {
            if (channel != null) {
                flush();
                buffer = ByteBuffer.allocate(0);
            }
            finished = new BinaryFile(file, channel, buffer.flip());
        }
        return finished;
    }

    /** Every {@code stride}th of the doubles, from index {@code first}. They are read once all have been added. */
    public Samples column(long first, int stride) {
        return (from, into, count) -> content()
                .samples(ValueType.FLOAT64, first * Double.BYTES, stride * Double.BYTES)
                .read(from, into, count);
    }

    private void reserve(int bytes) throws IOException {
        size += bytes;
        if (buffer.remaining() >= bytes) {
            return;
        }
        if (buffer.capacity() < MEMORY_BYTES) {
            buffer = ByteBuffer.allocate(2 * buffer.capacity())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(buffer.flip());
        } else {
            flush();
        }
    }

    private void flush() {
        try {
            if (channel == null) {
                channel = FileChannel.open(
                        Files.createTempFile("egmon", ".samples"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            for (buffer.flip(); buffer.hasRemaining(); ) {
                channel.write(buffer);
            }
            buffer.clear();
        } catch (IOException e) {
            throw new InputException(
                    file.getFileName() + ": its samples do not fit into " + System.getProperty("java.io.tmpdir")
                            + ". Name another folder with EGMON_JAVA_OPTS=-Djava.io.tmpdir=DIR.",
                    e);
        }
    }

    @Override
    public void close() throws IOException {
        if (channel != null) {
            channel.close();
        }
    }
}
