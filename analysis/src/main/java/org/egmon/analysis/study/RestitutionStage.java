package org.egmon.analysis.study;

import java.util.Arrays;
import java.util.List;
import org.egmon.analysis.restitution.CurveFit;
import org.egmon.analysis.restitution.CurveKind;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.BeatClass;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Intervals;
import org.egmon.schemas.avro.Pacing;
import org.egmon.schemas.avro.PacingTrains;

/** Builds restitution curves from test beats and plateaus, and publishes a curve whenever it has gained a point. */
final class RestitutionStage implements Stage {
    static final List<Setting<?>> SETTINGS = List.of();

    /** A few milliseconds of fitting, so that no beat waits for a whole sock. */
    private static final int CHANNELS_PER_FRAME = 60;

    /** The next test beat may come five beats after the last, so an update never takes more frames than this. */
    private static final int MOST_FRAMES_PER_UPDATE = 4;

    /** Plateaus closer than this are steady pacing with breaks, not a sweep. */
    private static final double LEAST_SWEEP_MS = 5;

    /** A trigger this soon after a repolarization time cuts into its T wave, and moves or hides the mark. */
    private static final double T_WAVE_MARGIN_MS = 60;

    private final int channels;
    private final int[] analysed;
    private final PlateauTails tails;
    private final Shown s1s2;
    private final Shown dynamic;

    /** Test beats and plateaus that are not yet known to be a protocol. */
    private GrowingCurve unprovenTrains;

    private GrowingCurve unprovenSweep;

    /** Repolarization times of the latest beat, and of the latest steady beats before it that had them. */
    private float[] driveRecoveryMs;

    private float[] standInRecoveryMs;
    private double lastCycleMs = Double.NaN;
    private CurveKind latest = CurveKind.S1S2;

    RestitutionStage(StudyLayout layout, Settings settings) {
        channels = layout.size();
        analysed = layout.ofKind(ChannelKind.UNIPOLAR, ChannelKind.OPTICAL, ChannelKind.SURFACE);
        tails = new PlateauTails(channels);
        s1s2 = new Shown(CurveKind.S1S2);
        dynamic = new Shown(CurveKind.DYNAMIC);
        unprovenTrains = new GrowingCurve(CurveKind.S1S2, channels, 0);
        unprovenSweep = new GrowingCurve(CurveKind.DYNAMIC, channels, 0);
        driveRecoveryMs = new float[channels];
        Arrays.fill(driveRecoveryMs, Float.NaN);
        standInRecoveryMs = driveRecoveryMs.clone();
    }

    @Override
    public void process(FrameWork work) {
        Pacing pacing = work.result().getPacing();
        if (pacing == null || analysed.length == 0) {
            return;
        }
        tails.take(work, pacing).forEach(this::addPlateau);
        Beat beat = work.result().getBeat();
        Intervals intervals = work.result().getIntervals();
        if (beat != null && intervals != null) {
            if (pacing.getTestOfSeries() > 0 && beat.getBeatClass() != BeatClass.NO_CAPTURE) {
                addTestBeat(beat, intervals, pacing);
            }
            // A train of three beats is over before it counts as steady.
            boolean repeats = beat.getUsable() && Math.abs(beat.getCycleMs() - lastCycleMs) < LEAST_SWEEP_MS;
            rememberDriveBeat(Columns.floats(intervals.getRecoveryMs()), pacing.getSteady() || repeats);
            lastCycleMs = beat.getUsable() ? beat.getCycleMs() : Double.NaN;
        }
        if (work.last()) {
            publishFinal(work);
        } else if (s1s2.stale || dynamic.stale) {
            Shown shown = s1s2.stale ? s1s2 : dynamic;
            if (shown.fitSome()) {
                shown.publish(work);
            }
        }
    }

    private void addTestBeat(Beat beat, Intervals intervals, Pacing pacing) {
        int series = pacing.getTestOfSeries();
        boolean continues = s1s2.takes(series);
        if (!continues && (unprovenTrains.source != series || unprovenTrains.isFull())) {
            unprovenTrains = new GrowingCurve(CurveKind.S1S2, channels, series);
        }
        GrowingCurve curve = continues ? s1s2.current : unprovenTrains;
        curve.add(
                beat.getCycleMs(),
                Columns.floats(intervals.getActivationMs()),
                Columns.floats(intervals.getRecoveryMs()),
                lastDriveRecoveryMs(beat.getCycleMs()));
        PacingTrains trains = pacing.getTrains();
        if (trains != null && trains.getSeries() == series) {
            curve.name = tails.curveName();
            curve.driveMs = trains.getDriveMs();
            s1s2.show(curve);
            unprovenTrains = new GrowingCurve(CurveKind.S1S2, channels, 0);
        }
    }

