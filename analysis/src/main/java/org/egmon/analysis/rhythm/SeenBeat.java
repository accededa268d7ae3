package org.egmon.analysis.rhythm;

/**
 * What the rhythm needs to know of a beat.
 *
 * @param cycleMs NaN if it is not known
 * @param stimulusS when the stimulus before it came; NaN if none did
 * @param usual whether it has the dominant shape and came on time
 * @param foreign whether it lacks the dominant shape
 * @param ectopic whether it came early of itself, or an extra beat lies in its frame
 * @param newShape whether its shape became the dominant one with it
 */
public record SeenBeat(
        double timeS,
        double cycleMs,
        double stimulusS,
        boolean usual,
        boolean foreign,
        boolean ectopic,
        boolean newShape) {}
