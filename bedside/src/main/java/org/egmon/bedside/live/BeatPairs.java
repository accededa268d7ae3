package org.egmon.bedside.live;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.Intervals;

/** The intervals of the latest pairs of neighbouring like beats, for a Poincaré plot. */
final class BeatPairs {
    /** Twice the window of STV, so that a change shows against what came before. */
    static final int KEPT_PAIRS = 60;

    private final Deque<List<float[]>> pairs = new ArrayDeque<>();
    private float[] previousMs = {};

    void accept(Beat beat, Intervals intervals) {
        float[] intervalsMs = Columns.floats(intervals.getAriMs());
        if (beat.getUsable() && beat.getFollowsUsable() && previousMs.length == intervalsMs.length) {
            pairs.addLast(List.of(previousMs, intervalsMs));
        }
        if (pairs.size() > KEPT_PAIRS) {
            pairs.removeFirst();
        }
        previousMs = intervalsMs;
    }

    /** Oldest first; pairs with an unmeasured beat are left out. */
    List<List<Float>> of(int channel) {
        return pairs.stream()
                .map(pair -> List.of(pair.get(0)[channel], pair.get(1)[channel]))
                .filter(pair -> Float.isFinite(pair.get(0) + pair.get(1)))
                .toList();
    }
}
