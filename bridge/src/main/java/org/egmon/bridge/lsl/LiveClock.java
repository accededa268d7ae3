package org.egmon.bridge.lsl;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Gives each arriving sample its place. Samples follow each other at the rate, whatever their stamps say, unless a jump in
 * the stamps lasts: a sender that merely stalled catches up within a moment, so samples after a jump wait that long.
 */
final class LiveClock {
    /** A row of samples, with its stamp and the time at which it arrived. */
    record Row(double stampS, double arrivedS, float[] values, boolean reconnected) {}

    private static final double CATCH_UP_S = 0.5;

    /** Where a computer stamps the samples, its scheduling alone makes jumps up to this. */
    private static final double LEAST_GAP_S = 0.025;

    private static final double JITTERS_IN_A_GAP = 2.5;

    /** What the jitter shrinks to with each second of samples, so that one mishap is forgotten. */
    private static final double JITTER_DECAY = 0.98;

    /** Stamps that go back further, or further ahead than the time that has passed, are on another clock. */
    private static final double RESET_S = 5;

    private static final double LONGEST_GAP_S = 86_400;

    private final double rateHz;
    private final double holdS;
    private final double decay;
    private final Deque<Row> waiting = new ArrayDeque<>();
    private @Nullable Row last;
    private long place = -1;
    private double jitterS;

    /** Every row waits for {@code holdS}. */
    LiveClock(double rateHz, double holdS) {
        this.rateHz = rateHz;
        this.holdS = holdS;
        this.decay = Math.pow(JITTER_DECAY, 1 / rateHz);
    }

    void add(Row row) {
        Row before = waiting.isEmpty() ? last : waiting.getLast();
        double earlyS = before == null || row.reconnected() ? 0 : before.stampS() + 1 / rateHz - row.stampS();
        jitterS = Math.max(jitterS * decay, earlyS < RESET_S ? earlyS : 0);
        waiting.addLast(row);
    }

    /** The samples that are missing ahead of the next row; -1 if there is none, or it must wait. */
    long missing(double nowS) {
        Row next = waiting.peekFirst();
        if (next == null || nowS < next.arrivedS() + holdS) {
            return -1;
        }
        if (last == null) {
            return 0;
        }
        double jumpS = next.stampS() - last.stampS() - 1 / rateHz;
        if (next.reconnected()) {
            double awayS = next.arrivedS() - last.arrivedS();
            return Math.max(1, Math.round((jumpS > 0 && jumpS < awayS + LONGEST_GAP_S ? jumpS : awayS) * rateHz));
        }
        boolean exact = jitterS * rateHz < 0.1 && (double) place > rateHz;
        double thresholdS =
                exact ? 0.6 / rateHz : Math.max(Math.max(LEAST_GAP_S, 1.5 / rateHz), JITTERS_IN_A_GAP * jitterS);
        int rows = 0;
        for (Row row : waiting) {
            if (row.reconnected()) {
                break;
            }
            jumpS = Math.min(jumpS, row.stampS() - last.stampS() - ++rows / rateHz);
            if (!(jumpS > thresholdS)) {
                return 0;
            }
        }
        return nowS < next.arrivedS() + CATCH_UP_S ? -1 : jumpS < LONGEST_GAP_S ? Math.round(jumpS * rateHz) : 1;
    }

    /** Takes the next row, after a gap of so many samples. */
    Row take(long missing) {
        place += 1 + missing;
        last = waiting.removeFirst();
        return last;
    }

    /** The place of the row that was taken last. */
    long place() {
        return place;
    }
}
