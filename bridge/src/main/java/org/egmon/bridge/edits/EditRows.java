package org.egmon.bridge.edits;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.egmon.bridge.source.ChannelChoice;
import org.egmon.bridge.source.ChannelList;
import org.egmon.bridge.source.SourceChannel;
import org.egmon.bridge.text.DecimalMark;
import org.egmon.bridge.text.Delimiter;
import org.egmon.bridge.text.SpreadsheetText;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.AlarmRule;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.Edit;
import org.egmon.schemas.avro.EditAction;
import org.egmon.schemas.edit.EditCheck;
import org.egmon.schemas.edit.Edits;
import org.jspecify.annotations.Nullable;

/** The rows of a file of edits, whatever its delimiter, decimal mark, title lines and order of columns. */
final class EditRows {
    private static final int MOST_TITLE_LINES = 50;
    private static final String ACTION = "action";
    private static final String CHANNEL = "channel";
    private static final String FROM = "from_s";
    private static final String TO = "to_s";
    private static final String VALUE = "value";
    private static final List<String> NEEDED = List.of(ACTION, CHANNEL, FROM, TO, VALUE);
    private static final List<Delimiter> DELIMITERS =
            List.of(Delimiter.TAB, Delimiter.SEMICOLON, Delimiter.BAR, Delimiter.COMMA);

    private final Path file;
    private final List<String> lines;
    private final Delimiter delimiter;
    private final int headingLine;
    private final List<String> headings;
    private final DecimalMark mark;

    private EditRows(Path file, List<String> lines, Delimiter delimiter, int headingLine) {
        this.file = file;
        this.lines = lines;
        this.delimiter = delimiter;
        this.headingLine = headingLine;
        this.headings = headings(delimiter, lines.get(headingLine));
        this.mark = DecimalMark.of(rowLines()
                .mapToObj(line -> delimiter.split(lines.get(line)))
                .flatMap(cells -> Stream.of(cell(cells, FROM), cell(cells, TO), markCell(cells)))
                .toList());
    }

    static EditRows of(Path file, List<String> saved) {
        List<String> lines = Delimiter.joinWrappedCells(saved);
        for (int line = 0; line < Math.min(lines.size(), MOST_TITLE_LINES); line++) {
            for (Delimiter delimiter : DELIMITERS) {
                List<String> headings = headings(delimiter, lines.get(line));
                if (headings.contains(ACTION) && headings.size() > 1) {
                    checkHeadings(file, line, headings);
                    return new EditRows(file, lines, delimiter, line);
                }
            }
        }
        throw error(file, 0, "a file of edits starts with the headings " + String.join(",", NEEDED));
    }

    private static void checkHeadings(Path file, int line, List<String> headings) {
        for (String column : Edits.COLUMNS) {
            if (NEEDED.contains(column) && !headings.contains(column)) {
                throw error(file, line, "there is no column " + column + ". Edits need " + String.join(",", NEEDED));
            }
            if (headings.indexOf(column) != headings.lastIndexOf(column)) {
                throw error(file, line, "two columns are named " + column);
            }
        }
    }

    /** "From (s)" is from_s. */
    private static List<String> headings(Delimiter delimiter, String line) {
        return delimiter.split(line).stream()
                .map(cell -> cell.toLowerCase(Locale.ROOT).replaceAll("[^a-z]+", " "))
                .map(words -> words.strip().replace(' ', '_'))
                .toList();
    }

    List<Edit> edits(List<Channel> channels, List<AlarmRule> rules) {
        EditCheck check = new EditCheck(channels, rules);
        ChannelChoice choice = new ChannelChoice(channels.stream()
                .map(channel -> new SourceChannel(channel, 0, 0))
                .toList());
        List<Edit> edits = new ArrayList<>();
        rowLines().forEach(line -> {
            try {
                Edits.checkRoom(edits);
                Edit edit = edit(delimiter.split(lines.get(line)));
                if (edit.getAction() != EditAction.LIMIT) {
                    choice.indexOf(edit.getChannel())
                            .ifPresent(
                                    index -> edit.setChannel(channels.get(index).getLabel()));
                }
                edits.add(check.checked(edit));
            } catch (InputException e) {
                throw error(file, line, String.valueOf(e.getMessage()));
            }
        });
        return List.copyOf(edits);
    }

    /** Passes over empty rows, comments and repeated headings. */
    private IntStream rowLines() {
        return IntStream.range(headingLine + 1, lines.size()).filter(line -> {
            List<String> cells = delimiter.split(lines.get(line));
            return !cells.stream().allMatch(String::isEmpty)
                    && !cell(cells, ACTION).startsWith("#")
                    && !cell(cells, ACTION).equalsIgnoreCase(ACTION);
        });
    }

    private Edit edit(List<String> cells) {
        EditAction action = Edits.action(cell(cells, ACTION));
        if (cells.stream().skip(headings.size()).anyMatch(cell -> !cell.isEmpty())) {
            throw new InputException("the row has more cells than there are headings. Put a text with commas in quotes;"
                    + " with decimal commas, part the cells by semicolons.");
        }
        Double fromS = seconds(cells, FROM);
        if (fromS == null && action != EditAction.EXCLUDE && action != EditAction.LIMIT) {
            throw new InputException("from_s is blank, and this action needs a time in seconds");
        }
        Edit edit = new Edit(
                action,
                ChannelList.clean(SpreadsheetText.unguard(cell(cells, CHANNEL))),
                fromS == null ? 0 : fromS,
                seconds(cells, TO),
                SpreadsheetText.unguard(cell(cells, VALUE)),
                seconds(cells, "made_at_s"),
                seconds(cells, "undone_at_s"));
        double number = mark.parse(edit.getValue().replaceFirst("(?<=\\d) ?ms$", Edits.setsMark(edit) ? "" : "$0"));
        if ((Edits.setsMark(edit) || action == EditAction.LIMIT) && Double.isFinite(number)) {
            edit.setValue(BigDecimal.valueOf(number).toPlainString());
        }
        return edit;
    }

    private @Nullable Double seconds(List<String> cells, String column) {
        String cell = cell(cells, column);
        if (DecimalMark.isMissing(cell)) {
            return null;
        }
        double seconds = mark.parse(cell.replaceFirst("(?<=\\d) ?s$", ""));
        if (Double.isNaN(seconds)) {
            throw new InputException(column + " is \"" + ChannelList.clean(cell) + "\", which is no time in seconds");
        }
        return seconds;
    }

    /** A marker's text says nothing of the decimal mark, even where it is a dose. */
    private String markCell(List<String> cells) {
        return cell(cells, ACTION).matches("(?i)recovery|activation|limit") ? cell(cells, VALUE) : "";
    }

    private String cell(List<String> cells, String column) {
        int index = headings.indexOf(column);
        return index >= 0 && index < cells.size() ? cells.get(index) : "";
    }

    private static InputException error(Path file, int lineIndex, String cause) {
        return new InputException(file.getFileName() + ", line " + (lineIndex + 1) + ": " + cause);
    }
}
