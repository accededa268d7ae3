package org.egmon.cli.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.egmon.bedside.export.Provenance;
import org.egmon.bridge.source.Siblings;
import org.egmon.schemas.InputException;

/**
 * One folder of results.
 *
 * @param name the folder's, with as many of its parents as tell it from the others
 */
record Heart(String name, Path folder, SavedTable table, List<Rate> rates, Optional<Provenance> provenance) {
    /** Far above any one experiment. */
    private static final int MOST_HEARTS = 1000;

    private static final String TABLE = "conditions.csv";

    /**
     * One row of its table.
     *
     * @param condition as it is shown; a text that recurs is numbered
     * @param ownRhythm whether it is the condition's only row without known pacing
     */
    record Rate(SavedTable.Row row, String condition, boolean baseline, double cycleMs, boolean ownRhythm) {
        /** What tells conditions apart across hearts. The baseline is one, whatever each heart calls it. */
        String key() {
            return baseline ? "" : condition.toLowerCase(Locale.ROOT).replaceAll("[\\s\\h]+", " ");
        }
    }

    /** Each path is a folder of results, or a folder of such folders. */
    static List<Heart> readAll(List<Path> named) throws IOException {
        List<Path> folders = new ArrayList<>();
        Set<Path> seen = new HashSet<>();
        for (Path path : named) {
            for (Path folder : resultsIn(path)) {
                if (!seen.add(folder.toRealPath())) {
                    throw new InputException(folder + ": named twice, which would count one heart as two");
                }
                folders.add(folder);
            }
        }
        if (folders.size() > MOST_HEARTS) {
            throw new InputException(folders.size() + " folders of results; compare takes at most " + MOST_HEARTS);
        }
        int depth = 1;
        while (new HashSet<>(names(folders, depth)).size() < folders.size()) {
            depth++;
        }
        List<String> names = names(folders, depth);
        List<Heart> hearts = new ArrayList<>();
        for (Path folder : folders) {
            SavedTable table = SavedTable.read(folder.resolve(TABLE), Set.of("condition"), "that egmon analyze writes");
            hearts.add(new Heart(names.get(hearts.size()), folder, table, rates(table), Provenance.in(folder)));
        }
        return hearts;
    }

    private static List<Path> resultsIn(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            throw new InputException(path + (Files.exists(path) ? ": not a folder" : ": no such folder")
                    + ". compare takes the folders that analyze or export wrote.");
        }
        if (isResults(path)) {
            return List.of(checked(path));
        }
        List<Path> inside = Siblings.list(path).stream()
                .filter(folder -> isResults(folder) && !Siblings.nameOf(folder).matches("earlier-\\d+"))
                .map(Heart::checked)
                .toList();
        if (inside.isEmpty()) {
            throw new InputException(path + ": holds no " + TABLE + ". Write one with egmon analyze FILE --out DIR.");
        }
        return inside;
    }

    private static boolean isResults(Path folder) {
        return Files.exists(folder.resolve(TABLE)) || Files.exists(folder.resolve("beats.csv"));
    }

    private static Path checked(Path folder) {
        if (!Files.exists(folder.resolve(TABLE))) {
            throw new InputException(folder + ": these results have no " + TABLE
                    + ", as from egmon 0.1.0. Analyse the recording again.");
        }
        return folder;
    }

    private static List<String> names(List<Path> folders, int depth) {
        return folders.stream()
                .map(folder -> folder.toAbsolutePath().normalize())
                .map(path -> path.subpath(Math.max(0, path.getNameCount() - depth), path.getNameCount())
                        .toString())
                .toList();
    }

    private static List<Rate> rates(SavedTable table) {
        for (String column : List.of("cycle_ms", "beats", "condition_number", "is_baseline", "paced")) {
            if (!table.headings().contains(column)) {
                throw new InputException(
                        table.file() + ": there is no column " + column + ". Analyse the recording again.");
            }
        }
        Map<Double, String> shown = new HashMap<>();
        Map<Double, Integer> unpaced = new HashMap<>();
        Map<String, Integer> repeats = new HashMap<>();
        for (SavedTable.Row row : table.rows()) {
            double number = table.number(row, "condition_number");
            String text = table.text(row, "condition");
            if (!shown.containsKey(number)) {
                int repeat = table.flag(row, "is_baseline")
                        ? 1
                        : repeats.merge(text.toLowerCase(Locale.ROOT), 1, Integer::sum);
                boolean rival = !table.flag(row, "is_baseline") && text.equalsIgnoreCase("baseline");
                shown.put(
                        number,
                        rival ? text + " (other " + repeat + ")" : repeat > 1 ? text + " (" + repeat + ")" : text);
            }
            unpaced.merge(number, table.flag(row, "paced") ? 0 : 1, Integer::sum);
        }
        List<Rate> rates = new ArrayList<>();
        for (SavedTable.Row row : table.rows()) {
            double number = table.number(row, "condition_number");
            boolean own = !table.flag(row, "paced") && unpaced.getOrDefault(number, 0) == 1;
            rates.add(new Rate(
                    row,
                    shown.getOrDefault(number, ""),
                    table.flag(row, "is_baseline"),
                    table.number(row, "cycle_ms"),
                    own));
        }
        return rates;
    }
}
