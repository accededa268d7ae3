package org.egmon.bedside.live;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Rows of values in order of time, merged into buckets that keep each column's minimum, mean and maximum. Memory grows
 * with the buckets in use, and a column that is never measured takes none.
 */
final class Buckets {
    private static final int FIRST_CAPACITY = 64;
    private static final int MIN = 0;
    private static final int MAX = 1;
    private static final int MEAN = 2;
    private static final int COUNT = 3;
    private static final int FIELDS = 4;

    /** By column, then {@link #FIELDS} numbers for each bucket. */
    private final float[] @Nullable [] columns;

    private double[] firstS = new double[FIRST_CAPACITY];
    private double[] lastS = new double[FIRST_CAPACITY];
    private int size;

    Buckets(int columnCount) {
        columns = new float[columnCount][];
    }

    int size() {
        return size;
    }

    double firstS(int bucket) {
        return firstS[bucket];
    }

    double lastS(int bucket) {
        return lastS[bucket];
    }

    double middleS(int bucket) {
        return (firstS[bucket] + lastS[bucket]) / 2;
    }

    /** Starts an empty bucket at the end. */
    void open(double timeS) {
        if (size == firstS.length) {
            firstS = Arrays.copyOf(firstS, 2 * size);
            lastS = Arrays.copyOf(lastS, 2 * size);
            for (int column = 0; column < columns.length; column++) {
                float[] cells = columns[column];
                columns[column] = cells == null ? null : Arrays.copyOf(cells, 2 * size * FIELDS);
            }
        }
        firstS[size] = timeS;
        lastS[size] = timeS;
        size++;
    }

    /** Adds a row to the last bucket; NaN is left out. */
    void add(double timeS, float[] row) {
        lastS[size - 1] = timeS;
        for (int column = 0; column < row.length; column++) {
            if (Float.isFinite(row[column])) {
                merge(column, row[column], row[column], row[column], 1);
            }
        }
    }

    /** Adds a bucket of another table to the last bucket, taking these of its columns. */
    void add(Buckets other, int bucket, int[] otherColumns) {
        lastS[size - 1] = other.lastS[bucket];
        int at = bucket * FIELDS;
        for (int column = 0; column < otherColumns.length; column++) {
            float[] cells = other.columns[otherColumns[column]];
            if (cells != null && cells[at + COUNT] > 0) {
                merge(column, cells[at + MIN], cells[at + MAX], cells[at + MEAN], cells[at + COUNT]);
            }
        }
    }

    float[] min(int column) {
        return field(column, MIN);
    }

    float[] mean(int column) {
        return field(column, MEAN);
    }

    float[] max(int column) {
        return field(column, MAX);
    }

    boolean isMeasured(int column) {
        return columns[column] != null;
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(size);
        for (int bucket = 0; bucket < size; bucket++) {
            out.writeDouble(firstS[bucket]);
            out.writeDouble(lastS[bucket]);
        }
        for (float[] cells : columns) {
            out.writeBoolean(cells != null);
            if (cells != null) {
                writeFloats(cells, size * FIELDS, out);
            }
        }
    }

    /** Reads into an empty table. {@code places} has this table's column for each one written, or -1 to leave it out. */
    void read(int[] places, DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            open(in.readDouble());
            lastS[size - 1] = in.readDouble();
        }
        for (int place : places) {
            float[] cells = in.readBoolean() ? readFloats(size * FIELDS, in) : null;
            if (cells != null && place >= 0) {
                columns[place] = Arrays.copyOf(cells, firstS.length * FIELDS);
            }
        }
    }

    static void writeFloats(float[] values, int count, DataOutput out) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count * Float.BYTES);
        bytes.asFloatBuffer().put(values, 0, count);
        out.write(bytes.array());
    }

    static float[] readFloats(int count, DataInput in) throws IOException {
        byte[] bytes = new byte[count * Float.BYTES];
        in.readFully(bytes);
        float[] values = new float[count];
        ByteBuffer.wrap(bytes).asFloatBuffer().get(values);
        return values;
    }

    private float[] field(int column, int field) {
        float[] cells = columns[column];
        float[] values = new float[size];
        for (int bucket = 0; bucket < size; bucket++) {
            boolean blank = cells == null || cells[bucket * FIELDS + COUNT] == 0;
            values[bucket] = cells == null || blank ? Float.NaN : cells[bucket * FIELDS + field];
        }
        return values;
    }

    private void merge(int column, float min, float max, float mean, float count) {
        float[] cells = columns[column];
        if (cells == null) {
            cells = new float[firstS.length * FIELDS];
            columns[column] = cells;
        }
        int at = (size - 1) * FIELDS;
        boolean first = cells[at + COUNT] == 0;
        cells[at + MIN] = first ? min : Math.min(min, cells[at + MIN]);
        cells[at + MAX] = first ? max : Math.max(max, cells[at + MAX]);
        cells[at + COUNT] += count;
        cells[at + MEAN] += (mean - cells[at + MEAN]) * (count / cells[at + COUNT]);
    }
}
