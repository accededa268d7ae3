package org.egmon.analysis.variability;

import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;

/**
 * Gives each beat the earlier one that it is compared with. In a steady rhythm that is its neighbour. The beats after a
 * premature one are each a little longer or shorter than the next, so they are compared with the beat at the same place
 * after the premature one before, if both came after like cycles.
 */
public final class BeatPartners implements Stateful {
    /** From the fourth beat after an odd one on, duration has settled. */
    private static final int SETTLED_PLACE = 4;

    /** Over more beats than this, drift and breathing would outweigh what changes from beat to beat. */
    private static final int FURTHEST_BEATS = 12;

    /** Duration follows the last cycle by about a tenth of its change, and the cycle before that by less. */
    private static final double LIKE_CYCLE_SHARE = 0.06;

    private static final double LIKE_EARLIER_CYCLE_SHARE = 0.12;

    private final BeatHistory cyclesMs;
    private final BeatHistory lags;

    /** Like beats in a row up to each beat, itself included, up to the settled place; 0 for an odd beat. */
    private final BeatHistory places = new BeatHistory(1, FURTHEST_BEATS + 1);

    private boolean afterSteady = true;

    public BeatPartners(int capacity) {
        cyclesMs = new BeatHistory(1, Math.max(capacity, FURTHEST_BEATS + 2));
        lags = new BeatHistory(1, capacity);
    }

    /**
     * Takes the next beat.
     *
     * @param like whether it has the usual shape, and is not premature
     * @param steady whether it also follows such a beat, at a settled rate
     */
    public void add(boolean like, boolean steady, double cycleMs) {
        float before = places.size() == 0 ? SETTLED_PLACE : places.ago(0, 0);
        int place = like ? (int) Math.min(SETTLED_PLACE, before + 1) : 0;
        cyclesMs.add((float) cycleMs);
        places.add(place);
        boolean neighbours = steady && afterSteady;
        int lag = place == 0 || place == SETTLED_PLACE ? 0 : lagOfLikePlace(place);
        // A neighbour is the better partner unless the pattern repeats at once.
        lags.add(neighbours && (lag == 0 || lag > SETTLED_PLACE) ? 1 : lag);
        afterSteady = steady;
    }

    /** Whether the latest beat may be a later one's partner, although it is not steady. */
    public boolean afterOddBeat() {
        float place = places.ago(0, 0);
        return place > 0 && place < SETTLED_PLACE;
    }

    /** How many beats before the one of this age its partner came; 0 if it has none. */
    public int lag(int age) {
        // A window from a release that paired only neighbours has no record of partners.
        return age < lags.size() ? (int) lags.ago(0, age) : 1;
    }

    /** The cycle before the beat of this age; NaN if it is not known. */
    float cycleMs(int age) {
        return age < 0 ? Float.NaN : cyclesMs.ago(0, age);
    }

    public void clear() {
        cyclesMs.clear();
        lags.clear();
        places.clear();
    }

    private int lagOfLikePlace(int place) {
        for (int lag = 2; lag < places.size(); lag++) {
            if (places.ago(0, lag) == place
                    && alike(0, lag, LIKE_CYCLE_SHARE)
                    && alike(1, lag, LIKE_EARLIER_CYCLE_SHARE)) {
                return lag;
            }
        }
        return 0;
    }

    private boolean alike(int age, int lag, double share) {
        return Math.abs(cycleMs(age) - cycleMs(age + lag)) <= share * cycleMs(age);
    }

    @Override
    public void exchange(State state) {
        state.child("cyclesMs", cyclesMs);
        state.child("lags", lags);
        state.child("places", places);
        afterSteady = state.flag("afterSteady", afterSteady);
    }
}
