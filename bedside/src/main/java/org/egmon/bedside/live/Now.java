package org.egmon.bedside.live;

import java.util.List;
import java.util.Map;
import org.egmon.schemas.avro.AlarmStatus;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.Coupling;
import org.egmon.schemas.avro.Organization;
import org.egmon.schemas.avro.Quality;
import org.egmon.schemas.avro.Reserve;
import org.egmon.schemas.avro.Surface;
import org.jspecify.annotations.Nullable;

/**
 * The API's {@code Now}: the latest of everything in one study.
 *
 * @param channel the channel that {@code poincareMs} and {@code restitution} are about
 * @param values by measure; for one with a value per channel, the median
 * @param maps by measure, in channel order; absent while a measure has no value
 * @param poincareMs pairs of the intervals of neighbouring beats, oldest first
 * @param directions x, y and z of the way that the wave travels, each in channel order; empty without a velocity
 */
public record Now(
        Summary study,
        long timelineVersion,
        int channel,
        @Nullable Beat beat,
        Map<String, Reading> values,
        Map<String, float[]> maps,
        List<Quality> quality,
        List<ChannelQuality.Exclusion> excluded,
        List<Coupling> coupling,
        List<List<Float>> poincareMs,
        @Nullable Organization organization,
        @Nullable ChannelRestitution restitution,
        @Nullable Reserve reserve,
        @Nullable Surface surface,
        @Nullable AlarmStatus alarms,
        List<List<Float>> directions) {

    /** Without directions. */
    public Now(
            Summary study,
            long timelineVersion,
            int channel,
            @Nullable Beat beat,
            Map<String, Reading> values,
            Map<String, float[]> maps,
            List<Quality> quality,
            List<ChannelQuality.Exclusion> excluded,
            List<Coupling> coupling,
            List<List<Float>> poincareMs,
            @Nullable Organization organization,
            @Nullable ChannelRestitution restitution,
            @Nullable Reserve reserve,
            @Nullable Surface surface,
            @Nullable AlarmStatus alarms) {
        this(
                study,
                timelineVersion,
                channel,
                beat,
                values,
                maps,
                quality,
                excluded,
                coupling,
                poincareMs,
                organization,
                restitution,
                reserve,
                surface,
                alarms,
                List.of());
    }

    /** A measure's value, or the reason why it has none. The last three are those of its alarm rule. */
    public record Reading(
            float value,
            @Nullable String reason,
            boolean warmingUp,
            boolean everMeasured,
            float baseline,
            float limit,
            float worst) {}
}
