package org.egmon.analysis.alarm;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SourceChangeTest {
    private final Watch watch =
            new Watch(new Criterion(new Limit(Limit.Side.ABOVE, true, 1.6, 1.3), 0, 15, 15, 30, 100, false), 1);

    @Test
    void shouldLearnANewBaselineWhenTheValuesStepWithTheirSource() {
        feed(200, 1, 1);
        watch.sourceChanged(0, 15);
        feed(200, 3, 3);

        assertThat(watch.met()).isFalse();
        assertThat(watch.baselines()).containsExactly(3);
    }

    @Test
    void shouldKeepTheBaselineWhenTheyRiseOnlyLater() {
        feed(200, 1, 1);
        watch.sourceChanged(0, 15);
        feed(20, 1, 1);
        feed(20, 3, 3);

        assertThat(watch.met()).isTrue();
    }

    @Test
    void shouldRaiseOnlyWhatTheCautiousEstimateConfirms() {
        feed(200, 1, 1);
        feed(100, 3, 1);
        assertThat(watch.met()).isFalse();

        feed(20, 3, 2);

        assertThat(watch.met()).isTrue();
    }

    @Test
    void shouldLearnNothingWhileLearningIsForbidden() {
        watch.allowLearning(false);
        feed(200, 5, 5);

        assertThat(watch.baselines()[0]).isNaN();
    }

    private void feed(int beats, float value, float cautious) {
        for (int beat = 0; beat < beats; beat++) {
            watch.update(new float[] {value}, null, new float[] {cautious}, 1);
        }
    }
}
