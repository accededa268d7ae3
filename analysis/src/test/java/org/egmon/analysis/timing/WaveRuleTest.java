package org.egmon.analysis.timing;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.egmon.analysis.timing.DrawnBeat.bell;
import static org.egmon.analysis.timing.DrawnWaves.limbAt;
import static org.egmon.analysis.timing.DrawnWaves.wave;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** Each rule must favour a T wave's last limb over the limb that it is there to refuse, and all together choose it. */
class WaveRuleTest {
    private static Candidates drawn(double cycleMs, DoubleUnaryOperator first, DoubleUnaryOperator second) {
        return new DrawnWaves(cycleMs, ms -> first.applyAsDouble(ms) + second.applyAsDouble(ms)).overLeads();
    }

    /** The limbs are named by when they are steepest. */
    private static void assertFavours(WaveRule rule, Candidates candidates, double lastLimbMs, double otherMs) {
        Limb last = limbAt(candidates, lastLimbMs);
        Limb other = limbAt(candidates, otherMs);

        assertThat(last.steepest() * DrawnWaves.BIN_MS).isCloseTo(lastLimbMs, within(15.0));
        assertThat(other.steepest() * DrawnWaves.BIN_MS).isCloseTo(otherMs, within(15.0));
        assertThat(rule.score(last, candidates.scene)).isGreaterThan(rule.score(other, candidates.scene));
        assertThat(requireNonNull(candidates.likeliestBesides(Double.NaN)).limb())
                .isSameAs(last);
    }

    @Test
    void shouldPreferASteepLimbToAFaintUWave() {
        assertFavours(WaveRule.STEEP, drawn(1000, wave(0.5, 320), wave(0.05, 470)), 350, 500);
    }

    @Test
    void shouldPreferALimbThatFollowsAnother() {
        assertFavours(WaveRule.FOLLOWS_A_LIMB, drawn(1000, wave(-0.3, 320), ms -> 0), 350, 290);
    }

    @Test
    void shouldNotEndAWaveAtItsApex() {
        assertFavours(WaveRule.BEFORE_THE_APEX, drawn(1000, wave(-0.3, 400), ms -> 0), 430, 370);
    }

    @Test
    void shouldNotEndALateInvertedWaveWithItsFirstLimb() {
        assertFavours(WaveRule.FIRST_LIMB, drawn(800, wave(-0.3, 600), ms -> 0), 630, 570);
    }

    @Test
    void shouldNotTakeTheReturnOfARaisedStSegmentForTheTWave() {
        DoubleUnaryOperator raisedSt = ms -> 0.2 / (1 + Math.exp((ms - 200) / 12));

        assertFavours(WaveRule.NO_PEAK, drawn(1000, raisedSt, wave(0.15, 350)), 380, 200);
    }

    @Test
    void shouldGoOnToTheSecondLobeOfABiphasicWave() {
        assertFavours(WaveRule.TURNS_BACK, drawn(1000, wave(-0.3, 260), wave(0.2, 350)), 380, 300);
    }

    @Test
    void shouldLeaveATallUWaveThatComesLongAfterTheTWave() {
        assertFavours(WaveRule.LONG_AFTER_THE_MAIN_LIMB, drawn(1200, wave(0.4, 320), wave(0.25, 520)), 350, 550);
    }

    @Test
    void shouldNotTakeTheDipAfterAnUprightWaveForALobe() {
        assertFavours(WaveRule.RISES, drawn(1000, wave(0.3, 290), wave(-0.1, 380)), 330, 410);
    }

    @Test
    void shouldNotTakeTheDriftAfterAnInvertedWaveForAnUprightLobe() {
        DoubleUnaryOperator overshoot = ms -> 0.08 * bell(ms, 360, ms < 360 ? 30 : 100);

        assertFavours(WaveRule.STEEP, drawn(1000, wave(-0.3, 280), overshoot), 315, 460);
    }

    @Test
    void shouldPassOverTheJWave() {
        assertFavours(WaveRule.TAIL_OF_THE_QRS, drawn(1000, wave(0.3, 120), wave(0.15, 330)), 360, 150);
    }

    @Test
    void shouldDoubtAVeryShortQt() {
        assertFavours(WaveRule.SHORT_QT, drawn(1000, wave(0.2, 170), wave(0.2, 340)), 370, 200);
    }

    @Test
    void shouldDoubtAVeryLongQt() {
        assertFavours(WaveRule.LONG_QT, drawn(1200, wave(0.2, 340), wave(0.3, 700)), 370, 730);
    }

    @Test
    void shouldLeaveASteepPWaveBeforeTheNextQrs() {
        Candidates fast = drawn(520, ms -> 0.08 * bell(ms, 210, 35), ms -> 0.15 * bell(ms, 400, 18));

        assertFavours(WaveRule.NEXT_P_WAVE, fast, 245, 418);
    }

    @Test
    void shouldNotTakeALoneWaveBeforeTheNextQrsForAPWave() {
        Candidates longQt = drawn(600, wave(0.3, 430), ms -> 0);

        assertThat(WaveRule.NEXT_P_WAVE.evidence(limbAt(longQt, 460), longQt.scene))
                .isZero();
        assertFavours(WaveRule.BEFORE_THE_APEX, longQt, 460, 400);
    }

    @Test
    void shouldNotEndOnTheRiseOfTheNextWave() {
        assertFavours(WaveRule.OVERSHOOTS, drawn(1000, wave(0.3, 300), wave(-0.15, 480)), 330, 450);
    }

    @Test
    void shouldEndALeadsWaveWhereTheOtherLeadsEnd() {
        DrawnWaves notched = new DrawnWaves(1000, ms -> 0.3 * bell(ms, 290, 20) + 0.3 * bell(ms, 350, 20));

        assertFavours(WaveRule.FAR_FROM_OTHER_LEADS, notched.onLead(400), 370, 305);
        assertThat(notched.onLead(600).limbs).isEmpty();
    }

    @Test
    void shouldAskNeitherPolarityNorAHumanQtOfARodent() {
        Candidates mouse = new DrawnWaves(500, Pace.MOUSE, ms -> -0.05 * bell(ms, 130, 20)).overLeads();

        assertThat(WaveRule.RISES.evidence(limbAt(mouse, 150), mouse.scene)).isZero();
        assertThat(WaveRule.SHORT_QT.evidence(limbAt(mouse, 150), mouse.scene)).isZero();
    }
}
