package org.egmon.schemas.measure;

import java.util.List;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.IntegralMap;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.Surface;
import org.egmon.schemas.avro.SurfaceStatus;
import org.egmon.schemas.avro.SurfaceWindowStatus;
import org.jspecify.annotations.Nullable;

/** The indices of body-surface maps. */
final class SurfaceMeasures {
    static final List<Measure> ALL = List.of(
            Measure.ofStudy(
                    "ndi_qrst",
                    "QRST non-dipolarity",
                    Unit.RATIO,
                    "The share of the QRST integral map that one dipole does not explain; patchy recovery raises it.",
                    SurfaceMeasures::ofDominantBeat,
                    surface -> ndi(surface.getQrst())),
            Measure.ofStudy(
                    "ndi_qrs",
                    "QRS non-dipolarity",
                    Unit.RATIO,
                    "The share of the QRS integral map that one dipole does not explain.",
                    SurfaceMeasures::ofDominantBeat,
                    surface -> ndi(surface.getQrs())),
            Measure.ofStudy(
                    "map_angle",
                    "QRS to QRST angle",
                    Unit.DEGREES,
                    "The angle between the QRS and the QRST integral map: 0 is the same pattern, 180 its opposite.",
                    SurfaceMeasures::ofDominantBeat,
                    Surface::getAngleDegrees),
            Measure.ofStudy(
                            "variability_qrst",
                            "QRST map variability",
                            Unit.RATIO,
                            "SD²/M²: how much the QRST integral map varies from beat to beat, against the energy of its mean.",
                            Result::getSurface,
                            Surface::getVariabilityQrst)
                    .needing(Need.WINDOW_OF_MAPS),
            Measure.ofStudy(
                            "variability_qrs",
                            "QRS map variability",
                            Unit.RATIO,
                            "SD²/M²: how much the QRS integral map varies from beat to beat, against the energy of its mean.",
                            Result::getSurface,
                            Surface::getVariabilityQrs)
                    .needing(Need.WINDOW_OF_MAPS),
            Measure.ofStudy(
                    "repaired_leads",
                    "Repaired leads",
                    Unit.NUMBER,
                    "How many leads of the body-surface map were replaced by an estimate from their neighbours.",
                    Result::getSurface,
                    surface -> surface.getQrs() == null
                            ? Double.NaN
                            : surface.getRepaired().size()));

    private SurfaceMeasures() {}

    /**
     * An ectopic beat has maps of its own, which do not belong in the trend of the dominant beats. It and the beat that
     * it cuts off leave the last value standing, until no whole dominant beat has come for a while.
     */
    private static @Nullable Surface ofDominantBeat(Result result) {
        Beat beat = result.getBeat();
        Surface surface = result.getSurface();
        if (beat == null || surface == null || !beat.getUsable()) {
            return null;
        }
        boolean lasting = surface.getWindowStatus() == SurfaceWindowStatus.NO_RECENT_MAPS;
        return lasting || surface.getStatus() != SurfaceStatus.T_WAVE_CUT_OFF ? surface : null;
    }

    private static double ndi(@Nullable IntegralMap map) {
        return map == null ? Double.NaN : map.getNdi();
    }
}
