package org.egmon.bedside.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.egmon.schemas.avro.Edit;
import org.egmon.schemas.avro.FrameSummary;
import org.egmon.schemas.avro.Marker;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.edit.Edits;
import org.egmon.schemas.edit.Markers;

/** Writes {@code markers.csv}: a row for each marker, from the recording or from a user, as the edits leave it. */
final class MarkersTable implements Table {
    private final List<Marker> seen = new ArrayList<>();

    /** By a marker's time, the beats so far when it came. */
    private final Map<Double, Long> beatsAt = new HashMap<>();

    private List<Edit> edits = List.of();

    /** Where each beat's frame starts, for a marker that is set in the past. */
    private long[] beatStartsMs = new long[1024];

    private int beats;
    private long firstBeat;

    @Override
    public String fileName() {
        return "markers.csv";
    }

    @Override
    public List<String> columns() {
        return List.of("beat", "time_s", "marker", "new_curve");
    }

    @Override
    public void write(Result result, Rows rows) {
        if (result.getEdits() != null) {
            edits = result.getEdits();
        }
        FrameSummary frame = result.getFrame();
        if (frame != null && result.getBeat() != null) {
            firstBeat = beats == 0 ? result.getBeats() - 1 : firstBeat;
            beatStartsMs = beats < beatStartsMs.length ? beatStartsMs : Arrays.copyOf(beatStartsMs, 2 * beats);
            beatStartsMs[beats++] = Edits.ms(frame.getStartS());
        }
        for (Marker marker : result.getMarkers()) {
            seen.add(marker);
            boolean edited = edits.stream()
                    .anyMatch(edit -> Markers.sets(edit) && Markers.of(edit).equals(marker));
            beatsAt.putIfAbsent(marker.getTimeS(), edited ? beatsBefore(marker.getTimeS()) : result.getBeats());
        }
    }

    private long beatsBefore(double timeS) {
        int found = Arrays.binarySearch(beatStartsMs, 0, beats, Edits.ms(timeS));
        return firstBeat + (found < 0 ? -found - 1 : found);
    }

    @Override
    public void finish(Rows rows) {
        for (Marker marker : Markers.edited(seen, edits)) {
            rows.integer(beatsAt.getOrDefault(marker.getTimeS(), 0L)).number(marker.getTimeS(), 4);
            rows.text(marker.getName())
                    .text(Boolean.toString(marker.getNewCurve()))
                    .end();
        }
    }
}
