package org.egmon.analysis.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.egmon.schemas.avro.ChannelKind.BIPOLAR;
import static org.egmon.schemas.avro.ChannelKind.SURFACE;
import static org.egmon.schemas.avro.ChannelKind.UNIPOLAR;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.egmon.schemas.avro.AlternansPattern;
import org.egmon.schemas.avro.AlternansPhase;
import org.egmon.schemas.avro.AlternansSeries;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.BeatClass;
import org.egmon.schemas.avro.Causality;
import org.egmon.schemas.avro.CausalityStatus;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Coupling;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.Variability;
import org.egmon.schemas.avro.VariabilityStatus;
import org.junit.jupiter.api.Test;

class WindowStagesTest {
    private static final IntToDoubleFunction AT_ONCE = channel -> 0;

    private final Random random = new Random(1);
    private final PlantedBeats study = new PlantedBeats(Settings.defaults(), UNIPOLAR, SURFACE, BIPOLAR);

    @Test
    void shouldGiveTheFirstVerdictAtBeat30AndTheFirstStvAtBeat31() {
        List<Result> results = beats(55, beat -> noisyBeat(600));
        assertThat(results)
                .filteredOn(result -> result.getCausality() != null)
                .extracting(Result::getBeats)
                .containsExactly(30L, 40L, 50L);
        assertThat(causality(results.get(29)).getStatus())
                .containsExactly(CausalityStatus.MEASURED, CausalityStatus.MEASURED, CausalityStatus.NO_RECOVERY);
        assertThat(variability(results.get(29)).getStatus()).startsWith(VariabilityStatus.WARMING_UP);
        assertThat(variability(results.get(30)).getStatus())
                .containsExactly(VariabilityStatus.MEASURED, VariabilityStatus.MEASURED, VariabilityStatus.NO_RECOVERY);
        assertThat(causality(study.end()).getBeats()).startsWith(53);
    }

    @Test
    void shouldLeaveOutAPrematureBeatAndTheOneAfterIt() {
        List<Result> results = beats(60, beat -> switch (beat) {
            case 45 -> study.beat(400, AT_ONCE, channel -> 150, WindowStagesTest::premature);
            case 46 -> study.beat(800, AT_ONCE, channel -> 320);
            default -> study.beat(600, AT_ONCE, channel -> 250 + beat % 2);
        });
        assertThat(results)
                .filteredOn(result -> !variability(result).getBeatUsed())
                .extracting(Result::getBeats)
                .containsExactly(45L, 46L);
        assertThat(variability(last(results)).getStvMs().get(0)).isCloseTo((float) Math.sqrt(0.5), within(1e-6f));
    }

    @Test
    void shouldForgetTheBeatsOfAnEarlierShape() {
        beats(100, beat -> noisyBeat(600));
        Result changed = study.beat(600, AT_ONCE, channel -> 400, beat -> beat.setNewDominant(true));
        assertThat(variability(changed).getStatus()).startsWith(VariabilityStatus.WARMING_UP);
        Result later = last(beats(39, beat -> study.beat(600, about(0), about(400))));
        assertThat(variability(later).getSdMs().get(0)).isLessThan(2);
        assertThat(causality(later).getBeats()).startsWith(37);
    }

    @Test
    void shouldWithdrawItsValuesInASilenceAndStartAgainAfterIt() {
        beats(70, beat -> noisyBeat(600));
        assertThat(study.silence(3).getVariability()).isNull();
        Result silent = study.silence(3);
        assertThat(variability(silent).getStatus()).startsWith(VariabilityStatus.NO_BEATS);
        assertThat(causality(silent).getStatus()).startsWith(CausalityStatus.NO_BEATS);
        assertThat(duration(silent).getPattern()).isEqualTo(AlternansPattern.UNDETERMINED);
        Result resumed = last(beats(10, beat -> noisyBeat(600)));
        assertThat(variability(resumed).getStvMs().get(0)).isNaN();
        assertThat(causality(resumed).getCoupling()).startsWith(Coupling.UNDETERMINED);
    }

    @Test
    void shouldGiveALostLeadNoVerdictFromItsOldBeats() {
        beats(120, beat -> noisyBeat(600));
        Result result = last(beats(
                40, beat -> study.beat(600, about(0), lead -> lead == 0 ? Double.NaN : random.nextGaussian())));
        assertThat(causality(result).getStatus()).startsWith(CausalityStatus.TOO_FEW_BEATS, CausalityStatus.MEASURED);
    }

