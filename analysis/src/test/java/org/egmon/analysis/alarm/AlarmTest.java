package org.egmon.analysis.alarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.egmon.analysis.alarm.Alarm.Step.ACKNOWLEDGED;
import static org.egmon.analysis.alarm.Alarm.Step.CLEARED;
import static org.egmon.analysis.alarm.Alarm.Step.LATCHED;
import static org.egmon.analysis.alarm.Alarm.Step.RAISED;
import static org.egmon.analysis.alarm.Alarm.Step.SILENCED;
import static org.egmon.analysis.alarm.Alarm.Step.UNSILENCED;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AlarmTest {
    private final List<Alarm.Step> steps = new ArrayList<>();

    @Test
    void shouldSoundAgainWhenAnAcknowledgedAlarmReturns() {
        Alarm alarm = new Alarm(false);
        alarm.acknowledge(steps::add);
        alarm.follow(true, steps::add);
        alarm.follow(true, steps::add);
        alarm.acknowledge(steps::add);
        alarm.follow(false, steps::add);
        alarm.follow(true, steps::add);

        assertThat(steps).containsExactly(RAISED, ACKNOWLEDGED, CLEARED, RAISED);
        assertThat(alarm.acknowledged()).isFalse();
    }

    @Test
    void shouldCallAnAlarmMissedFromItsUnansweredEndUntilItIsAcknowledged() {
        Alarm alarm = new Alarm(false);
        alarm.follow(true, steps::add);
        alarm.follow(false, steps::add);
        assertThat(alarm.missed()).isTrue();

        alarm.acknowledge(steps::add);
        alarm.acknowledge(steps::add);

        assertThat(alarm.missed()).isFalse();
        assertThat(steps).containsExactly(RAISED, CLEARED, ACKNOWLEDGED);
    }

    @Test
    void shouldKeepALatchedAlarmUntilItIsAcknowledged() {
        Alarm alarm = new Alarm(true);
        alarm.follow(true, steps::add);
        alarm.follow(false, steps::add);
        alarm.follow(false, steps::add);
        assertThat(alarm.raised()).isTrue();

        alarm.acknowledge(steps::add);

        assertThat(steps).containsExactly(RAISED, LATCHED, ACKNOWLEDGED, CLEARED);
    }

    @Test
    void shouldRaiseDuringASilenceAndEndTheSilenceOnTime() {
        Alarm alarm = new Alarm(false);
        alarm.silence(10, steps::add);
        alarm.follow(true, steps::add);
        alarm.pass(9.5, steps::add);
        assertThat(alarm.silencedForS()).isEqualTo(0.5);

        alarm.pass(0.5, steps::add);

        assertThat(steps).containsExactly(SILENCED, RAISED, UNSILENCED);
    }

    @Test
    void shouldCapASilenceAtAnHourAndEndItOnZero() {
        Alarm alarm = new Alarm(false);
        alarm.silence(Double.POSITIVE_INFINITY, steps::add);
        assertThat(alarm.silencedForS()).isEqualTo(3600);

        alarm.silence(0, steps::add);

        assertThat(steps).containsExactly(SILENCED, UNSILENCED);
    }
}
