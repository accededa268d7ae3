package org.egmon.bridge.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.egmon.bridge.clock.SampleClock;
import org.egmon.bridge.source.Warnings;
import org.egmon.bridge.text.ClockTime;
import org.egmon.bridge.text.DecimalMark;
import org.egmon.bridge.track.Samples;
import org.egmon.bridge.track.Spill;
import org.egmon.bridge.track.Stretch;
import org.egmon.bridge.track.Track;
import org.egmon.bridge.track.Tracks;

/** Reads the rows of a table once, and holds its values, times and comments. */
public final class TableScan {
    private static final int HOUR_S = 3600;

    /** A clock that goes back by a day or an hour, to within this, has merely wrapped. */
    private static final double WRAP_SLACK_S = 2;

    /** What the first column of a timed layout holds. */
    public enum Clock {
        NUMBERS,
        TIME_OF_DAY,
        /** Counts the rows, and may wrap. */
        COUNTER
    }

    private record Note(long row, String text) {}

    private final Tracks tracks;
    private final RowLayout layout;
    private final Clock clock;
    private final int width;
    private final Spill values;
    private final Spill times;
    private final List<Note> notes = new ArrayList<>();
    private final NavigableMap<Long, Long> lostBefore = new TreeMap<>();

    private final List<Filling> fillings;
    private long rows;
    private double wrapped;
    private double previous = Double.NaN;
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;

    /**
     * Reads all rows.
     *
     * @param units one for each column of the layout
     * @param noteColumns the columns whose texts become markers, where they change
     */
    public TableScan(Tracks tracks, RowLayout layout, Clock clock, List<String> units, List<Integer> noteColumns)
            throws IOException {
        this.tracks = tracks;
        this.layout = layout;
        this.clock = clock;
        this.width = layout.columns().size() - (layout.timed() ? 1 : 0);
        this.values = tracks.keep(new Spill(tracks.file()));
        this.times = tracks.keep(new Spill(tracks.file()));
        this.fillings = Stream.generate(Filling::new).limit(width).toList();
        String[] standing = new String[noteColumns.size()];
        boolean[] changed = new boolean[standing.length];
        try (RowReader reader = new RowReader(layout, tracks.warnings())) {
            reader.expect(units);
            for (double[] row = new double[layout.columns().size()]; reader.next(row); rows++) {
                take(row);
                if (reader.standIns() > 0 && rows > 0) {
                    lostBefore.put(rows, reader.standIns());
                    tracks.events(lostBefore.size(), "gaps");
                }
                if (!reader.comment().isEmpty()) {
                    note(rows, reader.comment());
                }
                for (int i = 0; i < standing.length; i++) {
                    String text = reader.cell(noteColumns.get(i));
                    if (rows > 0 && !text.equals(standing[i])) {
                        // A text that stands in every row marks nothing, so the first waits for a change.
                        note(0, changed[i] ? "" : standing[i]);
                        note(rows, text);
                        changed[i] = true;
                    }
                    standing[i] = text;
                }
            }
        }
        if (rows == 0) {
            throw tracks.error("holds no samples, so there is nothing to measure");
        }
    }

    private void note(long row, String cell) {
        if (!DecimalMark.isMissing(cell) && layout.mark().parse(cell) != 0 && notes.size() <= Tracks.MAX_EVENTS) {
            Comments.in(cell).forEach(text -> notes.add(new Note(row, Tracks.markerText(text))));
        }
    }

    private void take(double[] row) throws IOException {
        if (layout.timed()) {
            times.add(unwrapped(row[0]));
        }
        for (int c = 0; c < width; c++) {
            double value = row[row.length - width + c];
            values.add(value);
            fillings.get(c).take(rows, value);
        }
    }

    private double unwrapped(double time) {
        lowest = Math.min(lowest, time);
        highest = Math.max(highest, time);
        double back = previous - time;
        if (back > 0 && clock == Clock.COUNTER) {
            wrapped += highest - lowest + 1;
        } else if (Math.abs(back - ClockTime.DAY_SECONDS) < WRAP_SLACK_S) {
            wrapped += ClockTime.DAY_SECONDS;
        } else if (clock == Clock.TIME_OF_DAY
                && (Math.abs(back - HOUR_S) < WRAP_SLACK_S || Math.abs(back - 12 * HOUR_S) < WRAP_SLACK_S)) {
            wrapped += Math.rint(back / HOUR_S) * HOUR_S;
        }
        previous = time;
        return time + wrapped;
    }

    /** A column of values, counted from 0 without the time. */
    public Samples column(int column) {
        return values.column(column, width);
    }

    /** The rows up to a column's last value. */
    public long rowsOf(int column) {
        return fillings.get(column).rows();
    }

    /** Adds a column to a track, at its own rate. */
    public void addTo(Track track, int column, List<Stretch> stretches) {
        fillings.get(column).addTo(track, stretches, column(column));
    }

    /** The clock behind the column of times. Times that run backwards are refused, by their line. */
    public SampleClock clock() throws IOException {
        SampleClock found = new SampleClock(times.column(0, 1), rows);
        if (found.backwardsAt() >= 0) {
            try (RowReader reader = new RowReader(layout, new Warnings())) {
                double[] row = new double[layout.columns().size()];
                for (long done = 0; done <= found.backwardsAt(); done++) {
                    reader.next(row);
                }
                throw reader.error("the time runs backwards. Sort the rows by time, or keep one recording to a file.");
            }
        }
        return found;
    }

    /** The rows of a table without times, between those that were lost. */
    public List<Stretch> untimed(double rateHz) throws IOException {
        List<Stretch> stretches = new ArrayList<>();
        long first = startsWithItsLength() ? 1 : 0;
        long place = 0;
        for (Map.Entry<Long, Long> gap : lostBefore.entrySet()) {
            stretches.add(new Stretch((double) place / rateHz, rateHz, first, gap.getKey() - first));
            place += gap.getKey() - first + gap.getValue();
            first = gap.getKey();
        }
        stretches.add(new Stretch((double) place / rateHz, rateHz, first, rows - first));
        if (rows < width) {
            tracks.warnings()
                    .add(
                            tracks.file(),
                            "has more columns than rows. Assumed a column to a channel all the same; if it has a row to each, transpose it.");
        }
        return stretches;
    }

    private boolean startsWithItsLength() throws IOException {
        double[] start = new double[2];
        for (int c = 0; c < width; c++) {
            column(c).read(0, start, (int) Math.min(2, rows));
            if (rows < 2 || start[0] != (double) (rows - 1) || Math.abs(start[1] / start[0] - 1) < 0.1 || rows < 100) {
                return false;
            }
        }
        tracks.warnings().add(tracks.file(), "the first row holds the number of samples. Left it out.");
        return true;
    }

    /** Makes markers of the comments. */
    public void mark(List<Stretch> stretches) {
        notes.forEach(note -> tracks.mark(Stretch.timeOf(stretches, note.row()), note.text()));
    }
}
