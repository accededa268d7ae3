package org.egmon.benchmarks.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.egmon.benchmarks.validation.RhythmRecord.ARRHYTHMIA;
import static org.egmon.benchmarks.validation.RhythmRecord.ASYSTOLE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.Recordings;
import org.egmon.cli.config.ConfigFile;
import org.egmon.schemas.Codec;
import org.egmon.schemas.avro.Chamber;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.RhythmEpisode;
import org.egmon.schemas.avro.RhythmKind;
import org.egmon.simulator.Pipeline;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.simulator.Scenarios;
import org.egmon.simulator.sock.ActionPotentials;
import org.egmon.simulator.sock.PlannedBeat;
import org.egmon.testkit.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Onsets are those that the databases' authors labelled, or that the simulator planted. */
class RhythmAccuracyTest {
    private static final double ONSET_IN_426_S = 645.6;

    private final Random random = new Random(1);

    @Test
    void shouldAlarmInFibrillationAndGiveAFrequencyButNoQt() {
        RhythmRecord record = run(clip("vfdb/426", 600, 700));
        double onsetS = ONSET_IN_426_S - 600;

        assertThat(record.episodes())
                .extracting(RhythmEpisode::getKind)
                .containsExactly(RhythmKind.REGULAR, RhythmKind.FIBRILLATION);
        assertThat(record.episodes().get(1).getFromS()).isCloseTo(onsetS, within(1.5));
        assertThat(record.raisedS(ARRHYTHMIA, ASYSTOLE))
                .singleElement()
                .satisfies(at -> assertThat(at - onsetS).isBetween(4.0, 8.0));
        assertThat(record.recoveries(0, onsetS)).isGreaterThan(50);
        assertThat(record.recoveries(onsetS + 4, 100)).isZero();
        // The peaks of Welch spectra over this stretch lie between 5.6 and 9 Hz.
        assertThat(record.frequenciesHz(onsetS + 8, 100))
                .filteredOn(hz -> hz > 5.5 && hz < 9.1)
                .hasSizeGreaterThan(8);
    }

    /** The same samples, played at the rate of a rabbit, a rat and a mouse. */
    @ParameterizedTest
    @ValueSource(doubles = {2.5, 4, 7})
    void shouldFindFibrillationInASmallHeart(double faster) {
        Signals human = clip("vfdb/426", 560, 740);
        RhythmRecord record = run(human.atRate(human.rateHz() * faster));

        assertThat(record.raisedS(ARRHYTHMIA, ASYSTOLE))
                .singleElement()
                .satisfies(
                        at -> assertThat(at - (ONSET_IN_426_S - 560) / faster).isBetween(0.0, 8.0));
        assertThat(record.stands(ARRHYTHMIA, record.durationS())).isTrue();
    }

    @Test
    void shouldHoldTheAlarmThroughALongTachycardia() {
        RhythmRecord record = run(clip("vfdb/611", 1150, 1300));

        assertThat(record.episodes(RhythmKind.VENTRICULAR_TACHYCARDIA))
                .singleElement()
                .satisfies(episode -> {
                    assertThat(episode.getFromS()).isCloseTo(46, within(2.0));
                    assertThat(episode.getToS()).isCloseTo(150, within(0.1));
                });
        assertThat(record.stands(ARRHYTHMIA, 55) && record.stands(ARRHYTHMIA, 150))
                .isTrue();
    }

    @Test
    void shouldNotTakeLostLeadsForAsystoleOrForRecovery() {
        List<DoubleUnaryOperator> losses = List.of(
                timeS -> 0,
                timeS -> 5,
                timeS -> Double.NaN,
                timeS -> 0.5 * Math.sin(2 * Math.PI * 50 * timeS) + 0.01 * random.nextGaussian(),
                timeS -> 0.3 * random.nextGaussian());
        for (DoubleUnaryOperator loss : losses) {
            RhythmRecord sinus = run(replaced(clip("vfdb/426", 570, 630), 30, loss, 0, 1));
            RhythmRecord fibrillation = run(replaced(clip("vfdb/426", 620, 710), 50, loss, 0, 1));

            assertThat(sinus.raisedS(ARRHYTHMIA, ASYSTOLE)).isEmpty();
            assertThat(last(sinus).getKind()).isEqualTo(RhythmKind.UNREADABLE);
            assertThat(last(fibrillation).getKind()).isEqualTo(RhythmKind.UNREADABLE);
            assertThat(fibrillation.stands(ARRHYTHMIA, 90)).isTrue();
        }
    }

