package org.egmon.bridge.text;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads numbers as people write them. Either mark is read as the decimal mark wherever it can be nothing else; the
 * constant settles only cells like {@code 1,234}, in which the other mark could group thousands.
 */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d{1,4})?");
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([.,' ])\\d{3}(\\1\\d{3}){0,5}([.,]\\d*)?");
    private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    /** A negative number as a spreadsheet's accounting formats show it. */
    private static final Pattern ACCOUNTED = Pattern.compile("\\(([\\d.,' ]+)\\)|([\\d.,' ]+)-");

    private static final Set<String> MISSING = Set.of(
            "",
            "-",
            "--",
            "\u2013",
            "\u2014",
            ".",
            "?",
            "nan",
            "-nan",
            "na",
            "n/a",
            "#n/a",
            "#nv",
            "#num!",
            "#value!",
            "#div/0!",
            "null",
            "none",
            "inf",
            "+inf",
            "-inf",
            "infinity",
            "-infinity");

    /** Up to this many digits, the digits and their power of ten are both exact doubles. */
    private static final int EXACT_DIGITS = 15;

    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    private final char mark;
    private final char other;

    DecimalMark(char mark, char other) {
        this.mark = mark;
        this.other = other;
    }

    /** The mark that the cells of one file use. Where they leave it open, a mark that appears is taken as decimal. */
    public static DecimalMark of(Iterable<String> cells) {
        long certain = 0;
        long doubtful = 0;
        for (String raw : cells) {
            String cell = plain(raw);
            int last = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
            if (last >= 0 && !Double.isNaN(POINT.parse(cell))) {
                int vote = cell.charAt(last) == ',' ? 1 : -1;
                if (AMBIGUOUS.matcher(cell).matches()) {
                    doubtful += vote;
                } else {
                    certain += cell.indexOf(cell.charAt(last)) == last ? vote : -vote;
                }
            }
        }
        return (certain != 0 ? certain : doubtful) > 0 ? COMMA : POINT;
    }

    /** Whether a cell such as {@code 1,234} reads differently under the two marks. */
    public static boolean isAmbiguous(String cell) {
        return AMBIGUOUS.matcher(plain(cell)).matches();
    }

    /** A number that never groups thousands, such as a header field, with either mark; NaN if it is none. */
    public static double parseEither(String text) {
        String cell = plain(text).replace(',', '.');
        return NUMBER.matcher(cell).matches() ? finite(Double.parseDouble(cell)) : Double.NaN;
    }

    /** Whether a cell is empty or one of the usual ways to write "no value". */
    public static boolean isMissing(String cell) {
        return MISSING.contains(plain(cell).toLowerCase(Locale.ROOT));
    }

    /** The value of a cell, or NaN if it holds no finite number. */
    public double parse(String cell) {
        int length = cell.length();
        boolean negative = length > 0 && cell.charAt(0) == '-';
        long digits = 0;
        int count = 0;
        int beforeMark = -1;
        for (int i = negative ? 1 : 0; i < length; i++) {
            char c = cell.charAt(i);
            if (c >= '0' && c <= '9' && count < EXACT_DIGITS) {
                digits = digits * 10 + (c - '0');
                count++;
            } else if (c == mark && beforeMark < 0) {
                beforeMark = count;
            } else {
                return parseUnusual(cell);
            }
        }
        double value = count == 0 ? Double.NaN : digits / POWERS_OF_TEN[beforeMark < 0 ? 0 : count - beforeMark];
        return negative ? -value : value;
    }

    private double parseUnusual(String raw) {
        String cell = plain(raw);
        var owed = ACCOUNTED.matcher(cell);
        if (owed.matches()) {
            return -parseUnusual(owed.group(owed.group(1) == null ? 2 : 1));
        }
        var grouped = GROUPED.matcher(cell);
        if (grouped.matches()) {
            char separator = grouped.group(1).charAt(0);
            boolean groups = separator != mark || grouped.group(2) != null || grouped.group(3) != null;
            String fraction = grouped.group(3);
            if (fraction != null && fraction.charAt(0) == separator) {
                return Double.NaN;
            }
            cell = groups ? cell.replace(String.valueOf(separator), "") : cell;
        }
        return parseEither(cell.replace(other, mark));
    }

    private static double finite(double value) {
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Undoes typography: the minus sign, unbreakable spaces, the curly apostrophe and full-width digits. */
    private static String plain(String cell) {
        return SpreadsheetText.narrow(cell)
                .replace('\u2212', '-')
                .replace('\u2013', '-')
                .replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .replace('\u2019', '\'')
                .strip();
    }
}
