package org.egmon.analysis.timing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;
import org.jspecify.annotations.Nullable;

/** Puts the marks that a user has set in place of the automatic ones, and has later beats follow them. */
public final class UserMarks implements Stateful {
    /** Stands for the marks over all surface leads, where a channel's index is expected. */
    public static final int ALL_LEADS = -1;

    /** With these, there is no wave for a mark to lie on. */
    private static final Set<Reason> NO_WAVE =
            EnumSet.of(Reason.FLAT, Reason.MISSING, Reason.NO_CAPTURE, Reason.FIBRILLATION);

    /** Shares of the time from activation to recovery: a T end is known by the wave before it, other marks by both sides. */
    private static final WaveFollower.Span T_END = new WaveFollower.Span(0.35, 0.1);

    private static final WaveFollower.Span RECOVERY = new WaveFollower.Span(0.25, 0.25);

    /** Shares of the cycle: a QRS onset is known by the complex after it. */
    private static final WaveFollower.Span QRS_ONSET = new WaveFollower.Span(0.03, 0.09);

    private static final WaveFollower.Span ACTIVATION = new WaveFollower.Span(0.03, 0.03);

    /** Activation does not slow with the rate beyond this cycle. */
    private static final double LONGEST_CYCLE_MS = 800;

    /** No heart recovers sooner, and a shorter template would hold too few samples. */
    private static final double SHORTEST_DURATION_MS = 30;

    private final int[] surface;
    private final List<Hold> holds = new ArrayList<>();
    private BitSet excludedLeads = new BitSet();

    /**
     * One edit's wish for one mark of one channel.
     *
     * @param edit tells edits apart
     * @param channel its index, or {@link #ALL_LEADS}
     * @param ms where the mark lies in the first beat, after the trigger
     * @param anyBeat whether the very next beat is meant, and not the next typical one
     * @param lasting whether no earlier edit of this mark will hold again
     */
    public record Wish(int edit, boolean recovery, int channel, double ms, boolean anyBeat, boolean lasting) {
        private long mark() {
            return 2L * channel + (recovery ? 1 : 0);
        }
    }

    /** @param surface the indices of the surface leads, in ascending order */
    public UserMarks(int[] surface) {
        this.surface = surface;
    }

    /**
     * Changes one beat's marks. A mark counts as changed where it passes from one edit to another, or from or to none.
     *
     * @param wishes at most one for each mark
     * @param dominantShape whether the beat has it; a point chosen on an odd beat leaves the dominant ones alone
     */
    public void apply(BeatWindow beat, boolean dominantShape, List<Wish> wishes, Marks marks) {
        if (wishes.isEmpty() && holds.isEmpty()) {
            return;
        }
        Map<Long, Wish> byMark = new HashMap<>();
        wishes.forEach(wish -> byMark.put(wish.mark(), wish));
        Map<Long, Hold> held = new HashMap<>();
        holds.removeIf(hold -> review(hold, byMark.get(hold.mark), held, marks));
        // A recovery's template is sized by the activation before it.
        for (Wish wish :
                wishes.stream().sorted(Comparator.comparing(Wish::recovery)).toList()) {
            Hold hold = held.get(wish.mark());
            if (hold == null) {
                hold = new Hold();
                hold.edit = wish.edit();
                hold.mark = wish.mark();
                holds.add(hold);
            }
            place(hold, wish, beat, dominantShape, marks);
        }
    }

    /**
     * Gives excluded channels their reason. The surface leads are measured together, so the marks of all count as
     * changed when one of them is left out or taken in again.
     */
    public void exclude(BitSet channels, Marks marks) {
        channels.stream().forEach(channel -> marks.reasons[channel] = Reason.EXCLUDED);
        BitSet leads = new BitSet();
        Arrays.stream(surface).filter(channels::get).forEach(leads::set);
        if (leads.cardinality() < surface.length && !leads.equals(excludedLeads)) {
            Arrays.stream(surface).forEach(marks.changed::set);
            excludedLeads = leads;
        }
    }

    /** Returns whether the hold is over. One that a passing edit covers is kept, and goes on after that. */
    private static boolean review(Hold hold, @Nullable Wish wish, Map<Long, Hold> held, Marks marks) {
        if (wish != null && wish.edit() == hold.edit) {
            held.put(hold.mark, hold);
            return false;
        }
        if (hold.inForce && hold.mark >= 0) {
            marks.changed.set((int) (hold.mark / 2));
        }
        hold.inForce = false;
        return wish == null || wish.lasting();
    }

