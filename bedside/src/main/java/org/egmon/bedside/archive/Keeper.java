package org.egmon.bedside.archive;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.FrameSummary;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.StudyState;
import org.jspecify.annotations.Nullable;

/**
 * Writes frames and results into an archive. Taking one again changes nothing, so a caller that repeats all it gave
 * since the last {@link #sync} loses nothing and doubles nothing. For one thread.
 */
public final class Keeper implements Closeable {
    /** A run that has been silent for so long holds no open file and no memory. */
    private static final Duration IDLE = Duration.ofSeconds(30);

    /** As many as the ward shows. Each has four files open. */
    private static final int MOST_OPEN = 256;

    private final Archive archive;
    private final Map<List<String>, Open> open = new HashMap<>();

    public Keeper(Archive archive) {
        this.archive = archive;
    }

    /** Takes a frame that is within the limits. */
    public void keep(Frame frame) throws IOException {
        Open run = open(frame.getStudy(), frame.getRunId());
        if (run != null) {
            int bytes = unlessErased(run, () -> run.frames().append(frame));
            run.frameBytes += bytes;
            run.frameS += bytes == 0 ? 0 : frame.getSampleCount() / frame.getRateHz();
            run.ended |= frame.getLast();
        }
    }

    /** Takes a result. One that says that its study was deleted erases that run and those before it. */
    public void keep(Result result, long publishedEpochMs) throws IOException {
        if (result.getState() == StudyState.DELETED) {
            delete(result.getStudy(), result.getRunId());
            return;
        }
        Open run = open(result.getStudy(), result.getRunId());
        if (run != null) {
            int bytes = unlessErased(run, () -> run.results().append(result, publishedEpochMs));
            FrameSummary frame = result.getFrame();
            run.resultBytes += bytes;
            run.resultS += bytes == 0 || frame == null ? 0 : result.getTimeS() - frame.getStartS();
            run.ended |= result.getState() == StudyState.ENDED;
        }
    }

    /** Returns once all that was taken is on the disk. */
    public void sync() throws IOException {
        for (Open run : List.copyOf(open.values())) {
            boolean gone = archive.isErased(run.kept.study(), run.kept.run());
            if (gone || System.nanoTime() - run.usedNs > IDLE.toNanos() || (run.ended && run.synced)) {
                close(run.kept.study(), run.kept.run());
            } else {
                run.sync();
            }
        }
        archive.sweep();
    }

    /** What the runs that are going on add for each second of their signal, however fast they are sent. */
    public double bytesPerSecond() {
        return open.values().stream()
                .filter(run -> !run.ended)
                .mapToDouble(run -> (run.frameS > 0 ? run.frameBytes / run.frameS : 0)
                        + (run.resultS > 0 ? run.resultBytes / run.resultS : 0))
                .sum();
    }

    /** The archive's size, with what was taken since the last sync. */
    public long usedBytes() {
        return archive.usedBytes()
                + open.values().stream()
                        .mapToLong(run -> run.frameBytes + run.resultBytes - run.weighedBytes)
                        .sum();
    }

    /**
     * Results come in order, so the runs that have any are those that the deletion meant. The named run goes last: once
     * it is erased, the same deletion read again leaves later runs alone.
     */
    private void delete(String study, String latestRun) throws IOException {
        if (latestRun.isEmpty() || archive.isErased(study, latestRun)) {
            return;
        }
        for (KeptRun run : List.copyOf(archive.all())) {
            if (run.study().equals(study) && run.hasResults() && !run.run().equals(latestRun)) {
                close(study, run.run());
                archive.erase(study, run.run());
            }
        }
        close(study, latestRun);
        archive.erase(study, latestRun);
    }

    /** Another process may erase a run while it is being written, which is no failure. */
    private int unlessErased(Open run, Append append) throws IOException {
        try {
            return append.bytes();
        } catch (IOException e) {
            if (archive.isErased(run.kept.study(), run.kept.run())) {
                return 0;
            }
            throw e;
        }
    }

    private interface Append {
        int bytes() throws IOException;
    }

    private @Nullable Open open(String study, String runId) throws IOException {
        Open run = open.get(List.of(study, runId));
        if (run == null && !archive.isErased(study, runId)) {
            if (open.size() >= MOST_OPEN) {
                KeptRun idlest = Collections.min(open.values(), Comparator.comparingLong(each -> each.usedNs)).kept;
                close(idlest.study(), idlest.run());
            }
            run = new Open(archive.create(study, runId));
            open.put(List.of(study, runId), run);
        }
        if (run != null) {
            run.usedNs = System.nanoTime();
            run.synced = false;
        }
        return run;
    }

    private void close(String study, String runId) throws IOException {
        Open run = open.remove(List.of(study, runId));
        if (run != null) {
            run.close();
        }
    }

    /** Closes every file, even if one fails. The keeper may be used again, and then repairs what it opens. */
    @Override
    public void close() throws IOException {
        IOException failure = null;
        for (Open run : List.copyOf(open.values())) {
            try {
                close(run.kept.study(), run.kept.run());
            } catch (IOException e) {
                failure = e;
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    /** A run that is being written. Each log is opened when it is first needed. */
    private static final class Open {
        final KeptRun kept;
        long usedNs;
        long frameBytes;
        long resultBytes;
        long weighedBytes;
        double frameS;
        double resultS;
        boolean ended;
        boolean synced;
        private @Nullable FrameWriter frames;
        private @Nullable ResultKeeper results;

        Open(KeptRun kept) {
            this.kept = kept;
        }

        FrameWriter frames() throws IOException {
            frames = frames == null ? new FrameWriter(kept.framesFile()) : frames;
            return frames;
        }

        ResultKeeper results() throws IOException {
            results = results == null ? new ResultKeeper(kept.resultsFile()) : results;
            return results;
        }

        void sync() throws IOException {
            if (frames != null) {
                frames.sync();
            }
            if (results != null) {
                results.sync();
            }
            kept.weigh();
            weighedBytes = frameBytes + resultBytes;
            synced = true;
        }

        void close() throws IOException {
            try {
                if (frames != null) {
                    frames.close();
                }
            } finally {
                if (results != null) {
                    results.close();
                }
                kept.weigh();
            }
        }
    }
}
