package org.egmon.stream.feed;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.egmon.schemas.Codec;
import org.egmon.schemas.FrameLimits;
import org.egmon.schemas.InputException;
import org.egmon.schemas.Topics;
import org.egmon.schemas.avro.Frame;
import org.egmon.stream.cluster.Backlog;
import org.egmon.stream.cluster.Cluster;

/** The frames that the broker still holds. */
public final class FrameScan {
    private FrameScan() {}

    /** Gives those of one run that are within the limits, as they were published: some may be repeats. */
    public static void read(Cluster cluster, String study, String runId, Consumer<Frame> sink) {
        TopicPartition partition = cluster.partition(Topics.FRAMES, study);
        byte[] key = study.getBytes(StandardCharsets.UTF_8);
        new ResultArchive(cluster).scan(partition, 0, new Backlog(cluster).end(partition), record -> {
            if (Arrays.equals(record.key(), key)) {
                accepted(record).filter(frame -> frame.getRunId().equals(runId)).ifPresent(sink);
            }
        });
    }

    /** Empty for a record that the analysis rejects. */
    static Optional<Frame> accepted(ConsumerRecord<byte[], byte[]> record) {
        if (record.value() == null || record.value().length > FrameLimits.MAX_ENCODED_BYTES) {
            return Optional.empty();
        }
        try {
            Frame frame = Codec.FRAME.decode(record.value());
            FrameLimits.check(frame);
            return Optional.of(frame)
                    .filter(read -> Arrays.equals(record.key(), read.getStudy().getBytes(StandardCharsets.UTF_8)));
        } catch (InputException rejected) {
            return Optional.empty();
        }
    }
}
