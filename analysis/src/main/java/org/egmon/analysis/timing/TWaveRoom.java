package org.egmon.analysis.timing;

/**
 * The stretch of an average beat in which its T wave can lie, in elements of that average. Times are given for a large
 * heart at a cycle of one second, and shrink with the root of the cycle.
 */
final class TWaveRoom {
    /** A limb this soon after the QRS is its tail, and one before the second time may well be. */
    private static final double EARLIEST_MS = 50;

    private static final double EARLY_MS = 200;

    /** Slopes later than this after the QRS onset count less, and half as much after so much more. */
    private static final double LATE_MS = 480;

    private static final double LATE_HALF_MS = 120;

    /** A QRS wider than this delays the T wave, by this share of the excess. */
    private static final double NARROW_QRS_MS = 100;

    private static final double WIDE_QRS_DELAY = 0.7;

    /** The usual QT of a large heart. On the same scale, a rat's and a mouse's are shorter by these factors. */
    private static final double USUAL_QT_MS = 410;

    private static final double SMALL_QT_SHARE = 0.85;
    private static final double MOUSE_QT_SHARE = 0.72;

    /** Slopes within this of the next QRS are more likely a P wave's, and keep this share of their weight. */
    private static final double P_WAVE_MS = 220;

    private static final double P_WAVE_FADE_MS = 80;
    private static final double P_WAVE_WEIGHT = 0.3;

    /** A lead that stays restless after its T wave counts as this much larger, and so gets less weight. */
    private static final float RESTLESS_FACTOR = 6;

    /** Among more leads than this, some show the last limb steeply, and upright has no meaning. */
    static final int FEW_LEADS = 3;

    final Bounds bounds;
    final int from;
    final int earliest;
    final int to;

    /** From 0 to 1: how far each element is clear of the QRS's tail. */
    final float[] early;

    /** The same, and less where a T wave is overdue. */
    final float[] timely;

    /** The same, and less where the next P wave is due. */
    final float[] likely;

    /**
     * Where the beat's QRS, the end of the data and the next QRS lie.
     *
     * @param perMs elements in a ms of a time that shrinks with the cycle
     * @param fixedPerMs elements in a ms of one that depends on the size of the heart alone
     */
    record Bounds(
            double qrsOnset, double qrsEnd, int limit, double nextQrs, double perMs, double fixedPerMs, Pace pace) {}

    TWaveRoom(int length, Bounds bounds) {
        this.bounds = bounds;
        from = Traces.clamp((int) bounds.qrsEnd + 1, 1, length - 1);
        to = Traces.clamp(bounds.limit, from, length - 1);
        earliest = from + (int) elements(EARLIEST_MS);
        early = new float[length];
        timely = new float[length];
        likely = new float[length];
        double late = bounds.qrsOnset + qrsExcess() + elements(LATE_MS * qtShare());
        for (int i = from; i < to; i++) {
            early[i] = (float) (clearOfQrs(i) * clearOfQrs(i));
            double overdue = Math.max(0, i - late) / elements(LATE_HALF_MS);
            double clear = Traces.clamp(0.5 + (msToNextQrs(i) - P_WAVE_MS) / P_WAVE_FADE_MS, 0, 1);
            timely[i] = (float) (early[i] / (1 + overdue * overdue));
            likely[i] = (float) (timely[i] * (P_WAVE_WEIGHT + (1 - P_WAVE_WEIGHT) * clear));
        }
    }

    double elements(double ms) {
        return ms * bounds.perMs;
    }

    double msToNextQrs(double position) {
        return (bounds.nextQrs - position) / bounds.perMs;
    }

    /** 0 at the end of the QRS, and 1 where its tail has surely passed. */
    double clearOfQrs(double position) {
        return Traces.clamp((position - bounds.qrsEnd) / elements(EARLY_MS), 0, 1);
    }

    /** The QT that ends here, over the usual one at this cycle and width of the QRS. */
    double qtRatio(double end) {
        return Math.max(1, end - bounds.qrsOnset - WIDE_QRS_DELAY * qrsExcess()) / elements(USUAL_QT_MS * qtShare());
    }

    private double qtShare() {
        return switch (bounds.pace) {
            case LARGE -> 1;
            case SMALL -> SMALL_QT_SHARE;
            case MOUSE -> MOUSE_QT_SHARE;
        };
    }

    private double qrsExcess() {
        return Math.max(0, bounds.qrsEnd - bounds.qrsOnset - NARROW_QRS_MS * bounds.fixedPerMs);
    }

    /** The steepest slope of one lead, weighted by how likely it belongs to a T wave. */
    float size(float[] slope, int leads) {
        float largest = 0;
        for (int i = from; i < to; i++) {
            largest = Math.max(largest, likely[i] * Math.abs(slope[i]));
        }
        return largest + (leads > FEW_LEADS ? RESTLESS_FACTOR * Traces.background(slope, (from + to) / 2, to, 1) : 0);
    }
}
