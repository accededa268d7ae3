package org.egmon.bridge.clock;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.egmon.bridge.track.Samples;
import org.egmon.bridge.track.Stretch;
import org.egmon.bridge.track.Tracks;

/**
 * The even clock behind a timestamp for each row. Samples are taken to be evenly spaced, whatever their stamps say; the
 * stamps give the rate, and the places and lengths of the gaps.
 */
public final class SampleClock {
    /** The step is good to a thousandth after one round, and the gaps that this reveals settle it. */
    private static final int ROUNDS = 3;

    /** With a gap before more rows than one in this many, they are not evenly spaced. */
    private static final int UNEVEN_ONE_IN = 10;

    /** Stamps that scatter more than this about the even clock are the steps of a solver, or events. */
    private static final double MOST_SCATTER_S = 0.05;

    /** A loop in software keeps its pace only so well, and over a long time strays further. */
    private static final double MOST_SCATTER_SHARE = 0.002;

    /** A clock that strays by more steps than this anyway cannot testify to a gap within its own scatter. */
    private static final double WANDERING_STEPS = 2;

    private static final double MOST_ROUNDING = 0.005;
    private static final int LEVEL_ROWS = 256;

    private final Stamps stamps;
    private final GapSearch search;
    private final StepFit fit;
    private final double step;

    /** By stretch, its first row and the place of that row with the gaps counted. The last entry ends the rows. */
    private final long[] firstRows;

    private final long[] places;

    /** Reads the stamps, of which there is at least one, a few times over. */
    public SampleClock(Samples times, long rows) throws IOException {
        stamps = new Stamps(times, rows);
        double guess = rows > 1 ? FirstGuess.step(stamps) : Double.NaN;
        GapSearch found = new GapSearch(stamps, guess > 0 ? guess : Double.MIN_NORMAL, 0);
        StepFit line = new StepFit(stamps, guess, found);
        for (int round = 1; round < ROUNDS && Math.abs(line.step() / guess - 1) > 1e-6; round++) {
            guess = line.step();
            found = new GapSearch(stamps, guess, line.scatter() > WANDERING_STEPS * guess ? line.scatter() : 0);
            line = new StepFit(stamps, guess, found);
        }
        search = found;
        fit = line;
        step = line.step();
        firstRows = LongStream.concat(
                        LongStream.of(0, rows), found.gaps().stream().mapToLong(Long::longValue))
                .sorted()
                .toArray();
        places = new long[firstRows.length];
        for (int i = 1; i < firstRows.length; i++) {
            long row = firstRows[i];
            double missing =
                    row == rows ? 0 : Math.max(1, Math.rint((timeOf(i, row) - timeOf(i - 1, row - 1)) / step) - 1);
            places[i] = places[i - 1] + row - firstRows[i - 1] + (long) Math.min(missing, 1e13);
        }
    }

    /** The time of a row on the even clock: its stamp, less the usual lag of the bursts around it. */
    private double timeOf(int stretch, long row) throws IOException {
        DoubleStream.Builder lags = DoubleStream.builder();
        long end = firstRows[stretch + 1];
        boolean any = false;
        for (long other = Math.max(firstRows[stretch], row - LEVEL_ROWS);
                other < end && (other < row + LEVEL_ROWS || !any);
                other++) {
            if (stamps.endsBurst(other, step) || (other == end - 1 && !any)) {
                lags.add(stamps.lag(row, other, step));
                any = true;
            }
        }
        return stamps.at(row) + FirstGuess.quantile(lags.build().toArray(), 0.5);
    }

    /** The time between samples, in the unit of the stamps; NaN if they never rise. */
    public double step() {
        return step;
    }

    /** The first row, from 0, whose time runs backwards by more than jitter; -1 if there is none. */
    public long backwardsAt() {
        return search.backwardsAt();
    }

    /** Whether an even clock explains the stamps. */
    public boolean isEven(double unitS) {
        int gaps = search.gaps().size();
        return step > 0
                && fit.steady()
                && fit.scatter() * unitS
                        <= Math.max(
                                MOST_SCATTER_S, step * unitS * Math.max(1, MOST_SCATTER_SHARE * (double) stamps.rows()))
                && gaps <= Math.min(Tracks.MAX_EVENTS, Math.max(2, stamps.rows() / UNEVEN_ONE_IN));
    }

    /** Whether the stamps jitter by more than a step, or rows share them. */
    public boolean isRough() {
        return search.rough();
    }

    /** The roundest rate that the stamps allow. */
    public double rateHz(double unitS) {
        double rateHz = 1 / (step * unitS);
        double tolerance = rateHz * Math.max(1e-7, Math.min(MOST_ROUNDING, fit.doubt() / step));
        for (double grain : new double[] {50, 1, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6}) {
            double rounded =
                    grain >= 1 ? Math.rint(rateHz / grain) * grain : Math.rint(rateHz / grain) / Math.rint(1 / grain);
            if (Math.abs(rounded - rateHz) <= tolerance) {
                return rounded;
            }
        }
        return rateHz;
    }

    /** The rows between the gaps, with the first row at {@code startS}. */
    public List<Stretch> stretches(double startS, double rateHz) {
        return IntStream.range(1, firstRows.length)
                .mapToObj(i -> new Stretch(
                        startS + (double) places[i - 1] / rateHz,
                        rateHz,
                        firstRows[i - 1],
                        firstRows[i] - firstRows[i - 1]))
                .toList();
    }

    /** The time of the first row on the even clock. */
    public double start() throws IOException {
        return timeOf(0, 0);
    }

    /** Where a row lies, in samples from the first, gaps included. */
    public long placeOfRow(long row) {
        int stretch = stretchOf(row);
        return places[stretch] + row - firstRows[stretch];
    }

    /** Where an instant lies, in samples from the first, gaps included. It follows a clock that drifts. */
    public double placeOfTime(double time) throws IOException {
        long low = 0;
        for (long high = stamps.rows() - 1; low < high; ) {
            long middle = (low + high) >>> 1;
            if (stamps.single(middle) < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return (double) placeOfRow(low) + (time - timeOf(stretchOf(low), low)) / step;
    }

    private int stretchOf(long row) {
        int found = Arrays.binarySearch(firstRows, row);
        return Math.min(firstRows.length - 2, found >= 0 ? found : -found - 2);
    }
}
