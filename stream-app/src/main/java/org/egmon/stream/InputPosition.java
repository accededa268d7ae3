package org.egmon.stream;

import java.nio.ByteBuffer;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * How far one partition of an input has been read, kept with the state. A broker forgets a group's offsets after a week
 * without it, and the stream then starts over; this tells the records that have had their effect.
 */
final class InputPosition {
    private final KeyValueStore<String, byte[]> store;
    private final String key;
    private long next;
    private long latestEpochMs = Long.MIN_VALUE;
    private boolean moved;

    InputPosition(KeyValueStore<String, byte[]> store, String topic) {
        this.store = store;
        this.key = "position/" + topic;
        byte[] stored = store.get(key);
        if (stored != null) {
            ByteBuffer bytes = ByteBuffer.wrap(stored);
            next = bytes.getLong();
            latestEpochMs = bytes.getLong();
        }
    }

    /** The offset after the last record read; 0 if none is known. */
    long next() {
        return next;
    }

    /** Moves past a record, unless it was read before. In a topic that was made anew, an old offset has a later time. */
    boolean advance(long offset, long epochMs) {
        if (offset < next && epochMs <= latestEpochMs) {
            return false;
        }
        latestEpochMs = Math.max(latestEpochMs, epochMs);
        moveTo(offset + 1);
        return true;
    }

    void moveTo(long offset) {
        next = offset;
        moved = true;
    }

    void save() {
        if (moved) {
            store.put(
                    key,
                    ByteBuffer.allocate(2 * Long.BYTES)
                            .putLong(next)
                            .putLong(latestEpochMs)
                            .array());
            moved = false;
        }
    }
}
