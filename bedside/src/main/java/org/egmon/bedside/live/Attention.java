package org.egmon.bedside.live;

import java.util.Comparator;
import java.util.List;
import org.egmon.schemas.avro.AlarmPriority;
import org.egmon.schemas.avro.AlarmStatus;
import org.egmon.schemas.avro.Notice;
import org.egmon.schemas.avro.RuleState;
import org.egmon.schemas.avro.RuleStatus;
import org.jspecify.annotations.Nullable;

/**
 * The API's {@code Attention}: why a study with no alarm may yet need a look.
 *
 * @param missed alarms that cleared before anyone acknowledged them
 * @param unjudged rules about the heart that could not raise their alarm now, the most urgent first
 */
record Attention(List<Summary.Alarm> missed, List<Unjudged> unjudged, List<Notice> notices) {
    static final Attention NONE = new Attention(List.of(), List.of(), List.of());

    record Unjudged(String rule, AlarmPriority priority, RuleState state, String reason) {}

    static Attention of(@Nullable AlarmStatus status, List<Notice> notices) {
        List<RuleStatus> quiet = status == null
                ? List.of()
                : status.getRules().stream().filter(rule -> !rule.getRaised()).toList();
        return new Attention(
                quiet.stream()
                        .filter(RuleStatus::getMissed)
                        .map(Summary.Alarm::of)
                        .toList(),
                quiet.stream()
                        .filter(Attention::isUnjudged)
                        .sorted(Comparator.comparing(RuleStatus::getPriority).reversed())
                        .map(rule ->
                                new Unjudged(rule.getRule(), rule.getPriority(), rule.getState(), rule.getHindrance()))
                        .toList(),
                notices);
    }

    /** Most lesser rules wait or learn for ever in a study that is not of their kind, which is no news. */
    private static boolean isUnjudged(RuleStatus rule) {
        RuleState state = rule.getState();
        boolean starting = state == RuleState.WAITING || state == RuleState.LEARNING;
        return !rule.getTechnical()
                && (state != RuleState.WATCHING || !rule.getHindrance().isEmpty())
                && (!starting || rule.getPriority() == AlarmPriority.HIGH);
    }
}
