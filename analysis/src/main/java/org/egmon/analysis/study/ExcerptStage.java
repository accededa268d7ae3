package org.egmon.analysis.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.egmon.analysis.state.State;
import org.egmon.schemas.Codec;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Excerpt;
import org.egmon.schemas.avro.HeartRhythm;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.Trace;

/**
 * Adds pictures of the signal to the results, so that a report can be made from them alone: a sample now and then,
 * and what led up to and followed each alarm and arrhythmia. It runs after the alarms.
 */
final class ExcerptStage implements Stage {
    /** A tenth of the signal: enough for a typical beat, and for a strip from shortly before any alarm. */
    private static final double SAMPLE_EVERY_S = 40;

    private static final double SAMPLE_S = 4;
    /** A short recording has no second sample, and its first beats may be unmeasured. */
    private static final int FIRST_FRAMES = 12;
    /** An arrhythmia is recognized up to 10 s after its onset, and the beats before that matter most. */
    private static final double LEAD_UP_S = 16;
    /** The lead-up is drawn at every frame and stored in every snapshot, so it has few channels. */
    private static final int LEAD_UP_CHANNELS = 4;
    /** An alarm needs about a tenth of the channels, so a few of these are among its causes. */
    private static final int SAMPLE_CHANNELS = 32;
    /** For each frame; a beat gets fewer pixels than this on paper. */
    private static final int MOST_POINTS = 400;

    private final StudyLayout layout;
    private final int[] leadUpChannels;
    private final int[] sampleChannels;
    /** The latest frames that no result has shown. */
    private final List<Trace> leadUp = new ArrayList<>();

    private double showUntilS;

    ExcerptStage(StudyLayout layout) {
        this.layout = layout;
        int[] heart =
                layout.ofKind(ChannelKind.UNIPOLAR, ChannelKind.BIPOLAR, ChannelKind.SURFACE, ChannelKind.OPTICAL);
        int[] surface = layout.ofKind(ChannelKind.SURFACE);
        leadUpChannels =
                spread(surface.length > 0 && heart.length > LEAD_UP_CHANNELS ? surface : heart, LEAD_UP_CHANNELS);
        sampleChannels = IntStream.concat(Arrays.stream(leadUpChannels), Arrays.stream(spread(heart, SAMPLE_CHANNELS)))
                .distinct()
                .sorted()
                .toArray();
    }

    /** Of the twelve standard leads, four such are II, aVL, V2 and V5. */
    private static int[] spread(int[] channels, int most) {
        return channels.length <= most
                ? channels
                : IntStream.range(0, most)
                        .map(i -> channels[(3 * i + 1) * channels.length / (3 * most)])
                        .toArray();
    }

    @Override
    public void process(FrameWork work) {
        Result result = work.result();
        double startS = Objects.requireNonNull(result.getFrame()).getStartS();
        List<Excerpt> shown = new ArrayList<>();
        leadUp.removeIf(picture -> picture.getStartS() < startS - LEAD_UP_S);
        if (isEventful(result)) {
            leadUp.forEach(picture -> shown.add(new Excerpt(Columns.of(leadUpChannels), picture)));
            leadUp.clear();
            showUntilS = result.getTimeS() + SAMPLE_S;
        }
        if (result.getTimeS() > startS && sampleChannels.length > 0) {
            if (startS < showUntilS
                    || startS % SAMPLE_EVERY_S < SAMPLE_S
                    || result.getFrame().getSequence() < FIRST_FRAMES) {
                shown.add(new Excerpt(Columns.of(sampleChannels), picture(work, sampleChannels)));
            } else {
                leadUp.add(picture(work, leadUpChannels));
            }
        }
        result.setExcerpts(shown);
    }

    private static boolean isEventful(Result result) {
        HeartRhythm rhythm = result.getRhythm();
        return (rhythm != null && rhythm.getOnset())
                || result.getEvents().stream()
                        .anyMatch(event -> event.getEvent().equals("raised"));
    }

    private Trace picture(FrameWork work, int[] channels) {
        Trace picture = TraceStage.trace(layout, work, channels, MOST_POINTS);
        picture.setStudy("");
        picture.setRunId("");
        return picture;
    }

    @Override
    public void exchange(State state) {
        showUntilS = state.real("showUntilS", showUntilS);
        int size = state.integer("leadUp/size", leadUp.size());
        for (int i = 0; i < size; i++) {
            if (state.loading()) {
                leadUp.add(Codec.TRACE.decode(state.bytes("leadUp/" + i, new byte[0])));
            } else {
                state.bytes("leadUp/" + i, Codec.TRACE.encode(leadUp.get(i)));
            }
        }
    }
}
