package org.egmon.analysis.study;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;
import org.egmon.analysis.variability.RatePlateaus;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Intervals;

/** Decides which beats enter a sliding window: like beats at a steady rate, and not the one after a beat left out. */
final class WindowBeats implements Stateful {
    /** Twice the longest cycle that beats are detected at. After this long, the last values describe the past. */
    private static final double SILENCE_S = 5;

    private final StudyLayout layout;
    private final RatePlateaus plateaus;
    private final float[] blank;
    private boolean used;
    private boolean afresh;
    private boolean justSilenced;
    private boolean fibrillating;

    /** NaN before the first beat, and once a silence has been reported. */
    private double lastBeatS = Double.NaN;

    WindowBeats(StudyLayout layout) {
        this.layout = layout;
        plateaus = new RatePlateaus(1000 / layout.rateHz());
        blank = new float[layout.size()];
        Arrays.fill(blank, Float.NaN);
    }

    /** Takes the next frame, and returns whether it holds a beat. */
    boolean accept(FrameWork work) {
        Beat beat = work.result().getBeat();
        used = false;
        fibrillating = RhythmStage.fibrillating(work.result());
        justSilenced = beat == null && work.result().getTimeS() - lastBeatS > SILENCE_S;
        if (beat == null) {
            lastBeatS = justSilenced ? Double.NaN : lastBeatS;
            return false;
        }
        afresh = beat.getNewDominant() || !(beat.getTimeS() - lastBeatS <= SILENCE_S);
        lastBeatS = beat.getTimeS();
        plateaus.add(beat.getCycleMs());
        used = beat.getUsable() && (beat.getFollowsUsable() || beat.getNumber() == 1) && plateaus.steady();
        return true;
    }

    /** Whether this frame's beat enters the window. */
    boolean used() {
        return used;
    }

    /** Whether the beats before this one no longer compare with it: they had another shape, or a silence followed. */
    boolean afresh() {
        return afresh;
    }

    /** Whether this is the frame at which beats count as having stopped, so that the last values must be withdrawn. */
    boolean justSilenced() {
        return justSilenced;
    }

    /** Whether this frame lies in fibrillation, where no window has a value. */
    boolean fibrillating() {
        return fibrillating;
    }

    /** The channels whose mark lies on another wave or point from this beat on. */
    List<Integer> remarked(FrameWork work) {
        Intervals intervals = work.result().getIntervals();
        return intervals == null ? List.of() : intervals.getMarkChanged();
    }

    RatePlateaus plateaus() {
        return plateaus;
    }

    /** A column of this beat's marks, which the caller must not change; all NaN if the beat is left out. */
    float[] column(FrameWork work, Function<Intervals, List<Float>> column) {
        return column(work, column, used);
    }

    /** The same, for a window that makes its own choice of beats. */
    float[] column(FrameWork work, Function<Intervals, List<Float>> column, boolean taken) {
        Intervals intervals = work.result().getIntervals();
        return taken && intervals != null ? Columns.floats(column.apply(intervals)) : blank;
    }

    /** The cycle before this beat; NaN if the beat is left out. */
    double cycleMs(FrameWork work) {
        Beat beat = work.result().getBeat();
        return used && beat != null ? beat.getCycleMs() : Double.NaN;
    }

    /** These channels' values of a column. */
    static float[] pick(float[] column, int[] channels) {
        float[] picked = new float[channels.length];
        for (int i = 0; i < picked.length; i++) {
            picked[i] = column[channels[i]];
        }
        return picked;
    }

    /** A new column of NaN. */
    float[] blankColumn() {
        return blank.clone();
    }

    boolean hasRecovery(int channel) {
        ChannelKind kind = layout.kind(channel);
        return kind == ChannelKind.UNIPOLAR || kind == ChannelKind.SURFACE || kind == ChannelKind.OPTICAL;
    }

    @Override
    public void exchange(State state) {
        state.child("plateaus", plateaus);
        lastBeatS = state.real("lastBeatS", lastBeatS);
    }
}
