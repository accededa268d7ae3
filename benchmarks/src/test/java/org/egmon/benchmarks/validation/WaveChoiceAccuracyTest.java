package org.egmon.benchmarks.validation;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.egmon.analysis.timing.WaveExamples.Example;
import org.egmon.schemas.avro.Intervals;
import org.egmon.schemas.avro.Quality;
import org.egmon.schemas.avro.Result;
import org.egmon.testkit.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real recordings in which another wave is easily taken for the T wave, or noise for the heart. */
class WaveChoiceAccuracyTest {
    /** The bounds are read from the traces; the next P wave ends at 93, 404 and 490 ms. */
    @ParameterizedTest
    @CsvSource({"mouse/mouse_example_data.mat,40,68", "challenge-2015/a103l.hea,260,335", "vfdb/428.hea,310,390"})
    void shouldNotTakeThePWaveForTheTWave(String file, float shortestMs, float longestMs) {
        List<Float> qtsMs =
                WindowTrials.updates(WindowTrials.firstMinutes(SharedData.path(file), 4), Result::getIntervals).stream()
                        .map(marks -> marks.getAriMs().get(0))
                        .toList();

        assertThat(qtsMs.stream()
                        .filter(ms -> ms >= shortestMs && ms <= longestMs)
                        .count())
                .isGreaterThan((long) (0.9 * qtsMs.size()));
        assertThat(qtsMs.stream().filter(ms -> ms > longestMs).count()).isLessThanOrEqualTo(qtsMs.size() / 100);
    }

    @Test
    void shouldStayOnOneLobe() {
        QtSeries series = new QtSeries(List.of(SurfaceMarksSection.beats(SharedData.path("mitdb-2/122.hea"))));

        assertThat(series.stepsPerHour()).isZero();
        assertThat(series.percent(Quality.GOOD)).isGreaterThan(75);
    }

    @Test
    void shouldGiveNoLeadAQtFarFromThatOfTheOthers() {
        List<Intervals> beats = WindowTrials.updates(
                SurfaceMarksSection.beats(SharedData.path("ptbdb/s0010_re.hea")), Result::getIntervals);

        assertThat(beats.stream().flatMap(marks -> marks.getAriMs().stream()).filter(ms -> !ms.isNaN()))
                .hasSizeGreaterThan(13 * beats.size())
                .allSatisfy(ms -> assertThat(ms).isBetween(355f, 480f));
    }

    @Test
    void shouldNotCallABroadCleanTWaveNoisy() {
        QtSeries series = new QtSeries(List.of(SurfaceMarksSection.beats(SharedData.path("vfdb/615.hea"))));

        assertThat(series.percent(Quality.NOISY)).isLessThan(10);
        assertThat(series.percent(Quality.GOOD)).isGreaterThan(70);
    }

    @Test
    void shouldFindNoCouplingInOneBeatThatIsRepeatedInNoise() {
        RepeatedBeat beat = new RepeatedBeat(SharedData.path("ludb/3.hea"));

        RepeatedBeat.Verdicts verdicts = DoubleStream.of(0.005, 0.01, 0.02)
                .mapToObj(noiseMv -> beat.verdicts(200, noiseMv))
                .reduce(RepeatedBeat.Verdicts::plus)
                .orElseThrow();

        assertThat(verdicts.coupledPercent()).isLessThanOrEqualTo(5);
        assertThat(verdicts.judgedPercent()).isGreaterThan(85);
    }

    @Test
    void shouldFollowARealTWaveThatIsMovedAtRandom() {
        Random random = new Random(1);
        double[] delaysMs =
                DoubleStream.generate(() -> 6 * random.nextGaussian()).limit(80).toArray();
        double plantedMs = IntStream.range(50, 80)
                        .mapToDouble(beat -> Math.abs(delaysMs[beat] - delaysMs[beat - 1]))
                        .sum()
                / 30
                / Math.sqrt(2);

        List<Result> results = new RepeatedBeat(SharedData.path("ludb/3.hea")).run(delaysMs, 0.005);

        assertThat(WindowTrials.median(requireNonNull(WindowTrials.last(results, Result::getVariability))
                        .getStvMs()))
                .isCloseTo(plantedMs, within(0.5));
    }

    /** Where the limb with the evidence is right in three choices of four, the odds are 3. */
    @Test
    void shouldFitTheWeightThatGivesTheObservedOdds() {
        double[][] evidence = {{1}, {0}};

        double[] weights = WaveRuleFit.fit(List.of(
                new Example(evidence, new double[] {1, 0}, 3000, false),
                new Example(evidence, new double[] {0, 1}, 1000, false)));

        assertThat(weights[0]).isCloseTo(Math.log(3), within(0.001));
    }
}
