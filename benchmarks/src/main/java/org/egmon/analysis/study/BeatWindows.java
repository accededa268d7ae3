package org.egmon.analysis.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.egmon.analysis.signal.BeatPlace;
import org.egmon.analysis.signal.SignalWindow;
import org.egmon.analysis.timing.BeatWindow;
import org.egmon.bridge.cut.FrameCutter;
import org.egmon.bridge.source.Recording;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.Result;

/** The beats of a recording as timing gets them: cut, conditioned and classified. */
public final class BeatWindows {
    private BeatWindows() {}

    /** Closes the recording. */
    public static List<BeatWindow> of(Recording recording) {
        try (recording) {
            FrameCutter cutter = new FrameCutter(recording, "windows", "run");
            Frame frame = cutter.next();
            List<BeatWindow> windows = new ArrayList<>();
            if (frame == null) {
                return windows;
            }
            StudyLayout layout = new StudyLayout(frame.getRateHz(), frame.getChannels());
            RawSignal signal = new RawSignal(layout.rateHz(), layout.size());
            List<Stage> stages = List.of(
                    new ConditioningStage(layout, Settings.defaults()), new BeatStage(layout, Settings.defaults()));
            for (; frame != null; frame = cutter.next()) {
                FrameWork work = new FrameWork(frame, signal.unpack(frame, false), false, List.of(), new Result());
                stages.forEach(stage -> stage.process(work));
                Beat beat = work.result().getBeat();
                BeatPlace place = ConditioningStage.place(work);
                if (beat != null && place != null) {
                    windows.add(TimingStage.window(copy(work.raw()), copy(work.clean()), place, beat));
                }
            }
            return windows;
        }
    }

    private static SignalWindow copy(SignalWindow window) {
        return new SignalWindow(
                window.rateHz(),
                Arrays.stream(window.samplesMv()).map(float[]::clone).toArray(float[][]::new),
                window.firstSample(),
                window.frameStart(),
                window.frameEnd(),
                window.length(),
                window.blanked().clone());
    }
}
