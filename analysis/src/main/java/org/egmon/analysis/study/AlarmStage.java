package org.egmon.analysis.study;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.egmon.analysis.state.State;
import org.egmon.schemas.avro.AlarmEvent;
import org.egmon.schemas.avro.AlarmPriority;
import org.egmon.schemas.avro.AlarmStatus;
import org.egmon.schemas.avro.Command;
import org.egmon.schemas.avro.FrameSummary;
import org.egmon.schemas.avro.Result;

/** Runs the alarm rules. */
final class AlarmStage implements Stage {
    static final List<Setting<?>> SETTINGS = List.of();

    /** While frames stay away, a silence is counted down in steps of this length, each of which costs a snapshot. */
    private static final double COUNTDOWN_STEP_S = 10;

    private final RunningRule[] rules;
    private final WindowBeats beats;

    /** The stream's silence at the latest observation. Not stored, since it starts again with the monitor. */
    private double observedSilenceS;

    /** The part of it that silenced alarms have not yet been told of. Not stored either. */
    private double uncountedS;

    AlarmStage(StudyLayout layout, Settings settings) {
        rules = settings.rules().stream()
                .map(rule -> new RunningRule(rule, layout))
                .toArray(RunningRule[]::new);
        beats = new WindowBeats(layout);
    }

    @Override
    public void process(FrameWork work) {
        observedSilenceS = 0;
        uncountedS = 0;
        beats.accept(work);
        FrameSummary frame = work.result().getFrame();
        double passedS = RuleCondition.durationS(work) + (frame == null ? 0 : frame.getGapS());
        for (RunningRule rule : rules) {
            rule.pass(passedS, work.result());
            rule.process(work, beats.used());
        }
        publish(work.result());
    }

    /** Applies a command other than a marker or a deletion, and adds its events and the new status to the result. */
    void command(Command command, Result result) {
        countDown(result);
        String name = command.getRule();
        List<RunningRule> meant = Arrays.stream(rules)
                .filter(rule -> name == null || name.equals(rule.name()))
                .toList();
        if (name != null && meant.isEmpty()) {
            result.getEvents().add(refusal(result));
        }
        for (RunningRule rule : meant) {
            switch (command.getKind()) {
                case ACKNOWLEDGE -> rule.acknowledge(result);
                case SILENCE -> rule.silence(command.getDurationS(), result);
                case RELEARN_BASELINE -> rule.relearn(result);
                default -> throw new IllegalArgumentException(command.getKind() + " is not about alarms");
            }
        }
        publish(result);
    }

    /** Gives each rule its edited limit, or else its own, and adds what changed to the result. */
    void setLimits(Map<String, String> edited, Result result) {
        for (RunningRule rule : rules) {
            rule.setLimit(edited.getOrDefault(rule.name(), ""), result);
        }
        if (!result.getEvents().isEmpty()) {
            publish(result);
        }
    }

    /** Called about once a second on a live study. Changes state, and fills the result, only if it returns true. */
    boolean observe(StreamCondition condition, Result result) {
        uncountedS += Math.max(0, condition.silenceS() - observedSilenceS);
        observedSilenceS = condition.silenceS();
        boolean changed = false;
        for (RunningRule rule : rules) {
            changed |= rule.observe(condition, result);
            changed |= rule.silencedForS() > 0 && uncountedS >= Math.min(rule.silencedForS(), COUNTDOWN_STEP_S);
        }
        if (changed) {
            countDown(result);
            publish(result);
        }
        return changed;
    }

    private void countDown(Result result) {
        for (RunningRule rule : rules) {
            rule.pass(uncountedS, result);
        }
        uncountedS = 0;
    }

    private void publish(Result result) {
        if (rules.length > 0) {
            result.setAlarms(new AlarmStatus(
                    Arrays.stream(rules).map(RunningRule::status).toList()));
        }
    }

    /** The sender's text stays out of the event, whose rule becomes a label of a metric. */
    private static AlarmEvent refusal(Result result) {
        return new AlarmEvent(
                result.getStudy(),
                result.getTimeS(),
                "unknown",
                "refused",
                result.getRunId(),
                result.getBeats(),
                true,
                AlarmPriority.LOW,
                "",
                "",
                Float.NaN,
                Float.NaN,
                Float.NaN,
                List.of(),
                "A command named a rule that this run does not have.");
    }

    @Override
    public void exchange(State state) {
        state.children("rules", rules);
        state.child("beats", beats);
    }
}
