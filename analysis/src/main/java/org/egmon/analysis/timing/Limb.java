package org.egmon.analysis.timing;

/**
 * One candidate for the T wave's last limb: a stretch over which the leads move one way. Positions are elements of the
 * average beat. Levels and slopes are taken in the limb's own direction, so it always rises.
 *
 * @param peak the turning point before it; NaN if it only returns from a displaced ST segment
 * @param steepest where it is steepest
 * @param end where it has flattened out
 * @param slope its steepest slope
 * @param startLevel negative if it starts on the far side of the baseline, and so leads towards it
 * @param endLevel positive if it ends beyond the baseline
 * @param endDistance how far the leads are from the baseline at its end, in any direction
 * @param rise 1 if it rises in all leads and -1 if it falls in all; 0 among many leads
 * @param around what the leads do before and after it
 * @param cutOff whether the data end before the wave does
 */
record Limb(
        double peak,
        int steepest,
        double end,
        double slope,
        double startLevel,
        double endLevel,
        double endDistance,
        double rise,
        Around around,
        boolean cutOff) {

    /**
     * @param slopeBefore the steepest slope between the QRS and the limb
     * @param slopeBack the steepest slope that soon leads the other way
     * @param pWave from 0 to 1: how near it lies to the next QRS, and how clearly a whole wave came before it
     */
    record Around(double slopeBefore, double slopeBack, double pWave) {}

    double height() {
        return endLevel - startLevel;
    }
}
