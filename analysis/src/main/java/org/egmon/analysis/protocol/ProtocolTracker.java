package org.egmon.analysis.protocol;

import java.util.Arrays;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;
import org.jspecify.annotations.Nullable;

/**
 * Follows a pacing protocol beat by beat, without looking ahead.
 *
 * <p>Without stimuli, evenness alone never counts as pacing, since a heart can be very regular. It takes something
 * that only a stimulator does: a sudden step between two even plateaus, or counted trains whose test beat moves in
 * like steps, or that follow each other with only a rest between.
 */
public final class ProtocolTracker implements Stateful {
    /** Beats off the cycle that a run outlasts. */
    private static final int MOST_ODD_BEATS = 8;

    /** Detected beats that fit no protocol before pacing is taken to have stopped. */
    private static final int MOST_UNPACED_BEATS = 12;

    /** A pause is longer than the longest test interval in common use, and than one dropped beat. */
    private static final double SHORTEST_PAUSE_MS = 1250;

    private static final double PAUSE_CYCLES = 2.1;

    /** Even cycles at a new rate that make a step convincing. */
    private static final int CONVINCING_CYCLES = 8;

    /** Sweeps step by less than this share of the cycle. A tachycardia's onset or a change of block steps by more. */
    private static final double LARGEST_STEP_SHARE = 0.3;

    /** Cycles that may lie between two plateaus of a sweep without a pause; more would be a drift. */
    private static final int MOST_CYCLES_IN_STEP = 2;

    /**
     * Two cycles in a row that average this much longer than the plateaus on both sides show that pacing stopped. One
     * long cycle would not: it follows every ectopic beat.
     */
    private static final double BREAK_RATIO = 1.2;

    /** Beats of the heart's own rhythm that may lie between two plateaus of one sweep. */
    private static final int MOST_BEATS_IN_BREAK = 120;

    /** A run up to this long that ends in an odd beat and a pause was a drive train. */
    private static final int LONGEST_TRAIN = 32;

    private final double sampleMs;
    private final int plateauBeats;
    private final Run run = new Run();
    private final LoneTrain lone = new LoneTrain();
    private double[] recentMs = new double[Run.OPENING_CYCLES];
    private TrainSeries established = new TrainSeries();
    private TrainSeries tentative = new TrainSeries();
    private int seriesSoFar;
    private int curve = 1;
    private int plateaus;
    private int oddBeats;
    private int beatsSincePaced = MOST_UNPACED_BEATS;
    private boolean inTrains;
    private boolean afterTest;
    private boolean previousWasUsual;
    private boolean stimuliSeen;
    private boolean sweepSeen;
    private double lastPlateauMs = Double.NaN;
    private long lastPlateauBeat;
    private double longestSincePlateauMs;
    private @Nullable Plateau ended;

    /**
     * Starts with no beats.
     *
     * @param plateauBeats the fewest beats in a row that make a plateau
     */
    public ProtocolTracker(double rateHz, int plateauBeats) {
        this.sampleMs = 1000 / rateHz;
        this.plateauBeats = plateauBeats;
        Arrays.fill(recentMs, Double.NaN);
    }

    /** Takes the next beat, with no word of what follows it. */
    public Reading beat(Pulse pulse) {
        return beat(pulse, 0);
    }

    /** Takes the next beat, and the time until the one after it: NaN if none follows soon. */
    public Reading beat(Pulse pulse, double nextCycleMs) {
        Precision precision = Precision.of(pulse.stimulated(), sampleMs);
        boolean rests = lone.isEndedBy(pulse, nextCycleMs, precision);
        if (rests && run.stretch() == 0 && lone.cycles() < Run.OPENING_CYCLES) {
            endRun(true);
            run.open(lone.cyclesMs(), pulse);
            oddBeats = 0;
        }
        Reading reading = follow(pulse, rests, precision);
        lone.add(pulse, reading.testOfSeries() > 0, precision);
        return reading;
    }

