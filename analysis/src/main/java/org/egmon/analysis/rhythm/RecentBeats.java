package org.egmon.analysis.rhythm;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;
import org.egmon.schemas.Columns;

/** The latest beats. Age 0 is the newest. */
final class RecentBeats implements Stateful {
    /** More than a window holds of any rhythm that has beats. */
    private static final int CAPACITY = 64;

    private final double[] timesS = new double[CAPACITY];
    private final double[] stimuliS = new double[CAPACITY];
    private final float[] cyclesMs = new float[CAPACITY];
    private final boolean[] usual = new boolean[CAPACITY];
    private final boolean[] foreign = new boolean[CAPACITY];
    private final boolean[] ectopic = new boolean[CAPACITY];
    private final boolean[] newShape = new boolean[CAPACITY];
    private int newest;
    private int size;

    void add(SeenBeat beat) {
        newest = (newest + 1) % CAPACITY;
        size = Math.min(CAPACITY, size + 1);
        timesS[newest] = beat.timeS();
        stimuliS[newest] = beat.stimulusS();
        cyclesMs[newest] = (float) beat.cycleMs();
        usual[newest] = beat.usual();
        foreign[newest] = beat.foreign();
        ectopic[newest] = beat.ectopic();
        newShape[newest] = beat.newShape();
    }

    /** Forgets the beats up to this time. */
    void keepSince(double timeS) {
        size = since(timeS);
    }

    int size() {
        return size;
    }

    /** How many beats came after this time. */
    int since(double timeS) {
        int count = 0;
        while (count < size && timeS(count) > timeS) {
            count++;
        }
        return count;
    }

    /** How many of so many latest beats pass a test of their age. */
    int count(int latest, IntPredicate test) {
        int count = 0;
        for (int age = 0; age < Math.min(latest, size); age++) {
            count += test.test(age) ? 1 : 0;
        }
        return count;
    }

    /** NaN without any. */
    double medianCycleMs(int latest) {
        float[] chosen = new float[latest];
        Arrays.fill(chosen, Float.NaN);
        for (int age = 0; age < Math.min(latest, size); age++) {
            chosen[age] = cyclesMs[slot(age)];
        }
        return Columns.median(chosen);
    }

    double timeS(int age) {
        return timesS[slot(age)];
    }

    double stimulusS(int age) {
        return stimuliS[slot(age)];
    }

    double cycleMs(int age) {
        return cyclesMs[slot(age)];
    }

    boolean stimulated(int age) {
        return !Double.isNaN(stimulusS(age));
    }

    boolean usual(int age) {
        return usual[slot(age)];
    }

    boolean foreign(int age) {
        return foreign[slot(age)];
    }

    boolean ectopic(int age) {
        return ectopic[slot(age)];
    }

    boolean newShape(int age) {
        return newShape[slot(age)];
    }

    private int slot(int age) {
        return (newest - age + CAPACITY) % CAPACITY;
    }

    @Override
    public void exchange(State state) {
        state.doubles("timesS", timesS);
        state.doubles("stimuliS", stimuliS);
        state.floats("cyclesMs", cyclesMs);
        state.flags("usual", usual);
        state.flags("foreign", foreign);
        state.flags("ectopic", ectopic);
        state.flags("newShape", newShape);
        newest = state.integer("newest", newest);
        size = state.integer("size", size);
    }
}
