package org.egmon.cli.monitor;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.egmon.schemas.ServiceException;
import org.egmon.schemas.Topics;
import org.egmon.stream.cluster.Backlog;
import org.egmon.stream.cluster.Cluster;
import org.egmon.stream.cluster.TopicSettings;
import org.egmon.stream.cluster.TopicSetup;
import org.slf4j.LoggerFactory;

/** Looks at the broker and the disk every so often. Kafka Streams alone would wait for a lost broker in silence. */
final class Watch implements AutoCloseable {
    private static final Duration BROKER_EVERY = Duration.ofSeconds(1);

    private static final Duration TOPICS_EVERY = Duration.ofSeconds(3);

    /** At full speed the broker writes some 50 MB in this time, well within the room that is kept free. */
    private static final Duration DISK_EVERY = Duration.ofMillis(200);

    private static final Duration BROKER_SILENT = Duration.ofSeconds(6);

    /** Longer than the 8 s after which a dead monitor's partitions move to another. */
    private static final Duration STALLED_AFTER = Duration.ofSeconds(10);

    private static final List<String> IDENTIFYING = List.of(Topics.FRAMES, Topics.COMMANDS, TopicSetup.CHANGELOG);

    /** Since when a partition with waiting records has stood at an offset. */
    private record Standing(long offset, long sinceNs) {}

    private final Map<TopicPartition, Standing> standings = new HashMap<>();
    private volatile List<TopicPartition> stalled = List.of();
    private volatile boolean closed;
    private volatile long waitingFrames;
    private volatile long answeredNs = System.nanoTime();

    Watch(
            Cluster cluster,
            TopicSettings topics,
            DataFolder folder,
            Consumer<String> notices,
            Consumer<ServiceException> fatal) {
        Backlog backlog = new Backlog(cluster);
        List<TopicPartition> inputs = Stream.of(Topics.FRAMES, Topics.COMMANDS)
                .flatMap(topic -> cluster.partitions(topic).stream())
                .toList();
        String identity = cluster.identity(IDENTIFYING);
        repeat("egmon-disk-watch", DISK_EVERY, () -> folder.shortage().ifPresent(fatal));
        repeat("egmon-broker-watch", BROKER_EVERY, () -> {
            try {
                follow(backlog.places(inputs), notices);
                answeredNs = System.nanoTime();
            } catch (ServiceException silent) {
                waitingFrames = -1;
                standings.clear();
            }
        });
        repeat("egmon-topic-watch", TOPICS_EVERY, () -> {
            try {
                if (!cluster.identity(IDENTIFYING).equals(identity)) {
                    fatal.accept(
                            new ServiceException("the cluster or its topics were made anew; start the monitor again"));
                }
                topics.refresh();
            } catch (ServiceException e) {
                LoggerFactory.getLogger(Watch.class).debug("The topics cannot be seen now", e);
            }
        });
    }

    private void follow(Map<TopicPartition, Backlog.Place> places, Consumer<String> notices) {
        long nowNs = System.nanoTime();
        long frames = 0;
        List<TopicPartition> stuck = new ArrayList<>();
        for (Map.Entry<TopicPartition, Backlog.Place> entry : places.entrySet()) {
            Backlog.Place place = entry.getValue();
            frames += entry.getKey().topic().equals(Topics.FRAMES) ? place.waiting() : 0;
            Standing standing = standings.get(entry.getKey());
            if (place.waiting() == 0) {
                standings.remove(entry.getKey());
            } else if (standing == null || standing.offset() != place.next()) {
                standings.put(entry.getKey(), new Standing(place.next(), nowNs));
            } else if (nowNs - standing.sinceNs() > STALLED_AFTER.toNanos()) {
                stuck.add(entry.getKey());
            }
        }
        // A command waits its turn behind the frames of its partition, for as long as those move.
        stuck.removeIf(partition -> partition.topic().equals(Topics.COMMANDS)
                && standings.containsKey(new TopicPartition(Topics.FRAMES, partition.partition())));
        if (!stalled.containsAll(stuck)) {
            notices.accept("warning: nothing of " + stuck + " has been processed for " + STALLED_AFTER.toSeconds()
                    + " s, so the monitor is not ready; --verbose shows the stream's log");
        }
        waitingFrames = frames;
        stalled = stuck;
    }

    /** Partitions, of any of the cluster's monitors, in which records wait and none is processed. */
    int stalledPartitions() {
        return stalled.size();
    }

    boolean brokerAnswers() {
        return System.nanoTime() - answeredNs < BROKER_SILENT.toNanos();
    }

    /** NaN while it is not known. */
    double waitingFrames() {
        long waiting = waitingFrames;
        return waiting >= 0 && brokerAnswers() ? (double) waiting : Double.NaN;
    }

    private void repeat(String name, Duration every, Runnable look) {
        Thread thread = new Thread(
                () -> {
                    while (!closed) {
                        look.run();
                        LockSupport.parkNanos(every.toNanos());
                    }
                },
                name);
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() {
        closed = true;
    }
}