    private void place(Hold hold, Wish wish, BeatWindow beat, boolean dominantShape, Marks marks) {
        int channel = wish.channel();
        int[] channels = channel == ALL_LEADS ? surface : new int[] {channel};
        if (Arrays.stream(channels).allMatch(each -> NO_WAVE.contains(marks.reasons[each]))) {
            return;
        }
        double ms;
        if (hold.follower.anchored() && (hold.dominantShape || !dominantShape)) {
            ms = hold.follower.findMs(beat);
        } else if (!hold.follower.anchored() && (wish.anyBeat() || beat.typical())) {
            ms = wish.ms();
            hold.dominantShape = dominantShape;
            hold.follower.anchor(beat, channels, ms, span(wish, beat, marks));
        } else {
            return;
        }
        if (!hold.inForce && channel != ALL_LEADS) {
            marks.changed.set(channel);
        }
        hold.inForce = true;
        if (channel == ALL_LEADS) {
            setOverAllLeads(wish.recovery(), ms > beat.lastMs() ? Double.NaN : ms, marks);
        } else {
            set(wish.recovery(), channel, (float) ms, beat, marks);
        }
    }

    private WaveFollower.Span span(Wish wish, BeatWindow beat, Marks marks) {
        int channel = wish.channel();
        boolean onSurface = channel == ALL_LEADS || Arrays.binarySearch(surface, channel) >= 0;
        double activationMs = channel == ALL_LEADS ? marks.allLeads.qrsOnsetMs() : marks.activationMs[channel];
        double scaleMs = wish.recovery()
                ? Math.max(SHORTEST_DURATION_MS, wish.ms() - (Double.isNaN(activationMs) ? 0 : activationMs))
                : Math.min(LONGEST_CYCLE_MS, beat.cycleMs());
        WaveFollower.Span shares = wish.recovery() ? onSurface ? T_END : RECOVERY : onSurface ? QRS_ONSET : ACTIVATION;
        return new WaveFollower.Span(shares.beforeMs() * scaleMs, shares.afterMs() * scaleMs);
    }

    private static void setOverAllLeads(boolean recovery, double ms, Marks marks) {
        Waves was = marks.allLeads;
        double onsetMs = recovery ? was.qrsOnsetMs() : ms;
        double endMs = recovery ? ms : was.tEndMs();
        marks.allLeads = new Waves(
                onsetMs,
                was.qrsEndMs() <= onsetMs ? Double.NaN : was.qrsEndMs(),
                was.tPeakMs() < endMs ? was.tPeakMs() : Double.NaN,
                endMs <= onsetMs ? Double.NaN : endMs);
    }

    private static void set(boolean recovery, int channel, float ms, BeatWindow beat, Marks marks) {
        boolean cutOff = ms > beat.lastMs();
        (recovery ? marks.recoveryMs : marks.activationMs)[channel] = cutOff ? Float.NaN : ms;
        boolean crossed = marks.recoveryMs[channel] <= marks.activationMs[channel];
        if (crossed) {
            marks.recoveryMs[channel] = Float.NaN;
        }
        if (!(marks.tPeakMs[channel] < marks.recoveryMs[channel])) {
            marks.tPeakMs[channel] = Float.NaN;
        }
        if (cutOff) {
            marks.reasons[channel] = Reason.CUT_OFF;
        } else if (Float.isNaN(ms) || crossed) {
            marks.reasons[channel] = Reason.MARK_LOST;
        } else if (marks.recoveryMs[channel] > marks.activationMs[channel]) {
            marks.reasons[channel] = Reason.GOOD;
        }
    }

    @Override
    public void exchange(State state) {
        state.list("holds", holds, Hold::new);
        excludedLeads = BitSet.valueOf(state.longs("excludedLeads", excludedLeads.toLongArray()));
    }

    /** One edit's hold on one mark. */
    private static final class Hold implements Stateful {
        private final WaveFollower follower = new WaveFollower();
        private int edit;
        private long mark;
        private boolean dominantShape;
        private boolean inForce;

        @Override
        public void exchange(State state) {
            state.child("follower", follower);
            edit = state.integer("edit", edit);
            mark = state.longInteger("mark", mark);
            dominantShape = state.flag("dominantShape", dominantShape);
            inForce = state.flag("inForce", inForce);
        }
    }
}
