package org.egmon.bridge.table;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.egmon.bridge.source.Limits;
import org.egmon.bridge.source.Warnings;
import org.egmon.bridge.text.ClockTime;
import org.egmon.bridge.text.DecimalMark;
import org.egmon.bridge.text.Delimiter;
import org.egmon.bridge.text.Quantity;
import org.egmon.bridge.text.TextFile;
import org.egmon.schemas.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Reads rows of numbers. Empty rows and rows of text are passed over, a cell without a number is NaN, and a last row
 * that was cut is dropped. Messages give places and never quote a cell, which could describe the patient.
 */
public final class RowReader implements Closeable {
    private final RowLayout layout;
    private final Warnings warnings;
    private final TextFile text;
    private final int[] columns;
    private final int lastColumn;
    private List<String> units = List.of();
    private List<String> cells = List.of();
    private String comment = "";
    private long standIns;
    private @Nullable String lastWords;

    /** Starts at the first row. */
    public RowReader(RowLayout layout, Warnings warnings) throws IOException {
        this.layout = layout;
        this.warnings = warnings;
        this.columns = layout.columns().stream().mapToInt(Integer::intValue).toArray();
        this.lastColumn = Collections.max(layout.columns());
        this.text = TextFile.open(layout.file());
    }

    /**
     * Reads all rows once, so that every fault is known before the first sample is used, and counts them.
     *
     * @param promised the rows that the file's header promises, or 0
     */
    public static long count(RowLayout layout, double promised, Warnings warnings) throws IOException {
        Path file = layout.file();
        long rows = 0;
        try (RowReader reader = new RowReader(layout, warnings)) {
            for (double[] row = new double[layout.columns().size()]; reader.next(row); ) {
                rows++;
            }
        }
        Limits.checkPromise(file, promised, (double) rows);
        if (rows == 0) {
            throw new InputException(file.getFileName() + ": holds no samples, so there is nothing to measure");
        }
        if (promised > 0 && promised != (double) rows) {
            warnings.add(file, "the header promises %.0f samples, the file holds %d. Read those %2$d.", promised, rows);
        }
        return rows;
    }

    /** Puts the next row's values into {@code row}; false after the last. */
    public boolean next(double[] row) throws IOException {
        text.skipTo(layout.linesBefore());
        standIns = 0;
        lastWords = null;
        for (String line; (line = text.next()) != null; ) {
            cells = layout.delimiter().split(line);
            if ((line.startsWith("#") && !DecimalMark.isMissing(cells.get(0))) || line.equals("EOF")) {
                continue;
            }
            if (holdsSamples(row)) {
                takeComment();
                return fits();
            }
        }
        return false;
    }

    /** Sets the unit of each column that is read, to which a cell with a unit of its own is converted. */
    void expect(List<String> columnUnits) {
        units = columnUnits;
    }

    /** A cell of the row read last. */
    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** What follows the last row's cells behind a number sign, as LabChart writes comments. */
    String comment() {
        return comment;
    }

    /** The lines ahead of the last row that stand for a sample each, as the {@code !} of a lead that is off does. */
    long standIns() {
        return standIns;
    }

    private void takeComment() {
        comment = "";
        for (int i = lastColumn + 1; i < cells.size(); i++) {
            if (cells.get(i).startsWith("#") && !DecimalMark.isMissing(cells.get(i))) {
                comment = String.join(" ", cells.subList(i, cells.size()));
                cells = cells.subList(0, i);
            }
        }
    }

    /** A line without a letter is no heading, and nor is one that repeats the line before. */
    private boolean countAsStandIn() {
        String words = String.join(" ", cells);
        boolean sign = words.chars().noneMatch(Character::isLetter) && words.length() <= 3;
        boolean repeats = words.equals(lastWords);
        standIns += repeats && standIns == 0 ? 2 : sign || repeats ? 1 : 0;
        lastWords = words;
        return sign || repeats;
    }

    private boolean holdsSamples(double[] row) {
        int values = 0;
        int unreadable = -1;
        for (int i = 0; i < columns.length; i++) {
            String cell = cell(columns[i]);
            row[i] = layout.mark().parse(cell);
            if (i == 0 && layout.timed() && Double.isNaN(row[i])) {
                row[i] = ClockTime.seconds(cell);
            }
            if (Double.isNaN(row[i]) && !cell.isEmpty() && !units.isEmpty()) {
                String unit = units.get(i);
                row[i] = Quantity.ofCell(cell, layout.mark())
                        .map(value -> value.in(unit))
                        .orElse(Double.NaN);
            }
            if (!Double.isNaN(row[i]) || (!cell.isEmpty() && DecimalMark.isMissing(cell))) {
                values++;
            } else if (!cell.isEmpty() && unreadable < 0) {
                unreadable = columns[i];
            }
        }
        boolean untimed = layout.timed() && Double.isNaN(row[0]);
        if (values == 0 && unreadable >= 0 && !layout.timed() && !units.isEmpty() && countAsStandIn()) {
            warnings.add(layout.file(), "line %d has no samples. Took it for one that was lost.", text.lineNumber());
        } else if ((values == 0 && unreadable >= 0) || (values > 0 && untimed)) {
            warnings.add(
                    layout.file(),
                    "left out line %d, which has %s.",
                    text.lineNumber(),
                    values == 0 ? "text and no samples" : "no time");
        } else if (unreadable >= 0) {
            warnings.add(
                    layout.file(),
                    "line %d, column %d is not a number. Left that sample blank.",
                    text.lineNumber(),
                    unreadable + 1);
        }
        return values > 0 && !untimed;
    }

    /** False for a last row that was cut. Extra cells, or too few between blanks, leave the columns in doubt. */
    private boolean fits() throws IOException {
        int used = cells.size();
        while (used > layout.width() && cells.get(used - 1).isEmpty()) {
            used--;
        }
        if (used <= layout.width() && used > lastColumn) {
            return true;
        }
        if (used < layout.width() && text.terminated() && layout.delimiter() != Delimiter.BLANKS) {
            warnings.add(layout.file(), "line %d ends early. Left its last columns blank.", text.lineNumber());
            return true;
        }
        InputException error = error("the row has " + used + " cells where the others have " + layout.width());
        if (used > layout.width()) {
            throw error;
        }
        long lineNumber = text.lineNumber();
        for (String line; (line = text.next()) != null; ) {
            if (!line.trim().isEmpty()) {
                throw error;
            }
        }
        warnings.add(layout.file(), "the last row, line %d, is cut short. Left it out.", lineNumber);
        return false;
    }

    /** An error at the row read last. */
    public InputException error(String cause) {
        return text.error(cause);
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
