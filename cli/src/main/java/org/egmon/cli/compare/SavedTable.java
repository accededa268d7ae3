package org.egmon.cli.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.egmon.bridge.text.DecimalMark;
import org.egmon.bridge.text.Delimiter;
import org.egmon.bridge.text.SpreadsheetText;
import org.egmon.bridge.text.TextFile;
import org.egmon.schemas.InputException;

/** A small table as a spreadsheet saves it, whatever its encoding, delimiter, decimal mark and title lines. */
record SavedTable(Path file, List<String> headings, List<Row> rows, DecimalMark mark) {
    /** Far above the rows of conditions or of hearts, with the empty ones that spreadsheets add. */
    private static final int MOST_LINES = 100_000;

    private static final int MOST_TITLE_LINES = 50;
    private static final List<Delimiter> DELIMITERS =
            List.of(Delimiter.TAB, Delimiter.SEMICOLON, Delimiter.BAR, Delimiter.COMMA);

    record Row(int line, List<String> cells) {}

    /** The headings are those of the first line that has one of these, in any case, beside another. */
    static SavedTable read(Path file, Set<String> telling, String expected) {
        List<String> saved;
        try {
            saved = TextFile.firstLines(file, MOST_LINES + 1);
        } catch (IOException e) {
            throw new InputException(file + (Files.exists(file) ? ": cannot be read" : ": no such file"), e);
        }
        if (saved.size() > MOST_LINES) {
            throw new InputException(file + ": has more than " + MOST_LINES + " lines");
        }
        List<String> lines = Delimiter.joinWrappedCells(saved);
        for (int line = 0; line < Math.min(lines.size(), MOST_TITLE_LINES); line++) {
            for (Delimiter delimiter : DELIMITERS) {
                List<String> headings = lowered(delimiter.split(lines.get(line)));
                if (headings.stream().filter(heading -> !heading.isEmpty()).count() > 1
                        && headings.stream().anyMatch(telling::contains)) {
                    return of(file, headings, delimiter, lines, line + 1);
                }
            }
        }
        throw new InputException(file + ", line 1: expected the headings " + expected);
    }

    private static SavedTable of(Path file, List<String> headings, Delimiter delimiter, List<String> lines, int first) {
        List<Row> rows = new ArrayList<>();
        for (int line = first; line < lines.size(); line++) {
            List<String> cells = delimiter.split(lines.get(line));
            if (cells.stream().allMatch(String::isBlank) || lowered(cells).equals(headings)) {
                continue;
            }
            if (cells.stream().skip(headings.size()).anyMatch(cell -> !cell.isBlank())) {
                throw new InputException(file + ", line " + (line + 1)
                        + ": more cells than headings. Put a text with commas in quotes.");
            }
            rows.add(new Row(line + 1, cells));
        }
        return new SavedTable(
                file,
                headings,
                rows,
                DecimalMark.of(
                        rows.stream().flatMap(row -> row.cells.stream().skip(1)).toList()));
    }

    private static List<String> lowered(List<String> cells) {
        return cells.stream().map(cell -> cell.strip().toLowerCase(Locale.ROOT)).toList();
    }

    /** Empty where the table has no such column. */
    String text(Row row, String column) {
        int at = headings.indexOf(column);
        return at < 0 || at >= row.cells.size()
                ? ""
                : SpreadsheetText.unguard(row.cells.get(at).strip());
    }

    /** NaN for a blank. */
    double number(Row row, String column) {
        String cell = text(row, column);
        double value = cell.isEmpty() ? Double.NaN : mark.parse(cell);
        if (Double.isNaN(value) && !cell.isEmpty() && !DecimalMark.isMissing(cell)) {
            throw error(row, column + " should be a number, not '" + cell + "'");
        }
        return value;
    }

    boolean flag(Row row, String column) {
        String cell = text(row, column);
        if (!cell.equalsIgnoreCase("true") && !cell.equalsIgnoreCase("false")) {
            throw error(row, column + " should be true or false, not '" + cell + "'");
        }
        return cell.equalsIgnoreCase("true");
    }

    InputException error(Row row, String cause) {
        return new InputException(file + ", line " + row.line + ": " + cause);
    }
}
