package org.egmon.bedside.live;

import java.util.List;
import org.egmon.schemas.avro.AlarmPriority;
import org.egmon.schemas.avro.Edit;

/**
 * The API's {@code Timeline}: what happened in a study, oldest first.
 *
 * @param dropped how many of the oldest entries had to make room
 */
public record Timeline(
        List<Step> steps,
        List<Flag> markers,
        List<Episode> episodes,
        List<Event> events,
        long dropped,
        List<Edit> edits,
        List<RhythmSpan> rhythms) {

    /** That of a study without edits. */
    public Timeline(List<Step> steps, List<Flag> markers, List<Episode> episodes, List<Event> events, long dropped) {
        this(steps, markers, episodes, events, dropped, List.of(), List.of());
    }

    /** A step of the pacing protocol, which lasts until the next. */
    record Step(double fromS, String label) {}

    record Flag(double timeS, String text) {}

    /** The time for which an alarm stood; {@code toS} is NaN while it still does. */
    record Episode(String rule, AlarmPriority priority, double fromS, double toS) {}

    /** A step in an alarm's life, or the failure of a method. */
    record Event(double timeS, String rule, String event, AlarmPriority priority, String reason) {}
}
