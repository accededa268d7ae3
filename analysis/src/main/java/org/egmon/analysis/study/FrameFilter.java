package org.egmon.analysis.study;

import java.util.Arrays;
import java.util.List;
import org.egmon.analysis.signal.SignalWindow;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.Result;
import org.jspecify.annotations.Nullable;

/** Conditions stored frames for display, as the analysis does before it measures. For one thread, and one layout. */
public final class FrameFilter {
    private @Nullable RawSignal signal;
    private @Nullable ConditioningStage conditioning;
    private long nextSample;

    /** Takes the next frame, and gives its own samples by channel, without the preview. */
    public float[][] samplesMv(Frame frame) {
        boolean afterGap = signal != null && frame.getStartSample() != nextSample;
        if (signal == null || conditioning == null) {
            StudyLayout layout = new StudyLayout(frame.getRateHz(), frame.getChannels());
            signal = new RawSignal(layout.rateHz(), layout.size());
            conditioning = new ConditioningStage(layout, Settings.defaults());
        }
        nextSample = frame.getStartSample() + frame.getSampleCount();
        FrameWork work = new FrameWork(frame, signal.unpack(frame, afterGap), afterGap, List.of(), new Result());
        conditioning.process(work);
        SignalWindow clean = work.clean();
        return Arrays.stream(clean.samplesMv())
                .map(row -> Arrays.copyOfRange(row, clean.frameStart(), clean.frameEnd()))
                .toArray(float[][]::new);
    }
}
