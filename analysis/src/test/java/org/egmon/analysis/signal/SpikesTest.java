package org.egmon.analysis.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.egmon.analysis.signal.Spikes.Origin;
import org.junit.jupiter.api.Test;

class SpikesTest {
    private static final int[] CHANNELS = IntStream.range(0, 8).toArray();
    private static final int LENGTH = 1000;
    private static final Stimulus FOUND = new Stimulus(494, 512, true);

    private final Spikes spikes = new Spikes(5000, CHANNELS, CHANNELS.length);

    private static double spike(double ms, double sdMs) {
        return -ms / sdMs * Math.exp(-0.5 * ms * ms / sdMs / sdMs);
    }

    @Test
    void shouldCreditTheTissueWithASpikeThatTravels() {
        assertThat(originOf((ms, c) -> spike(ms - 0.3 * c, 0.4))).isEqualTo(Origin.TISSUE);
    }

    @Test
    void shouldCreditTheStimulatorWithSquareSmoothedAndUprightPulses() {
        assertThat(originOf((ms, c) -> ms >= 0 && ms < 2 ? (ms < 1 ? 3 : -3) : 0))
                .isEqualTo(Origin.STIMULATOR);
        assertThat(originOf((ms, c) -> -Math.exp(-Math.pow(ms - 1, 2)))).isEqualTo(Origin.STIMULATOR);
        assertThat(originOf((ms, c) -> ms < 0 ? 0 : (c % 2 - 0.5) * Math.exp(-ms)))
                .isEqualTo(Origin.STIMULATOR);
    }

    @Test
    void shouldLeaveASimultaneousSpikeOpenUnlessTheTissueAnswersIt() {
        assertThat(originOf((ms, c) -> spike(ms, 0.4))).isEqualTo(Origin.UNKNOWN);
        assertThat(originOf((ms, c) -> 4 * spike(ms, 0.4) + spike(ms - 12 - c, 0.4)))
                .isEqualTo(Origin.ANSWERED);
    }

    @Test
    void shouldSeeSpikesButNeitherAComplexNorNoiseNorOnePop() {
        assertThat(spikes.areIn(record((ms, c) -> c < 3 ? spike(ms - c, 0.4) : 0), LENGTH, 0, LENGTH))
                .isTrue();
        assertThat(spikes.areIn(record((ms, c) -> 20 * spike(ms - c, 4)), LENGTH, 0, LENGTH))
                .isFalse();
        assertThat(spikes.areIn(record((ms, c) -> 0), LENGTH, 0, LENGTH)).isFalse();
        assertThat(spikes.areIn(record((ms, c) -> c == 0 ? spike(ms, 0.4) : 0), LENGTH, 0, LENGTH))
                .isFalse();
    }

    private Origin originOf(DoubleBinaryOperator signal) {
        return spikes.originOf(record(signal), LENGTH, FOUND);
    }

    /** 100 ms on each side of the time 0. */
    private static float[][] record(DoubleBinaryOperator signal) {
        SplittableRandom random = new SplittableRandom(1);
        float[][] samples = new float[CHANNELS.length][LENGTH];
        for (int c : CHANNELS) {
            for (int i = 0; i < LENGTH; i++) {
                samples[c][i] = (float) (signal.applyAsDouble((i - 500) / 5.0, c) + 0.005 * random.nextGaussian());
            }
        }
        return samples;
    }
}