    @Test
    void shouldKeepARateStepOutOfTheStvAndFlagItForTheSd() {
        Result result =
                last(beats(60, beat -> study.beat(beat < 45 ? 600 : 500, AT_ONCE, channel -> beat < 45 ? 250 : 230)));
        assertThat(variability(result).getStvMs().get(0)).isZero();
        assertThat(variability(result).getSpansRateStep()).isTrue();
    }

    @Test
    void shouldGiveTheQtVariabilityIndexOfSurfaceLeadsOnly() {
        // A QT in proportion to the cycle varies by the same share as the heart rate: an index of 0.
        Result result = last(beats(200, beat -> {
            double cycleMs = 800 + 15 * Math.sin(beat);
            return study.beat(cycleMs, AT_ONCE, channel -> 0.45 * cycleMs);
        }));
        assertThat(variability(result).getQtvi().get(0)).isNaN();
        assertThat(variability(result).getQtvi().get(1)).isCloseTo(0, within(0.01f));
        Result lost = last(beats(30, beat -> study.beat(800, AT_ONCE, channel -> Double.NaN)));
        assertThat(variability(lost).getQtvi().get(1)).isNaN();
    }

    @Test
    void shouldTellConcordantFromDiscordantAlternans() {
        PlantedBeats sock = sock(Settings.defaults());
        IntFunction<Result> concordant = beat -> sock.beat(400, about(0), about(beat % 2 == 0 ? 204 : 196));
        assertThat(duration(last(beats(40, beat -> sock.beat(400, about(0), about(200)))))
                        .getPattern())
                .isEqualTo(AlternansPattern.NONE);
        assertThat(duration(last(beats(40, concordant))).getPattern()).isEqualTo(AlternansPattern.CONCORDANT);
        AlternansSeries found = duration(last(beats(
                40, beat -> sock.beat(400, about(0), lead -> (beat + lead / 60) % 2 == 0 ? 204 : 196))));
        assertThat(found.getPattern()).isEqualTo(AlternansPattern.DISCORDANT);
        assertThat(found.getPhase().subList(0, 60)).containsOnly(AlternansPhase.EVEN);
        assertThat(found.getPhase().subList(60, 100)).containsOnly(AlternansPhase.ODD);
    }

    @Test
    void shouldNotDenyAlternansThatTheScatterCouldHide() {
        Result result = last(beats(40, beat -> study.beat(400, AT_ONCE, lead -> 200 + 30 * random.nextGaussian())));
        assertThat(duration(result).getPhase()).startsWith(AlternansPhase.TOO_NOISY, AlternansPhase.TOO_NOISY);
        assertThat(duration(result).getPattern()).isEqualTo(AlternansPattern.UNDETERMINED);
        assertThat(Objects.requireNonNull(result.getAlternans()).getDurationMs().get(0))
                .isNaN();
    }

    @Test
    void shouldNotCarryThePhaseOfAlternansAcrossAMissedBeat() {
        Result result = last(beats(40, beat -> {
            int trueBeat = beat < 25 ? beat : beat + 1;
            return study.beat(beat == 25 ? 800 : 400, AT_ONCE, channel -> 200 + 8 * (trueBeat % 2));
        }));
        assertThat(duration(result).getDifference().get(0)).isCloseTo(8, within(0.01f));
    }

    @Test
    void shouldNotReadASweepAsCouplingUnlessRateEffectsAreKept() {
        assertThat(noneInSweep(Settings.defaults())).isGreaterThanOrEqualTo(90);
        assertThat(noneInSweep(Settings.defaults().with("causality.rate_effects", "keep")))
                .isLessThan(20);
    }

    @Test
    void shouldCompareBeatsAtLikePlacesAmidEctopy() {
        for (int every = 2; every <= 4; every++) {
            int period = every;
            PlantedBeats heart = new PlantedBeats(Settings.defaults(), UNIPOLAR);
            // Each place has its own duration, and each turn of the pattern is 2 ms off the last.
            Result result = last(beats(100, beat -> {
                int place = beat % period;
                return place == 0
                        ? heart.beat(400, AT_ONCE, channel -> 150, WindowStagesTest::premature)
                        : heart.beat(
                                place == 1 ? 800 : 600, AT_ONCE, channel -> 280 - 10 * place + 2 * (beat / period % 2));
            }));
            assertThat(variability(result).getStvMs().get(0)).isCloseTo((float) Math.sqrt(2), within(1e-5f));
        }
    }

