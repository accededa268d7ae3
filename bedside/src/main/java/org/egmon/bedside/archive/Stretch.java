package org.egmon.bedside.archive;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.egmon.bedside.live.TraceView;
import org.egmon.schemas.FrameLimits;
import org.egmon.schemas.FrameSamples;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.FrameSummary;
import org.egmon.schemas.avro.Intervals;
import org.egmon.schemas.avro.Result;
import org.jspecify.annotations.Nullable;

/** The signals and marks of a kept run between two times, a frame at a time. */
final class Stretch {
    /** What the filter needs to find the hum and the baseline before the first frame that is shown. */
    private static final double SETTLING_S = 3;
    /** Stimuli and hum are told from several channels at once; so many, spread over the study, stand for all. */
    private static final int WITNESS_CHANNELS = 16;

    /** The API's {@code KeptTrace}. */
    record Marked(@JsonUnwrapped TraceView trace, float qrsOnsetMs, float tEndMs) {}

    private final String run;
    private final FrameReader frames;
    private final ResultReader results;
    private long nextResult;

    Stretch(String run, FrameReader frames, ResultReader results) {
        this.run = run;
        this.frames = frames;
        this.results = results;
    }

    /** Channels that the run does not have are left out. Without a filter the signal is as it was recorded. */
    List<Marked> read(LookBack.Request request, LookBack.@Nullable Filter filter) throws IOException {
        LogReader log = frames.log();
        long first = Math.max(0, log.lastAtOrBefore(request.fromS()));
        long last = log.lastAtOrBefore(Math.max(request.fromS(), Math.nextDown(request.toS())));
        if (last < first) {
            return List.of();
        }
        Frame opening = frames.envelope(first);
        double lengthS = Math.min(request.toS(), log.timeS(last)) - Math.max(request.fromS(), log.timeS(first));
        if (lengthS > LookBack.LONGEST_STRETCH_S) {
            throw new InputException("ask for at most " + LookBack.LONGEST_STRETCH_S + " s at a time");
        }
        int step = (int) Math.max(1, Math.ceil(lengthS * opening.getRateHz() / request.points()));
        int[] shown = Arrays.stream(request.channels())
                .filter(channel -> channel < opening.getChannels().size())
                .toArray();
        int[] decoded = filter == null ? shown : withWitnesses(shown, opening.getChannels());
        long settling = filter == null ? first : Math.max(0, log.lastAtOrBefore(log.timeS(first) - SETTLING_S));
        nextResult = Math.max(0, results.log().lastAtOrBefore(log.timeS(first) - 1 / FrameLimits.MIN_RATE_HZ));
        List<Marked> found = new ArrayList<>();
        for (long position = settling; position <= last; position++) {
            Frame frame = frames.frame(position, decoded);
            float[][] samplesMv = filter == null ? raw(frame) : filter.samplesMv(frame);
            double endS = (frame.getStartSample() + frame.getSampleCount()) / frame.getRateHz();
            if (position >= first && frame.getSampleCount() > 0 && endS > request.fromS()) {
                float[][] rows = Arrays.stream(shown)
                        .mapToObj(channel -> samplesMv[placeOf(channel, decoded)])
                        .toArray(float[][]::new);
                Result result = resultOf(frame);
                Intervals marks = result == null ? null : result.getIntervals();
                found.add(new Marked(
                        TraceView.of(run, frame, result, shown, rows, step),
                        marks == null ? Float.NaN : marks.getQrsOnsetMs(),
                        marks == null ? Float.NaN : marks.getTEndMs()));
            }
        }
        return found;
    }

    private @Nullable Result resultOf(Frame frame) throws IOException {
        for (; nextResult < results.size(); nextResult++) {
            Result result = results.kept(nextResult).result();
            FrameSummary summary = result.getFrame();
            if (summary != null && summary.getSequence() >= frame.getSequence()) {
                boolean own = summary.getSequence() == frame.getSequence();
                nextResult += own ? 1 : 0;
                return own ? result : null;
            }
        }
        return null;
    }

    private static float[][] raw(Frame frame) {
        float[][] samplesMv = new float[frame.getChannels().size()][FrameSamples.length(frame)];
        FrameSamples.read(frame, samplesMv, 0);
        return samplesMv;
    }

    private static int[] withWitnesses(int[] shown, List<Channel> channels) {
        int[] heart = IntStream.range(0, channels.size())
                .filter(channel -> channels.get(channel).getKind() != ChannelKind.IGNORE)
                .toArray();
        int count = Math.min(heart.length, WITNESS_CHANNELS);
        IntStream witnesses = IntStream.range(0, count).map(i -> heart[i * heart.length / count]);
        return IntStream.concat(Arrays.stream(shown), witnesses)
                .sorted()
                .distinct()
                .toArray();
    }

    private static int placeOf(int channel, int[] channels) {
        return IntStream.range(0, channels.length)
                .filter(i -> channels[i] == channel)
                .findFirst()
                .orElseThrow();
    }
}
