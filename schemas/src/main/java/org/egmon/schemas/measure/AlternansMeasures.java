package org.egmon.schemas.measure;

import java.util.List;
import org.egmon.schemas.avro.Alternans;
import org.egmon.schemas.avro.AlternansPattern;
import org.egmon.schemas.avro.AlternansSeries;
import org.egmon.schemas.avro.Result;
import org.jspecify.annotations.Nullable;

/** The indices of alternans. */
final class AlternansMeasures {
    static final List<Measure> ALL = List.of(
            Measure.ofChannels(
                    "alternans",
                    "Alternans",
                    Unit.MILLISECONDS,
                    "How much longer every second ARI, APD80 or QT is; 0 where the test finds no alternans.",
                    Result::getAlternans,
                    Alternans::getDurationMs),
            Measure.ofChannels(
                            "amplitude_alternans",
                            "Amplitude alternans",
                            Unit.PERCENT,
                            "How much larger every second T wave or optical transient is; 0 where the test finds no alternans.",
                            Result::getAlternans,
                            Alternans::getAmplitudePercent)
                    .needing(Need.AMPLITUDES),
            Measure.ofChannels(
                    "alternans_k",
                    "Alternans k-score",
                    Unit.NUMBER,
                    "How far the spectral alternans of duration stands above the noise; 3 or more is significant.",
                    AlternansMeasures::duration,
                    AlternansSeries::getK),
            Measure.ofChannels(
                            "amplitude_alternans_k",
                            "Amplitude alternans k-score",
                            Unit.NUMBER,
                            "How far the spectral alternans of amplitude stands above the noise; 3 or more is significant.",
                            AlternansMeasures::amplitude,
                            AlternansSeries::getK)
                    .needing(Need.AMPLITUDES),
            Measure.ofStudy(
                    "alternans_share",
                    "Channels with alternans",
                    Unit.RATIO,
                    "The share of the tested channels whose duration alternates.",
                    AlternansMeasures::duration,
                    AlternansSeries::getShare),
            Measure.ofStudy(
                    "alternans_discordant",
                    "Discordant alternans",
                    Unit.NUMBER,
                    "1 while regions of the heart alternate in opposite phase, and otherwise 0.",
                    Result::getAlternans,
                    AlternansMeasures::discordant));

    private AlternansMeasures() {}

    private static @Nullable AlternansSeries duration(Result result) {
        Alternans alternans = result.getAlternans();
        return alternans == null ? null : alternans.getDuration();
    }

    private static @Nullable AlternansSeries amplitude(Result result) {
        Alternans alternans = result.getAlternans();
        return alternans == null ? null : alternans.getAmplitude();
    }

    private static double discordant(Alternans alternans) {
        List<AlternansPattern> patterns = List.of(pattern(alternans.getDuration()), pattern(alternans.getAmplitude()));
        if (patterns.contains(AlternansPattern.DISCORDANT)) {
            return 1;
        }
        boolean known = patterns.contains(AlternansPattern.CONCORDANT)
                || (patterns.contains(AlternansPattern.NONE) && !patterns.contains(AlternansPattern.PRESENT));
        return known ? 0 : Double.NaN;
    }

    private static AlternansPattern pattern(@Nullable AlternansSeries series) {
        return series == null ? AlternansPattern.UNDETERMINED : series.getPattern();
    }
}
