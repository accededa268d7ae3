package org.egmon.bedside.live;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.egmon.schemas.avro.FrameSummary;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.measure.Measures;

/**
 * A run's history, which can be noted down and built again without reading all its results. A note names the results
 * that still matter, and holds only what is summed over all of them. So it stays valid as results gain fields.
 */
public final class Recap {
    /** Named, so that a later catalogue of measures finds its own among them. */
    static final List<String> TREND_COLUMNS = Measures.ALL.stream()
            .flatMap(measure ->
                    IntStream.range(0, Readings.COLUMNS_PER_MEASURE).mapToObj(column -> measure.name() + "/" + column))
            .toList();

    /** Gives a run's results again. */
    @FunctionalInterface
    public interface Results {
        /** Throws if the run has no result with this index. */
        Result get(long index) throws IOException;
    }

    private final StudyHistory history;
    private final Standing standing = new Standing();
    /** The first result, and those that changed the timeline or followed a gap. */
    private final List<Long> eventful = new ArrayList<>();

    /** Takes the run's first result, which has a header. */
    public Recap(Result first) {
        history = new StudyHistory(first.getStudy(), first.getRunId(), Objects.requireNonNull(first.getHeader()));
        accept(first);
    }

    /** Builds the history as it was at a note. Its trends and timeline are whole only after a {@link #wholeNote}. */
    public static Recap restore(byte[] note, Results results) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(note));
        int count = in.readInt();
        long index = in.readLong();
        Recap recap = new Recap(results.get(index));
        for (int i = 1; i < count; i++) {
            index += in.readInt();
            recap.accept(results.get(index));
        }
        recap.history.readCounts(in);
        if (in.available() > 0) {
            recap.history.readTrends(in);
        }
        return recap;
    }

    /** Takes the run's next result. */
    public void accept(Result result) {
        long version = history.timelineVersion();
        history.accept(result);
        standing.accept(result);
        FrameSummary frame = result.getFrame();
        boolean afterGap = frame != null && (frame.getMissingFrames() > 0 || frame.getGapS() > 0);
        if (eventful.isEmpty() || afterGap || history.timelineVersion() != version) {
            eventful.add(result.getIndex());
        }
    }

    public StudyHistory history() {
        return history;
    }

    /** The indices of the results that tell the run's events and its latest values, in order. */
    public long[] telling() {
        return indices(LongStream.empty(), eventful);
    }

    /** A short note, for the values and maps of this moment. */
    public byte[] momentNote() throws IOException {
        return note(indices(standing.ofPairs(), eventful.subList(0, 1)), false);
    }

    /** A long note, for the trends and the timeline too. */
    public byte[] wholeNote() throws IOException {
        return note(indices(standing.ofPairs(), eventful), true);
    }

    private long[] indices(LongStream pairs, List<Long> also) {
        return LongStream.concat(
                        LongStream.concat(standing.ofValues(), pairs),
                        also.stream().mapToLong(Long::longValue))
                .sorted()
                .distinct()
                .toArray();
    }

    private byte[] note(long[] indices, boolean withTrends) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeInt(indices.length);
        out.writeLong(indices[0]);
        for (int i = 1; i < indices.length; i++) {
            out.writeInt(Math.toIntExact(indices[i] - indices[i - 1]));
        }
        history.writeCounts(out);
        if (withTrends) {
            history.writeTrends(out);
        }
        return bytes.toByteArray();
    }
}
