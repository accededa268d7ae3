package org.egmon.stream.feed;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.egmon.schemas.ServiceException;
import org.egmon.schemas.Topics;
import org.egmon.stream.cluster.Cluster;

/**
 * Tells commands where the monitors of a cluster keep their archives. Each monitor notes its folder beside the offsets of
 * a consumer group of its own, which also shows Kafka's tools how far its archive has come.
 */
public final class ArchiveNotice {
    private static final String GROUP_END = "-archive";

    private final Cluster cluster;
    private final String group;
    private final String folder;

    /** For the monitor with this instance id. */
    public ArchiveNotice(Cluster cluster, String instanceId, Path folder) {
        this.cluster = cluster;
        this.group = instanceId + GROUP_END;
        this.folder = folder.toAbsolutePath().toString();
    }

    /** The folders that are noted. They may lie on other machines. */
    public static List<Path> folders(Cluster cluster) {
        try {
            return noted(cluster);
        } catch (ServiceException e) {
            if (e.getCause() instanceof AuthorizationException) {
                return List.of();
            }
            throw e;
        }
    }

    private static List<Path> noted(Cluster cluster) {
        return cluster.await(cluster.admin().listGroups().all()).stream()
                .map(GroupListing::groupId)
                .filter(id -> id.startsWith(Cluster.APPLICATION_ID + "-") && id.endsWith(GROUP_END))
                .flatMap(
                        id -> cluster
                                .await(cluster.admin()
                                        .listConsumerGroupOffsets(id)
                                        .partitionsToOffsetAndMetadata())
                                .values()
                                .stream())
                .filter(Objects::nonNull)
                .map(OffsetAndMetadata::metadata)
                .filter(text -> !text.isEmpty() && text.indexOf(0) < 0)
                .distinct()
                .map(Path::of)
                .toList();
    }

    /** Does not wait, and a refusal costs only the notice. */
    void post(Map<TopicPartition, Long> offsets) {
        Map<TopicPartition, OffsetAndMetadata> noted = new HashMap<>();
        noted.put(new TopicPartition(Topics.RESULTS, 0), new OffsetAndMetadata(0, folder));
        offsets.forEach((partition, offset) -> noted.put(partition, new OffsetAndMetadata(offset, folder)));
        cluster.admin().alterConsumerGroupOffsets(group, noted);
    }
}
