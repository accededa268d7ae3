package org.egmon.bedside.web;

import io.javalin.http.BadRequestResponse;
import io.javalin.http.ConflictResponse;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.egmon.bedside.MonitorPort;
import org.egmon.bedside.MonitorStatus;
import org.egmon.bedside.archive.KeptRun;
import org.egmon.bedside.archive.LookBack;
import org.egmon.bedside.archive.Recorded;
import org.egmon.bedside.live.Bed;
import org.egmon.bedside.live.Summary;
import org.egmon.bedside.live.TraceView;
import org.egmon.bedside.live.Ward;
import org.egmon.schemas.avro.Command;
import org.egmon.schemas.avro.CommandKind;
import org.egmon.schemas.avro.Result;
import org.jspecify.annotations.Nullable;

/** Finds the run that a request means, on the ward or in the archive, and serves the routes that look back. */
final class Past {
    private static final int DEFAULT_POINTS = 20_000;
    private static final int MOST_POINTS = 100_000;
    /** As many as the ward keeps of a live study. */
    private static final int LATEST_FRAMES = 8;

    /** The archive follows the stream by itself, so the newest beat may reach it a moment after the ward. */
    private static final Duration ARCHIVE_BEHIND = Duration.ofSeconds(2);

    /** Frames that are not kept so long after the source's last one are not on their way. */
    private static final double FRAMES_FOLLOW_S = 30;

    private static final Duration POLL = Duration.ofMillis(10);

    private final Ward ward;
    private final MonitorPort monitor;

    Past(Ward ward, MonitorPort monitor) {
        this.ward = ward;
        this.monitor = monitor;
    }

    Bed bed(Context request) {
        String study = request.pathParam("study");
        String run = request.queryParam("run");
        return bed(study, run)
                .orElseThrow(() -> new NotFoundResponse(
                        run == null
                                ? "no study is named '" + study + "'"
                                : "'" + study + "' has no run '" + run + "'"));
    }

    /** Without a run, the one on the ward, or else the latest that was kept. */
    Optional<Bed> bed(String study, @Nullable String run) {
        return ward.bed(study)
                .filter(bed -> run == null || bed.run().equals(run))
                .or(() -> monitor.lookBack()
                        .flatMap(lookBack -> lookBack.archive().runs(study).stream()
                                .filter(kept -> run == null || kept.run().equals(run))
                                .reduce((earlier, later) -> later)
                                .map(lookBack::bed)));
    }

    /** Newest first. */
    List<KeptRun.Facts> runs() {
        List<KeptRun.Facts> all = new ArrayList<>();
        monitor.lookBack()
                .ifPresent(lookBack ->
                        lookBack.archive().runs().forEach(run -> run.facts().ifPresent(all::add)));
        Collections.reverse(all);
        return all;
    }

    Object now(Context request, Bed bed, int channel) {
        double atS = new Query(request).seconds("at", Double.NaN);
        if (Double.isNaN(atS)) {
            return bed.now(channel);
        }
        KeptRun run = kept(bed, atS).orElseThrow(() -> new NotFoundResponse("this run has not been kept yet"));
        return monitor.lookBack().orElseThrow().now(run, atS, channel);
    }

    Object traces(Context request) {
        Bed bed = bed(request);
        Query query = new Query(request);
        if (request.queryParam("from") == null && request.queryParam("to") == null) {
            return latestTraces(bed, query.channels());
        }
        double fromS = query.seconds("from", Double.NEGATIVE_INFINITY);
        double toS = query.seconds("to", Double.POSITIVE_INFINITY);
        int points = query.whole("points", DEFAULT_POINTS);
        if (points < 1 || points > MOST_POINTS || fromS >= toS) {
            throw new BadRequestResponse("ask for 1 to " + MOST_POINTS + " points, with from before to");
        }
        String signal = Objects.requireNonNullElse(request.queryParam("signal"), "filtered");
        if (!signal.equals("filtered") && !signal.equals("raw")) {
            throw new BadRequestResponse("signal must be filtered or raw");
        }
        KeptRun run = kept(bed, toS)
                .filter(kept -> kept.lastSequence() >= 0)
                .orElseThrow(() -> new NotFoundResponse("the signal of this run was not kept"));
        return monitor.lookBack()
                .orElseThrow()
                .traces(run, new LookBack.Request(query.channels(), fromS, toS, signal.equals("raw"), points));
    }

