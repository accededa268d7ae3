package org.egmon.bridge.csv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.egmon.bridge.source.Units;
import org.egmon.bridge.text.ClockTime;
import org.egmon.bridge.text.DecimalMark;
import org.egmon.bridge.text.Delimiter;
import org.egmon.bridge.text.Heading;
import org.egmon.bridge.text.Quantity;

/**
 * How a table of samples is laid out, worked out from its first lines. The later of these show the delimiter and which
 * columns hold numbers; the samples start where the rows begin to look like them.
 */
final class TableShape {
    /** Titles and headings take far fewer than half of these. */
    static final int LINES_EXAMINED = 600;

    private static final Pattern ONE_COMMA_NUMBER = Pattern.compile("\\s*[-+]?\\d+(,\\d+([eE][-+]?\\d+)?)?\\s*");
    private static final Pattern NO_PAIR_OF_INTEGERS = Pattern.compile("\\s*(-0,.*|.*,0\\d.*|[^,]*\\d\\s*)");
    private static final Pattern TITLE =
            Pattern.compile("(?i)(patient|name|subject)( \\w+)? ?[:=].*|(patient|subject|born|dob|sep=).*");

    /** A row that gives one setting. */
    private static final Pattern SETTING =
            Pattern.compile("(?i)\\W*(sampl(e|ing)[ _]?(rate|freq|interval|period).*|[^=]*(:=|=|: ).*)");

    private static final Pattern SETTING_NAME = Pattern.compile(
            "(?i)\\W*(units?|leads?|labels?|device|classification|symptoms|recorded date|software version):?");
    private static final Pattern UNITS_NAME = Pattern.compile("(?i)\\W*units?\\W*");

    /** So many rows in a run must look like samples, since a title may hold a number too. */
    private static final int ROWS_IN_A_RUN = 3;

    /** Names, units and one more, such as ranges, in any order. */
    private static final int ROWS_OF_HEADINGS = 3;

    private final List<String> lines;
    private final Map<Integer, String> cellUnits = new HashMap<>();
    private final Delimiter delimiter;
    private final List<List<String>> rows;
    private final int dataWidth;
    private final boolean[] textColumn;
    private final boolean[] numberColumn;
    private final int firstRow;
    private final DecimalMark mark;

    private TableShape(List<String> lines, Delimiter delimiter) {
        this.delimiter = delimiter;
        this.lines = lines;
        this.rows = lines.stream().map(delimiter::split).toList();
        takeUnitsFromCells();
        List<List<String>> later = laterHalf(rows.stream()
                .filter(row -> row.stream().anyMatch(TableShape::isNumber))
                .toList());
        this.dataWidth =
                later.stream().collect(Collectors.groupingBy(List::size, Collectors.counting())).entrySet().stream()
                        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                        .map(Map.Entry::getKey)
                        .orElse(0);
        this.textColumn = new boolean[dataWidth];
        this.numberColumn = new boolean[dataWidth];
        for (int column = 0; column < dataWidth; column++) {
            int at = column;
            long numbers = later.stream().filter(row -> isNumber(cell(row, at))).count();
            textColumn[column] =
                    later.stream().filter(row -> isText(cell(row, at))).count() > numbers;
            numberColumn[column] = numbers > 0 && !textColumn[column];
        }
        this.firstRow = findFirstRow();
        this.mark = DecimalMark.of(sampleCells());
    }

    /** Where a column's cells read {@code 0.002 s}, notes the unit and leaves the numbers. */
    private void takeUnitsFromCells() {
        List<List<String>> filled = laterHalf(
                rows.stream().filter(row -> !String.join("", row).isEmpty()).toList());
        List<String> probe = filled.isEmpty() ? List.of() : filled.get(filled.size() / 2);
        for (int column = 0; column < probe.size(); column++) {
            Optional<Quantity> sample = Quantity.ofCell(probe.get(column), DecimalMark.POINT);
            int at = column;
            if (sample.isPresent()
                    && 2 * filled.stream().filter(row -> hasUnit(cell(row, at))).count() > filled.size()) {
                cellUnits.put(column, sample.get().unit());
                rows.stream()
                        .filter(row -> hasUnit(cell(row, at)))
                        .forEach(row -> row.set(at, row.get(at).replaceFirst("(?<=\\d)[^\\d.,eE+-].*", "")));
            }
        }
    }

