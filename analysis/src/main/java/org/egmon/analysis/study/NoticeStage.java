package org.egmon.analysis.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.egmon.analysis.plausibility.Doubt;
import org.egmon.analysis.plausibility.Evidence;
import org.egmon.analysis.plausibility.Sampler;
import org.egmon.analysis.plausibility.Waveform;
import org.egmon.analysis.signal.SignalWindow;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Intervals;
import org.egmon.schemas.avro.Notice;
import org.jspecify.annotations.Nullable;

/**
 * Doubts the stated kind and rate. Neither changes within a run, so its first seconds are judged, and later stretches
 * only while a doubt stands or nothing could be told.
 */
final class NoticeStage implements Stage {
    /** The wait before a second look. Each further one waits twice as long. */
    private static final double FIRST_WAIT_S = 30;

    /** The usual intervals are the medians of the last so many beats that had them, once there are this many. */
    private static final int USUAL_BEATS = 15;

    private static final int FEWEST_BEATS = 3;

    private final StudyLayout layout;
    private final List<Look> looks = new ArrayList<>();
    private final float[] qrsMs = new float[USUAL_BEATS];
    private final float[] qtMs = new float[USUAL_BEATS];
    private long measured;

    NoticeStage(StudyLayout layout) {
        this.layout = layout;
        for (Evidence.Stated kind : Evidence.Stated.values()) {
            int[] channels = layout.ofKind(ChannelKind.valueOf(kind.name()));
            if (channels.length > 0) {
                looks.add(new Look(kind, channels));
            }
        }
        Arrays.fill(qrsMs, Float.NaN);
        Arrays.fill(qtMs, Float.NaN);
    }

    @Override
    public void process(FrameWork work) {
        work.result().setNotices(review(work.raw(), work.result().getIntervals(), work.last()));
    }

    /** Takes a frame, with its beat's marks if there are any, and returns the notices that then stand. */
    List<Notice> review(SignalWindow raw, @Nullable Intervals marks, boolean last) {
        if (marks != null && !Float.isNaN(marks.getTEndMs() + marks.getQrsOnsetMs() + marks.getQrsEndMs())) {
            qrsMs[(int) (measured % USUAL_BEATS)] = marks.getQrsEndMs() - marks.getQrsOnsetMs();
            qtMs[(int) (measured++ % USUAL_BEATS)] = marks.getTEndMs() - marks.getQrsOnsetMs();
        }
        List<Notice> notices = new ArrayList<>();
        for (Look look : looks) {
            look.take(raw, last);
            for (int k = 0; k < look.codes.size(); k++) {
                String code = look.codes.get(k);
                if (notices.stream().noneMatch(notice -> notice.getCode().equals(code))) {
                    notices.add(new Notice(code, look.texts.get(k)));
                }
            }
        }
        return notices;
    }

    @Override
    public void exchange(State state) {
        looks.forEach(look -> state.child(Columns.word(look.kind), look));
        state.floats("qrsMs", qrsMs);
        state.floats("qtMs", qtMs);
        measured = state.longInteger("measured", measured);
    }

    /** The doubts about the channels of one kind. */
    private final class Look implements Stateful {
        private final Evidence.Stated kind;
        private final int[] channels;
        private final Sampler sampler;
        private List<String> codes = List.of();
        private List<String> texts = List.of();
        private double dueS;
        private double waitS;

        Look(Evidence.Stated kind, int[] channels) {
            this.kind = kind;
            this.channels = channels;
            sampler = new Sampler(layout.rateHz(), channels);
        }

        void take(SignalWindow raw, boolean last) {
            double timeS = (raw.firstSample() + raw.frameEnd()) / layout.rateHz();
            if (timeS < dueS || !(sampler.add(raw) || (last && waitS == 0))) {
                return;
            }
            List<Waveform> waveforms = sampler.drain();
            // A stretch that shows nothing withdraws nothing.
            if (!waveforms.isEmpty() || codes.isEmpty()) {
                judge(waveforms);
            }
            waitS = Math.max(FIRST_WAIT_S, 2 * waitS);
            dueS = codes.isEmpty() && !waveforms.isEmpty() ? Double.POSITIVE_INFINITY : timeS + waitS;
        }

        private void judge(List<Waveform> waveforms) {
            boolean intervals = kind == Evidence.Stated.SURFACE && measured >= FEWEST_BEATS;
            Evidence seen = new Evidence(
                    kind,
                    layout.rateHz(),
                    IntStream.of(channels)
                            .mapToObj(c -> layout.channels().get(c).getLabel())
                            .toList(),
                    waveforms,
                    intervals ? Columns.median(qrsMs) : Double.NaN,
                    intervals ? Columns.median(qtMs) : Double.NaN);
            codes = new ArrayList<>();
            texts = new ArrayList<>();
            for (Doubt doubt : Doubt.values()) {
                doubt.raisedBy(seen).ifPresent(text -> {
                    codes.add(doubt.code());
                    texts.add(text);
                });
            }
        }

        @Override
        public void exchange(State state) {
            state.child("sampler", sampler);
            codes = state.texts("codes", codes);
            texts = state.texts("texts", texts);
            dueS = state.real("dueS", dueS);
            waitS = state.real("waitS", waitS);
        }
    }
}
