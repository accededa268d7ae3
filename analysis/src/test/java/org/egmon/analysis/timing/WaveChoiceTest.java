package org.egmon.analysis.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.egmon.analysis.timing.DrawnBeat.bell;

import org.junit.jupiter.api.Test;

class WaveChoiceTest {
    private static final double FIRST_END_MS = 280 + DrawnWaves.END_SIGMAS * 25;
    private static final double SECOND_END_MS = 420 + DrawnWaves.END_SIGMAS * 25;

    private final WaveChoice choice = new WaveChoice(1);
    private int doubted;
    private int moves;

    /** Beats with two upright waves, of which the second has this share of the first one's height. */
    private void weigh(int beats, double share) {
        Candidates candidates = new DrawnWaves(1000, ms -> bell(ms, 280, 25) + share * bell(ms, 420, 25)).overLeads();
        doubted = 0;
        moves = 0;
        for (int beat = 0; beat < beats; beat++) {
            choice.choose(0, candidates, AverageWave.MEMORY_BEATS);
            doubted += choice.doubted(0) ? 1 : 0;
            moves += choice.moved(0) ? 1 : 0;
        }
    }

    private double endMs() {
        return choice.end(0) * DrawnWaves.BIN_MS;
    }

    /** The share at which the rules find both waves about as likely. */
    private static double evenShare() {
        double share = 0.1;
        while (firstWaveIsLikelier(share)) {
            share *= 1.02;
        }
        return share;
    }

    private static boolean firstWaveIsLikelier(double share) {
        WaveChoice fresh = new WaveChoice(1);
        fresh.choose(0, new DrawnWaves(1000, ms -> bell(ms, 280, 25) + share * bell(ms, 420, 25)).overLeads(), 1);
        return fresh.end(0) * DrawnWaves.BIN_MS < 400;
    }

    @Test
    void shouldGiveAClearWaveFromTheFirstBeat() {
        weigh(50, 0.1);

        assertThat(endMs()).isCloseTo(FIRST_END_MS, within(3.0));
        assertThat(doubted + moves).isZero();
    }

    @Test
    void shouldWithholdAMarkWhileTwoWavesAreEquallyLikely() {
        weigh(300, evenShare());

        assertThat(doubted).isEqualTo(300);
    }

    @Test
    void shouldStayOnItsWaveWhileTheEvidenceSwaysBackAndForth() {
        double even = evenShare();
        weigh(64, 0.5 * even);
        for (int round = 0; round < 10; round++) {
            weigh(10, 1.5 * even);
            assertThat(moves + doubted).isZero();
            weigh(10, 0.5 * even);
        }

        assertThat(endMs()).isCloseTo(FIRST_END_MS, within(3.0));
    }

    @Test
    void shouldWithholdAtOnceAndMoveOnceWhenAnotherWaveTakesOverForGood() {
        weigh(100, 0.1);
        weigh(20, 30);
        assertThat(doubted).isEqualTo(20);
        assertThat(moves).isZero();

        weigh(100, 30);
        assertThat(moves).isOne();
        assertThat(choice.doubted(0)).isFalse();
        assertThat(endMs()).isCloseTo(SECOND_END_MS, within(3.0));
    }

    @Test
    void shouldKeepAMarkOfAnOlderSnapshotInACloseCall() {
        choice.adopt(0, FIRST_END_MS / DrawnWaves.BIN_MS);

        weigh(100, 1.1 * evenShare());

        assertThat(doubted + moves).isZero();
        assertThat(endMs()).isCloseTo(FIRST_END_MS, within(3.0));
    }
}
