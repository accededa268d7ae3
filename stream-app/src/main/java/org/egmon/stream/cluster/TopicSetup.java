package org.egmon.stream.cluster;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.egmon.schemas.ServiceException;
import org.egmon.schemas.Topics;

/** Creates the topics that are missing. Those that exist keep their partitions and retention. */
public final class TopicSetup {
    /** Enough for eight threads or instances; more partitions make each transaction dearer. */
    public static final int DEFAULT_PARTITIONS = 8;

    /** Where Kafka Streams logs the studies' state. */
    public static final String CHANGELOG = Cluster.APPLICATION_ID + "-studies-changelog";

    private static final long MIB = 1 << 20;
    private static final long SEGMENT_BYTES = 128 * MIB;
    private static final Duration NEW_TOPIC_POLL = Duration.ofMillis(50);
    private static final int NEW_TOPIC_ATTEMPTS = 200;

    /** A topic keeps a record until either limit is reached. The size is that of one partition. */
    private record Retention(String topic, Duration time, long bytes) {}

    private static final List<Retention> RETENTION = List.of(
            new Retention(Topics.FRAMES, Duration.ofDays(2), 2048 * MIB),
            new Retention(Topics.COMMANDS, Duration.ofDays(30), 128 * MIB),
            new Retention(Topics.RESULTS, Duration.ofDays(3650), 8192 * MIB),
            new Retention(Topics.ALARMS, Duration.ofDays(3650), 128 * MIB),
            new Retention(Topics.TRACES, Duration.ofHours(1), 128 * MIB),
            new Retention(Topics.REJECTED, Duration.ofDays(30), 128 * MIB));

    private TopicSetup() {}

    /** Makes the cluster ready for a publisher, with this many partitions unless the frames topic already has others. */
    public static void ensure(Cluster cluster, int partitions) {
        create(cluster, partitions, false);
        // What cannot be mended is for the monitor to tell.
        settings(cluster, TopicSettings.INPUTS).mend(notice -> {});
    }

    /** The same for a monitor. It also checks the settings of topics that were there, and tells what to change. */
    public static TopicSettings prepare(Cluster cluster, int partitions, Consumer<String> notices) {
        create(cluster, partitions, true);
        TopicSettings settings = settings(
                cluster,
                Stream.concat(RETENTION.stream().map(Retention::topic), Stream.of(CHANGELOG))
                        .toList());
        settings.mend(notices);
        return settings;
    }

    /** A broker learns of a new topic a moment after the controller has made it. */
    private static TopicSettings settings(Cluster cluster, List<String> topics) {
        for (int attempt = 1; ; attempt++) {
            try {
                return new TopicSettings(cluster, topics);
            } catch (ServiceException e) {
                if (!(e.getCause() instanceof UnknownTopicOrPartitionException) || attempt == NEW_TOPIC_ATTEMPTS) {
                    throw e;
                }
                LockSupport.parkNanos(NEW_TOPIC_POLL.toNanos());
            }
        }
    }

    private static void create(Cluster cluster, int partitions, boolean withChangelog) {
        Set<String> present = cluster.await(cluster.admin().listTopics().names());
        int count = present.contains(Topics.FRAMES)
                ? cluster.partitions(Topics.FRAMES).size()
                : partitions;
        List<NewTopic> missing = RETENTION.stream()
                .filter(retention -> !present.contains(retention.topic()))
                .map(retention -> newTopic(retention, count))
                .collect(Collectors.toCollection(ArrayList::new));
        if (withChangelog && !present.contains(CHANGELOG)) {
            missing.add(newTopic(CHANGELOG, count, Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, "compact")));
        }
        cluster.admin().createTopics(missing).values().values().forEach(created -> {
            try {
                cluster.await(created);
            } catch (ServiceException e) {
                // Another monitor or publisher may have been quicker.
                if (!(e.getCause() instanceof TopicExistsException)) {
                    throw e;
                }
            }
        });
        if (present.contains(Topics.COMMANDS)
                && cluster.partitions(Topics.COMMANDS).size() != count) {
            throw new ServiceException(
                    Topics.COMMANDS + " must have as many partitions as " + Topics.FRAMES + ", which has " + count);
        }
    }

    private static NewTopic newTopic(Retention retention, int partitions) {
        return newTopic(
                retention.topic(),
                partitions,
                Map.of(
                        TopicConfig.RETENTION_MS_CONFIG,
                                Long.toString(retention.time().toMillis()),
                        TopicConfig.RETENTION_BYTES_CONFIG, Long.toString(retention.bytes()),
                        TopicConfig.CLEANUP_POLICY_CONFIG, "delete"));
    }

    private static NewTopic newTopic(String topic, int partitions, Map<String, String> cleaning) {
        Map<String, String> config = new HashMap<>(cleaning);
        config.put(TopicConfig.SEGMENT_BYTES_CONFIG, Long.toString(SEGMENT_BYTES));
        config.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Integer.toString(Topics.MAX_RECORD_BYTES));
        if (TopicSettings.INPUTS.contains(topic)) {
            config.put(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, TopicSettings.BROKER_TIME);
        }
        return new NewTopic(topic, Optional.of(partitions), Optional.empty()).configs(config);
    }
}
