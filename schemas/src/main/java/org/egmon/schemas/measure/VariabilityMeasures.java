package org.egmon.schemas.measure;

import java.util.List;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.Variability;

/** The indices of beat-to-beat variability. */
final class VariabilityMeasures {
    static final Measure UNEXPLAINED_STV = Measure.ofChannels(
            "stv_unexplained",
            "Unexplained STV",
            Unit.MILLISECONDS,
            "The STV that changes of the cycle, of the QRS onset or of a few beats do not account for.",
            Result::getVariability,
            Variability::getUnexplainedStvMs);

    static final List<Measure> ALL = List.of(
            Measure.ofChannels(
                    "stv",
                    "STV",
                    Unit.MILLISECONDS,
                    "How much the ARI, APD80 or QT changes from one beat to the next.",
                    Result::getVariability,
                    Variability::getStvMs),
            Measure.ofChannels(
                    "stv_noise",
                    "STV from noise",
                    Unit.MILLISECONDS,
                    "The STV that measurement noise alone would give; an STV near it says little about the heart.",
                    Result::getVariability,
                    Variability::getNoiseStvMs),
            Measure.ofChannels(
                    "sd",
                    "SD",
                    Unit.MILLISECONDS,
                    "How widely the ARI, APD80 or QT scatters over the window, slow drift included.",
                    Result::getVariability,
                    Variability::getSdMs),
            Measure.ofChannels(
                            "qtvi",
                            "QT variability index",
                            Unit.NUMBER,
                            "How much the QT varies for the heart rate's variation, as a logarithm.",
                            Result::getVariability,
                            Variability::getQtvi)
                    .needing(Need.SURFACE_LEAD));

    private VariabilityMeasures() {}
}
