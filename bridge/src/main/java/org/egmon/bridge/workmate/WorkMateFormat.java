package org.egmon.bridge.workmate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.egmon.bridge.source.FileStart;
import org.egmon.bridge.source.Format;
import org.egmon.bridge.source.Limits;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.Siblings;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.bridge.source.Warnings;
import org.egmon.bridge.table.RowLayout;
import org.egmon.bridge.table.RowReader;
import org.egmon.bridge.text.DecimalMark;
import org.egmon.bridge.text.Delimiter;
import org.egmon.bridge.text.Quantity;
import org.egmon.bridge.text.TextFile;
import org.egmon.bridge.text.Title;
import org.egmon.bridge.track.Spill;
import org.egmon.bridge.track.Stretch;
import org.egmon.bridge.track.Tracks;

/**
 * Files named {@code LABEL.Session 1 - Page 2.3.TXT}, each with the converter's counts of one signal. Those of a page were
 * recorded together, and {@code Session 1 Information.TXT} has their rate and step.
 */
public final class WorkMateFormat implements Format {
    private static final Pattern NAME = Pattern.compile("(?i)(.+)\\.(Session \\d+) - Page (\\d+)\\.(\\d{1,4})\\.txt");
    private static final int INFORMATION_LINES = 500;

    @Override
    public boolean recognises(FileStart start) {
        return isSignal(start.file())
                && !start.lines().isEmpty()
                && start.lines().get(0).matches("[-+]?\\d+");
    }

    private static boolean isSignal(Path file) {
        return NAME.matcher(Siblings.nameOf(file)).matches();
    }

    private static String part(Path file, String groups) {
        return NAME.matcher(Siblings.nameOf(file)).replaceFirst(groups);
    }

    /** The files by page, in the order given; none unless all are WorkMate's. */
    public static List<List<Path>> pages(List<Path> files) {
        return files.stream().allMatch(WorkMateFormat::isSignal)
                ? List.copyOf(files.stream()
                        .collect(Collectors.groupingBy(
                                file -> Siblings.folderOf(file) + part(file, "/$2/$3"),
                                LinkedHashMap::new,
                                Collectors.toList()))
                        .values())
                : List.of();
    }

    private static List<Path> pageOf(Path file) throws IOException {
        return Siblings.list(Siblings.folderOf(file)).stream()
                .filter(other -> isSignal(other) && part(other, "$2/$3").equals(part(file, "$2/$3")))
                .sorted(Comparator.comparingInt(other -> Integer.parseInt(part(other, "$4"))))
                .toList();
    }

    /** One file stands for its whole page. */
    @Override
    public Recording open(Path file, SourceOptions options, Warnings warnings) throws IOException {
        return open(pageOf(file), options, warnings);
    }

    /** Reads the files of one page side by side. */
    public static Recording open(List<Path> page, SourceOptions options, Warnings warnings) throws IOException {
        Path first = page.get(0);
        Optional<Path> information = Siblings.named(first, part(first, "$2") + " Information.TXT");
        Title settings = new Title(
                information.isPresent() ? TextFile.firstLines(information.get(), INFORMATION_LINES) : List.of());
        double statedHz = settings.rateHz();
        double rateHz = Double.isNaN(statedHz) ? options.requireRate(first) : Limits.rateHz(first, statedHz);
        Optional<Quantity> step = settings.step();
        return Tracks.open(first, "WorkMate Claris", options, warnings, tracks -> {
            Spill values = tracks.keep(new Spill(first));
            for (Path file : page) {
                long start = values.count();
                try (RowReader reader =
                        new RowReader(RowLayout.ofSamples(file, 0, Delimiter.TAB, DecimalMark.POINT, 1), warnings)) {
                    for (double[] row = new double[1]; reader.next(row); ) {
                        values.add(row[0]);
                    }
                }
                tracks.add(part(file, "$1"), step.map(Quantity::unit).orElse(""))
                        .addSteps(
                                List.of(new Stretch(0, rateHz, start, values.count() - start)),
                                values.column(0, 1),
                                step.map(Quantity::value).orElse(1.0),
                                0);
            }
        });
    }

    @Override
    public List<Path> parts(Path file) throws IOException {
        List<Path> page = pageOf(file);
        return page.subList(Math.min(1, page.size()), page.size());
    }
}
