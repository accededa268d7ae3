package org.egmon.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.egmon.analysis.alarm.Alarm;
import org.egmon.schemas.Columns;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.CommandKind;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.RuleStatus;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "alarm", description = "See and answer the alarms of a study.")
final class AlarmCommand {
    private static final String ROW = "%-22s %-9s %-8s %-24s %s";

    @Spec
    CommandSpec spec;

    /** The study, and the rules of it that are meant. */
    static final class Target {
        @Parameters(index = "0", paramLabel = "STUDY", description = "The study's name.")
        String study;

        @Parameters(index = "1", arity = "0..1", paramLabel = "RULE", description = "One rule. Default: all of them.")
        @Nullable
        String rule;

        @Mixin
        BrokerMixin broker;

        List<RuleStatus> among(List<RuleStatus> rules) {
            List<String> names = rules.stream().map(RuleStatus::getRule).toList();
            if (rule != null && !names.contains(rule)) {
                throw new InputException(
                        "'" + study + "' has no rule '" + rule + "'; its rules are " + String.join(", ", names));
            }
            return rule == null ? rules : List.of(rules.get(names.indexOf(rule)));
        }
    }

    @Command(name = "list", description = "Show where each rule stands.")
    void list(@Mixin Target target) {
        try (StudyLine line = StudyLine.open(target.broker, target.study)) {
            List<RuleStatus> rules = target.among(line.rules());
            PrintWriter out = spec.commandLine().getOut();
            out.println(String.format(ROW, "RULE", "KIND", "PRIORITY", "STATE", "REASON"));
            for (RuleStatus rule : rules) {
                String kind = rule.getTechnical() ? "technical" : "heart";
                String priority = Columns.word(rule.getPriority());
                out.println(Terminal.inert(String.format(
                                ROW,
                                rule.getRule(),
                                kind,
                                priority,
                                state(rule),
                                rule.getRaised() || rule.getMissed() ? rule.getReason() : rule.getHindrance()))
                        .stripTrailing());
            }
        }
    }

    @Command(name = "acknowledge", aliases = "ack", description = "Stop a raised alarm from sounding until it returns.")
    void acknowledge(@Mixin Target target) {
        send(target, Alarm.Step.ACKNOWLEDGED, 0, rule -> rule.getRaised() && !rule.getAcknowledged());
    }

    @Command(
            name = "silence",
            description = "Keep alarms from sounding for a time. They are still raised and recorded.")
    void silence(
            @Mixin Target target,
            @Option(
                            names = "--seconds",
                            paramLabel = "N",
                            defaultValue = "120",
                            description = "How long, up to 3600; 0 ends a silence. Default: ${DEFAULT-VALUE}.")
                    double seconds) {
        if (!(seconds >= 0 && seconds <= Alarm.LONGEST_SILENCE_S)) {
            throw new InputException("--seconds must be from 0, which ends a silence, to 3600");
        }
        Alarm.Step step = seconds > 0 ? Alarm.Step.SILENCED : Alarm.Step.UNSILENCED;
        send(target, step, seconds, rule -> seconds > 0 || rule.getSilencedForS() > 0);
    }

    @Command(name = "baseline", description = "Learn the baseline again, and clear the alarms that rested on it.")
    void baseline(@Mixin Target target) {
        send(target, Alarm.Step.RELEARNING, 0, rule -> !rule.getTechnical());
    }

    private void send(Target target, Alarm.Step step, double seconds, Predicate<RuleStatus> affected) {
        CommandKind kind = switch (step) {
            case ACKNOWLEDGED -> CommandKind.ACKNOWLEDGE;
            case RELEARNING -> CommandKind.RELEARN_BASELINE;
            default -> CommandKind.SILENCE;
        };
        try (StudyLine line = StudyLine.open(target.broker, target.study)) {
            List<String> lines = List.of();
            if (target.among(line.rules()).stream().anyMatch(affected)) {
                Result answer = line.ask(
                        new org.egmon.schemas.avro.Command(target.study, kind, target.rule, seconds, "", false),
                        result -> answers(result, step));
                lines = answer.getEvents().stream().map(Terminal::describe).toList();
            }
            lines.forEach(spec.commandLine().getOut()::println);
            if (lines.isEmpty()) {
                spec.commandLine().getErr().println("Nothing changed: no alarm is in a state that this applies to.");
            }
        }
    }

    /** An answer without events means that the alarm moved on meanwhile, or that the rule has no baseline. */
    private static boolean answers(Result result, Alarm.Step step) {
        return result.getEvents().isEmpty()
                ? result.getAlarms() != null && step != Alarm.Step.SILENCED
                : result.getEvents().stream().anyMatch(event -> event.getEvent().equals(Columns.word(step)));
    }

    private static String state(RuleStatus rule) {
        String raised = rule.getLatched() ? "latched" : rule.getAcknowledged() ? "raised, acknowledged" : "raised";
        return (rule.getRaised() ? raised : Columns.word(rule.getState()))
                + (rule.getSilencedForS() > 0
                        ? String.format(Locale.ROOT, ", silent %.0f s", Math.ceil(rule.getSilencedForS()))
                        : "");
    }
}
