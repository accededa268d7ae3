package org.egmon.bridge.publish;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.egmon.schemas.ServiceException;
import org.egmon.schemas.Topics;
import org.jspecify.annotations.Nullable;

/** What the broker tells a publisher of the monitors and of the frames topic. Failures are {@link ServiceException}s. */
final class MonitorProgress implements AutoCloseable {
    private static final int ANSWER_MS = 10_000;

    /** How large a frame the topic takes, and how many bytes of a partition it keeps. */
    record Limits(int recordBytes, long retentionBytes) {}

    private final BrokerAddress broker;
    private final Admin admin;

    MonitorProgress(BrokerAddress broker) {
        this.broker = broker;
        Map<String, Object> config = broker.config();
        config.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, ANSWER_MS);
        config.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, ANSWER_MS);
        config.putIfAbsent(AdminClientConfig.ENABLE_METRICS_PUSH_CONFIG, false);
        admin = Admin.create(config);
    }

    Limits limits() {
        ConfigResource frames = new ConfigResource(ConfigResource.Type.TOPIC, Topics.FRAMES);
        Config config = await(admin.describeConfigs(List.of(frames)).values().get(frames));
        long retentionBytes =
                Long.parseLong(config.get(TopicConfig.RETENTION_BYTES_CONFIG).value());
        return new Limits(
                Integer.parseInt(
                        config.get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG).value()),
                retentionBytes < 0 ? Long.MAX_VALUE : retentionBytes);
    }

    /** The offset before which every frame has its committed result. */
    long analysed(TopicPartition partition) {
        OffsetAndMetadata at = await(
                        admin.listConsumerGroupOffsets(Topics.MONITOR_GROUP).partitionsToOffsetAndMetadata())
                .get(partition);
        return at == null ? 0 : at.offset();
    }

    /** Whether the partition still holds any offset from the first to the last, and has not been cut back. */
    boolean holds(TopicPartition partition, long first, long last) {
        return offset(partition, OffsetSpec.earliest()) <= last
                && offset(partition, OffsetSpec.latest()) > Math.max(first, last);
    }

    private long offset(TopicPartition partition, OffsetSpec which) {
        return await(admin.listOffsets(Map.of(partition, which)).partitionResult(partition))
                .offset();
    }

    boolean anyMonitor() {
        try {
            return !await(admin.describeConsumerGroups(List.of(Topics.MONITOR_GROUP))
                            .describedGroups()
                            .get(Topics.MONITOR_GROUP))
                    .members()
                    .isEmpty();
        } catch (ServiceException e) {
            if (e.getCause() instanceof GroupIdNotFoundException) {
                return false;
            }
            throw e;
        }
    }

    private <T> T await(@Nullable Future<T> request) {
        try {
            return Objects.requireNonNull(request).get();
        } catch (ExecutionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw new ServiceException("the broker at " + broker + " does not answer: " + cause.getMessage(), cause);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ServiceException("interrupted while waiting for the broker", e);
        }
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
