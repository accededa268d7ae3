package org.egmon.benchmarks.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.egmon.analysis.study.Settings;
import org.egmon.bedside.conditions.Summaries;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Condition;
import org.egmon.schemas.avro.ConditionRate;
import org.egmon.schemas.avro.Conditions;
import org.egmon.schemas.avro.Edit;
import org.egmon.schemas.avro.EditAction;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.measure.MainIndices;
import org.egmon.simulator.Pipeline;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.simulator.Scenarios;
import org.egmon.simulator.paced.DrugStudy;
import org.egmon.simulator.paced.PacedScenarios;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ConditionsAccuracyTest {
    private static final ScenarioOptions FEW =
            ScenarioOptions.defaults().withChannels(4).withRateHz(500);

    @Test
    void shouldReadAPlaneWaveWithinFivePercentEverywhere() {
        PlantedWave.Score score = PlantedWave.plane(2, 30).score();
        assertThat(score.measuredPercent()).isGreaterThan(99);
        assertThat(score.p95Percent()).isLessThan(5);
        assertThat(score.medianDegrees()).isLessThan(2);
    }

    @Test
    void shouldFollowFibresAndCurvesAndWithholdWhereFrontsMeet() {
        for (PlantedWave wave : List.of(
                PlantedWave.focus(16, 1, 2.5, ChannelKind.UNIPOLAR), PlantedWave.sock(128), PlantedWave.collision())) {
            PlantedWave.Score score = wave.score();
            assertThat(score.measuredPercent()).as(wave.name()).isBetween(70.0, 99.0);
            assertThat(score.medianPercent()).as(wave.name()).isLessThan(5);
            assertThat(score.p95Percent()).as(wave.name()).isLessThan(20);
        }
    }

    @Test
    void shouldCoverAPlantedZeroNineteenTimesInTwentyThoughChannelsShareTheirNoise() {
        assertThat(ConditionTrials.coveragePercent(new ConditionTrials.Series("", 8, 64, 1, 0, 10), 1000))
                .isBetween(93.0, 97.5);
    }

    @Test
    void shouldFindEachRateWithoutATriggerChannel() {
        assertThat(ConditionTrials.drug(FEW.withTrigger(false)))
                .allSatisfy(rate -> assertThat(
                                Summaries.of(rate.getIndices(), MainIndices.ARI).getChange())
                        .isCloseTo(25, within(1.5f)))
                .extracting(rate -> Math.round(rate.getCycleMs()))
                .containsExactly(600, 550, 500, 450, 400);
    }

    @Test
    void shouldGiveTheHeartsOwnRhythmOneRow() {
        Conditions table = analyse("sinus", marker(120, "sham", null));
        assertThat(table.getConditions())
                .hasSize(2)
                .allSatisfy(condition -> assertThat(condition.getRates()).hasSize(1));
        assertThat(table.getConditions().get(1).getRates().get(0).getLikeCycle())
                .isTrue();
    }

    @Test
    void shouldFollowAMarkerThatIsSetLongAfterwards() {
        Conditions atOnce = analyse("quick-sweeps", marker(100, "drug", null));
        assertThat(analyse("quick-sweeps", marker(100, "drug", 190.0))).hasToString(atOnce.toString());
        assertThat(atOnce.getConditions().get(0).getRates()).hasSize(6);
    }

    @Test
    void shouldTakeAMarkerNamedBaselineAsTheBaseline() {
        Conditions table =
                analyse("steady", marker(10, "Baseline", null), marker(60, "a", null), marker(60.01, "b", null));
        assertThat(table.getBaseline()).isEqualTo(1);
        assertThat(table.getConditions())
                .extracting(condition -> condition.getRates().size())
                .containsExactly(1, 1, 0, 1);
    }

    @Test
    void shouldFindTheRefractoryPeriodAndTheAlternansThreshold() {
        Condition trains = analyse("s1s2").getConditions().get(0);
        assertThat(Summaries.of(trains.getFindings(), MainIndices.REFRACTORY_PERIOD)
                        .getValue())
                .isCloseTo((float) PacedScenarios.s1s2(4).refractoryMs(), within(2f));
        assertThat(trains.getRates()).extracting(ConditionRate::getCycleMs).containsExactly(600f);
        Condition sweep = ConditionTrials.analyse(
                        Scenarios.named("sweep-to-block")
                                .simulate(FEW.withChannels(16).withDurationS(200))
                                .recording(),
                        List.of())
                .getConditions()
                .get(0);
        assertThat(Summaries.of(sweep.getFindings(), MainIndices.ALTERNANS_THRESHOLD)
                        .getValue())
                .isBetween(299f, 341f);
    }

    @Test
    void shouldGiveTheSameTablesAfterEachRestart() {
        ScenarioOptions options = FEW.withDurationS(190);
        List<Result> restored = Pipeline.runRestoringEvery(
                37, DrugStudy.simulate(options, 0, 25).recording(), Settings.defaults());
        assertThat(restored.stream().map(Result::getConditions).toList())
                .hasToString(Pipeline.run(DrugStudy.simulate(options, 0, 25).recording()).stream()
                        .map(Result::getConditions)
                        .toList()
                        .toString());
    }

    private static Edit marker(double timeS, String text, @Nullable Double madeAtS) {
        return new Edit(EditAction.MARKER, "", timeS, null, text, madeAtS, null);
    }

    private static Conditions analyse(String scenario, Edit... edits) {
        ScenarioOptions options = scenario.equals("s1s2") ? FEW : FEW.withDurationS(200);
        return ConditionTrials.analyse(
                Scenarios.named(scenario).simulate(options).recording(), List.of(edits));
    }
}
