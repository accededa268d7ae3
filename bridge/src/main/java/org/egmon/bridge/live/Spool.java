package org.egmon.bridge.live;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.egmon.schemas.Codec;
import org.egmon.schemas.ServiceException;
import org.egmon.schemas.avro.Frame;

/**
 * A queue of one study's frames on disk, a numbered file to each, which outlives the process. One thread appends while
 * another reads and removes.
 */
final class Spool implements Closeable {
    private static final String SUFFIX = ".frame";
    private static final int MAX_NAME_CHARS = 60;

    private final Path folder;
    private final FileChannel lock;
    private long first;
    private long end;

    /** Opens the study's folder under {@code root}, with whatever an earlier run left in it. */
    Spool(Path root, String study) throws IOException {
        this.folder = Files.createDirectories(root.resolve(folderName(study)));
        this.lock = FileChannel.open(folder.resolve("lock"), CREATE, WRITE);
        if (!tryLock()) {
            lock.close();
            throw new ServiceException("another bridge is sending the study '" + study + "' through " + folder
                    + ". Give this one another --study.");
        }
        try (Stream<Path> files = Files.list(folder)) {
            LongSummaryStatistics numbers = files.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.matches("\\d{12}\\" + SUFFIX))
                    .mapToLong(name -> Long.parseLong(name.substring(0, name.length() - SUFFIX.length())))
                    .summaryStatistics();
            this.first = numbers.getCount() == 0 ? 0 : numbers.getMin();
            this.end = numbers.getCount() == 0 ? 0 : numbers.getMax() + 1;
        }
    }

    private boolean tryLock() throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    /** A study's name is any text. The checksum keeps names apart that are alike once made safe. */
    private static String folderName(String study) {
        String safe = study.replaceAll("[^\\w-]", "_");
        byte[] bytes = study.getBytes(StandardCharsets.UTF_8);
        return safe.substring(0, Math.min(MAX_NAME_CHARS, safe.length())) + "-"
                + Integer.toHexString(checksum(bytes, bytes.length));
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    private Path fileOf(long number) {
        return folder.resolve(String.format(Locale.ROOT, "%012d", number) + SUFFIX);
    }

    Path folder() {
        return folder;
    }

    /** The frames that no monitor is known to have analysed. */
    synchronized long size() {
        return end - first;
    }

    void append(Frame frame) throws IOException {
        byte[] encoded = Codec.FRAME.encode(frame);
        Path partial = folder.resolve("partial");
        Files.write(
                partial,
                ByteBuffer.allocate(encoded.length + Integer.BYTES)
                        .put(encoded)
                        .putInt(checksum(encoded, encoded.length))
                        .array());
        synchronized (this) {
            Files.move(partial, fileOf(end), StandardCopyOption.ATOMIC_MOVE);
            end++;
            notifyAll();
        }
    }

    /** Waits until there are more frames than this, or the time is up. */
    synchronized void awaitMoreThan(long frames, long timeoutMs) throws InterruptedException {
        long deadlineNs = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(timeoutMs);
        while (size() <= frames && deadlineNs - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadlineNs - System.nanoTime());
        }
    }

    /** Keeps a copy of a frame where no later run sends it. Returns the copy. */
    Path setAside(Frame frame) throws IOException {
        Path aside = Files.createDirectories(folder.resolve("set-aside"));
        return Files.write(
                aside.resolve(frame.getRunId() + "-" + frame.getSequence() + ".avro"), Codec.FRAME.encode(frame));
    }

    /** The frame at a place in the queue; empty if its file is gone, or damaged as a power cut may leave it. */
    Optional<Frame> peek(int place) throws IOException {
        Path file;
        synchronized (this) {
            file = fileOf(first + place);
        }
        try {
            byte[] bytes = Files.readAllBytes(file);
            int length = bytes.length - Integer.BYTES;
            boolean sound = length > 0 && ByteBuffer.wrap(bytes).getInt(length) == checksum(bytes, length);
            return sound ? Optional.of(Codec.FRAME.decode(Arrays.copyOf(bytes, length))) : Optional.empty();
        } catch (NoSuchFileException gone) {
            return Optional.empty();
        }
    }

    /** Removes the oldest frames. */
    synchronized void remove(int count) throws IOException {
        for (int i = 0; i < count; i++) {
            Files.deleteIfExists(fileOf(first++));
        }
    }

    /** Leaves nothing behind, unless frames are still waiting. */
    @Override
    public void close() throws IOException {
        try (lock) {
            if (size() == 0) {
                Files.deleteIfExists(folder.resolve("partial"));
                Files.deleteIfExists(folder.resolve("lock"));
                removeIfEmpty(folder);
            }
        }
    }

    private static void removeIfEmpty(Path directory) throws IOException {
        try (Stream<Path> entries = Files.list(directory)) {
            if (entries.findAny().isEmpty() && !Files.isSymbolicLink(directory)) {
                Files.delete(directory);
            }
        }
    }
}
