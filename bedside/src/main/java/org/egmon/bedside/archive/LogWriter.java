package org.egmon.bedside.archive;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/**
 * Appends to a log, whose layout {@link LogReader} describes. An entry is listed only once it is written, so readers
 * need no lock. Opening cuts off whatever a crash left unfinished. For one thread.
 */
final class LogWriter implements Closeable {
    private static final int ZSTD_LEVEL = 3;
    private static final int HEAD_BYTES = LogReader.ENTRY_HEAD_BYTES + 2 * Integer.BYTES;

    private final RandomAccessFile data;
    private final RandomAccessFile index;
    private final ZstdCompressCtx zstd = new ZstdCompressCtx().setLevel(ZSTD_LEVEL);
    private long size;
    private long end;
    private long lastNumber = -1;
    private double lastTimeS = Double.NEGATIVE_INFINITY;
    private boolean durable;

    LogWriter(Path file) throws IOException {
        try (LogReader found = new LogReader(file)) {
            size = found.wholeEntries();
            end = found.endOf(size);
            if (size > 0) {
                lastNumber = found.number(size - 1);
                lastTimeS = found.timeS(size - 1);
                zstd.loadDict(
                        found.entry((size - 1) - (size - 1) % LogReader.GROUP).text());
            }
        }
        data = new RandomAccessFile(file.toFile(), "rw");
        index = new RandomAccessFile(LogReader.indexOf(file).toFile(), "rw");
        index.setLength(listedEnd());
        data.setLength(end);
    }

    long size() {
        return size;
    }

    /** -1 in an empty log. */
    long lastNumber() {
        return lastNumber;
    }

    /** Numbers must rise. A time before the last counts as the last. Returns the bytes that the entry takes. */
    int append(long number, double timeS, byte[] text, byte[] tail) throws IOException {
        boolean opensGroup = size % LogReader.GROUP == 0;
        byte[] packed = opensGroup ? Zstd.compress(text, ZSTD_LEVEL) : zstd.compress(text);
        ByteBuffer entry = ByteBuffer.allocate(HEAD_BYTES + packed.length + tail.length);
        int length = entry.capacity() - LogReader.ENTRY_HEAD_BYTES;
        entry.putInt(length)
                .putInt(0)
                .putInt(text.length)
                .putInt(packed.length)
                .put(packed)
                .put(tail);
        CRC32C check = new CRC32C();
        check.update(entry.array(), LogReader.ENTRY_HEAD_BYTES, length);
        entry.putInt(Integer.BYTES, (int) check.getValue());
        durable = false;
        data.seek(end);
        data.write(entry.array());
        lastTimeS = Math.max(lastTimeS, timeS);
        index.seek(listedEnd());
        index.write(ByteBuffer.allocate(LogReader.INDEX_ENTRY_BYTES)
                .putLong(end)
                .putLong(number)
                .putDouble(lastTimeS)
                .array());
        if (opensGroup) {
            zstd.loadDict(text);
        }
        size++;
        end += entry.capacity();
        lastNumber = number;
        return entry.capacity() + LogReader.INDEX_ENTRY_BYTES;
    }

    /** Returns once every entry is on the disk. */
    void sync() throws IOException {
        if (!durable) {
            data.getFD().sync();
            index.getFD().sync();
            // If this count is lost, opening only checks more entries.
            index.seek(0);
            index.write(ByteBuffer.allocate(Long.BYTES).putLong(size).array());
            durable = true;
        }
    }

    private long listedEnd() {
        return LogReader.INDEX_HEAD_BYTES + size * LogReader.INDEX_ENTRY_BYTES;
    }

    @Override
    public void close() throws IOException {
        zstd.close();
        try (data;
                index) {
            sync();
        }
    }
}
