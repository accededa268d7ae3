package org.egmon.bedside.live;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Alternans;
import org.egmon.schemas.avro.AlternansPhase;
import org.egmon.schemas.avro.AlternansSeries;
import org.egmon.schemas.avro.Causality;
import org.egmon.schemas.avro.CausalityStatus;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Conduction;
import org.egmon.schemas.avro.Intervals;
import org.egmon.schemas.avro.Organization;
import org.egmon.schemas.avro.Pacing;
import org.egmon.schemas.avro.ProtocolStep;
import org.egmon.schemas.avro.Reserve;
import org.egmon.schemas.avro.ReserveModel;
import org.egmon.schemas.avro.Restitution;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.Surface;
import org.egmon.schemas.avro.SurfaceWindowStatus;
import org.egmon.schemas.avro.Variability;
import org.egmon.schemas.avro.VariabilityStatus;
import org.egmon.schemas.measure.Measure;
import org.egmon.schemas.measure.Need;
import org.egmon.schemas.measure.Origin;
import org.jspecify.annotations.Nullable;

/**
 * Why a measure has no value, in a few words.
 *
 * @param warmingUp whether one is to be expected if the study goes on as it is
 */
record Blank(String reason, boolean warmingUp) {
    static final Blank NO_BEATS = because("no beats");

    private static final Blank NOT_MEASURED = because("not measured");
    private static final Blank NO_TISSUE = because("needs signals from the tissue");
    private static final Blank NOT_PACED = because("needs a pacing protocol");
    private static final Set<ProtocolStep> PROTOCOL_STEPS =
            EnumSet.of(ProtocolStep.STEADY, ProtocolStep.PLATEAU, ProtocolStep.S1, ProtocolStep.S2);
    /** What most channels say of nearly any method, and which therefore explains least. */
    private static final Set<String> UNTELLING = Set.of("measured", "good", "not analysed", "not tissue");

    /** For a study whose latest record of each method stands in {@code latest}. */
    static Blank of(Measure measure, Result latest, Description study) {
        Origin method = Origin.of(measure);
        Need need = measure.need();
        if (method == Origin.ORGANIZATION) {
            return organization(need, latest.getOrganization(), study);
        }
        if (latest.getBeat() == null) {
            return NO_BEATS;
        }
        if (need == Need.SURFACE_LEAD
                && study.channels().stream().noneMatch(lead -> lead.kind() == ChannelKind.SURFACE)) {
            return because("needs a surface lead");
        }
        if (need == Need.SEVERAL_TISSUE_CHANNELS && isOnSurfaceOnly(study)) {
            return NO_TISSUE;
        }
        return switch (method) {
            case ALARMS -> because("not learnt yet");
            case VARIABILITY -> variability(latest.getVariability());
            case ALTERNANS -> alternans(need, latest.getAlternans());
            case CAUSALITY -> causality(latest.getCausality());
            case RESTITUTION -> restitution(latest.getRestitution(), latest.getPacing());
            case RESERVE -> reserve(latest.getReserve(), latest.getPacing());
            case PROTOCOL -> because(need == Need.S1S2_TRAINS ? "needs S1S2 trains" : "no steady pacing");
            case TIMING -> timing(need, latest.getIntervals());
            case OPTICAL ->
                measure.read(latest) == null
                        ? because("needs an optical signal of this kind")
                        : timing(need, latest.getIntervals());
            case CONDUCTION -> conduction(latest.getConduction());
            case SURFACE -> surface(need, latest.getSurface());
            default -> NOT_MEASURED;
        };
    }

    private static Blank because(String reason) {
        return new Blank(reason, false);
    }

    private static Blank timing(Need need, @Nullable Intervals intervals) {
        if (intervals != null && need == Need.SEVERAL_TISSUE_CHANNELS && isAnyMeasured(intervals.getActivationMs())) {
            return because("too few channels");
        }
        return intervals == null ? NOT_MEASURED : commonest(intervals.getQuality());
    }

    private static Blank conduction(@Nullable Conduction conduction) {
        if (conduction == null) {
            return because("needs a grid, sock or movie with positions");
        }
        return isAnyMeasured(conduction.getVelocityMPerS())
                ? because("no one direction in the x-y plane")
                : commonest(conduction.getStatus());
    }