    @Test
    void shouldKeepAJumpOfTheMarkOutOfStvAndSd() {
        Result result =
                last(beats(60, beat -> study.beat(600, AT_ONCE, channel -> (beat < 45 ? 380 : 490) + beat % 2)));
        assertThat(variability(result).getStvMs().get(1)).isCloseTo((float) Math.sqrt(0.5), within(1e-5f));
        assertThat(variability(result).getSdMs().get(1)).isLessThan(1.5f);
    }

    @Test
    void shouldExplainVariabilityThatFollowsTheCycleAndNoOther() {
        Result result = last(beats(80, beat -> {
            double cycleMs = 800 + 60 * random.nextGaussian();
            return study.beat(
                    cycleMs, AT_ONCE, channel -> channel == 0 ? 200 + 0.1 * cycleMs : 280 + 6 * random.nextGaussian());
        }));
        assertThat(variability(result).getStvMs().get(0)).isGreaterThan(3);
        assertThat(variability(result).getUnexplainedStvMs().get(0)).isZero();
        assertThat(variability(result).getUnexplainedStvMs().get(1)).isGreaterThan(3);
    }

    @Test
    void shouldNotBelieveARiseThatOnlyOneSurfaceLeadShows() {
        PlantedBeats ecg = new PlantedBeats(Settings.defaults(), SURFACE, SURFACE);
        Result result = last(beats(40, beat -> ecg.beat(800, AT_ONCE, lead -> 380 + (lead == 0 ? 8 : 1) * (beat % 2))));
        assertThat(variability(result).getUnexplainedStvMs().get(0)).isCloseTo((float) Math.sqrt(0.5), within(1e-5f));
    }

    @Test
    void shouldNotCallTwoKindsOfBeatInTurnAlternans() {
        PlantedBeats ecg = new PlantedBeats(Settings.defaults(), SURFACE);
        Result byCycle =
                last(beats(60, beat -> ecg.beat(650 + 60 * (beat % 2), AT_ONCE, about(380 + 14 * (beat % 2)))));
        Result byShape = last(beats(60, beat -> ecg.beat(680, about(-14 * (beat % 2)), about(380))));
        Result itself = last(beats(60, beat -> ecg.beat(680, about(0), about(380 + 14 * (beat % 2)))));
        assertThat(duration(byCycle).getPhase()).containsExactly(AlternansPhase.UNLIKE_BEATS);
        assertThat(duration(byShape).getPhase()).containsExactly(AlternansPhase.UNLIKE_BEATS);
        assertThat(duration(itself).getPhase()).containsExactly(AlternansPhase.ODD);
    }

    private int noneInSweep(Settings settings) {
        PlantedBeats sock = sock(settings);
        Result result = last(beats(180, beat -> {
            int plateau = (beat - 1) / 30;
            double adapted = plateau + 0.4 * ((beat - 1) % 30) / 30;
            return sock.beat(600 - 50 * plateau, about(40 + 2 * adapted), about(300 - 15 * adapted));
        }));
        return Collections.frequency(causality(result).getCoupling(), Coupling.NONE);
    }

    private static PlantedBeats sock(Settings settings) {
        return new PlantedBeats(settings, Collections.nCopies(100, UNIPOLAR).toArray(ChannelKind[]::new));
    }

    private Result noisyBeat(double cycleMs) {
        return study.beat(cycleMs, about(40), about(300));
    }

    private IntToDoubleFunction about(double meanMs) {
        return channel -> meanMs + random.nextGaussian();
    }

    private static void premature(Beat beat) {
        beat.setBeatClass(BeatClass.PREMATURE);
        beat.setUsable(false);
    }

    private static List<Result> beats(int count, IntFunction<Result> beat) {
        return IntStream.rangeClosed(1, count).mapToObj(beat).toList();
    }

    private static Result last(List<Result> results) {
        return results.get(results.size() - 1);
    }

    private static Variability variability(Result result) {
        return Objects.requireNonNull(result.getVariability());
    }

    private static Causality causality(Result result) {
        return Objects.requireNonNull(result.getCausality());
    }

    private static AlternansSeries duration(Result result) {
        return Objects.requireNonNull(
                Objects.requireNonNull(result.getAlternans()).getDuration());
    }
}
