package org.egmon.bridge.track;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Evenly spaced samples without a gap, such as a block or a sweep.
 *
 * @param startS the time of the first, from any origin that the file's tracks and markers share
 * @param first the index of the first in the track's {@link Samples}
 */
public record Stretch(double startS, double rateHz, long first, long count) {
    /** The time of the sample with this index, among stretches that are in the order of their indices. */
    public static double timeOf(List<Stretch> stretches, long index) {
        int found = Collections.binarySearch(
                stretches, new Stretch(0, 0, index, 0), Comparator.comparingLong(Stretch::first));
        Stretch stretch = stretches.get(found >= 0 ? found : Math.max(0, -found - 2));
        return stretch.startS + (double) (index - stretch.first) / stretch.rateHz;
    }

    public Stretch later(double seconds) {
        return new Stretch(startS + seconds, rateHz, first, count);
    }

    public double endS() {
        return startS + (double) count / rateHz;
    }
}
