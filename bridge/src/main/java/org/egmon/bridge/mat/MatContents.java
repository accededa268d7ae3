package org.egmon.bridge.mat;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.egmon.bridge.source.FileStart;
import org.egmon.schemas.InputException;

/**
 * The arrays and texts of a MATLAB file of any version, by their full names, such as {@code ts.fids(2).type}. The
 * libraries fail on damaged files in many ways; here each is an {@link InputException}.
 */
final class MatContents implements Closeable {
    /** A Utah file has three levels. */
    static final int MAX_DEPTH = 5;

    /** Of one cell array or array of structs: a label for each channel. */
    static final int MAX_ELEMENTS = 16_384;

    /** Deflate cannot pack tighter than 1032 to 1. */
    static final int MAX_PACKING = 1100;

    private static final int MAX_VARIABLES = 100_000;
    private static final int MAX_EVENT_VALUES = 1 << 20;

    /** Where the header holds the version, in either byte order, and then the mark of that order. */
    private static final int VERSION_AT = 124;

    private final Path file;
    private final Map<String, NumericArray> numbers = new TreeMap<>();
    private final Map<String, List<String>> texts = new TreeMap<>();
    private Closeable source = () -> {};
    private int visited;

    interface Reading<T> {
        T run() throws IOException;
    }

    private MatContents(Path file) {
        this.file = file;
    }

    static boolean isLevel5(FileStart start) {
        return start.bytes().startsWith("\0\1IM", VERSION_AT) || start.bytes().startsWith("\1\0MI", VERSION_AT);
    }

    static boolean isHdf5(FileStart start) {
        return start.bytes().startsWith("MATLAB 7.3")
                || start.bytes().startsWith("\u0089HDF")
                || start.bytes().startsWith("\u0089HDF", 512);
    }

    static MatContents read(Path file) throws IOException {
        MatContents contents = new MatContents(file);
        FileStart start = FileStart.of(file);
        Optional<ByteOrder> level4 = Level4Variables.orderOf(start.bytes());
        contents.source = contents.guarded(() -> level4.isPresent()
                ? Level4Variables.read(file, level4.get(), contents)
                : isHdf5(start) ? Hdf5Variables.read(file, contents) : Level5Variables.read(file, contents));
        return contents;
    }

    <T> T guarded(Reading<T> reading) {
        try {
            return reading.run();
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError | AssertionError e) {
            throw new InputException(file.getFileName() + ": the MATLAB file is damaged or cut short", e);
        }
    }

    /** Counts a variable, field or cell, so that a file whose parts refer to each other comes to an end. */
    void visit() {
        if (++visited > MAX_VARIABLES) {
            throw new InputException(
                    file.getFileName() + ": holds more than " + MAX_VARIABLES + " variables and fields");
        }
    }

    /** Refuses an array with more values than the file could hold, however tightly packed. */
    void checkClaim(double values) {
        if (values > (double) MAX_PACKING * file.toFile().length()) {
            throw new InputException(file.getFileName() + ": claims an array far larger than the file; it is damaged");
        }
    }

    void put(String name, NumericArray array) {
        numbers.put(name, new NumericArray() {
            @Override
            public int[] dimensions() {
                return array.dimensions();
            }

            @Override
            public boolean holdsIntegers() {
                return array.holdsIntegers();
            }

            @Override
            public double[] slice(int axis, int from, int count) {
                return guarded(() -> array.slice(axis, from, count));
            }
        });
    }

    void put(String name, List<String> rows) {
        texts.put(name, rows);
    }

    /** The name of one element of a cell array or array of structs. */
    static String element(String name, int index, long count) {
        return count == 1 ? name : name + "(" + (index + 1) + ")";
    }

    /** The last part of a name. */
    static String fieldOf(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    Map<String, NumericArray> numbers() {
        return numbers;
    }

    /** The elements of an array of at most {@link #MAX_ELEMENTS}; none if there is no such array. */
    double[] values(String name) {
        NumericArray array = numbers.get(name);
        return array == null || array.size() > MAX_ELEMENTS ? new double[0] : array.all();
    }

    /** The one value under a name, or the first; NaN if there is none. */
    double value(String name) {
        double[] values = values(name);
        return values.length == 0 ? Double.NaN : values[0];
    }

    /** The elements of a table of events, which may be long; none if there is no such array. */
    double[] events(String name) {
        NumericArray array = numbers.get(name);
        if (array != null && array.size() > MAX_EVENT_VALUES) {
            throw new InputException(
                    file.getFileName() + ": " + name + " holds more than " + MAX_EVENT_VALUES + " values");
        }
        return array == null ? new double[0] : array.all();
    }

    /** The rows of the character array of exactly this name, without their padding. */
    List<String> rows(String name) {
        return texts.getOrDefault(name, List.of()).stream()
                .map(row -> row.replace('\0', ' ').strip())
                .toList();
    }

    /** One of {@link #rows}, counted from 0; empty if there is no such row. */
    String row(String name, double index) {
        List<String> rows = texts.getOrDefault(name, List.of());
        return index >= 0 && index < rows.size()
                ? rows.get((int) index).replace('\0', ' ').strip()
                : "";
    }

    /** The rows of a character array, or the texts of a cell array, under the first name whose last part fits. */
    List<String> texts(String fieldPattern) {
        Optional<String> found = texts.keySet().stream()
                .map(name -> name.replaceFirst("\\(\\d+\\)$", ""))
                .filter(name -> fieldOf(name).matches(fieldPattern))
                .findFirst();
        if (found.isEmpty() || texts.containsKey(found.get())) {
            return found.map(texts::get).orElse(List.of());
        }
        List<String> cells = new ArrayList<>();
        for (List<String> rows; (rows = texts.get(element(found.get(), cells.size(), 0))) != null; ) {
            cells.add(String.join(" ", rows));
        }
        return cells;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
