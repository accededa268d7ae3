package org.egmon.bridge.track;

/** Lays out the blocks of a recording that was stopped and started again, by the time at which each began. */
public final class Blocks {
    /** Parts blocks whose distance is not known, so that no cycle is measured across them. */
    private static final double UNKNOWN_PAUSE_S = 1;

    /** A block's start is read from a computer's clock, to about this. */
    private static final double SLACK_S = 0.01;

    private final Tracks tracks;
    private double originS = Double.NaN;
    private double endS;
    private int count;

    public Blocks(Tracks tracks) {
        this.tracks = tracks;
    }

    /**
     * The start of the next block, in seconds from that of the first.
     *
     * @param statedS its start on any clock that the blocks share; NaN if the file does not say
     */
    public double next(double statedS, double lengthS) {
        double startS = count == 0 ? 0 : statedS - originS;
        if (!(startS >= endS - SLACK_S)) {
            tracks.warnings()
                    .add(
                            tracks.file(),
                            "block %d has no start time after the block before. Parted the two by a gap of %.0f s.",
                            count + 1,
                            UNKNOWN_PAUSE_S);
            startS = endS + UNKNOWN_PAUSE_S;
        }
        startS = Math.max(startS, endS);
        originS = statedS - startS;
        endS = startS + lengthS;
        count = tracks.events(count + 1.0, "blocks");
        return startS;
    }
}
