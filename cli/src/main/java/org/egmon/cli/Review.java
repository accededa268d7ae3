package org.egmon.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.egmon.analysis.study.FrameFilter;
import org.egmon.analysis.study.Settings;
import org.egmon.analysis.study.StudyAnalysis;
import org.egmon.bedside.Bedside;
import org.egmon.bedside.MonitorPort;
import org.egmon.bedside.MonitorStatus;
import org.egmon.bedside.archive.Archive;
import org.egmon.bedside.archive.Keeper;
import org.egmon.bedside.archive.KeptRun;
import org.egmon.bedside.archive.LookBack;
import org.egmon.bedside.live.StudyHistory;
import org.egmon.bridge.cut.FrameCutter;
import org.egmon.bridge.edits.EditsFile;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.RecordingInfo;
import org.egmon.bridge.source.SourceChannel;
import org.egmon.bridge.wfdb.SignalExport;
import org.egmon.schemas.InputException;
import org.egmon.schemas.ServiceException;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.Command;
import org.egmon.schemas.avro.Edit;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.edit.Edits;
import org.jspecify.annotations.Nullable;

/**
 * A stored study in the page, without Kafka. The recording is read once, into an archive in a scratch folder. Each
 * change of the edits analyses those frames again as a new run, which replaces the one shown when it is complete.
 */
final class Review implements MonitorPort, AutoCloseable {
    /** The answer to an edit waits so long for its results, so that a short study is seen to change at once. */
    private static final Duration EDIT_WAIT = Duration.ofSeconds(3);

    private static final int READ_AHEAD_FRAMES = 8;

    /** Gives frames in order, and returns after the last. */
    private interface Frames {
        void forEach(Consumer<Frame> sink);
    }

    /** Ends an analysis whose edits have been changed since. */
    private static final class Overtaken extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final String study;
    private final RecordingInfo info;
    private final Settings settings;
    private final Path editsFile;
    private final boolean backdate;
    private final LookBack lookBack;
    private final ExecutorService analyst = Executors.newSingleThreadExecutor(task -> new Thread(task, "egmon-review"));
    private final AtomicLong revision = new AtomicLong();
    private volatile long shownRevision = -1;
    private volatile double progress;
    private volatile @Nullable String error;
    private volatile @Nullable KeptRun shown;
    private volatile Consumer<StudyHistory> screen = history -> {};

    Review(String study, RecordingInfo info, Settings settings, Path editsFile, boolean backdate, Path scratch) {
        this.study = study;
        this.info = info;
        this.settings = settings;
        this.editsFile = editsFile;
        this.backdate = backdate;
        lookBack = new LookBack(new Archive(scratch), () -> new FrameFilter()::samplesMv);
    }

    /** Reads and analyses the recording, and returns once the study is on the page. */
    void open(Recording recording, List<Edit> edits, Bedside bedside, Consumer<Result> observer) {
        screen = history -> bedside.restore(history, System.currentTimeMillis());
        String run = UUID.randomUUID().toString();
        FrameCutter cutter = new FrameCutter(recording, study, run);
        try (Progress bar = new Progress(study, info, false);
                ReadAhead<Frame> frames = new ReadAhead<>("egmon-read", READ_AHEAD_FRAMES, cutter::next)) {
            Frames all = sink -> {
                for (Frame frame = frames.next(); frame != null; frame = frames.next()) {
                    bar.passed(frame);
                    sink.accept(frame);
                }
            };
            analyse(all, true, edits, 0, observer);
        }
        KeptRun kept = lookBack.archive().run(study, run).orElseThrow();
        lookBack.warmUp(kept);
        show(kept, 0);
    }

