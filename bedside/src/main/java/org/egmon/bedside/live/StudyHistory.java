package org.egmon.bedside.live;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.egmon.bedside.conditions.ConditionsView;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.AlarmStatus;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.Causality;
import org.egmon.schemas.avro.Conduction;
import org.egmon.schemas.avro.FrameSummary;
import org.egmon.schemas.avro.Intervals;
import org.egmon.schemas.avro.Notice;
import org.egmon.schemas.avro.Pacing;
import org.egmon.schemas.avro.Restitution;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.RuleStatus;
import org.egmon.schemas.avro.StudyHeader;
import org.egmon.schemas.avro.StudyState;
import org.egmon.schemas.avro.Surface;
import org.egmon.schemas.avro.SurfaceReview;
import org.egmon.schemas.measure.Measure;
import org.egmon.schemas.measure.Measures;
import org.jspecify.annotations.Nullable;

/**
 * Folds one run's results into all that the page and the report show. It is a function of the results alone, and its
 * memory is bounded. For one thread at a time; what it returns never changes afterwards.
 */
public final class StudyHistory {
    private static final int SPARKLINE_BEATS = 300;
    private static final int SPARKLINE_POINTS = 60;
    private static final int CYCLE = Readings.placeOf("cycle");
    private static final int STV = Readings.placeOf("stv");
    private static final int ORGANIZATION = Readings.placeOf("organization");
    private static final int FREQUENCY = Readings.placeOf("dominant_frequency");

    private final StudyHeader header;
    private final Description description;
    private final ChannelQuality quality;
    private final Readings readings;
    private final MeanRate rate = new MeanRate();
    private TrendHistory trends = new TrendHistory(Readings.MEASURES * Readings.COLUMNS_PER_MEASURE);
    private final Logbook logbook = new Logbook();
    private final BeatPairs pairs = new BeatPairs();
    /** Each field as the latest result that had it gave it. */
    private final Result latest = new Result();

    private List<Notice> notices = List.of();
    private long nextIndex;
    private long lastSequence = -1;
    private long frames;
    private long gaps;
    private double firstS;
    private boolean beatless;
    private @Nullable Surface wholeSurface;

    public StudyHistory(String study, String run, StudyHeader header) {
        this.header = header;
        description = Description.of(study, run, header);
        readings = new Readings(header.getRules());
        quality = new ChannelQuality(description);
    }

    /** Takes the run's next result; one that it has had already is passed over. */
    public void accept(Result result) {
        if (result.getIndex() < nextIndex) {
            return;
        }
        nextIndex = result.getIndex() + 1;
        for (Schema.Field field : Result.getClassSchema().getFields()) {
            Object value = result.get(field.pos());
            if (value != null) {
                latest.put(field.pos(), value);
            }
        }
        Beat beat = result.getBeat();
        double timeS = beat == null ? result.getTimeS() : beat.getTimeS();
        Intervals intervals = result.getIntervals();
        readings.accept(result);
        beatless = readings.current().beatless();
        boolean cutShort = readings.current().cutShort();
        logbook.accept(result, timeS);
        if (beat != null || beatless) {
            rate.accept(beat == null ? Double.NaN : beat.getCycleMs());
        }
        if (beat != null && intervals != null && !cutShort) {
            quality.accept(intervals.getQuality());
            pairs.accept(beat, intervals);
        }
        Surface surface = result.getSurface();
        wholeSurface = surface != null && surface.getQrst() != null ? surface : wholeSurface;
        FrameSummary frame = result.getFrame();
        if (frame != null) {
            acceptFrame(frame, timeS);
            notices = result.getNotices();
        }
    }

    /** Adds a notice to those of the latest frame. */
    public void warn(Notice notice) {
        notices = Stream.concat(Stream.of(notice), notices.stream()).toList();
    }

    public Description description() {
        return description;
    }

    /** Too large to send with each beat, so it is no part of {@link #now}. */
    public @Nullable SurfaceReview surfaceReview() {
        return latest.getSurfaceReview();
    }

    /** The latest table of conditions, with its findings. */
    public ConditionsView conditions() {
        return ConditionsView.of(latest.getConditions(), header);
    }

    public Timeline timeline() {
        return logbook.timeline();
    }

    /**
     * The latest of everything.
     *
     * @param channel whose curves to give; one that the study does not have stands for its best
     * @param silentS for how long no frame has come
     */
    public Now now(int channel, double silentS) {
        return now(channel, silentS, timelineVersion());
    }

    /** The same for a report, which must not tell whether the edits came one by one or all at once. */
    public Now reported() {
        return now(-1, 0, 0);
    }

    private Now now(int channel, double silentS, long timelineVersion) {
        int shown = channel >= 0 && channel < description.channels().size() ? channel : quality.best();
        Map<String, Now.Reading> values = new LinkedHashMap<>();
        Map<String, float[]> maps = new LinkedHashMap<>();
        for (int place = 0; place < Readings.MEASURES; place++) {
            Measure measure = Measures.ALL.get(place);
            values.put(measure.name(), reading(place));
            if (measure.perChannel() && Float.isFinite(readings.value(place))) {
                maps.put(measure.name(), readings.byChannel(place));
            }
        }
        Causality causality = latest.getCausality();
        Restitution restitution = latest.getRestitution();
        Conduction conduction = latest.getConduction();
        return new Now(
                summary(silentS),
                timelineVersion,
                shown,
                latest.getBeat(),
                values,
                maps,
                quality.latest(),
                quality.excluded(),
                causality == null || beatless ? List.of() : causality.getCoupling(),
                pairs.of(shown),
                latest.getOrganization(),
                restitution == null ? null : ChannelRestitution.of(restitution, shown),
                latest.getReserve(),
                beatless ? null : shownSurface(),
                latest.getAlarms(),
                conduction == null || !maps.containsKey("velocity")
                        ? List.of()
                        : List.of(conduction.getDirectionX(), conduction.getDirectionY(), conduction.getDirectionZ()));
    }

