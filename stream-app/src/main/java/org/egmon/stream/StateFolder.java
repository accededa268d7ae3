package org.egmon.stream;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.egmon.schemas.ServiceException;
import org.egmon.stream.cluster.Backlog;
import org.egmon.stream.cluster.Cluster;
import org.egmon.stream.cluster.TopicSetup;

/**
 * The local copy of the changelog. Kafka Streams trusts whatever copy it finds, so one that is not known to be of this
 * very topic is removed, and rebuilt from the broker.
 */
final class StateFolder {
    private static final String ORIGIN = "origin";

    private StateFolder() {}

    static void tie(Path folder, Cluster cluster) {
        boolean known = cluster.await(cluster.admin().listTopics().names()).contains(TopicSetup.CHANGELOG);
        String origin = known ? cluster.identity(List.of(TopicSetup.CHANGELOG)) : "";
        Path file = folder.resolve(ORIGIN);
        try {
            if (known && Files.exists(file) && Files.readString(file).equals(origin) && !isAhead(folder, cluster)) {
                return;
            }
            Path stores = folder.resolve(Cluster.APPLICATION_ID);
            if (Files.exists(stores)) {
                try (Stream<Path> files = Files.walk(stores)) {
                    for (Path each : files.sorted(Comparator.reverseOrder()).toList()) {
                        Files.delete(each);
                    }
                }
            }
            Files.writeString(Files.createDirectories(folder).resolve(ORIGIN), origin);
        } catch (IOException e) {
            throw new ServiceException("cannot prepare " + folder + ": " + e, e);
        }
    }

    /** As after a broker was restored from a backup. A checkpoint has a line with topic, partition and last offset. */
    private static boolean isAhead(Path folder, Cluster cluster) throws IOException {
        Backlog backlog = new Backlog(cluster);
        for (TopicPartition partition : cluster.partitions(TopicSetup.CHANGELOG)) {
            Path checkpoint = folder.resolve(Cluster.APPLICATION_ID + "/0_" + partition.partition() + "/.checkpoint");
            String start = partition.topic() + " " + partition.partition() + " ";
            for (String line : Files.exists(checkpoint) ? Files.readAllLines(checkpoint) : List.<String>of()) {
                String offset = line.startsWith(start) ? line.substring(start.length()) : "";
                if (offset.matches("\\d{1,18}") && Long.parseLong(offset) > backlog.end(partition)) {
                    return true;
                }
            }
        }
        return false;
    }
}
