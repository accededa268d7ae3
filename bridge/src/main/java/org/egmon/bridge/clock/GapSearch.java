package org.egmon.bridge.clock;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.egmon.bridge.track.Tracks;

/**
 * Finds where rows were lost. A late stamp alone is no gap: after a stall the rows catch up, and after a loss they never
 * do. So a gap is a jump that all of the following rows keep, and that is larger than the clock's own jitter.
 */
final class GapSearch {
    /** Rows that must keep a jump. No buffer of an amplifier or a computer holds back more. */
    private static final int CONFIRMING_ROWS = 4096;

    private static final int CONFIRMING_BURSTS = 4;

    /** With normal jitter this is four and a half standard deviations. */
    private static final double JITTERS_IN_A_GAP = 2.5;

    /** Fewer rows that come early are mishaps, and say nothing of the clock. */
    private static final int FEWEST_DROPS = 8;

    private static final int DROPS_KEPT = 4096;

    /** Jitter may put a stamp before its predecessor, but by no more steps than a packet holds. */
    private static final int MOST_STEPS_BACK = 256;

    private final Stamps stamps;
    private final double step;
    private final double jitter;
    private final double threshold;
    private final List<Long> gaps = new ArrayList<>();
    private long backwardsAt = -1;
    private long brief;

    /** No jump that is smaller than {@code least} is taken for a gap. */
    GapSearch(Stamps stamps, double step, double least) throws IOException {
        this.stamps = stamps;
        this.step = step;
        this.jitter = measureJitter();
        this.threshold =
                Math.max(Math.max(least, JITTERS_IN_A_GAP * jitter), (brief >= FEWEST_DROPS ? 1.5 : 0.6) * step);
        double longest = step;
        for (long row = 1; row < stamps.rows() && gaps.size() <= Tracks.MAX_EVENTS; row++) {
            double taken = stamps.stepTo(row);
            if (taken > step + threshold && lasts(row, longest)) {
                gaps.add(row);
            } else if (backwardsAt < 0 && -taken > Math.min(2 * JITTERS_IN_A_GAP * jitter, MOST_STEPS_BACK * step)) {
                backwardsAt = row;
            } else {
                longest = Math.max(longest, taken);
            }
        }
    }

    /** A loss only ever makes stamps late, so the bursts that come early show the jitter alone. */
    private double measureJitter() throws IOException {
        double[] drops = new double[DROPS_KEPT];
        long count = 0;
        long previous = -1;
        double previousTime = 0;
        for (long row = 0; row + 1 < stamps.rows(); row++) {
            brief += stamps.stepTo(row + 1) < 0.5 * step ? 1 : 0;
            if (stamps.endsBurst(row, step)) {
                double drop = previousTime + (double) (row - previous) * step - stamps.at(row);
                if (previous >= 0 && drop > 0.05 * step) {
                    drops[(int) (count++ % DROPS_KEPT)] = drop;
                }
                previous = row;
                previousTime = stamps.at(row);
            }
        }
        return count < FEWEST_DROPS
                ? 0
                : FirstGuess.quantile(Arrays.copyOf(drops, (int) Math.min(count, DROPS_KEPT)), 0.9);
    }

    /** The file may end within a burst, so there a jump must also exceed the longest ordinary step. */
    private boolean lasts(long jumpRow, double longestStep) throws IOException {
        double before = stamps.at(jumpRow - 1);
        double least = Double.POSITIVE_INFINITY;
        int bursts = 0;
        for (long row = jumpRow;
                row < stamps.rows() && (row < jumpRow + CONFIRMING_ROWS || bursts < CONFIRMING_BURSTS);
                row++) {
            least = Math.min(least, stamps.at(row) - before - (double) (row - jumpRow + 1) * step);
            if (least <= threshold) {
                return false;
            }
            bursts += stamps.endsBurst(row, step) ? 1 : 0;
        }
        return bursts >= CONFIRMING_BURSTS || least > threshold + longestStep - step;
    }

    /** The rows that follow a gap. */
    List<Long> gaps() {
        return gaps;
    }

    /** The smallest jump that is taken for a gap. */
    double threshold() {
        return threshold;
    }

    /** Whether many rows share a stamp or come early. */
    boolean rough() {
        return brief >= FEWEST_DROPS || jitter > step;
    }

    /** The first row that is stamped earlier than jitter explains; -1 if there is none. */
    long backwardsAt() {
        return backwardsAt;
    }
}
