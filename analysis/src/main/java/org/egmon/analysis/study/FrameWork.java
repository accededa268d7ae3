package org.egmon.analysis.study;

import java.util.BitSet;
import java.util.List;
import org.egmon.analysis.signal.SignalWindow;
import org.egmon.analysis.timing.UserMarks;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.Marker;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.TriggerKind;

/** One frame on its way through the stages, with the result that they fill in. */
final class FrameWork {
    private final Frame frame;
    private final SignalWindow recorded;
    private final boolean afterGap;
    private final List<Marker> markers;
    private final Result result;
    private SignalWindow raw;
    private SignalWindow clean;
    private BitSet excluded = new BitSet();
    private List<UserMarks.Wish> wishes = List.of();
    private List<Marker> allMarkers = List.of();

    FrameWork(Frame frame, SignalWindow raw, boolean afterGap, List<Marker> markers, Result result) {
        this.frame = frame;
        this.recorded = raw;
        this.raw = raw;
        this.clean = raw;
        this.afterGap = afterGap;
        this.markers = markers;
        this.result = result;
    }

    /** Applies the user's edits, before the first stage. */
    void edit(BeatEdits edits, List<Marker> editedMarkers) {
        excluded = edits.excluded();
        wishes = edits.wishes();
        allMarkers = editedMarkers;
        raw = edits.mask(recorded);
        clean = raw;
    }

    /** Whether the user has left the channel out of this frame. Its samples then read as missing. */
    boolean excluded(int channel) {
        return excluded.get(channel);
    }

    /** The caller must not change it. */
    BitSet excluded() {
        return excluded;
    }

    /** What to draw of a channel: its conditioned samples, or if it is excluded the recorded ones. */
    float[] shownMv(int channel) {
        return (excluded(channel) ? recorded : clean).samplesMv()[channel];
    }

    /** The marks that the user has set, and that this frame's beat is to follow. */
    List<UserMarks.Wish> wishes() {
        return wishes;
    }

    /** Every marker of the run so far, by time, as the user's edits leave them. It is the same list until they change. */
    List<Marker> allMarkers() {
        return allMarkers;
    }

    /** The samples as recorded. The last frame of a run may have none of its own. */
    SignalWindow raw() {
        return raw;
    }

    /** The conditioned samples, at the same indices as {@link #raw}. */
    SignalWindow clean() {
        return clean;
    }

    void setClean(SignalWindow conditioned) {
        clean = conditioned;
    }

    TriggerKind trigger() {
        return frame.getTrigger();
    }

    /** Where the trigger lies in the signal windows, between samples. Meaningless in an unsegmented frame. */
    double triggerIndex() {
        return raw.frameStart() + frame.getTriggerOffsetSamples();
    }

    /** The trigger, in seconds from the study's first sample. */
    double triggerTimeS() {
        return (frame.getStartSample() + frame.getTriggerOffsetSamples()) / frame.getRateHz();
    }

    /** Whether signal is missing just before this frame, which breaks every series of neighbours. */
    boolean afterGap() {
        return afterGap;
    }

    /** Whether the run ends here, so that every stage must publish its final value. */
    boolean last() {
        return frame.getLast();
    }

    /** The frame's markers, and those that commands set since the frame before. */
    List<Marker> markers() {
        return markers;
    }

    /** What earlier stages found. Its count of beats already includes this frame's. */
    Result result() {
        return result;
    }
}
