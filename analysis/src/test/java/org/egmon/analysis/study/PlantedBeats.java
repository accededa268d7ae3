package org.egmon.analysis.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.egmon.analysis.signal.SignalWindow;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.BeatClass;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.Intervals;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.StudyState;

/** Feeds the window stages with planted marks, as the stages before them would. */
final class PlantedBeats {
    private static final SignalWindow SIGNAL = new SignalWindow(1000, new float[0][], 0, 0, 0, 0, new boolean[0]);

    private final int channels;
    private final List<Stage> stages;
    private long beats;
    private double timeS;
    private boolean previousUsable;

    PlantedBeats(Settings settings, ChannelKind... kinds) {
        channels = kinds.length;
        StudyLayout layout = new StudyLayout(
                1000,
                Arrays.stream(kinds)
                        .map(kind -> new Channel("lead", kind, null))
                        .toList());
        stages = List.of(
                new VariabilityStage(layout, settings),
                new AlternansStage(layout, settings),
                new CausalityStage(layout, settings));
    }

    /** A usual beat, with each channel's activation and recovery. */
    Result beat(double cycleMs, IntToDoubleFunction activationMs, IntToDoubleFunction recoveryMs) {
        return beat(cycleMs, activationMs, recoveryMs, beat -> {});
    }

    Result beat(
            double cycleMs, IntToDoubleFunction activationMs, IntToDoubleFunction recoveryMs, Consumer<Beat> change) {
        timeS += cycleMs / 1000;
        Beat beat = new Beat();
        beat.setNumber(++beats);
        beat.setTimeS(timeS);
        beat.setCycleMs(beats == 1 ? Double.NaN : cycleMs);
        beat.setBeatClass(BeatClass.NORMAL);
        beat.setUsable(true);
        change.accept(beat);
        beat.setFollowsUsable(beat.getUsable() && previousUsable && !beat.getNewDominant());
        previousUsable = beat.getUsable();
        List<Float> activation = column(activationMs);
        List<Float> recovery = column(recoveryMs);
        Intervals intervals = new Intervals();
        intervals.setActivationMs(activation);
        intervals.setDepolarizationMs(activation);
        intervals.setRepolarizationMs(recovery);
        intervals.setAriMs(column(channel -> recovery.get(channel) - activation.get(channel)));
        intervals.setNoiseMs(column(channel -> 0.1));
        intervals.setAmplitudeMv(column(channel -> 1));
        Result result = result(StudyState.RUNNING);
        result.setBeat(beat);
        result.setIntervals(intervals);
        return process(result);
    }

    /** A frame without a beat. */
    Result silence(double seconds) {
        timeS += seconds;
        return process(result(StudyState.RUNNING));
    }

    Result end() {
        return process(result(StudyState.ENDED));
    }

    private List<Float> column(IntToDoubleFunction ofChannel) {
        return Columns.of(IntStream.range(0, channels).mapToDouble(ofChannel).toArray());
    }

    private Result result(StudyState state) {
        Result result = new Result();
        result.setBeats(beats);
        result.setTimeS(timeS);
        result.setState(state);
        return result;
    }

    private Result process(Result result) {
        Frame frame = new Frame();
        frame.setLast(result.getState() == StudyState.ENDED);
        FrameWork work = new FrameWork(frame, SIGNAL, false, new ArrayList<>(), result);
        stages.forEach(stage -> stage.process(work));
        return result;
    }
}
