package org.egmon.benchmarks.validation;

import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.egmon.bridge.source.Recordings;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.BeatClass;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Intervals;
import org.egmon.schemas.avro.Result;
import org.egmon.simulator.Pipeline;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.simulator.Scenarios;
import org.egmon.simulator.Simulation;
import org.egmon.testkit.SharedData;

/** The runs on optical recordings and microelectrode arrays that the validation page and the tests share. */
final class BenchTrials {
    /** The S2 intervals of the calcium movies, in the order in which a shell lists their folders. */
    static final List<Integer> COUPLINGS_MS = List.of(100, 110, 130, 60, 80);

    private static final double ACTIVATION_WITHIN_MS = 2;

    /**
     * Marks against planted ones.
     *
     * @param activations how many were planted
     * @param found how many were measured within 2 ms
     * @param extraBeats beats in which none was
     * @param ariErrorsMs the error of each interval that was measured
     */
    record ArrayScore(int activations, int found, int extraBeats, double largestErrorMs, double[] ariErrorsMs) {}

    private BenchTrials() {}

    /** The movies, given together. */
    static List<Result> s1s2() {
        return Pipeline.run(Recordings.open(
                COUPLINGS_MS.stream()
                        .map(ms -> SharedData.path("optical-2/caRestitution/p" + ms + ".ma"))
                        .toList(),
                SourceOptions.DEFAULTS.withKind(ChannelKind.CALCIUM)));
    }

    static List<Result> trace(String file, double rateHz) {
        SourceOptions options =
                SourceOptions.DEFAULTS.withKind(ChannelKind.OPTICAL).withRateHz(rateHz);
        return Pipeline.run(Recordings.open(SharedData.path("optical-2/" + file), options));
    }

    static Beat beat(Result ofBeat) {
        return Objects.requireNonNull(ofBeat.getBeat());
    }

    static Intervals marks(Result ofBeat) {
        return Objects.requireNonNull(ofBeat.getIntervals());
    }

    static List<Result> beatsOf(List<Result> results) {
        return results.stream().filter(result -> result.getBeat() != null).toList();
    }

    /** Every duration that was measured, on one channel or, given none, on all. */
    static float[] durationsMs(List<Result> results, int... channel) {
        List<Float> all = beatsOf(results).stream()
                .map(result -> marks(result).getAriMs())
                .flatMap(ms -> channel.length == 0 ? ms.stream() : Stream.of(ms.get(channel[0])))
                .filter(ms -> !ms.isNaN())
                .toList();
        return Columns.floats(all);
    }

    static ArrayScore array(String scenario, ScenarioOptions options) {
        Simulation simulation = Scenarios.named(scenario).simulate(options);
        List<String> labels = simulation.recording().info().channels().stream()
                .map(c -> c.label())
                .toList();
        List<Result> beats = beatsOf(Pipeline.run(simulation.recording()));
        List<List<Object>> planted = simulation
                .truth()
                .get(0)
                .rows()
                .get()
                .filter(row -> !((Double) row.get(3)).isNaN())
                .toList();
        boolean[] matched = new boolean[beats.size()];
        DoubleStream.Builder ariErrorsMs = DoubleStream.builder();
        int found = 0;
        double largestMs = 0;
        for (List<Object> row : planted) {
            int channel = labels.indexOf(String.valueOf(row.get(2)));
            for (int b = 0; b < beats.size(); b++) {
                Result beat = beats.get(b);
                double errorMs = Math.abs(1000 * (beat(beat).getTimeS() - (Double) row.get(1))
                        + marks(beat).getActivationMs().get(channel)
                        - (Double) row.get(3));
                if (errorMs <= ACTIVATION_WITHIN_MS) {
                    found++;
                    matched[b] = true;
                    largestMs = Math.max(largestMs, errorMs);
                    ariErrorsMs.add(marks(beat).getAriMs().get(channel) - (Double) row.get(5));
                }
            }
        }
        int extra = (int) IntStream.range(0, beats.size())
                .filter(b -> !matched[b] && beat(beats.get(b)).getBeatClass() != BeatClass.NO_CAPTURE)
                .count();
        return new ArrayScore(
                planted.size(),
                found,
                extra,
                largestMs,
                ariErrorsMs.build().filter(Double::isFinite).toArray());
    }

    /**
     * The activations of the array maker's test file, each less the steepest fall from one sample to the next within
     * 100 ms of its beat; infinite where it is blank.
     */
    static double[] generatorErrorsMs() {
        SourceOptions options = SourceOptions.DEFAULTS.withKind(ChannelKind.UNIPOLAR);
        Signals signals =
                Signals.read(Recordings.open(SharedData.path("lab-formats/mcs/standard-500hz.h5"), options), 60);
        double sampleMs = 1000 / signals.rateHz();
        DoubleStream.Builder errorsMs = DoubleStream.builder();
        for (Result beat : beatsOf(Pipeline.run(signals.recording(4096)))) {
            double beatMs = 1000 * beat(beat).getTimeS();
            for (int c = 0; c < signals.samplesMv().length; c++) {
                float[] x = signals.samplesMv()[c];
                int steepest = IntStream.range((int) ((beatMs - 100) / sampleMs), (int) ((beatMs + 100) / sampleMs))
                        .reduce((a, b) -> x[a + 1] - x[a] <= x[b + 1] - x[b] ? a : b)
                        .orElseThrow();
                double errorMs = Math.abs(beatMs + marks(beat).getActivationMs().get(c) - (steepest + 0.5) * sampleMs);
                errorsMs.add(Double.isNaN(errorMs) ? Double.POSITIVE_INFINITY : errorMs);
            }
        }
        return errorsMs.build().toArray();
    }
}
