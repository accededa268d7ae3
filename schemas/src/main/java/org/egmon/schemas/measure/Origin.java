package org.egmon.schemas.measure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The method that a measure comes from, and so the record of a result that says why it is blank. */
public enum Origin {
    TIMING(TimingMeasures.ALL),
    OPTICAL(OpticalMeasures.ALL),
    PROTOCOL(ProtocolMeasures.ALL),
    VARIABILITY(Stream.concat(VariabilityMeasures.ALL.stream(), Stream.of(VariabilityMeasures.UNEXPLAINED_STV))
            .toList()),
    ALTERNANS(AlternansMeasures.ALL),
    CAUSALITY(CausalityMeasures.ALL),
    ORGANIZATION(OrganizationMeasures.ALL),
    RESTITUTION(RestitutionMeasures.ALL),
    RESERVE(ReserveMeasures.ALL),
    SURFACE(SurfaceMeasures.ALL),
    CONDUCTION(ConductionMeasures.ALL),
    ALARMS(AlarmMeasures.ALL),
    /** A method whose record gives no reason for a blank. */
    OTHER(List.of());

    @SuppressWarnings("ImmutableEnumChecker") // The catalogue's lists are immutable.
    private final List<Measure> measures;

    Origin(List<Measure> measures) {
        this.measures = measures;
    }

    public static Origin of(Measure measure) {
        return Arrays.stream(values())
                .filter(origin ->
                        origin.measures.stream().anyMatch(own -> own.name().equals(measure.name())))
                .findFirst()
                .orElse(OTHER);
    }
}
