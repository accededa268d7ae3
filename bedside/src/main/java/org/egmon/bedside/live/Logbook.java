package org.egmon.bedside.live;

import java.util.ArrayList;
import java.util.List;
import org.egmon.bedside.live.Timeline.Episode;
import org.egmon.bedside.live.Timeline.Event;
import org.egmon.bedside.live.Timeline.Flag;
import org.egmon.bedside.live.Timeline.Step;
import org.egmon.schemas.avro.AlarmEvent;
import org.egmon.schemas.avro.AlarmPriority;
import org.egmon.schemas.avro.Edit;
import org.egmon.schemas.avro.Marker;
import org.egmon.schemas.avro.Pacing;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.edit.Markers;

/** Keeps a study's protocol steps, markers and alarms. */
final class Logbook {
    /** Of each kind: one every 15 s for 8 hours. The CSV files always hold them all. */
    static final int MOST_ENTRIES = 2_000;

    private static final String TRAINS = "S1S2 trains";

    private final List<Step> steps = new ArrayList<>();
    private final List<Marker> markers = new ArrayList<>();
    private final List<Episode> episodes = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();
    private final RhythmLog rhythms = new RhythmLog();
    private List<Edit> edits = List.of();
    private long version;
    private long dropped;

    void accept(Result result, double timeS) {
        Pacing pacing = result.getPacing();
        if (pacing != null) {
            step(pacing, timeS);
        }
        result.getMarkers().forEach(marker -> add(markers, marker));
        if (result.getEdits() != null && !result.getEdits().equals(edits)) {
            edits = result.getEdits();
            version++;
        }
        version += rhythms.accept(result.getRhythm()) ? 1 : 0;
        result.getEvents().forEach(this::alarm);
        for (String fault : result.getFaults()) {
            if (events.isEmpty() || !events.get(events.size() - 1).reason().equals(fault)) {
                add(events, new Event(timeS, "analysis", "failed", AlarmPriority.LOW, fault));
            }
        }
    }

    /** Grows with each change. */
    long version() {
        return version;
    }

    RhythmLog rhythms() {
        return rhythms;
    }

    Timeline timeline() {
        List<Flag> flags = Markers.edited(markers, edits).stream()
                .map(marker -> new Flag(marker.getTimeS(), marker.getName()))
                .toList();
        return new Timeline(
                List.copyOf(steps), flags, List.copyOf(episodes), List.copyOf(events), dropped, edits, rhythms.spans());
    }

    /** The beats of S1S2 trains, and the pauses between them, are one step on a time axis. */
    private void step(Pacing pacing, double timeS) {
        String latest = steps.isEmpty() ? "" : steps.get(steps.size() - 1).label();
        String label = switch (pacing.getStep()) {
            case S1, S2 -> TRAINS;
            case IRREGULAR -> latest;
            case PAUSE, NO_CAPTURE -> latest.equals(TRAINS) ? TRAINS : pacing.getLabel();
            default -> pacing.getLabel();
        };
        if (!label.equals(latest)) {
            add(steps, new Step(timeS, label));
        }
    }

    private void alarm(AlarmEvent event) {
        add(
                events,
                new Event(event.getTimeS(), event.getRule(), event.getEvent(), event.getPriority(), event.getReason()));
        if (event.getEvent().equals("raised")) {
            end(event);
            add(episodes, new Episode(event.getRule(), event.getPriority(), event.getTimeS(), Double.NaN));
        } else if (event.getEvent().equals("cleared")) {
            end(event);
        }
    }

    private void end(AlarmEvent event) {
        episodes.replaceAll(episode -> episode.rule().equals(event.getRule()) && Double.isNaN(episode.toS())
                ? new Episode(episode.rule(), episode.priority(), episode.fromS(), event.getTimeS())
                : episode);
    }

    private <T> void add(List<T> entries, T entry) {
        if (entries.size() == MOST_ENTRIES) {
            entries.remove(0);
            dropped++;
        }
        entries.add(entry);
        version++;
    }
}
