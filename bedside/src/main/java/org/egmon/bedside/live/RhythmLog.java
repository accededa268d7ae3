package org.egmon.bedside.live;

import java.util.ArrayList;
import java.util.List;
import org.egmon.schemas.avro.HeartRhythm;
import org.egmon.schemas.avro.RhythmEpisode;
import org.jspecify.annotations.Nullable;

/** Keeps a study's latest episodes of rhythm. */
final class RhythmLog {
    private final List<RhythmSpan> spans = new ArrayList<>();
    private int lastNumber;

    /** Returns whether anything changed. */
    boolean accept(@Nullable HeartRhythm rhythm) {
        if (rhythm == null) {
            return false;
        }
        rhythm.getEnded().forEach(episode -> put(episode, true));
        RhythmEpisode current = rhythm.getCurrent();
        boolean begins = current != null && current.getNumber() != lastNumber;
        if (current != null && begins) {
            put(current, false);
        }
        return begins || !rhythm.getEnded().isEmpty();
    }

    List<RhythmSpan> spans() {
        return List.copyOf(spans);
    }

    /** The episode under way, or the last of a study that has ended. */
    @Nullable
    RhythmSpan latest() {
        return spans.isEmpty() ? null : spans.get(spans.size() - 1);
    }

    private void put(RhythmEpisode episode, boolean over) {
        if (episode.getNumber() == lastNumber && !spans.isEmpty()) {
            spans.remove(spans.size() - 1);
        } else if (spans.size() == Logbook.MOST_ENTRIES) {
            spans.remove(0);
        }
        spans.add(RhythmSpan.of(episode, over));
        lastNumber = episode.getNumber();
    }
}
