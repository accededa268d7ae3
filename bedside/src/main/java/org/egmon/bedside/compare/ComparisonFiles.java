package org.egmon.bedside.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.egmon.bedside.export.FigureFiles;
import org.egmon.bedside.figure.Figure;
import org.egmon.schemas.InputException;
import org.egmon.schemas.measure.MainIndices;
import org.egmon.schemas.measure.Measure;

/**
 * All that {@code compare} writes.
 *
 * @param table every heart's conditions, row by row
 * @param hearts a row for each, for the report
 * @param contrasts within a measure: from the longest cycle to the shortest, the baseline first
 * @param cautions what makes the hearts less alike than they seem
 */
public record ComparisonFiles(
        Figure.Data table,
        Figure.Data hearts,
        List<String> groups,
        List<Contrast> contrasts,
        List<String> cautions,
        Function<Measure, String> titles) {

    /** Those that hearts are compared by. */
    public static final List<Measure> MEASURES = Stream.of(
                    MainIndices.OF_RATES.subList(1, MainIndices.OF_RATES.size()),
                    MainIndices.OF_PROTOCOLS,
                    List.of(MainIndices.CYCLE))
            .flatMap(List::stream)
            .toList();

    private static final List<String> STATISTICS = List.of(
            "measure",
            "unit",
            "group",
            "condition",
            "rate",
            "cycle_ms",
            "hearts",
            "mean",
            "mean_low",
            "mean_high",
            "change_hearts",
            "change",
            "change_low",
            "change_high",
            "versus_first_group",
            "versus_first_group_low",
            "versus_first_group_high");

    /** Creates the folder if need be. One that holds a study's results is refused, since its report would be lost. */
    public void write(Path folder) throws IOException {
        if (Files.exists(folder.resolve("beats.csv"))) {
            throw new InputException(
                    folder + ": holds the results of a study. Give the comparison a folder of its own.");
        }
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new InputException(folder + ": cannot be made a folder; is it a file, or out of your reach?", e);
        }
        ComparisonReport report = new ComparisonReport(hearts, cautions, groups);
        List<Figure> figures = new ArrayList<>();
        for (Measure measure : MEASURES) {
            for (String name : PairedPlots.names(measure)) {
                for (String earlier : FigureFiles.of(name)) {
                    Files.deleteIfExists(folder.resolve(earlier));
                }
            }
            List<Contrast> own = contrasts.stream()
                    .filter(contrast -> contrast.measure().equals(measure))
                    .toList();
            // Alternans that no heart has would fill pages with zeros.
            if (own.stream().flatMap(contrast -> contrast.hearts().stream()).anyMatch(heart -> heart.value() != 0)) {
                PairedPlots plots = new PairedPlots(measure, titles.apply(measure), own, groups);
                List<Figure> drawn = Stream.concat(Stream.of(plots.paired()), plots.change().stream())
                        .toList();
                figures.addAll(drawn);
                report.add(measure, titles.apply(measure), own, drawn);
            }
        }
        FigureFiles.writeTable(table, folder.resolve("comparison.csv"));
        FigureFiles.writeTable(
                new Figure.Data(
                        STATISTICS, contrasts.stream().map(ComparisonFiles::row).toList()),
                folder.resolve("statistics.csv"));
        FigureFiles.write(figures, folder.resolve(FigureFiles.FOLDER));
        Files.writeString(folder.resolve("report.html"), report.html());
    }

    private static List<Object> row(Contrast contrast) {
        Contrast.Mean value = contrast.value();
        Contrast.Mean change = contrast.change();
        Contrast.Mean versus = contrast.versusFirstGroup();
        return List.of(
                contrast.measure().name(),
                contrast.measure().unit().symbol(),
                contrast.group(),
                contrast.condition(),
                contrast.rate(),
                contrast.cycleMs(),
                value.hearts(),
                value.value(),
                value.low(),
                value.high(),
                change.hearts(),
                change.value(),
                change.low(),
                change.high(),
                versus.value(),
                versus.low(),
                versus.high());
    }
}