    private Reading follow(Pulse pulse, boolean rests, Precision precision) {
        if (pulse.stimulated() && !stimuliSeen) {
            stimuliSeen = true;
            forgetPlateaus();
        }
        beatsSincePaced = Math.min(beatsSincePaced + 1, MOST_UNPACED_BEATS);
        double beforeMs = recentMs[recentMs.length - 1];
        System.arraycopy(recentMs, 1, recentMs, 0, recentMs.length - 1);
        recentMs[recentMs.length - 1] = pulse.cycleMs();
        boolean usual = pulse.response() == Pulse.Response.BEAT;
        boolean steady = usual && previousWasUsual && run.stretch() > 0;
        boolean drivenByBeat = previousWasUsual;
        previousWasUsual = usual;
        if (!(rests && lone.cycles() < Run.OPENING_CYCLES) && run.takes(pulse, beforeMs, precision)) {
            run.add(pulse.cycleMs(), pulse);
            return onCycle(pulse, steady, precision);
        }
        oddBeats++;
        if (oddBeats >= Run.OPENING_CYCLES && !rests && recentAreEven(precision)) {
            endRun(false);
            run.open(recentMs, pulse);
            return onCycle(pulse, false, precision);
        }
        return offCycle(pulse, drivenByBeat, rests, precision);
    }

    /** Takes the news that no beat has come for this long. */
    public Reading silence(double sinceBeatMs) {
        if (isPause(sinceBeatMs) && !awaitsLostTestBeat()) {
            endRun(true);
        }
        return reading(isPaced() ? Step.PAUSE : Step.UNPACED, false, 0);
    }

    /** Ends the running plateau and the S1S2 protocol. The next reading tells of that plateau. */
    public void startNewCurve() {
        endPlateau(false);
        run.split();
        curve++;
        forgetPlateaus();
        inTrains = false;
        established = new TrainSeries();
        tentative = new TrainSeries();
    }

    /** Ends the study, and returns the plateau that was running, if any. */
    public @Nullable Plateau finish() {
        endRun(afterTest && oddBeats == 1);
        return takeEnded();
    }

    private Reading onCycle(Pulse pulse, boolean steady, Precision precision) {
        oddBeats = 0;
        afterTest = false;
        if (!pulse.captured()) {
            run.loseBeat();
        }
        if (established.fits(run.cycleMs(), run.stretch(), precision)) {
            return reading(captured(pulse, inTrains ? Step.S1 : constantStep(precision)), steady, 0);
        }
        inTrains &= !runIsPlateau(false);
        sweepSeen |= stepIsConvincing(precision);
        return reading(captured(pulse, constantStep(precision)), steady, 0);
    }

    private Step constantStep(Precision precision) {
        if (!run.isMachineLike(precision)) {
            return run.stimulated() ? Step.IRREGULAR : Step.UNPACED;
        }
        if (run.stimulated() || (sweepSeen && run.longestStretch() >= CONVINCING_CYCLES)) {
            return precision.distinct(run.cycleMs(), lastPlateauMs) ? Step.PLATEAU : Step.STEADY;
        }
        if (run.longestStretch() >= plateauBeats) {
            return Step.REGULAR;
        }
        return followsPacing() ? Step.IRREGULAR : Step.UNPACED;
    }