    private static boolean hasUnit(String cell) {
        return Quantity.ofCell(cell, DecimalMark.POINT).isPresent();
    }

    /** The shape, or empty if the lines hold no table of numbers. */
    static Optional<TableShape> of(List<String> firstLines) {
        List<String> lines = Delimiter.joinWrappedCells(firstLines);
        List<String> later = laterHalf(lines.stream()
                .filter(line -> line.chars().anyMatch(Character::isDigit))
                .toList());
        Delimiter best = Delimiter.TAB;
        double bestShare = 0;
        for (Delimiter candidate : Delimiter.values()) {
            boolean parts = 2
                            * later.stream()
                                    .filter(line -> candidate.split(line).size() > 1)
                                    .count()
                    > later.size();
            double share = parts ? shareOfNumbers(later, candidate) : 0;
            if (share > bestShare && !(candidate == Delimiter.COMMA && isOneColumnWithDecimalCommas(lines, later))) {
                best = candidate;
                bestShare = share;
            }
        }
        TableShape shape = new TableShape(lines, best);
        boolean table = shareOfNumbers(later, best) > 1.0 / 3 && shape.firstRow < lines.size();
        return table ? Optional.of(shape) : Optional.empty();
    }

    private static <T> List<T> laterHalf(List<T> list) {
        return list.subList(list.size() / 2, list.size());
    }

    private static double shareOfNumbers(List<String> lines, Delimiter delimiter) {
        List<String> cells =
                lines.stream().flatMap(line -> delimiter.split(line).stream()).toList();
        long numbers =
                cells.stream().filter(cell -> isNumber(cell) || hasUnit(cell)).count();
        return (double) numbers
                / (double) Math.max(
                        1,
                        cells.stream()
                                .filter(cell -> !DecimalMark.isMissing(cell))
                                .count());
    }

    /** {@code 0,25} is one number under a single heading, or where some row cannot be two integers. */
    private static boolean isOneColumnWithDecimalCommas(List<String> lines, List<String> later) {
        if (!later.stream().allMatch(line -> ONE_COMMA_NUMBER.matcher(line).matches())) {
            return false;
        }
        Optional<String> heading = lines.subList(0, lines.size() - later.size()).stream()
                .filter(line ->
                        !line.isBlank() && !ONE_COMMA_NUMBER.matcher(line).matches())
                .reduce((earlier, last) -> last);
        return heading.map(line -> Delimiter.COMMA.split(line).size() == 1)
                .orElseGet(() -> later.stream()
                        .anyMatch(line -> NO_PAIR_OF_INTEGERS.matcher(line).matches()));
    }

    private int findFirstRow() {
        int first = rows.size();
        int run = 0;
        for (int i = 0; i < rows.size() && run < ROWS_IN_A_RUN; i++) {
            if (rows.get(i).stream().allMatch(String::isEmpty)) {
                continue;
            }
            // Once a full row has been seen, a stray word in the next is a bad cell and not a heading.
            boolean samples = looksLikeSamples(
                            rows.get(i), run > 0 ? isFull(rows.get(first)) || hasOneBadCell(first) : hasOneBadCell(i))
                    && (run > 0 || !countsColumns(i));
            first = !samples ? rows.size() : run == 0 ? i : first;
            run = samples ? run + 1 : 0;
        }
        return first;
    }

    /** Whether a row under headings is samples but for one cell. Headings that number their columns are not. */
    private boolean hasOneBadCell(int index) {
        List<String> row = rows.get(index);
        int[] columns =
                IntStream.range(0, dataWidth).filter(c -> numberColumn[c]).toArray();
        List<String> numbers = Arrays.stream(columns)
                .mapToObj(c -> cell(row, c))
                .filter(TableShape::isNumber)
                .toList();
        return index > 0
                && columns.length > 2
                && row.size() == dataWidth
                && numbers.size() == columns.length - 1
                && (isNumber(cell(row, columns[0])) || !numbers.stream().allMatch(cell -> cell.matches("\\d{1,4}")))
                && Arrays.stream(columns).allMatch(c -> isText(cell(rows.get(index - 1), c)));
    }