    @Override
    public void send(Command command) {
        Future<?> done;
        synchronized (this) {
            List<Edit> edits = save(command);
            long wanted = revision.incrementAndGet();
            progress = 0;
            done = analyst.submit(() -> analyseAgain(backdate ? Edits.backdated(edits) : edits, wanted));
        }
        try {
            done.get(EDIT_WAIT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException notYet) {
            // The status tells how it goes.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Reads the file again first, so that nothing is lost that was typed into it meanwhile. */
    private List<Edit> save(Command command) {
        List<Channel> channels =
                info.channels().stream().map(SourceChannel::channel).toList();
        List<Edit> before = Files.exists(editsFile) ? EditsFile.read(editsFile, channels, settings.rules()) : List.of();
        double endS = Objects.requireNonNull(shown).facts().orElseThrow().timeS();
        List<Edit> edits = Edits.revised(
                before,
                Command.newBuilder(command).setEdit(Edits.of(command, endS)).build());
        try {
            EditsFile.write(editsFile, edits);
        } catch (IOException e) {
            throw new InputException(
                    "the edit cannot be saved in " + editsFile
                            + "; start review with --edits and a file that you may write",
                    e);
        }
        return edits;
    }

    private void analyseAgain(List<Edit> edits, long wanted) {
        KeptRun branch = null;
        try {
            KeptRun run = lookBack.archive()
                    .branch(Objects.requireNonNull(shown), UUID.randomUUID().toString());
            branch = run;
            analyse(sink -> run.frames(Long.MAX_VALUE, sink), false, edits, wanted, result -> {});
            show(run, wanted);
        } catch (RuntimeException e) {
            if (!(e instanceof Overtaken)) {
                error = "the edits are saved, but the analysis failed: " + e.getMessage();
                shownRevision = wanted;
            }
            if (branch != null) {
                lookBack.archive().erase(study, branch.run());
            }
        }
    }

    private void analyse(Frames frames, boolean keepFrames, List<Edit> edits, long wanted, Consumer<Result> observer) {
        AtomicReference<@Nullable StudyAnalysis> analysis = new AtomicReference<>();
        try (Keeper keeper = new Keeper(lookBack.archive())) {
            frames.forEach(frame -> {
                if (revision.get() != wanted) {
                    throw new Overtaken();
                }
                StudyAnalysis running = analysis.get();
                if (running == null) {
                    running = StudyAnalysis.begin(frame, settings);
                    running.edit(edits);
                    analysis.set(running);
                }
                Result result = running.process(frame);
                keep(keeper, keepFrames ? frame : null, result);
                observer.accept(result);
                progress = Math.min(
                        1,
                        result.getTimeS()
                                * info.rateHz()
                                / (double) info.samples().orElse(Long.MAX_VALUE));
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void keep(Keeper keeper, @Nullable Frame frame, Result result) {
        try {
            if (frame != null) {
                keeper.keep(frame);
            }
            keeper.keep(result, System.currentTimeMillis());
        } catch (IOException e) {
            throw new ServiceException(
                    "cannot write to " + lookBack.archive().folder() + ", which holds the study while it is reviewed: "
                            + e.getMessage(),
                    e);
        }
    }

    private void show(KeptRun run, long ofRevision) {
        KeptRun before = shown;
        StudyHistory history = run.history((result, publishedEpochMs) -> {});
        shown = run;
        screen.accept(history);
        error = null;
        shownRevision = ofRevision;
        if (before != null) {
            lookBack.archive().erase(study, before.run());
        }
    }

    @Override
    public MonitorStatus status() {
        boolean analysing = shownRevision != revision.get();
        return new MonitorStatus(
                MonitorStatus.Mode.REVIEW,
                null,
                new MonitorStatus.Review(
                        study,
                        editsFile.toAbsolutePath().normalize().toString(),
                        analysing,
                        analysing ? progress : 1,
                        error));
    }

    @Override
    public Optional<LookBack> lookBack() {
        return shown == null ? Optional.empty() : Optional.of(lookBack);
    }

    @Override
    public boolean writeSignal(Consumer<Consumer<Frame>> frames, Path folder) throws IOException {
        return SignalExport.write(frames::accept, folder) > 0;
    }

    @Override
    public String metrics() {
        return "";
    }

    @Override
    public boolean ready() {
        return shownRevision >= 0;
    }

    @Override
    public void replay(String name, Consumer<Result> sink) {
        Objects.requireNonNull(shown).results(sink);
    }

    /** Ends any analysis. */
    @Override
    public void close() {
        revision.set(Long.MIN_VALUE);
        analyst.shutdown();
        try {
            analyst.awaitTermination(EDIT_WAIT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
