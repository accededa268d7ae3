package org.egmon.analysis.conditions;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.egmon.analysis.conditions.KeptBeat.Pace;

/** The last beats of one stretch within one condition, by which time the heart has settled to the rate. */
public final class SteadyEnd {
    /** Two paced cycles are the same within the rounding of triggers, or this share. */
    private static final double PACING_TOLERANCE_MS = 2;

    private static final double PACING_TOLERANCE_SHARE = 0.01;

    /** The heart's own cycles are alike within this share, over which QT moves by about 1 %. */
    private static final double OWN_TOLERANCE_SHARE = 0.03;

    /** The fewest that give an interval: two beats to each block. */
    static final int FEWEST_BEATS = 2 * Change.BLOCKS;

    private final List<KeptBeat> beats;
    private final double durationS;
    private final double cycleMs;

    private SteadyEnd(List<KeptBeat> piece, double conditionFromS, int mostBeats) {
        KeptBeat last = piece.get(piece.size() - 1);
        durationS = last.timeS - Math.max(last.stretchS, Math.min(conditionFromS, piece.get(0).timeS));
        int count = 0;
        while (count < Math.min(piece.size(), mostBeats)
                && (count < FEWEST_BEATS || last.timeS - piece.get(piece.size() - 1 - count).timeS <= durationS / 2)) {
            count++;
        }
        // Whole pairs, so that alternans cancels.
        count -= count >= FEWEST_BEATS ? count % FEWEST_BEATS : count > 2 ? count % 2 : 0;
        beats = List.copyOf(piece.subList(piece.size() - count, piece.size()));
        cycleMs = beats.stream()
                .mapToDouble(beat -> beat.cycleMs)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    /** The end of every stretch among one condition's beats, in order of time. */
    static List<SteadyEnd> all(List<KeptBeat> beats, double conditionFromS, int mostBeats) {
        List<SteadyEnd> ends = new ArrayList<>();
        int from = 0;
        for (int to = 1; to <= beats.size(); to++) {
            if (to == beats.size() || beats.get(to).stretchS != beats.get(from).stretchS) {
                ends.add(new SteadyEnd(beats.subList(from, to), conditionFromS, mostBeats));
                from = to;
            }
        }
        return ends;
    }

    /**
     * One end for each cycle length, the longest cycle first. Where a rate recurs, the latest stretch counts, unless an
     * earlier one was over twice as long. A few stray beats make no row, except where the condition has nothing better.
     */
    static List<SteadyEnd> chosen(List<SteadyEnd> ends) {
        int most = ends.stream().mapToInt(SteadyEnd::size).max().orElse(0);
        int fewest = most > FEWEST_BEATS ? FEWEST_BEATS : (most + 1) / 2;
        List<List<SteadyEnd>> groups = new ArrayList<>();
        for (SteadyEnd end : ends) {
            if (end.size() >= fewest) {
                List<SteadyEnd> group = groups.stream()
                        .filter(other ->
                                other.get(0).isLike(end) || (other.get(0).isOwn() && end.isOwn()))
                        .findFirst()
                        .orElseGet(ArrayList::new);
                if (group.isEmpty()) {
                    groups.add(group);
                }
                group.add(end);
            }
        }
        return groups.stream()
                .map(SteadyEnd::latestLong)
                .sorted(Comparator.comparingDouble(end -> -end.cycleMs))
                .toList();
    }

    private static SteadyEnd latestLong(List<SteadyEnd> group) {
        double longestS = group.stream().mapToDouble(end -> end.durationS).max().orElseThrow();
        return group.stream()
                .filter(end -> 2 * end.durationS >= longestS)
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    static boolean samePacing(double oneMs, double otherMs) {
        return Math.abs(oneMs - otherMs) <= Math.max(PACING_TOLERANCE_MS, PACING_TOLERANCE_SHARE * oneMs);
    }

    /** Whether two cycle lengths are close enough for what depends on the rate to be compared. */
    public static boolean alike(double oneMs, double otherMs, boolean paced) {
        return paced ? samePacing(oneMs, otherMs) : Math.abs(oneMs - otherMs) <= OWN_TOLERANCE_SHARE * oneMs;
    }

    public boolean isLike(SteadyEnd other) {
        return alike(cycleMs, other.cycleMs, isPaced() || other.isPaced());
    }

    public boolean isPaced() {
        return last().pace == Pace.PACED;
    }

    private boolean isOwn() {
        return last().pace == Pace.OWN;
    }

    public List<KeptBeat> beats() {
        return beats;
    }

    public KeptBeat last() {
        return beats.get(beats.size() - 1);
    }

    public int size() {
        return beats.size();
    }

    /** The mean cycle of these beats; NaN for a recording's first beat alone. */
    public double cycleMs() {
        return cycleMs;
    }

    public double fromS() {
        return beats.get(0).timeS;
    }

    public double toS() {
        return last().timeS;
    }

    /** When the rate began, which may be in an earlier condition. */
    public double stretchFromS() {
        return last().stretchS;
    }
}
