package org.egmon.bridge.publish;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.egmon.schemas.Codec;
import org.egmon.schemas.FrameLimits;
import org.egmon.schemas.ServiceException;
import org.egmon.schemas.Topics;
import org.egmon.schemas.avro.Frame;
import org.jspecify.annotations.Nullable;

/**
 * Publishes frames in order, and retries through a broker's restart. Once one frame has failed for good, those in the
 * queue are given up and every call throws a {@link ServiceException}, so that no later frame overtakes it.
 */
public final class FramePublisher implements AutoCloseable {
    /** What to tell a user whose frame the topic does not take. */
    public static final String TOO_LARGE = "a frame is larger than the topic " + Topics.FRAMES
            + " allows; raise its max.message.bytes to " + Topics.MAX_RECORD_BYTES;

    private static final int REQUEST_TIMEOUT_MS = 15_000;

    private final BrokerAddress broker;
    private final Duration patience;
    private final KafkaProducer<byte[], byte[]> producer;
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();

    /** Patience is how long the broker may stay away before publishing fails. */
    public FramePublisher(BrokerAddress broker, Duration patience) {
        this.broker = broker;
        this.patience = patience;
        int patienceMs = (int) Math.min(Integer.MAX_VALUE, patience.toMillis());
        Map<String, Object> config = broker.config();
        config.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        config.put(ProducerConfig.ACKS_CONFIG, "all");
        // With more, a partition that is just being created can refuse the first frame and take the second
        // (KAFKA-15591).
        config.put(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);
        config.put(ProducerConfig.LINGER_MS_CONFIG, 0);
        config.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Topics.MAX_RECORD_BYTES);
        config.put(ProducerConfig.BUFFER_MEMORY_CONFIG, 2L * Topics.MAX_RECORD_BYTES);
        config.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, patienceMs);
        config.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, patienceMs);
        config.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, Math.min(REQUEST_TIMEOUT_MS, patienceMs));
        config.putIfAbsent(ProducerConfig.SEND_BUFFER_CONFIG, -1);
        config.putIfAbsent(ProducerConfig.ENABLE_METRICS_PUSH_CONFIG, false);
        try {
            producer = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
        } catch (KafkaException e) {
            throw failed(e.getCause() == null ? e : e.getCause());
        }
    }

    /** An id that no earlier run has had. */
    public static String newRunId() {
        return UUID.randomUUID().toString();
    }

    /** Queues the frame, and blocks only while the queue is full. The future completes once the broker has it. */
    public CompletableFuture<@Nullable Void> publish(Frame frame) {
        FrameLimits.check(frame);
        return send(frame.getStudy(), Codec.FRAME.encode(frame)).thenAccept(at -> {});
    }

    BrokerAddress broker() {
        return broker;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback reports the same outcome.
    CompletableFuture<RecordMetadata> send(String study, byte[] frame) {
        throwIfFailed();
        CompletableFuture<RecordMetadata> stored = new CompletableFuture<>();
        byte[] key = study.getBytes(StandardCharsets.UTF_8);
        try {
            producer.send(new ProducerRecord<>(Topics.FRAMES, key, frame), (at, e) -> {
                if (e == null) {
                    stored.complete(at);
                } else {
                    failure.compareAndSet(null, e);
                    stored.completeExceptionally(failed(e));
                    close();
                }
            });
        } catch (KafkaException | IllegalStateException e) {
            throwIfFailed();
            throw failed(e);
        }
        return stored;
    }

    /** Returns once the broker has every frame so far. */
    public void flush() {
        producer.flush();
        throwIfFailed();
    }

    /** Gives up at once on whatever was not {@linkplain #flush flushed}. */
    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    void throwIfFailed() {
        Exception first = failure.get();
        if (first != null) {
            throw failed(first);
        }
    }

    private ServiceException failed(Throwable cause) {
        if (cause instanceof RecordTooLargeException) {
            return new ServiceException(TOO_LARGE, cause);
        }
        return new ServiceException(
                cause instanceof TimeoutException
                        ? "the broker at " + broker + " took no frames for " + patience.toSeconds() + " s"
                        : "cannot publish to the broker at " + broker + ": " + cause.getMessage(),
                cause);
    }
}
