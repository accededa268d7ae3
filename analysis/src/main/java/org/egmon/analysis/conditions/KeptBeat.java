package org.egmon.analysis.conditions;

/** One beat's measures, and the stretch of one rate that it belongs to. */
public final class KeptBeat {
    final long serial;
    final double timeS;
    final double cycleMs;
    final float[][] columns;

    /** When its stretch began, which also tells stretches apart. */
    double stretchS;

    Pace pace;

    /** How a stretch's rate is kept. */
    enum Pace {
        /** By the heart, with its usual variation. */
        OWN(0),
        /** As evenly as by a stimulator, though none was seen. */
        EVEN(1),
        PACED(2);

        /** As stored. */
        final int code;

        Pace(int code) {
            this.code = code;
        }

        static Pace of(int code) {
            return code == PACED.code ? PACED : code == EVEN.code ? EVEN : OWN;
        }
    }

    KeptBeat(long serial, double timeS, double cycleMs, float[][] columns) {
        this.serial = serial;
        this.timeS = timeS;
        this.cycleMs = cycleMs;
        this.columns = columns;
        stretchS = timeS;
        pace = Pace.OWN;
    }

    /** One measure's values, which the caller must not change; empty if the beat has none. */
    public float[] column(int index) {
        return columns[index];
    }

    int size() {
        int size = 0;
        for (float[] column : columns) {
            size += column.length + 1;
        }
        return size;
    }
}
