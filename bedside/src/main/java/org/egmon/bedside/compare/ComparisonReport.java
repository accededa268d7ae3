package org.egmon.bedside.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.egmon.bedside.conditions.Summaries;
import org.egmon.bedside.figure.Figure;
import org.egmon.bedside.figure.Plot;
import org.egmon.schemas.Version;
import org.egmon.schemas.measure.Measure;

/** The report of a comparison: one printable file, with no script and nothing from the network. */
final class ComparisonReport {
    private static final String HEAD = """
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>egmon comparison</title>
            <style>
            body { max-width: 1000px; margin: 24px auto; padding: 0 12px; font: 14px/1.45 system-ui, sans-serif; color: #1b1f24; }
            table { border-collapse: collapse; margin: 8px 0; font-variant-numeric: tabular-nums; }
            th, td { padding: 2px 16px 2px 0; border-bottom: 1px solid #ddd; text-align: left; }
            td { white-space: nowrap; }
            svg { max-width: 100%; height: auto; vertical-align: top; }
            .cautions { padding: 8px 8px 8px 28px; border: 1px solid #b35900; background: #fff6e8; }
            footer { margin-top: 24px; color: #555; }
            h2 { break-after: avoid; }
            </style>
            <h1>Comparison of hearts</h1>
            <p>The heart is the unit: each gives one value, and one change from its own baseline at a like cycle length.
            Means are over hearts, with Student's 95 % interval in brackets. No interval allows for the number of comparisons.</p>
            """;

    private final StringBuilder out = new StringBuilder(HEAD);
    private final List<String> groups;

    ComparisonReport(Figure.Data hearts, List<String> cautions, List<String> groups) {
        this.groups = groups;
        out.append(
                cautions.isEmpty()
                        ? "<p>All hearts were analysed by the same version, with the same settings.</p>\n"
                        : "<ul class=\"cautions\">" + each("li", cautions) + "</ul>\n");
        table(hearts.columns(), hearts.rows());
    }

    void add(Measure measure, String title, List<Contrast> contrasts, List<Figure> figures) {
        out.append("<h2>").append(escaped(Plot.title(title, measure))).append("</h2>\n");
        figures.forEach(figure -> out.append(figure.svg()));
        boolean grouped = groups.size() > 1;
        List<String> headings = new ArrayList<>(List.of("Rate", "Condition", "Hearts", "Mean", "Change from baseline"));
        if (grouped) {
            headings.add(2, "Group");
            headings.add("Against " + groups.get(0) + " (in the change; at baseline, in the mean)");
        }
        List<List<Object>> rows = new ArrayList<>();
        for (Contrast contrast : contrasts) {
            Contrast.Mean change = contrast.change();
            String fewer =
                    change.hearts() > 0 && change.hearts() < contrast.value().hearts() ? ", in " + change.hearts() : "";
            List<Object> row = new ArrayList<>(List.of(
                    contrast.rate(),
                    contrast.condition(),
                    contrast.value().hearts(),
                    text(contrast.value(), Summaries::number),
                    text(change, Summaries::signed) + fewer));
            if (grouped) {
                row.add(2, contrast.group());
                row.add(text(contrast.versusFirstGroup(), Summaries::signed));
            }
            rows.add(row);
        }
        table(headings, rows);
    }

    String html() {
        return out + "<footer>egmon " + Version.CURRENT
                + ". comparison.csv has every heart's rows, statistics.csv these"
                + " tables, and figures/ each plot. For research use. Not a medical device.</footer>\n</html>\n";
    }

    private static String text(Contrast.Mean mean, DoubleFunction<String> format) {
        if (Double.isNaN(mean.value())) {
            return "";
        }
        return format.apply(mean.value())
                + (Double.isNaN(mean.low())
                        ? ""
                        : " (" + format.apply(mean.low()) + " to " + format.apply(mean.high()) + ")");
    }

    private void table(List<String> headings, List<List<Object>> rows) {
        out.append("<table>\n<tr>").append(each("th", headings)).append("</tr>\n");
        rows.forEach(row -> out.append("<tr>").append(each("td", row)).append("</tr>\n"));
        out.append("</table>\n");
    }

    private static String each(String tag, List<?> texts) {
        return texts.stream()
                .map(text -> "<" + tag + ">" + escaped(text.toString()) + "</" + tag + ">")
                .collect(Collectors.joining());
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
