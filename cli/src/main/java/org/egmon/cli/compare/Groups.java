package org.egmon.cli.compare;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.egmon.bedside.export.Provenance;
import org.egmon.schemas.InputException;

/** Reads which group each heart belongs to, from a table with the columns {@code study} and {@code group}. */
final class Groups {
    private static final String GROUP = "group";
    private static final List<String> STUDY = List.of("study", "heart", "folder", "dir", "name");

    private Groups() {}

    /** By the heart's name, in the file's order. Every heart must have a row; a row without a heart is a caution. */
    static Map<String, String> read(Path file, List<Heart> hearts, List<String> cautions) {
        SavedTable table = SavedTable.read(file, Set.of(GROUP), "study,group");
        String column = STUDY.stream()
                .filter(table.headings()::contains)
                .findFirst()
                .orElseThrow(
                        () -> new InputException(file + ": there is no column study. The headings are study,group."));
        Map<String, String> groups = new LinkedHashMap<>();
        Map<String, String> spellings = new LinkedHashMap<>();
        for (SavedTable.Row row : table.rows()) {
            String study = table.text(row, column);
            String typed = table.text(row, GROUP).replaceAll("[\\s\\h]+", " ").strip();
            List<Heart> meant = meant(study, hearts);
            if (meant.size() > 1) {
                throw table.error(row, "'" + study + "' could be any of " + names(meant));
            }
            if (meant.isEmpty()) {
                if (!study.startsWith("#")) {
                    cautions.add(file + ", line " + row.line() + ": '" + study + "' is not among the hearts compared.");
                }
                continue;
            }
            if (typed.isEmpty()) {
                throw table.error(row, "the group of '" + study + "' is blank");
            }
            String group = spellings.computeIfAbsent(typed.toLowerCase(Locale.ROOT), key -> typed);
            String before = groups.putIfAbsent(meant.get(0).name(), group);
            if (before != null && !before.equals(group)) {
                throw table.error(row, "'" + study + "' is already in the group '" + before + "'");
            }
        }
        List<Heart> lacking = hearts.stream()
                .filter(heart -> !groups.containsKey(heart.name()))
                .toList();
        if (!lacking.isEmpty()) {
            throw new InputException(file + ": there is no row for " + names(lacking));
        }
        return groups;
    }

    /** A heart goes by its name, the end of its folder's path, or failing those its study's name. */
    private static List<Heart> meant(String study, List<Heart> hearts) {
        List<Heart> exact =
                hearts.stream().filter(heart -> heart.name().equals(study)).toList();
        if (!exact.isEmpty() || study.isEmpty()) {
            return exact;
        }
        String ending =
                "/" + study.replace('\\', '/').replaceAll("^\\.?/|/+$", "").toLowerCase(Locale.ROOT);
        List<Heart> byPath = hearts.stream()
                .filter(heart -> heart.folder()
                        .toAbsolutePath()
                        .normalize()
                        .toString()
                        .toLowerCase(Locale.ROOT)
                        .endsWith(ending))
                .toList();
        return byPath.isEmpty()
                ? hearts.stream()
                        .filter(heart -> heart.provenance()
                                .map(Provenance::study)
                                .orElse("")
                                .equalsIgnoreCase(study))
                        .toList()
                : byPath;
    }

    static String names(List<Heart> hearts) {
        return hearts.stream().map(Heart::name).collect(Collectors.joining(", "));
    }
}
