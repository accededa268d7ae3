package org.egmon.bedside.live;

import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.egmon.bedside.conditions.ConditionsView;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.SurfaceReview;

/** A study's history, with the clock that tells whether it is still live. Safe for any thread. */
public final class Bed {
    private final StudyHistory history;
    private final InstantSource clock;
    private long heardEpochMs = Long.MIN_VALUE;
    private long results;

    Bed(StudyHistory history, InstantSource clock) {
        this.history = history;
        this.clock = clock;
    }

    /** A run whose results so far were folded elsewhere. */
    Bed(StudyHistory history, InstantSource clock, long heardEpochMs) {
        this(history, clock);
        this.heardEpochMs = Math.min(heardEpochMs, clock.millis());
        results = history.lastIndex() + 1;
    }

    /** A run that is not on the ward, whose source was last heard at this time. */
    public static Bed past(StudyHistory history, long heardEpochMs) {
        return new Bed(history, InstantSource.system(), heardEpochMs);
    }

    synchronized void accept(Result result, long publishedEpochMs) {
        history.accept(result);
        // Only a frame shows that the source is alive; a command or a technical alarm does not. A producer's clock
        // that runs ahead must not keep a dead study looking live.
        if (result.getFrame() != null || results == 0) {
            heardEpochMs = Math.min(publishedEpochMs, clock.millis());
        }
        results++;
    }

    public String study() {
        return history.description().id();
    }

    public String run() {
        return history.description().run();
    }

    /** Grows with each result, so that a reader can tell whether there is news. */
    public synchronized long version() {
        return results;
    }

    /** The index of the latest result. */
    public synchronized long lastIndex() {
        return history.lastIndex();
    }

    /** The sequence number of the latest frame, or -1. */
    public synchronized long lastSequence() {
        return history.lastSequence();
    }

    public synchronized Summary summary() {
        return history.summary(silentS());
    }

    public Description description() {
        return history.description();
    }

    /** See {@link StudyHistory#now}. */
    public synchronized Now now(int channel) {
        return history.now(channel, silentS());
    }

    public synchronized Optional<SurfaceReview> surfaceReview() {
        return Optional.ofNullable(history.surfaceReview());
    }

    public synchronized ConditionsView conditions() {
        return history.conditions();
    }

    public synchronized Timeline timeline() {
        return history.timeline();
    }

    /** See {@link StudyHistory#trends}. */
    public synchronized Trends trends(double fromS, double toS, List<String> measures, int points) {
        return history.trends(fromS, toS, measures, points);
    }

    synchronized long heardEpochMs() {
        return heardEpochMs;
    }

    private double silentS() {
        return Math.max(0, clock.millis() - heardEpochMs) / 1000.0;
    }
}