    /** From the archive where the ward has none, as after a restart. */
    List<TraceView> latestTraces(Bed bed, int[] channels) {
        List<TraceView> live = ward.traces(bed, -1, channels);
        return !live.isEmpty()
                ? live
                : monitor.lookBack()
                        .flatMap(lookBack -> lookBack.archive()
                                .run(bed.study(), bed.run())
                                .map(run -> lookBack.latestTraces(run, channels, LATEST_FRAMES, DEFAULT_POINTS)))
                        .orElse(List.of());
    }

    /** Gives the run's results: from the archive, unless the run is on the ward and the archive lacks some. */
    void replay(Bed bed, Consumer<Result> sink) {
        long index = bed.lastIndex();
        await(bed, run -> run.lastIndex() >= index)
                .filter(run -> run.holdsResultsTo(index) || !isOnWard(bed))
                .ifPresentOrElse(run -> run.results(sink), () -> monitor.replay(bed.study(), sink));
    }

    /** Adds the signal to a folder of result files, with a note if it lacks frames that they were made from. */
    void writeSignal(Bed bed, Recorded recorded, Path folder) throws IOException {
        KeptRun run = await(bed, kept -> kept.lastSequence() >= recorded.lastSequence())
                .orElse(null);
        if (run == null || !monitor.writeSignal(sink -> recorded.frames(run, sink), folder)) {
            throw new NotFoundResponse("the signal of this run was not kept");
        }
        Optional<String> lack = recorded.lack();
        if (lack.isPresent()) {
            Files.writeString(folder.resolve("signal-is-incomplete.txt"), lack.get() + "\n");
        }
    }

    /** Refuses a command that could change nothing. */
    void requireOpen(Bed bed, Command command) {
        if (monitor.status().mode() == MonitorStatus.Mode.REVIEW) {
            if (EnumSet.of(CommandKind.ACKNOWLEDGE, CommandKind.SILENCE, CommandKind.RELEARN_BASELINE)
                    .contains(command.getKind())) {
                throw new ConflictResponse("a stored study takes edits only");
            }
        } else if (bed.summary().state() == Summary.State.ENDED || !isOnWard(bed)) {
            throw new ConflictResponse("the study has ended");
        }
    }

    private boolean isOnWard(Bed bed) {
        return ward.bed(bed.study())
                .filter(live -> live.run().equals(bed.run()))
                .isPresent();
    }

    /** The bed's run, once its results and frames reach a time or the bed's own. */
    private Optional<KeptRun> kept(Bed bed, double untilS) {
        long index = bed.lastIndex();
        long sequence = bed.lastSequence();
        MonitorStatus.Storage storage = monitor.status().storage();
        boolean framesCome = storage != null
                && storage.keeping()
                && storage.roomBytes() > 0
                && bed.summary().silentS() < FRAMES_FOLLOW_S;
        return await(bed, run -> run.reaches(untilS, index, framesCome ? sequence : -1))
                .filter(run -> run.lastIndex() >= 0);
    }

    private Optional<KeptRun> await(Bed bed, Predicate<KeptRun> enough) {
        long deadlineNs = System.nanoTime() + ARCHIVE_BEHIND.toNanos();
        while (true) {
            Optional<KeptRun> run =
                    monitor.lookBack().flatMap(lookBack -> lookBack.archive().run(bed.study(), bed.run()));
            if (monitor.lookBack().isEmpty() || run.filter(enough).isPresent() || System.nanoTime() - deadlineNs > 0) {
                return run;
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
    }
}
