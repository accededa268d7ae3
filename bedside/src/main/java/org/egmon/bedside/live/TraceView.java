package org.egmon.bedside.live;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.egmon.schemas.avro.Auxiliary;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.BeatClass;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.Intervals;
import org.egmon.schemas.avro.Quality;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.Trace;
import org.jspecify.annotations.Nullable;

/** The API's {@code Trace}: some channels of one frame. Point i lies at {@code firstPointS + i * stepS}. */
public record TraceView(
        String run,
        long sequence,
        double startS,
        double durationS,
        double firstPointS,
        double stepS,
        @Nullable Long beat,
        @Nullable BeatClass beatClass,
        double triggerS,
        List<Signal> channels) {
    private static final int TOP_LEVEL = 254;

    record Signal(
            int index,
            float[] values,
            float activationMs,
            float recoveryMs,
            @Nullable Quality quality,
            @Nullable Level level) {}

    /** An auxiliary channel over the beat, in its own unit. */
    record Level(float mean, float least, float greatest) {}

    /** Channels that the trace does not have are left out. */
    static TraceView of(Trace trace, int[] channels) {
        Beat beat = trace.getBeat();
        double sampleS = 1 / trace.getRateHz();
        return new TraceView(
                trace.getRunId(),
                trace.getSequence(),
                trace.getStartS(),
                trace.getSampleCount() * sampleS,
                trace.getStartS() + (trace.getSamplesPerPoint() - 1) * sampleS / 2,
                trace.getSamplesPerPoint() * sampleS,
                beat == null ? null : beat.getNumber(),
                beat == null ? null : beat.getBeatClass(),
                beat == null ? Double.NaN : beat.getTimeS(),
                Arrays.stream(channels)
                        .filter(channel -> channel < trace.getLowMv().size())
                        .mapToObj(channel -> signal(trace, channel))
                        .toList());
    }

    /**
     * A kept frame, with the marks of its result if it has one.
     *
     * @param samplesMv a row for each of {@code channels}
     * @param step each point is the mean of so many samples
     */
    public static TraceView of(
            String run, Frame frame, @Nullable Result result, int[] channels, float[][] samplesMv, int step) {
        Beat beat = result == null ? null : result.getBeat();
        Intervals marks = result == null ? null : result.getIntervals();
        double startS = frame.getStartSample() / frame.getRateHz();
        double sampleS = 1 / frame.getRateHz();
        return new TraceView(
                run,
                frame.getSequence(),
                startS,
                frame.getSampleCount() * sampleS,
                startS + (step - 1) * sampleS / 2,
                step * sampleS,
                beat == null ? null : beat.getNumber(),
                beat == null ? null : beat.getBeatClass(),
                beat == null ? Double.NaN : beat.getTimeS(),
                IntStream.range(0, channels.length)
                        .mapToObj(i -> signal(
                                channels[i],
                                means(samplesMv[i], frame.getSampleCount(), step),
                                marks == null ? List.of() : marks.getActivationMs(),
                                marks == null ? List.of() : marks.getRecoveryMs(),
                                marks == null ? List.of() : marks.getQuality(),
                                result == null ? null : result.getAuxiliary()))
                        .toList());
    }

    private static Signal signal(Trace trace, int channel) {
        ByteBuffer levels = trace.getLevels();
        float[] values = new float[levels.remaining() / trace.getLowMv().size()];
        float lowMv = trace.getLowMv().get(channel);
        float mvPerLevel = (trace.getHighMv().get(channel) - lowMv) / TOP_LEVEL;
        for (int point = 0; point < values.length; point++) {
            int level = Byte.toUnsignedInt(levels.get(levels.position() + channel * values.length + point));
            values[point] = level > TOP_LEVEL ? Float.NaN : lowMv + level * mvPerLevel;
        }
        return signal(
                channel,
                values,
                trace.getActivationMs(),
                trace.getRecoveryMs(),
                trace.getQuality(),
                trace.getAuxiliary());
    }

    private static Signal signal(
            int channel,
            float[] values,
            List<Float> activationMs,
            List<Float> recoveryMs,
            List<Quality> quality,
            @Nullable Auxiliary auxiliary) {
        int place = auxiliary == null ? -1 : auxiliary.getChannel().indexOf(channel);
        Level level = auxiliary == null || place < 0
                ? null
                : new Level(
                        auxiliary.getMean().get(place),
                        auxiliary.getLeast().get(place),
                        auxiliary.getGreatest().get(place));
        return quality.isEmpty()
                ? new Signal(channel, values, Float.NaN, Float.NaN, null, level)
                : new Signal(
                        channel,
                        values,
                        activationMs.get(channel),
                        recoveryMs.get(channel),
                        quality.get(channel),
                        level);
    }

    private static float[] means(float[] samples, int count, int step) {
        float[] means = new float[(count + step - 1) / step];
        for (int i = 0; i < count; i++) {
            means[i / step] += samples[i] / Math.min(step, count - i / step * step);
        }
        return means;
    }
}
