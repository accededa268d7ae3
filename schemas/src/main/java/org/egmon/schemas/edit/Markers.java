package org.egmon.schemas.edit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.egmon.schemas.avro.Edit;
import org.egmon.schemas.avro.EditAction;
import org.egmon.schemas.avro.Marker;

/** A study's markers as its edits leave them. */
public final class Markers {
    private Markers() {}

    /** Whether the edit sets a marker. */
    public static boolean sets(Edit edit) {
        return edit.getAction() == EditAction.MARKER || edit.getAction() == EditAction.NEW_CURVE;
    }

    /** The marker that an edit {@linkplain #sets sets}. */
    public static Marker of(Edit edit) {
        return new Marker(edit.getFromS(), edit.getValue(), edit.getAction() == EditAction.NEW_CURVE);
    }

    /**
     * The markers in the order of their times, renamed and removed as the edits say.
     *
     * @param seen every marker that the run's results have brought, those that edits set among them
     */
    public static List<Marker> edited(List<Marker> seen, List<Edit> edits) {
        List<Marker> markers = new ArrayList<>(seen);
        for (Edit edit : edits) {
            if (sets(edit) && edit.getUndoneAtS() != null) {
                markers.remove(of(edit));
            }
        }
        for (Edit edit : edits) {
            if (edit.getUndoneAtS() == null) {
                change(markers, edit);
            }
        }
        markers.sort(Comparator.comparingDouble(Marker::getTimeS));
        return markers;
    }

    private static void change(List<Marker> markers, Edit edit) {
        String text = edit.getValue();
        if (edit.getAction() == EditAction.RENAME_MARKER) {
            int index = first(markers, edit, marker -> true);
            if (index >= 0) {
                Marker marker = markers.get(index);
                markers.set(index, new Marker(marker.getTimeS(), text, marker.getNewCurve()));
            }
        } else if (edit.getAction() == EditAction.REMOVE_MARKER) {
            int index = first(
                    markers, edit, marker -> text.isEmpty() || marker.getName().equals(text));
            if (index >= 0) {
                markers.remove(index);
            }
        }
    }

    private static int first(List<Marker> markers, Edit edit, Predicate<Marker> meant) {
        long atMs = Edits.ms(edit.getFromS());
        for (int i = 0; i < markers.size(); i++) {
            if (Edits.ms(markers.get(i).getTimeS()) == atMs && meant.test(markers.get(i))) {
                return i;
            }
        }
        return -1;
    }
}
