package org.egmon.analysis.study;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;

/** The methods, in the order in which they see a frame. Alarms come after them all. */
final class Stages implements Stateful {
    /** The name is that of the stage's stored state, and never changes. */
    private record Entry(String name, BiFunction<StudyLayout, Settings, Stage> create, List<Setting<?>> settings) {}

    private static final List<Entry> METHODS = List.of(
            new Entry("conditioning", ConditioningStage::new, ConditioningStage.SETTINGS),
            new Entry("beat", BeatStage::new, BeatStage.SETTINGS),
            new Entry("rhythm", RhythmStage::new, RhythmStage.SETTINGS),
            new Entry("timing", TimingStage::new, TimingStage.SETTINGS),
            new Entry("auxiliary", (layout, settings) -> new AuxiliaryStage(layout), List.of()),
            new Entry("notices", (layout, settings) -> new NoticeStage(layout), List.of()),
            new Entry("protocol", ProtocolStage::new, ProtocolStage.SETTINGS),
            new Entry("variability", VariabilityStage::new, VariabilityStage.SETTINGS),
            new Entry("alternans", AlternansStage::new, AlternansStage.SETTINGS),
            new Entry("causality", CausalityStage::new, CausalityStage.SETTINGS),
            new Entry("organization", OrganizationStage::new, OrganizationStage.SETTINGS),
            new Entry("restitution", RestitutionStage::new, RestitutionStage.SETTINGS),
            new Entry("reserve", ReserveStage::new, ReserveStage.SETTINGS),
            new Entry("surface", SurfaceStage::new, SurfaceStage.SETTINGS),
            new Entry("conduction", ConductionStage::new, ConductionStage.SETTINGS),
            new Entry("conditions", ConditionsStage::new, ConditionsStage.SETTINGS));

    static final List<Setting<?>> SETTINGS = Stream.concat(
                    METHODS.stream().flatMap(entry -> entry.settings().stream()), AlarmStage.SETTINGS.stream())
            .toList();

    private final StudyLayout layout;
    private final Settings settings;
    private final Stage[] stages;

    Stages(StudyLayout layout, Settings settings) {
        this.layout = layout;
        this.settings = settings;
        this.stages = METHODS.stream()
                .map(entry -> entry.create().apply(layout, settings))
                .toArray(Stage[]::new);
    }

    /** A stage that fails is named in the result and replaced, since its state can no longer be trusted. */
    void process(FrameWork work) {
        for (int i = 0; i < stages.length; i++) {
            try {
                stages[i].process(work);
            } catch (RuntimeException e) {
                Entry entry = METHODS.get(i);
                StackTraceElement[] trace = e.getStackTrace();
                work.result().getFaults().add(entry.name() + ": " + e + (trace.length == 0 ? "" : " at " + trace[0]));
                stages[i] = entry.create().apply(layout, settings);
            }
        }
    }

    @Override
    public void exchange(State state) {
        for (int i = 0; i < stages.length; i++) {
            state.child(METHODS.get(i).name(), stages[i]);
        }
    }
}
