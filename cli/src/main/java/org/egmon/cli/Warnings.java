package org.egmon.cli;

import java.io.PrintWriter;
import java.util.List;
import org.egmon.bridge.source.Chunk;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.RecordingInfo;
import org.jspecify.annotations.Nullable;

/** Prints each of a recording's warnings once. Some are known at its opening, others only as it is read. */
final class Warnings {
    private final RecordingInfo info;
    private final PrintWriter err;
    private int printed;

    Warnings(RecordingInfo info, PrintWriter err) {
        this.info = info;
        this.err = err;
    }

    /** The same recording, which prints its warnings now and as they arise. */
    static Recording printedFrom(Recording recording, PrintWriter err) {
        Warnings warnings = new Warnings(recording.info(), err);
        warnings.printNew();
        return new Recording() {
            @Override
            public RecordingInfo info() {
                return recording.info();
            }

            @Override
            public @Nullable Chunk next() {
                Chunk chunk = recording.next();
                warnings.printNew();
                return chunk;
            }

            @Override
            public void close() {
                recording.close();
            }
        };
    }

    void printNew() {
        List<String> all = List.copyOf(info.warnings());
        all.subList(printed, all.size()).forEach(warning -> err.println("warning: " + warning));
        printed = all.size();
    }
}
