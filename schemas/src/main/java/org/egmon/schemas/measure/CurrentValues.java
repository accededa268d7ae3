package org.egmon.schemas.measure;

import java.util.Collections;
import org.apache.avro.Schema;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.FrameSummary;
import org.egmon.schemas.avro.Intervals;
import org.egmon.schemas.avro.Quality;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.StudyState;
import org.jspecify.annotations.Nullable;

/**
 * The one rule for which value of a run is current, shared by the page, the metrics and the backfill. A value holds
 * until the next replaces it, unless the beats that it came from have stopped, its method has failed, or the frames
 * have stopped. Measures are given by their place in {@link Measures#ALL}. For one thread at a time.
 */
public final class CurrentValues {
    /** With no beat for this long, the last beat's values are no longer the heart's. 25 a minute is one per 2.4 s. */
    private static final double BEATLESS_S = 3;

    /** A recording often runs on after its last beat, whose values are still the study's final ones. */
    private static final double FINAL_BEATLESS_S = 10;

    /** A study is stale when no frame has come for this long beyond the length of its latest one. */
    private static final double STALE_S = 3;

    private static final float[] NONE = {};

    private final float[][] values = new float[Measures.ALL.size()][0];
    private final @Nullable Result[] sources = new Result[values.length];
    private final boolean[] seenWithoutBeat = new boolean[values.length];
    private double lastBeatS = Double.NaN;
    private double frameS;
    private int cutOffChannels = Integer.MAX_VALUE;
    private boolean beatless;
    private boolean cutShort;
    private boolean ended;

    /** Takes the run's next result. */
    public void accept(Result result) {
        follow(result);
        result.getFaults().forEach(this::withdraw);
        for (int measure = 0; measure < values.length; measure++) {
            float[] update = isHeld(measure) ? null : Measures.ALL.get(measure).read(result);
            if (update != null) {
                values[measure] = update;
                sources[measure] = result;
                seenWithoutBeat[measure] = result.getBeat() == null;
            } else if (result.getBeat() != null) {
                seenWithoutBeat[measure] = false;
            }
        }
    }

    /** A value for each channel, or just one; empty if there is no current value. The caller must not change it. */
    public float[] of(int measure) {
        return isOutdated(measure) ? NONE : values[measure];
    }

    /** Whether the beats have stopped. */
    public boolean beatless() {
        return beatless;
    }

    /** Whether a measure's latest value is withheld because the beats have stopped. */
    public boolean isOutdated(int measure) {
        return beatless && !seenWithoutBeat[measure];
    }

    /** Whether the end of the recording cut the latest beat short. */
    public boolean cutShort() {
        return cutShort;
    }

    /** A beat that was cut short leaves the times of the whole beat before it standing. */
    public boolean isHeld(int measure) {
        return cutShort && TimingMeasures.ALL.contains(Measures.ALL.get(measure));
    }

    /** Whether no value is current, after this many seconds by the clock without a frame. */
    public boolean isStale(double silentS) {
        return !ended && silentS > frameS + STALE_S;
    }

    private void follow(Result result) {
        ended = result.getState() == StudyState.ENDED;
        Beat beat = result.getBeat();
        lastBeatS = beat == null ? lastBeatS : beat.getTimeS();
        beatless = beat == null && result.getTimeS() - lastBeatS > (ended ? FINAL_BEATLESS_S : BEATLESS_S);
        FrameSummary frame = result.getFrame();
        frameS = frame == null ? frameS : result.getTimeS() - frame.getStartS();
        Intervals intervals = result.getIntervals();
        cutShort = false;
        if (intervals != null) {
            int cutOff = Collections.frequency(intervals.getQuality(), Quality.CUT_OFF);
            cutShort = ended && cutOff > cutOffChannels;
            cutOffChannels = cutOff;
        }
    }

    /**
     * A method that failed starts afresh, so what it said before no longer holds. A fault starts with the method's name,
     * which for most is that of their record. The others, like the beat itself, are what later methods build on.
     */
    private void withdraw(String fault) {
        Schema.Field record = Result.getClassSchema().getField(fault.replaceFirst("(?s):.*", ""));
        for (int measure = 0; measure < values.length; measure++) {
            Result source = sources[measure];
            if (source != null
                    && (record == null || record.name().equals("beat") || comesFrom(record, measure, source))) {
                values[measure] = NONE;
                sources[measure] = null;
            }
        }
    }

    private static boolean comesFrom(Schema.Field record, int measure, Result source) {
        Result without = new Result();
        for (Schema.Field field : Result.getClassSchema().getFields()) {
            if (field.pos() != record.pos() || !field.schema().isNullable()) {
                without.put(field.pos(), source.get(field.pos()));
            }
        }
        return Measures.ALL.get(measure).read(without) == null;
    }
}
