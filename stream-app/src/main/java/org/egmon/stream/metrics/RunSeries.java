package org.egmon.stream.metrics;

import java.time.Duration;
import java.util.List;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.FrameSummary;
import org.egmon.schemas.avro.HeartRhythm;
import org.egmon.schemas.avro.Marker;
import org.egmon.schemas.avro.Pacing;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.RhythmEpisode;
import org.egmon.schemas.avro.StudyHeader;
import org.egmon.schemas.avro.StudyState;
import org.egmon.schemas.measure.CurrentValues;
import org.egmon.schemas.measure.Measure;
import org.egmon.schemas.measure.Measures;

/** The series of one run. A value that is not {@linkplain CurrentValues current} has none. */
final class RunSeries {
    /** Long enough for any scrape and for a look at the final values. */
    private static final Duration KEEP_ENDED = Duration.ofHours(1);

    private final String study;
    private final String runId;
    private final List<String> labels;
    private final AlarmSeries alarms = new AlarmSeries();
    private final CurrentValues current = new CurrentValues();
    private long beats;
    private long frames;
    private long missingFrames;
    private double gapS;
    private double timeS;
    private long lastFrameEpochMs;
    private long markerEpochMs;
    private String marker = "";
    private String step = "";
    private String rhythm = "";
    private boolean ended;

    RunSeries(Result first, StudyHeader header) {
        study = first.getStudy();
        runId = first.getRunId();
        labels = header.getChannels().stream().map(Channel::getLabel).toList();
    }

    String runId() {
        return runId;
    }

    boolean ended() {
        return ended;
    }

    void accept(Result result, long publishedEpochMs) {
        beats = result.getBeats();
        timeS = result.getTimeS();
        ended = result.getState() == StudyState.ENDED;
        FrameSummary frame = result.getFrame();
        if (frame != null) {
            frames = frame.getSequence() + 1 - missingFrames - frame.getMissingFrames();
            missingFrames += frame.getMissingFrames();
            gapS += frame.getGapS();
            lastFrameEpochMs = publishedEpochMs;
        }
        Pacing pacing = result.getPacing();
        if (pacing != null) {
            step = Columns.word(pacing.getStep());
        }
        HeartRhythm heart = result.getRhythm();
        if (heart != null) {
            RhythmEpisode episode = heart.getCurrent();
            rhythm = episode == null ? "" : Columns.word(episode.getKind());
        }
        for (Marker each : result.getMarkers()) {
            marker = each.getName();
            markerEpochMs = publishedEpochMs;
        }
        current.accept(result);
        alarms.accept(result);
    }

    boolean expired(long nowEpochMs) {
        return ended && nowEpochMs - lastFrameEpochMs > KEEP_ENDED.toMillis();
    }

    /** How many per-channel series the run has now. */
    int channelSeries(long nowEpochMs) {
        int count = 0;
        for (int m = 0; m < Measures.ALL.size(); m++) {
            if (Measures.ALL.get(m).perChannel() && !stale(nowEpochMs)) {
                for (float value : current.of(m)) {
                    count += Float.isFinite(value) ? 1 : 0;
                }
            }
        }
        return count;
    }

    void collect(Series series, long nowEpochMs, boolean withChannels) {
        String[] own = {"study", study};
        series.counter("egmon_beats", "Beats in the study's latest run.", (double) beats, own);
        series.counter("egmon_frames", "Frames analysed.", (double) frames, own);
        series.counter("egmon_missing_frames", "Frames that never came.", (double) missingFrames, own);
        series.counter("egmon_gap_seconds", "Signal time that is missing.", gapS, own);
        series.gauge("egmon_study_running", "1 until the study's last frame.", ended ? 0 : 1, own);
        series.gauge("egmon_study_channels", "Channels in the study.", labels.size(), own);
        series.gauge("egmon_signal_time_seconds", "How far the signal has come.", timeS, own);
        series.gauge(
                "egmon_last_frame_timestamp_seconds",
                "When the latest analysed frame was published.",
                lastFrameEpochMs / 1000.0,
                own);
        if (!step.isEmpty() && !stale(nowEpochMs)) {
            series.gauge(
                    "egmon_protocol_step",
                    "1 for the current step of the pacing protocol.",
                    1,
                    "study",
                    study,
                    "step",
                    step);
        }
        if (!rhythm.isEmpty() && !stale(nowEpochMs)) {
            series.gauge("egmon_rhythm", "1 for the current rhythm.", 1, "study", study, "rhythm", rhythm);
        }
        if (!marker.isEmpty()) {
            series.gauge(
                    "egmon_marker_timestamp_seconds",
                    "When the latest marker was set.",
                    markerEpochMs / 1000.0,
                    "study",
                    study,
                    "marker",
                    marker);
        }
        alarms.collect(study, series);
        for (int m = 0; m < Measures.ALL.size() && !stale(nowEpochMs); m++) {
            collect(series, Measures.ALL.get(m), current.of(m), withChannels);
        }
    }

    private void collect(Series series, Measure measure, float[] latest, boolean withChannels) {
        String help = measure.meaning() + (measure.perChannel() ? " Median over the measured channels." : "");
        series.gauge(measure.studyMetric(), help, measure.unit().inBaseUnit(Columns.median(latest)), "study", study);
        if (measure.perChannel() && withChannels) {
            String name = measure.channelMetric();
            for (int c = 0; c < Math.min(latest.length, labels.size()); c++) {
                series.gauge(
                        name,
                        measure.meaning(),
                        measure.unit().inBaseUnit(latest[c]),
                        "study",
                        study,
                        "channel",
                        labels.get(c));
            }
        }
    }

    private boolean stale(long nowEpochMs) {
        return current.isStale((nowEpochMs - lastFrameEpochMs) / 1000.0);
    }
}
