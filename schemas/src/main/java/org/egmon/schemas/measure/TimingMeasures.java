package org.egmon.schemas.measure;

import java.util.List;
import org.egmon.schemas.avro.Intervals;
import org.egmon.schemas.avro.Result;

/** The indices of one beat's marks. */
final class TimingMeasures {
    static final List<Measure> ALL = List.of(
            Measure.ofChannels(
                    "ari",
                    "ARI",
                    Unit.MILLISECONDS,
                    "Time from activation to recovery: ARI, APD80 or QT, by the kind of channel.",
                    Result::getIntervals,
                    Intervals::getAriMs),
            Measure.ofChannels(
                    "activation",
                    "Activation",
                    Unit.MILLISECONDS,
                    "When the channel activates, after the beat's trigger; on a surface lead, QRS onset.",
                    Result::getIntervals,
                    Intervals::getActivationMs),
            Measure.ofChannels(
                    "recovery",
                    "Recovery",
                    Unit.MILLISECONDS,
                    "When the channel repolarizes, after the beat's trigger; on a surface lead, T end.",
                    Result::getIntervals,
                    Intervals::getRecoveryMs),
            Measure.ofStudy(
                            "qrs",
                            "QRS duration",
                            Unit.MILLISECONDS,
                            "Time from QRS onset to QRS end, over all surface leads.",
                            Result::getIntervals,
                            marks -> marks.getQrsEndMs() - marks.getQrsOnsetMs())
                    .needing(Need.SURFACE_LEAD),
            Measure.ofStudy(
                            "qt",
                            "QT",
                            Unit.MILLISECONDS,
                            "Time from QRS onset to T end, over all surface leads.",
                            Result::getIntervals,
                            marks -> marks.getTEndMs() - marks.getQrsOnsetMs())
                    .needing(Need.SURFACE_LEAD),
            Measure.ofStudy(
                            "qtc",
                            "QTc",
                            Unit.MILLISECONDS,
                            "The QT corrected to 60 beats a minute, by the formula of Fridericia.",
                            Result::getIntervals,
                            Intervals::getQtcMs)
                    .needing(Need.SURFACE_LEAD),
            Measure.ofStudy(
                            "t_peak_to_end",
                            "T peak to end",
                            Unit.MILLISECONDS,
                            "Time from the peak of the T wave to its end, over all surface leads.",
                            Result::getIntervals,
                            marks -> marks.getTEndMs() - marks.getTPeakMs())
                    .needing(Need.SURFACE_LEAD),
            Measure.ofStudy(
                            "activation_dispersion",
                            "Activation dispersion",
                            Unit.MILLISECONDS,
                            "How far activation spreads over the middle 90 % of the channels.",
                            Result::getIntervals,
                            Intervals::getActivationDispersionMs)
                    .needing(Need.SEVERAL_TISSUE_CHANNELS),
            Measure.ofStudy(
                            "recovery_dispersion",
                            "Recovery dispersion",
                            Unit.MILLISECONDS,
                            "How far recovery spreads over the middle 90 % of the channels.",
                            Result::getIntervals,
                            Intervals::getRecoveryDispersionMs)
                    .needing(Need.SEVERAL_TISSUE_CHANNELS),
            Measure.ofStudy(
                            "ari_dispersion",
                            "ARI dispersion",
                            Unit.MILLISECONDS,
                            "How far the ARI or APD80 spreads over the middle 90 % of the channels.",
                            Result::getIntervals,
                            Intervals::getAriDispersionMs)
                    .needing(Need.SEVERAL_TISSUE_CHANNELS));

    private TimingMeasures() {}
}
