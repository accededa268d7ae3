package org.egmon.bedside.live;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Every trend of a study in bounded memory. The latest rows are kept one by one. Older ones are merged, twice as
 * coarsely each time their room fills, and since a bucket keeps its extremes no spike is ever lost.
 */
final class TrendHistory {
    /** About 15 minutes of beats. */
    static final int RECENT_ROWS = 1024;
    /** An 8-hour study then has a bucket for each 16 beats or so. */
    static final int MOST_BUCKETS = 4096;

    private record Row(double timeS, float[] values) {}

    private final int[] allColumns;
    private final Deque<Row> recent = new ArrayDeque<>();
    private Buckets older;
    private long rowsPerBucket = 1;
    private long olderRows;

    TrendHistory(int columnCount) {
        allColumns = IntStream.range(0, columnCount).toArray();
        older = new Buckets(columnCount);
    }

    /** Takes over the array. NaN is not measured. */
    void add(double timeS, float[] values) {
        recent.addLast(new Row(
                recent.isEmpty() ? timeS : Math.max(timeS, recent.getLast().timeS()), values));
        if (recent.size() > RECENT_ROWS) {
            retire(recent.removeFirst());
        }
    }

    /**
     * These columns between two times, with one more point on each side so that lines reach the edges. Points that lie
     * closer together than the range over {@code points} are merged, unless all of them fit.
     */
    Buckets between(double fromS, double toS, int[] columns, int points) {
        Row[] rows = recent.toArray(Row[]::new);
        int total = older.size() + rows.length;
        int first = 0;
        while (first + 1 < total && timeS(first + 1, rows) <= fromS) {
            first++;
        }
        int last = total - 1;
        while (last > first && timeS(last - 1, rows) >= toS) {
            last--;
        }
        Buckets found = new Buckets(columns.length);
        boolean merging = last - first >= points;
        double binS = merging ? (Math.min(toS, timeS(last, rows)) - Math.max(fromS, timeS(first, rows))) / points : 0;
        float[] picked = new float[columns.length];
        for (int i = first; i <= last; i++) {
            boolean isOld = i < older.size();
            if (i == first || !merging || bin(timeS(i, rows), binS) != bin(timeS(i - 1, rows), binS)) {
                found.open(isOld ? older.firstS(i) : timeS(i, rows));
            }
            if (isOld) {
                found.add(older, i, columns);
            } else {
                for (int column = 0; column < columns.length; column++) {
                    picked[column] = rows[i - older.size()].values()[columns[column]];
                }
                found.add(timeS(i, rows), picked);
            }
        }
        return found;
    }

    /** One column of the latest rows, oldest first. */
    float[] latest(int column, int count) {
        float[] values = new float[Math.min(count, recent.size())];
        var newestFirst = recent.descendingIterator();
        for (int i = values.length - 1; i >= 0; i--) {
            values[i] = newestFirst.next().values()[column];
        }
        return values;
    }

    /** Takes a name for each column. */
    void write(List<String> names, DataOutput out) throws IOException {
        out.writeInt(names.size());
        for (String name : names) {
            out.writeUTF(name);
        }
        out.writeLong(rowsPerBucket);
        out.writeLong(olderRows);
        older.write(out);
        out.writeInt(recent.size());
        for (Row row : recent) {
            out.writeDouble(row.timeS());
            Buckets.writeFloats(row.values(), names.size(), out);
        }
    }

    /** A history with the named columns. Those that were not written are not measured. */
    static TrendHistory read(List<String> names, DataInput in) throws IOException {
        int[] places = new int[in.readInt()];
        for (int i = 0; i < places.length; i++) {
            places[i] = names.indexOf(in.readUTF());
        }
        TrendHistory history = new TrendHistory(names.size());
        history.rowsPerBucket = in.readLong();
        history.olderRows = in.readLong();
        history.older.read(places, in);
        for (int left = in.readInt(); left > 0; left--) {
            Row row = new Row(in.readDouble(), new float[names.size()]);
            Arrays.fill(row.values(), Float.NaN);
            float[] written = Buckets.readFloats(places.length, in);
            for (int i = 0; i < places.length; i++) {
                if (places[i] >= 0) {
                    row.values()[places[i]] = written[i];
                }
            }
            history.recent.addLast(row);
        }
        return history;
    }

    private static long bin(double timeS, double binS) {
        return (long) Math.floor(timeS / binS);
    }

    private double timeS(int index, Row[] rows) {
        return index < older.size() ? older.middleS(index) : rows[index - older.size()].timeS();
    }

    private void retire(Row row) {
        if (olderRows == rowsPerBucket * MOST_BUCKETS) {
            Buckets halved = new Buckets(allColumns.length);
            for (int bucket = 0; bucket < older.size(); bucket++) {
                if (bucket % 2 == 0) {
                    halved.open(older.firstS(bucket));
                }
                halved.add(older, bucket, allColumns);
            }
            older = halved;
            rowsPerBucket *= 2;
        }
        if (olderRows++ % rowsPerBucket == 0) {
            older.open(row.timeS());
        }
        older.add(row.timeS(), row.values());
    }
}
