package org.egmon.cli.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.egmon.analysis.study.PublishedAlarms;
import org.egmon.analysis.study.StudyAnalysis;
import org.egmon.bridge.cut.FrameCutter;
import org.egmon.bridge.source.Recording;
import org.egmon.cli.config.ConfigFile;
import org.egmon.schemas.avro.AlarmEvent;
import org.egmon.schemas.avro.AlarmStatus;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.RuleStatus;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.simulator.Scenarios;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where an earlier version judged the same frames otherwise, its verdict stands for a hold, and ends with an event. */
class PublishedAlarmsTest {
    private static final int UPGRADE_FRAME = 240;

    @ParameterizedTest
    @CsvSource({"steady, true, cleared", "alternans, false, raised"})
    void shouldChangeAnAlarmOnlyAfterItsHoldAndWithAnEvent(String scenario, boolean seenRaised, String event) {
        ScenarioOptions options =
                ScenarioOptions.defaults().withChannels(3).withRateHz(500).withBeats(420);
        List<AlarmEvent> events = new ArrayList<>();
        try (Recording recording = Scenarios.named(scenario).simulate(options).recording()) {
            FrameCutter cutter = new FrameCutter(recording, scenario, "run");
            Frame first = cutter.next();
            StudyAnalysis analysis = StudyAnalysis.begin(first, ConfigFile.defaults());
            AlarmStatus status = analysis.process(first).getAlarms();
            for (int frame = 1; frame < UPGRADE_FRAME; frame++) {
                status = analysis.process(cutter.next()).getAlarms();
            }
            RuleStatus rule = status.getRules().stream()
                    .filter(each -> each.getRule().equals("alternans"))
                    .findFirst()
                    .orElseThrow();
            assertThat(rule.getRaised()).isNotEqualTo(seenRaised);
            rule.setRaised(seenRaised);

            analysis = PublishedAlarms.adopt(analysis, status);
            for (int frame = 0; frame < 60; frame++) {
                events.addAll(analysis.process(cutter.next()).getEvents());
            }
        }

        assertThat(events)
                .filteredOn(each -> each.getRule().equals("alternans"))
                .singleElement()
                .satisfies(each -> {
                    assertThat(each.getEvent()).isEqualTo(event);
                    assertThat(each.getBeat()).isGreaterThan(UPGRADE_FRAME + 15);
                });
    }
}
