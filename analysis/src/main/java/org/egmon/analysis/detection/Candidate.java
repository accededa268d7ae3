package org.egmon.analysis.detection;

import java.util.stream.Stream;

/**
 * A hump that may be a beat, as the {@linkplain BeatRule rules} see it. Times are those of a person, whatever the heart.
 *
 * @param share its height as a share of the usual beat's
 * @param bulk its amplitude, slow waves included, as a share of the usual beat's; NaN before the first beat
 * @param elapsed the time since the last beat, as a share of the usual cycle; NaN before the second beat
 * @param suspect whether the signal has lately shown noise, and no beats of a steady shape
 */
record Candidate(
        Hump hump,
        double share,
        double bulk,
        double elapsed,
        Last last,
        Trust trust,
        boolean suspect,
        Surroundings around) {

    // Heights, as shares of the usual beat's.

    /** A beat at any time. */
    static final double STRONG = 0.45;

    /** A beat in the time of the T wave, if no T wave explains it. */
    static final double SMALL = 0.3;

    /** A beat when one is due. */
    static final double WEAK = 0.22;

    /** A beat only when one is due and the shape is familiar. */
    static final double FAINT = 0.08;

    /** The most that a T wave reaches, as a share of its own beat. */
    static final double T_WAVE_SHARE = 0.6;

    /** A ventricular beat that is too slow for the band still reaches this bulk. */
    static final double ECTOPIC_BULK = 0.4;

    /** A beat this many times the usual bulk is no T wave of a usual beat. */
    private static final double GREAT_BULK = 1.5;

    /** Height over bulk, each as a share of the usual: the slowest beat of a run, and the slowest lone one. */
    private static final double SLOWEST_IN_A_RUN = 0.1;

    private static final double SLOWEST_ALONE = 0.2;

    /** A steady rhythm keeps its cycle within this share. */
    private static final double ON_TIME_TOLERANCE = 0.1;

    /**
     * The hump beside the last beat.
     *
     * @param sinceMs the time since that beat; infinite before the first
     * @param share the hump's height as a share of that beat's
     * @param slowness its slowness as a multiple of that beat's
     * @param sameShape whether both have the same well-known shape
     * @param repeated whether the hump repeats that beat beyond doubt, however new its shape
     * @param exceedsWake whether the hump is far more than what followed such a beat before
     * @param cycleMs the usual cycle, in real time
     * @param scale this heart's times as a share of a person's
     */
    record Last(
            double sinceMs,
            double share,
            double slowness,
            boolean sameShape,
            boolean repeated,
            boolean exceedsWake,
            double cycleMs,
            double scale) {}

    /** What speaks for a doubtful hump beside its own looks. */
    enum Trust {
        /** No sure beat has come in the last seconds. */
        NONE,
        /** A sure beat vouches for doubtful ones. */
        VOUCHED,
        /** The waveform repeats fast, as in a tachycardia that has no baseline. */
        PERIODIC
    }

    /**
     * A later hump beside the candidate.
     *
     * @param ratio its height as a multiple of the candidate's
     * @param bulkRatio the same of its bulk
     * @param crowded whether it comes sooner after the candidate than any conducted beat would
     * @param sameShape whether it has the candidate's shape
     */
    record Follower(Hump hump, double apartMs, double ratio, double bulkRatio, boolean crowded, boolean sameShape) {}

    /** What takes a search of the signals to know, and is looked up only when a rule asks. */
    interface Surroundings {
        /** The time since the recording began. */
        double fromStartMs();

        /** Whether the same waveform comes again nearby. */
        boolean hasTwin();

        /** The envelope just before and after the complex, on its higher side, as a share of the hump. */
        double shoulder();

        /** Whether few of the leads show it. */
        boolean isOneElectrode();

        /** Whether the baseline jumps and stays, as when an electrode comes off. */
        boolean isStep();

        /** Whether a better hump follows at about the time when the next beat is due anyway. */
        boolean splitsACycle();

        /** The humps of like height or more in the time by which a P wave leads its complex. */
        Stream<Follower> soonAfter();

        /** The strong humps of the last beat's shape that come just when the next beat is due. */
        Stream<Follower> dueNext();
    }

    boolean isStrong() {
        return share >= STRONG;
    }

    boolean isOnTime() {
        return Math.abs(elapsed - 1) < ON_TIME_TOLERANCE;
    }

    /** Whether it would be believed with no beat before it. */
    boolean isSure() {
        return hump.standsOutOfSteadyNoise()
                || (hump.contrast() >= Hump.FAIR_CONTRAST && (hump.familiar() || around.hasTwin()));
    }

    boolean continuesRun() {
        return last.repeated && last.share >= T_WAVE_SHARE;
    }

    /** Whether it is too late or too high for the last beat's T wave. */
    boolean isUnexpected() {
        return last.sinceMs >= PastBeats.LATE_T_WAVE_MS || last.exceedsWake;
    }

    /** Whether it is a wide complex that the band shows small: too large for a P wave, too steep for a T wave. */
    boolean isSlowComplex() {
        if (!(bulk >= ECTOPIC_BULK)) {
            return false;
        }
        double steepness = share / bulk;
        // In a run of wide beats there is no baseline to give contrast.
        if (last.share >= T_WAVE_SHARE) {
            return steepness >= SLOWEST_IN_A_RUN
                    && hump.contrast() >= (bulk >= 1 ? Hump.FAIR_CONTRAST : Hump.GOOD_CONTRAST);
        }
        boolean large = bulk >= GREAT_BULK && share >= SMALL && isUnexpected();
        return hump.contrast() >= Hump.CLEAN_CONTRAST && (large || (steepness >= SLOWEST_ALONE && !hump.isBlunt()));
    }
}
