package org.egmon.bedside.archive;

import com.github.luben.zstd.ZstdDecompressCtx;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.CRC32C;
import org.egmon.schemas.Topics;
import org.jspecify.annotations.Nullable;

/**
 * Reads a log that a {@link LogWriter} wrote or is writing, as far as it had come when it was opened. For one thread.
 *
 * <p>The index has the count of entries that are known to be on the disk, then for each entry its offset, number and
 * time. An entry has its length, a CRC-32C of the rest, the two lengths of its text, the text and the tail. The text is
 * compressed by zstd with that of its group's first entry as the dictionary; the tail is stored as it is.
 */
final class LogReader implements Closeable {
    static final int INDEX_HEAD_BYTES = Long.BYTES;
    static final int INDEX_ENTRY_BYTES = 2 * Long.BYTES + Double.BYTES;
    static final int ENTRY_HEAD_BYTES = 2 * Integer.BYTES;
    static final int GROUP = 64;

    record Entry(byte[] text, byte[] tail) {}

    private final Path file;
    private final @Nullable RandomAccessFile data;
    private final @Nullable RandomAccessFile index;
    private final ZstdDecompressCtx zstd = new ZstdDecompressCtx();
    private final long size;
    private long loadedGroup = -1;

    /** A log that does not exist is empty. */
    LogReader(Path file) throws IOException {
        this.file = file;
        boolean exists = Files.exists(file) && Files.exists(indexOf(file));
        index = exists ? new RandomAccessFile(indexOf(file).toFile(), "r") : null;
        data = exists ? new RandomAccessFile(file.toFile(), "r") : null;
        long listed = index == null ? 0 : Math.max(0, index.length() - INDEX_HEAD_BYTES) / INDEX_ENTRY_BYTES;
        long durable = listed == 0 ? 0 : read(index, 0, Long.BYTES).getLong();
        // After a power cut the last entries may be listed and not there.
        while (listed > durable && intact(listed - 1) == null) {
            listed--;
        }
        size = listed;
    }

    static Path indexOf(Path file) {
        return file.resolveSibling(file.getFileName() + ".index");
    }

    long size() {
        return size;
    }

    long number(long position) throws IOException {
        return listing(position).getLong(Long.BYTES);
    }

    double timeS(long position) throws IOException {
        return listing(position).getDouble(2 * Long.BYTES);
    }

    /** The last entry whose time is at most this, or -1. */
    long lastAtOrBefore(double timeS) throws IOException {
        long low = -1;
        long high = size;
        while (high - low > 1) {
            long middle = (low + high) / 2;
            boolean reached = timeS(middle) <= timeS;
            low = reached ? middle : low;
            high = reached ? high : middle;
        }
        return low;
    }

    /** The first entry whose number is at least this, or the size. */
    long firstFrom(long number) throws IOException {
        long low = -1;
        long high = size == 0 ? 0 : Math.max(0, Math.min(size, number - number(0)));
        if (high < size && number(high) == number) {
            return high;
        }
        while (high - low > 1) {
            long middle = (low + high) / 2;
            boolean below = number(middle) < number;
            low = below ? middle : low;
            high = below ? high : middle;
        }
        return high;
    }

    Entry entry(long position) throws IOException {
        long first = position - position % GROUP;
        if (position != first && loadedGroup != first) {
            zstd.loadDict(entry(first).text());
            loadedGroup = first;
        }
        ByteBuffer bytes = intact(position);
        if (bytes == null) {
            throw new IOException(file + " is damaged near " + Math.round(timeS(position)) + " s of signal");
        }
        byte[] text = new byte[bytes.getInt()];
        byte[] packed = new byte[bytes.getInt()];
        byte[] tail = new byte[bytes.remaining() - packed.length];
        bytes.get(packed).get(tail);
        zstd.decompress(text, packed);
        return new Entry(text, tail);
    }

    /** How many entries are whole, without a hole before them. */
    long wholeEntries() throws IOException {
        long whole = size == 0
                ? 0
                : Math.max(0, Math.min(size, read(index, 0, Long.BYTES).getLong()));
        while (whole < size && intact(whole) != null) {
            whole++;
        }
        return whole;
    }

    /** The offset after so many entries. */
    long endOf(long entries) throws IOException {
        if (entries == 0) {
            return 0;
        }
        long offset = listing(entries - 1).getLong();
        return offset + ENTRY_HEAD_BYTES + read(data, offset, Integer.BYTES).getInt();
    }

    private @Nullable ByteBuffer intact(long position) throws IOException {
        long offset = listing(position).getLong();
        long room = Objects.requireNonNull(data).length() - offset - ENTRY_HEAD_BYTES;
        // An index that was never written reads as zeros.
        if (room < 0 || offset < position) {
            return null;
        }
        ByteBuffer head = read(data, offset, ENTRY_HEAD_BYTES);
        int length = head.getInt();
        if (length <= 0 || length > Math.min(room, 4L * Topics.MAX_RECORD_BYTES)) {
            return null;
        }
        ByteBuffer bytes = read(data, offset + ENTRY_HEAD_BYTES, length);
        CRC32C check = new CRC32C();
        check.update(bytes.duplicate());
        return (int) check.getValue() == head.getInt() ? bytes : null;
    }

    private ByteBuffer listing(long position) throws IOException {
        return read(index, INDEX_HEAD_BYTES + position * INDEX_ENTRY_BYTES, INDEX_ENTRY_BYTES);
    }

    private static ByteBuffer read(@Nullable RandomAccessFile from, long offset, int length) throws IOException {
        byte[] bytes = new byte[length];
        Objects.requireNonNull(from).seek(offset);
        from.readFully(bytes);
        return ByteBuffer.wrap(bytes);
    }

    @Override
    public void close() throws IOException {
        zstd.close();
        if (data != null && index != null) {
            data.close();
            index.close();
        }
    }
}
