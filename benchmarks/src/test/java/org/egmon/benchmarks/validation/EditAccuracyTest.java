package org.egmon.benchmarks.validation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class EditAccuracyTest {
    @Test
    void shouldFollowTheCardiologistsFirstTEnd() {
        MarkErrors errors = EditSection.followed("qtdb");

        assertThat(errors.references()).isGreaterThan(500);
        assertThat(errors.measuredPercent()).isGreaterThan(96);
        assertThat(errors.sdMs()).isLessThan(26);
        assertThat(EditSection.grossPercent(errors)).isLessThan(7);
    }
}
