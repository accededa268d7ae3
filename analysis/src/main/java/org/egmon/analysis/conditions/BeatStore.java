package org.egmon.analysis.conditions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;

/**
 * Keeps the beats that the table of conditions rests on, in bounded memory. Since a marker may be set in the past, it
 * also keeps the ends of recent stretches that no row uses, and ever sparser runs of beats from the whole study.
 */
public final class BeatStore implements Stateful {
    /** About 2 MB: sixteen plateaus of a 240-lead sock. */
    private static final int SPARE_END_VALUES = 1 << 19;

    /** About 0.5 MB. */
    private static final int SAMPLED_VALUES = 1 << 17;

    private final List<String> columnNames;
    private final int steadyBeats;
    private final Stretches stretches = new Stretches();
    private final List<KeptBeat> beats = new ArrayList<>();
    private long serial;

    /** One run of beats in this many is kept. */
    private long stride = 1;

    /**
     * Starts with no beats.
     *
     * @param columnNames under which each beat's columns are stored, so that a later version may have others
     * @param steadyBeats the most beats in a steady end
     */
    public BeatStore(List<String> columnNames, int steadyBeats) {
        this.columnNames = columnNames;
        this.steadyBeats = steadyBeats;
    }

    /** Takes a usable beat, and keeps the arrays. Returns whether it is the first to show a new rate. */
    public boolean add(Pulse pulse, float[][] columns) {
        KeptBeat beat = new KeptBeat(serial, pulse.timeS(), pulse.cycleMs(), columns);
        if (!stretches.place(beat, pulse, beats)) {
            return false;
        }
        serial++;
        beats.add(beat);
        return stretches.isNew();
    }

    /** The rows of the condition between two times, the longest cycle first. */
    public List<SteadyEnd> rows(double fromS, double toS) {
        return SteadyEnd.chosen(SteadyEnd.all(beats.subList(firstFrom(fromS), firstFrom(toS)), fromS, steadyBeats));
    }

    /** Forgets what there is no room for. These rows and the latest beats always stay. */
    public void thin(List<SteadyEnd> rows) {
        Set<KeptBeat> needed = new HashSet<>(beats.subList(Math.max(0, beats.size() - steadyBeats), beats.size()));
        rows.forEach(row -> needed.addAll(row.beats()));
        List<SteadyEnd> ends = SteadyEnd.all(beats, Double.NEGATIVE_INFINITY, steadyBeats);
        long values = 0;
        for (int i = ends.size() - 1; i >= 0 && values < SPARE_END_VALUES; i--) {
            for (KeptBeat beat : ends.get(i).beats()) {
                values += needed.add(beat) ? beat.size() : 0;
            }
        }
        while (true) {
            beats.removeIf(beat -> beat.serial / SteadyEnd.FEWEST_BEATS % stride != 0 && !needed.contains(beat));
            long sampled = beats.stream()
                    .filter(beat -> !needed.contains(beat))
                    .mapToLong(KeptBeat::size)
                    .sum();
            if (sampled <= SAMPLED_VALUES || stride > serial) {
                return;
            }
            stride *= 2;
        }
    }

    private int firstFrom(double timeS) {
        int low = 0;
        for (int high = beats.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (beats.get(middle).timeS < timeS) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    @Override
    public void exchange(State state) {
        state.child("stretches", stretches);
        serial = state.longInteger("serial", serial);
        stride = state.longInteger("stride", stride);
        long[] serials = state.longs(
                "serials", beats.stream().mapToLong(beat -> beat.serial).toArray());
        double[] timesS = state.doubles(
                "timesS", beats.stream().mapToDouble(beat -> beat.timeS).toArray());
        double[] cyclesMs = state.doubles(
                "cyclesMs", beats.stream().mapToDouble(beat -> beat.cycleMs).toArray());
        double[] stretchesS = state.doubles(
                "stretchesS", beats.stream().mapToDouble(beat -> beat.stretchS).toArray());
        int[] paces = state.ints(
                "paces", beats.stream().mapToInt(beat -> beat.pace.code).toArray());
        for (int i = beats.size(); i < serials.length; i++) {
            KeptBeat beat = new KeptBeat(serials[i], timesS[i], cyclesMs[i], new float[columnNames.size()][0]);
            beat.stretchS = stretchesS[i];
            beat.pace = KeptBeat.Pace.of(paces[i]);
            beats.add(beat);
        }
        for (int column = 0; column < columnNames.size(); column++) {
            exchange(state, column);
        }
    }

    /** One array for all beats: a field for each would make a snapshot slow. */
    private void exchange(State state, int column) {
        int[] lengths =
                beats.stream().mapToInt(beat -> beat.columns[column].length).toArray();
        float[] values = new float[Arrays.stream(lengths).sum()];
        for (int i = 0, at = 0; i < lengths.length; at += lengths[i++]) {
            System.arraycopy(beats.get(i).columns[column], 0, values, at, lengths[i]);
        }
        lengths = state.ints("lengths/" + columnNames.get(column), lengths);
        values = state.floats("values/" + columnNames.get(column), values);
        for (int i = 0, at = 0; state.loading() && i < lengths.length; at += lengths[i++]) {
            beats.get(i).columns[column] = Arrays.copyOfRange(values, at, at + lengths[i]);
        }
    }
}
