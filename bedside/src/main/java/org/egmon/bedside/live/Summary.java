package org.egmon.bedside.live;

import java.util.Comparator;
import java.util.List;
import org.egmon.schemas.avro.AlarmPriority;
import org.egmon.schemas.avro.RuleStatus;
import org.jspecify.annotations.Nullable;

/** The API's {@code Summary}: one study at a glance. Its alarms come most urgent first. */
public record Summary(
        String id,
        String run,
        State state,
        long beats,
        long frames,
        double firstS,
        double timeS,
        double silentS,
        @Nullable String step,
        float cycleMs,
        float rateBpm,
        float stvMs,
        @Nullable String stvReason,
        float stvBaselineMs,
        List<Float> stvTrendMs,
        float stvWorstMs,
        List<Float> stvWorstTrendMs,
        float organization,
        List<Float> organizationTrend,
        float dominantFrequencyHz,
        int channels,
        @Nullable Integer usableChannels,
        long gaps,
        List<Alarm> alarms,
        Attention attention,
        @Nullable RhythmSpan rhythm) {

    /** That of a study which needs no attention beyond its alarms. */
    public Summary(
            String id,
            String run,
            State state,
            long beats,
            long frames,
            double firstS,
            double timeS,
            double silentS,
            @Nullable String step,
            float cycleMs,
            float rateBpm,
            float stvMs,
            @Nullable String stvReason,
            float stvBaselineMs,
            List<Float> stvTrendMs,
            float stvWorstMs,
            List<Float> stvWorstTrendMs,
            float organization,
            List<Float> organizationTrend,
            float dominantFrequencyHz,
            int channels,
            @Nullable Integer usableChannels,
            long gaps,
            List<Alarm> alarms) {
        this(
                id,
                run,
                state,
                beats,
                frames,
                firstS,
                timeS,
                silentS,
                step,
                cycleMs,
                rateBpm,
                stvMs,
                stvReason,
                stvBaselineMs,
                stvTrendMs,
                stvWorstMs,
                stvWorstTrendMs,
                organization,
                organizationTrend,
                dominantFrequencyHz,
                channels,
                usableChannels,
                gaps,
                alarms,
                Attention.NONE,
                null);
    }

    /** Running studies by their worst alarm, then those without signal, then the rest; ended ones last. */
    static final Comparator<Summary> MOST_URGENT_FIRST = Comparator.comparing(
                    (Summary study) -> study.state == State.ENDED)
            .thenComparing(Summary::urgency, Comparator.reverseOrder())
            .thenComparing(study -> study.state != State.STALE)
            .thenComparing(Summary::id);

    /** STALE is a study whose frames stopped although it has not ended. */
    public enum State {
        LIVE,
        STALE,
        ENDED
    }

    record Alarm(
            String rule,
            AlarmPriority priority,
            boolean technical,
            String measure,
            String message,
            double raisedS,
            boolean acknowledged,
            boolean silenced,
            boolean latched) {

        static Alarm of(RuleStatus rule) {
            return new Alarm(
                    rule.getRule(),
                    rule.getPriority(),
                    rule.getTechnical(),
                    rule.getMeasure(),
                    rule.getReason(),
                    rule.getSinceS(),
                    rule.getAcknowledged(),
                    rule.getSilencedForS() > 0,
                    rule.getLatched());
        }

        /** By priority; within one, an alarm that nobody has answered comes first. */
        int urgency() {
            int level = switch (priority) {
                case HIGH -> 3;
                case MEDIUM -> 2;
                case LOW -> 1;
            };
            return 2 * level + (acknowledged || silenced ? 0 : 1);
        }
    }

    private int urgency() {
        return alarms.isEmpty() ? 0 : alarms.get(0).urgency();
    }
}
