package org.egmon.stream.cluster;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** How far the monitors are behind what has been published. */
public final class Backlog {
    private static final Duration POLL = Duration.ofMillis(50);

    /** The offset that is to be processed next, and the records from there on. */
    public record Place(long next, long waiting) {}

    private final Cluster cluster;

    public Backlog(Cluster cluster) {
        this.cluster = cluster;
    }

    /** Records in these partitions whose results are not yet committed. */
    public long waiting(List<TopicPartition> partitions) {
        return places(partitions).values().stream().mapToLong(Place::waiting).sum();
    }

    /** Where the monitors stand in each of these partitions. */
    public Map<TopicPartition, Place> places(List<TopicPartition> partitions) {
        Map<TopicPartition, Long> done = done(partitions);
        return offsets(partitions, OffsetSpec.latest()).entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, end -> {
                    long next = done.getOrDefault(end.getKey(), 0L);
                    return new Place(next, Math.max(0, end.getValue() - next));
                }));
    }

    /**
     * Waits until all but {@code allowed} of the records now in the partition are processed.
     *
     * @return false if the monitors made no progress for the given time, as when none runs
     */
    public boolean awaitWithin(TopicPartition partition, long allowed, Duration patience) {
        long target = end(partition) - allowed;
        long reached = -1;
        long deadlineNs = 0;
        while (true) {
            long now = done(List.of(partition)).getOrDefault(partition, 0L);
            if (now >= target) {
                return true;
            }
            if (now > reached) {
                reached = now;
                deadlineNs = System.nanoTime() + patience.toNanos();
            } else if (System.nanoTime() - deadlineNs > 0) {
                return false;
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
    }

    /** The offset after the partition's last record, committed or not. */
    public long end(TopicPartition partition) {
        return offsets(List.of(partition), OffsetSpec.latest()).getOrDefault(partition, 0L);
    }

    /** The first offset that retention has left. */
    public long first(TopicPartition partition) {
        return offsets(List.of(partition), OffsetSpec.earliest()).getOrDefault(partition, 0L);
    }

    /** Empty if no monitor has read the partition, or the broker has forgotten it. */
    public OptionalLong committed(TopicPartition partition) {
        OffsetAndMetadata at = committed().get(partition);
        return at == null ? OptionalLong.empty() : OptionalLong.of(at.offset());
    }

    private Map<TopicPartition, OffsetAndMetadata> committed() {
        return cluster.await(
                cluster.admin().listConsumerGroupOffsets(Cluster.APPLICATION_ID).partitionsToOffsetAndMetadata());
    }

    private Map<TopicPartition, Long> done(List<TopicPartition> partitions) {
        Map<TopicPartition, OffsetAndMetadata> committed = committed();
        Map<TopicPartition, Long> done = offsets(partitions, OffsetSpec.earliest());
        done.replaceAll((partition, first) -> {
            OffsetAndMetadata at = committed.get(partition);
            return at == null ? first : Math.max(first, at.offset());
        });
        return done;
    }

    private Map<TopicPartition, Long> offsets(List<TopicPartition> partitions, OffsetSpec which) {
        Map<TopicPartition, OffsetSpec> request =
                partitions.stream().collect(Collectors.toMap(each -> each, each -> which));
        return cluster.await(cluster.admin().listOffsets(request).all()).entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().offset()));
    }
}
