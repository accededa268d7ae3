package org.egmon.benchmarks.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.Intervals;
import org.egmon.schemas.avro.Quality;
import org.egmon.schemas.avro.Result;

/** The QT of each lead over whole records: how often it is given, and how often it steps as no heart's does. */
final class QtSeries {
    /** A step lies between the medians of two runs of so many like beats, with blanks left out. */
    private static final int RUN_BEATS = 10;

    private static final double STEP_MS = 60;

    /** The two runs are at one rate if their cycles differ by less than this share. */
    private static final double SAME_RATE_SHARE = 0.1;

    private final List<Quality> qualities = new ArrayList<>();
    private int steps;
    private double hours;

    /** Each record is the list of its results that hold a beat. */
    QtSeries(List<List<Result>> records) {
        for (List<Result> beats : records) {
            hours += beats.get(beats.size() - 1).getTimeS() / 3600;
            beats.forEach(beat -> qualities.addAll(marks(beat).getQuality()));
            for (int lead = 0; lead < marks(beats.get(0)).getQuality().size(); lead++) {
                steps += steps(beats, lead);
            }
        }
    }

    private static int steps(List<Result> beats, int lead) {
        List<Float> qtsMs = new ArrayList<>();
        List<Float> cyclesMs = new ArrayList<>();
        for (Result result : beats) {
            Beat beat = Objects.requireNonNull(result.getBeat());
            if (beat.getUsable() && marks(result).getQuality().get(lead) == Quality.GOOD) {
                qtsMs.add(marks(result).getAriMs().get(lead));
                cyclesMs.add((float) beat.getCycleMs());
            }
        }
        int steps = 0;
        int at = RUN_BEATS;
        while (at + RUN_BEATS <= qtsMs.size()) {
            boolean step = Math.abs(median(qtsMs, at) - median(qtsMs, at - RUN_BEATS)) > STEP_MS
                    && Math.abs(median(cyclesMs, at) / median(cyclesMs, at - RUN_BEATS) - 1) < SAME_RATE_SHARE;
            steps += step ? 1 : 0;
            at += step ? RUN_BEATS : 1;
        }
        return steps;
    }

    private static double median(List<Float> values, int from) {
        return Columns.median(Columns.floats(values.subList(from, from + RUN_BEATS)));
    }

    private static Intervals marks(Result beat) {
        return Objects.requireNonNull(beat.getIntervals());
    }

    double hours() {
        return hours;
    }

    /** Summed over the leads. */
    double stepsPerHour() {
        return steps / hours;
    }

    /** Of all beats on all leads. */
    double percent(Quality quality) {
        return 100.0 * qualities.stream().filter(quality::equals).count() / qualities.size();
    }
}
