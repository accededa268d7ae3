package org.egmon.analysis.study;

import java.util.ArrayList;
import java.util.List;
import org.egmon.analysis.protocol.Plateau;
import org.egmon.analysis.protocol.ProtocolTracker;
import org.egmon.analysis.protocol.Pulse;
import org.egmon.analysis.protocol.Reading;
import org.egmon.analysis.protocol.Step;
import org.egmon.analysis.protocol.Trains;
import org.egmon.analysis.signal.BeatPlace;
import org.egmon.analysis.state.State;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.Marker;
import org.egmon.schemas.avro.Pacing;
import org.egmon.schemas.avro.PacingPlateau;
import org.egmon.schemas.avro.PacingTrains;
import org.egmon.schemas.avro.ProtocolStep;
import org.egmon.schemas.avro.TriggerKind;
import org.jspecify.annotations.Nullable;

/** Recognises the pacing protocol. */
final class ProtocolStage implements Stage {
    private static final Setting<Integer> PLATEAU_BEATS = Setting.integer(
            "protocol.plateau_beats", 12, 8, 1000, "The fewest beats in a row at one cycle that make a plateau.");

    /** A label stays as it is until the mean cycle moves by this much, so that rounding does not make it flicker. */
    private static final double RELABEL_MS = 1.5;

    /** Of this many recent beats, most must follow a stimulus artefact for a regular rhythm to be called pacing. */
    private static final int ARTEFACT_BEATS = 8;

    static final List<Setting<?>> SETTINGS = List.of(PLATEAU_BEATS);

    private final ProtocolTracker tracker;
    private double lastBeatS;
    private double labelledCycleMs;
    private boolean blockedBefore;
    private int artefactVotes;

    ProtocolStage(StudyLayout layout, Settings settings) {
        tracker = new ProtocolTracker(layout.rateHz(), settings.get(PLATEAU_BEATS));
    }

    @Override
    public void process(FrameWork work) {
        if (work.markers().stream().anyMatch(Marker::getNewCurve)) {
            tracker.startNewCurve();
        }
        Beat beat = work.result().getBeat();
        Reading reading;
        if (beat == null) {
            reading = tracker.silence(1000 * (work.result().getTimeS() - lastBeatS));
        } else {
            lastBeatS = beat.getTimeS();
            reading = tracker.beat(pulse(beat), nextCycleMs(work));
            int vote = Double.isNaN(beat.getStimulusLeadMs()) ? -1 : 1;
            artefactVotes = Math.max(0, Math.min(ARTEFACT_BEATS, artefactVotes + vote));
        }
        boolean artefacts = artefactVotes > ARTEFACT_BEATS / 2;
        Step step = reading.step() == Step.REGULAR && artefacts ? Step.STEADY : reading.step();
        List<PacingPlateau> ended = new ArrayList<>();
        add(ended, reading.ended());
        Plateau running = reading.running();
        if (work.last()) {
            add(ended, tracker.finish());
            running = null;
        }
        Trains trains = reading.trains();
        work.result()
                .setPacing(new Pacing(
                        ProtocolStep.valueOf(step.name()),
                        label(step, reading, beat == null ? Double.NaN : beat.getCycleMs()),
                        reading.curve(),
                        (float) reading.cycleMs(),
                        reading.beatsAtCycle(),
                        reading.steady(),
                        reading.plateausArePaced(),
                        running == null ? null : record(running),
                        ended,
                        reading.testOfSeries(),
                        trains.series() == 0 ? null : record(trains)));
    }

    private static double nextCycleMs(FrameWork work) {
        BeatPlace place = ConditioningStage.place(work);
        return place == null
                ? 0
                : (place.nextTrigger(work.raw()) - place.trigger()) / work.raw().samplesPerMs();
    }

    private static Pulse pulse(Beat beat) {
        boolean stimulated = beat.getTrigger() == TriggerKind.STIMULUS;
        Pulse.Response response = switch (beat.getBeatClass()) {
            case NORMAL, PACED, PREMATURE -> Pulse.Response.BEAT;
            case OTHER, NOISE -> Pulse.Response.UNLIKE;
            case NO_CAPTURE -> Pulse.Response.NONE;
        };
        return new Pulse(beat.getNumber(), beat.getTimeS(), beat.getCycleMs(), stimulated, response);
    }

    private String label(Step step, Reading reading, double beatCycleMs) {
        if (Math.abs(reading.cycleMs() - labelledCycleMs) >= RELABEL_MS) {
            labelledCycleMs = reading.cycleMs();
        }
        String cycle = ms(labelledCycleMs);
        Trains trains = reading.trains();
        boolean blocked = step == Step.NO_CAPTURE && reading.running() != null;
        boolean afterBlock = blockedBefore && reading.running() != null;
        blockedBefore = blocked;
        if (blocked || afterBlock) {
            // Both beats of 2:1 block get one label, which would otherwise flicker.
            return "loss of capture, " + cycle;
        }
        return switch (step) {
            case UNPACED -> "not paced";
            case REGULAR -> "regular rhythm, " + cycle;
            case STEADY -> "steady pacing, " + cycle;
            case PLATEAU ->
                (reading.sweepStepMs() < 0 ? "downsweep" : "upsweep") + ", plateau " + reading.plateauNumber() + ", "
                        + cycle;
            case S1 -> "S1 " + cycle;
            case S2 -> "S2 " + ms(beatCycleMs) + " after S1 " + cycle;
            case PAUSE -> "pause";
            case NO_CAPTURE -> {
                boolean refractory = !Double.isNaN(trains.refractoryMs())
                        && (reading.testOfSeries() == trains.series() || trains.inferred());
                yield refractory
                        ? "no capture, refractory period " + (trains.inferred() ? "about " : "")
                                + ms(trains.refractoryMs())
                        : "no capture";
            }
            case IRREGULAR -> "cycle changing";
        };
    }

    private static String ms(double value) {
        return Math.round(value) + " ms";
    }

    private static void add(List<PacingPlateau> ended, @Nullable Plateau plateau) {
        if (plateau != null) {
            ended.add(record(plateau));
        }
    }

    private static PacingPlateau record(Plateau plateau) {
        return new PacingPlateau(
                plateau.curve(),
                plateau.cycleMs(),
                plateau.startS(),
                plateau.endS(),
                plateau.firstBeat(),
                plateau.steadyFromBeat(),
                plateau.lastBeat(),
                plateau.lostBeats());
    }

    private static PacingTrains record(Trains trains) {
        return new PacingTrains(
                trains.series(),
                trains.count(),
                (float) trains.driveMs(),
                (float) trains.shortestCapturedMs(),
                (float) trains.refractoryMs(),
                trains.inferred());
    }

    @Override
    public void exchange(State state) {
        state.child("tracker", tracker);
        lastBeatS = state.real("lastBeatS", lastBeatS);
        labelledCycleMs = state.real("labelledCycleMs", labelledCycleMs);
        blockedBefore = state.flag("blockedBefore", blockedBefore);
        artefactVotes = state.integer("artefactVotes", artefactVotes);
    }
}
