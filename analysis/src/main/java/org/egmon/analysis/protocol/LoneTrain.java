package org.egmon.analysis.protocol;

import java.util.Arrays;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;

/**
 * The latest equal cycles, however few, and whether they are a train that stands by itself: one with a test beat and
 * then a rest. Protocols that are saved as one short file for each S2 consist of such trains.
 */
final class LoneTrain implements Stateful {
    /** Three drive beats. */
    private static final int FEWEST_CYCLES = 2;

    /** An ectopic beat and its pause last two cycles together. A test beat and the rest last more than this many. */
    private static final double RESTED_CYCLES = 2.3;

    /** The rest is also this many times the test interval, which may be longer than the drive cycle. */
    private static final double REST_OVER_TEST = 1.2;

    /** Escape beats in the rest, and the first drive beat, whose cycle is none of the train's. */
    private static final int MOST_BEATS_BETWEEN = 5;

    private double driveMs = Double.NaN;
    private int cycles;
    private int beatsSinceTest = Integer.MAX_VALUE / 2;

    /** Whether the beat is off the cycle, and a rest follows. Ask before {@link #add}. */
    boolean isEndedBy(Pulse pulse, double nextCycleMs, Precision precision) {
        double testMs = pulse.cycleMs();
        boolean rests = !(testMs + nextCycleMs <= RESTED_CYCLES * driveMs || nextCycleMs <= REST_OVER_TEST * testMs);
        // Equal cycles right after a test beat are the extrastimuli S3 and S4.
        return cycles >= FEWEST_CYCLES
                && beatsSinceTest > cycles
                && (pulse.stimulated() || testMs < RESTED_CYCLES * driveMs)
                && !Double.isNaN(testMs)
                && !precision.same(testMs, driveMs)
                && rests;
    }

    /** Whether next to nothing lies between the last test beat and these cycles. */
    boolean followsLastTrain() {
        return beatsSinceTest <= cycles + MOST_BEATS_BETWEEN;
    }

    /** The cycles so far, each as their mean. */
    double[] cyclesMs() {
        double[] cyclesMs = new double[cycles];
        Arrays.fill(cyclesMs, driveMs);
        return cyclesMs;
    }

    int cycles() {
        return cycles;
    }

    double driveMs() {
        return driveMs;
    }

    /** @param test whether the beat was taken for the test beat of a train */
    void add(Pulse pulse, boolean test, Precision precision) {
        cycles = precision.same(pulse.cycleMs(), driveMs) ? Math.min(cycles + 1, Short.MAX_VALUE) : 1;
        driveMs = cycles == 1 ? pulse.cycleMs() : driveMs + (pulse.cycleMs() - driveMs) / cycles;
        beatsSinceTest = test ? 0 : Math.min(beatsSinceTest + 1, Integer.MAX_VALUE / 2);
    }

    @Override
    public void exchange(State state) {
        driveMs = state.real("driveMs", driveMs);
        cycles = state.integer("cycles", cycles);
        beatsSinceTest = state.integer("beatsSinceTest", beatsSinceTest);
    }
}
