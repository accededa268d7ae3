package org.egmon.bedside.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.egmon.bedside.figure.Figure;
import org.egmon.bedside.figure.Plot;
import org.egmon.bedside.figure.Plot.Point;
import org.egmon.bedside.figure.Sheet;
import org.egmon.schemas.measure.MainIndices;
import org.egmon.schemas.measure.Measure;

/**
 * The figures of one measure across hearts.
 *
 * @param contrasts of that measure, the baseline's first
 */
record PairedPlots(Measure measure, String title, List<Contrast> contrasts, List<String> groups) {
    private static final int MOST_PANELS = 12;
    private static final double PANEL_HEIGHT_PT = 140;

    /** Groups stand this far apart, as a share of the distance between conditions. */
    private static final double GROUP_SHIFT = 0.08;

    static List<String> names(Measure measure) {
        return List.of(measure.name() + "_paired", measure.name() + "_change");
    }

    /** A panel for each rate, in which a line joins each heart's conditions. */
    Figure paired() {
        List<String> conditions = distinct(Contrast::condition);
        double[] all = contrasts.stream()
                .flatMap(contrast -> contrast.hearts().stream())
                .mapToDouble(Contrast.Heart::value)
                .toArray();
        List<String> rates = distinct(Contrast::rate);
        List<Plot> plots = new ArrayList<>();
        List<List<Object>> rows = new ArrayList<>();
        for (String rate : rates.subList(0, Math.min(MOST_PANELS, rates.size()))) {
            Plot plot = new Plot("", Plot.title(title, measure))
                    .categories(conditions)
                    .heading(rate)
                    .reachUp(all);
            for (int look = 0; look < groups.size(); look++) {
                Map<String, List<Point>> byHeart = new LinkedHashMap<>();
                for (Contrast contrast : contrasts) {
                    if (contrast.rate().equals(rate) && contrast.group().equals(groups.get(look))) {
                        double x = conditions.indexOf(contrast.condition())
                                + GROUP_SHIFT * (look - (groups.size() - 1) / 2.0);
                        for (Contrast.Heart heart : contrast.hearts()) {
                            byHeart.computeIfAbsent(heart.name(), name -> new ArrayList<>())
                                    .add(new Point(x, heart.value()));
                            rows.add(
                                    List.of(heart.name(), contrast.group(), contrast.condition(), rate, heart.value()));
                        }
                    }
                }
                for (List<Point> points : byHeart.values()) {
                    plot.add(look, Plot.Style.JOINED_DOTS, points);
                }
            }
            plots.add(plot);
        }
        int columns = Math.min(plots.size(), conditions.size() > 3 ? 2 : 3);
        String note = "Each line is one heart."
                + (plots.size() < rates.size() ? " The " + plots.size() + " longest cycles." : "");
        return new Sheet(plots, columns, PANEL_HEIGHT_PT, groups, note)
                .figure(
                        names(measure).get(0),
                        title + " in each heart",
                        columns == 1 ? Sheet.COLUMN_PT : Sheet.PAGE_PT,
                        new Figure.Data(
                                List.of("study", "group", "condition", "rate", MainIndices.column(measure, "")), rows));
    }

    /** The mean change against the cycle length; empty unless there are several. */
    Optional<Figure> change() {
        Map<String, List<Point>> series = new LinkedHashMap<>();
        List<List<Object>> rows = new ArrayList<>();
        for (Contrast contrast : contrasts) {
            Contrast.Mean change = contrast.change();
            if (Double.isFinite(change.value() + contrast.cycleMs())) {
                String name = contrast.condition() + (groups.size() > 1 ? ", " + contrast.group() : "");
                series.computeIfAbsent(name, key -> new ArrayList<>())
                        .add(new Point(contrast.cycleMs(), change.value(), change.low(), change.high()));
                rows.add(List.of(
                        contrast.group(),
                        contrast.condition(),
                        contrast.cycleMs(),
                        change.hearts(),
                        change.value(),
                        change.low(),
                        change.high()));
            }
        }
        if (series.values().stream().noneMatch(points -> points.size() > 1)) {
            return Optional.empty();
        }
        Plot plot = new Plot("Cycle length (ms)", Plot.title("Change of " + title, measure)).withZeroLine();
        int look = 0;
        for (List<Point> points : series.values()) {
            plot.add(look++, Plot.Style.JOINED_DOTS, points);
        }
        List<String> columns = List.of(
                "group",
                "condition",
                "cycle_ms",
                "hearts",
                MainIndices.column(measure, "change"),
                MainIndices.column(measure, "change_low"),
                MainIndices.column(measure, "change_high"));
        return Optional.of(new Sheet(
                        List.of(plot),
                        1,
                        Sheet.PANEL_HEIGHT_PT,
                        List.copyOf(series.keySet()),
                        "Means over hearts, with 95 % intervals.")
                .figure(
                        names(measure).get(1),
                        "Change of " + title + " from baseline",
                        Sheet.COLUMN_PT,
                        new Figure.Data(columns, rows)));
    }

    private List<String> distinct(Function<Contrast, String> part) {
        return contrasts.stream().map(part).distinct().toList();
    }
}
