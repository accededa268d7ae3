package org.egmon.schemas.measure;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The catalogue of every index. */
public final class Measures {
    /** In the order of the columns of {@code summary.csv}, so a new measure goes last. */
    public static final List<Measure> ALL = Stream.of(
                    BeatMeasures.ALL,
                    TimingMeasures.ALL,
                    ProtocolMeasures.ALL,
                    VariabilityMeasures.ALL,
                    AlternansMeasures.ALL,
                    CausalityMeasures.ALL,
                    OrganizationMeasures.ALL,
                    RestitutionMeasures.ALL,
                    ReserveMeasures.ALL,
                    SurfaceMeasures.ALL,
                    AlarmMeasures.ALL,
                    OpticalMeasures.ALL,
                    ConductionMeasures.ALL,
                    List.of(VariabilityMeasures.UNEXPLAINED_STV))
            .flatMap(List::stream)
            .toList();

    private Measures() {}

    /** The measures that an alarm rule may name: all but those that the rules themselves produce. */
    public static List<Measure> watchable() {
        return ALL.stream()
                .filter(measure -> !AlarmMeasures.ALL.contains(measure))
                .toList();
    }

    public static Optional<Measure> named(String name) {
        return ALL.stream().filter(measure -> measure.name().equals(name)).findFirst();
    }
}
