package org.egmon.bedside.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.egmon.bedside.conditions.Summaries;
import org.egmon.bedside.figure.Plot.Point;
import org.egmon.bedside.figure.Plot.Style;
import org.egmon.schemas.avro.Condition;
import org.egmon.schemas.avro.ConditionRate;
import org.egmon.schemas.avro.IndexSummary;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.StudyHeader;
import org.egmon.schemas.avro.TestBeat;
import org.egmon.schemas.measure.MainIndices;
import org.egmon.schemas.measure.Measure;

/** The main figures of one run, from its results. A figure with nothing to show is left out. */
public final class StudyFigures implements Consumer<Result> {
    private static final String TREND = "trend";
    private static final List<Measure> BY_CYCLE = List.of(MainIndices.ARI, MainIndices.STV, MainIndices.VELOCITY);
    private static final List<Measure> RESTITUTED = List.of(MainIndices.ARI, MainIndices.VELOCITY);
    private static final List<Measure> MAPPED = List.of(MainIndices.ACTIVATION, MainIndices.ARI, MainIndices.VELOCITY);

    /** As many as there are colours. */
    private static final int MOST_CONDITIONS = 8;

    private static final double TREND_HEIGHT_PT = 100;

    private final StudyHeader header;
    private final Trend trend = new Trend();
    private List<Condition> conditions = List.of();

    public StudyFigures(StudyHeader header) {
        this.header = header;
    }

    /** The name of every figure that a run may have. */
    public static List<String> names() {
        List<String> names = new ArrayList<>(List.of(TREND));
        BY_CYCLE.forEach(measure -> names.add(measure.name() + "_by_cycle"));
        RESTITUTED.forEach(measure -> names.add(measure.name() + "_restitution"));
        MAPPED.forEach(measure -> names.add(measure.name() + "_map"));
        return names;
    }

    @Override
    public void accept(Result result) {
        trend.accept(result);
        conditions = result.getConditions() == null
                ? conditions
                : result.getConditions().getConditions();
    }

    /** The figures, as the results so far have them. */
    public List<Figure> figures() {
        List<Figure> figures = new ArrayList<>();
        addTrend(figures);
        List<Condition> measured = conditions.stream()
                .filter(condition -> !condition.getRates().isEmpty())
                .toList();
        List<Condition> shown = measured.subList(0, Math.min(MOST_CONDITIONS, measured.size()));
        String cut = shown.size() < measured.size() ? " The first " + shown.size() + " conditions." : "";
        BY_CYCLE.forEach(measure -> addByCycle(measure, shown, cut, figures));
        RESTITUTED.forEach(measure -> addRestitution(measure, shown, cut, figures));
        MapLayout.of(header.getChannels())
                .ifPresent(layout -> MAPPED.forEach(measure ->
                        new MapFigure(layout, measure, title(measure)).of(shown).ifPresent(figures::add)));
        return figures;
    }

    private String title(Measure measure) {
        return MainIndices.title(measure, header);
    }

    private void addTrend(List<Figure> figures) {
        List<Integer> drawn = IntStream.range(0, Trend.MEASURES.size())
                .filter(m -> IntStream.range(0, trend.size())
                                .filter(i -> !Double.isNaN(trend.value(i, m)))
                                .count()
                        > 1)
                .boxed()
                .toList();
        List<Plot> plots = new ArrayList<>();
        List<String> columns = new ArrayList<>(List.of("time_s"));
        List<List<Object>> rows = IntStream.range(0, trend.size())
                .<List<Object>>mapToObj(i -> new ArrayList<>(List.of(trend.timeS(i))))
                .toList();
        for (int m : drawn) {
            Measure measure = Trend.MEASURES.get(m);
            String words = measure.equals(MainIndices.VELOCITY) ? "Velocity" : title(measure);
            Plot plot = new Plot(plots.size() == drawn.size() - 1 ? "Time (s)" : "", Plot.title(words, measure));
            List<Point> points = new ArrayList<>();
            columns.add(MainIndices.column(measure, ""));
            if (measure.perChannel()) {
                columns.add(measure.name() + "_channels");
            }
            for (int i = 0; i < trend.size(); i++) {
                points.add(new Point(trend.timeS(i), trend.value(i, m)));
                rows.get(i).add(trend.value(i, m));
                if (measure.perChannel()) {
                    rows.get(i).add(trend.channels(i, m));
                }
            }
            for (Condition condition : conditions.subList(Math.min(1, conditions.size()), conditions.size())) {
                plot.flag(condition.getFromS(), plots.isEmpty() ? condition.getName() : "");
            }
            plots.add(plot.add(0, Style.LINE, points));
        }
        if (!plots.isEmpty()) {
            String note = "Medians over the channels"
                    + (trend.beatsPerPoint() > 1
                            ? "; each point is the mean of " + trend.beatsPerPoint() + " beats."
                            : ", beat by beat.");
            figures.add(new Sheet(plots, 1, TREND_HEIGHT_PT, List.of(), note)
                    .figure(TREND, "The main measures over time", Sheet.PAGE_PT, new Figure.Data(columns, rows)));
        }
    }

