package org.egmon.bridge.clock;

import java.io.IOException;

/** The step by least squares, with one slope for all stretches between gaps, through the rows that end a burst. */
final class StepFit {
    private static final int CHECKED_ROWS = 512;

    /** A clock whose pace strays further than this share is no clock of an amplifier. */
    private static final double MOST_STRAY = 0.05;

    private final Stamps stamps;
    private final double roughStep;
    private final double slack;
    private double xx;
    private double xy;
    private double yy;
    private long count;
    private boolean steady = true;

    StepFit(Stamps stamps, double roughStep, GapSearch search) throws IOException {
        this.stamps = stamps;
        this.roughStep = roughStep;
        this.slack = 2 * search.threshold();
        long from = 0;
        for (long gap : search.gaps()) {
            add(from, gap);
            from = gap;
        }
        add(from, stamps.rows());
    }

    private void add(long from, long to) throws IOException {
        double origin = stamps.at(from);
        double meanX = 0;
        double meanY = 0;
        long taken = 0;
        double checkedX = -1;
        double checkedY = 0;
        for (long row = from; row < to; row++) {
            double x = (double) (row - from);
            double y = stamps.at(row) - origin - x * roughStep;
            boolean ends = stamps.endsBurst(row, roughStep);
            if (row == to - 1 || (ends && (checkedX < 0 || x - checkedX >= CHECKED_ROWS))) {
                double stray = ends ? Math.abs(y - checkedY) : checkedY - y;
                steady &= checkedX < 0 || stray <= slack + MOST_STRAY * (x - checkedX) * roughStep;
                checkedX = x;
                checkedY = y;
            }
            if (ends) {
                double dx = x - meanX;
                double dy = y - meanY;
                taken++;
                meanX += dx / (double) taken;
                meanY += dy / (double) taken;
                xx += dx * (x - meanX);
                xy += dx * (y - meanY);
                yy += dy * (y - meanY);
            }
        }
        count += taken;
    }

    double step() {
        double slope = xx > 0 ? xy / xx : 0;
        return Math.abs(slope) < roughStep / 2 ? roughStep + slope : roughStep;
    }

    /** The standard deviation of the stamps about the line. */
    double scatter() {
        return xx > 0 ? Math.sqrt(Math.max(0, yy - xy * xy / xx) / (double) count) : 0;
    }

    /** How far the step may be off. Errors of rounding need not average out, so the count of rows does not shrink it. */
    double doubt() {
        return xx > 0 ? scatter() / Math.sqrt(xx / (double) count) : 0;
    }

    /** Whether the rows keep one pace throughout. */
    boolean steady() {
        return steady && Math.abs(xy) <= MOST_STRAY * roughStep * xx;
    }
}
