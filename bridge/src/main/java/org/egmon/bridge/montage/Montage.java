package org.egmon.bridge.montage;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.egmon.bridge.source.ChannelChoice;
import org.egmon.bridge.source.ChannelList;
import org.egmon.bridge.source.Limits;
import org.egmon.bridge.source.SourceChannel;
import org.egmon.bridge.source.Warnings;
import org.egmon.bridge.text.DecimalMark;
import org.egmon.bridge.text.Delimiter;
import org.egmon.bridge.text.SpreadsheetText;
import org.egmon.bridge.text.TextFile;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Position;
import org.jspecify.annotations.Nullable;

/** A table {@code label,kind,x,y,z} that sets the kinds and positions of a recording's channels. */
public final class Montage {
    static final List<String> HEADINGS = List.of("label", "kind", "x", "y", "z");

    private static final int MAX_LINES = 4 * Limits.MAX_CHANNELS;
    private static final int MAX_TITLE_LINES = 50;

    /** No electrode lies 10 m from the origin; such a number is in another unit. */
    private static final double MAX_COORDINATE_MM = 10_000;

    private record Row(
            int line,
            String label,
            @Nullable ChannelKind kind,
            @Nullable Position position,
            String unit) {}

    private final Path file;
    private final Map<String, Row> rows = new LinkedHashMap<>();

    private Montage(Path file) {
        this.file = file;
    }

    /** Reads a montage as a spreadsheet saves it. */
    public static Montage read(Path file) {
        List<String> lines;
        try {
            lines = Delimiter.joinWrappedCells(TextFile.firstLines(file, MAX_LINES));
        } catch (IOException e) {
            throw new InputException(
                    file + ": the montage " + (Files.exists(file) ? "cannot be read" : "does not exist"), e);
        }
        MontageColumns columns = findColumns(lines)
                .orElseThrow(
                        () -> new InputException(
                                file.getFileName()
                                        + ": a montage is a CSV file with the headings label,kind,x,y,z. \"egmon inspect FILE --write-montage OUT\" writes one."));
        Montage montage = new Montage(file);
        DecimalMark mark = DecimalMark.of(lines.stream()
                .skip(columns.firstRow())
                .map(columns::split)
                .flatMap(cells -> List.of(0, 1, 2).stream().map(axis -> columns.cell(cells, MontageColumns.X + axis)))
                .toList());
        for (int i = columns.firstRow(); i < lines.size(); i++) {
            List<String> cells = columns.split(lines.get(i));
            boolean comment = (lines.get(i).startsWith("#") || lines.get(i).startsWith("```"))
                    && kindNamed(columns.cell(cells, MontageColumns.KIND)).isEmpty();
            comment |= montage.rows.isEmpty() && columns.takeUnits(cells);
            if (!comment && !cells.stream().allMatch(String::isEmpty)) {
                montage.add(i + 1, cells, columns, mark);
            }
        }
        if (montage.rows.isEmpty()) {
            throw new InputException(file.getFileName() + ": the montage lists no channels");
        }
        Limits.channels(file, montage.rows.size());
        return montage;
    }

    /** Whether these first lines of a file are those of a montage. */
    public static boolean isMontage(List<String> lines) {
        return findColumns(lines)
                .filter(columns -> columns.has(MontageColumns.KIND))
                .isPresent();
    }

    private static Optional<MontageColumns> findColumns(List<String> lines) {
        return MontageColumns.find(lines.subList(0, Math.min(lines.size(), MAX_TITLE_LINES)));
    }

    /** The kind with this name, in any letter case. */
    public static Optional<ChannelKind> kindNamed(String name) {
        String word = SpreadsheetText.narrow(name).replaceFirst("\\.$", "");
        return Arrays.stream(ChannelKind.values())
                .filter(kind -> kind.name().equalsIgnoreCase(word))
                .findFirst();
    }

