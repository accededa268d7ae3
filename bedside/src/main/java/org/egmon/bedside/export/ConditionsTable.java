package org.egmon.bedside.export;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.egmon.bedside.conditions.Summaries;
import org.egmon.schemas.avro.Condition;
import org.egmon.schemas.avro.ConditionRate;
import org.egmon.schemas.avro.Conditions;
import org.egmon.schemas.avro.IndexSummary;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.measure.MainIndices;
import org.egmon.schemas.measure.Measure;
import org.jspecify.annotations.Nullable;

/** Writes {@code conditions.csv}: a row for each condition and steady cycle length, as the last result has them. */
final class ConditionsTable implements Table {
    static final String NAME = "conditions.csv";

    /** The cycle's own value is among the leading columns. */
    private static final List<Measure> MEASURES = Stream.concat(
                    MainIndices.OF_RATES.stream().filter(measure -> !measure.equals(MainIndices.CYCLE)),
                    MainIndices.OF_PROTOCOLS.stream())
            .toList();

    private static final ConditionRate NO_BEATS =
            new ConditionRate(Float.NaN, false, Double.NaN, Double.NaN, 0, 0, Float.NaN, false, List.of());

    private @Nullable Conditions latest;

    @Override
    public String fileName() {
        return NAME;
    }

    @Override
    public List<String> columns() {
        List<String> columns = new ArrayList<>(List.of("condition", "cycle_ms", "beats", "channels"));
        MEASURES.forEach(measure -> addColumns(measure, columns));
        columns.add(MainIndices.column(MainIndices.SLOPE_LOW, ""));
        columns.add(MainIndices.column(MainIndices.SLOPE_HIGH, ""));
        Stream.of("change", "change_low", "change_high")
                .forEach(part -> columns.add(MainIndices.column(MainIndices.CYCLE, part)));
        columns.addAll(List.of(
                "restitution_kind",
                "condition_number",
                "is_baseline",
                "paced",
                "from_s",
                "to_s",
                "baseline_cycle_ms",
                "note"));
        return columns;
    }

    private static void addColumns(Measure measure, List<String> columns) {
        columns.add(MainIndices.column(measure, ""));
        columns.add(MainIndices.column(measure, "change"));
        if (MainIndices.OF_BEATS.contains(measure)) {
            columns.add(MainIndices.column(measure, "change_low"));
            columns.add(MainIndices.column(measure, "change_high"));
        }
        if (restsOnChannels(measure)) {
            columns.add(measure.name() + "_channels");
        }
        if (measure.perChannel() && MainIndices.OF_BEATS.contains(measure)) {
            columns.add(measure.name() + "_change_channels");
        }
    }

    private static boolean restsOnChannels(Measure measure) {
        return measure.perChannel() || measure.equals(MainIndices.ALTERNANS_THRESHOLD);
    }

    @Override
    public void write(Result result, Rows rows) {
        latest = result.getConditions() == null ? latest : result.getConditions();
    }

    @Override
    public void finish(Rows rows) {
        Conditions table = latest;
        for (int i = 0; table != null && i < table.getConditions().size(); i++) {
            Condition condition = table.getConditions().get(i);
            for (ConditionRate rate : condition.getRates().isEmpty() ? List.of(NO_BEATS) : condition.getRates()) {
                rows.text(condition.getName()).number(rate.getCycleMs(), 2);
                rows.integer(rate.getBeats()).integer(rate.getChannels());
                writeMeasures(condition, rate, rows);
                boolean baseline = i == table.getBaseline();
                rows.integer(i + 1L).text(Boolean.toString(baseline)).text(Boolean.toString(rate.getPaced()));
                rows.number(rate.getFromS(), 4).number(rate.getToS(), 4).number(rate.getBaselineCycleMs(), 2);
                rows.text(Summaries.note(rate, baseline)).end();
            }
        }
    }

    private static void writeMeasures(Condition condition, ConditionRate rate, Rows rows) {
        for (Measure measure : MEASURES) {
            boolean ofRate = MainIndices.OF_RATES.contains(measure);
            IndexSummary index = Summaries.of(ofRate ? rate.getIndices() : condition.getFindings(), measure);
            rows.significant(index.getValue()).significant(index.getChange());
            if (MainIndices.OF_BEATS.contains(measure)) {
                rows.significant(index.getChangeLow()).significant(index.getChangeHigh());
            }
            if (restsOnChannels(measure)) {
                count(index.getChannels(), rows);
            }
            if (measure.perChannel() && MainIndices.OF_BEATS.contains(measure)) {
                count(index.getPairedChannels(), rows);
            }
        }
        float low = Summaries.of(condition.getFindings(), MainIndices.SLOPE_LOW).getValue();
        rows.significant(low);
        rows.significant(
                Summaries.of(condition.getFindings(), MainIndices.SLOPE_HIGH).getValue());
        IndexSummary cycle = Summaries.of(rate.getIndices(), MainIndices.CYCLE);
        rows.number(cycle.getChange(), 2).number(cycle.getChangeLow(), 2).number(cycle.getChangeHigh(), 2);
        if (Float.isNaN(low)) {
            rows.blank();
        } else {
            rows.word(condition.getSlopeKind());
        }
    }

    private static void count(int channels, Rows rows) {
        rows.number(channels == 0 ? Double.NaN : channels, 0);
    }
}
