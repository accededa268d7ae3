package org.egmon.analysis.timing;

import java.util.Arrays;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;
import org.egmon.analysis.timing.Candidates.Wave;
import org.jspecify.annotations.Nullable;

/**
 * Which wave each of several marks follows. The odds of that wave against its best rival are averaged over many beats.
 * While they are about even the mark is withheld, and it moves to the rival only on strong and lasting evidence. All
 * odds are natural logarithms.
 */
final class WaveChoice implements Stateful {
    private static final int MEMORY_BEATS = 64;

    /** No beat counts for more than this, and one that is so sure of another wave is withheld at once. */
    private static final double SUREST_ODDS = 5;

    /** Until a wave has given so many values, it yields to any rival that is likelier. */
    private static final int TRIAL_BEATS = 8;

    /** After that, the odds must fall to the first of these, or stay below the second for so many beats. */
    private static final double YIELDING_ODDS = -2.5;

    private static final double LOSING_ODDS = -1;
    private static final int LOSING_BEATS = 100;

    /** A mark is withheld below these odds. */
    private static final double SPLIT_ODDS = -0.3;

    /** It is given again from so much more, so that it does not flicker. */
    private static final double CLEARING_ODDS = 0.5;

    /** The first choice over all leads needs this much more, less and less over so many beats. */
    private static final double EARLY_CAUTION_ODDS = 1.2;

    private static final int EARLY_BEATS = 32;

    /** On a new average beat, the odds so far count as this many beats. */
    private static final int CARRIED_BEATS = 3;

    /** The place of a wave follows its readings over this many beats. */
    private static final int PLACE_BEATS = 12;

    private final float[] ends;
    private final float[] odds;
    private final int[] weighedBeats;
    private final int[] givenBeats;
    private final int[] losingBeats;
    private final boolean[] split;
    private final boolean[] doubted;
    private final boolean[] moved;

    WaveChoice(int marks) {
        ends = Marks.blank(marks);
        odds = new float[marks];
        weighedBeats = new int[marks];
        givenBeats = new int[marks];
        losingBeats = new int[marks];
        split = new boolean[marks];
        doubted = new boolean[marks];
        moved = new boolean[marks];
    }

    /** Weighs one more beat, and returns the chosen wave; null if the average does not show it now. */
    @Nullable
    Wave choose(int mark, Candidates candidates, int averageBeats) {
        Wave own = candidates.near(ends[mark]);
        Wave rival = candidates.likeliestBesides(ends[mark]);
        moved[mark] = false;
        doubted[mark] = false;
        if (own == null && rival == null) {
            return null;
        }
        double now = odds(own, rival);
        weighedBeats[mark] = Math.min(MEMORY_BEATS, weighedBeats[mark] + 1);
        odds[mark] += (float) ((now - odds[mark]) / weighedBeats[mark]);
        boolean onTrial = givenBeats[mark] < TRIAL_BEATS;
        losingBeats[mark] = odds[mark] < LOSING_ODDS ? losingBeats[mark] + 1 : 0;
        boolean beaten = odds[mark] < (onTrial ? 0 : YIELDING_ODDS) || losingBeats[mark] >= LOSING_BEATS;
        if (rival != null && now < 0 && beaten) {
            own = rival;
            now = odds(own, candidates.likeliestBesides(own.end()));
            moved[mark] = !Float.isNaN(ends[mark]);
            // A wave that has won over many beats keeps that evidence, and is as hard to unseat as the one before.
            take(mark, own.end(), onTrial ? now : -odds[mark], onTrial ? 1 : weighedBeats[mark]);
            givenBeats[mark] = onTrial ? 0 : TRIAL_BEATS;
        } else if (own != null) {
            ends[mark] += (float) ((own.end() - ends[mark]) / Math.min(PLACE_BEATS, averageBeats));
        }
        split[mark] = odds[mark] < neededOdds(mark, candidates.overLeads());
        doubted[mark] = split[mark] || now <= -SUREST_ODDS;
        givenBeats[mark] = Math.min(TRIAL_BEATS, givenBeats[mark] + (doubted[mark] ? 0 : 1));
        return own;
    }

    private double neededOdds(int mark, boolean overLeads) {
        if (overLeads && givenBeats[mark] < TRIAL_BEATS) {
            double early = Math.max(0, 1 - (double) weighedBeats[mark] / EARLY_BEATS);
            return SPLIT_ODDS + CLEARING_ODDS + EARLY_CAUTION_ODDS * early;
        }
        return SPLIT_ODDS + (split[mark] ? CLEARING_ODDS : 0);
    }

    private static double odds(@Nullable Wave own, @Nullable Wave rival) {
        if (own == null || rival == null) {
            return own == null ? -SUREST_ODDS : SUREST_ODDS;
        }
        return Traces.clamp(StrictMath.log(own.share() / rival.share()), -SUREST_ODDS, SUREST_ODDS);
    }

    private void take(int mark, double end, double firstOdds, int beats) {
        ends[mark] = (float) end;
        odds[mark] = (float) firstOdds;
        weighedBeats[mark] = beats;
        losingBeats[mark] = 0;
        split[mark] = true;
    }

    /** Where the chosen wave ends on the average; NaN before the first choice. */
    double end(int mark) {
        return ends[mark];
    }

    /** Whether the evidence does not back the chosen wave in this beat. */
    boolean doubted(int mark) {
        return doubted[mark];
    }

    /** Whether the mark went to another wave with this beat. */
    boolean moved(int mark) {
        return moved[mark];
    }

    /** Lets a mark go to the likeliest wave at once, since what it was chosen by has changed. */
    void reopen(int mark) {
        weighedBeats[mark] = 0;
        givenBeats[mark] = 0;
    }

    /** Keeps the choices for a new average beat, on which everything lies so many elements later. */
    void carryOver(double shift) {
        for (int mark = 0; mark < ends.length; mark++) {
            ends[mark] += (float) shift;
        }
        Arrays.setAll(weighedBeats, mark -> Math.min(CARRIED_BEATS, weighedBeats[mark]));
    }

    /** Takes a mark as chosen long ago, if none is: a snapshot of version 0.1.0 holds marks and no choices. */
    void adopt(int mark, double end) {
        if (Float.isNaN(ends[mark]) && !Double.isNaN(end)) {
            take(mark, end, -YIELDING_ODDS, MEMORY_BEATS);
            givenBeats[mark] = TRIAL_BEATS;
        }
    }

    @Override
    public void exchange(State state) {
        state.floats("ends", ends);
        state.floats("odds", odds);
        state.ints("weighedBeats", weighedBeats);
        state.ints("givenBeats", givenBeats);
        state.ints("losingBeats", losingBeats);
        state.flags("split", split);
    }
}
