package org.egmon.analysis.protocol;

import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;

/** Drive trains of one cycle length, each ended by a beat off that cycle, and the evidence that they are S1S2. */
final class TrainSeries implements Stateful {
    /** Smaller changes of the coupling interval could be a detector's jitter, or rounding to samples. */
    private static final double LEAST_DETECTED_STEP_MS = 4;

    private static final double LEAST_STIMULUS_STEP_MS = 1.5;

    /** Ectopic beats in a regular rhythm hardly ever move by this many like steps in a row. */
    private static final int CONVINCING_STEPS = 3;

    /** A test beat is near the refractory period only if it is this early, as a share of the drive cycle. */
    private static final double EARLY_SHARE = 0.8;

    /** No heart goes through equal cycles, an odd beat that moves, and a rest so many times in a row by itself. */
    private static final int CONVINCING_RESTS = 3;

    private int id;
    private int rests;
    private int trains;
    private int driveCycles;
    private int likeSteps;
    private boolean convincing;
    private double driveMs = Double.NaN;
    private double couplingMs = Double.NaN;
    private double stepMs = Double.NaN;
    private double shortestCapturedMs = Double.NaN;
    private double refractoryMs = Double.NaN;
    private boolean inferred;

    static TrainSeries numbered(int id) {
        TrainSeries series = new TrainSeries();
        series.id = id;
        return series;
    }

    /** Whether a run could be one of these trains. When S2 equals S1, two trains join into one. */
    boolean fits(double cycleMs, int cycles, Precision precision) {
        return precision.same(cycleMs, driveMs) && cycles <= 2 * (driveCycles + 2);
    }

    /**
     * Whether a run can add to the evidence. A stimulator counts its beats, though the first train may follow steady
     * pacing, and a detected train may lose or gain a cycle at its start. Stimuli that are given by hand need no count.
     */
    boolean continuesWith(Run run, Precision precision) {
        boolean counted = trains == 1 ? run.stretch() <= driveCycles + 1 : Math.abs(run.stretch() - driveCycles) <= 1;
        return precision.same(run.cycleMs(), driveMs) && (counted || run.stimulated());
    }

    void add(Run run, Pulse test, Precision precision) {
        double newStepMs = test.cycleMs() - couplingMs;
        if (test.stimulated()) {
            boolean moved = Math.abs(newStepMs) >= Math.max(LEAST_STIMULUS_STEP_MS, precision.toleranceMs());
            likeSteps = moved ? (newStepMs * stepMs > 0 ? likeSteps + 1 : 1) : 0;
            convincing |= moved && run.stretch() == driveCycles;
        } else {
            boolean moved = Math.abs(newStepMs) >= LEAST_DETECTED_STEP_MS;
            boolean alike = newStepMs * stepMs > 0 && precision.same(newStepMs, stepMs);
            likeSteps = moved ? (alike ? likeSteps + 1 : 1) : 0;
        }
        convincing |= likeSteps >= CONVINCING_STEPS;
        // One odd train must not change the length by which the others are known.
        driveCycles = trains > 0 && convincing ? Math.min(run.stretch(), driveCycles + 1) : run.stretch();
        trains++;
        driveMs = trains == 1 ? run.cycleMs() : driveMs + (run.cycleMs() - driveMs) / trains;
        couplingMs = test.cycleMs();
        stepMs = newStepMs;
        noteCapture(test.captured());
    }

    /** Takes whether a rest followed the train that was just added, and whether the train before led straight to it. */
    void noteRest(boolean rested, boolean backToBack) {
        boolean continues = backToBack && Math.abs(stepMs) >= LEAST_DETECTED_STEP_MS;
        rests = rested ? (continues ? rests + 1 : 1) : 0;
        convincing |= rests >= CONVINCING_RESTS;
    }

    /** Whether a detected train that ends in this long interval has lost its test beat, having closed in on it. */
    boolean missesTestBeat(Run run, double cycleMs) {
        return !run.stimulated()
                && Math.abs(run.stretch() - driveCycles) <= 1
                && couplingMs < EARLY_SHARE * driveMs
                && stepMs < 0
                && cycleMs > driveMs;
    }

    void inferRefractoryPeriod() {
        if (Double.isNaN(refractoryMs)) {
            refractoryMs = couplingMs + stepMs;
            inferred = true;
        }
    }

    int id() {
        return id;
    }

    boolean isConvincing() {
        return convincing;
    }

    Trains summary() {
        return new Trains(id, trains, driveMs, shortestCapturedMs, refractoryMs, inferred);
    }

    private void noteCapture(boolean captured) {
        if (captured) {
            shortestCapturedMs = shortestCapturedMs < couplingMs ? shortestCapturedMs : couplingMs;
            if (couplingMs <= refractoryMs) {
                refractoryMs = Double.NaN;
                inferred = false;
            }
        } else if (!(couplingMs <= refractoryMs) && couplingMs < driveMs) {
            refractoryMs = couplingMs;
            inferred = false;
        }
    }

    @Override
    public void exchange(State state) {
        id = state.integer("id", id);
        rests = state.integer("rests", rests);
        trains = state.integer("trains", trains);
        driveCycles = state.integer("driveCycles", driveCycles);
        likeSteps = state.integer("likeSteps", likeSteps);
        convincing = state.flag("convincing", convincing);
        driveMs = state.real("driveMs", driveMs);
        couplingMs = state.real("couplingMs", couplingMs);
        stepMs = state.real("stepMs", stepMs);
        shortestCapturedMs = state.real("shortestCapturedMs", shortestCapturedMs);
        refractoryMs = state.real("refractoryMs", refractoryMs);
        inferred = state.flag("inferred", inferred);
    }
}
