package org.egmon.bridge.track;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** A trigger channel made from the times of stimuli: 0, and 1 for a moment from each. */
final class Pulses implements Samples {
    /** As long as a usual stimulus. */
    private static final double WIDTH_S = 0.002;

    private final NavigableMap<Long, Stretch> stretches = new TreeMap<>();
    private final double[] timesS;

    /** The samples lie where those of another channel do. */
    Pulses(List<Stretch> along, double[] timesS) {
        along.forEach(stretch -> stretches.put(stretch.first(), stretch));
        this.timesS = Arrays.stream(timesS).sorted().toArray();
    }

    @Override
    public void read(long from, double[] into, int count) {
        Arrays.fill(into, 0, count, 0);
        Stretch stretch = Objects.requireNonNull(stretches.floorEntry(from)).getValue();
        double rateHz = stretch.rateHz();
        double startS = stretch.startS() + (double) (from - stretch.first()) / rateHz;
        long width = Math.max(1, Math.round(WIDTH_S * rateHz));
        int found = Arrays.binarySearch(timesS, startS - (double) (width + 1) / rateHz);
        for (int i = found < 0 ? -found - 1 : found; i < timesS.length && (timesS[i] - startS) * rateHz < count; i++) {
            long edge = Math.round((timesS[i] - startS) * rateHz);
            Arrays.fill(into, (int) Math.max(0, edge), (int) Math.max(0, Math.min(count, edge + width)), 1);
        }
    }
}
