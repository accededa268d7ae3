package org.egmon.schemas.measure;

import java.util.List;
import org.egmon.schemas.avro.Conduction;
import org.egmon.schemas.avro.Result;

/** The indices of conduction. */
final class ConductionMeasures {
    static final Measure VELOCITY = Measure.ofChannels(
            "velocity",
            "Conduction velocity",
            Unit.METRES_PER_SECOND,
            "How fast the wave crosses the surface, from the activation times around each electrode or pixel.",
            Result::getConduction,
            Conduction::getVelocityMPerS);

    static final List<Measure> ALL = List.of(
            VELOCITY,
            Measure.ofStudy(
                    "velocity_direction",
                    "Direction of conduction",
                    Unit.DEGREES,
                    "The mean way that the wave travels over a flat layout, from its x axis towards its y axis.",
                    Result::getConduction,
                    Conduction::getDirectionDegrees));

    private ConductionMeasures() {}
}
