package org.egmon.analysis.causality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.egmon.analysis.causality.Verdict.Influence;
import org.hipparchus.distribution.continuous.FDistribution;
import org.hipparchus.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CausalityWindowTest {
    private static final int D = 0;
    private static final int R = 1;
    private static final int CYCLE = 2;

    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(doubles = {0, 20})
    void shouldEqualBatchRegressionAlsoAfter100000Updates(double cycleSdMs) {
        CausalityWindow window = new CausalityWindow(1, 180, true);
        List<float[]> all = new ArrayList<>();
        for (int beat = 0; beat < 100_000; beat++) {
            // A wild stretch would leave its rounding behind in running sums.
            double sd = beat > 500 && beat < 600 ? 1e7 : 1;
            double d = sd * random.nextGaussian();
            float[] values = beat(d, 0.2 * d + sd * random.nextGaussian(), 600 + cycleSdMs * random.nextGaussian());
            values[R] = beat % 37 == 20 ? Float.NaN : values[R];
            all.add(values);
            window.add(new float[] {values[D]}, new float[] {values[R]}, values[CYCLE]);
            if (beat == 34 || beat % 10_000 == 9_999) {
                Verdict verdict = window.byFTest(0);
                assertSame(verdict.forward(), batch(all, R, D, 0, cycleSdMs > 0));
                assertSame(verdict.backward(), batch(all, D, R, 1, cycleSdMs > 0));
            }
        }
    }

    @Test
    void shouldKeepItsFalseAlarmRateWhenTheCycleMovesBothSeries() {
        IntFunction<float[]> beats = beat -> {
            double cycle = 30 * random.nextGaussian();
            return beat(0.03 * cycle + random.nextGaussian(), 0.1 * cycle + random.nextGaussian(), 800 + cycle);
        };
        assertThat(forwardAlarms(1000, true, beats)).isBetween(3L, 22L);
        assertThat(forwardAlarms(50, false, beats)).isEqualTo(50);
    }

    @Test
    void shouldForgetOnlyTheChannelWhoseMarkHasMoved() {
        CausalityWindow window = new CausalityWindow(2, 180, true);
        for (int beat = 0; beat < 100; beat++) {
            if (beat == 60) {
                window.clear(0);
            }
            float d = (float) random.nextGaussian();
            float r = (float) random.nextGaussian();
            window.add(new float[] {d, d}, new float[] {r, r}, 600);
        }

        assertThat(window.byFTest(0).beats()).isEqualTo(38);
        assertThat(window.byFTest(1).beats()).isEqualTo(98);
    }

    @Test
    void shouldNotLetOneMistakenMarkDecide() {
        assertThat(forwardAlarms(100, true, beat -> {
                    double mistakeMs = beat == 100 ? 40 : 0;
                    return beat(mistakeMs + random.nextGaussian(), mistakeMs + random.nextGaussian(), 600);
                }))
                .isLessThan(5);
    }

    @Test
    void shouldFindTheDirectionBySurrogatesAndRepeatItself() {
        double[] lastR = {0};
        CausalityWindow window = filled(180, true, beat -> {
            double d = 0.6 * lastR[0] + random.nextGaussian();
            lastR[0] = 0.4 * lastR[0] + random.nextGaussian();
            return beat(d, lastR[0], 600);
        });
        Verdict verdict = window.bySurrogates(0, 500, 7);
        assertThat(verdict.backward().pValue()).isEqualTo(1 / 501.0);
        assertThat(verdict.forward().pValue()).isGreaterThan(0.01);
        assertThat(window.bySurrogates(0, 500, 7)).isEqualTo(verdict);
    }

    @Test
    void shouldSayWhyItCannotFit() {
        assertThat(fit(180, beat -> beat(0, random.nextGaussian(), 600))).isEqualTo(Fit.CONSTANT);
        assertThat(fit(180, beat -> {
                    double d = random.nextGaussian();
                    return beat(d, 2 * d, 600);
                }))
                .isEqualTo(Fit.COLLINEAR);
        assertThat(fit(
                        180,
                        beat -> beat(beat % 3 == 0 ? Double.NaN : random.nextGaussian(), random.nextGaussian(), 600)))
                .isEqualTo(Fit.TOO_FEW_BEATS);
        assertThat(fit(30, beat -> beat(random.nextGaussian(), random.nextGaussian(), 600)))
                .isEqualTo(Fit.FITTED);
    }

    private static float[] beat(double d, double r, double cycleMs) {
        return new float[] {(float) (50 + d), (float) (300 + r), (float) cycleMs};
    }

    private static Fit fit(int beats, IntFunction<float[]> source) {
        return filled(beats, true, source).byFTest(0).fit();
    }

    private static long forwardAlarms(int runs, boolean removeRateEffects, IntFunction<float[]> source) {
        return IntStream.range(0, runs)
                .filter(run -> filled(180, removeRateEffects, source)
                                .byFTest(0)
                                .forward()
                                .pValue()
                        <= 0.01)
                .count();
    }

    private static CausalityWindow filled(int beats, boolean removeRateEffects, IntFunction<float[]> source) {
        CausalityWindow window = new CausalityWindow(1, 180, removeRateEffects);
        for (int beat = 0; beat < beats; beat++) {
            float[] values = source.apply(beat);
            window.add(new float[] {values[D]}, new float[] {values[R]}, values[CYCLE]);
        }
        return window;
    }

    private static void assertSame(Influence online, Influence batch) {
        assertThat(online.strength()).isCloseTo(batch.strength(), within(1e-9));
        assertThat(online.pValue()).isCloseTo(batch.pValue(), within(1e-8));
    }

    /** Two plain regressions by QR, with a level and a slope for every 60 beats written out as columns. */
    private static Influence batch(List<float[]> all, int effect, int cause, int firstLag, boolean withCycle) {
        int[] beats = IntStream.range(Math.max(0, all.size() - 180) + 2, all.size())
                .filter(beat -> !Float.isNaN(all.get(beat)[R] + all.get(beat - 1)[R] + all.get(beat - 2)[R]))
                .toArray();
        List<double[]> columns = new ArrayList<>();
        IntStream.of(beats).map(beat -> beat / 60).distinct().forEach(stretch -> {
            columns.add(IntStream.of(beats)
                    .mapToDouble(beat -> beat / 60 == stretch ? 1 : 0)
                    .toArray());
            columns.add(IntStream.of(beats)
                    .mapToDouble(beat -> beat / 60 == stretch ? beat % 60 : 0)
                    .toArray());
        });
        IntStream.rangeClosed(0, withCycle ? 2 : -1).forEach(lag -> columns.add(lagged(all, beats, CYCLE, lag)));
        IntStream.rangeClosed(1, 2).forEach(lag -> columns.add(lagged(all, beats, effect, lag)));
        double reduced = residualSquares(lagged(all, beats, effect, 0), columns);
        IntStream.rangeClosed(firstLag, 2).forEach(lag -> columns.add(lagged(all, beats, cause, lag)));
        double full = residualSquares(lagged(all, beats, effect, 0), columns);
        int terms = 3 - firstLag;
        int freedom = beats.length - columns.size();
        double f = (reduced - full) / terms / (full / freedom);
        return new Influence(1 - full / reduced, 1 - new FDistribution(terms, freedom).cumulativeProbability(f));
    }

    private static double[] lagged(List<float[]> all, int[] beats, int series, int lag) {
        return IntStream.of(beats)
                .mapToDouble(beat -> all.get(beat - lag)[series])
                .toArray();
    }

    private static double residualSquares(double[] explained, List<double[]> columns) {
        OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
        regression.setNoIntercept(true);
        regression.newSampleData(
                explained,
                IntStream.range(0, explained.length)
                        .mapToObj(row -> columns.stream()
                                .mapToDouble(column -> column[row])
                                .toArray())
                        .toArray(double[][]::new));
        return regression.calculateResidualSumOfSquares();
    }
}
