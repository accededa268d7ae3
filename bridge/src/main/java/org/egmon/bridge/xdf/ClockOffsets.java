package org.egmon.bridge.xdf;

import java.util.ArrayList;
import java.util.List;
import org.egmon.bridge.track.Tracks;

/**
 * Turns a stream's timestamps into the recorder's time. The recorder measures the offset every few seconds; a line is
 * fitted through the measurements, and a new one wherever the sender's clock was reset.
 */
final class ClockOffsets {
    /** No clock drifts this far between two measurements, and no measurement is this far off. */
    private static final double RESET_S = 1;

    private record Line(double fromS, double toS, double atS, double offsetS, double drift) {
        double distanceTo(double timeS) {
            return Math.max(0, Math.max(fromS - timeS, timeS - toS));
        }
    }

    private final List<double[]> measured = new ArrayList<>();
    private final List<Line> lines = new ArrayList<>();
    private int current;

    /** Takes a measurement, made at a time of the sender's clock. */
    void add(double timeS, double offsetS) {
        if (!Double.isFinite(timeS + offsetS)) {
            return;
        }
        double[] last = measured.isEmpty() ? new double[] {timeS, offsetS} : measured.get(measured.size() - 1);
        if (timeS < last[0] || Math.abs(offsetS - last[1]) > RESET_S || measured.size() == Tracks.MAX_EVENTS) {
            fit();
        }
        measured.add(new double[] {timeS, offsetS});
    }

    /** Through the medians of the two halves, which a measurement that the network delayed does not move. */
    private void fit() {
        int count = measured.size();
        List<double[]> early = measured.subList(0, (count + 1) / 2);
        List<double[]> late = measured.subList(count / 2, count);
        double spanS = median(late, 0) - median(early, 0);
        double drift = spanS > 0 ? (median(late, 1) - median(early, 1)) / spanS : 0;
        if (lines.size() < Tracks.MAX_EVENTS) {
            lines.add(new Line(
                    measured.get(0)[0], measured.get(count - 1)[0], median(early, 0), median(early, 1), drift));
        }
        measured.clear();
    }

    private static double median(List<double[]> pairs, int field) {
        double[] sorted =
                pairs.stream().mapToDouble(pair -> pair[field]).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /**
     * The recorder's time of the stream's next stamp, once all measurements are in. After a reset the sender's times may
     * repeat, so a stamp that jumps back moves on to the next line.
     */
    double corrected(double stampS, double previousS) {
        if (!measured.isEmpty()) {
            fit();
        }
        if (lines.isEmpty()) {
            return stampS;
        }
        boolean reset = stampS < previousS - RESET_S;
        while (current + 1 < lines.size() && (reset || isPast(stampS))) {
            current++;
            reset = false;
        }
        Line line = lines.get(current);
        return stampS + line.offsetS() + line.drift() * (stampS - line.atS());
    }

    private boolean isPast(double stampS) {
        double distanceS = lines.get(current).distanceTo(stampS);
        Line next = lines.get(current + 1);
        // Times that both lines cover belong to the earlier until the stamps jump back.
        boolean overlap = next.fromS() < lines.get(current).toS()
                && stampS > lines.get(current).fromS() - 10 * RESET_S;
        return !overlap && next.distanceTo(stampS) < distanceS;
    }
}
