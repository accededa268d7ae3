package org.egmon.analysis.causality;

import java.util.Arrays;
import java.util.List;
import org.egmon.analysis.causality.BivariateModel.Equation;
import org.egmon.analysis.causality.Verdict.Influence;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;
import org.egmon.analysis.variability.BeatHistory;
import org.hipparchus.special.Beta;

/** The latest beats of every channel, and the test of Granger causality on them (Orini and others, 2013). */
public final class CausalityWindow implements Stateful {
    /** A longer plateau gets a new trend line, since the heart adapts to a rate along a curve, over minutes. */
    private static final int LONGEST_STRETCH_BEATS = 60;

    /** Stretch numbers need only differ from their neighbours', and must stay exact as floats. */
    private static final int STRETCH_NUMBERS = 1024;

    /** A cycle that changes by less from beat to beat is fixed, but for the rounding of its triggers. */
    private static final double VARYING_CYCLE_MS = 1;

    private final boolean removeRateEffects;
    private final BeatHistory depolarizationMs;
    private final BeatHistory repolarizationMs;
    private final BeatHistory cyclesMs;
    private final BeatHistory stretches;
    private final BeatSeries series;
    private final BivariateModel model;
    private final int windowBeats;

    /** For each channel, how many of the latest beats compare with each other. */
    private final int[] comparableBeats;

    private int stretch;
    private int beatsInStretch;

    /** Whether {@link #series} holds the present cycles and stretches, which all channels share. */
    private boolean rhythmLoaded;

    /** @param removeRateEffects false gives the paper's model as it stands: only the window's mean is removed */
    public CausalityWindow(int channels, int windowBeats, boolean removeRateEffects) {
        this.windowBeats = windowBeats;
        this.removeRateEffects = removeRateEffects;
        depolarizationMs = new BeatHistory(channels, windowBeats);
        repolarizationMs = new BeatHistory(channels, windowBeats);
        cyclesMs = new BeatHistory(1, windowBeats);
        stretches = new BeatHistory(1, windowBeats);
        comparableBeats = new int[channels];
        Arrays.fill(comparableBeats, windowBeats);
        series = new BeatSeries(windowBeats);
        model = new BivariateModel(windowBeats, removeRateEffects);
    }

    /** Gives the beats from here on a trend line of their own. */
    public void startPlateau() {
        if (removeRateEffects) {
            stretch = (stretch + 1) % STRETCH_NUMBERS;
        }
        beatsInStretch = 0;
    }

    /** Forgets every beat. */
    public void clear() {
        List.of(depolarizationMs, repolarizationMs, cyclesMs, stretches).forEach(BeatHistory::clear);
        beatsInStretch = 0;
        rhythmLoaded = false;
    }

    /** Forgets one channel's beats, since its mark has moved to another wave. */
    public void clear(int channel) {
        comparableBeats[channel] = 0;
    }

    /** Adds the next beat, with the cycle before it. NaN marks what is not measured or is left out. */
    public void add(float[] depolarization, float[] repolarization, double cycleMs) {
        if (beatsInStretch == LONGEST_STRETCH_BEATS) {
            startPlateau();
        }
        beatsInStretch++;
        Arrays.setAll(comparableBeats, channel -> Math.min(windowBeats, comparableBeats[channel] + 1));
        depolarizationMs.add(depolarization);
        repolarizationMs.add(repolarization);
        cyclesMs.add((float) cycleMs);
        stretches.add((float) stretch);
        rhythmLoaded = false;
    }

    /** The nested F-test: does the other series explain more than chance would? */
    public Verdict byFTest(int channel) {
        Fit fit = fit(channel);
        return fit == Fit.FITTED ? fitted(pValue(model.forward), pValue(model.backward)) : undetermined(fit);
    }

    /** The paper's test. The same window and seed give the same verdict. */
    public Verdict bySurrogates(int channel, int surrogates, long seed) {
        Fit fit = fit(channel);
        if (fit != Fit.FITTED) {
            return undetermined(fit);
        }
        SurrogateTest.PValues p =
                new SurrogateTest(surrogates, windowBeats, removeRateEffects).test(series, model, seed);
        return fitted(p.forward(), p.backward());
    }

    private Fit fit(int channel) {
        if (!rhythmLoaded) {
            series.beats = cyclesMs.size();
            cyclesMs.copyLatest(0, series.beats, series.cycleMs);
            stretches.copyLatest(0, series.beats, series.stretch);
            series.withCycle = removeRateEffects && cycleVaries();
            rhythmLoaded = true;
        }
        depolarizationMs.copyLatest(channel, series.beats, series.depolarizationMs);
        repolarizationMs.copyLatest(channel, series.beats, series.repolarizationMs);
        Arrays.fill(series.repolarizationMs, 0, Math.max(0, series.beats - comparableBeats[channel]), Double.NaN);
        return model.fitWithoutOutliers(series);
    }

    private boolean cycleVaries() {
        double squares = 0;
        int pairs = 0;
        for (int beat = 1; beat < series.beats; beat++) {
            double changeMs = series.cycleMs[beat] - series.cycleMs[beat - 1];
            if (!Double.isNaN(changeMs) && series.stretch[beat] == series.stretch[beat - 1]) {
                squares += changeMs * changeMs;
                pairs++;
            }
        }
        return squares > pairs * VARYING_CYCLE_MS * VARYING_CYCLE_MS;
    }

    /** The upper tail of the F distribution, in the form that keeps its digits when it is tiny. */
    private static double pValue(Equation equation) {
        return Beta.regularizedBeta(
                1 - equation.strength(), equation.degreesOfFreedom / 2.0, equation.cross.length / 2.0);
    }

    private Verdict fitted(double forwardP, double backwardP) {
        return new Verdict(
                Fit.FITTED,
                model.rows(),
                new Influence(model.forward.strength(), forwardP),
                new Influence(model.backward.strength(), backwardP));
    }

    private Verdict undetermined(Fit fit) {
        return new Verdict(fit, model.rows(), Influence.UNKNOWN, Influence.UNKNOWN);
    }

    @Override
    public void exchange(State s) {
        s.child("depolarizationMs", depolarizationMs);
        s.child("repolarizationMs", repolarizationMs);
        s.child("cyclesMs", cyclesMs);
        s.child("stretches", stretches);
        s.ints("comparableBeats", comparableBeats);
        stretch = s.integer("stretch", stretch);
        beatsInStretch = s.integer("beatsInStretch", beatsInStretch);
        rhythmLoaded = false;
    }
}
