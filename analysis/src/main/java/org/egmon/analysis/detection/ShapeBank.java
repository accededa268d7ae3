package org.egmon.analysis.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Running averages of the few shapes that recent beats had, in the band.
 *
 * <p>They tell a small beat from noise, and place each trigger: aligning a beat to its average over all leads is far
 * steadier than any one point of the beat.
 */
final class ShapeBank {
    /** Correlation above which a beat has a known shape. */
    static final double SAME_SHAPE = 0.8;

    /** Correlation with a known shape that leaves little doubt. */
    static final double FAMILIAR = 0.9;

    /** Correlation with a known shape that neither noise nor a P wave reaches. */
    static final double UNMISTAKABLE = 0.95;

    private static final int MOST_SHAPES = 5;
    private static final double HALF_MS = 100;
    private static final double SEARCH_MS = 28;
    /** A shape whose trigger lies this far from the centres of its beats began with an odd one, and starts afresh. */
    private static final double OFF_CENTRE_MS = 45;
    /** Beats in a running average. */
    private static final int MEMORY = 16;

    /** A shape that has been seen so many times is no artefact. */
    private static final int KNOWN_BEATS = 3;

    /** Each beat of a shape keeps it ahead of a newer shape for so many beats. */
    private static final int STANDING_BEATS = 4;

    /** The band widens a small heart's complex, so the stretch compared is this many times its share. */
    private static final double BAND_WIDENING = 1.5;

    private final SlopeBand band;
    private final List<Shape> shapes = new ArrayList<>();
    private final float[] sums;
    private final float[] between;
    private long learnt;

    /** How like a known shape a stretch is, and the row at which it lines up with it. */
    record Match(double likeness, double row, @Nullable Shape shape) {
        /** Whether the stretch is beyond doubt of such a shape. */
        boolean familiar() {
            return familiarity() >= FAMILIAR;
        }

        boolean hasShapeOf(Match other) {
            return shape != null && shape.equals(other.shape) && Math.min(likeness, other.likeness) >= SAME_SHAPE;
        }

        /** The likeness to a shape that has been seen often enough not to be an artefact. */
        double familiarity() {
            return shape != null && shape.beats >= KNOWN_BEATS ? likeness : 0;
        }
    }

    static final class Shape {
        private final float[][] rows;
        private int beats;
        private long lastSeen;
        private double offCentre;

        private Shape(int length, int leads) {
            rows = new float[length][leads];
        }
    }

    ShapeBank(SlopeBand band) {
        this.band = band;
        sums = new float[band.leads()];
        between = new float[band.leads()];
    }

    void forget() {
        shapes.clear();
    }

    /** The best match near a row, in a heart whose times are {@code scale} times a person's. */
    Match match(double row, double scale, float[] weights) {
        Match best = new Match(0, row, null);
        for (Shape shape : shapes) {
            Match match = align(shape, Math.round(row), scale, band.rows(SEARCH_MS * Math.min(1, 2 * scale)), weights);
            if (match.likeness() > best.likeness()) {
                best = match;
            }
            // Staying with the commonest shape that fits keeps the trigger at one point of the beat.
            if (best.likeness() >= FAMILIAR) {
                break;
            }
        }
        return best;
    }

    /** Whether the match is beyond doubt of the shape that the last beat had, however new that is. */
    boolean repeatsLast(Match match) {
        Shape shape = match.shape();
        return shape != null && shape.lastSeen == learnt && match.likeness() >= UNMISTAKABLE;
    }

    /** Looks further afield for the commonest shape, since the centre of a wide complex jumps with its humps. */
    Match refine(Match match, double scale, float[] weights) {
        if (shapes.isEmpty() || (match.likeness() >= SAME_SHAPE && shapes.get(0).equals(match.shape()))) {
            return match;
        }
        Match wider = align(shapes.get(0), Math.round(match.row()), scale, band.rows(HALF_MS * scale), weights);
        return wider.likeness() >= SAME_SHAPE ? wider : match;
    }

    /** Adds a beat to the shape it matched, or starts a new one at {@code centre}; returns its trigger row. */
    double learn(Match match, double centre, double scale) {
        Shape shape = match.shape();
        double row = match.row();
        if (match.likeness() < SAME_SHAPE) {
            row = centre;
            shape = null;
        } else if (shape != null
                && shape.beats >= KNOWN_BEATS
                && Math.abs(shape.offCentre) > band.rows(OFF_CENTRE_MS * scale)) {
            shapes.remove(shape);
            row += shape.offCentre;
            shape = null;
        }
        if (shape == null) {
            if (shapes.size() == MOST_SHAPES) {
                shapes.remove(shapes.size() - 1);
            }
            shape = new Shape(2 * band.rows(HALF_MS) + 1, band.leads());
            shapes.add(shape);
        }
        shape.beats++;
        shape.lastSeen = ++learnt;
        float share = 1f / Math.min(MEMORY, shape.beats);
        shape.offCentre += share * (centre - row - shape.offCentre);
        for (int k = 0; k < shape.rows.length; k++) {
            interpolate(row + k - band.rows(HALF_MS));
            float[] mean = shape.rows[k];
            for (int lead = 0; lead < mean.length; lead++) {
                mean[lead] += share * (between[lead] - mean[lead]);
            }
        }
        shapes.sort(Comparator.comparingLong(
                known -> -(known.lastSeen + (long) STANDING_BEATS * Math.min(MEMORY, known.beats))));
        return row;
    }

    private Match align(Shape shape, long row, double scale, int reach, float[] weights) {
        int half = band.rows(HALF_MS * Math.min(1, BAND_WIDENING * scale));

        int middle = band.rows(HALF_MS);
        double[] products = new double[2 * reach + 3];
        int best = 1;
        for (int i = 0; i < products.length; i++) {
            Arrays.fill(sums, 0);
            for (int k = -half; k <= half; k++) {
                SlopeBand.accumulate(sums, shape.rows[middle + k], band.row(row + i - reach - 1 + k));
            }
            products[i] = SlopeBand.dot(sums, weights);
            if (i > 0 && i < products.length - 1 && products[i] > products[best]) {
                best = i;
            }
        }
        long at = row + best - reach - 1;
        Arrays.fill(sums, 0);
        Arrays.fill(between, 0);
        for (int k = -half; k <= half; k++) {
            SlopeBand.accumulate(sums, shape.rows[middle + k], shape.rows[middle + k]);
            SlopeBand.accumulate(between, band.row(at + k), band.row(at + k));
        }
        double norm = Math.sqrt(SlopeBand.dot(sums, weights) * SlopeBand.dot(between, weights));
        double tilt = (products[best + 1] - products[best - 1]) / 2;
        double bend = 2 * products[best] - products[best - 1] - products[best + 1];
        double offset = bend > 0 ? Math.max(-1, Math.min(1, tilt / bend)) : 0;
        return new Match(norm > 0 ? (products[best] + tilt * offset / 2) / norm : 0, at + offset, shape);
    }

    /** Cubic Lagrange interpolation of the band, into {@code between}. */
    private void interpolate(double row) {
        long at = (long) Math.floor(row);
        float t = (float) (row - at);
        Arrays.fill(between, 0);
        SlopeBand.accumulate(between, band.row(at - 1), -t * (t - 1) * (t - 2) / 6);
        SlopeBand.accumulate(between, band.row(at), (t + 1) * (t - 1) * (t - 2) / 2);
        SlopeBand.accumulate(between, band.row(at + 1), -(t + 1) * t * (t - 2) / 2);
        SlopeBand.accumulate(between, band.row(at + 2), (t + 1) * t * (t - 1) / 6);
    }
}
