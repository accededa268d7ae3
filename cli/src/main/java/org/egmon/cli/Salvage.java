package org.egmon.cli;

import java.util.Optional;
import org.egmon.bridge.source.Chunk;
import org.egmon.bridge.source.Cuts;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.RecordingInfo;
import org.egmon.schemas.InputException;
import org.jspecify.annotations.Nullable;

/** Ends a recording where it turns unreadable, so that all before the damage is kept, and reports it afterwards. */
final class Salvage implements Recording {
    private final Recording source;
    private volatile @Nullable InputException damage;
    private boolean begun;

    Salvage(Recording source) {
        this.source = source;
    }

    @Override
    public RecordingInfo info() {
        return source.info();
    }

    @Override
    public @Nullable Chunk next() {
        try {
            Chunk chunk = damage == null ? source.next() : null;
            begun = true;
            return chunk;
        } catch (InputException e) {
            if (!begun) {
                throw e;
            }
            damage = e;
            return null;
        }
    }

    @Override
    public Optional<Cuts> cuts() {
        return source.cuts();
    }

    /** Why the recording ended early, if it did. */
    Optional<String> damage() {
        return Optional.ofNullable(damage).map(found -> found.getMessage() + " (the results cover what came before)");
    }

    void throwIfDamaged() {
        InputException found = damage;
        if (found != null) {
            throw new InputException(damage().orElseThrow(), found);
        }
    }

    @Override
    public void close() {
        source.close();
    }
}
