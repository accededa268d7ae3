package org.egmon.bedside.archive;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.egmon.bedside.live.Recap;
import org.egmon.bedside.live.StudyHistory;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.FrameSummary;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.StudyHeader;
import org.egmon.schemas.avro.StudyState;
import org.jspecify.annotations.Nullable;

/** One run's folder in the archive. Any thread may read it while it grows. Failures are {@link UncheckedIOException}s. */
public final class KeptRun {
    /** Frames and results are kept as they come, so for a moment either may be ahead. */
    private static final double SIGNAL_BEHIND_S = 30;

    /** How much of a run's signal is kept. */
    public enum Signal {
        WHOLE,
        PARTIAL,
        NONE
    }

    /** The API's {@code KeptRun}. */
    public record Facts(
            String id,
            String run,
            String started,
            double firstS,
            double timeS,
            double lengthS,
            long beats,
            int channels,
            double rateHz,
            @Nullable String source,
            boolean ended,
            long bytes,
            Signal signal) {}

    @FunctionalInterface
    interface Reading<T> {
        T from(FrameReader frames, ResultReader results) throws IOException;
    }

    private final Path folder;
    private final String study;
    private final String run;
    private volatile long bytes;
    private volatile @Nullable Facts facts;

    KeptRun(Path folder, String study, String run) {
        this.folder = folder;
        this.study = study;
        this.run = run;
        weigh();
    }

    public String study() {
        return study;
    }

    public String run() {
        return run;
    }

    /** Empty until the run has a result. */
    public Optional<Facts> facts() {
        Facts known = facts;
        long now = weigh();
        if (known == null || known.bytes() != now) {
            known = read((frames, results) ->
                            results.size() == 0 ? Optional.<Facts>empty() : Optional.of(describe(frames, results, now)))
                    .orElse(null);
            facts = known;
        }
        return Optional.ofNullable(known);
    }

    /** Whether every result is kept, from the run's first up to this index. */
    public boolean holdsResultsTo(long index) {
        return read((frames, results) -> results.size() > index && results.log().number(index) == index);
    }

    /** Whether results and frames are each kept beyond a time, or else up to this index and this sequence number. */
    public boolean reaches(double timeS, long index, long sequence) {
        return read(
                (frames, results) -> reaches(results.log(), timeS, index) && reaches(frames.log(), timeS, sequence));
    }

    /** The index of the latest result, or -1. */
    public long lastIndex() {
        return read(
                (frames, results) -> results.size() == 0 ? -1 : results.log().number(results.size() - 1));
    }

    /** The sequence number of the latest frame, or -1. */
    public long lastSequence() {
        return read((frames, results) -> frames.size() == 0 ? -1 : frames.log().number(frames.size() - 1));
    }

    /** Gives every result, in order. The first has a header. */
    public void results(Consumer<Result> sink) {
        read((frames, results) -> {
            for (long position = 0; position < results.size(); position++) {
                sink.accept(results.kept(position).result());
            }
            return results.size();
        });
    }

    /** Gives the frames up to a sequence number, in order. */
    public void frames(long lastSequence, Consumer<Frame> sink) {
        read((frames, results) -> {
            for (long position = 0;
                    position < frames.size() && frames.log().number(position) <= lastSequence;
                    position++) {
                Frame frame = frames.frame(position);
                frame.setRunId(run);
                sink.accept(frame);
            }
            return frames.size();
        });
    }

    /**
     * The history after the latest result, in a time that does not grow with the run's length.
     *
     * @param told gets the few results that tell the run's events and latest values, with when each was published
     */
    public StudyHistory history(ObjLongConsumer<Result> told) {
        return read((frames, results) -> {
            Recap recap = results.whole();
            for (long index : recap.telling()) {
                ResultReader.Kept kept = results.withIndex(index);
                told.accept(kept.result(), kept.publishedEpochMs());
            }
            return recap.history();
        });
    }

    /** When the cause of the latest result was published; 0 without one. */
    public long latestEpochMs() {
        return read((frames, results) ->
                results.size() == 0 ? 0 : results.kept(results.size() - 1).publishedEpochMs());
    }

    Path folder() {
        return folder;
    }

    Path framesFile() {
        return folder.resolve("frames");
    }

    Path resultsFile() {
        return folder.resolve("results");
    }

    boolean hasResults() {
        return LogReader.indexOf(resultsFile()).toFile().length() > LogReader.INDEX_HEAD_BYTES;
    }

    /** As last {@linkplain #weigh weighed}. */
    long bytes() {
        return bytes;
    }

    long weigh() {
        File[] files = folder.toFile().listFiles();
        long sum =
                files == null ? 0 : Arrays.stream(files).mapToLong(File::length).sum();
        bytes = sum;
        return sum;
    }

    <T> T read(Reading<T> reading) {
        try (FrameReader frames = new FrameReader(framesFile());
                ResultReader results = new ResultReader(resultsFile())) {
            return reading.from(frames, results);
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    private static boolean reaches(LogReader log, double timeS, long number) throws IOException {
        long last = log.size() - 1;
        return number < 0 || (last >= 0 && (log.number(last) >= number || log.timeS(last) > timeS));
    }

    private Facts describe(FrameReader frames, ResultReader results, long weight) throws IOException {
        ResultReader.Kept first = results.kept(0);
        StudyHeader header = Objects.requireNonNull(first.result().getHeader());
        FrameSummary opening = first.result().getFrame();
        double firstS = opening == null ? first.result().getTimeS() : opening.getStartS();
        Result latest = results.kept(results.size() - 1).result();
        boolean ended = latest.getState() == StudyState.ENDED;
        Frame last = frames.size() == 0 ? null : frames.envelope(frames.size() - 1);
        Signal signal = Signal.NONE;
        if (last != null) {
            boolean toTheEnd = last.getLast()
                    || (!ended && latest.getTimeS() - frames.log().timeS(frames.size() - 1) < SIGNAL_BEHIND_S);
            signal = toTheEnd && frames.size() == last.getSequence() + 1 ? Signal.WHOLE : Signal.PARTIAL;
        }
        return new Facts(
                study,
                run,
                Instant.ofEpochMilli(first.publishedEpochMs()).toString(),
                firstS,
                latest.getTimeS(),
                latest.getTimeS() - firstS,
                latest.getBeats(),
                header.getChannels().size(),
                header.getRateHz(),
                last == null ? null : last.getSource(),
                ended,
                weight,
                signal);
    }
}
