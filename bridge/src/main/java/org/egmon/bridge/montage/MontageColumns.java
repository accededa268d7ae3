package org.egmon.bridge.montage;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.egmon.bridge.source.ChannelList;
import org.egmon.bridge.text.Delimiter;

/** Which column of a montage holds what. */
final class MontageColumns {
    static final int LABEL = 0;
    static final int KIND = 1;
    static final int X = 2;
    static final int FIELDS = 5;

    private static final Pattern HEADING = Pattern.compile(
            "#? ?(label|channel(?:[ _]?(?:label|name))?|name|lead|electrode|kind|type|x|y|z)(?:[ _/,]*(?:in )?[(\\[]?(mm|cm|m|[u\u00b5\u03bc]m)[)\\]]?)?[*:]?");

    private static final String LENGTH = "(?i)[cmu\u00b5\u03bc]?m";

    private final Delimiter delimiter;
    private final int firstRow;
    private final int width;
    private final int unitColumn;
    private final int[] columns = new int[FIELDS];
    private final double[] millimetres = new double[FIELDS];

    private MontageColumns(Delimiter delimiter, int firstRow, List<String> headings) {
        this.delimiter = delimiter;
        this.firstRow = firstRow;
        this.width = headings.size();
        this.unitColumn = IntStream.range(0, width)
                .filter(column -> headings.get(column).matches("(?i)units?"))
                .findFirst()
                .orElse(-1);
        Arrays.fill(columns, -1);
        for (int column = 0; column < width; column++) {
            Matcher heading = HEADING.matcher(headings.get(column).toLowerCase(Locale.ROOT));
            if (heading.matches()) {
                String name = heading.group(1);
                int field = name.length() == 1 ? X + name.charAt(0) - 'x' : name.matches("kind|type") ? KIND : LABEL;
                if (columns[field] < 0 || name.matches("label|kind")) {
                    columns[field] = column;
                    millimetres[field] = millimetresIn(heading.group(2) == null ? "mm" : heading.group(2));
                }
            }
        }
    }

    private static double millimetresIn(String unit) {
        return switch (unit) {
            case "m" -> 1000;
            case "cm" -> 10;
            case "mm" -> 1;
            default -> 1e-3;
        };
    }

    /** Finds the row of headings, or else a first row whose second cell is a kind. */
    static Optional<MontageColumns> find(List<String> lines) {
        for (int line = 0; line < lines.size(); line++) {
            for (Delimiter delimiter : Delimiter.values()) {
                List<String> cells = delimiter.split(lines.get(line));
                MontageColumns found = new MontageColumns(delimiter, line + 1, cells);
                boolean sentence = delimiter == Delimiter.BLANKS
                        && !(found.has(LABEL) && found.columns[LABEL] == 0 && cells.size() <= FIELDS);
                if (found.has(LABEL) && (found.has(KIND) || found.has(X)) && !sentence) {
                    return Optional.of(found);
                }
                if (delimiter != Delimiter.BLANKS
                        && cells.size() > KIND
                        && Montage.kindNamed(cells.get(KIND)).isPresent()) {
                    return Optional.of(new MontageColumns(delimiter, line, Montage.HEADINGS));
                }
            }
        }
        return Optional.empty();
    }

    /** Whether a row holds only units, as one under the headings may. Those of the position are then obeyed. */
    boolean takeUnits(List<String> cells) {
        List<String> bare = cells.stream()
                .map(cell -> cell.replaceAll("[()\\[\\]]", "").toLowerCase(Locale.ROOT))
                .toList();
        if (!bare.stream().allMatch(cell -> cell.matches("-?|units?|" + LENGTH))) {
            return false;
        }
        for (int field = X; field < FIELDS; field++) {
            millimetres[field] =
                    cell(bare, field).matches(LENGTH) ? millimetresIn(cell(bare, field)) : millimetres[field];
        }
        return true;
    }

    boolean has(int field) {
        return columns[field] >= 0;
    }

    /** Index of the first line after the headings. */
    int firstRow() {
        return firstRow;
    }

    List<String> split(String line) {
        return delimiter.split(line);
    }

    /** Whether a row has cells beyond the headings, as decimal commas between commas cause. */
    boolean overflows(List<String> cells) {
        return cells.stream().skip(width).anyMatch(cell -> !cell.isEmpty());
    }

    String cell(List<String> cells, int field) {
        return has(field) && columns[field] < cells.size() ? cells.get(columns[field]) : "";
    }

    /** The unit of a row's signal; empty if it gives none. A length there is that of the position. */
    String unit(List<String> cells) {
        String unit = unitColumn >= 0 && unitColumn < cells.size() ? ChannelList.clean(cells.get(unitColumn)) : "";
        return unit.matches(LENGTH) ? "" : unit;
    }

    double millimetres(int field) {
        return millimetres[field];
    }
}
