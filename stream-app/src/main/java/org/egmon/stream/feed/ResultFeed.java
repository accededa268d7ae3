package org.egmon.stream.feed;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.WakeupException;
import org.egmon.schemas.Codec;
import org.egmon.schemas.ServiceException;
import org.egmon.schemas.Topics;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.StudyState;
import org.egmon.stream.ResultHeaders;
import org.egmon.stream.cluster.Cluster;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the recent and the new results of every study, whichever monitor made them, and tells the listeners. */
public final class ResultFeed implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ResultFeed.class);
    private static final Duration POLL = Duration.ofSeconds(1);

    private record Followed(String runId, long index, long latestEpochMs) {}

    /**
     * What the listeners have from elsewhere, and are not told again.
     *
     * @param offsets before which they have every result that they need
     * @param latest the latest result of each run that they follow
     */
    public record Known(Map<TopicPartition, Long> offsets, List<Result> latest) {}

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Duration history;
    private final List<ResultListener> listeners;
    private final Map<String, Followed> followed = new HashMap<>();
    private final Map<TopicPartition, Long> unread;
    private final Thread thread;
    private volatile boolean caughtUp;

    /** Starts reading, from {@code history} ago. A study is forgotten after as long without a result. */
    public ResultFeed(
            Cluster cluster, Duration history, List<ResultListener> listeners, Consumer<ServiceException> fatal) {
        this(cluster, history, new Known(Map.of(), List.of()), listeners, fatal);
    }

    /** The same, without reading again what is known. */
    public ResultFeed(
            Cluster cluster,
            Duration history,
            Known known,
            List<ResultListener> listeners,
            Consumer<ServiceException> fatal) {
        known.latest()
                .forEach(result -> followed.put(
                        result.getStudy(),
                        new Followed(result.getRunId(), result.getIndex(), System.currentTimeMillis())));
        this.history = history;
        this.listeners = listeners;
        List<TopicPartition> results = cluster.partitions(Topics.RESULTS);
        List<TopicPartition> all = Stream.of(
                        results, cluster.partitions(Topics.TRACES), cluster.partitions(Topics.REJECTED))
                .flatMap(List::stream)
                .toList();
        consumer = cluster.reader();
        try {
            consumer.assign(all);
            unread = new HashMap<>(consumer.endOffsets(all));
            unread.forEach(consumer::seek);
            unread.keySet().retainAll(results);
            long sinceEpochMs = Math.max(0, System.currentTimeMillis() - history.toMillis());
            consumer.offsetsForTimes(results.stream().collect(Collectors.toMap(each -> each, each -> sinceEpochMs)))
                    .forEach((partition, first) -> {
                        if (first != null) {
                            consumer.seek(
                                    partition,
                                    Math.max(first.offset(), known.offsets().getOrDefault(partition, 0L)));
                        }
                    });
        } catch (KafkaException e) {
            consumer.close();
            throw cluster.failed(e);
        }
        thread = new Thread(() -> read(cluster, fatal), "egmon-feed");
        thread.setDaemon(true);
        thread.start();
    }

    /** Whether everything from before the start has been read. */
    public boolean caughtUp() {
        return caughtUp;
    }

    private void read(Cluster cluster, Consumer<ServiceException> fatal) {
        try {
            while (true) {
                caughtUp = caughtUp || nothingUnread();
                consumer.poll(POLL).forEach(this::dispatch);
                forgetOld();
            }
        } catch (WakeupException closing) {
            LOG.debug("The feed is closing");
        } catch (RuntimeException | OutOfMemoryError e) {
            fatal.accept(cluster.failed(e));
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private boolean nothingUnread() {
        try {
            unread.entrySet().removeIf(end -> consumer.position(end.getKey(), POLL) >= end.getValue());
        } catch (TimeoutException brokerAway) {
            return false;
        }
        return unread.isEmpty();
    }

    private void dispatch(ConsumerRecord<byte[], byte[]> record) {
        try {
            switch (record.topic()) {
                case Topics.RESULTS -> result(Codec.RESULT.decode(record.value()), record);
                case Topics.TRACES -> {
                    var trace = Codec.TRACE.decode(record.value());
                    tell(listener -> listener.trace(trace));
                }
                default -> {
                    var rejection = Codec.REJECTION.decode(record.value());
                    tell(listener -> listener.rejection(rejection));
                }
            }
        } catch (RuntimeException e) {
            LOG.warn("Skipped offset {} of {}-{}", record.offset(), record.topic(), record.partition(), e);
        }
    }

    private void result(Result result, ConsumerRecord<byte[], byte[]> record) {
        String study = result.getStudy();
        if (result.getState() == StudyState.DELETED) {
            followed.remove(study);
            tell(listener -> listener.forget(study));
            return;
        }
        Followed known = followed.get(study);
        if ((known != null && known.runId().equals(result.getRunId()))
                ? result.getIndex() > known.index()
                : result.getHeader() != null) {
            followed.put(study, new Followed(result.getRunId(), result.getIndex(), record.timestamp()));
            long publishedEpochMs = ResultHeaders.publishedEpochMs(record);
            tell(listener -> listener.result(result, publishedEpochMs));
        }
    }

    private void forgetOld() {
        long limitEpochMs = System.currentTimeMillis() - history.toMillis();
        followed.entrySet().removeIf(entry -> {
            boolean old = caughtUp && entry.getValue().latestEpochMs() < limitEpochMs;
            if (old) {
                tell(listener -> listener.forget(entry.getKey()));
            }
            return old;
        });
    }

    private void tell(Consumer<ResultListener> news) {
        for (ResultListener listener : listeners) {
            try {
                news.accept(listener);
            } catch (RuntimeException e) {
                LOG.warn("A listener failed; the others go on", e);
            }
        }
    }

    @Override
    public void close() {
        consumer.wakeup();
        try {
            thread.join(POLL.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
