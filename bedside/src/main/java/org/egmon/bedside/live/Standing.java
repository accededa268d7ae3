package org.egmon.bedside.live;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.measure.Measures;

/**
 * The few results of a run that still matter. A fresh {@link StudyHistory} that takes only these shows the same values
 * and maps as one that took them all.
 */
final class Standing {
    /** More than the cycles of the mean rate, with room for frames without a beat between them. */
    private static final int RECENT_FRAMES = 24;

    private final long[] byField = new long[Result.getClassSchema().getFields().size()];
    private final long[] updated = new long[Measures.ALL.size()];
    private final long[] measured = new long[Measures.ALL.size()];
    private final Map<String, Long> faultByMethod = new HashMap<>();
    private final Deque<Long> recent = new ArrayDeque<>();
    private final Deque<Long> paired = new ArrayDeque<>();
    private long latestBeat = -1;

    Standing() {
        Stream.of(byField, updated, measured).forEach(indices -> Arrays.fill(indices, -1));
    }

    void accept(Result result) {
        long index = result.getIndex();
        for (int field = 0; field < byField.length; field++) {
            byField[field] = result.get(field) == null ? byField[field] : index;
        }
        for (int measure = 0; measure < updated.length; measure++) {
            float[] values = Measures.ALL.get(measure).read(result);
            if (values != null) {
                updated[measure] = index;
                measured[measure] = isAnyMeasured(values) ? index : measured[measure];
            }
        }
        result.getFaults().forEach(fault -> faultByMethod.put(fault.split(":", 2)[0], index));
        if (result.getFrame() != null) {
            keep(recent, index, RECENT_FRAMES);
        }
        Beat beat = result.getBeat();
        if (beat != null && result.getIntervals() != null) {
            if (beat.getUsable() && beat.getFollowsUsable() && latestBeat >= 0) {
                // One pair more than is shown, since a last beat that is cut short makes none.
                keep(paired, latestBeat, 2 * BeatPairs.KEPT_PAIRS + 2);
                keep(paired, index, 2 * BeatPairs.KEPT_PAIRS + 2);
            }
            latestBeat = index;
        }
    }

    /** The indices of those that the values come from, in any order and with repeats. */
    LongStream ofValues() {
        return LongStream.concat(
                        Stream.of(byField, updated, measured).flatMapToLong(Arrays::stream),
                        Stream.concat(faultByMethod.values().stream(), recent.stream())
                                .mapToLong(Long::longValue))
                .filter(index -> index >= 0);
    }

    /** The same of the beats in the Poincaré plot. */
    LongStream ofPairs() {
        return paired.stream().mapToLong(Long::longValue);
    }

    private static boolean isAnyMeasured(float[] values) {
        for (float value : values) {
            if (Float.isFinite(value)) {
                return true;
            }
        }
        return false;
    }

    private static void keep(Deque<Long> indices, long index, int most) {
        indices.addLast(index);
        if (indices.size() > most) {
            indices.removeFirst();
        }
    }
}
