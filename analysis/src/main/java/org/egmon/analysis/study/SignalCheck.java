package org.egmon.analysis.study;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.Notice;
import org.jspecify.annotations.Nullable;

/** Gives a publisher, which analyses nothing, the notices that the signals of a run's first frames call for. */
public final class SignalCheck implements Consumer<Frame> {
    /** Holds the first look at any rate. */
    private static final int FRAMES = 200;

    private final Consumer<Notice> sink;
    private final Set<String> told = new HashSet<>();
    private @Nullable NoticeStage stage;
    private @Nullable RawSignal signal;

    /** Hands each notice to {@code sink} once. */
    public SignalCheck(Consumer<Notice> sink) {
        this.sink = sink;
    }

    @Override
    public void accept(Frame frame) {
        if (frame.getSequence() >= FRAMES) {
            return;
        }
        if (stage == null || signal == null) {
            stage = new NoticeStage(new StudyLayout(frame.getRateHz(), frame.getChannels()));
            signal = new RawSignal(frame.getRateHz(), frame.getChannels().size());
        }
        for (Notice notice : stage.review(signal.unpack(frame, true), null, frame.getLast())) {
            if (told.add(notice.getCode())) {
                sink.accept(notice);
            }
        }
    }
}
