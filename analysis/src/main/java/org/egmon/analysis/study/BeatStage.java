package org.egmon.analysis.study;

import java.util.List;
import org.egmon.analysis.detection.BeatClassifier;
import org.egmon.analysis.detection.RecentShare;
import org.egmon.analysis.detection.StimulusLog;
import org.egmon.analysis.detection.Verdict;
import org.egmon.analysis.signal.BeatPlace;
import org.egmon.analysis.signal.LeadIn;
import org.egmon.analysis.signal.SignalWindow;
import org.egmon.analysis.signal.Spikes;
import org.egmon.analysis.state.State;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.BeatClass;
import org.egmon.schemas.avro.ChannelKind;

/** Classifies each beat, and says whether windows may take it and join it to the one before. */
final class BeatStage implements Stage {
    static final List<Setting<?>> SETTINGS = List.of();

    /** An artefact this soon after an edge of the trigger channel is that same stimulus. */
    private static final double SAME_STIMULUS_MS = 10;

    private final BeatClassifier classifier;
    private final StimulusLog stimuli = new StimulusLog();
    private final RecentShare premature = new RecentShare();
    private final RecentShare usable = new RecentShare();
    private final RecentShare uncaptured = new RecentShare();
    private double previousS = Double.NaN;
    private boolean previousUsable;
    private boolean previousSpiked;

    BeatStage(StudyLayout layout, Settings settings) {
        int[] farField = layout.ofKind(ChannelKind.SURFACE, ChannelKind.UNIPOLAR);
        int[] optical = layout.ofKind(ChannelKind.OPTICAL);
        // Bipolar leads may lie in the atria, whose rhythm says nothing of the beat's shape.
        classifier = farField.length > 0
                ? new BeatClassifier(
                        farField,
                        new int[0],
                        new Spikes(layout.rateHz(), layout.ofKind(ChannelKind.UNIPOLAR), farField.length))
                : new BeatClassifier(layout.ofKind(ChannelKind.BIPOLAR), optical);
    }

    @Override
    public void process(FrameWork work) {
        if (work.afterGap()) {
            previousS = Double.NaN;
        }
        SignalWindow window = work.clean();
        BeatPlace place = ConditioningStage.place(work);
        if (place != null) {
            work.result().setBeat(classify(work, window, place));
        }
        stimuli.note(window, window.frameEnd());
    }

    private Beat classify(FrameWork work, SignalWindow window, BeatPlace place) {
        boolean stimulus = place.leadIn() == LeadIn.STIMULUS;
        double timeS = work.triggerTimeS();
        double notedUpTo = place.trigger() + (stimulus ? SAME_STIMULUS_MS * window.samplesPerMs() : 0);
        stimuli.note(window, (int) Math.min(window.frameEnd(), notedUpTo));
        double latencyMs = stimulus ? 0 : stimuli.latencyMs(1000 * timeS);
        int failed = stimuli.settle(1000 * timeS);
        double cycleMs = 1000 * (timeS - previousS);
        // One spike before one beat may be a glitch or a notch in the P wave.
        boolean paced =
                stimulus || (!Double.isNaN(latencyMs) && (previousSpiked || failed > 0 || Double.isNaN(cycleMs)));
        previousSpiked = !Double.isNaN(latencyMs) || Double.isNaN(cycleMs);
        Verdict verdict = classifier.classify(window, place, cycleMs, paced);
        boolean neighbours = previousUsable && cycleMs < BeatClassifier.PAUSE_MS && !verdict.newDominant();
        previousS = timeS;
        previousUsable = verdict.usable();
        count(verdict, paced, failed);
        return new Beat(
                work.result().getBeats(),
                timeS,
                work.trigger(),
                cycleMs,
                BeatClass.valueOf(verdict.kind().name()),
                verdict.usable(),
                verdict.usable() && neighbours,
                verdict.likeness(),
                verdict.dominantShape(),
                verdict.newDominant(),
                latencyMs,
                failed,
                premature.percent(),
                usable.percent(),
                paced || failed > 0 ? uncaptured.percent() : Double.NaN);
    }

    private void count(Verdict verdict, boolean paced, int failed) {
        premature.add(verdict.kind() == Verdict.Kind.PREMATURE);
        usable.add(verdict.usable());
        for (int k = 0; k < failed; k++) {
            uncaptured.add(true);
        }
        if (paced) {
            uncaptured.add(verdict.kind() == Verdict.Kind.NO_CAPTURE);
        }
    }

    @Override
    public void exchange(State state) {
        previousS = state.real("previousS", previousS);
        previousUsable = state.flag("previousUsable", previousUsable);
        previousSpiked = state.flag("previousSpiked", previousSpiked);
        state.child("classifier", classifier);
        state.child("stimuli", stimuli);
        state.child("premature", premature);
        state.child("usable", usable);
        state.child("uncaptured", uncaptured);
    }
}
