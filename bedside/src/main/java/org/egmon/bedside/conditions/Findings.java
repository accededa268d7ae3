package org.egmon.bedside.conditions;

import static org.egmon.bedside.conditions.Summaries.number;
import static org.egmon.bedside.conditions.Summaries.signed;
import static org.egmon.bedside.conditions.Summaries.withUnit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.egmon.schemas.avro.Condition;
import org.egmon.schemas.avro.ConditionRate;
import org.egmon.schemas.avro.Conditions;
import org.egmon.schemas.avro.IndexSummary;
import org.egmon.schemas.avro.RestitutionKind;
import org.egmon.schemas.avro.StudyHeader;
import org.egmon.schemas.measure.MainIndices;
import org.egmon.schemas.measure.Measure;

/** A study's findings in a few plain lines. A line that rests on channels says on how many. */
final class Findings {
    /** The table has the rest. */
    private static final int MOST_NAMED = 6;

    private static final int MOST_EPISODES = 3;

    private final Conditions table;
    private final StudyHeader header;
    private final long channels;
    private final List<String> lines = new ArrayList<>();

    Findings(Conditions table, StudyHeader header) {
        this.table = table;
        this.header = header;
        channels = header.getChannels().stream()
                .filter(channel -> switch (channel.getKind()) {
                    case UNIPOLAR, BIPOLAR, SURFACE, OPTICAL, CALCIUM -> true;
                    default -> false;
                })
                .count();
    }

    List<String> lines() {
        table.getConditions().stream()
                .map(this::changes)
                .filter(line -> !line.isEmpty())
                .limit(MOST_NAMED)
                .forEach(lines::add);
        add(
                "Refractory period",
                Findings::refractoryPeriod,
                "not measured; it takes an S1S2 protocol down to lost capture");
        add("Alternans threshold", this::alternans, "not measured; it takes a longer run of steady beats");
        add(
                "Steepest restitution slope",
                this::slope,
                "not measured; it takes an S1S2 protocol or a sweep of four rates");
        add("Arrhythmia", Findings::arrhythmias, "no ventricular tachycardia, fibrillation or asystole was recognized");
        if (table.getConditions().stream().anyMatch(Condition::getCurveMixed)) {
            lines.add("One restitution curve runs across a marker, so the slope and reserve elsewhere mix conditions."
                    + " A marker that starts a new curve keeps them apart.");
        }
        if (table.getOmitted() > 0) {
            lines.add("The table has no room for the last " + table.getOmitted() + " conditions.");
        }
        return lines;
    }

    /** One line on all conditions that have something to say. */
    private void add(String subject, Function<Condition, String> finding, String otherwise) {
        List<Condition> telling = table.getConditions().stream()
                .filter(condition -> !finding.apply(condition).isEmpty())
                .toList();
        boolean named = table.getConditions().size() > 1;
        String found = telling.stream()
                .limit(MOST_NAMED)
                .map(condition -> (named ? condition.getName() + ", " : "") + finding.apply(condition))
                .collect(Collectors.joining("; "));
        String more =
                telling.size() > MOST_NAMED ? "; and in " + (telling.size() - MOST_NAMED) + " more conditions" : "";
        lines.add(subject + ": " + (telling.isEmpty() ? otherwise : found + more) + ".");
    }

    /** The interval's change at the longest and the shortest like cycle; between unlike cycles, the QTc's. */
    private String changes(Condition condition) {
        for (String name : List.of("ari", "qtc", "velocity", "cycle")) {
            Measure measure = MainIndices.named(name).orElseThrow();
            List<String> changes = condition.getRates().stream()
                    .filter(rate -> !Float.isNaN(
                            Summaries.of(rate.getIndices(), measure).getChange()))
                    .map(rate -> change(rate, measure))
                    .toList();
            if (!changes.isEmpty()) {
                return "Change of " + MainIndices.title(measure, header) + " from "
                        + table.getConditions().get(table.getBaseline()).getName() + " to " + condition.getName() + ": "
                        + changes.get(0) + (changes.size() > 1 ? "; " + changes.get(changes.size() - 1) : "") + ".";
            }
        }
        return "";
    }

    private String change(ConditionRate rate, Measure measure) {
        IndexSummary index = Summaries.of(rate.getIndices(), measure);
        List<String> support = new ArrayList<>();
        support.add(
                Float.isNaN(index.getChangeLow())
                        ? "too few beats for an interval"
                        : "95 %: " + signed(index.getChangeLow()) + " to " + signed(index.getChangeHigh()));
        if (measure.perChannel()) {
            support.add(of(index.getPairedChannels()));
        }
        return withUnit(signed(index.getChange()), measure) + " at a cycle of " + Math.round(rate.getCycleMs())
                + " ms (" + String.join(", ", support) + ")";
    }

    private static String refractoryPeriod(Condition condition) {
        float periodMs = Summaries.of(condition.getFindings(), MainIndices.REFRACTORY_PERIOD)
                .getValue();
        return Float.isNaN(periodMs)
                ? ""
                : (condition.getRefractoryInferred() ? "about " : "") + Math.round(periodMs) + " ms";
    }

    private String alternans(Condition condition) {
        IndexSummary threshold = Summaries.of(condition.getFindings(), MainIndices.ALTERNANS_THRESHOLD);
        if (!Float.isNaN(threshold.getValue())) {
            boolean bracketed = condition.getRates().get(0).getCycleMs() > threshold.getValue();
            return Math.round(threshold.getValue()) + (bracketed ? " ms" : " ms or longer") + " (alternans on "
                    + of(threshold.getChannels()) + ")";
        }
        // A median of 0 on a few channels rules nothing out; the share is blank unless the heart as a whole was judged.
        Measure share = MainIndices.named("alternans_share").orElseThrow();
        return condition.getRates().stream()
                .filter(rate ->
                        !Float.isNaN(Summaries.of(rate.getIndices(), share).getValue()))
                .reduce((longer, shorter) -> shorter)
                .map(rate -> "no alternans down to " + Math.round(rate.getCycleMs()) + " ms ("
                        + of(Summaries.of(rate.getIndices(), MainIndices.ALTERNANS)
                                .getChannels()) + ")")
                .orElse("");
    }

    private String slope(Condition condition) {
        List<IndexSummary> findings = condition.getFindings();
        IndexSummary slope = Summaries.of(findings, MainIndices.SLOPE);
        return Float.isNaN(slope.getValue())
                ? ""
                : number(slope.getValue()) + " ("
                        + (condition.getSlopeKind() == RestitutionKind.S1S2 ? "S1S2" : "dynamic")
                        + ", 95 %: "
                        + number(Summaries.of(findings, MainIndices.SLOPE_LOW).getValue()) + " to "
                        + number(Summaries.of(findings, MainIndices.SLOPE_HIGH).getValue()) + ", median of "
                        + of(slope.getChannels()) + ")";
    }

    private static String arrhythmias(Condition condition) {
        List<String> episodes = condition.getArrhythmias();
        return episodes.stream().limit(MOST_EPISODES).collect(Collectors.joining("; "))
                + (episodes.size() > MOST_EPISODES
                        ? "; and " + (episodes.size() - MOST_EPISODES) + " more episodes"
                        : "");
    }

    private String of(int count) {
        return count + " of " + channels + (channels == 1 ? " channel" : " channels");
    }
}
