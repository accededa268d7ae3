package org.egmon.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.egmon.schemas.avro.FrameSummary;
import org.egmon.schemas.avro.Notice;
import org.egmon.schemas.avro.Rejection;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.StudyState;
import org.egmon.stream.feed.ResultListener;

/** Tells the monitor's terminal what is new: studies that begin and end, alarms, rejected records. */
final class MonitorLog implements ResultListener {
    /** A broken producer is rejected with every frame; the topic and the metric keep the full count. */
    private static final Duration REJECTION_EVERY = Duration.ofSeconds(1);

    private final PrintWriter err;
    private final long startEpochMs = System.currentTimeMillis();

    /** The codes of the notices that were printed, by run. */
    private final Map<String, Set<String>> told = new ConcurrentHashMap<>();

    private long rejectionEpochMs;

    MonitorLog(PrintWriter err) {
        this.err = err;
    }

    @Override
    public void result(Result result, long publishedEpochMs) {
        if (publishedEpochMs < startEpochMs) {
            return;
        }
        FrameSummary frame = result.getFrame();
        if (result.getIndex() == 0) {
            err.println(Terminal.inert(result.getStudy()) + " began.");
        }
        result.getEvents().forEach(event -> err.println(Terminal.describe(event)));
        for (Notice notice : result.getNotices()) {
            if (told.computeIfAbsent(result.getRunId(), run -> ConcurrentHashMap.newKeySet())
                    .add(notice.getCode())) {
                err.println(Terminal.inert("warning: " + result.getStudy() + ": " + notice.getText()));
            }
        }
        if (frame != null && result.getState() == StudyState.ENDED) {
            told.remove(result.getRunId());
            err.println(Terminal.inert(result.getStudy()) + " ended after " + result.getBeats() + " beats.");
        }
    }

    @Override
    public void rejection(Rejection rejection) {
        long nowEpochMs = System.currentTimeMillis();
        if (rejection.getLostFrames() > 0) {
            err.println("warning: SIGNAL WAS LOST: " + rejection.getReason()
                    + ". Keep a monitor running, or raise the topic's retention.");
        } else if (nowEpochMs - rejectionEpochMs >= REJECTION_EVERY.toMillis()) {
            rejectionEpochMs = nowEpochMs;
            err.println(Terminal.inert("Rejected offset " + rejection.getOffset() + " of " + rejection.getTopic() + "-"
                    + rejection.getPartition() + ", study '" + rejection.getStudy() + "': " + rejection.getReason()));
        }
    }
}
