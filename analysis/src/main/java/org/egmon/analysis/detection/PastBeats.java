package org.egmon.analysis.detection;

import java.util.Arrays;
import org.egmon.analysis.detection.ShapeBank.Match;
import org.egmon.analysis.detection.ShapeBank.Shape;
import org.jspecify.annotations.Nullable;

/** What the beats found so far lead one to expect: their usual size and cycle, and the waves that follow them. */
final class PastBeats {
    /** The latest that a T wave peaks after its beat. */
    static final double LATE_T_WAVE_MS = 600;

    /** The usual size is this quantile of the last so many beats: that of the smaller shape in bigeminy. */
    private static final double USUAL_QUANTILE = 0.4;

    private static final int SIZE_BEATS = 12;

    /** The usual cycle is the median of so many, and so follows a new rate within five. */
    private static final int CYCLE_BEATS = 8;

    /** A T wave does not grow by this factor from one beat to the next. */
    private static final double OVER_WAKE = 2.0;

    private final SlopeBand band;
    private final Recent heights = new Recent(SIZE_BEATS);
    private final Recent cycles = new Recent(CYCLE_BEATS);
    private final Recent bulks = new Recent(SIZE_BEATS);
    private double[] wake;
    private double[] wakeBefore;
    private boolean repeatsShape;
    private double usualHeight;
    private double usualBulk = Double.NaN;
    private double cycleMs = Double.NaN;
    private double lastRow = Double.NEGATIVE_INFINITY;
    private double lastHeight;
    private double lastSlownessMs;
    private @Nullable Shape lastShape;

    PastBeats(SlopeBand band) {
        this.band = band;
        wake = new double[band.rows(LATE_T_WAVE_MS)];
        wakeBefore = new double[wake.length];
    }

    /** Starts again from the height that a usual beat has in the envelope. */
    void expect(double height) {
        heights.clear();
        heights.add(height);
        usualHeight = height;
    }

    /** Takes a beat, with its trigger row and its bulk on the levels that it leaves. */
    void add(Hump hump, double row, double bulk, Envelope envelope) {
        if (band.ms(row - lastRow) < LeadMixer.LEARNING_MS) {
            cycles.add(band.ms(row - lastRow));
            cycleMs = cycles.quantile(0.5);
        }
        bulks.add(bulk);
        usualBulk = bulks.quantile(USUAL_QUANTILE);
        heights.add(hump.height());
        usualHeight = heights.quantile(USUAL_QUANTILE);
        repeatsShape = hump.familiar() && isLastShape(hump.match());
        lastShape = hump.match().familiarity() >= ShapeBank.SAME_SHAPE
                ? hump.match().shape()
                : null;
        double[] reused = wakeBefore;
        wakeBefore = wake;
        wake = reused;
        Arrays.setAll(wake, k -> envelope.at(Math.round(row) + k));
        lastRow = row;
        lastHeight = hump.height();
        lastSlownessMs = hump.slownessMs();
    }

    boolean isEmpty() {
        return Double.isInfinite(lastRow);
    }

    double usualHeight() {
        return usualHeight;
    }

    /** The usual cycle; NaN before the second beat. */
    double cycleMs() {
        return cycleMs;
    }

    double lastHeight() {
        return lastHeight;
    }

    double lastSlownessMs() {
        return lastSlownessMs;
    }

    /** Time from the last beat to the row; infinite before the first. */
    double silenceMs(long row) {
        return band.ms(row - lastRow);
    }

    /** The row that lies a share of the usual cycle after the last beat. */
    long rowAfter(double cycleShare) {
        return (long) lastRow + band.rows(cycleShare * cycleMs);
    }

    /** The hump's bulk as a share of the usual beat's; NaN before the first beat. */
    double bulkShare(Hump hump) {
        return hump.bulk() / usualBulk;
    }

    /** Whether the last beat had a well-known shape, and the match is of that one. */
    boolean isLastShape(Match match) {
        return lastShape != null && lastShape.equals(match.shape()) && match.familiarity() >= ShapeBank.SAME_SHAPE;
    }

    /** Whether the hump is far more than what came at about its delay after an earlier beat of the last one's shape. */
    boolean exceedsWake(Hump hump, int half) {
        int delay = (int) Math.round(hump.row() - lastRow);
        double usual = 0;
        for (int k = Math.max(0, delay - half); k < Math.min(wakeBefore.length, delay + half); k++) {
            usual = Math.max(usual, wakeBefore[k]);
        }
        return repeatsShape && hump.height() > OVER_WAKE * usual;
    }
}
