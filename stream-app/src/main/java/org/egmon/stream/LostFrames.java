package org.egmon.stream;

import java.util.OptionalLong;
import org.apache.kafka.common.TopicPartition;
import org.egmon.schemas.ServiceException;
import org.slf4j.LoggerFactory;

/** Reports the frames of one partition that retention deleted unread. Kafka itself moves past them without a word. */
final class LostFrames {
    private final TopicPartition partition;
    private final InputPosition position;
    private final Surroundings surroundings;
    private final Outputs outputs;
    private final boolean holdsStudies;
    private boolean looked;

    LostFrames(
            TopicPartition partition,
            InputPosition position,
            Surroundings surroundings,
            Outputs outputs,
            boolean holdsStudies) {
        this.partition = partition;
        this.position = position;
        this.surroundings = surroundings;
        this.outputs = outputs;
        this.holdsStudies = holdsStudies;
    }

    /** Before a frame is read. A step over one offset is the marker of a producer's transaction. */
    void before(long offset) {
        if (!looked || offset > position.next() + 1) {
            look(offset);
        }
    }

    /** Finds what went while no monitor ran, even if no frame follows. */
    void once() {
        if (!looked) {
            look(Long.MAX_VALUE);
        }
    }

    private void look(long reached) {
        boolean first = !looked;
        looked = true;
        try {
            OptionalLong committed = first ? surroundings.committed(partition) : OptionalLong.empty();
            long from = Math.max(position.next(), committed.orElse(0));
            long to = Math.min(reached, surroundings.firstKept(partition));
            // Release 0.1.0 stored no position, so once its offsets have expired nothing says how far it read.
            boolean unknown = from == 0 && holdsStudies;
            if (to > from && !unknown) {
                outputs.lost(partition, from, to - from);
                position.moveTo(to);
                position.save();
            }
        } catch (ServiceException brokerAway) {
            looked = !first;
            LoggerFactory.getLogger(LostFrames.class).warn("Cannot tell whether frames were lost", brokerAway);
        }
    }
}
