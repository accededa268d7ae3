package org.egmon.stream;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Properties;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.egmon.schemas.ServiceException;
import org.egmon.schemas.Topics;
import org.egmon.stream.cluster.Cluster;

/** Runs a topology exactly once, with the settings that keep latency and recovery short. */
public final class StreamRunner implements AutoCloseable {
    /** Results wait for their commit, and each commit costs the broker about a dozen writes. */
    private static final int COMMIT_INTERVAL_MS = 20;

    /** How long a dead monitor's studies wait for another; brokers allow no less than 6 s by default. */
    private static final int SESSION_TIMEOUT_MS = 8_000;

    /** A thread that dies this often within a minute will not be cured by another. */
    private static final int FAILURES_PER_MINUTE = 10;

    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(10);

    /**
     * Who runs the stream.
     *
     * @param id the same after a restart, so that the group hands the studies back without waiting
     */
    public record Instance(String id, Path stateDir, int threads) {}

    private final KafkaStreams streams;
    private final Deque<Long> failuresNs = new ArrayDeque<>();

    /** Starts the stream. A failure that it cannot recover from is handed to {@code fatal}. */
    public StreamRunner(Cluster cluster, Topology topology, Instance instance, Consumer<ServiceException> fatal) {
        StateFolder.tie(instance.stateDir(), cluster);
        streams = new KafkaStreams(topology, config(cluster, instance));
        streams.setUncaughtExceptionHandler(problem -> {
            if (worthRetrying(problem)) {
                return StreamThreadExceptionResponse.REPLACE_THREAD;
            }
            fatal.accept(cluster.failed(problem));
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
        streams.start();
    }

    public boolean running() {
        return streams.state() == KafkaStreams.State.RUNNING;
    }

    /** True on exactly one of a cluster's monitors: the one that processes partition 0. */
    public boolean primary() {
        return streams.state().isRunningOrRebalancing()
                && streams.metadataForLocalThreads().stream()
                        .flatMap(thread -> thread.activeTasks().stream())
                        .anyMatch(task -> task.taskId().partition() == 0);
    }

    @Override
    public void close() {
        streams.close(CloseOptions.timeout(CLOSE_TIMEOUT)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    }

    private synchronized boolean worthRetrying(Throwable problem) {
        for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
            if (cause instanceof Error
                    || cause instanceof AuthenticationException
                    || cause instanceof AuthorizationException
                    || cause instanceof FencedInstanceIdException) {
                return false;
            }
        }
        long nowNs = System.nanoTime();
        failuresNs.removeIf(atNs -> nowNs - atNs > Duration.ofMinutes(1).toNanos());
        failuresNs.add(nowNs);
        return failuresNs.size() < FAILURES_PER_MINUTE;
    }

    private static Properties config(Cluster cluster, Instance instance) {
        Properties config = new Properties();
        config.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, COMMIT_INTERVAL_MS);
        config.put(StreamsConfig.POLL_MS_CONFIG, 10);
        // A command waits for the frames that came before it, but nothing waits for records that are yet to come.
        config.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, 0);
        // Frames are large: by default a thousand of them would be held for each partition.
        config.put(StreamsConfig.BUFFERED_RECORDS_PER_PARTITION_CONFIG, 16);
        config.put(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, 0);
        // Moves studies to a new instance at once, instead of after a warm-up and a probe ten minutes later.
        config.put(StreamsConfig.ACCEPTABLE_RECOVERY_LAG_CONFIG, Long.MAX_VALUE);
        config.put(StreamsConfig.RECEIVE_BUFFER_CONFIG, -1);
        config.put(StreamsConfig.SEND_BUFFER_CONFIG, -1);
        config.put(StreamsConfig.producerPrefix(ProducerConfig.LINGER_MS_CONFIG), 0);
        config.put(StreamsConfig.producerPrefix(ProducerConfig.RETRY_BACKOFF_MS_CONFIG), 5);
        config.put(StreamsConfig.consumerPrefix(ConsumerConfig.MAX_POLL_RECORDS_CONFIG), 64);
        config.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG), SESSION_TIMEOUT_MS);
        config.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG), 500);
        config.put(StreamsConfig.restoreConsumerPrefix(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG), 4 << 20);
        config.putAll(cluster.config());
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, Cluster.APPLICATION_ID);
        config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        config.put(StreamsConfig.STATE_DIR_CONFIG, instance.stateDir().toString());
        config.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, instance.threads());
        config.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, StoreTuning.class);
        config.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG), instance.id());
        config.put(StreamsConfig.producerPrefix(ProducerConfig.MAX_REQUEST_SIZE_CONFIG), Topics.MAX_RECORD_BYTES);
        config.put(StreamsConfig.producerPrefix(ProducerConfig.BUFFER_MEMORY_CONFIG), 2L * Topics.MAX_RECORD_BYTES);
        return config;
    }
}
