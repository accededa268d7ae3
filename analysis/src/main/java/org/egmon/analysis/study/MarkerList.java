package org.egmon.analysis.study;

import java.util.ArrayList;
import java.util.List;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;
import org.egmon.schemas.avro.Marker;

/** Markers that a snapshot keeps. */
final class MarkerList implements Stateful {
    private final List<Marker> markers = new ArrayList<>();

    void add(Marker marker) {
        markers.add(marker);
    }

    int size() {
        return markers.size();
    }

    List<Marker> all() {
        return List.copyOf(markers);
    }

    /** Empties the list, and gives its markers followed by a frame's own. */
    List<Marker> drainBefore(List<Marker> ofFrame) {
        List<Marker> all = new ArrayList<>(markers);
        all.addAll(ofFrame);
        markers.clear();
        return all;
    }

    @Override
    public void exchange(State state) {
        int size = state.integer("size", markers.size());
        while (markers.size() < size) {
            markers.add(new Marker(0.0, "", false));
        }
        for (int i = 0; i < size; i++) {
            Marker marker = markers.get(i);
            marker.setTimeS(state.real(i + "/timeS", marker.getTimeS()));
            marker.setName(state.text(i + "/name", marker.getName()));
            marker.setNewCurve(state.flag(i + "/newCurve", marker.getNewCurve()));
        }
    }
}
