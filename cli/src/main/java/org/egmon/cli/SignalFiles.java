package org.egmon.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.commons.io.FileUtils;
import org.egmon.bedside.archive.Archive;
import org.egmon.bedside.archive.Keeper;
import org.egmon.bedside.archive.KeptRun;
import org.egmon.bedside.archive.Recorded;
import org.egmon.bridge.wfdb.SignalExport;
import org.egmon.schemas.ServiceException;
import org.egmon.schemas.avro.Frame;
import org.egmon.stream.cluster.Cluster;
import org.egmon.stream.feed.FrameScan;
import org.jspecify.annotations.Nullable;

/** Writes the signal of {@code export --signal}, and says what it lacks. */
record SignalFiles(KeptStudies studies, @Nullable Cluster cluster, PrintWriter err) {
    /** An archive that adds no frame for so long is not going to. */
    private static final Duration ARCHIVE_IDLE = Duration.ofSeconds(5);

    private static final Duration POLL = Duration.ofMillis(50);

    /** From the archive, and what that lacks from the broker. */
    void write(KeptStudies.Run run, Recorded recorded, Path out) throws IOException {
        KeptRun kept = studies.find(run).orElse(null);
        long written = kept != null && (cluster == null || catchesUp(kept, recorded.lastSequence()))
                ? SignalExport.write(sink -> recorded.frames(kept, sink), out)
                : withBroker(run, kept, recorded, out);
        if (written == 0) {
            throw new ServiceException("the result files are written, but the signal of '" + run.study()
                    + "' is neither in an archive on this machine nor in the broker. Export it on the monitor's machine,"
                    + " or download signal.zip from its page");
        }
        recorded.lack().ifPresent(lack -> err.println("warning: " + lack));
    }

    private long withBroker(KeptStudies.Run run, @Nullable KeptRun kept, Recorded recorded, Path out)
            throws IOException {
        Path scratch = Files.createTempDirectory(out, ".frames");
        try {
            Archive joined = new Archive(scratch);
            try (Keeper keeper = new Keeper(joined)) {
                Consumer<Frame> keep = frame -> {
                    try {
                        keeper.keep(frame);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                };
                if (kept != null) {
                    kept.frames(recorded.lastSequence(), keep);
                }
                if (cluster != null) {
                    FrameScan.read(cluster, run.study(), run.id(), keep);
                }
            }
            KeptRun found = joined.run(run.study(), run.id()).orElse(null);
            return found == null ? 0 : SignalExport.write(sink -> recorded.frames(found, sink), out);
        } finally {
            FileUtils.deleteQuietly(scratch.toFile());
        }
    }

    private static boolean catchesUp(KeptRun kept, long sequence) {
        long reached = -1;
        long deadlineNs = System.nanoTime() + ARCHIVE_IDLE.toNanos();
        for (long now = kept.lastSequence(); now < sequence; now = kept.lastSequence()) {
            if (now > reached) {
                reached = now;
                deadlineNs = System.nanoTime() + ARCHIVE_IDLE.toNanos();
            } else if (System.nanoTime() - deadlineNs > 0) {
                return false;
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
        return true;
    }
}
