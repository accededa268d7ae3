package org.egmon.analysis.study;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;
import org.egmon.schemas.avro.Edit;
import org.egmon.schemas.avro.EditAction;
import org.egmon.schemas.avro.Marker;
import org.egmon.schemas.edit.Edits;
import org.egmon.schemas.edit.Markers;
import org.jspecify.annotations.Nullable;

/**
 * A run's edits, and what they ask at each moment. An edit of a running study carries the times at which it was made
 * and undone, so the same list, given before the first frame, asks the same of every beat.
 */
final class StudyEdits implements Stateful {
    /** Markers beyond these are still written, but no longer divide the study. */
    private static final int MOST_MARKERS = 2 * Edits.MOST;

    private final StudyLayout layout;
    private final List<Edit> edits = new ArrayList<>();
    private final MarkerList seen = new MarkerList();

    /** The edits whose markers have been published. */
    private BitSet published = new BitSet();

    /** The edits' places, in the order in which they begin to act. */
    private int[] order = new int[0];

    private @Nullable List<Marker> markers;
    private List<Edit> markersEditedBy = List.of();

    StudyEdits(StudyLayout layout) {
        this.layout = layout;
    }

    List<Edit> all() {
        return List.copyOf(edits);
    }

    void addAll(List<Edit> checked) {
        edits.addAll(checked);
        order = IntStream.range(0, edits.size())
                .boxed()
                .sorted(Comparator.comparingLong(i -> Edits.ms(beginsS(edits.get(i)))))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Takes an edit that is made as the study runs. */
    void make(Edit checked, double reachedS) {
        Edits.checkRoom(edits);
        addAll(List.of(Edits.timed(checked, Edits.roundedS(reachedS), null)));
    }

    void undo(Edit edit, double reachedS) {
        int index = Edits.indexOf(edits, edit);
        edits.set(index, Edits.timed(edits.get(index), edits.get(index).getMadeAtS(), Edits.roundedS(reachedS)));
    }

    private static double beginsS(Edit edit) {
        Double madeAtS = edit.getMadeAtS();
        return madeAtS == null ? edit.getFromS() : Math.max(edit.getFromS(), madeAtS);
    }

    /** For the frame that follows {@code reachedS}, whose trigger, or else whose start, lies at {@code timeS}. */
    BeatEdits ofFrame(double reachedS, double timeS) {
        BeatEdits asked = new BeatEdits(layout);
        for (int number : order) {
            Edit edit = edits.get(number);
            boolean ofBeats = edit.getAction() == EditAction.EXCLUDE || Edits.setsMark(edit);
            if (ofBeats && Edits.covers(edit, timeS) && Edits.stands(edit, reachedS)) {
                asked.add(number, edit);
            }
        }
        return asked;
    }

    /** The edited limits, by rule. */
    Map<String, String> limits(double reachedS, double timeS) {
        Map<String, String> limits = new HashMap<>();
        for (int number : order) {
            Edit edit = edits.get(number);
            if (edit.getAction() == EditAction.LIMIT && Edits.covers(edit, timeS) && Edits.stands(edit, reachedS)) {
                limits.put(edit.getChannel(), edit.getValue());
            }
        }
        return limits;
    }

    /** The markers of edits made by {@code reachedS} that lie at {@code upToS} or before, each once. */
    List<Marker> newMarkers(double reachedS, double upToS) {
        List<Marker> due = new ArrayList<>();
        for (int number = 0; number < edits.size(); number++) {
            Edit edit = edits.get(number);
            Double madeAtS = edit.getMadeAtS();
            if (Markers.sets(edit)
                    && !published.get(number)
                    && Edits.ms(edit.getFromS()) <= Edits.ms(upToS)
                    && (madeAtS == null || Edits.ms(madeAtS) <= Edits.ms(reachedS))) {
                published.set(number);
                due.add(Markers.of(edit));
            }
        }
        return due;
    }

    /** Notes markers that a result brings. */
    void see(List<Marker> brought) {
        for (Marker marker : brought) {
            if (seen.size() < MOST_MARKERS) {
                seen.add(marker);
                markers = null;
            }
        }
    }

    /** Every marker so far, as the edits left them when the signal had come this far. */
    List<Marker> markers(double reachedS) {
        Predicate<@Nullable Double> passed = timeS -> timeS == null || Edits.ms(timeS) <= Edits.ms(reachedS);
        List<Edit> asThen = edits.stream()
                .filter(edit -> passed.test(edit.getMadeAtS()))
                .map(edit -> passed.test(edit.getUndoneAtS()) ? edit : Edits.timed(edit, edit.getMadeAtS(), null))
                .toList();
        if (markers == null || !asThen.equals(markersEditedBy)) {
            markers = List.copyOf(Markers.edited(seen.all(), asThen));
            markersEditedBy = asThen;
        }
        return markers;
    }

    /** The edits themselves are a field of the snapshot. */
    @Override
    public void exchange(State state) {
        state.child("seen", seen);
        published = BitSet.valueOf(state.longs("published", published.toLongArray()));
    }
}
