package org.egmon.analysis.detection;

import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;

/** The running average of the beats of one shape, and how those beats tend to come. */
final class Template implements Stateful {
    /** Steps on each side of the complex's centre. */
    static final int HALF = 25;

    /** Beats in the running averages. */
    private static final int MEMORY = 12;
    /** What is left of a shape's standing after each beat: a new shape takes over after about seven. */
    private static final double STANDING_KEPT = 0.9;
    /** A view that grows or shrinks by more than this factor counts as less alike, whatever its correlation. */
    private static final double SAME_SIZE = 2;

    /** The small beat of severe alternans reaches this share of the usual slope, as does the decay before it. */
    private static final double FAINT_SHARE = 0.06;

    /** It comes within this many steps of its stimulus. */
    private static final int FAINT_STEPS = 12;

    /** What is left of its presence after each beat: a shape is remembered for about a hundred. */
    private static final double PRESENCE_KEPT = 0.99;

    private final float[] slopes;
    private int beats;
    private double standing;
    private double presence;
    private double earliness;
    private double breadthMs;
    private double peak;

    Template(int views) {
        slopes = new float[views * (2 * HALF + 1)];
    }

    int beats() {
        return beats;
    }

    /** The recent count of this shape's beats that came on time. The highest makes the dominant shape. */
    double standing() {
        return standing;
    }

    /** The longer-term count of all its beats. The lowest gives way to a new shape. */
    double presence() {
        return presence;
    }

    /** The share of its recent beats that came early. */
    double earliness() {
        return earliness;
    }

    double breadthMs() {
        return breadthMs;
    }

    /** Its usual peak of activity. */
    double peak() {
        return peak;
    }

    /** The weighted mean, over the views, of the correlation with the outline within {@code half} steps of a centre. */
    double likeness(Outline outline, int centre, int half) {
        int from = Math.max(-half, -centre);
        int to = Math.min(half, outline.end() - 1 - centre);
        double likeness = 0;
        double counted = 0;
        for (int v = 0; v < outline.views(); v++) {
            float[] beat = outline.slopes(v);
            int middle = v * (2 * HALF + 1) + HALF;
            double product = 0;
            double own = 0;
            double other = 0;
            for (int k = from; k <= to; k++) {
                product += slopes[middle + k] * beat[centre + k];
                own += slopes[middle + k] * slopes[middle + k];
                other += beat[centre + k] * beat[centre + k];
            }
            if (own > 0 && other > 0) {
                double size = Math.min(1, SAME_SIZE * Math.sqrt(Math.min(own, other) / Math.max(own, other)));
                likeness += outline.weight(v) * Math.sqrt(size) * product / Math.sqrt(own * other);
                counted += outline.weight(v);
            }
        }
        return counted > 0 ? likeness / counted : 0;
    }

    /** Whether optical views that were on their way back at the trigger turn the way of this shape's upstroke. */
    boolean risesOnADecay(Outline outline) {
        double lowest = 0;
        for (int k = Outline.BEFORE - 2; k <= Math.min(Outline.BEFORE + FAINT_STEPS, outline.end() - 1); k++) {
            double upwards = 0;
            for (int v = 0; v < outline.views(); v++) {
                upwards += outline.weight(v) * Math.signum(slopes[v * (2 * HALF + 1) + HALF]) * outline.slopes(v)[k];
            }
            if (Math.min(upwards, -lowest) > FAINT_SHARE * peak) {
                return true;
            }
            lowest = Math.min(lowest, upwards);
        }
        return false;
    }

    /** Lets one beat of any shape pass. */
    void age() {
        standing *= STANDING_KEPT;
        presence *= PRESENCE_KEPT;
    }

    void learn(Outline outline, int centre, int half, boolean early) {
        beats = Math.min(MEMORY, beats + 1);
        for (int v = 0; v < outline.views(); v++) {
            int middle = v * (2 * HALF + 1) + HALF;
            // A lead that is off keeps its shape for its return, and one that was never on starts with this beat's.
            int memory = isBlank(middle) ? 1 : beats;
            int last = outline.weight(v) > 0 ? Math.min(HALF, outline.end() - 1 - centre) : -HALF - 1;
            for (int k = Math.max(-HALF, -centre); k <= last; k++) {
                slopes[middle + k] += (outline.slopes(v)[centre + k] - slopes[middle + k]) / memory;
            }
        }
        presence++;
        standing += early ? 0 : 1;
        earliness += ((early ? 1 : 0) - earliness) / beats;
        breadthMs += (outline.breadthMs(centre, half) - breadthMs) / beats;
        peak += (outline.activity(outline.peak(centre - half, centre + half + 1)) - peak) / beats;
    }

    private boolean isBlank(int middle) {
        for (int k = -HALF; k <= HALF; k++) {
            if (slopes[middle + k] != 0) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void exchange(State state) {
        state.floats("slopes", slopes);
        beats = state.integer("beats", beats);
        standing = state.real("standing", standing);
        presence = state.real("presence", presence);
        earliness = state.real("earliness", earliness);
        breadthMs = state.real("breadthMs", breadthMs);
        peak = state.real("peak", peak);
    }
}
