package org.egmon.stream.feed;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.egmon.schemas.Topics;
import org.egmon.stream.cluster.Cluster;

/**
 * How far a reader has come in each partition, in a file. A place counts only for the very topic that it was noted in,
 * so a reader starts afresh on another cluster, or on a topic that was made again.
 */
public final class Bookmark {
    private final Path file;
    private final Map<String, TopicDescription> topics;

    /** For the frames and the results of this cluster. */
    public Bookmark(Cluster cluster, Path file) {
        this.file = file;
        topics = cluster.await(cluster.admin()
                .describeTopics(List.of(Topics.FRAMES, Topics.RESULTS))
                .allTopicNames());
    }

    /** The next offset to read. Without one, a partition is read from its start, so a damaged file costs only time. */
    public Map<TopicPartition, Long> read() {
        Properties noted = new Properties();
        try (InputStream in = Files.newInputStream(file)) {
            noted.load(in);
        } catch (IOException | IllegalArgumentException unusable) {
            return Map.of();
        }
        Map<TopicPartition, Long> offsets = new HashMap<>();
        for (TopicPartition partition : partitions()) {
            String offset = noted.getProperty(key(partition), "");
            if (offset.matches("\\d{1,18}")) {
                offsets.put(partition, Long.parseLong(offset));
            }
        }
        return offsets;
    }

    List<TopicPartition> partitions() {
        return topics.values().stream()
                .flatMap(topic ->
                        topic.partitions().stream().map(each -> new TopicPartition(topic.name(), each.partition())))
                .toList();
    }

    void write(Map<TopicPartition, Long> offsets) throws IOException {
        List<String> lines = offsets.entrySet().stream()
                .map(place -> key(place.getKey()) + "=" + place.getValue())
                .sorted()
                .toList();
        Files.createDirectories(file.toAbsolutePath().getParent());
        Path draft = Files.write(file.resolveSibling(file.getFileName() + ".part"), lines);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private String key(TopicPartition partition) {
        return partition + "/"
                + Objects.requireNonNull(topics.get(partition.topic())).topicId();
    }
}
