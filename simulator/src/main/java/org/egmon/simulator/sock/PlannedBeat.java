package org.egmon.simulator.sock;

/** One stimulus or spontaneous beat, with the true times of every node. The arrays are kept, not copied. */
public final class PlannedBeat {
    /** What starts a beat. */
    public enum Origin {
        PACED,
        /** A stimulus that the heart did not follow. */
        NOT_CAPTURED,
        SINUS,
        PREMATURE,
        /** One wave of fibrillation. */
        FIBRILLATION;

        /** Whether it leaves a pulse on the trigger channel and an artefact in the leads. */
        public boolean stimulated() {
            return this == PACED || this == NOT_CAPTURED;
        }
    }

    private static final double[] NO_NODES = {};

    private final double timeMs;
    private final Origin origin;
    private final double[] activationMs;
    private final double[] recoveryMs;

    /**
     * Plans a beat.
     *
     * @param timeMs of the stimulus or the beat's onset, from the start of the recording
     * @param activationMs per node, the steepest upstroke after {@code timeMs}; NaN for a node that is blocked
     * @param recoveryMs per node, the steepest downstroke after {@code timeMs}
     */
    public PlannedBeat(double timeMs, Origin origin, double[] activationMs, double[] recoveryMs) {
        this.timeMs = timeMs;
        this.origin = origin;
        this.activationMs = activationMs;
        this.recoveryMs = recoveryMs;
    }

    public static PlannedBeat notCaptured(double timeMs) {
        return new PlannedBeat(timeMs, Origin.NOT_CAPTURED, NO_NODES, NO_NODES);
    }

    public double timeMs() {
        return timeMs;
    }

    public Origin origin() {
        return origin;
    }

    /** NaN if the node was not activated. */
    public double activationMs(int node) {
        return origin == Origin.NOT_CAPTURED ? Double.NaN : activationMs[node];
    }

    /** NaN if the node was not activated. */
    public double recoveryMs(int node) {
        return Double.isNaN(activationMs(node)) ? Double.NaN : recoveryMs[node];
    }
}
