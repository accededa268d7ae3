package org.egmon.bridge.clock;

import java.io.IOException;
import org.egmon.bridge.track.Samples;

/** A timestamp for each row of samples, in any unit, read through a small window. */
final class Stamps {
    private static final int WINDOW_ROWS = 1 << 15;

    /** A step this near the true one, or longer, ends a burst. */
    private static final double BURST_END_STEPS = 0.99;

    private final Samples source;
    private final long rows;
    private final double[] window;
    private long first;
    private int held;

    Stamps(Samples source, long rows) {
        this.source = source;
        this.rows = rows;
        this.window = new double[(int) Math.min(rows, WINDOW_ROWS)];
    }

    long rows() {
        return rows;
    }

    double at(long row) throws IOException {
        if (row < first || row >= first + held) {
            first = Math.max(0, Math.min(row - WINDOW_ROWS / 4, rows - window.length));
            held = window.length;
            source.read(first, window, held);
        }
        return window[(int) (row - first)];
    }

    /** As {@link #at}, for a row far from the others that are wanted. */
    double single(long row) throws IOException {
        double[] one = new double[1];
        source.read(row, one, 1);
        return one[0];
    }

    /** The time from the row before to this one. */
    double stepTo(long row) throws IOException {
        return -at(row - 1) + at(row);
    }

    /** How much later a row is stamped than an earlier one foretells. */
    double lag(long earlier, long row, double step) throws IOException {
        return at(row) - at(earlier) - (double) (row - earlier) * step;
    }

    /**
     * Whether the row is the last of a burst, which waited least for its stamp and so tells the time best. Where rows come
     * evenly, each is a burst of its own.
     */
    boolean endsBurst(long row, double step) throws IOException {
        return row + 1 < rows && stepTo(row + 1) >= BURST_END_STEPS * step;
    }
}
