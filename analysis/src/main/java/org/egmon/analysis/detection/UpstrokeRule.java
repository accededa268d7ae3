package org.egmon.analysis.detection;

import java.util.Arrays;
import java.util.Optional;

/** The reasons why a rise of an optical signal is no beat. Any other rise is one, however small or early. */
enum UpstrokeRule {
    /** Noise makes such rises. */
    IN_THE_NOISE,
    /** A ripple, smaller than the small beat of the severest alternans. */
    RIPPLE,
    /** The recording starts or ends within it. */
    CUT_OFF,
    /** No heart follows a beat this soon. */
    REFRACTORY,
    /** A later part of the last upstroke, or a bump on its plateau. */
    ON_THE_PLATEAU,
    /** The foot of a steeper upstroke. */
    FOOT,
    /** Motion or an afterdepolarization: small, and slower than an upstroke. */
    SLOW_WAVE,
    /** The dome after a notch: small, and early in the cycle. */
    DOME,
    /** Small, and so soon before a full upstroke that it cannot have left the tissue refractory. */
    JUST_BEFORE_A_BEAT,
    /** The light changed. */
    JUMP;

    /** Gaussian noise reaches 5 about once a day, and a camera's is less tame. */
    static final double NOISE_SIGMAS = 6;

    private static final double RIPPLE_SHARE = 0.1;

    /** A beat is small because it is early. Once the last has recovered by this share, a ripple may be twice as large. */
    private static final double RESTED = 0.9;

    /** Half of an upstroke, and a little baseline. */
    private static final double EDGE_MS = 15;

    /** The refractory period of a mouse's ventricle. */
    private static final double REFRACTORY_MS = 35;

    /** Tissue is not excitable before it has recovered by this share. */
    static final double LEAST_RECOVERY = 0.2;

    /** Slow conduction widens the upstroke of an early beat by less than this factor. */
    private static final double SLOWEST = 2.2;

    /** A test beat that captures comes after this share of the drive cycle, or else is of full size. */
    private static final double EARLIEST_SHARE = 0.25;

    /** The first rule that rejects the rise; empty for a beat. */
    static Optional<UpstrokeRule> against(Upstroke rise) {
        return Arrays.stream(values()).filter(rule -> rule.rejects(rise)).findFirst();
    }

    private boolean rejects(Upstroke rise) {
        return switch (this) {
            case IN_THE_NOISE -> rise.sigmas() < NOISE_SIGMAS;
            case RIPPLE -> rise.share() < (rise.recovered() < RESTED ? RIPPLE_SHARE : 2 * RIPPLE_SHARE);
            case CUT_OFF -> rise.edgeMs() < EDGE_MS;
            case REFRACTORY -> rise.sinceMs() < REFRACTORY_MS;
            case ON_THE_PLATEAU -> rise.recovered() < (rise.isSmall() ? LEAST_RECOVERY : LEAST_RECOVERY / 2);
            case FOOT -> rise.beforeSteeper();
            case SLOW_WAVE -> rise.isSmall() && rise.slowness() > SLOWEST;
            case DOME -> rise.isSmall() && rise.sinceMs() < EARLIEST_SHARE * rise.cycleMs();
            case JUST_BEFORE_A_BEAT ->
                rise.isSmall()
                        && rise.untilFullMs()
                                < Math.max(REFRACTORY_MS, EARLIEST_SHARE * Math.min(rise.cycleMs(), rise.sinceMs()));
            case JUMP -> rise.jump();
        };
    }
}
