package org.egmon.analysis.timing;

import java.util.Arrays;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;
import org.egmon.analysis.timing.Candidates.Wave;
import org.jspecify.annotations.Nullable;

/** T peak and T end on the average T wave: the wave is chosen over all leads first, and then on each, near that. */
final class TWaveMarks implements Stateful {
    /** The last limb is about this wide, and lies this long before the end. */
    private static final double LIMB_MS = 35;

    private static final double LIMB_BEFORE_END_MS = 48;

    /** A limb that is too slow to show its shift in that window gets one so many times as wide. */
    private static final double SLOW_LIMB_FACTOR = 1.8;

    /** A T wave is flat unless its last limb stands so far above the average's noise, and moves by this much. */
    static final double SLOPE_SIGMAS = 3;

    private static final double FLAT_MV = 0.015;

    /** A lead whose T wave ends further than this from that of all leads shows another wave, or only a part of it. */
    private static final double FURTHEST_LEAD_MS = 70;

    final LeadMarks peaks;
    final LeadMarks ends;
    private final AverageWave wave;
    private final SurfaceFilters filters;
    private final WaveChoice choice;
    private final Reason[] reasons;
    private final @Nullable Candidates[] candidates;

    /** The place of the marks over all leads, after those of each lead. */
    private final int all;

    TWaveMarks(AverageWave wave, int leads, SurfaceFilters filters) {
        this.wave = wave;
        this.filters = filters;
        all = leads;
        double limb = filters.coarseBins(LIMB_MS);
        double before = filters.coarseBins(LIMB_BEFORE_END_MS);
        Aligner narrow = new Aligner(limb, filters.coarse());
        Aligner wide = new Aligner(SLOW_LIMB_FACTOR * limb, filters.coarse());
        peaks = new LeadMarks(wave, leads, limb, new LeadMarks.Window(narrow, 0), new LeadMarks.Window(wide, 0));
        ends = new LeadMarks(
                wave,
                leads,
                filters.coarseBins(Candidates.SAME_WAVE_MS),
                new LeadMarks.Window(narrow, -before),
                new LeadMarks.Window(wide, -SLOW_LIMB_FACTOR * before));
        choice = new WaveChoice(leads + 1);
        reasons = new Reason[leads + 1];
        Arrays.fill(reasons, Reason.NO_T_WAVE);
        candidates = new Candidates[leads + 1];
    }

    /** Begins a beat, in which nothing has been read yet. */
    void rest() {
        peaks.rest();
        ends.rest();
        Arrays.fill(candidates, null);
    }

    /**
     * Reads the average once more.
     *
     * @param weights 0 for a lead that is left out
     * @param noise of each lead's slope in one beat
     */
    void read(LimbFinder finder, float[] stLevels, float[] weights, double[] noise, int beats) {
        int[] leads = Traces.positive(weights);
        Wave joint = choose(all, finder.overLeads(wave.mean(), stLevels, weights), beats);
        reasons[all] = reason(all, joint);
        if (joint == null) {
            Arrays.fill(reasons, reasons[all]);
            return;
        }
        boolean anyWave = false;
        for (int lead : leads) {
            if (choice.moved(all)) {
                choice.reopen(lead);
            }
            Candidates own = finder.onLead(wave.mean()[lead], stLevels[lead], choice.end(all));
            anyWave |= readLead(lead, own, SLOPE_SIGMAS * noise[lead] / Math.sqrt(wave.beats(lead)));
        }
        follow(all, anyWave ? joint : null, beats);
        reasons[all] =
                Double.isNaN(ends.allLeadsPosition()) && !joint.limb().cutOff() ? Reason.NO_T_WAVE : reasons[all];
    }

    /** Returns whether the lead shows a T wave. */
    private boolean readLead(int lead, Candidates limbs, double leastSlope) {
        Wave own = choose(lead, limbs, wave.beats(lead));
        boolean flat = limbs.limbs.stream().allMatch(limb -> isFlat(limb, leastSlope));
        if (own != null || flat) {
            follow(lead, own == null || isFlat(own.limb(), leastSlope) ? null : own, wave.beats(lead));
        }
        if (Double.isNaN(ends.position(lead))) {
            reasons[lead] = flat ? Reason.NO_T_WAVE : Reason.AMBIGUOUS;
        } else if (Math.abs(ends.position(lead) - choice.end(all)) > filters.coarseBins(FURTHEST_LEAD_MS)) {
            reasons[lead] = Reason.AMBIGUOUS;
        } else {
            reasons[lead] = reason(lead, own);
        }
        return !flat;
    }

    private static boolean isFlat(Limb limb, double leastSlope) {
        return limb.height() < FLAT_MV || limb.slope() < leastSlope;
    }

    private @Nullable Wave choose(int mark, Candidates limbs, int beats) {
        candidates[mark] = limbs;
        return choice.choose(mark, limbs, beats);
    }

    /** What a lead, or with their number all leads, had to choose from in this beat. */
    @Nullable
    Candidates candidates(int mark) {
        return candidates[mark];
    }

    private Reason reason(int mark, @Nullable Wave chosen) {
        if (chosen != null && chosen.limb().cutOff()) {
            return Reason.CUT_OFF;
        }
        if (choice.doubted(mark)) {
            return Reason.AMBIGUOUS;
        }
        return chosen == null ? Reason.NO_T_WAVE : Reason.GOOD;
    }

    private void follow(int mark, @Nullable Wave chosen, int beats) {
        double peak = chosen == null ? Double.NaN : chosen.limb().peak();
        double end = chosen == null ? Double.NaN : chosen.end();
        if (choice.moved(mark)) {
            peaks.move(mark, peak);
            ends.move(mark, end);
        } else {
            peaks.follow(mark, peak, beats);
            ends.follow(mark, end, beats);
        }
    }

    /** Lets every mark go to its likeliest wave at once. */
    void reopen() {
        for (int mark = 0; mark <= all; mark++) {
            choice.reopen(mark);
        }
    }

    /** See {@link WaveChoice#carryOver}. */
    void carryOver(double shift) {
        choice.carryOver(shift);
    }

    /** Why the last reading gave a lead no end, or {@link Reason#GOOD}. */
    Reason reason(int lead) {
        return reasons[lead];
    }

    Reason allLeadsReason() {
        return reasons[all];
    }

    @Override
    public void exchange(State state) {
        state.child("peaks", peaks);
        state.child("ends", ends);
        state.child("choice", choice);
        for (int mark = 0; state.loading() && mark <= all; mark++) {
            choice.adopt(mark, ends.position(mark));
        }
    }
}
