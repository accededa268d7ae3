package org.egmon.schemas.measure;

import java.util.List;
import org.egmon.schemas.avro.Pacing;
import org.egmon.schemas.avro.PacingTrains;
import org.egmon.schemas.avro.ProtocolStep;
import org.egmon.schemas.avro.Result;

/** The indices of the pacing protocol. */
final class ProtocolMeasures {
    static final List<Measure> ALL = List.of(
            Measure.ofStudy(
                    "pacing_cycle",
                    "Pacing cycle",
                    Unit.MILLISECONDS,
                    "Cycle length of the current plateau or drive train.",
                    Result::getPacing,
                    ProtocolMeasures::pacingCycleMs),
            Measure.ofStudy(
                            "refractory_period",
                            "Refractory period",
                            Unit.MILLISECONDS,
                            "Longest coupling interval of an S1S2 protocol that did not capture.",
                            Result::getPacing,
                            ProtocolMeasures::refractoryMs)
                    .needing(Need.S1S2_TRAINS));

    private ProtocolMeasures() {}

    private static double pacingCycleMs(Pacing pacing) {
        boolean paced = pacing.getStep() != ProtocolStep.UNPACED && pacing.getStep() != ProtocolStep.REGULAR;
        return paced ? pacing.getCycleMs() : Double.NaN;
    }

    private static double refractoryMs(Pacing pacing) {
        PacingTrains trains = pacing.getTrains();
        return trains == null ? Double.NaN : trains.getRefractoryMs();
    }
}
