package org.egmon.bedside.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.AlarmStatus;
import org.egmon.schemas.avro.HeartRhythm;
import org.egmon.schemas.avro.Pacing;
import org.egmon.schemas.avro.ProtocolStep;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.RhythmEpisode;
import org.egmon.schemas.avro.RhythmKind;
import org.egmon.schemas.avro.RuleStatus;
import org.egmon.schemas.avro.StudyHeader;
import org.egmon.schemas.measure.AlarmGauge;
import org.egmon.schemas.measure.CurrentValues;
import org.egmon.schemas.measure.Measure;
import org.egmon.schemas.measure.Measures;
import org.jspecify.annotations.Nullable;

/** The series that a monitor would show for one run, under the same names, each with its value at the latest result. */
final class MetricColumns {
    /** One series. The labels are those besides the study. */
    record Column(String metric, String help, Map<String, String> labels, DoubleSupplier value) {}

    private final StudyHeader header;
    private final CurrentValues current = new CurrentValues();
    private List<RuleStatus> rules = List.of();
    private @Nullable ProtocolStep step;
    private @Nullable RhythmEpisode episode;
    private long beats;
    private double timeS;
    private boolean inGap;

    MetricColumns(StudyHeader header) {
        this.header = header;
    }

    void accept(Result result) {
        inGap = false;
        beats = result.getBeats();
        timeS = result.getTimeS();
        AlarmStatus status = result.getAlarms();
        rules = status == null ? rules : status.getRules();
        Pacing pacing = result.getPacing();
        step = pacing == null ? step : pacing.getStep();
        HeartRhythm rhythm = result.getRhythm();
        episode = rhythm == null ? episode : rhythm.getCurrent();
        current.accept(result);
    }

    /** Withdraws the indices until the next result. Alarms stay as they are. */
    void beginGap() {
        inGap = true;
    }

    /** The series of the whole study, those of one metric together. Call it after the first result. */
    List<Column> ofStudy() {
        List<Column> columns = new ArrayList<>();
        columns.add(new Column("egmon_beats_total", "Beats in the run.", Map.of(), () -> (double) beats));
        columns.add(new Column("egmon_signal_time_seconds", "How far the signal has come.", Map.of(), () -> timeS));
        columns.add(new Column("egmon_study_channels", "Channels in the study.", Map.of(), header.getChannels()::size));
        for (ProtocolStep each : ProtocolStep.values()) {
            columns.add(new Column(
                    "egmon_protocol_step",
                    "1 for the current step of the pacing protocol.",
                    Map.of("step", Columns.word(each)),
                    () -> each == step && !inGap ? 1 : Double.NaN));
        }
        for (RhythmKind each : RhythmKind.values()) {
            columns.add(new Column(
                    "egmon_rhythm",
                    "1 for the current rhythm.",
                    Map.of("rhythm", Columns.word(each)),
                    () -> episode != null && each == episode.getKind() && !inGap ? 1 : Double.NaN));
        }
        for (AlarmGauge gauge : AlarmGauge.values()) {
            for (int r = 0; r < rules.size(); r++) {
                int rule = r;
                Map<String, String> labels = new TreeMap<>(AlarmGauge.labels(rules.get(r)));
                columns.add(new Column(gauge.metric(), gauge.meaning(), labels, () -> gauge.read(rules.get(rule))));
            }
        }
        for (int m = 0; m < Measures.ALL.size(); m++) {
            int index = m;
            Measure measure = Measures.ALL.get(m);
            columns.add(new Column(
                    measure.studyMetric(),
                    measure.meaning(),
                    Map.of(),
                    () -> measure.unit().inBaseUnit(Columns.median(values(index)))));
        }
        return columns;
    }

    /** The series of single channels, those of one metric together. */
    List<Column> ofChannels() {
        List<Map<String, String>> labels = header.getChannels().stream()
                .map(channel -> Map.of("channel", channel.getLabel()))
                .toList();
        List<Column> columns = new ArrayList<>();
        for (int m = 0; m < Measures.ALL.size(); m++) {
            int index = m;
            Measure measure = Measures.ALL.get(m);
            String metric = measure.channelMetric();
            for (int c = 0; measure.perChannel() && c < labels.size(); c++) {
                int channel = c;
                columns.add(new Column(
                        metric,
                        measure.meaning(),
                        labels.get(c),
                        () -> channel < values(index).length
                                ? measure.unit().inBaseUnit(values(index)[channel])
                                : Double.NaN));
            }
        }
        return columns;
    }

    private float[] values(int measure) {
        return inGap ? new float[0] : current.of(measure);
    }
}
