package org.egmon.analysis.study;

import java.util.Arrays;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;
import org.egmon.analysis.variability.Alternation;
import org.egmon.analysis.variability.BeatHistory;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Intervals;

/**
 * Tells alternans of repolarization from two kinds of beat that take turns, as in a bigeminy whose early beats are
 * hardly early. Optical channels are never doubted, since their own alternans moves the triggers.
 */
final class UnlikeBeats implements Stateful {
    /** A cause need not be as clear as the alternans itself. */
    private static final double SIGNIFICANCE = 0.02;

    /** A T end can move by more than the cycle does, because the next P wave moves into it. */
    private static final double QT_PER_CYCLE = 2.5;

    /** Restitution is flatter than this unless the tissue is about to alternate of itself. */
    private static final double ARI_PER_CYCLE = 0.5;

    private static final double QT_PER_ONSET = 2;

    /** Cycles that differ by this share, or QRS onsets by this much, come with T waves of different heights. */
    private static final double UNLIKE_CYCLE_SHARE = 0.05;

    private static final double UNLIKE_ONSET_MS = 8;

    private final StudyLayout layout;
    private final int[] surfaceLeads;
    private final BeatHistory cyclesMs;
    private final BeatHistory onsetsMs;
    private final double[] series;

    UnlikeBeats(StudyLayout layout, int windowBeats) {
        this.layout = layout;
        surfaceLeads = layout.ofKind(ChannelKind.SURFACE);
        cyclesMs = new BeatHistory(1, windowBeats + 1);
        onsetsMs = new BeatHistory(surfaceLeads.length, windowBeats);
        series = new double[windowBeats];
    }

    void add(WindowBeats beats, FrameWork work) {
        cyclesMs.add((float) beats.cycleMs(work));
        if (surfaceLeads.length > 0) {
            onsetsMs.add(WindowBeats.pick(beats.column(work, Intervals::getActivationMs), surfaceLeads));
        }
    }

    /** Whether they account for an alternation of duration by this much, over so many of the latest beats. */
    boolean explainDuration(int channel, int beats, double differenceMs) {
        double explainedMs = switch (layout.kind(channel)) {
            case SURFACE ->
                Math.max(QT_PER_CYCLE * cycleAlternationMs(beats), QT_PER_ONSET * size(onsets(channel, beats)));
            case UNIPOLAR -> ARI_PER_CYCLE * cycleAlternationMs(beats);
            default -> 0;
        };
        return Math.abs(differenceMs) <= explainedMs;
    }

    boolean explainAmplitude(int channel, int beats) {
        if (layout.kind(channel) != ChannelKind.SURFACE) {
            return false;
        }
        return cycleAlternationMs(beats) > UNLIKE_CYCLE_SHARE * cyclesMs.ago(0, 0)
                || size(onsets(channel, beats)) > UNLIKE_ONSET_MS;
    }

    /** Tested on the changes of the cycle, in which the slow swings of a sinus rhythm no longer hide it. */
    private double cycleAlternationMs(int beats) {
        for (int beat = 0; beat < beats; beat++) {
            series[beat] = cyclesMs.ago(0, beats - 1 - beat) - cyclesMs.ago(0, beats - beat);
        }
        return size(Alternation.of(series, beats)) / 2;
    }

    private Alternation onsets(int channel, int beats) {
        onsetsMs.copyLatest(Arrays.binarySearch(surfaceLeads, channel), beats, series);
        return Alternation.of(series, beats);
    }

    private static double size(Alternation found) {
        return found.pValue() <= SIGNIFICANCE ? Math.abs(found.difference()) : 0;
    }

    @Override
    public void exchange(State state) {
        state.child("cyclesMs", cyclesMs);
        state.child("onsetsMs", onsetsMs);
    }
}
