package org.egmon.analysis.rhythm;

/**
 * What one window says. An episode needs several that agree.
 *
 * @param cycleMs of the beats or waves; NaN where there are none
 */
record Sign(Kind kind, double cycleMs) {
    static final Sign UNREADABLE = new Sign(Kind.UNREADABLE, Double.NaN);
    static final Sign ASYSTOLE = new Sign(Kind.ASYSTOLE, Double.NaN);
}
