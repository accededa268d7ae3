package org.egmon.cli.compare;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.egmon.analysis.conditions.Change;
import org.egmon.analysis.conditions.SteadyEnd;
import org.egmon.bedside.compare.ComparisonFiles;
import org.egmon.bedside.compare.Contrast;
import org.egmon.bedside.export.Provenance;
import org.egmon.bedside.figure.Figure;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.measure.MainIndices;
import org.egmon.schemas.measure.Measure;
import org.jspecify.annotations.Nullable;

/** Lines up the conditions and cycle lengths of several hearts, and sums each measure up over them. */
public final class Comparison {
    private static final String OWN_RHYTHM = "no stimuli seen";
    private static final Set<String> TEXTS = Set.of("condition", "note", "restitution_kind", "is_baseline", "paced");

    private final List<Heart> hearts;
    private final List<String> cautions = new ArrayList<>();
    private final Map<String, String> groupOf;
    private final List<String> groups;

    /** The names of the conditions by their keys, the baseline first. */
    private final Map<String, String> conditions = new LinkedHashMap<>();

    /** The rows of all hearts at one rate. */
    private record Level(String words, Predicate<Heart.Rate> holds) {}

    private Comparison(List<Heart> hearts, @Nullable Path groupsFile) {
        this.hearts = hearts;
        groupOf = groupsFile == null ? Map.of() : Groups.read(groupsFile, hearts, cautions);
        groups = groupsFile == null
                ? List.of("")
                : groupOf.values().stream().distinct().toList();
        cautions.addAll(Cautions.of(hearts));
        rates().sorted(Comparator.comparing(rate -> !rate.baseline()))
                .forEach(rate -> conditions.putIfAbsent(rate.key(), rate.condition()));
    }

    /** Reads folders of results, or folders of those, and perhaps a table of groups. */
    public static Comparison of(List<Path> folders, @Nullable Path groupsFile) throws IOException {
        return new Comparison(Heart.readAll(folders), groupsFile);
    }

    public int hearts() {
        return hearts.size();
    }

    public ComparisonFiles files() {
        List<Level> levels = levels();
        List<Contrast> contrasts = new ArrayList<>();
        for (Measure measure : ComparisonFiles.MEASURES) {
            List<Level> own =
                    MainIndices.OF_PROTOCOLS.contains(measure) ? List.of(new Level("", rate -> true)) : levels;
            for (Level level : own) {
                // At a paced rate, the cycle is the experimenter's choice and no result.
                if (!measure.equals(MainIndices.CYCLE) || level.words.equals(OWN_RHYTHM)) {
                    conditions.keySet().forEach(key -> addContrasts(measure, level, key, contrasts));
                }
            }
        }
        List<String> words = hearts.stream()
                .flatMap(heart -> heart.provenance().stream())
                .flatMap(made -> Cautions.heartKinds(made).stream())
                .toList();
        List<ChannelKind> kinds = Stream.of(ChannelKind.values())
                .filter(kind -> words.contains(Columns.word(kind)))
                .toList();
        return new ComparisonFiles(
                table(), overview(), groups, contrasts, cautions, measure -> MainIndices.title(measure, kinds));
    }

    private Stream<Heart.Rate> rates() {
        return hearts.stream().flatMap(heart -> heart.rates().stream());
    }

    /** The hearts' own rhythm, and then each paced cycle from the longest. */
    private List<Level> levels() {
        List<Level> levels = new ArrayList<>(List.of(new Level(OWN_RHYTHM, Heart.Rate::ownRhythm)));
        List<Double> cyclesMs = rates().filter(rate -> !rate.ownRhythm() && Double.isFinite(rate.cycleMs()))
                .map(Heart.Rate::cycleMs)
                .sorted(Comparator.reverseOrder())
                .toList();
        for (int from = 0, to = 1; to <= cyclesMs.size(); to++) {
            if (to == cyclesMs.size() || !SteadyEnd.alike(cyclesMs.get(from), cyclesMs.get(to), true)) {
                double longestMs = cyclesMs.get(from);
                double shortestMs = cyclesMs.get(to - 1);
                levels.add(new Level(
                        Math.round(cyclesMs.get((from + to) / 2)) + " ms",
                        rate -> !rate.ownRhythm() && rate.cycleMs() <= longestMs && rate.cycleMs() >= shortestMs));
                from = to;
            }
        }
        return levels;
    }

