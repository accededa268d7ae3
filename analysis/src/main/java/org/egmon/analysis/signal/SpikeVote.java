package org.egmon.analysis.signal;

import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;

/** Whether a study's activations are {@linkplain Spikes spikes}. The first beat decides, and only several undo that. */
public final class SpikeVote implements Stateful {
    /** A lead of this many beats outlasts an artefact or a few odd beats. */
    private static final int MOST_VOTES = 4;

    private int votes;

    /** Counts one beat, and returns whether that changed the outcome. */
    public boolean cast(boolean spikes) {
        boolean before = isCarried();
        int step = spikes ? 1 : -1;
        votes = votes == 0 ? step * MOST_VOTES : Math.max(-MOST_VOTES, Math.min(MOST_VOTES, votes + step));
        votes = votes == 0 ? step * MOST_VOTES : votes;
        return before != isCarried();
    }

    public boolean isCarried() {
        return votes > 0;
    }

    @Override
    public void exchange(State state) {
        votes = state.integer("votes", votes);
    }
}
