package org.egmon.bedside.conditions;

import java.util.List;
import org.egmon.schemas.avro.Condition;
import org.egmon.schemas.avro.Conditions;
import org.egmon.schemas.avro.StudyHeader;
import org.egmon.schemas.measure.MainIndices;
import org.jspecify.annotations.Nullable;

/**
 * The API's {@code ConditionsView}: the table of conditions, and what it says.
 *
 * @param findings a few plain lines
 * @param measures those that some row has a value of, the main ones first
 * @param baseline the place in {@code conditions} of the one that changes refer to
 */
public record ConditionsView(List<String> findings, List<Heading> measures, List<Condition> conditions, int baseline) {

    /** A measure as this study names it. */
    public record Heading(String name, String label, String unit, boolean perChannel) {}

    /** The view of a study's latest table, which is null before the first. */
    public static ConditionsView of(@Nullable Conditions table, StudyHeader header) {
        if (table == null) {
            return new ConditionsView(List.of(), List.of(), List.of(), 0);
        }
        List<Heading> measures = MainIndices.OF_RATES.stream()
                .filter(measure -> table.getConditions().stream()
                        .flatMap(condition -> condition.getRates().stream())
                        .anyMatch(rate -> !Float.isNaN(
                                Summaries.of(rate.getIndices(), measure).getValue())))
                .map(measure -> new Heading(
                        measure.name(),
                        MainIndices.title(measure, header),
                        measure.unit().symbol(),
                        measure.perChannel()))
                .toList();
        return new ConditionsView(
                new Findings(table, header).lines(), measures, table.getConditions(), table.getBaseline());
    }
}
