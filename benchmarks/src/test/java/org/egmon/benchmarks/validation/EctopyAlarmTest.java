package org.egmon.benchmarks.validation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EctopyAlarmTest {
    @ParameterizedTest
    @ValueSource(ints = {0, EctopyTrial.ONSET_BEAT})
    void shouldCatchATripledStvWhenEveryFourthBeatIsPrematureAndNoOther(int ectopyFromBeat) {
        assertThat(new EctopyTrial(6, false, 4, ectopyFromBeat, 3, 1).delayBeats())
                .isBetween(0.0, 100.0);
        assertThat(new EctopyTrial(6, false, 4, ectopyFromBeat, 1, 1).delayBeats())
                .isInfinite();
    }
}
