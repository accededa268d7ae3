package org.egmon.bedside.export;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.StudyHeader;
import org.jspecify.annotations.Nullable;

/**
 * Writes CSV rows cell by cell, straight into bytes: a ten-minute study has millions of numbers, and a string for each
 * would cost more than its analysis.
 */
final class Rows implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int LONGEST_NUMBER_BYTES = 32;
    private static final long[] POWERS_OF_TEN = {1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000};
    private static final Pattern FORMULA = Pattern.compile("(?s)[\\t\\r].*|\\s*[=+\\-@].*");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"\\r\\n\\t]");

    private final OutputStream out;
    private final @Nullable StudyHeader header;
    private final int columns;
    private final byte[][] labels;
    private final Map<Enum<?>, byte[]> words = new HashMap<>();
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private int used;
    private int cells;

    /** Writes the heading at once. A table over many runs has no header. */
    Rows(OutputStream out, @Nullable StudyHeader header, List<String> columns) {
        this.out = out;
        this.header = header;
        this.columns = columns.size();
        this.labels = header == null
                ? new byte[0][]
                : header.getChannels().stream()
                        .map(Channel::getLabel)
                        .map(Rows::escaped)
                        .toArray(byte[][]::new);
        columns.forEach(this::text);
        end();
    }

    StudyHeader header() {
        return Objects.requireNonNull(header);
    }

    /** The channel's label. */
    Rows channel(int index) {
        return cell(labels[index]);
    }

    /** Text that a spreadsheet would run as a formula gets an apostrophe before it. */
    Rows text(String text) {
        return cell(escaped(text));
    }

    /** A choice in lower case. */
    Rows word(Enum<?> choice) {
        return cell(words.computeIfAbsent(choice, key -> escaped(Columns.word(key))));
    }

    Rows blank() {
        separate(0);
        return this;
    }

    Rows integer(long value) {
        return fixed(value, 0);
    }

    /** A number with 0 to 7 decimals; blank unless it is finite. */
    Rows number(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return blank();
        }
        double scaled = value * POWERS_OF_TEN[decimals];
        if (Math.abs(scaled) < 1e18) {
            return fixed(Math.round(scaled), decimals);
        }
        return ascii(BigDecimal.valueOf(value).setScale(0, RoundingMode.HALF_UP).toPlainString());
    }

    /** A number of any size, such as a p-value, to four significant digits; blank unless it is finite. */
    Rows significant(double value) {
        double size = Math.abs(value);
        if (size == 0 || size >= 1e-4 || Double.isNaN(value)) {
            return number(
                    value, size >= 1 || size == 0 ? 3 : size >= 0.1 ? 4 : size >= 0.01 ? 5 : size >= 0.001 ? 6 : 7);
        }
        int exponent = (int) Math.floor(StrictMath.log10(Math.max(size, Double.MIN_NORMAL)));
        return number(value / StrictMath.pow(10, exponent), 3).append("e" + exponent);
    }

    /** Ends the row, which must have a cell for each column. */
    void end() {
        if (cells != columns) {
            throw new IllegalStateException("a row has " + cells + " cells for " + columns + " columns");
        }
        cells = 0;
        append("\n");
    }

    @Override
    public void close() throws IOException {
        try (out) {
            out.write(buffer, 0, used);
        }
    }

    private static byte[] escaped(String text) {
        String inert = FORMULA.matcher(text).matches() ? "'" + text : text;
        String cell = NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
        return cell.getBytes(StandardCharsets.UTF_8);
    }

    private Rows fixed(long scaled, int decimals) {
        separate(LONGEST_NUMBER_BYTES);
        if (scaled < 0) {
            buffer[used++] = '-';
        }
        long rest = Math.abs(scaled);
        int digits = 1;
        for (long probe = rest; probe >= 10; probe /= 10) {
            digits++;
        }
        digits = Math.max(digits, decimals + 1);
        used += digits + (decimals > 0 ? 1 : 0);
        int at = used;
        for (int i = 0; i < digits; i++) {
            if (i == decimals && i > 0) {
                buffer[--at] = '.';
            }
            buffer[--at] = (byte) ('0' + rest % 10);
            rest /= 10;
        }
        return this;
    }

    /** A number that is already written out. */
    Rows ascii(String text) {
        return cell(text.getBytes(StandardCharsets.US_ASCII));
    }

    private Rows append(String ascii) {
        reserve(ascii.length());
        for (int i = 0; i < ascii.length(); i++) {
            buffer[used++] = (byte) ascii.charAt(i);
        }
        return this;
    }

    private Rows cell(byte[] bytes) {
        separate(0);
        for (int from = 0; from < bytes.length; from += BUFFER_BYTES) {
            int length = Math.min(BUFFER_BYTES, bytes.length - from);
            reserve(length);
            System.arraycopy(bytes, from, buffer, used, length);
            used += length;
        }
        return this;
    }

    private void separate(int cellBytes) {
        reserve(1 + cellBytes);
        if (cells++ > 0) {
            buffer[used++] = ',';
        }
    }

    private void reserve(int bytes) {
        if (used + bytes > buffer.length) {
            try {
                out.write(buffer, 0, used);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            used = 0;
        }
    }
}