    private void addContrasts(Measure measure, Level level, String key, List<Contrast> contrasts) {
        double[] ofFirstGroup = {};
        for (String group : groups) {
            List<Contrast.Heart> values = new ArrayList<>();
            List<Double> changes = new ArrayList<>();
            List<Double> cyclesMs = new ArrayList<>();
            for (Heart heart : hearts) {
                heart.rates().stream()
                        .filter(rate -> groupOf(heart).equals(group)
                                && level.holds.test(rate)
                                && rate.key().equals(key))
                        .filter(rate ->
                                !Double.isNaN(heart.table().number(rate.row(), MainIndices.column(measure, ""))))
                        .findFirst()
                        .ifPresent(rate -> {
                            values.add(new Contrast.Heart(
                                    heart.name(), heart.table().number(rate.row(), MainIndices.column(measure, ""))));
                            changes.add(heart.table().number(rate.row(), MainIndices.column(measure, "change")));
                            cyclesMs.add(level.words.isEmpty() ? Double.NaN : rate.cycleMs());
                        });
            }
            double[] levelled =
                    values.stream().mapToDouble(Contrast.Heart::value).toArray();
            double[] compared = key.isEmpty() ? levelled : numbers(changes);
            boolean first = group.equals(groups.get(0));
            ofFirstGroup = first ? compared : ofFirstGroup;
            if (!values.isEmpty()) {
                contrasts.add(new Contrast(
                        measure,
                        conditions.getOrDefault(key, ""),
                        level.words,
                        Change.overHearts(numbers(cyclesMs)).value(),
                        group,
                        values,
                        mean(Change.overHearts(levelled)),
                        mean(Change.overHearts(numbers(changes))),
                        mean(first ? Change.NONE : Change.betweenGroups(ofFirstGroup, compared))));
            }
        }
    }

    private String groupOf(Heart heart) {
        return groupOf.getOrDefault(heart.name(), "");
    }

    private static double[] numbers(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private static Contrast.Mean mean(Change change) {
        return new Contrast.Mean(change.value(), change.low(), change.high(), change.count());
    }

    /** Every heart's rows, with the columns that any of them has. */
    private Figure.Data table() {
        List<String> own = hearts.stream()
                .flatMap(heart -> heart.table().headings().stream())
                .filter(heading -> !heading.isEmpty() && !heading.equals("study") && !heading.equals("group"))
                .distinct()
                .toList();
        List<List<Object>> rows = new ArrayList<>();
        for (Heart heart : hearts) {
            for (Heart.Rate rate : heart.rates()) {
                List<Object> row = new ArrayList<>(List.of(heart.name(), groupOf(heart)));
                own.forEach(column -> row.add(
                        column.equals("condition")
                                ? conditions.getOrDefault(rate.key(), "")
                                : cell(heart.table(), rate.row(), column)));
                rows.add(row);
            }
        }
        return new Figure.Data(
                Stream.concat(Stream.of("study", "group"), own.stream()).toList(), rows);
    }

    /** A column that the user has added may hold anything. */
    private static Object cell(SavedTable table, SavedTable.Row row, String column) {
        String text = table.text(row, column);
        double number = TEXTS.contains(column) || text.isEmpty()
                ? Double.NaN
                : table.mark().parse(text);
        if (Double.isNaN(number)) {
            return text;
        }
        return text.matches("\\d{1,9}") ? (Object) (int) number : (Object) number;
    }

    private Figure.Data overview() {
        List<List<Object>> rows = new ArrayList<>();
        for (Heart heart : hearts) {
            int channels = (int) heart.rates().stream()
                    .mapToDouble(rate -> heart.table().number(rate.row(), "channels"))
                    .max()
                    .orElse(0);
            rows.add(List.of(
                    heart.name(),
                    groupOf(heart),
                    String.join(
                            ", ",
                            heart.rates().stream()
                                    .map(Heart.Rate::condition)
                                    .distinct()
                                    .toList()),
                    channels,
                    heart.provenance().map(Provenance::version).orElse("unknown"),
                    heart.provenance()
                            .map(made -> String.valueOf(made.warnings().size()))
                            .orElse("unknown")));
        }
        return new Figure.Data(
                List.of("Heart", "Group", "Conditions", "Channels", "Version", "Warnings in its report"), rows);
    }
}
