package org.egmon.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.egmon.analysis.study.Settings;
import org.egmon.analysis.study.StudyAnalysis;
import org.egmon.bedside.export.ResultFiles;
import org.egmon.bridge.cut.FrameCutter;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.SourceChannel;
import org.egmon.schemas.FrameLimits;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.Edit;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.Result;
import org.jspecify.annotations.Nullable;

/**
 * Takes a recording to its result files without Kafka. Reading, analysing and writing each have a thread, and pass
 * their work on in order, so the bytes are those of the stream.
 *
 * @param extras adds files beyond the usual ones
 */
record FileAnalysis(
        Settings settings, EditsMixin edits, Invocation invocation, Consumer<ResultFiles> extras, PrintWriter err) {
    /** The queues hold about this many beats times channels, which bounds their memory. */
    private static final int QUEUED_CHANNEL_BEATS = 8192;

    private static final int MAX_QUEUED_FRAMES = 256;

    /** Closes the recording, and returns a sentence on what was measured. */
    String run(Recording source, List<Path> named, String study, Path folder, Consumer<Result> observer) {
        try (Salvage recording = new Salvage(source)) {
            Warnings warnings = new Warnings(recording.info(), err);
            warnings.printNew();
            FrameLimits.checkStudyName(study);
            List<Edit> edited = edits.read(named.get(0), recording.info(), settings, err);
            RunTally tally = new RunTally();
            try (ResultFiles files = new ResultFiles(folder);
                    Checksums checksums = invocation.checksums(named, edits.file(named.get(0)))) {
                extras.accept(files);
                stream(recording, study, edited, files.andThen(tally).andThen(observer));
                List<String> doubts = new ArrayList<>(recording.info().warnings());
                recording.damage().ifPresent(doubts::add);
                files.finish(new ResultFiles.Reading(
                        invocation.source(named, study, recording.info(), checksums),
                        recording.info().channels().stream()
                                .map(SourceChannel::unit)
                                .toList(),
                        doubts));
                files.notes().forEach(note -> err.println(Terminal.inert(note)));
            }
            warnings.printNew();
            tally.notes().forEach(err::println);
            recording.throwIfDamaged();
            return tally.verdict();
        }
    }

    private void stream(Recording recording, String study, List<Edit> edited, Consumer<Result> sink) {
        int capacity = Math.min(
                MAX_QUEUED_FRAMES,
                2
                        + QUEUED_CHANNEL_BEATS
                                / Math.max(1, recording.info().channels().size()));
        FrameCutter cutter = new FrameCutter(recording, study, "analyze");
        try (Progress progress = new Progress(study, recording.info(), false);
                ReadAhead<Frame> frames = new ReadAhead<>("egmon-read", capacity, cutter::next);
                ReadAhead<Result> results =
                        new ReadAhead<>("egmon-analyse", capacity, new Step(frames, progress, settings, edited))) {
            for (Result result = results.next(); result != null; result = results.next()) {
                sink.accept(result);
            }
        }
    }

    private static final class Step implements Supplier<@Nullable Result> {
        private final ReadAhead<Frame> frames;
        private final Progress progress;
        private final Settings settings;
        private final List<Edit> edits;
        private @Nullable StudyAnalysis analysis;

        Step(ReadAhead<Frame> frames, Progress progress, Settings settings, List<Edit> edits) {
            this.edits = edits;
            this.frames = frames;
            this.progress = progress;
            this.settings = settings;
        }

        @Override
        public @Nullable Result get() {
            Frame frame = frames.next();
            if (frame == null) {
                return null;
            }
            progress.passed(frame);
            try {
                if (analysis == null) {
                    analysis = StudyAnalysis.begin(frame, settings);
                    analysis.edit(edits);
                }
                return analysis.process(frame);
            } catch (InputException e) {
                throw new InputException(frame.getStudy() + ": " + e.getMessage(), e);
            }
        }
    }
}
