package org.egmon.analysis.detection;

import java.util.ArrayList;
import java.util.List;

/**
 * Recognizes a fast rhythm before any beat is picked, by waveforms that repeat at a steady short interval.
 *
 * <p>Two humps 80 ms apart are two beats of a mouse or one notched complex of a person. Only in the mouse does the
 * second look like the first.
 */
final class FastRhythm {
    /** A little under the cycle at 750 a minute. */
    private static final double SHORTEST_CYCLE_MS = 68;
    /** Slower rhythms have a baseline between their beats, and need no help. */
    private static final double LONGEST_CYCLE_MS = 420;

    private static final double SMOOTHING_MS = 28;
    /** Correlation of two whole cycles that makes one a repeat of the other. */
    private static final double REPEAT = 0.8;
    /** A sinusoid, unlike a heartbeat, also repeats (upside down) after half a cycle. */
    private static final double SINUSOID = 0.85;
    /** Share of the humps that must repeat. */
    private static final double MOST = 0.65;

    /** A steady rhythm keeps its cycle within this share, for at least so many cycles. */
    private static final double STEADY_SHARE = 0.2;

    private static final int FEWEST_CYCLES = 3;

    /** Those cycles fill this share of the stretch, so that a short burst is no rhythm. */
    private static final double FILLED_SHARE = 0.4;

    /** Humps count if they reach half of this quantile of the envelope, which one artefact does not set. */
    private static final double TOP_QUANTILE = 0.97;

    /** A hump is the highest point within this share of the shortest cycle on each side. */
    private static final double HUMP_SHARE = 0.6;

    /** A repeat differs in height by less than this factor, and lines up within this time of its hump. */
    private static final double LIKE_HEIGHT = 2.0;

    private static final double SEARCH_MS = 12.0;

    private final SlopeBand band;
    private final Envelope fine = new Envelope();

    FastRhythm(SlopeBand band) {
        this.band = band;
    }

    /** The cycle in rows {@code [from, to)}, among humps of at least {@code lowest}; NaN if there is no fast rhythm. */
    double cycleMs(double[] power, long from, long to, double lowest, float[] weights) {
        fine.smooth(power, from, to, band.rows(SMOOTHING_MS));
        List<Long> humps = humps(lowest);
        Recent cycles = new Recent(Math.max(1, humps.size()));
        List<Integer> lags = new ArrayList<>();
        int tried = 0;
        for (int k = 0; k < humps.size() && humps.get(k) + band.rows(LONGEST_CYCLE_MS) < to; k++) {
            tried++;
            int lag = repeatOf(humps, k, weights);
            if (lag > 0) {
                lags.add(lag);
                cycles.add(lag);
            } else if (tried - lags.size() > (1 - MOST) * humps.size()) {
                return Double.NaN;
            }
        }
        double cycle = cycles.quantile(0.5);
        long steady = lags.stream()
                .filter(lag -> Math.abs(lag - cycle) <= STEADY_SHARE * cycle)
                .count();
        boolean fills = steady * cycle >= FILLED_SHARE * (fine.end() - fine.from() - band.rows(LONGEST_CYCLE_MS));
        return steady >= FEWEST_CYCLES && steady >= MOST * tried && fills ? band.ms(cycle) : Double.NaN;
    }

    private List<Long> humps(double lowest) {
        double threshold = Math.max(lowest, fine.quantile(fine.from(), fine.end(), TOP_QUANTILE) / 2);
        int half = band.rows(HUMP_SHARE * SHORTEST_CYCLE_MS);
        List<Long> humps = new ArrayList<>();
        for (long row = fine.from(); row < fine.end(); row++) {
            if (fine.at(row) > threshold && fine.isPeak(row, half)) {
                humps.add(row);
            }
        }
        return humps;
    }

    /** Rows to the first later hump that repeats this one, or 0. */
    private int repeatOf(List<Long> humps, int k, float[] weights) {
        long row = humps.get(k);
        for (int next = k + 1; next < humps.size(); next++) {
            int apart = (int) (humps.get(next) - row);
            if (apart > band.rows(LONGEST_CYCLE_MS)) {
                return 0;
            }
            double ratio = fine.at(row + apart) / fine.at(row);
            int lag = ratio > 1 / LIKE_HEIGHT && ratio < LIKE_HEIGHT ? bestLag(row, apart, weights) : 0;
            if (lag >= band.rows(SHORTEST_CYCLE_MS) && band.likeness(row, row + lag, lag / 2, weights) >= REPEAT) {
                double halfway = Math.max(
                        Math.abs(band.likeness(row, row + lag / 2, lag / 2, weights)),
                        Math.abs(band.likeness(row, row + (lag + 1) / 2, lag / 2, weights)));
                return halfway < SINUSOID ? lag : 0;
            }
        }
        return 0;
    }

    private int bestLag(long row, int apart, float[] weights) {
        int reach = band.rows(SEARCH_MS);
        int half = band.rows(SHORTEST_CYCLE_MS / 2);
        int best = apart;
        double highest = -1;
        for (int lag = apart - reach; lag <= apart + reach; lag++) {
            double likeness = band.likeness(row, row + lag, half, weights);
            if (likeness > highest) {
                highest = likeness;
                best = lag;
            }
        }
        return best;
    }
}
