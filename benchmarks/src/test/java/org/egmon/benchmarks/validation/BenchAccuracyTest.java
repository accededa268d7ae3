package org.egmon.benchmarks.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.egmon.analysis.study.Settings;
import org.egmon.benchmarks.validation.BenchTrials.ArrayScore;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.Recordings;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.schemas.Codec;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.AlternansPattern;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Restitution;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.measure.Measures;
import org.egmon.simulator.Pipeline;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.simulator.Scenarios;
import org.egmon.testkit.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BenchAccuracyTest {
    private static final Path CASES = Project.root().resolve("benchmarks/src/test/resources/cases");
    private static final ScenarioOptions SMALL_ARRAY =
            ScenarioOptions.defaults().withChannels(12).withBeats(12);

    @Test
    void shouldFindFiveBeatsInEachMovieAndACurveInAllTogether() {
        List<Result> results = BenchTrials.s1s2();

        List<Result> beats = BenchTrials.beatsOf(results);
        assertThat(beats).hasSize(25);
        float[] durationsMs = BenchTrials.durationsMs(beats);
        assertThat(durationsMs.length).isGreaterThan(18_000);
        assertThat(IntStream.range(0, durationsMs.length)
                        .filter(k -> durationsMs[k] > 160)
                        .count())
                .isLessThan(durationsMs.length / 200);
        Restitution curve = results.get(results.size() - 1).getRestitution();
        assertThat(Columns.floats(curve.getIntervalMs()))
                .containsExactly(new float[] {100, 110, 130, 60, 80}, within(2f));
        assertThat(curve.getSpread().getChannels()).isGreaterThan(700);
        assertThat(Measures.named("cad50").orElseThrow().read(beats.get(0))).hasSize(1024);
        assertThat(Measures.named("apd50").orElseThrow().read(beats.get(0))).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"bcl85_alternans_Ca.mat", "bcl85_alternansSevere_Ca.mat"})
    void shouldCountTheSmallBeatsOfAlternans(String file) {
        List<Result> results = BenchTrials.trace(file, 1000);

        assertThat(BenchTrials.beatsOf(results).stream().skip(1).map(Result::getBeat))
                .hasSize(10)
                .allSatisfy(beat -> assertThat(beat.getCycleMs()).isCloseTo(85, within(4.0)));
        assertThat(results.get(results.size() - 1).getAlternans().getAmplitude().getPattern())
                .isEqualTo(AlternansPattern.PRESENT);
    }

    @Test
    void shouldReadOneDurationFromTwoCamerasOfOppositeSign() {
        List<Result> results = BenchTrials.trace("rabbit-two-cameras.csv", 250);

        for (int channel = 0; channel < 6; channel++) {
            assertThat(Columns.median(BenchTrials.durationsMs(results, channel)))
                    .isBetween(180.0, 210.0);
        }
    }

    @ParameterizedTest
    @CsvSource({"array, 5000, true", "array, 20000, true", "array-paced, 5000, true", "array-paced, 2000, false"})
    void shouldTimeTheSpikesOfAnArrayAndNotItsStimuli(String scenario, double rateHz, boolean trigger) {
        ArrayScore score =
                BenchTrials.array(scenario, SMALL_ARRAY.withRateHz(rateHz).withTrigger(trigger));

        assertThat(score.found()).isEqualTo(score.activations());
        assertThat(score.largestErrorMs()).isLessThan(0.15);
        assertThat(score.extraBeats()).isZero();
        assertThat(Arrays.stream(score.ariErrorsMs()).boxed())
                .hasSize(score.found())
                .allMatch(ms -> Math.abs(ms) < 8);
    }

    @Test
    void shouldTimeASpikeThatAllElectrodesShowAtOnce() {
        assertThat(Arrays.stream(BenchTrials.generatorErrorsMs()).boxed())
                .hasSize(9 * 8)
                .allMatch(ms -> ms <= 2);
    }

    @Test
    void shouldNotTakeTheTWavesOfAnArrayForItsBeats() {
        List<Result> beats = BenchTrials.beatsOf(Pipeline.run(Recordings.open(
                CASES.resolve("mea-spike-t-as-beat/r.hea"), SourceOptions.DEFAULTS.withKind(ChannelKind.UNIPOLAR))));

        assertThat(beats.stream().mapToDouble(beat -> beat.getBeat().getTimeS()).toArray())
                .containsExactly(
                        IntStream.range(0, 20).mapToDouble(k -> 0.5 + 1.2 * k).toArray(), within(0.01));
        assertThat(Columns.of(BenchTrials.durationsMs(beats))).hasSize(80).allMatch(ms -> Math.abs(ms - 320) < 8);
    }

    @Test
    void shouldNotTakeTheFourthHarmonicOfAMouseForHum() {
        List<Result> beats = BenchTrials.beatsOf(Pipeline.run(Recordings.open(CASES.resolve("mouse-750/r.hea"))));

        assertThat(Columns.of(BenchTrials.durationsMs(beats))).hasSize(124).allMatch(ms -> Math.abs(ms - 40) < 5);
    }

    @Test
    void shouldFindNoBeatsInBurstsOfNoise() {
        assertThat(Signals.read(CASES.resolve("noise-beats/r.hea"), 120).triggersS())
                .isEmpty();
    }

    @Test
    void shouldGiveAnArrayTheSameResultsAfterARestore() {
        ScenarioOptions options = SMALL_ARRAY.withChannels(4).withRateHz(2000);
        Recording again = Scenarios.named("array-paced").simulate(options).recording();

        assertThat(Pipeline.runRestoringEvery(3, again, Settings.defaults()).stream()
                        .map(Codec.RESULT::encode))
                .containsExactlyElementsOf(
                        Pipeline.run(Scenarios.named("array-paced")
                                        .simulate(options)
                                        .recording())
                                .stream()
                                .map(Codec.RESULT::encode)
                                .toList());
    }
}
