package org.egmon.analysis.detection;

/**
 * A rise of the optical mean that may be a beat, as the {@linkplain UpstrokeRule rules} see it.
 *
 * @param sigmas its height over the noise
 * @param share its height as a share of the usual upstroke's
 * @param slowness its width as a multiple of the usual upstroke's
 * @param sinceMs the time since the last beat; infinite before the first
 * @param untilFullMs the time to the next upstroke of full size, as far as is known
 * @param cycleMs the last cycle or, before there is one, the time from the last beat to the next full upstroke
 * @param recovered how far the last beat has come back, as a share of its own rise; 1 before the first
 * @param beforeSteeper whether a steeper rise follows before this one has begun to come back
 * @param jump whether it is instant, and the level then stays
 * @param edgeMs the time to the nearer end of the recording
 */
record Upstroke(
        double sigmas,
        double share,
        double slowness,
        double sinceMs,
        double untilFullMs,
        double cycleMs,
        double recovered,
        boolean beforeSteeper,
        boolean jump,
        double edgeMs) {

    /** An upstroke with this share of the usual height needs no further support. */
    static final double FULL_SHARE = 0.5;

    boolean isSmall() {
        return share < FULL_SHARE;
    }
}