    private static Blank variability(@Nullable Variability variability) {
        if (variability == null) {
            return NOT_MEASURED;
        }
        if (variability.getPairs() < variability.getPairsNeeded()
                && variability.getStatus().contains(VariabilityStatus.WARMING_UP)) {
            return new Blank(variability.getPairs() + " of " + variability.getPairsNeeded() + " beats", true);
        }
        return commonest(variability.getStatus());
    }

    private static Blank alternans(Need need, @Nullable Alternans alternans) {
        AlternansSeries series = null;
        if (alternans != null) {
            series = need == Need.AMPLITUDES ? alternans.getAmplitude() : alternans.getDuration();
        }
        if (series == null
                || Collections.frequency(series.getPhase(), AlternansPhase.NOT_APPLICABLE)
                        == series.getPhase().size()) {
            return because("no recovery times");
        }
        return because(
                series.getPhase().contains(AlternansPhase.TOO_NOISY) ? "too noisy to tell" : "too few steady beats");
    }

    private static Blank surface(Need need, @Nullable Surface surface) {
        if (surface == null) {
            return because("needs body-surface leads");
        }
        if (need != Need.WINDOW_OF_MAPS || !surface.getReason().isEmpty()) {
            return commonest(List.of(surface.getStatus()));
        }
        SurfaceWindowStatus window = surface.getWindowStatus();
        return new Blank(commonest(List.of(window)).reason(), window == SurfaceWindowStatus.WARMING_UP);
    }

    private static Blank causality(@Nullable Causality causality) {
        if (causality == null) {
            return NOT_MEASURED;
        }
        return causality.getStatus().contains(CausalityStatus.WARMING_UP)
                ? new Blank("warming up", true)
                : commonest(causality.getStatus());
    }

    private static Blank organization(Need need, @Nullable Organization organization, Description study) {
        boolean isMap = need == Need.POSITIONS;
        if (isMap && study.channels().stream().allMatch(lead -> lead.position() == null)) {
            return because("needs electrode positions");
        }
        if (isMap && isOnSurfaceOnly(study)) {
            return NO_TISSUE;
        }
        if (organization == null) {
            return new Blank("warming up", true);
        }
        if (isMap && isAnyMeasured(organization.getIndex())) {
            return because("no inner nodes");
        }
        return commonest(isMap ? organization.getStatus() : organization.getFrequencyStatus());
    }

    private static Blank restitution(@Nullable Restitution restitution, @Nullable Pacing pacing) {
        if (restitution == null) {
            return isProtocol(pacing) ? new Blank("awaits a sweep or S1S2", true) : NOT_PACED;
        }
        return new Blank(commonest(restitution.getStatus()).reason(), true);
    }

    private static Blank reserve(@Nullable Reserve reserve, @Nullable Pacing pacing) {
        if (reserve == null || reserve.getPlateaus().isEmpty()) {
            return isProtocol(pacing) ? new Blank("awaits a plateau's end", true) : NOT_PACED;
        }
        ReserveModel last =
                reserve.getPlateaus().get(reserve.getPlateaus().size() - 1).getSingular();
        return new Blank(
                last == null
                        ? NOT_MEASURED.reason()
                        : commonest(List.of(last.getStatus())).reason(),
                true);
    }

    private static boolean isOnSurfaceOnly(Description study) {
        return study.channels().stream().allMatch(lead -> !lead.heart() || lead.kind() == ChannelKind.SURFACE);
    }

    private static boolean isProtocol(@Nullable Pacing pacing) {
        return pacing != null && (pacing.getPlateausArePaced() || PROTOCOL_STEPS.contains(pacing.getStep()));
    }

    private static boolean isAnyMeasured(List<Float> values) {
        return values.stream().anyMatch(Float::isFinite);
    }

    private static Blank commonest(List<? extends Enum<?>> statuses) {
        Map<String, Integer> counts = new TreeMap<>();
        statuses.forEach(status -> counts.merge(
                Columns.word(status).replace('_', ' ').replace("no t wave", "no T wave"), 1, Integer::sum));
        counts.keySet().removeAll(UNTELLING);
        Optional<Map.Entry<String, Integer>> most = counts.entrySet().stream().max(Map.Entry.comparingByValue());
        return most.map(entry -> because(entry.getKey())).orElse(NOT_MEASURED);
    }
}
