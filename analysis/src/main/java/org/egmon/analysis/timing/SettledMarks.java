package org.egmon.analysis.timing;

import java.util.Arrays;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;

/**
 * Marks on a template, which follow what is read from it only slowly. A wave's end is often a matter of judgement, and
 * a mark that hopped between two readings would pass for variability of the heart.
 */
final class SettledMarks implements Stateful {
    private static final int SETTLING_BEATS = 12;

    /** While the template keeps its shape, a reading that lies elsewhere must do so for this many beats in a row. */
    private static final int SAME_SHAPE_BEATS = 150;

    /** A reading so many tolerances away is no matter of judgement: it or the mark is wrong. */
    private static final int FAR_TOLERANCES = 3;

    private final double tolerance;
    private final float[] positions;
    private final int[] disagreements;
    private final boolean[] jumped;
    private final boolean[] far;

    /** @param tolerance a reading further from the mark than this is another wave, and must persist to count */
    SettledMarks(int count, double tolerance) {
        this.tolerance = tolerance;
        positions = Marks.blank(count);
        disagreements = new int[count];
        far = new boolean[count];
        jumped = new boolean[count];
    }

    /** @param reading NaN if the template shows no such mark */
    void follow(int mark, double reading, int templateBeats) {
        follow(mark, reading, templateBeats, false);
    }

    /** @param sameShape whether the beats have long been alike, so that only the reading can have changed */
    void follow(int mark, double reading, int templateBeats, boolean sameShape) {
        int memory = Math.min(SETTLING_BEATS, templateBeats);
        double step = reading - positions[mark];
        int needed = sameShape ? SAME_SHAPE_BEATS : memory - 3;
        far[mark] = Math.abs(step) > FAR_TOLERANCES * tolerance;
        if (memory > 1 && (Math.abs(step) <= tolerance || (Double.isNaN(reading) && Float.isNaN(positions[mark])))) {
            positions[mark] += (float) (step / memory);
            disagreements[mark] = 0;
        } else if (++disagreements[mark] >= needed || Float.isNaN(positions[mark])) {
            jumped[mark] = memory == SETTLING_BEATS && !Double.isNaN(step);
            positions[mark] = (float) reading;
            disagreements[mark] = 0;
        }
    }

    /** Puts a mark on another wave at once. */
    void move(int mark, double reading) {
        positions[mark] = (float) reading;
        disagreements[mark] = 0;
        jumped[mark] = true;
    }

    /** Begins a beat in which no mark has moved yet. */
    void rest() {
        Arrays.fill(jumped, false);
    }

    /** NaN if there is none. */
    double position(int mark) {
        return positions[mark];
    }

    /** Whether the readings have lain far away for longer than it takes a mark to settle. */
    boolean disputed(int mark) {
        return far[mark] && disagreements[mark] >= SETTLING_BEATS;
    }

    /** Whether a settled mark has just moved to another wave. That beat is left blank, so that no window takes the step. */
    boolean jumped(int mark) {
        return jumped[mark];
    }

    @Override
    public void exchange(State state) {
        state.floats("positions", positions);
        state.ints("disagreements", disagreements);
    }
}
