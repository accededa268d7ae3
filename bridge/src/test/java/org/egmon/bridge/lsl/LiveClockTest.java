package org.egmon.bridge.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

/** Senders at 1 kHz that push 20 samples at a time, stamped back from the moment of pushing. */
class LiveClockTest {
    private static final int PACKETS = 500;

    @Test
    void shouldMakeNoGapOfJitterOrOfAStallThatCatchesUp() {
        Random random = new Random(3);
        assertThat(gaps(packet ->
                        Math.max(0.02 * packet + 0.012 * random.nextDouble(), packet >= 200 && packet < 215 ? 4.3 : 0)))
                .isEmpty();
    }

    @Test
    void shouldMakeNoGapOfAClockThatRunsSlow() {
        Random random = new Random(4);
        assertThat(gaps(packet -> 0.0205 * packet + 0.002 * random.nextDouble()))
                .isEmpty();
    }

    @Test
    void shouldMeasureADropoutAmidJitter() {
        Random random = new Random(5);
        assertThat(gaps(packet -> 0.02 * packet + 0.005 * random.nextDouble() + (packet < 300 ? 0 : 0.2)))
                .hasSize(1)
                .hasEntrySatisfying(6000, missing -> assertThat(missing).isCloseTo(200, within(5L)));
    }

    @Test
    void shouldNoticeTwoSamplesThatAnExactClockLost() {
        assertThat(gaps(packet -> 0.02 * packet + (packet < 300 ? 0 : 0.002))).isEqualTo(Map.of(6000, 2L));
    }

    /** By row, the samples that are missing ahead of it. */
    private static Map<Integer, Long> gaps(IntToDoubleFunction pushedAtS) {
        LiveClock clock = new LiveClock(1000, 0);
        Map<Integer, Long> gaps = new HashMap<>();
        int rows = 0;
        for (int packet = 0; packet < PACKETS; packet++) {
            double nowS = pushedAtS.applyAsDouble(packet);
            for (int i = 0; i < 20; i++) {
                clock.add(new LiveClock.Row(nowS - (19 - i) / 1000.0, nowS, new float[0], false));
            }
            for (long missing; (missing = clock.missing(nowS)) >= 0; rows++) {
                if (missing > 0) {
                    gaps.put(rows, missing);
                }
                clock.take(missing);
            }
        }
        assertThat(rows).isEqualTo(20 * PACKETS);
        return gaps;
    }
}