    private Reading offCycle(Pulse pulse, boolean drivenByBeat, boolean rests, Precision precision) {
        double cycleMs = pulse.cycleMs();
        notePair(recentMs.length - 1);
        boolean known = established.fits(run.cycleMs(), run.stretch(), precision);
        if (known && established.missesTestBeat(run, cycleMs)) {
            established.inferRefractoryPeriod();
            endRun(true);
            return reading(Step.NO_CAPTURE, false, 0);
        }
        if (!pulse.stimulated() && !known && precision.same(cycleMs / 2, run.cycleMs())) {
            run.loseBeat();
            run.interrupt();
            return reading(followsPacing() ? Step.NO_CAPTURE : Step.UNPACED, false, 0);
        }
        if (isPause(cycleMs)) {
            Step step = isPaced() ? Step.PAUSE : Step.UNPACED;
            endRun(true);
            return reading(captured(pulse, step), false, 0);
        }
        int series = drivenByBeat && endsTrain(pulse, known, rests, precision)
                ? noteTestBeat(pulse, known, rests, precision)
                : 0;
        afterTest = series > 0 || (afterTest && oddBeats <= Run.OPENING_CYCLES);
        if (series > 0 && series == established.id()) {
            inTrains = true;
            endRun(true);
            return reading(captured(pulse, Step.S2), false, series);
        }
        run.interrupt();
        if (oddBeats > MOST_ODD_BEATS) {
            endRun(true);
        }
        return reading(captured(pulse, oddStep(pulse, precision)), false, series);
    }

    private Step oddStep(Pulse pulse, Precision precision) {
        if (inTrains && isPaced() && established.fits(pulse.cycleMs(), 0, precision)) {
            return Step.S1;
        }
        if (!pulse.stimulated() && !followsPacing()) {
            return Step.UNPACED;
        }
        return inTrains && pulse.cycleMs() > established.summary().driveMs() ? Step.PAUSE : Step.IRREGULAR;
    }

    private boolean endsTrain(Pulse pulse, boolean known, boolean rests, Precision precision) {
        boolean fromPacingSite = pulse.stimulated()
                || pulse.response() == Pulse.Response.BEAT
                || (known && pulse.cycleMs() < run.cycleMs());
        return fromPacingSite
                && pulse.stimulated() == run.stimulated()
                && run.isMachineLike(precision)
                && (rests
                        ? run.stretch() > 0
                        : run.stretch() >= Run.OPENING_CYCLES && precision.distinct(pulse.cycleMs(), run.cycleMs()));
    }

    /** A run of the heart's own beats between trains must not displace the protocol, hence the two series. */
    private int noteTestBeat(Pulse pulse, boolean known, boolean rests, Precision precision) {
        if (known) {
            established.add(run, pulse, precision);
            return established.id();
        }
        if (!tentative.continuesWith(run, precision)) {
            tentative = TrainSeries.numbered(++seriesSoFar);
        }
        tentative.add(run, pulse, precision);
        tentative.noteRest(rests, lone.followsLastTrain());
        int id = tentative.id();
        if (tentative.isConvincing()) {
            established = tentative;
            tentative = new TrainSeries();
        }
        return id;
    }

    private boolean awaitsLostTestBeat() {
        return established.fits(run.cycleMs(), run.stretch(), precisionOfRun())
                && established.missesTestBeat(run, Double.POSITIVE_INFINITY);
    }

    private boolean recentAreEven(Precision precision) {
        return precision.same(recentMs[0], recentMs[2])
                && precision.same(recentMs[1], recentMs[3])
                && Math.abs(recentMs[2] - recentMs[3]) <= precision.swingMs();
    }

    private boolean stepIsConvincing(Precision precision) {
        double longerMs = Math.max(run.cycleMs(), lastPlateauMs);
        long between = run.asPlateau(curve).firstBeat() - lastPlateauBeat - 1;
        boolean sudden = between <= MOST_CYCLES_IN_STEP
                || (between <= MOST_BEATS_IN_BREAK && longestSincePlateauMs > BREAK_RATIO * longerMs);
        return sudden
                && run.stretch() >= CONVINCING_CYCLES
                && run.isMachineLike(precision)
                && precision.distinct(run.cycleMs(), lastPlateauMs)
                && Math.abs(run.cycleMs() - lastPlateauMs) <= LARGEST_STEP_SHARE * longerMs;
    }