    /** These measures, or all for an empty list, between two times and in about so many points at most. */
    public Trends trends(double fromS, double toS, List<String> measures, int points) {
        List<String> names =
                measures.isEmpty() ? Measures.ALL.stream().map(Measure::name).toList() : measures;
        int width = Readings.COLUMNS_PER_MEASURE;
        int[] columns = names.stream()
                .mapToInt(Readings::placeOf)
                .flatMap(place -> IntStream.range(place * width, (place + 1) * width))
                .toArray();
        Buckets buckets = trends.between(fromS, toS, columns, points);
        Map<String, Trends.Series> series = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            if (buckets.isMeasured(i * width)) {
                series.put(names.get(i), Trends.Series.of(buckets, i * width));
            }
        }
        List<Double> timesS = IntStream.range(0, buckets.size())
                .mapToObj(bucket -> Math.rint(buckets.middleS(bucket) * 1000) / 1000)
                .toList();
        return new Trends(timesS, series);
    }

    /** Grows with each change of anything that only the result which brought it tells; {@link Recap} relies on that. */
    long timelineVersion() {
        return logbook.version();
    }

    long lastIndex() {
        return nextIndex - 1;
    }

    long lastSequence() {
        return lastSequence;
    }

    /** Writes what is summed over all results, and so cannot be had from a few of them. */
    void writeCounts(DataOutput out) throws IOException {
        out.writeLong(frames);
        out.writeLong(gaps);
        out.writeDouble(firstS);
        quality.writeCounts(out);
    }

    void readCounts(DataInput in) throws IOException {
        frames = in.readLong();
        gaps = in.readLong();
        firstS = in.readDouble();
        quality.readCounts(in);
    }

    void writeTrends(DataOutput out) throws IOException {
        trends.write(Recap.TREND_COLUMNS, out);
    }

    void readTrends(DataInput in) throws IOException {
        trends = TrendHistory.read(Recap.TREND_COLUMNS, in);
    }

    Summary summary(double silentS) {
        Pacing pacing = latest.getPacing();
        Now.Reading stv = reading(STV);
        return new Summary(
                description.id(),
                description.run(),
                state(silentS),
                latest.getBeats(),
                frames,
                firstS,
                latest.getTimeS(),
                silentS,
                pacing == null ? null : pacing.getLabel(),
                readings.value(CYCLE),
                Float.isNaN(readings.value(CYCLE)) ? Float.NaN : rate.bpm(),
                stv.value(),
                stv.reason(),
                stv.baseline(),
                sparkline(STV, 0),
                stv.worst(),
                sparkline(STV, Readings.WORST),
                readings.value(ORGANIZATION),
                sparkline(ORGANIZATION, 0),
                readings.value(FREQUENCY),
                quality.heartChannels(),
                beatless || quality.latest().isEmpty() ? null : quality.usable(),
                gaps,
                raisedAlarms(),
                Attention.of(latest.getAlarms(), notices),
                logbook.rhythms().latest());
    }

    /** A recording usually stops within a beat, so a study that has ended shows its last whole one. */
    private @Nullable Surface shownSurface() {
        return latest.getState() == StudyState.ENDED && wholeSurface != null ? wholeSurface : latest.getSurface();
    }

    private void acceptFrame(FrameSummary frame, double rowS) {
        lastSequence = frame.getSequence();
        if (frames++ == 0) {
            firstS = frame.getStartS();
        } else if (frame.getMissingFrames() > 0 || frame.getGapS() > 0) {
            // A blank row breaks every line, so that none is drawn across signal that never came.
            float[] blank = readings.row();
            Arrays.fill(blank, Float.NaN);
            trends.add(frame.getStartS() - frame.getGapS() / 2, blank);
            gaps++;
        }
        trends.add(rowS, readings.row());
    }

    private Summary.State state(double silentS) {
        if (latest.getState() == StudyState.ENDED) {
            return Summary.State.ENDED;
        }
        return readings.current().isStale(silentS) ? Summary.State.STALE : Summary.State.LIVE;
    }

    private Now.Reading reading(int place) {
        float value = readings.value(place);
        Blank blank = Float.isFinite(value) ? null : whyBlank(place);
        return new Now.Reading(
                value,
                blank == null ? null : blank.reason(),
                blank != null && blank.warmingUp(),
                readings.everMeasured(place),
                readings.baseline(place),
                readings.limit(place),
                readings.worst(place));
    }

    private Blank whyBlank(int place) {
        return readings.current().isOutdated(place) && readings.everMeasured(place)
                ? Blank.NO_BEATS
                : Blank.of(Measures.ALL.get(place), latest, description);
    }

    private List<Float> sparkline(int place, int column) {
        float[] all = trends.latest(place * Readings.COLUMNS_PER_MEASURE + column, SPARKLINE_BEATS);
        float[] thinned = new float[Math.min(all.length, SPARKLINE_POINTS)];
        for (int i = 0; i < thinned.length; i++) {
            thinned[i] = all[(i + 1) * all.length / thinned.length - 1];
        }
        return Columns.of(thinned);
    }

    private List<Summary.Alarm> raisedAlarms() {
        AlarmStatus status = latest.getAlarms();
        return status == null
                ? List.of()
                : status.getRules().stream()
                        .filter(RuleStatus::getRaised)
                        .map(Summary.Alarm::of)
                        .sorted(Comparator.comparingInt(Summary.Alarm::urgency).reversed())
                        .toList();
    }
}
