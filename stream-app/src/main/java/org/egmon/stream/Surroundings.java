package org.egmon.stream;

import java.util.Optional;
import java.util.OptionalLong;
import org.apache.kafka.common.TopicPartition;
import org.egmon.schemas.Topics;
import org.egmon.schemas.avro.Result;
import org.egmon.stream.cluster.Backlog;
import org.egmon.stream.cluster.Cluster;
import org.egmon.stream.cluster.TopicSettings;
import org.egmon.stream.feed.ResultArchive;
import org.jspecify.annotations.Nullable;

/** What the processor needs to know of its cluster. Without one, as in a test driver, all is taken to be in order. */
record Surroundings(@Nullable Cluster cluster, @Nullable TopicSettings topics) {
    static final Surroundings NONE = new Surroundings(null, null);

    /** A record's key and headers, and the head of its batch. */
    private static final int FRAMING_BYTES = 4096;

    /** The largest value that the topic takes. */
    int valueBytes(String topic) {
        return (topics == null ? Topics.MAX_RECORD_BYTES : topics.recordBytes(topic)) - FRAMING_BYTES;
    }

    /** Whether the inputs' timestamps are the broker's, and not those of the sources' clocks. */
    boolean brokerTime() {
        return topics == null || topics.brokerTime();
    }

    /** The first offset that retention has left. Asks the broker. */
    long firstKept(TopicPartition partition) {
        return cluster == null ? 0 : new Backlog(cluster).first(partition);
    }

    /** Where the monitors last stood, unless that has expired. Asks the broker. */
    OptionalLong committed(TopicPartition partition) {
        return cluster == null ? OptionalLong.empty() : new Backlog(cluster).committed(partition);
    }

    /** Asks the broker. */
    Optional<Result> latestResult(String study) {
        return cluster == null ? Optional.empty() : new ResultArchive(cluster).latest(study);
    }
}
