package org.egmon.analysis.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UpstrokeDetectorTest {
    private static final int[] NONE = {};

    @ParameterizedTest
    @CsvSource({
        // The rule; then noise, size, slowness, time since and until a beat, recovery, edge, foot and jump.
        ",                   20, 1,    1, 150, 150, 1,   500, false, false",
        ",                    8, 0.12, 1,  85,  85, 0.6, 500, false, false",
        "IN_THE_NOISE,        4, 1,    1, 150, 150, 1,   500, false, false",
        "RIPPLE,             20, 0.15, 1, 150, 150, 1,   500, false, false",
        "CUT_OFF,            20, 1,    1, 150, 150, 1,     5, false, false",
        "REFRACTORY,         20, 1,    1,  25, 150, 1,   500, false, false",
        "ON_THE_PLATEAU,     20, 0.3,  1,  60, 150, 0.1, 500, false, false",
        "FOOT,               20, 0.6,  1, 150, 150, 1,   500, true,  false",
        "SLOW_WAVE,          20, 0.3,  3, 100, 150, 0.6, 500, false, false",
        "DOME,               20, 0.3,  1,  36, 150, 0.3, 500, false, false",
        "JUST_BEFORE_A_BEAT, 20, 0.3,  1, 120,  30, 1,   500, false, false",
        "JUMP,               20, 1,    1, 150, 150, 1,   500, false, true"
    })
    void shouldRejectARiseByItsOwnRule(ArgumentsAccessor row) {
        Upstroke rise = new Upstroke(
                row.getDouble(1),
                row.getDouble(2),
                row.getDouble(3),
                row.getDouble(4),
                row.getDouble(5),
                150,
                row.getDouble(6),
                row.getBoolean(8),
                row.getBoolean(9),
                row.getDouble(7));

        assertThat(UpstrokeRule.against(rise)).isEqualTo(Optional.ofNullable(row.get(0, UpstrokeRule.class)));
    }

    /** Each beat rises from wherever the last has left the signal, by {@code heights[k]} of the way to 1. */
    private static DoubleUnaryOperator transients(double riseMs, double decayMs, double[] atMs, double... heights) {
        double[] sizes = new double[atMs.length];
        DoubleUnaryOperator sum = ms -> IntStream.range(0, atMs.length)
                .filter(k -> ms > atMs[k] - 3 * riseMs)
                .mapToDouble(k -> sizes[k]
                        / (1 + Math.exp(4.4 * (atMs[k] - ms) / riseMs))
                        * Math.exp(-Math.pow(Math.max(0, ms - atMs[k]) / decayMs, 1.6)))
                .sum();
        for (int k = 0; k < atMs.length; k++) {
            sizes[k] = heights[k % heights.length] * (1 - sum.applyAsDouble(atMs[k]));
        }
        return sum;
    }

    private static double[] every(double cycleMs, int count) {
        return IntStream.range(0, count).mapToDouble(k -> (0.4 + k) * cycleMs).toArray();
    }

    @ParameterizedTest
    @ValueSource(doubles = {55, 70, 90, 140})
    void shouldFindTheTestBeatOfAShortTrain(double couplingMs) {
        double[] atMs = {25, 175, 325, 325 + couplingMs, 850};

        assertThat(detect(record(1000, 1000, 0.01, transients(10, 60, atMs, 1)), 1000, 333))
                .containsExactly(atMs, within(4.0));
    }

    @ParameterizedTest
    @CsvSource({"1, 0.25", "0.25, 1"})
    void shouldFindTheSmallBeatsOfSevereAlternans(double first, double second) {
        double[] atMs = every(85, 60);

        assertThat(detect(record(1000, 5100, 0.01, transients(14, 90, atMs, first, second)), 1000, 1000))
                .containsExactly(atMs, within(6.0));
    }

    @ParameterizedTest
    @CsvSource({"50, 2000, 150, 500", "100, 4000, 60, 900", "250, 400, 6, 150", "500, 1000, 40, 300", "5000, 100, 5, 25"
    })
    void shouldFindBeatsOfAnySpeedWhateverTheChunks(double rateHz, double cycleMs, double riseMs, double decayMs) {
        double[] atMs = every(cycleMs, 12);
        float[][] samples = record(rateHz, 12 * cycleMs, 0.04, transients(riseMs, decayMs, atMs, 1));

        double[] found = detect(samples, rateHz, 100_000);

        assertThat(found).containsExactly(atMs, within(riseMs / 3 + 2));
        assertThat(detect(samples, rateHz, 7)).containsExactly(found);
    }

    @Test
    void shouldNotLetTwoCamerasOfOppositeSignCancel() {
        double[] atMs = every(300, 10);
        DoubleUnaryOperator up = transients(8, 100, atMs, 1);
        DoubleUnaryOperator down = ms -> 50 - up.applyAsDouble(ms);

        assertThat(detect(record(500, 3000, 0.05, up, down, up, down), 500, 64)).containsExactly(atMs, within(3.0));
    }

    @Test
    void shouldTakeNeitherADomeNorMotionNorTheLampForABeat() {
        double[] atMs = every(800, 8);
        DoubleUnaryOperator beats = transients(6, 200, atMs, 1);
        DoubleUnaryOperator disturbed = ms -> {
            double sinceMs = (ms + 480) % 800;
            double notch = 0.3 * Math.exp(-Math.pow((sinceMs - 30) / 14, 2));
            double motion = 0.4 * Math.exp(-Math.pow((sinceMs - 420) / 50, 2));
            return beats.applyAsDouble(ms) + (ms < 6500 ? motion - notch : 0) + (ms > 7000 ? 3 : 0);
        };

        assertThat(detect(record(1000, 8500, 0.005, disturbed), 1000, 500)).containsExactly(atMs, within(4.0));
    }

    @Test
    void shouldFindNoBeatsWithoutAHeart() {
        SplittableRandom random = new SplittableRandom(3);
        double[] wander = {0};
        DoubleUnaryOperator[] signals = {
            ms -> 0,
            ms -> 50 * Math.exp(-ms / 9000),
            ms -> 5 * Math.sin(ms * 2 * Math.PI / 10.01),
            ms -> 5 * Math.sin(ms * 2 * Math.PI / 300),
            ms -> wander[0] += 0.3 * random.nextGaussian(),
            ms -> wander[0] += 0.5 * random.nextGaussian() - 0.05 * wander[0],
            ms -> Double.NaN
        };

        for (DoubleUnaryOperator signal : signals) {
            assertThat(detect(record(1000, 20_000, 0.3, signal), 1000, 500)).isEmpty();
        }
    }

    private static float[][] record(double rateHz, double ms, double noise, DoubleUnaryOperator... channels) {
        SplittableRandom random = new SplittableRandom(1);
        float[][] samples = new float[channels.length][(int) (ms * rateHz / 1000)];
        for (int c = 0; c < channels.length; c++) {
            for (int i = 0; i < samples[c].length; i++) {
                samples[c][i] = (float) (channels[c].applyAsDouble(1000 * i / rateHz) + noise * random.nextGaussian());
            }
        }
        return samples;
    }

    private static double[] detect(float[][] samples, double rateHz, int chunk) {
        DoubleStream.Builder beatsMs = DoubleStream.builder();
        Leads leads =
                new Leads(NONE, NONE, NONE, IntStream.range(0, samples.length).toArray());
        BeatDetector detector = new BeatDetector(rateHz, leads, sample -> beatsMs.add(1000 * sample / rateHz));
        for (int at = 0; at < samples[0].length; at += chunk) {
            detector.accept(samples, at, Math.min(samples[0].length, at + chunk));
        }
        detector.finish();
        return beatsMs.build().toArray();
    }
}
