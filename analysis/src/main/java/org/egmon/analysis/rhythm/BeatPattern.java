package org.egmon.analysis.rhythm;

import java.util.function.IntPredicate;

/** Names a rhythm that has ordinary beats, from the latest of them. A name that holds is kept on weaker evidence. */
final class BeatPattern {
    static final int BEATS = 32;

    /** Pacing starts and stops at once, so fewer beats tell. */
    private static final int PACING_BEATS = 8;

    /** About one beat in seven, or ten a minute. */
    private static final double ECTOPIC_SHARE = 0.14;

    private static final int FEWEST_ECTOPIC_BEATS = 3;

    /** In atrial fibrillation about half of the cycles differ from the last by over a tenth; with breathing, few do. */
    private static final double UNEVEN_CYCLE_SHARE = 0.1;

    private static final double UNEVEN_SHARE = 0.42;
    private static final int FEWEST_PAIRS = 8;
    private static final double KEPT_SHARE = 0.5;
    private static final double KEPT_CYCLE_FACTOR = 1.08;

    private BeatPattern() {}

    static Kind of(RecentBeats beats, HeartSize size, Kind before) {
        // After an arrhythmia, the beats before it say nothing of the new rhythm.
        int count = Math.min(before.grave() ? FEWEST_ECTOPIC_BEATS : BEATS, beats.size());
        boolean paced = 2 * beats.count(PACING_BEATS, beats::stimulated) > Math.min(PACING_BEATS, count);
        IntPredicate plainPair = age -> !beats.ectopic(age) && !beats.ectopic(age + 1) && !beats.ectopic(age + 2);
        int pairs = beats.count(count - 2, plainPair);
        int uneven = beats.count(count - 2, age -> plainPair.test(age) && uneven(beats, age));
        if (!paced && pairs >= FEWEST_PAIRS && uneven >= kept(before == Kind.IRREGULAR) * UNEVEN_SHARE * pairs) {
            return Kind.IRREGULAR;
        }
        double kept = kept(before == Kind.FREQUENT_ECTOPY);
        if (beats.count(count, beats::ectopic) >= kept * Math.max(FEWEST_ECTOPIC_BEATS, ECTOPIC_SHARE * count)) {
            // Early beats of the usual shape are most of what atrial fibrillation looks like.
            boolean conducted = 2 * beats.count(count, beats::foreign) < beats.count(count, beats::ectopic);
            return before == Kind.IRREGULAR && conducted ? Kind.IRREGULAR : Kind.FREQUENT_ECTOPY;
        }
        if (paced) {
            return Kind.PACED;
        }
        double fastMs = size.tachycardiaCycleMs() * (before == Kind.TACHYCARDIA ? KEPT_CYCLE_FACTOR : 1);
        return beats.medianCycleMs(PACING_BEATS) < fastMs ? Kind.TACHYCARDIA : Kind.REGULAR;
    }

    private static boolean uneven(RecentBeats beats, int age) {
        return Math.abs(beats.cycleMs(age) - beats.cycleMs(age + 1)) > UNEVEN_CYCLE_SHARE * beats.cycleMs(age);
    }

    private static double kept(boolean holds) {
        return holds ? KEPT_SHARE : 1;
    }
}
