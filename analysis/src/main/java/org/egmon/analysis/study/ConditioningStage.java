package org.egmon.analysis.study;

import java.util.List;
import org.egmon.analysis.signal.BeatPlace;
import org.egmon.analysis.signal.Conditioner;
import org.egmon.analysis.signal.LeadIn;
import org.egmon.analysis.state.State;
import org.egmon.schemas.avro.ChannelKind;
import org.jspecify.annotations.Nullable;

/** Gives the later stages signals without hum, stimulus artefacts and wander, with each beat's resting level at zero. */
final class ConditioningStage implements Stage {
    static final List<Setting<?>> SETTINGS = List.of();

    private final Conditioner conditioner;

    ConditioningStage(StudyLayout layout, Settings settings) {
        conditioner = new Conditioner(
                layout.rateHz(),
                layout.ofKind(ChannelKind.SURFACE, ChannelKind.UNIPOLAR),
                layout.ofKind(ChannelKind.UNIPOLAR),
                layout.ofKind(ChannelKind.BIPOLAR),
                layout.ofKind(ChannelKind.OPTICAL));
    }

    /** Where the frame's beat lies; null in an unsegmented frame. */
    static @Nullable BeatPlace place(FrameWork work) {
        return switch (work.trigger()) {
            case STIMULUS -> new BeatPlace(LeadIn.STIMULUS, work.triggerIndex());
            case DETECTED -> new BeatPlace(LeadIn.DETECTED, work.triggerIndex());
            case NONE -> null;
        };
    }

    @Override
    public void process(FrameWork work) {
        work.setClean(conditioner.condition(work.raw(), place(work), work.afterGap()));
    }

    @Override
    public void exchange(State state) {
        state.child("conditioner", conditioner);
    }
}
