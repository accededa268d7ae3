package org.egmon.bridge.lsl;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.egmon.schemas.avro.Marker;

/** The markers and stimuli that wait for the signal to reach their time. */
final class Events {
    /** An event further than this from the newest sample is stamped by another clock. */
    private static final double OTHER_CLOCK_S = 60;

    private static final int MOST_WAITING = 10_000;

    /** As long as a usual stimulus. */
    private static final double PULSE_S = 0.002;

    private final double rateHz;
    private final Consumer<String> notices;
    private final Deque<Inlet.Event> markers = new ArrayDeque<>();
    private final Deque<Double> stimuliS = new ArrayDeque<>();
    private final Set<String> told = new HashSet<>();
    private double previousS = Double.NaN;
    private long pulseEnd;

    Events(double rateHz, Consumer<String> notices) {
        this.rateHz = rateHz;
        this.notices = notices;
    }

    /** Takes an event, at a moment when the signal's clock shows {@code signalS}, which is NaN before the first sample. */
    void add(Inlet.Event event, boolean stimulus, double signalS) {
        boolean foreign = Math.abs(event.stampS() - signalS) > OTHER_CLOCK_S;
        if (foreign) {
            tell(
                    "the events are stamped by another clock than the signal. Markers are placed as they arrive, and stimuli are left out.");
        }
        if (markers.size() + stimuliS.size() >= MOST_WAITING) {
            tell("more than " + MOST_WAITING + " events wait for the signal. Later ones are left out.");
        } else if (stimulus && !foreign && !event.text().matches("0(\\.0*)?")) {
            stimuliS.addLast(event.stampS());
        } else if (!stimulus && !event.text().isEmpty()) {
            markers.addLast(foreign ? new Inlet.Event(signalS, event.text()) : event);
        }
    }

    /** Adds the markers that are due at a sample. One that came late keeps its own time. */
    void mark(double stampS, long place, List<Marker> into) {
        while (!markers.isEmpty() && markers.getFirst().stampS() <= stampS + 0.5 / rateHz) {
            Inlet.Event event = markers.removeFirst();
            into.add(new Marker(
                    (double) Math.max(0, place - Math.round((stampS - event.stampS()) * rateHz)) / rateHz,
                    event.text(),
                    false));
        }
    }

    /** The trigger channel's value at a sample. A stimulus that came too late is left out, since it would shift every mark. */
    float pulse(double stampS, long place, boolean afterGap) {
        while (!stimuliS.isEmpty() && stimuliS.getFirst() <= stampS + 0.5 / rateHz) {
            double stimulusS = stimuliS.removeFirst();
            if (stimulusS
                    >= (afterGap || Double.isNaN(previousS)
                            ? stampS - 1 / rateHz
                            : Math.min(previousS, stampS - 1 / rateHz))) {
                pulseEnd = place + Math.max(1, Math.round(PULSE_S * rateHz));
            } else if (!afterGap && !Double.isNaN(previousS)) {
                tell("a stimulus arrived after its samples had gone on, and starts no beat.");
            }
        }
        previousS = stampS;
        return place < pulseEnd ? 1 : 0;
    }

    private void tell(String warning) {
        if (told.add(warning)) {
            notices.accept("warning: " + warning);
        }
    }
}
