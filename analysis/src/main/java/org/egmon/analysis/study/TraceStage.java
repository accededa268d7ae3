package org.egmon.analysis.study;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.egmon.analysis.signal.SignalWindow;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.FrameSummary;
import org.egmon.schemas.avro.Intervals;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.Trace;

/** Draws a frame's signals and marks for the page. It remembers nothing. */
final class TraceStage {
    /** Points over all channels: a fifth of a 240-channel frame's bytes, and one point per 3 ms of it. */
    private static final int POINT_BUDGET = 56_000;
    /** Fewer points than this no longer show the shape of a beat. */
    private static final int FEWEST_POINTS = 48;
    /** More points than this for one frame are finer than a screen. */
    private static final int MOST_POINTS = 1_200;

    private static final int TOP_LEVEL = 254;
    private static final byte MISSING = (byte) 255;

    private TraceStage() {}

    static Trace trace(StudyLayout layout, FrameWork work) {
        int allowed = Math.min(MOST_POINTS, Math.max(FEWEST_POINTS, POINT_BUDGET / layout.size()));
        Trace trace = trace(layout, work, IntStream.range(0, layout.size()).toArray(), allowed);
        trace.setAuxiliary(work.result().getAuxiliary());
        return trace;
    }

    /** A picture whose arrays hold these channels alone, each in at most so many points. */
    static Trace trace(StudyLayout layout, FrameWork work, int[] channels, int allowed) {
        SignalWindow signal = work.clean();
        Result result = work.result();
        int samples = signal.frameEnd() - signal.frameStart();
        int step = Math.max(1, (samples + allowed - 1) / allowed);
        int points = (samples + step - 1) / step;

        byte[] levels = new byte[points * channels.length];
        float[] lowMv = new float[channels.length];
        float[] highMv = new float[channels.length];
        float[] meansMv = new float[points];
        for (int channel = 0; channel < channels.length; channel++) {
            average(work.shownMv(channels[channel]), signal.frameStart(), signal.frameEnd(), step, meansMv);
            quantize(meansMv, channel, lowMv, highMv, levels);
        }

        Intervals marks = result.getIntervals();
        Trace trace = new Trace();
        trace.setStudy(result.getStudy());
        trace.setRunId(result.getRunId());
        FrameSummary frame = Objects.requireNonNull(result.getFrame());
        trace.setSequence(frame.getSequence());
        trace.setStartS(frame.getStartS());
        trace.setBeat(result.getBeat());
        trace.setRateHz(layout.rateHz());
        trace.setSampleCount(samples);
        trace.setSamplesPerPoint(step);
        trace.setLowMv(Columns.of(lowMv));
        trace.setHighMv(Columns.of(highMv));
        trace.setLevels(ByteBuffer.wrap(levels));
        trace.setActivationMs(marks == null ? List.of() : pick(marks.getActivationMs(), channels));
        trace.setRecoveryMs(marks == null ? List.of() : pick(marks.getRecoveryMs(), channels));
        trace.setQuality(marks == null ? List.of() : pick(marks.getQuality(), channels));
        return trace;
    }

    private static <T> List<T> pick(List<T> column, int[] channels) {
        return column.isEmpty() || column.size() == channels.length
                ? column
                : Arrays.stream(channels).mapToObj(column::get).toList();
    }

    /** A mean, unlike a minimum or maximum, moves no slope in time, and the marks are judged against slopes. */
    private static void average(float[] samplesMv, int from, int to, int step, float[] meansMv) {
        for (int point = 0; point < meansMv.length; point++) {
            int start = from + point * step;
            int end = Math.min(to, start + step);
            float sum = 0;
            for (int i = start; i < end; i++) {
                sum += samplesMv[i];
            }
            meansMv[point] = sum / (end - start);
        }
    }

    private static void quantize(float[] valuesMv, int channel, float[] lowMv, float[] highMv, byte[] levels) {
        float low = Float.POSITIVE_INFINITY;
        float high = Float.NEGATIVE_INFINITY;
        for (float value : valuesMv) {
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        lowMv[channel] = low <= high ? low : Float.NaN;
        highMv[channel] = low <= high ? high : Float.NaN;
        float levelsPerMv = high > low ? TOP_LEVEL / (high - low) : 0;
        int offset = channel * valuesMv.length;
        for (int point = 0; point < valuesMv.length; point++) {
            float value = valuesMv[point];
            levels[offset + point] = Float.isNaN(value) ? MISSING : (byte) (int) ((value - low) * levelsPerMv + 0.5f);
        }
    }
}
