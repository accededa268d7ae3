package org.egmon.stream.feed;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.egmon.schemas.Codec;
import org.egmon.schemas.InputException;
import org.egmon.schemas.Topics;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.Result;
import org.egmon.stream.ResultHeaders;
import org.egmon.stream.cluster.Cluster;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives every frame and result of a cluster to a store, at least once. It has a consumer and a thread of its own, so
 * the analysis never waits for it, and moves its bookmark only after the store has made the records durable.
 */
public final class DurableFeed implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DurableFeed.class);
    private static final Duration POLL = Duration.ofMillis(200);
    /** The broker still has what came since, so this bounds only the work after a crash. */
    private static final Duration SYNC_EVERY = Duration.ofSeconds(5);

    /** The broker forgets offsets that are not renewed, by default after a week. */
    private static final Duration NOTICE_EVERY = Duration.ofMinutes(10);

    private static final Duration RETRY_AFTER = Duration.ofSeconds(10);
    private static final Duration CLOSING = Duration.ofSeconds(10);

    /** What is to become of frames. */
    public enum Frames {
        TAKE,
        /** They wait in the broker. */
        HOLD,
        SKIP
    }

    /** Calls come from one thread. */
    public interface Store {
        /** Asked before each batch, and several times a second. */
        Frames wanted();

        /** Takes a frame that is within the limits. */
        void frame(Frame frame) throws IOException;

        void result(Result result, long publishedEpochMs) throws IOException;

        /** Returns once all that was taken is durable. */
        void sync() throws IOException;

        /** Lets go of all files. What came since the last sync will come again. */
        void release();

        /** Takes a sentence on something that could not be stored. */
        void fault(String what);
    }

    private final Cluster cluster;
    private final Bookmark bookmark;
    private final ArchiveNotice notice;
    private final Store store;
    private final Thread thread;
    private volatile boolean closed;

    public DurableFeed(Cluster cluster, Bookmark bookmark, ArchiveNotice notice, Store store) {
        this.notice = notice;
        this.cluster = cluster;
        this.bookmark = bookmark;
        this.store = store;
        thread = new Thread(this::run, "egmon-archive");
        thread.setDaemon(true);
        thread.start();
    }

    private void run() {
        while (!closed) {
            KafkaConsumer<byte[], byte[]> consumer = cluster.reader();
            try {
                follow(consumer);
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                LOG.debug("The archive failed, and will try again", e);
                store.fault("Nothing is being kept, until this is put right: " + e.getMessage() + ".");
            } finally {
                store.release();
                consumer.close(CloseOptions.timeout(Duration.ZERO));
            }
            if (!closed) {
                LockSupport.parkNanos(RETRY_AFTER.toNanos());
            }
        }
    }

    private void follow(KafkaConsumer<byte[], byte[]> consumer) throws IOException {
        Map<TopicPartition, Long> next = new HashMap<>(bookmark.read());
        Map<TopicPartition, Long> noted = Map.copyOf(next);
        List<TopicPartition> frames = bookmark.partitions().stream()
                .filter(each -> each.topic().equals(Topics.FRAMES))
                .toList();
        consumer.assign(bookmark.partitions());
        next.forEach(consumer::seek);
        long syncedNs = System.nanoTime();
        long postedNs = syncedNs;
        notice.post(noted);
        for (boolean last = false; !last; ) {
            last = closed;
            Frames wanted = store.wanted();
            if (wanted == Frames.HOLD) {
                consumer.pause(frames);
            } else {
                consumer.resume(frames);
            }
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(last ? Duration.ZERO : POLL)) {
                TopicPartition partition = new TopicPartition(record.topic(), record.partition());
                Long expected = next.put(partition, record.offset() + 1);
                if (record.topic().equals(Topics.RESULTS)) {
                    result(record);
                } else if (wanted != Frames.SKIP) {
                    reportLoss(consumer, partition, expected == null ? record.offset() : expected, record.offset());
                    frame(record);
                }
            }
            if (last || System.nanoTime() - syncedNs > SYNC_EVERY.toNanos()) {
                store.sync();
                if (!next.equals(noted) || syncedNs - postedNs > NOTICE_EVERY.toNanos()) {
                    bookmark.write(next);
                    noted = Map.copyOf(next);
                    notice.post(noted);
                    postedNs = syncedNs;
                }
                syncedNs = System.nanoTime();
            }
        }
    }

    /** Offsets also jump over the marks of a producer's transactions, but those lie after the partition's start. */
    private void reportLoss(
            KafkaConsumer<byte[], byte[]> consumer, TopicPartition partition, long expected, long found) {
        if (found > expected + 1
                && consumer.beginningOffsets(List.of(partition)).getOrDefault(partition, 0L) > expected) {
            store.fault("The broker's retention took " + (found - expected) + " frames before they could be kept.");
        }
    }

    private void frame(ConsumerRecord<byte[], byte[]> record) throws IOException {
        Frame frame = FrameScan.accepted(record).orElse(null);
        if (frame != null) {
            try {
                store.frame(frame);
            } catch (InputException | IllegalArgumentException | IndexOutOfBoundsException e) {
                store.fault("Frame " + frame.getSequence() + " of '" + frame.getStudy() + "' could not be kept: " + e
                        + ".");
            }
        }
    }

    private void result(ConsumerRecord<byte[], byte[]> record) throws IOException {
        if (ResultHeaders.runId(record).isEmpty()) {
            return;
        }
        try {
            store.result(Codec.RESULT.decode(record.value()), ResultHeaders.publishedEpochMs(record));
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (RuntimeException e) {
            // One study's fault must not stop the keeping of the others.
            store.fault("Offset " + record.offset() + " of " + record.topic() + "-" + record.partition()
                    + " could not be kept: " + e + ".");
        }
    }

    /** Makes durable what has been read. */
    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
        try {
            thread.join(CLOSING.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