    private void add(int line, List<String> cells, MontageColumns columns, DecimalMark mark) {
        String label = ChannelList.clean(SpreadsheetText.unguard(columns.cell(cells, MontageColumns.LABEL)));
        String kindName = columns.cell(cells, MontageColumns.KIND);
        if (columns.overflows(cells)) {
            throw error(
                    line,
                    "the row has more cells than there are headings. With decimal commas, part the cells by semicolons.");
        }
        if (label.isEmpty()) {
            throw error(line, "the label is empty");
        }
        ChannelKind kind = kindName.isEmpty()
                ? null
                : kindNamed(kindName)
                        .orElseThrow(
                                () -> error(
                                        line,
                                        "\"" + ChannelList.clean(kindName)
                                                + "\" is not a kind. Use unipolar, bipolar, surface, optical, calcium, trigger, auxiliary or ignore."));
        Row earlier =
                rows.put(label, new Row(line, label, kind, position(line, cells, columns, mark), columns.unit(cells)));
        if (earlier != null) {
            throw error(line, label + " is listed on line " + earlier.line() + " already");
        }
    }

    private @Nullable Position position(int line, List<String> cells, MontageColumns columns, DecimalMark mark) {
        double[] mm = new double[3];
        for (int axis = 0; axis < mm.length; axis++) {
            String cell = columns.cell(cells, MontageColumns.X + axis);
            mm[axis] = mark.parse(cell.replaceFirst("(?<=\\d) ?mm$", ""))
                    * (cell.endsWith("mm") ? 1 : columns.millimetres(MontageColumns.X + axis));
            if (!DecimalMark.isMissing(cell) && !(Math.abs(mm[axis]) <= MAX_COORDINATE_MM)) {
                throw error(
                        line,
                        "%s is \"%s\", which is not a position in mm"
                                .formatted(HEADINGS.get(MontageColumns.X + axis), ChannelList.clean(cell)));
            }
        }
        if (Arrays.stream(mm).allMatch(Double::isNaN)) {
            return null;
        }
        if (Double.isNaN(mm[0] + mm[1])) {
            throw error(line, "a position needs both x and y; z may be blank");
        }
        return new Position(mm[0], mm[1], Double.isNaN(mm[2]) ? 0 : mm[2]);
    }

    /** The labels, in the order of the rows. */
    public List<String> labels() {
        return List.copyOf(rows.keySet());
    }

    /** The channels with what the montage says of them. Blank cells, and channels without a row, stay as they were. */
    public List<SourceChannel> applyTo(List<SourceChannel> channels, Warnings warnings) {
        ChannelChoice choice = new ChannelChoice(channels);
        List<SourceChannel> result = new ArrayList<>(channels);
        Map<Integer, Row> used = new HashMap<>();
        for (Row row : rows.values()) {
            int index = choice.indexOf(row.label())
                    .orElseThrow(() -> error(
                            row.line(),
                            "the recording has no channel \"" + row.label() + "\". It has " + choice.someLabels()
                                    + "."));
            Row earlier = used.put(index, row);
            if (earlier != null) {
                throw error(row.line(), row.label() + " is listed on line " + earlier.line() + " already");
            }
            SourceChannel channel = row.kind() == null
                    ? channels.get(index)
                    : channels.get(index).withKind(row.kind());
            channel = row.unit().isEmpty() ? channel : channel.withStatedUnit(row.unit());
            result.set(index, row.position() == null ? channel : channel.withPosition(row.position()));
        }
        List<String> unlisted = new ArrayList<>();
        for (int index = 0; index < channels.size(); index++) {
            if (!used.containsKey(index)) {
                unlisted.add(channels.get(index).label());
            }
        }
        if (!unlisted.isEmpty()) {
            warnings.add(
                    file,
                    "the montage has no row for %s. Those keep the kind that was guessed or given.",
                    Warnings.some(unlisted));
        }
        return result;
    }

    private InputException error(int line, String cause) {
        return new InputException(file.getFileName() + ", line " + line + ": " + cause);
    }

    /** Writes a montage that {@link #read} turns back into these channels. */
    public static void write(Path file, List<SourceChannel> channels) throws IOException {
        try (CsvWriter out = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file)) {
            out.writeRecord(HEADINGS);
            for (SourceChannel channel : channels) {
                Position at = channel.position();
                out.writeRecord(
                        SpreadsheetText.guard(channel.label()),
                        channel.kind().name().toLowerCase(Locale.ROOT),
                        at == null ? "" : plain(at.getXMm()),
                        at == null ? "" : plain(at.getYMm()),
                        at == null ? "" : plain(at.getZMm()));
            }
        } catch (UncheckedIOException e) {
            throw new IOException(e);
        }
    }

    private static String plain(double mm) {
        return BigDecimal.valueOf(mm)
                .setScale(9, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }
}
