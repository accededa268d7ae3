package org.egmon.analysis.timing;

import static org.egmon.analysis.timing.DrawnBeat.bell;

import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;

/** The candidates of one lead's average beat, drawn from a closed form. Times are ms after the QRS onset. */
final class DrawnWaves {
    static final double BIN_MS = 4;

    /** The slope of a Gaussian wave is down to a quarter of its steepest this many widths after the peak. */
    static final double END_SIGMAS = 2.34;

    private static final double QRS_MS = 80;

    private final TWaveRoom room;
    private final float[] slope;
    private final float stLevel;

    DrawnWaves(double cycleMs, DoubleUnaryOperator mv) {
        this(cycleMs, Pace.LARGE, mv);
    }

    /** Only the rules know the pace: the times stay those of a large heart. */
    DrawnWaves(double cycleMs, Pace pace, DoubleUnaryOperator mv) {
        slope = new float[(int) (cycleMs / BIN_MS) + 2];
        double perMs = Math.sqrt(cycleMs / 1000) / BIN_MS;
        room = new TWaveRoom(
                slope.length,
                new TWaveRoom.Bounds(0, QRS_MS / BIN_MS, slope.length - 4, cycleMs / BIN_MS, perMs, 1 / BIN_MS, pace));
        for (int i = room.from; i < room.to; i++) {
            slope[i] = (float) (mv.applyAsDouble((i + 0.5) * BIN_MS) - mv.applyAsDouble((i - 0.5) * BIN_MS));
        }
        stLevel = (float) mv.applyAsDouble((room.from - 0.5) * BIN_MS);
    }

    /** A single wave, 30 ms wide. */
    static DoubleUnaryOperator wave(double mv, double peakMs) {
        return ms -> mv * bell(ms, peakMs, 30);
    }

    Candidates overLeads() {
        return new LimbFinder(room).overLeads(new float[][] {slope}, new float[] {stLevel}, new float[] {1});
    }

    Candidates onLead(double allLeadsEndMs) {
        return new LimbFinder(room).onLead(slope, stLevel, allLeadsEndMs / BIN_MS);
    }

    /** The limb that is steepest nearest to a time. */
    static Limb limbAt(Candidates candidates, double ms) {
        return candidates.limbs.stream()
                .min(Comparator.comparingDouble(limb -> Math.abs(limb.steepest() * BIN_MS - ms)))
                .orElseThrow();
    }
}