    private boolean isFull(List<String> row) {
        return dataWidth > 1 && IntStream.range(0, dataWidth).allMatch(c -> !numberColumn[c] || isNumber(cell(row, c)));
    }

    private boolean looksLikeSamples(List<String> row, boolean lenient) {
        long words = IntStream.range(0, dataWidth)
                .filter(c -> !textColumn[c] && isText(cell(row, c)))
                .count();
        boolean values = IntStream.range(0, dataWidth)
                .anyMatch(c -> numberColumn[c] && !cell(row, c).isEmpty() && !isText(cell(row, c)));
        return values && (lenient || words == 0);
    }

    /** Headings that only number the columns, from 0 or 1 or above rows with fractions, with no other headings above. */
    private boolean countsColumns(int index) {
        List<String> cells =
                rows.get(index).stream().filter(cell -> !cell.isEmpty()).toList();
        if (cells.size() < 3 || !cells.stream().allMatch(cell -> cell.matches("\\d{1,6}"))) {
            return false;
        }
        int[] numbers = cells.stream().mapToInt(Integer::parseInt).toArray();
        boolean fromStart = numbers[0] <= 1 && numbers[numbers.length - 1] - numbers[0] == numbers.length - 1;
        boolean aboveFractions = numbers[0] > 0
                && index + 1 < rows.size()
                && rows.get(index + 1).stream().anyMatch(cell -> cell.matches(".*[.,].*"));
        return (fromStart || aboveFractions)
                && IntStream.range(1, numbers.length).allMatch(c -> numbers[c] > numbers[c - 1])
                && rows.subList(0, index).stream().noneMatch(this::couldHeadColumns);
    }

    private boolean couldHeadColumns(List<String> row) {
        long named = row.stream().filter(cell -> !cell.isEmpty()).count();
        long numeric =
                IntStream.range(0, dataWidth).filter(c -> numberColumn[c]).count();
        boolean wideEnough = named >= Math.max(1, numeric - 1)
                && (named > 1 || numeric == 1 || row.get(0).isEmpty());
        boolean title = wideEnough
                && TITLE.matcher(row.get(0)).matches()
                && !textColumn[0]
                && !Heading.parse(cell(row, 1)).isTime();
        boolean setting = wideEnough
                && (row.get(0).endsWith("=")
                        || (named == 2 && UNITS_NAME.matcher(row.get(0)).matches() && Units.isVoltage(cell(row, 1)))
                        || (named <= 2 && SETTING.matcher(row.get(0)).matches())
                        || (numeric == 1
                                && named == 2
                                && SETTING_NAME.matcher(row.get(0)).matches()));
        return wideEnough && !title && !setting;
    }

    /** A heading for every column; {@link Heading#NONE} where the file gives none. */
    List<Heading> headings() {
        List<List<String>> candidates = rows.subList(0, firstRow).stream()
                .map(this::tidy)
                .filter(this::couldHeadColumns)
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.reverse(candidates);
        Optional<List<String>> units = candidates.size() > 1
                ? candidates.stream()
                        .limit(ROWS_OF_HEADINGS)
                        .filter(TableShape::isUnitRow)
                        .findFirst()
                : Optional.empty();
        units.ifPresent(candidates::remove);
        List<String> names = candidates.stream()
                .min(Comparator.comparing((List<String> row) ->
                                row.stream().skip(1).allMatch(TableShape::isNumber) && row.size() > 1)
                        .thenComparing(row -> row.size() != dataWidth))
                .orElse(List.of());
        // R leaves the column of row names without a heading.
        int shift = names.size() == dataWidth - 1
                        && (numberColumn[dataWidth - 1] || textColumn[dataWidth - 1])
                        && firstColumnCounts()
                ? 1
                : 0;
        List<Heading> headings = new ArrayList<>();
        for (int column = 0; column < Math.max(dataWidth, names.size()); column++) {
            Heading heading = column < shift ? Heading.NONE : Heading.parse(cell(names, column - shift));
            String unit = cell(units.orElse(List.of()), column);
            headings.add(heading.withUnit(
                    cellUnits.getOrDefault(column, UNITS_NAME.matcher(unit).matches() ? "" : unit)));
        }
        return headings;
    }

