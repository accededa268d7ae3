package org.egmon.analysis.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;
import org.egmon.schemas.avro.HeartRhythm;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.RhythmEpisode;
import org.egmon.schemas.avro.RhythmKind;

/** The episodes that belong among a condition's findings. */
final class ArrhythmiaLog implements Stateful {
    private static final Set<RhythmKind> NAMED =
            Set.of(RhythmKind.VENTRICULAR_TACHYCARDIA, RhythmKind.FIBRILLATION, RhythmKind.ASYSTOLE);

    /** The findings name only the first few of a condition, and rhythm.csv has them all. */
    private static final int MOST_EPISODES = 1024;

    private double[] onsetsS = {};
    private List<String> descriptions = new ArrayList<>();

    /** Returns whether the result ends such an episode. */
    boolean accept(Result result) {
        HeartRhythm rhythm = result.getRhythm();
        int before = onsetsS.length;
        for (RhythmEpisode episode : rhythm == null ? List.<RhythmEpisode>of() : rhythm.getEnded()) {
            if (NAMED.contains(episode.getKind()) && onsetsS.length < MOST_EPISODES) {
                onsetsS = Arrays.copyOf(onsetsS, onsetsS.length + 1);
                onsetsS[onsetsS.length - 1] = episode.getFromS();
                descriptions.add(episode.getDescription());
            }
        }
        return onsetsS.length > before;
    }

    /** Those that began between two times, in words. */
    List<String> between(double fromS, double toS) {
        return IntStream.range(0, onsetsS.length)
                .filter(i -> onsetsS[i] >= fromS && onsetsS[i] < toS)
                .mapToObj(descriptions::get)
                .toList();
    }

    @Override
    public void exchange(State state) {
        onsetsS = state.doubles("onsetsS", onsetsS);
        descriptions = state.texts("descriptions", descriptions);
    }
}
