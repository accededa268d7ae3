package org.egmon.bridge.edits;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import org.egmon.bridge.text.SpreadsheetText;
import org.egmon.bridge.text.TextFile;
import org.egmon.schemas.Columns;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.AlarmRule;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.Edit;
import org.egmon.schemas.edit.Edits;

/** A CSV file of edits: {@code action,channel,from_s,to_s,value}. */
public final class EditsFile {
    private static final String NAME = "edits.csv";

    /** The name that {@code export --signal} gives a recording, in a folder that holds its edits. */
    private static final String EXPORTED = "signal.hea";

    /** Spreadsheets save empty rows too. */
    private static final int MOST_LINES = 10 * Edits.MOST;

    private EditsFile() {}

    /** Where the edits of a recording lie unless the user says otherwise. The file need not exist. */
    public static Path beside(Path recording) {
        Path whole = recording.toAbsolutePath().normalize();
        String name = String.valueOf(whole.getFileName());
        String stem = Files.isDirectory(recording) ? name : name.replaceFirst("(?<=[^.])\\.[^.]*$", "");
        Path named = recording.endsWith(name) ? recording : whole;
        return named.resolveSibling(name.equals(EXPORTED) ? NAME : stem + "." + NAME);
    }

    /** Whether a file's name is that of edits, so that it is no recording. */
    public static boolean isNamedAsEdits(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return name.equals(NAME) || name.endsWith("." + NAME);
    }

    /** Reads edits as a spreadsheet saves them. An {@link InputException} names the line of the first that is faulty. */
    public static List<Edit> read(Path file, List<Channel> channels, List<AlarmRule> rules) {
        List<String> lines;
        try {
            lines = TextFile.firstLines(file, MOST_LINES + 1);
        } catch (IOException e) {
            throw new InputException(
                    file + ": the file of edits " + (Files.exists(file) ? "cannot be read" : "does not exist"), e);
        }
        if (lines.size() > MOST_LINES) {
            throw new InputException(file + ": a file of edits has at most " + MOST_LINES + " lines");
        }
        return EditRows.of(file, lines).edits(channels, rules);
    }

    /** Replaces the file in one step, so that a failure leaves the earlier edits whole. */
    public static void write(Path file, List<Edit> edits) throws IOException {
        Path part = file.resolveSibling("." + file.getFileName() + ".part");
        try {
            try (CsvWriter out =
                    CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(part)) {
                out.writeRecord(Edits.COLUMNS);
                edits.forEach(edit -> out.writeRecord(cells(edit)));
            }
            Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (UncheckedIOException e) {
            throw new IOException(e);
        } finally {
            Files.deleteIfExists(part);
        }
    }

    private static List<String> cells(Edit edit) {
        return List.of(
                Columns.word(edit.getAction()),
                SpreadsheetText.guard(edit.getChannel()),
                Edits.cell(edit.getFromS()),
                Edits.cell(edit.getToS()),
                Edits.setsMark(edit) ? edit.getValue() : SpreadsheetText.guard(edit.getValue()),
                Edits.cell(edit.getMadeAtS()),
                Edits.cell(edit.getUndoneAtS()));
    }
}