    private void addPlateau(SteadyPlateau plateau) {
        if (plateau.captureLost) {
            return;
        }
        boolean continues = dynamic.takes(plateau.curve);
        if (!continues && (unprovenSweep.source != plateau.curve || unprovenSweep.isFull())) {
            unprovenSweep = new GrowingCurve(CurveKind.DYNAMIC, channels, plateau.curve);
        }
        GrowingCurve curve = continues ? dynamic.current : unprovenSweep;
        float[] recoveryMs = new float[channels];
        for (int channel = 0; channel < channels; channel++) {
            recoveryMs[channel] = plateau.activationMs[channel] + plateau.apdMs[channel];
        }
        curve.add(plateau.cycleMs, plateau.activationMs, recoveryMs, new float[0]);
        if (curve.rangeMs() >= LEAST_SWEEP_MS) {
            curve.name = plateau.curveName;
            dynamic.show(curve);
            unprovenSweep = new GrowingCurve(CurveKind.DYNAMIC, channels, 0);
        }
    }

    private void rememberDriveBeat(float[] recoveryMs, boolean steady) {
        for (int channel = 0; channel < channels; channel++) {
            if (!steady || !Float.isNaN(driveRecoveryMs[channel])) {
                standInRecoveryMs[channel] = steady ? driveRecoveryMs[channel] : Float.NaN;
            }
        }
        driveRecoveryMs = recoveryMs;
    }

    /** An early test beat cuts into the last drive beat's T wave. The drive beat before it then stands in. */
    private float[] lastDriveRecoveryMs(double couplingMs) {
        float[] recoveryMs = driveRecoveryMs.clone();
        for (int channel = 0; channel < channels; channel++) {
            if (Float.isNaN(recoveryMs[channel]) || couplingMs < standInRecoveryMs[channel] + T_WAVE_MARGIN_MS) {
                recoveryMs[channel] = standInRecoveryMs[channel];
            }
        }
        return recoveryMs;
    }

    /** The latest curve, unless it has no slope and the other kind has: two plateaus must not blank an S1S2 study. */
    private void publishFinal(FrameWork work) {
        Shown last = latest == CurveKind.S1S2 ? s1s2 : dynamic;
        Shown other = latest == CurveKind.S1S2 ? dynamic : s1s2;
        if (last.current.number > 0) {
            (!last.hasSlope() && other.hasSlope() ? other : last).publish(work);
        }
    }

    @Override
    public void exchange(State state) {
        state.child("tails", tails);
        state.child("s1s2", s1s2);
        state.child("dynamic", dynamic);
        state.child("unprovenTrains", unprovenTrains);
        state.child("unprovenSweep", unprovenSweep);
        driveRecoveryMs = state.floats("driveRecoveryMs", driveRecoveryMs);
        standInRecoveryMs = state.floats("standInRecoveryMs", standInRecoveryMs);
        lastCycleMs = state.real("lastCycleMs", lastCycleMs);
        latest = state.choice("latest", latest);
    }

    /** The curve of one kind that users see, the one before it, and how far its next update has come. */
    private final class Shown implements Stateful {
        private GrowingCurve current;
        private GrowingCurve earlier;
        private boolean stale;
        private int fitted;

        Shown(CurveKind kind) {
            current = new GrowingCurve(kind, channels, 0);
            earlier = new GrowingCurve(kind, channels, 0);
        }

        boolean takes(int source) {
            return current.source == source && !current.isFull();
        }

        void show(GrowingCurve curve) {
            if (curve.number == 0) {
                curve.number = current.number + 1;
                earlier = current;
                current = curve;
            }
            latest = curve.kind;
            stale = true;
            fitted = 0;
        }

        /** Fits this frame's share of the channels, and tells whether that was the last. */
        boolean fitSome() {
            int share = Math.max(CHANNELS_PER_FRAME, analysed.length / MOST_FRAMES_PER_UPDATE + 1);
            for (int end = Math.min(analysed.length, fitted + share); fitted < end; fitted++) {
                current.fit(analysed[fitted]);
                earlier.fit(analysed[fitted]);
            }
            return fitted == analysed.length;
        }

        boolean hasSlope() {
            return Arrays.stream(analysed)
                    .anyMatch(channel -> current.fit(channel).status() == CurveFit.Status.MEASURED);
        }

        void publish(FrameWork work) {
            stale = false;
            work.result().setRestitution(RestitutionRecords.of(current, earlier, analysed, channels));
        }

        @Override
        public void exchange(State state) {
            state.child("current", current);
            state.child("earlier", earlier);
            stale = state.flag("stale", stale);
            fitted = state.integer("fitted", fitted);
        }
    }
}
