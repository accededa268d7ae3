package org.egmon.analysis.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.egmon.analysis.state.State;
import org.egmon.schemas.FrameLimits;
import org.egmon.schemas.InputException;
import org.egmon.schemas.Version;
import org.egmon.schemas.avro.Command;
import org.egmon.schemas.avro.CommandKind;
import org.egmon.schemas.avro.Edit;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.FrameSummary;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.Snapshot;
import org.egmon.schemas.avro.StudyHeader;
import org.egmon.schemas.avro.StudyState;
import org.egmon.schemas.avro.Trace;
import org.egmon.schemas.avro.TriggerKind;
import org.egmon.schemas.edit.EditCheck;
import org.egmon.schemas.edit.Edits;
import org.jspecify.annotations.Nullable;

/**
 * The whole analysis of one run. Its results are a function of the frames, commands and settings alone, so a replay at
 * any speed, a restored snapshot and {@code analyze} all agree. For one thread at a time.
 */
public final class StudyAnalysis {
    /** A reader that starts within a run, because retention took its beginning, waits this long for the layout. */
    private static final int HEADER_EVERY_RESULTS = 256;

    private final String study;
    private final String runId;
    private final StudyHeader header;
    private final Settings settings;
    private final StudyLayout layout;
    private final RawSignal signal;
    private final Stages stages;
    private final AlarmStage alarms;
    private final ExcerptStage excerpts;
    private final StudyEdits edits;

    /** Markers that commands set between two frames, until the stages can see them. */
    private final MarkerList pendingMarkers = new MarkerList();

    private long results;
    private long beats;
    private long nextSequence;
    private long nextSample;
    private boolean ended;
    private @Nullable FrameWork latest;

    private StudyAnalysis(String study, String runId, StudyHeader header, Settings settings) {
        this.study = study;
        this.runId = runId;
        this.header = header;
        this.settings = settings;
        this.layout = new StudyLayout(header.getRateHz(), header.getChannels());
        this.signal = new RawSignal(layout.rateHz(), layout.size());
        this.stages = new Stages(layout, settings);
        this.alarms = new AlarmStage(layout, settings);
        this.excerpts = new ExcerptStage(layout);
        this.edits = new StudyEdits(layout);
    }

    /** Begins the run that this frame belongs to. The frame itself is still to be {@linkplain #process processed}. */
    public static StudyAnalysis begin(Frame first, Settings settings) {
        FrameLimits.check(first);
        StudyHeader header = new StudyHeader(
                first.getRateHz(), first.getChannels(), settings.describe(), settings.rules(), Version.CURRENT);
        return new StudyAnalysis(first.getStudy(), first.getRunId(), header, settings);
    }

    /** Continues from a snapshot, with the settings that the run began with. */
    public static StudyAnalysis restore(Snapshot snapshot) {
        StudyAnalysis analysis = new StudyAnalysis(
                snapshot.getStudy(), snapshot.getRunId(), snapshot.getHeader(), Settings.of(snapshot.getSettings()));
        analysis.edits.addAll(snapshot.getEdits());
        if (!snapshot.getFields().isEmpty()) {
            State.load(analysis::exchange, snapshot.getFields());
        }
        return analysis;
    }

    public Snapshot snapshot() {
        // Before the first result every field still has the value that restoring begins with.
        return new Snapshot(
                study,
                runId,
                header,
                settings.stored(),
                results == 0 ? Map.of() : State.save(this::exchange),
                edits.all());
    }

    /** Gives a stored study its edits, before the first frame. A faulty one throws an {@link InputException}. */
    public void edit(List<Edit> stored) {
        if (results > 0) {
            throw new IllegalStateException("a run that has begun takes edits as commands");
        }
        edits.addAll(stored.stream().map(editCheck()::checked).toList());
    }

    private EditCheck editCheck() {
        return new EditCheck(layout.channels(), settings.rules());
    }

    /** Throws an {@link InputException}, and changes nothing, if the frame cannot be this run's next. */
    public void check(Frame frame) {
        FrameLimits.check(frame);
        if (ended) {
            throw new InputException("the run has ended; a new run needs a new run id");
        }
        if (frame.getRateHz() != layout.rateHz() || !layout.channels().equals(frame.getChannels())) {
            throw new InputException("the rate or the channels changed within a run; a new run needs a new run id");
        }
        if (frame.getSequence() < nextSequence || frame.getStartSample() < nextSample) {
            throw new InputException("frame " + frame.getSequence() + " starts at sample " + frame.getStartSample()
                    + ", but the run has reached frame " + nextSequence + " and sample " + nextSample);
        }
    }

