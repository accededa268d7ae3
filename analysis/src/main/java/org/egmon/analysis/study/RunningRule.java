package org.egmon.analysis.study;

import static org.egmon.analysis.study.RuleWords.amount;

import java.util.List;
import java.util.function.Consumer;
import org.egmon.analysis.alarm.Alarm;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.AlarmEvent;
import org.egmon.schemas.avro.AlarmRule;
import org.egmon.schemas.avro.AlarmSubject;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.RuleState;
import org.egmon.schemas.avro.RuleStatus;
import org.egmon.schemas.edit.Edits;
import org.egmon.schemas.edit.RuleLimits;

/** One rule in one study: its condition, its alarm, and the events that they add to results. */
final class RunningRule implements Stateful {
    private final AlarmRule configured;
    private final StudyLayout layout;
    private final Alarm alarm;
    private AlarmRule rule;
    private RuleCondition condition;

    /** The value of the edit that holds for this rule; empty where none does. */
    private String editedLimit = "";

    private String reason = "";
    private double sinceS = Double.NaN;

    RunningRule(AlarmRule rule, StudyLayout layout) {
        this.configured = rule;
        this.layout = layout;
        this.rule = rule;
        alarm = new Alarm(rule.getLatch());
        condition = conditionOf(rule, layout);
    }

    private static RuleCondition conditionOf(AlarmRule rule, StudyLayout layout) {
        return switch (rule.getSubject()) {
            case MEASURE -> new MeasureCondition(rule, layout);
            case NO_FRAMES -> new SilenceCondition(rule);
            case GAP -> new GapCondition(rule);
            case TOO_FEW_CHANNELS -> new ChannelsCondition(rule, layout);
            case FALLING_BEHIND -> new LagCondition(rule);
            case VENTRICULAR_ARRHYTHMIA, ASYSTOLE -> new RhythmCondition(rule);
        };
    }

    String name() {
        return rule.getName();
    }

    double silencedForS() {
        return alarm.silencedForS();
    }

    void process(FrameWork work, boolean steady) {
        condition.process(work, steady);
        alarm.follow(condition.met() && !off(), recorder(work.result()));
    }

    /** Returns whether anything changed. */
    boolean observe(StreamCondition stream, Result result) {
        boolean changed = condition.observe(stream);
        if (changed) {
            alarm.follow(condition.met() && !off(), recorder(result));
        }
        return changed;
    }

    /** Takes the value of a limit edit, or an empty one for the configured limit. What the rule has learnt stays. */
    void setLimit(String edited, Result result) {
        if (edited.equals(editedLimit)) {
            return;
        }
        boolean wasOff = off();
        useLimit(edited);
        String limit = "The limit is "
                + amount(
                        RuleLimits.of(rule),
                        rule.getRelative() ? "x baseline" : condition.finding().unit()) + ".";
        if (off()) {
            String why = "A user switched the rule off.";
            record(Alarm.Step.DISABLED, condition.finding(), why, result);
            alarm.clear(step -> record(step, condition.finding(), why, result));
            // Whoever switches a rule off has seen its alarm.
            alarm.acknowledge(step -> {});
        } else {
            record(wasOff ? Alarm.Step.ENABLED : Alarm.Step.LIMIT_CHANGED, condition.finding(), limit, result);
        }
    }

    private void useLimit(String edited) {
        editedLimit = edited;
        rule = edited.isEmpty() || off() ? configured : RuleLimits.with(configured, Double.parseDouble(edited));
        RuleCondition next = conditionOf(rule, layout);
        State.load(next, State.save(condition));
        condition = next;
    }

    private boolean off() {
        return editedLimit.equals(Edits.OFF);
    }

    void pass(double seconds, Result result) {
        alarm.pass(seconds, recorder(result));
    }

    void acknowledge(Result result) {
        alarm.acknowledge(recorder(result));
    }

    void silence(double seconds, Result result) {
        alarm.silence(seconds, recorder(result));
    }

    void relearn(Result result) {
        RuleCondition.Finding before = condition.finding();
        if (condition.relearn()) {
            record(Alarm.Step.RELEARNING, before, "The baseline is being learnt again.", result);
            if (!condition.met()) {
                alarm.clear(step -> record(step, before, "A user asked for a new baseline.", result));
            }
        }
    }

    RuleStatus status() {
        RuleStatus status = new RuleStatus();
        status.setRule(rule.getName());
        status.setRaised(alarm.raised());
        status.setAcknowledged(alarm.acknowledged());
        status.setSilencedForS((float) alarm.silencedForS());
        status.setLatched(alarm.latched());
        status.setTechnical(technical());
        status.setPriority(rule.getPriority());
        status.setMeasure(rule.getMeasure());
        status.setMissed(alarm.missed());
        status.setReason(alarm.raised() || alarm.missed() ? reason : "");
        status.setSinceS(alarm.raised() || alarm.missed() ? sinceS : Double.NaN);
        status.setChannels(List.of());
        status.setBaseline(Float.NaN);
        status.setLimit(Float.NaN);
        status.setBaselines(List.of());
        status.setHindrance("");
        status.setRuleLimit((float) RuleLimits.of(rule));
        condition.describe(status);
        if (off()) {
            status.setState(RuleState.OFF);
            status.setHindrance("A user switched the rule off.");
            status.setChannels(List.of());
        }
        return status;
    }

    private boolean technical() {
        return rule.getSubject() != AlarmSubject.MEASURE && !(condition instanceof RhythmCondition);
    }

    private Consumer<Alarm.Step> recorder(Result result) {
        return step -> {
            RuleCondition.Finding finding = condition.finding();
            String sentence = switch (step) {
                case SILENCED -> "Silenced for " + amount(alarm.silencedForS(), "s") + ".";
                case UNSILENCED -> "The silence is over.";
                case LATCHED -> "The cause has gone; the alarm stays until it is acknowledged.";
                default -> finding.sentence();
            };
            if (step == Alarm.Step.RAISED) {
                reason = sentence;
                sinceS = timeS(result);
            }
            record(step, finding, sentence, result);
        };
    }

    private void record(Alarm.Step step, RuleCondition.Finding finding, String sentence, Result result) {
        result.getEvents()
                .add(new AlarmEvent(
                        result.getStudy(),
                        timeS(result),
                        rule.getName(),
                        Columns.word(step),
                        result.getRunId(),
                        result.getBeats(),
                        technical(),
                        rule.getPriority(),
                        rule.getMeasure(),
                        finding.unit(),
                        (float) finding.value(),
                        (float) finding.baseline(),
                        (float) finding.limit(),
                        finding.channels(),
                        sentence));
    }

    private static double timeS(Result result) {
        Beat beat = result.getBeat();
        return beat == null ? result.getTimeS() : beat.getTimeS();
    }

    @Override
    public void exchange(State state) {
        String stored = state.text("editedLimit", editedLimit);
        if (!stored.equals(editedLimit)) {
            useLimit(stored);
        }
        state.child("condition", condition);
        state.child("alarm", alarm);
        reason = state.text("reason", reason);
        sinceS = state.real("sinceS", sinceS);
    }
}