    private void addByCycle(Measure measure, List<Condition> shown, String cut, List<Figure> figures) {
        String across = Plot.title(MainIndices.CYCLE.title(), MainIndices.CYCLE);
        Plot values = new Plot(across, Plot.title(title(measure), measure));
        Plot changes = new Plot(across, Plot.title("Change from baseline", measure)).withZeroLine();
        List<List<Object>> rows = new ArrayList<>();
        List<Integer> channels = new ArrayList<>();
        for (int look = 0; look < shown.size(); look++) {
            List<Point> ofValues = new ArrayList<>();
            List<Point> ofChanges = new ArrayList<>();
            for (ConditionRate rate : shown.get(look).getRates()) {
                IndexSummary index = Summaries.of(rate.getIndices(), measure);
                if (!Float.isNaN(index.getValue() + rate.getCycleMs())) {
                    ofValues.add(new Point(rate.getCycleMs(), index.getValue()));
                    ofChanges.add(new Point(
                            rate.getCycleMs(), index.getChange(), index.getChangeLow(), index.getChangeHigh()));
                    rows.add(List.of(
                            shown.get(look).getName(),
                            rate.getCycleMs(),
                            index.getValue(),
                            index.getChange(),
                            index.getChangeLow(),
                            index.getChangeHigh(),
                            index.getChannels()));
                    channels.add(index.getChannels());
                }
            }
            values.add(look, Style.JOINED_DOTS, ofValues);
            changes.add(look, Style.JOINED_DOTS, ofChanges);
        }
        if (rows.size() > 1) {
            List<String> columns = List.of(
                    "condition",
                    "cycle_ms",
                    MainIndices.column(measure, ""),
                    MainIndices.column(measure, "change"),
                    MainIndices.column(measure, "change_low"),
                    MainIndices.column(measure, "change_high"),
                    "channels");
            List<Plot> plots = changes.isEmpty() ? List.of(values) : List.of(values, changes);
            String note =
                    medians(channels) + (changes.isEmpty() ? "" : " Bars are 95 % intervals within this heart.") + cut;
            figures.add(new Sheet(plots, plots.size(), Sheet.PANEL_HEIGHT_PT, names(shown), note)
                    .figure(
                            measure.name() + "_by_cycle",
                            title(measure) + " at each cycle length",
                            plots.size() == 1 ? Sheet.COLUMN_PT : Sheet.PAGE_PT,
                            new Figure.Data(columns, rows)));
        }
    }

    /** From the test beats of S1S2 protocols; a sweep's restitution is its figure by cycle. */
    private void addRestitution(Measure measure, List<Condition> shown, String cut, List<Figure> figures) {
        Plot plot = new Plot("Diastolic interval (ms)", Plot.title(title(measure), measure));
        List<List<Object>> rows = new ArrayList<>();
        for (int look = 0; look < shown.size(); look++) {
            List<Point> points = new ArrayList<>();
            for (TestBeat test : shown.get(look).getTestBeats()) {
                float value = measure.equals(MainIndices.ARI) ? test.getAriMs() : test.getVelocityMPerS();
                points.add(new Point(test.getDiastolicMs(), value));
                rows.add(List.of(shown.get(look).getName(), test.getCouplingMs(), test.getDiastolicMs(), value));
            }
            plot.add(look, Style.DOTS, points);
        }
        if (!plot.isEmpty()) {
            List<String> columns = List.of("condition", "interval_ms", "di_ms", MainIndices.column(measure, ""));
            figures.add(new Sheet(
                            List.of(plot),
                            1,
                            Sheet.PANEL_HEIGHT_PT,
                            names(shown),
                            "S2 beats; medians over the channels." + cut)
                    .figure(
                            measure.name() + "_restitution",
                            title(measure) + " restitution",
                            Sheet.COLUMN_PT,
                            new Figure.Data(columns, rows)));
        }
    }

    private static String medians(List<Integer> channels) {
        int least = channels.stream().min(Comparator.naturalOrder()).orElseThrow();
        int most = channels.stream().max(Comparator.naturalOrder()).orElseThrow();
        return most == 1 ? "One channel." : "Medians of " + (least < most ? least + " to " : "") + most + " channels.";
    }

    private static List<String> names(List<Condition> conditions) {
        return conditions.stream().map(Condition::getName).toList();
    }
}
