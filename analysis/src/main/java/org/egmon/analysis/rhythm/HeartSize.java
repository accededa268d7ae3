package org.egmon.analysis.rhythm;

/** Scales every time and frequency of this package, which are given for a large heart. */
public enum HeartSize {
    /** Human, pig, dog. */
    LARGE(1, 330, 500),
    /** Rabbit, guinea pig, rat. */
    SMALL(0.5, 140, 125),
    MOUSE(0.25, 0, 70);

    private final double scale;
    private final double shortestRestingCycleMs;
    private final double tachycardiaCycleMs;

    HeartSize(double scale, double shortestRestingCycleMs, double tachycardiaCycleMs) {
        this.scale = scale;
        this.shortestRestingCycleMs = shortestRestingCycleMs;
        this.tachycardiaCycleMs = tachycardiaCycleMs;
    }

    static HeartSize ofCycle(double cycleMs) {
        if (cycleMs >= LARGE.shortestRestingCycleMs) {
            return LARGE;
        }
        return cycleMs >= SMALL.shortestRestingCycleMs ? SMALL : MOUSE;
    }

    /** A time that is given for a large heart, in any unit. */
    double time(double largeHeartTime) {
        return scale * largeHeartTime;
    }

    /** A shorter cycle is fast for every heart of this size. */
    double tachycardiaCycleMs() {
        return tachycardiaCycleMs;
    }
}
