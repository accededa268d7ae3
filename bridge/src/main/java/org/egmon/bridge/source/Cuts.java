package org.egmon.bridge.source;

import org.egmon.schemas.avro.Frame;
import org.jspecify.annotations.Nullable;

/** The frames that a recording was once cut into, for a recording that comes with them. */
public interface Cuts {
    /** The next frame, filled from the recording's samples, or null after the last. Its study and run are not set. */
    @Nullable
    Frame next(Recording samples);
}
