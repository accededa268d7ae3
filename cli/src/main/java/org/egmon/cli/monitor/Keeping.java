package org.egmon.cli.monitor;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.egmon.bedside.Bedside;
import org.egmon.bedside.MonitorStatus;
import org.egmon.bedside.archive.Archive;
import org.egmon.bedside.archive.Keeper;
import org.egmon.bedside.archive.KeptRun;
import org.egmon.bedside.archive.Room;
import org.egmon.bedside.live.StudyHistory;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.Result;
import org.egmon.stream.feed.DurableFeed;
import org.egmon.stream.feed.ResultListener;
import org.egmon.stream.metrics.Metrics;
import org.jspecify.annotations.Nullable;

/** Joins the archive, which knows nothing of Kafka, to the stream, the metrics and the terminal. */
final class Keeping implements DurableFeed.Store {
    /** Longer than the wait before a failed write is tried again, and long enough to be seen. */
    private static final Duration FAULT_STANDS = Duration.ofMinutes(10);

    private final Archive archive;
    private final Keeper keeper;
    private final Room room;
    private final File disk;
    private volatile MonitorStatus.Storage storage;
    private @Nullable String fault;
    private long faultNs;
    private MonitorStatus.@Nullable Alarm told;

    Keeping(Archive archive, Room room, Path disk) {
        this.archive = archive;
        this.keeper = new Keeper(archive);
        this.room = room;
        this.disk = disk.toFile();
        storage = room.storage(archive.usedBytes(), this.disk.getUsableSpace(), 0, null);
    }

    MonitorStatus.Storage storage() {
        return storage;
    }

    /**
     * Puts the latest run of each study back on the ward and in the metrics, if it had a result within the history.
     *
     * @return the latest result of each of these runs
     */
    List<Result> restore(Duration history, Bedside bedside, ResultListener metrics) {
        long sinceEpochMs = System.currentTimeMillis() - history.toMillis();
        Map<String, KeptRun> latest = new HashMap<>();
        archive.runsWrittenSince(sinceEpochMs).forEach(run -> latest.put(run.study(), run));
        Map<String, Result> reached = new ConcurrentHashMap<>();
        latest.values().parallelStream().forEach(run -> {
            try {
                long latestEpochMs = run.latestEpochMs();
                if (latestEpochMs >= sinceEpochMs) {
                    long[] heardEpochMs = {latestEpochMs};
                    StudyHistory restored = run.history((result, publishedEpochMs) -> {
                        metrics.result(result, publishedEpochMs);
                        reached.put(run.study(), result);
                        heardEpochMs[0] = result.getFrame() == null ? heardEpochMs[0] : publishedEpochMs;
                    });
                    bedside.restore(restored, heardEpochMs[0]);
                }
            } catch (UncheckedIOException | InputException e) {
                reached.remove(run.study());
                metrics.forget(run.study());
                warn("the kept results of '" + run.study() + "' cannot be read: " + e.getMessage());
            }
        });
        archive.faults().forEach(Keeping::warn);
        return List.copyOf(reached.values());
    }

    void addGauges(Metrics metrics) {
        metrics.gauge("egmon.archive.used.bytes", "Size of the kept signal and results.", () -> storage.usedBytes());
        metrics.gauge(
                "egmon.archive.room.bytes",
                "What the archive may still add, within its limit and the disk.",
                () -> storage.roomBytes());
        metrics.gauge(
                "egmon.archive.left.seconds",
                "How long that room lasts for the running studies; +Inf while none runs.",
                () -> Double.isNaN(storage.hoursLeft()) ? Double.POSITIVE_INFINITY : storage.hoursLeft() * 3600);
        metrics.gauge(
                "egmon.archive.alarm",
                "1 while the archive is short of room, or has failed to keep something.",
                () -> storage.alarm() == null ? 0 : 1);
    }

    @Override
    public DurableFeed.Frames wanted() {
        MonitorStatus.Storage now = look();
        if (!now.keeping()) {
            return DurableFeed.Frames.SKIP;
        }
        return now.roomBytes() > 0 ? DurableFeed.Frames.TAKE : DurableFeed.Frames.HOLD;
    }

    @Override
    public void frame(Frame frame) throws IOException {
        keeper.keep(frame);
    }

    @Override
    public void result(Result result, long publishedEpochMs) throws IOException {
        keeper.keep(result, publishedEpochMs);
    }

    @Override
    public void sync() throws IOException {
        keeper.sync();
    }

    @Override
    public void release() {
        try {
            keeper.close();
        } catch (IOException e) {
            fault("The archive's files could not be closed: " + e.getMessage() + ".");
        }
    }

    @Override
    public void fault(String what) {
        fault = what;
        faultNs = System.nanoTime();
        look();
    }

    private MonitorStatus.Storage look() {
        boolean standing = System.nanoTime() - faultNs < FAULT_STANDS.toNanos();
        MonitorStatus.Storage now = room.storage(
                keeper.usedBytes(), disk.getUsableSpace(), keeper.bytesPerSecond(), standing ? fault : null);
        MonitorStatus.Alarm alarm = now.alarm();
        if (alarm != null && !alarm.equals(told)) {
            warn(alarm.message());
        }
        told = alarm == null ? told : alarm;
        storage = now;
        return now;
    }

    private static void warn(String text) {
        System.err.println("warning: " + text.replaceAll("\\p{Cc}", " "));
    }
}