    /** Analyses the run's next frame, after a {@link #check}. */
    public Result process(Frame frame) {
        check(frame);
        long missingFrames = frame.getSequence() - nextSequence;
        // A run may begin anywhere in its recording.
        long gapSamples = frame.getSequence() == 0 ? 0 : frame.getStartSample() - nextSample;
        boolean afterGap = missingFrames > 0 || gapSamples > 0;
        double reachedS = nextSample / layout.rateHz();
        double timeS = (frame.getStartSample()
                        + (frame.getTrigger() == TriggerKind.NONE ? 0 : frame.getTriggerOffsetSamples()))
                / layout.rateHz();
        Result before = blankResult();
        alarms.setLimits(edits.limits(reachedS, timeS), before);
        nextSequence = frame.getSequence() + 1;
        nextSample = frame.getStartSample() + frame.getSampleCount();
        ended = frame.getLast();
        if (frame.getTrigger() != TriggerKind.NONE) {
            beats++;
        }
        Result result = blankResult();
        double rateHz = layout.rateHz();
        result.setFrame(new FrameSummary(
                frame.getSequence(), frame.getStartSample() / rateHz, missingFrames, gapSamples / rateHz));
        result.getEvents().addAll(before.getEvents());
        result.getMarkers().addAll(edits.newMarkers(ended ? result.getTimeS() : reachedS, result.getTimeS()));
        result.getMarkers().addAll(frame.getMarkers());
        edits.see(result.getMarkers());
        FrameWork work = new FrameWork(
                frame,
                signal.unpack(frame, afterGap),
                afterGap,
                pendingMarkers.drainBefore(result.getMarkers()),
                result);
        work.edit(edits.ofFrame(reachedS, timeS), edits.markers(reachedS));
        stages.process(work);
        alarms.process(work);
        excerpts.process(work);
        latest = work;
        results++;
        return result;
    }

    /** A picture of the frame that was just processed. */
    public Trace trace() {
        return TraceStage.trace(layout, Objects.requireNonNull(latest, "no frame has been processed"));
    }

    /** Applies a user's command at the signal time that the run has reached. */
    public Result command(Command command) {
        Result result = blankResult();
        switch (command.getKind()) {
            case MARK, EDIT, UNDO -> edit(command, result);
            default -> alarms.command(command, result);
        }
        results++;
        return result;
    }

    private void edit(Command command, Result result) {
        double reachedS = result.getTimeS();
        Edit edit = editCheck().checked(Edits.of(command, reachedS));
        if (command.getKind() == CommandKind.UNDO) {
            edits.undo(edit, reachedS);
        } else {
            edits.make(edit, reachedS);
        }
        result.setEdits(edits.all());
        result.getMarkers().addAll(edits.newMarkers(reachedS, reachedS));
        result.getMarkers().forEach(pendingMarkers::add);
        edits.see(result.getMarkers());
        alarms.setLimits(edits.limits(reachedS, reachedS), result);
    }

    /** Lets the technical alarms see the stream's condition. Empty, with no change of state, if none moved. */
    public Optional<Result> observe(StreamCondition condition) {
        Result result = blankResult();
        if (!alarms.observe(condition, result)) {
            return Optional.empty();
        }
        results++;
        return Optional.of(result);
    }

    private Result blankResult() {
        Result result = new Result();
        result.setStudy(study);
        result.setRunId(runId);
        result.setIndex(results);
        result.setTimeS(nextSample / layout.rateHz());
        result.setBeats(beats);
        result.setState(ended ? StudyState.ENDED : StudyState.RUNNING);
        result.setHeader(results % HEADER_EVERY_RESULTS == 0 ? header : null);
        result.setEdits(result.getHeader() == null ? null : edits.all());
        result.setMarkers(new ArrayList<>());
        result.setEvents(new ArrayList<>());
        result.setFaults(new ArrayList<>());
        return result;
    }

    private void exchange(State state) {
        results = state.longInteger("results", results);
        beats = state.longInteger("beats", beats);
        nextSequence = state.longInteger("nextSequence", nextSequence);
        nextSample = state.longInteger("nextSample", nextSample);
        ended = state.flag("ended", ended);
        state.child("signal", signal);
        state.child("markers", pendingMarkers);
        state.child("edits", edits);
        stages.exchange(state);
        state.child("alarms", alarms);
        state.child("excerpts", excerpts);
    }
}
