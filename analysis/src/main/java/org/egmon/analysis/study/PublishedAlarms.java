package org.egmon.analysis.study;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.egmon.analysis.state.State;
import org.egmon.schemas.avro.AlarmStatus;
import org.egmon.schemas.avro.RuleStatus;
import org.egmon.schemas.avro.Snapshot;

/**
 * Carries alarms over an upgrade. A run is restored by analysing its latest frames again, and a changed method may then
 * judge them otherwise, which would raise or clear an alarm without an event.
 */
public final class PublishedAlarms {
    private PublishedAlarms() {}

    /** The analysis with each alarm as users last saw it. To change from there takes the rule's whole hold. */
    public static StudyAnalysis adopt(StudyAnalysis analysis, AlarmStatus published) {
        Snapshot snapshot = analysis.snapshot();
        Map<String, ByteBuffer> fields = new TreeMap<>(snapshot.getFields());
        List<RuleStatus> rules = published.getRules();
        for (int i = 0; i < rules.size(); i++) {
            RuleStatus rule = rules.get(i);
            String path = "alarms/rules/" + i;
            Map<String, ByteBuffer> seen = State.save(root -> root.child(path, state -> write(rule, state)));
            if (List.of("/alarm/raised", "/alarm/latched", "/alarm/acknowledged").stream()
                    .anyMatch(flag -> !seen.getOrDefault(path + flag, ByteBuffer.allocate(0))
                            .equals(fields.get(path + flag)))) {
                fields.putAll(seen);
            }
        }
        snapshot.setFields(fields);
        return StudyAnalysis.restore(snapshot);
    }

    /** The names are those of the stored state. A condition passes over the ones that it does not have. */
    private static void write(RuleStatus rule, State state) {
        boolean met = rule.getRaised() && !rule.getLatched();
        state.flag("alarm/raised", rule.getRaised());
        state.flag("alarm/latched", rule.getLatched());
        state.flag("alarm/acknowledged", rule.getAcknowledged());
        state.flag("alarm/missed", false);
        state.text("reason", rule.getReason());
        state.real("sinceS", rule.getSinceS());
        state.flag("condition/met", met);
        state.flag("condition/watch/met", met);
        state.real("condition/watch/contrary", Double.NaN);
    }
}
