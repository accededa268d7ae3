package org.egmon.bridge.source;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A source of samples, read once from start to end in chunks. Bad input throws an {@code InputException}. */
public interface Recording extends AutoCloseable {
    RecordingInfo info();

    /** The next samples, or null at the end. The chunk's arrays may be reused by the next call. */
    @Nullable
    Chunk next();

    @Override
    void close();

    /** The frames to make of this recording, if it comes with them. A recording that only passes samples on passes these on too. */
    default Optional<Cuts> cuts() {
        return Optional.empty();
    }
}
