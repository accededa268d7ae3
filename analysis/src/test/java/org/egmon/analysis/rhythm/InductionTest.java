package org.egmon.analysis.rhythm;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class InductionTest {
    @Test
    void shouldNameTheLastExtraStimulus() {
        assertThat(after(0.2, 500, 500, 500, 500, 240)).isEqualTo("S2 at 240 ms");
        assertThat(after(0.2, 500, 500, 500, 500, 240, 220)).isEqualTo("S3 at 220 ms");
        assertThat(after(0.2, 500, 500, 500, 500, 240, 240, 240)).isEqualTo("S4 at 240 ms");
    }

    @Test
    void shouldNameFastPacingButNotAPacemakers() {
        assertThat(after(0.2, 180, 180, 180, 180, 180, 180, 180, 180)).isEqualTo("pacing at 180 ms");
        assertThat(after(0.2, 850, 850, 850, 850, 850)).isEmpty();
    }

    @Test
    void shouldNotTieAnArrhythmiaThatBeganLongAfterTheLastStimulus() {
        assertThat(after(3, 500, 500, 500, 500, 240)).isEmpty();
    }

    private static String after(double delayS, double... intervalsMs) {
        Induction induction = new Induction();
        double timeS = 10;
        induction.add(timeS);
        for (double intervalMs : intervalsMs) {
            timeS += intervalMs / 1000;
            induction.add(timeS);
        }
        return induction.before(timeS + delayS, HeartSize.LARGE, intervalsMs[0]);
    }
}