    /** One unit that egmon does not know spoils no row of those that it does. */
    private static boolean isUnitRow(List<String> row) {
        long known = row.stream()
                .filter(cell -> !cell.isEmpty() && Heading.isUnit(cell))
                .count();
        long others = row.stream().filter(cell -> !Heading.isUnit(cell)).count();
        boolean volts =
                row.stream().anyMatch(cell -> cell.length() > 1 && Units.isVoltage(cell.replaceAll("[()\\[\\]]", "")));
        return others == 0 || UNITS_NAME.matcher(row.get(0)).matches() || (volts && known >= others);
    }

    private boolean firstColumnCounts() {
        return cell(rows.get(firstRow), 0).equals("1")
                && firstRow + 1 < rows.size()
                && cell(rows.get(firstRow + 1), 0).equals("2");
    }

    /** Drops the comment sign that NumPy puts before headings, and rejoins units that blanks parted from their names. */
    private List<String> tidy(List<String> row) {
        List<String> cells = new ArrayList<>();
        for (String cell : row) {
            if (delimiter == Delimiter.BLANKS
                    && !cells.isEmpty()
                    && cell.matches("[(\\[].*")
                    && !row.get(0).matches("[(\\[].*")) {
                cells.set(cells.size() - 1, cells.get(cells.size() - 1) + " " + cell);
            } else if (!cells.isEmpty() || !(delimiter == Delimiter.BLANKS && cell.equals("#"))) {
                cells.add(cells.isEmpty() ? cell.replaceFirst("^[#%]\\s*(?=\\S)", "") : cell);
            }
        }
        return cells;
    }

    /** The lines that were examined. */
    List<String> lines() {
        return lines;
    }

    /** The lines above the samples. */
    List<String> titleLines() {
        return lines.subList(0, firstRow);
    }

    /** The columns up to the last that holds numbers. */
    int width() {
        return IntStream.range(0, dataWidth)
                        .filter(column -> numberColumn[column])
                        .max()
                        .orElse(-1)
                + 1;
    }

    DecimalMark mark() {
        return mark;
    }

    /** Whether every comma that was examined could also group thousands. */
    boolean isMarkInDoubt() {
        return mark == DecimalMark.COMMA
                && sampleCells().stream()
                        .filter(cell -> cell.contains(",") || cell.contains("."))
                        .allMatch(DecimalMark::isAmbiguous);
    }

    /** The first numbers of a column. */
    double[] values(int column, int most) {
        return rows.stream()
                .skip(firstRow)
                .mapToDouble(row -> mark.parse(cell(row, column)))
                .filter(value -> !Double.isNaN(value))
                .limit(most)
                .toArray();
    }

    Delimiter delimiter() {
        return delimiter;
    }

    int linesBefore() {
        return firstRow;
    }

    boolean holdsText(int column) {
        return column < dataWidth && textColumn[column];
    }

    boolean holdsNumbers(int column) {
        return column < dataWidth && numberColumn[column];
    }

    /** The cells of the rows of samples that were examined. */
    private List<String> sampleCells() {
        return rows.subList(firstRow, rows.size()).stream()
                .flatMap(List::stream)
                .toList();
    }

    /** Whether a column starts with times as a clock shows them. */
    boolean holdsClockTimes(int column) {
        return !Double.isNaN(ClockTime.seconds(cell(rows.get(firstRow), column)));
    }

    private static String cell(List<String> row, int column) {
        return column < row.size() ? row.get(column) : "";
    }

    private static boolean isNumber(String cell) {
        return !Double.isNaN(DecimalMark.POINT.parse(cell)) || !Double.isNaN(ClockTime.seconds(cell));
    }

    private static boolean isText(String cell) {
        return !isNumber(cell) && !DecimalMark.isMissing(cell);
    }
}