    @Test
    void shouldCallAsystoleOnlyWhenEveryLeadFallsQuiet() {
        DoubleUnaryOperator quiet = timeS -> 0.05 * Math.sin(timeS) + 0.008 * random.nextGaussian();
        RhythmRecord both = run(replaced(clip("mitdb/100", 0, 60), 30, quiet, 0, 1));
        RhythmRecord one = run(replaced(clip("mitdb/100", 0, 60), 30, quiet, 0));

        assertThat(both.raisedS(ASYSTOLE))
                .singleElement()
                .satisfies(at -> assertThat(at).isBetween(35.0, 39.0));
        assertThat(last(both).getFromS()).isCloseTo(30, within(1.0));
        assertThat(one.raisedS(ARRHYTHMIA, ASYSTOLE)).isEmpty();
    }

    @Test
    void shouldStayQuietThroughTheFalseAlarmOfAHospitalMonitor() {
        RhythmRecord record = new RhythmRecord(Recordings.open(SharedData.path("challenge-2015/a103l.hea")));

        assertThat(record.raisedS(ARRHYTHMIA, ASYSTOLE)).isEmpty();
        assertThat(record.episodes().get(0).getKind()).isEqualTo(RhythmKind.TACHYCARDIA);
    }

    @Test
    void shouldNotCallAtrialFibrillationVentricular() {
        Signals all = Signals.read(SharedData.path("iafdb/iaf1_afw.hea"), 60);
        RhythmRecord withSurface = run(all);
        RhythmRecord catheterAlone =
                run(signals(all.rateHz(), ChannelKind.BIPOLAR, Arrays.copyOfRange(all.samplesMv(), 3, 8)));

        assertThat(last(withSurface).getKind()).isEqualTo(RhythmKind.IRREGULAR);
        assertThat(withSurface.raisedS(ARRHYTHMIA, ASYSTOLE)).isEmpty();
        assertThat(catheterAlone.raisedS(ARRHYTHMIA, ASYSTOLE)).isEmpty();
        assertThat(catheterAlone.episodes(RhythmKind.FIBRILLATION)).isNotEmpty().allSatisfy(episode -> {
            assertThat(episode.getChamber()).isEqualTo(Chamber.UNKNOWN);
            assertThat(episode.getDescription()).contains("cannot tell the chamber");
        });
    }

    @Test
    void shouldTieAnEpisodeToTheStimulusThatInducedIt() {
        RhythmRecord record = new RhythmRecord(scenario("induction"));

        assertThat(record.episodes())
                .extracting(RhythmEpisode::getKind)
                .containsExactly(RhythmKind.REGULAR, RhythmKind.PACED, RhythmKind.FIBRILLATION, RhythmKind.REGULAR);
        RhythmEpisode induced = record.episodes().get(2);
        assertThat(induced.getInducedBy()).isEqualTo("S2 at 210 ms");
        assertThat(induced.getToS() - induced.getFromS()).isCloseTo(14, within(1.0));
    }

    @Test
    void shouldGiveTheSameEpisodesAfterRestartsAtAnyFrame() {
        List<Result> whole = Pipeline.run(scenario("induction"), ConfigFile.defaults());
        List<Result> restarted = Pipeline.runRestoringEvery(3, scenario("induction"), ConfigFile.defaults());

        assertThat(restarted.stream().map(Codec.RESULT::encode))
                .containsExactlyElementsOf(
                        whole.stream().map(Codec.RESULT::encode).toList());
    }

