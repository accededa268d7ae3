package org.egmon.bridge.table;

import java.util.List;
import org.egmon.bridge.track.Samples;
import org.egmon.bridge.track.Stretch;
import org.egmon.bridge.track.Track;

/** Which rows of a column hold a value. A column that is filled in every so many rows is a slower channel. */
public final class Filling {
    private static final int FEWEST_VALUES = 3;

    private long first = -1;
    private long last = -1;

    /** The greatest number that divides the distances between all values. */
    private long every;

    /** Takes a row's value; rows come in order. */
    public void take(long row, double value) {
        if (Double.isNaN(value)) {
            return;
        }
        first = first < 0 ? row : first;
        last = row;
        for (long rest = every == 1 ? 0 : row - first; rest != 0; ) {
            long next = every % rest;
            every = rest;
            rest = next;
        }
    }

    /** The rows up to the last value. */
    long rows() {
        return last + 1;
    }

    /** Adds the column, whose rows lie in these stretches, to a track. */
    public void addTo(Track track, List<Stretch> rows, Samples column) {
        Stretch all = rows.get(0);
        long count = every > 1 ? (last - first) / every + 1 : 0;
        if (count < FEWEST_VALUES || rows.size() > 1 || count < all.count() / every - 1) {
            track.add(rows, column);
            return;
        }
        double[] one = new double[1];
        track.add(
                List.of(new Stretch(Stretch.timeOf(rows, first), all.rateHz() / (double) every, 0, count)),
                (from, into, wanted) -> {
                    for (int i = 0; i < wanted; i++) {
                        column.read(first + (from + i) * every, one, 1);
                        into[i] = one[0];
                    }
                });
    }
}
