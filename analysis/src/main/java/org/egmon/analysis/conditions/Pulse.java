package org.egmon.analysis.conditions;

/**
 * When a beat came, and what the pacing protocol makes of it.
 *
 * @param evenCycleMs the cycle that this beat and several before it have kept; NaN if it keeps none
 * @param paced whether that cycle is known to be a stimulator's
 * @param ownRhythm whether nothing suggests pacing any more
 */
public record Pulse(double timeS, double cycleMs, double evenCycleMs, boolean paced, boolean ownRhythm) {}
