package org.egmon.analysis.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpticalTimerTest {
    /** A logistic upstroke at 0 that takes so long from 10 to 90 %, a plateau, and a straight fall from 150 to 350 ms. */
    private static DoubleUnaryOperator transientOf(double riseMs) {
        return ms -> 1 / (1 + Math.exp(-ms * Math.log(81) / riseMs)) * Math.max(0, Math.min(1, (350 - ms) / 200));
    }

    @ParameterizedTest
    @CsvSource({"1000, 5, 0.5", "1000, 20, 1", "500, 12, 1", "2000, 60, 4"})
    void shouldMeasureEachDurationAndTheRiseTime(double rateHz, double riseMs, float toleranceMs) {
        DrawnBeat beat = new DrawnBeat(rateHz, transientOf(riseMs)).noise(0.001, 1);

        Marks marks = Timers.OPTICAL.of(rateHz, 1).measure(beat.window());

        TransientMarks course = marks.transients();
        assertThat(course.riseMs()[0]).isCloseTo((float) riseMs, within(toleranceMs));
        assertThat(new float[] {
                    course.duration30Ms()[0], course.duration50Ms()[0], marks.recoveryMs()[0], course.duration90Ms()[0]
                })
                .containsExactly(new float[] {210, 250, 310, 330}, within(Math.max(1.5f, toleranceMs)));
    }

    @Test
    void shouldGiveTheEarlyDurationsOfABeatThatIsCutOff() {
        Marks marks = Timers.OPTICAL
                .of(1000, 1)
                .measure(new DrawnBeat(1000, transientOf(8)).noise(0.002, 1).window(290));

        assertThat(marks.reason(0)).isEqualTo(Reason.CUT_OFF);
        assertThat(marks.transients().duration50Ms()[0]).isCloseTo(250, within(1.5f));
        assertThat(marks.transients().duration90Ms()[0]).isNaN();
    }

    @Test
    void shouldWithholdARiseTimeThatTheFrameRateDoesNotResolve() {
        Marks marks = Timers.OPTICAL
                .of(100, 1)
                .measure(new DrawnBeat(100, ms -> transientOf(2).applyAsDouble(ms - 5))
                        .noise(0.002, 1)
                        .window());

        assertThat(marks.reason(0)).isEqualTo(Reason.GOOD);
        assertThat(marks.transients().riseMs()[0]).isNaN();
    }

    @Test
    void shouldGiveEachChannelItsOwnPolarityFromTheFirstBeat() {
        DoubleUnaryOperator[] pixels = IntStream.range(0, 30)
                .mapToObj(c -> (DoubleUnaryOperator)
                        ms -> (c % 5 == 0 ? -1 : 1) * transientOf(8).applyAsDouble(ms - c))
                .toArray(DoubleUnaryOperator[]::new);

        Marks marks = Timers.OPTICAL
                .of(1000, 30)
                .measure(new DrawnBeat(1000, pixels).noise(0.1, 1).window());

        for (int c = 0; c < pixels.length; c++) {
            assertThat(marks.recoveryMs()[c] - marks.activationMs()[c]).isCloseTo(310, within(20f));
        }
    }
}