    private boolean runIsPlateau(boolean pacingStopped) {
        Precision precision = precisionOfRun();
        boolean train = (inTrains && established.fits(run.cycleMs(), run.longestStretch(), precision))
                || (afterTest && pacingStopped && run.longestStretch() <= LONGEST_TRAIN);
        return !train
                && Math.min(run.longestStretch(), run.beats()) >= plateauBeats
                && run.isMachineLike(precision)
                && run.stimulated() == stimuliSeen;
    }

    private void endRun(boolean pacingStopped) {
        endPlateau(pacingStopped);
        run.close();
    }

    private void endPlateau(boolean pacingStopped) {
        if (runIsPlateau(pacingStopped)) {
            ended = run.asPlateau(curve);
            plateaus = arePlateausPaced() ? plateaus + 1 : 1;
            lastPlateauMs = ended.cycleMs();
            lastPlateauBeat = ended.lastBeat();
            longestSincePlateauMs = 0;
            for (int second = 1; second < recentMs.length; second++) {
                notePair(second);
            }
        }
    }

    private void notePair(int second) {
        double meanMs = (recentMs[second - 1] + recentMs[second]) / 2;
        longestSincePlateauMs = meanMs > longestSincePlateauMs ? meanMs : longestSincePlateauMs;
    }

    private void forgetPlateaus() {
        plateaus = 0;
        lastPlateauMs = Double.NaN;
    }

    private boolean isPause(double intervalMs) {
        return intervalMs > SHORTEST_PAUSE_MS && !(intervalMs <= PAUSE_CYCLES * run.cycleMs());
    }

    private boolean arePlateausPaced() {
        return stimuliSeen || sweepSeen;
    }

    private boolean isPaced() {
        return stimuliSeen || followsPacing();
    }

    /** Whether detected beats still lie within a few of a recognised protocol's. */
    private boolean followsPacing() {
        return beatsSincePaced < MOST_UNPACED_BEATS;
    }

    private Precision precisionOfRun() {
        return Precision.of(run.stimulated(), sampleMs);
    }

    private static Step captured(Pulse pulse, Step step) {
        return pulse.captured() ? step : Step.NO_CAPTURE;
    }

    private @Nullable Plateau takeEnded() {
        Plateau plateau = ended;
        ended = null;
        return plateau;
    }

    private Reading reading(Step step, boolean steady, int testOfSeries) {
        if (step == Step.S1 || step == Step.S2 || step == Step.STEADY || step == Step.PLATEAU) {
            beatsSincePaced = 0;
        }
        Trains trains = established.summary();
        return new Reading(
                step,
                curve,
                step == Step.S1 || step == Step.S2 ? trains.driveMs() : run.cycleMs(),
                run.stretch(),
                steady,
                run.cycleMs() - lastPlateauMs,
                arePlateausPaced(),
                plateaus + 1,
                runIsPlateau(false) ? run.asPlateau(curve) : null,
                takeEnded(),
                testOfSeries,
                trains);
    }

    @Override
    public void exchange(State state) {
        state.child("run", run);
        state.child("lone", lone);
        state.child("established", established);
        state.child("tentative", tentative);
        recentMs = state.doubles("recentMs", recentMs);
        seriesSoFar = state.integer("seriesSoFar", seriesSoFar);
        curve = state.integer("curve", curve);
        plateaus = state.integer("plateaus", plateaus);
        oddBeats = state.integer("oddBeats", oddBeats);
        beatsSincePaced = state.integer("beatsSincePaced", beatsSincePaced);
        inTrains = state.flag("inTrains", inTrains);
        afterTest = state.flag("afterTest", afterTest);
        previousWasUsual = state.flag("previousWasUsual", previousWasUsual);
        stimuliSeen = state.flag("stimuliSeen", stimuliSeen);
        sweepSeen = state.flag("sweepSeen", sweepSeen);
        lastPlateauMs = state.real("lastPlateauMs", lastPlateauMs);
        lastPlateauBeat = state.longInteger("lastPlateauBeat", lastPlateauBeat);
        longestSincePlateauMs = state.real("longestSincePlateauMs", longestSincePlateauMs);
    }
}
