package org.egmon.analysis.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.egmon.analysis.timing.DrawnBeat.bell;
import static org.egmon.analysis.timing.DrawnWaves.END_SIGMAS;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SurfaceTimerTest {
    private static final double T_SD_MS = 40;

    /** A triangle from -40 to 40 ms. */
    private static double qrs(double ms) {
        return 1.5 * Math.max(0, 1 - Math.abs(ms) / 40);
    }

    private static DoubleUnaryOperator lead(double tMv, double tPeakMs) {
        return ms -> qrs(ms) + 0.12 * bell(ms, -170, 20) + 0.12 * bell(ms, 630, 20) + tMv * bell(ms, tPeakMs, T_SD_MS);
    }

    @ParameterizedTest
    @ValueSource(doubles = {250, 1000, 4000})
    void shouldDelineateUprightInvertedAndFlatTWaves(double rateHz) {
        DrawnBeat beat = new DrawnBeat(rateHz, lead(0.4, 280), lead(-0.3, 280), lead(0, 280)).noise(0.002, 1);

        Marks marks = Timers.SURFACE.of(rateHz, 3).measure(beat.window());

        assertThat(marks.allLeads().qrsOnsetMs()).isCloseTo(-40, within(10.0));
        assertThat(marks.allLeads().qrsEndMs()).isCloseTo(40, within(10.0));
        assertThat(marks.allLeads().tPeakMs()).isCloseTo(280, within(1.0));
        assertThat(marks.allLeads().tEndMs()).isCloseTo(280 + END_SIGMAS * T_SD_MS, within(6.0));
        assertThat(marks.recoveryMs()[1]).isCloseTo(marks.recoveryMs()[0], within(2f));
        assertThat(marks.reason(2)).isEqualTo(Reason.NO_T_WAVE);
        assertThat(marks.activationMs()[2]).isCloseTo(-40, within(10f));
    }

    @Test
    void shouldEndABiphasicWaveAfterItsSecondLobeButNotAfterAUWave() {
        DrawnBeat biphasic = new DrawnBeat(500, ms -> qrs(ms) - 0.3 * bell(ms, 210, 30) + 0.2 * bell(ms, 300, 30));
        DrawnBeat withU = new DrawnBeat(500, ms -> qrs(ms) + 0.5 * bell(ms, 270, 35) + 0.08 * bell(ms, 460, 35));

        assertThat(Timers.SURFACE
                        .of(500, 1)
                        .measure(biphasic.window())
                        .allLeads()
                        .tEndMs())
                .isCloseTo(300 + END_SIGMAS * 30, within(8.0));
        assertThat(Timers.SURFACE.of(500, 1).measure(withU.window()).allLeads().tEndMs())
                .isCloseTo(270 + END_SIGMAS * 35, within(8.0));
    }

    @Test
    void shouldFollowEachBeatsQtThroughNoiseAndAChangeOfHeight() {
        BeatTimer timer = Timers.SURFACE.of(500, 2);
        double[] errorsMs = new double[60];
        for (int beat = 0; beat < errorsMs.length; beat++) {
            double peakMs = 280 + 6 * Math.sin(beat * 2.1);
            double gain = 1 + 0.2 * Math.sin(beat * 1.3);
            Marks marks = timer.measure(new DrawnBeat(500, lead(0.4 * gain, peakMs), lead(-0.3, peakMs))
                    .noise(0.01, beat)
                    .window());
            errorsMs[beat] = marks.recoveryMs()[0] - marks.activationMs()[0] - peakMs;
        }

        double stvMs = IntStream.range(30, 60)
                        .mapToDouble(i -> Math.abs(errorsMs[i] - errorsMs[i - 1]))
                        .sum()
                / 30
                / Math.sqrt(2);
        assertThat(stvMs).isLessThan(1);
    }

    @Test
    void shouldStartAPacedQrsAfterItsStimulus() {
        DrawnBeat beat = new DrawnBeat(1000, ms -> lead(0.4, 280).applyAsDouble(ms) + (ms > -56 ? 0.15 : 0));

        assertThat(Timers.SURFACE
                        .of(1000, 1)
                        .measure(beat.blank(-58, -54).window())
                        .allLeads()
                        .qrsOnsetMs())
                .isCloseTo(-40, within(6.0));
    }

    @Test
    void shouldWithholdACutOffTWaveAndMeasureAgainOnceTheQtHasShortened() {
        BeatTimer timer = Timers.SURFACE.of(500, 1);
        for (int beat = 0; beat < 6; beat++) {
            timer.measure(new DrawnBeat(500, lead(0.4, 380)).noise(0.005, beat).window());
        }

        Marks cut = timer.measure(new DrawnBeat(500, lead(0.4, 380)).window(480));
        Marks later = cut;
        for (int beat = 0; beat < 4; beat++) {
            later = timer.measure(
                    new DrawnBeat(500, lead(0.4, 220)).noise(0.005, beat).window(480, 480));
        }

        assertThat(cut.reason(0)).isEqualTo(Reason.CUT_OFF);
        assertThat(cut.allLeads().tEndMs()).isNaN();
        assertThat(later.allLeads().tEndMs()).isCloseTo(220 + END_SIGMAS * T_SD_MS, within(8.0));
    }

    @Test
    void shouldNotLookForAnEarlierWaveWhileEveryTWaveIsCutOffByAnEarlyBeat() {
        BeatTimer timer = Timers.SURFACE.of(500, 1);
        DoubleUnaryOperator notched = ms -> lead(0.4, 380).applyAsDouble(ms) + 0.1 * bell(ms, 220, 25);
        for (int beat = 0; beat < 40; beat++) {
            Marks marks =
                    timer.measure(new DrawnBeat(500, notched).noise(0.005, beat).window(beat < 20 ? 800 : 450));

            assertThat(marks.reason(0)).isEqualTo(beat < 20 ? Reason.GOOD : Reason.CUT_OFF);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.3,200,1", "0.3,560,1", "-0.3,560,1", "0.3,560,5", "-0.3,620,5"})
    void shouldMeasureAShortOrLongQtAsItIs(double tMv, double peakMs, int leads) {
        DoubleUnaryOperator[] channels = new DoubleUnaryOperator[leads];
        Arrays.fill(channels, (DoubleUnaryOperator) ms -> qrs(ms) + tMv * bell(ms, peakMs, 30));

        Marks marks = Timers.SURFACE
                .of(500, leads)
                .measure(new DrawnBeat(500, channels).noise(0.002, 1).window());

        assertThat(marks.recoveryMs()[0]).isCloseTo((float) (peakMs + END_SIGMAS * 30), within(8f));
    }

    @Test
    void shouldFollowAQtThatLengthensByHalfWithoutABlank() {
        BeatTimer timer = Timers.SURFACE.of(500, 2);
        for (int beat = 0; beat < 100; beat++) {
            double peakMs = 260 + 2.0 * beat;
            Marks marks = timer.measure(new DrawnBeat(500, lead(0.4, peakMs), lead(-0.3, peakMs))
                    .noise(0.005, beat)
                    .window());

            assertThat(marks.allLeads().tEndMs()).isCloseTo(peakMs + END_SIGMAS * T_SD_MS, within(8.0));
            assertThat(marks.changedChannels()).isEmpty();
        }
    }

    @Test
    void shouldMeasureABroadLowTWaveInNoise() {
        BeatTimer timer = Timers.SURFACE.of(250, 1);
        long good = IntStream.range(0, 60)
                .mapToObj(beat -> new DrawnBeat(250, ms -> qrs(ms) + 0.2 * bell(ms, 330, 80)).noise(0.015, beat))
                .filter(beat -> timer.measure(beat.window()).reason(0) == Reason.GOOD)
                .count();

        assertThat(good).isGreaterThanOrEqualTo(55);
    }

    @Test
    void shouldNameTheChangeOnceAndGiveNoValueAcrossItWhenAnotherWaveTakesOver() {
        BeatTimer timer = Timers.SURFACE.of(500, 1);
        List<Marks> beats = IntStream.range(0, 220)
                .mapToObj(beat -> new DrawnBeat(500, ms -> qrs(ms) + 0.3 * bell(ms, beat < 70 ? 230 : 400, 30)))
                .map(beat -> timer.measure(beat.noise(0.002, 1).window()))
                .toList();

        assertThat(beats)
                .filteredOn(marks -> !marks.changedChannels().isEmpty())
                .singleElement()
                .satisfies(marks -> assertThat(marks.recoveryMs()[0]).isNaN());
        assertThat(beats.subList(70, 220)).noneMatch(marks -> marks.recoveryMs()[0] < 450);
        assertThat(beats.get(219).recoveryMs()[0]).isCloseTo((float) (400 + END_SIGMAS * 30), within(8f));
    }

    @Test
    void shouldWithholdALeadWhoseWaveEndsFarFromTheOthers() {
        DoubleUnaryOperator usual = lead(0.4, 280);

        Marks marks = Timers.SURFACE
                .of(500, 5)
                .measure(new DrawnBeat(500, usual, usual, usual, usual, lead(0.2, 190))
                        .noise(0.002, 1)
                        .window());

        assertThat(marks.reason(0)).isEqualTo(Reason.GOOD);
        assertThat(marks.reason(4)).isEqualTo(Reason.AMBIGUOUS);
    }

    @Test
    void shouldLeaveALeadOfNoiseOutOfTheMarksOverAllLeads() {
        DrawnBeat beat = new DrawnBeat(500, lead(0.4, 280), ms -> 3 * Math.sin(ms / 9));

        Marks marks = Timers.SURFACE.of(500, 2).measure(beat.window());

        assertThat(marks.reason(1)).isEqualTo(Reason.NO_HEART_SIGNAL);
        assertThat(marks.allLeads().tPeakMs()).isCloseTo(280, within(1.0));
    }

    @Test
    void shouldCorrectTheQtByTheRecentCycles() {
        RateMemory memory = new RateMemory();
        memory.cycleMs(412);

        assertThat(RateMemory.corrected(320, memory.cycleMs(612))).isCloseTo(400, within(1e-6));
        assertThat(memory.cycleMs(Double.NaN)).isNaN();
    }
}
