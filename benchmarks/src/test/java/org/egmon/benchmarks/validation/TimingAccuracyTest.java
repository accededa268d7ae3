package org.egmon.benchmarks.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.egmon.benchmarks.validation.MarkedEcg.Mark;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Intervals;
import org.egmon.schemas.avro.Quality;
import org.egmon.schemas.avro.Result;
import org.egmon.simulator.Pipeline;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.testkit.SharedData;
import org.egmon.testkit.ecg.PlantedEcg;
import org.egmon.testkit.ecg.PlantedRhythm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimingAccuracyTest {
    @Test
    void shouldAgreeWithTheCardiologistsOfLudb() {
        List<MarkedEcg> records = MarkedEcg.headersIn(SharedData.path("ludb")).stream()
                .map(MarkedEcg::ludb)
                .toList();
        assertAgrees(TimingSection.pooled(records, ecg -> ecg.allLeads(Mark.QRS_ONSET)), 99, 3, 8.5);
        assertAgrees(TimingSection.pooled(records, ecg -> ecg.allLeads(Mark.QRS_END)), 99, 4, 7.5);
        assertAgrees(TimingSection.pooled(records, ecg -> ecg.allLeads(Mark.T_PEAK)), 98, 4, 6.5);
        assertAgrees(TimingSection.pooled(records, ecg -> ecg.allLeads(Mark.T_END)), 98, 3, 9);
        assertAgrees(TimingSection.pooled(records, ecg -> ecg.eachLead(Mark.QRS_ONSET)), 98.5, 5, 14);
        assertAgrees(TimingSection.pooled(records, ecg -> ecg.eachLead(Mark.T_END)), 94, 4, 21.5);
    }

    /** One record on another wave would add 2 points of blunders, and break a bound. */
    @Test
    void shouldAgreeWithTheCardiologistOfTheQtDatabaseAndKeepToItsWave() {
        List<MarkedEcg> usual = qtDatabase("qtdb");
        List<MarkedEcg> all =
                Stream.concat(usual.stream(), qtDatabase("qtdb-2").stream()).toList();
        MarkErrors end = TimingSection.pooled(all, ecg -> ecg.allLeads(Mark.T_END));
        QtSeries series = new QtSeries(all.stream().map(MarkedEcg::beats).toList());

        assertAgrees(TimingSection.pooled(usual, ecg -> ecg.allLeads(Mark.T_END)), 95, 8, 29);
        assertAgrees(TimingSection.pooled(all, ecg -> ecg.allLeads(Mark.QRS_ONSET)), 99, 5, 12);
        assertAgrees(end, 94, 5, 39);
        assertThat(SurfaceMarksSection.blunderPercent(end)).isLessThanOrEqualTo(11);
        assertThat(series.stepsPerHour()).isLessThanOrEqualTo(2);
        assertThat(series.percent(Quality.GOOD)).isGreaterThanOrEqualTo(90);
    }

    private static List<MarkedEcg> qtDatabase(String folder) {
        return MarkedEcg.headersIn(SharedData.path(folder)).stream()
                .map(MarkedEcg::qtdb)
                .toList();
    }

    private static void assertAgrees(MarkErrors errors, double measuredPercent, double biasMs, double sdMs) {
        assertThat(errors.measuredPercent()).as("measured").isGreaterThanOrEqualTo(measuredPercent);
        assertThat(errors.biasMs()).as("bias").isBetween(-biasMs, biasMs);
        assertThat(errors.sdMs()).as("SD").isLessThanOrEqualTo(sdMs);
    }

    @ParameterizedTest
    @CsvSource({TimingSection.SOCK_247 + ",90", TimingSection.SOCK_490 + ",70"})
    void shouldAgreeWithTheStoredMarksOfASockAlsoWithHumAndAStimulus(String file, double recoveryPercent) {
        MarkedSock sock = MarkedSock.read(SharedData.path(file));

        for (MarkedSock variant :
                List.of(sock, sock.withStimulus(10, 0), sock.withHum(0.5, 50).withStimulus(10, -10))) {
            MarkedSock.Score score = variant.score();
            assertThat(score.activation().percentWithin(2)).isGreaterThanOrEqualTo(95);
            assertThat(score.recovery().percentWithin(10)).isGreaterThanOrEqualTo(recoveryPercent);
        }
    }

    @Test
    void shouldTakeNeitherTheStimulusNorASinusoidForAMark() {
        PacedSock run = PacedSock.measure();

        assertThat(run.nearStimulus()).isZero();
        assertThat(run.onSinusoids()).isZero();
        assertThat(run.activations()).isEqualTo(75 * run.beats());
        assertThat(run.recoveries()).isGreaterThan(50 * run.beats());
    }

    @Test
    void shouldInventNoRecoveryOnBipolarLeads() {
        assertThat(TimingSection.bipolarMarks(Intervals::getRecoveryMs)).isZero();
        assertThat(TimingSection.bipolarMarks(Intervals::getActivationMs)).isGreaterThan(100);
    }

    @Test
    void shouldWithholdWhatAnEarlyStimulusHides() {
        MarkErrors recovery = PlantedMarks.of("s1s2", ScenarioOptions.defaults().withChannels(8))
                .recovery();

        assertThat(recovery.measuredPercent()).isGreaterThan(90);
        assertThat(recovery.percentWithin(12)).isEqualTo(recovery.measuredPercent());
    }

    /** The planted QT is 45 ms and 357 ms times the root of the cycle in seconds, in a heart of that scale. */
    @ParameterizedTest
    @CsvSource({
        "RABBIT_220,220,0.45",
        "RAT_200,200,0.22",
        "RAT_400,400,0.2",
        "MOUSE_250,250,0.15",
        "MOUSE_600,600,0.13",
        "MOUSE_750,750,0.12"
    })
    void shouldMeasureTheQtOfSmallHearts(PlantedRhythm rhythm, double perMinute, double scale) {
        PlantedEcg ecg = rhythm.record(2000, 3, 5, 1);
        Signals signals = new Signals(2000, Collections.nCopies(3, ChannelKind.SURFACE), ecg.samplesMv());

        Intervals marks = Pipeline.run(signals.recording(4096)).stream()
                .map(Result::getIntervals)
                .filter(Objects::nonNull)
                .toList()
                .get(10);

        assertThat((double) marks.getTEndMs() - marks.getQrsOnsetMs())
                .isCloseTo(scale * (45 + 357 * Math.sqrt(60 / perMinute / scale)), withinPercentage(10));
    }
}
