package org.egmon.benchmarks.validation;

import static org.egmon.benchmarks.validation.MarkdownTable.fixed;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.egmon.benchmarks.validation.BenchTrials.ArrayScore;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Restitution;
import org.egmon.schemas.avro.Result;
import org.egmon.simulator.ScenarioOptions;

/** Optical protocols and microelectrode arrays. */
final class BenchSection implements Section {
    private static final int TEST_BEAT = 3;

    private static final String TEXT = """
            ## Optical recordings and arrays

            The optical recordings are samples of COSMAS and of the comb algorithm (Tomek and others), and of spkit. They \
            have no published marks, so the truth is their protocol. The methods were developed on the movies with an \
            S2 of 60, 100 and 130 ms, on the traces and on the array file. The other two movies were held out.

            ### S1S2 calcium movies

            Each has three beats at 150 ms, the test beat, and a beat of the heart's own. They are given together.

            %s
            %s of 1,024 pixels have a restitution slope, with a median of %s.

            ### Traces

            %s
            ### Arrays

            The test file of Multi Channel Systems holds a field potential that is the same on its 8 electrodes, at \
            500 Hz. Of its %s activations, %s lie within 2 ms of the steepest fall. No recording of cells was at hand, \
            so the rest is simulated: 20 beats on 16 electrodes.

            %s""";

    @Override
    public String markdown() {
        List<Result> movies = BenchTrials.s1s2();
        Restitution curve = movies.stream()
                .map(Result::getRestitution)
                .filter(Objects::nonNull)
                .reduce((earlier, later) -> later)
                .orElseThrow();
        double[] errorsMs = BenchTrials.generatorErrorsMs();
        return TEXT.formatted(
                movies(BenchTrials.beatsOf(movies)),
                Objects.requireNonNull(curve.getSpread()).getChannels(),
                fixed(Objects.requireNonNull(curve.getSpread()).getMedian(), 2),
                traces(),
                errorsMs.length,
                Arrays.stream(errorsMs).filter(ms -> ms <= 2).count(),
                arrays());
    }

    private static MarkdownTable movies(List<Result> beats) {
        MarkdownTable table = new MarkdownTable(
                "S2, ms",
                "Beats",
                "S2 as found, ms",
                "Its median CaD80, ms",
                "Good durations",
                "Of those over 160 ms, %");
        for (int second = 0; second < BenchTrials.COUPLINGS_MS.size(); second++) {
            int movie = second;
            List<Result> own = beats.stream()
                    .filter(beat -> (int) BenchTrials.beat(beat).getTimeS() == movie)
                    .toList();
            float[] durationsMs = BenchTrials.durationsMs(own);
            long tooLong = IntStream.range(0, durationsMs.length)
                    .filter(k -> durationsMs[k] > 160)
                    .count();
            table.row(
                    BenchTrials.COUPLINGS_MS.get(movie),
                    own.size(),
                    fixed(BenchTrials.beat(own.get(TEST_BEAT)).getCycleMs(), 1),
                    fixed(Columns.median(BenchTrials.durationsMs(List.of(own.get(TEST_BEAT)))), 0),
                    durationsMs.length,
                    fixed(100.0 * tooLong / durationsMs.length, 2));
        }
        return table;
    }

    private static MarkdownTable traces() {
        MarkdownTable table = new MarkdownTable(
                "Recording", "Beats", "Mean cycle, ms", "Amplitude alternans", "Median duration of each channel, ms");
        for (String file : List.of(
                "bcl140_pacing_V.mat",
                "bcl140_pacing_Ca.mat",
                "bcl85_alternans_Ca.mat",
                "bcl85_alternansSevere_Ca.mat",
                "rabbit-two-cameras.csv")) {
            List<Result> results = BenchTrials.trace(file, file.endsWith(".csv") ? 250 : 1000);
            List<Result> beats = BenchTrials.beatsOf(results);
            table.row(
                    "`" + file + "`",
                    beats.size(),
                    fixed(
                            beats.stream()
                                    .skip(1)
                                    .mapToDouble(beat -> BenchTrials.beat(beat).getCycleMs())
                                    .average()
                                    .orElseThrow(),
                            1),
                    Columns.word(Objects.requireNonNull(Objects.requireNonNull(
                                            results.get(results.size() - 1).getAlternans())
                                    .getAmplitude())
                            .getPattern()),
                    IntStream.range(
                                    0,
                                    BenchTrials.marks(beats.get(0)).getAriMs().size())
                            .mapToObj(c -> Columns.median(BenchTrials.durationsMs(beats, c)))
                            .map(ms -> ms.isNaN() ? "blank" : fixed(ms, 0))
                            .collect(Collectors.joining(", ")));
        }
        return table;
    }

    private static MarkdownTable arrays() {
        MarkdownTable table = new MarkdownTable(
                "Scenario",
                "Activations",
                "Within 2 ms",
                "Largest error, ms",
                "Extra beats",
                "ARIs",
                "Their error, ms");
        ScenarioOptions usual = ScenarioOptions.defaults().withChannels(16).withBeats(20);
        arrayRow(table, "`array`, 5 kHz", BenchTrials.array("array", usual));
        arrayRow(
                table,
                "`array`, 20 kHz, 20 µV of noise",
                BenchTrials.array("array", usual.withRateHz(20_000).withSnrDb(34)));
        arrayRow(table, "`array`, 1 kHz", BenchTrials.array("array", usual.withRateHz(1000)));
        arrayRow(table, "`array-paced`", BenchTrials.array("array-paced", usual));
        arrayRow(
                table, "`array-paced`, no trigger channel", BenchTrials.array("array-paced", usual.withTrigger(false)));
        return table;
    }

    private static void arrayRow(MarkdownTable table, String name, ArrayScore score) {
        double[] errorsMs = score.ariErrorsMs();
        double meanMs = Arrays.stream(errorsMs).average().orElse(Double.NaN);
        double sdMs = Math.sqrt(Arrays.stream(errorsMs)
                .map(ms -> (ms - meanMs) * (ms - meanMs))
                .average()
                .orElse(Double.NaN));
        table.row(
                name,
                score.activations(),
                score.found(),
                fixed(score.largestErrorMs(), 2),
                score.extraBeats(),
                errorsMs.length,
                fixed(meanMs, 1) + " ± " + fixed(sdMs, 1));
    }
}