    @Test
    void shouldWarnBeforeTheSimulatedFibrillationAndClearAfterIt() {
        RhythmRecord record = new RhythmRecord(scenario("fibrillation"));

        assertThat(record.episodes())
                .extracting(RhythmEpisode::getKind)
                .containsExactly(
                        RhythmKind.REGULAR, RhythmKind.FREQUENT_ECTOPY, RhythmKind.FIBRILLATION, RhythmKind.REGULAR);
        RhythmEpisode episode = record.episodes().get(2);
        assertThat(episode.getInducedBy()).isEmpty();
        assertThat(record.stands(AlarmTrial.RULE, episode.getFromS())).isTrue();
        assertThat(record.stands(ARRHYTHMIA, episode.getFromS() + 8)).isTrue();
        assertThat(record.stands(ARRHYTHMIA, record.durationS())).isFalse();
    }

    @Test
    void shouldTellFibrillationFromFastPacingInOpticalSignals() {
        RhythmRecord record = run(optical(150, 40));
        RhythmRecord paced = run(optical(150, 0));

        assertThat(record.raisedS(ARRHYTHMIA))
                .singleElement()
                .satisfies(at -> assertThat(at).isBetween(20.0, 29.0));
        assertThat(paced.raisedS(ARRHYTHMIA, ASYSTOLE)).isEmpty();
    }

    /** Twenty seconds at 600 ms, then as many at a short cycle, from which each site strays by up to so much. */
    private Signals optical(double cycleMs, double scatterMs) {
        int sites = 4;
        List<PlannedBeat> plan = new ArrayList<>();
        for (double ms = 300; ms < 40_000; ms += ms < 20_000 ? 600 : cycleMs) {
            boolean fast = ms >= 20_000;
            double[] activationMs = new double[sites];
            Arrays.setAll(activationMs, site -> 50 + 3 * site + (fast ? scatterMs * (2 * random.nextDouble() - 1) : 0));
            double[] recoveryMs = Arrays.stream(activationMs)
                    .map(at -> at + (fast ? 85 : 250))
                    .toArray();
            plan.add(new PlannedBeat(ms, PlannedBeat.Origin.SINUS, activationMs, recoveryMs));
        }
        float[][] samples = new float[sites][20_000];
        new ActionPotentials(sites, plan.iterator(), 500).render(samples, 20_000);
        for (float[] site : samples) {
            for (int i = 0; i < site.length; i++) {
                site[i] += (float) (1000 + 2 * random.nextGaussian());
            }
        }
        return signals(500, ChannelKind.OPTICAL, samples);
    }

    private static Recording scenario(String name) {
        return Scenarios.named(name)
                .simulate(ScenarioOptions.defaults().withChannels(6))
                .recording();
    }

    private static Signals clip(String record, int fromS, int toS) {
        Signals whole = Signals.read(SharedData.path(record + ".hea"), toS);
        float[][] part = Arrays.stream(whole.samplesMv())
                .map(lead -> Arrays.copyOfRange(lead, (int) (fromS * whole.rateHz()), lead.length))
                .toArray(float[][]::new);
        return signals(whole.rateHz(), ChannelKind.SURFACE, part);
    }

    private static Signals signals(double rateHz, ChannelKind kind, float[][] samplesMv) {
        return new Signals(rateHz, Collections.nCopies(samplesMv.length, kind), samplesMv);
    }

    private static Signals replaced(Signals signals, double fromS, DoubleUnaryOperator mvAt, int... leads) {
        for (int lead : leads) {
            for (int i = (int) (fromS * signals.rateHz()); i < signals.length(); i++) {
                signals.samplesMv()[lead][i] = (float) mvAt.applyAsDouble(i / signals.rateHz());
            }
        }
        return signals;
    }

    private static RhythmRecord run(Signals signals) {
        return new RhythmRecord(signals.recording(4096));
    }

    private static RhythmEpisode last(RhythmRecord record) {
        return record.episodes().get(record.episodes().size() - 1);
    }
}
