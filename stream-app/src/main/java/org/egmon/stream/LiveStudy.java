package org.egmon.stream;

import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.egmon.analysis.study.Settings;
import org.egmon.analysis.study.StreamCondition;
import org.egmon.analysis.study.StudyAnalysis;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.Command;
import org.egmon.schemas.avro.CommandKind;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.StudyLedger;
import org.egmon.schemas.avro.StudyState;
import org.jspecify.annotations.Nullable;

/**
 * One study name in the stream: which run is current, and its analysis in memory. The journal is the truth; the
 * analysis is rebuilt from it whenever it is missing or in doubt. What cannot be taken throws an {@link InputException}.
 */
final class LiveStudy {
    /** Time to acknowledge an alarm that outlasts the study. */
    static final Duration KEEP_ENDED = Duration.ofHours(1);

    /** A source may be away for a weekend and still continue its run. */
    static final Duration KEEP_SILENT = Duration.ofDays(7);

    private final StudyJournal journal;
    private final Outputs outputs;
    private @Nullable StudyAnalysis analysis;

    /** Counted from when this instance took the study over: time without a monitor is not the source's silence. */
    private long lastFrameEpochMs;

    LiveStudy(StudyJournal journal, Outputs outputs, long nowEpochMs) {
        this.journal = journal;
        this.outputs = outputs;
        this.lastFrameEpochMs = nowEpochMs;
    }

    void take(Frame frame, byte[] encoded, Settings settings, long publishedEpochMs, long nowEpochMs) {
        StudyLedger ledger = journal.ledger();
        if (ledger.getFormerRunIds().contains(frame.getRunId())) {
            throw new InputException(
                    "run " + frame.getRunId() + " was deleted, or replaced by a later run of the study");
        }
        if (!ledger.getRunId().equals(frame.getRunId())) {
            StudyAnalysis fresh = StudyAnalysis.begin(frame, settings);
            journal.begin(frame.getRunId(), fresh, publishedEpochMs);
            analysis = fresh;
        } else if (frame.getSequence() <= ledger.getSequence()) {
            return;
        }
        StudyAnalysis current = analysis();
        current.check(frame);
        Result result = guarded(each -> each.process(frame));
        journal.append(frame, encoded, current, publishedEpochMs, nowEpochMs);
        lastFrameEpochMs = nowEpochMs;
        outputs.result(result, publishedEpochMs);
        result.getFaults().forEach(fault -> outputs.reject(journal.study(), encoded, "not analysed by " + fault));
        if (frame.getLast()) {
            analysis = null;
        }
        outputs.trace(current.trace());
    }

    void apply(Command command, long publishedEpochMs) {
        if (command.getKind() == CommandKind.UNKNOWN) {
            throw new InputException("this version of egmon does not know the command");
        }
        if (publishedEpochMs < journal.ledger().getBeganEpochMs()) {
            throw new InputException("the command was sent before this run of the study began");
        }
        if (command.getKind() == CommandKind.DELETE) {
            outputs.result(deletion(), publishedEpochMs);
            journal.retire();
            analysis = null;
            return;
        }
        publish(guarded(each -> each.command(command)), publishedEpochMs);
    }

    /** Lets the technical alarms see the clock, and frees a study that is over. */
    void tick(long nowEpochMs, long lagMs) {
        if (!journal.holdsState()) {
            return;
        }
        boolean ended = journal.ledger().getEnded();
        long idleMs = nowEpochMs - lastFrameEpochMs;
        if (idleMs > (ended ? KEEP_ENDED : KEEP_SILENT).toMillis()) {
            journal.release();
            analysis = null;
        } else if (!ended) {
            // While the partition is behind, this study's next frame may be waiting in it.
            StreamCondition condition = new StreamCondition(Math.max(0, idleMs - lagMs) / 1000.0, lagMs / 1000.0);
            guarded(each -> each.observe(condition)).ifPresent(result -> publish(result, nowEpochMs));
        }
    }

    /** The journal holds only frames, so any other change of state needs a snapshot. */
    private void publish(Result result, long publishedEpochMs) {
        journal.snapshot(analysis());
        outputs.result(result, publishedEpochMs);
    }

    private <T> T guarded(Function<StudyAnalysis, T> step) {
        StudyAnalysis current = analysis();
        analysis = null;
        T outcome = step.apply(current);
        analysis = current;
        return outcome;
    }

    private StudyAnalysis analysis() {
        if (analysis == null) {
            if (!journal.holdsState()) {
                throw new InputException("the study is over, and its state has been released");
            }
            analysis = journal.restore();
        }
        return analysis;
    }

    private Result deletion() {
        return Result.newBuilder()
                .setStudy(journal.study())
                .setRunId(journal.ledger().getRunId())
                .setIndex(0)
                .setTimeS(0)
                .setBeats(0)
                .setState(StudyState.DELETED)
                .setMarkers(List.of())
                .build();
    }
}
