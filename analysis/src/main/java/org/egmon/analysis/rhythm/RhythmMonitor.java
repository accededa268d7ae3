package org.egmon.analysis.rhythm;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.egmon.analysis.signal.SignalWindow;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;
import org.jspecify.annotations.Nullable;

/** Follows the rhythm on a few channels of one kind. Each second it judges the last four; small hearts, in proportion. */
public final class RhythmMonitor implements Stateful {
    /** An arrhythmia is first seen when it fills about this share of the window, and its end when this much has left. */
    private static final double FILLED_SHARE = 0.85;

    private static final double EMPTIED_SHARE = 0.3;

    /** How many windows before its first sign an arrhythmia may have begun. */
    private static final double LONGEST_DELAY_WINDOWS = 1.75;

    /** A usual beat this much earlier than the usual cycle belongs to the arrhythmia. */
    private static final double EARLY_SHARE = 0.85;

    /** So many usual beats in a row do not come from noise. */
    private static final int STEADY_BEATS = 6;

    private final Sensor sensor;
    private final int[] channels;
    private final double rateHz;
    private final RecentBeats beats = new RecentBeats();
    private final UsualHeart usual;
    private final Induction induction = new Induction();
    private final EpisodeLog log = new EpisodeLog();
    private final List<Episode> ended = new ArrayList<>();
    private final Wave[] waves;
    private final boolean sizeGiven;
    private HeartSize size;
    private boolean sized;
    private LeadTraces traces;
    private WaveMeter meter;
    private float[] trace;
    private double firstS = Double.NaN;
    private double endS;
    private boolean fibrillationSign;

    /** @param size null to tell it from the first beats */
    public RhythmMonitor(Sensor sensor, int[] channels, double rateHz, @Nullable HeartSize size) {
        this.sensor = sensor;
        this.channels = channels.clone();
        this.rateHz = rateHz;
        sizeGiven = size != null;
        usual = new UsualHeart(channels.length);
        waves = new Wave[channels.length];
        resize(size == null ? HeartSize.LARGE : size);
    }

    /**
     * Takes a frame's own samples, and its beat if it has one.
     *
     * @param blanked by sample, true within a stimulus artefact
     */
    public void accept(SignalWindow raw, boolean[] blanked, @Nullable SeenBeat beat, boolean afterGap) {
        double startS = (raw.firstSample() + raw.frameStart()) / rateHz;
        if (Double.isNaN(firstS)) {
            firstS = startS;
        } else if (afterGap) {
            skip(startS);
        }
        if (beat != null) {
            add(beat);
        }
        for (int at = raw.frameStart(); at < raw.frameEnd(); ) {
            at = traces.append(raw, blanked, at);
            if (traces.atStep()) {
                judge((raw.firstSample() + at) / rateHz);
            }
        }
        endS = (raw.firstSample() + raw.frameEnd()) / rateHz;
    }

    /** The episode under way; empty in the first seconds. A grave one reaches only as far as it has been confirmed. */
    public Optional<Episode> current() {
        return log.started() ? Optional.of(log.upTo(log.kind().grave() ? log.confirmedS() : endS)) : Optional.empty();
    }

    /** Ends the episode under way, with the run. */
    public void finish() {
        if (log.started()) {
            ended.add(log.upTo(endS));
        }
    }

    /** The episodes that have ended since the last call. */
    public List<Episode> drainEnded() {
        List<Episode> drained = List.copyOf(ended);
        ended.clear();
        return drained;
    }

    /** Whether the signal is fibrillation, or the latest window says so and the episode is about to begin. */
    public boolean fibrillating() {
        return log.kind() == Kind.FIBRILLATION || fibrillationSign;
    }

    private void add(SeenBeat beat) {
        beats.add(beat);
        if (!Double.isNaN(beat.stimulusS())) {
            induction.add(beat.stimulusS());
        }
        if (log.lastRead().kind().grave() || log.suspicious()) {
            return;
        }
        usual.learn(beat);
        double cycleMs = usual.cycleMs();
        if (!sizeGiven && cycleMs > 0) {
            // A heart that was first seen racing shows its size later. None shrinks.
            HeartSize seen = HeartSize.ofCycle(cycleMs);
            if (seen != size && (!sized || (seen.compareTo(size) < 0 && usual.settled()))) {
                resize(seen);
                usual.forgetLeads();
            }
            sized = true;
        }
    }

    /** Nothing is known of a gap. One that is shorter than a window is no episode of its own. */
    private void skip(double resumedS) {
        traces.clear();
        fibrillationSign = false;
        if (log.started() && log.kind() != Kind.UNREADABLE && resumedS - endS > LeadTraces.WINDOW_S) {
            ended.add(log.upTo(endS));
            log.begin(Sign.UNREADABLE, endS, resumedS, "");
        }
    }

    private void judge(double nowS) {
        boolean fast = log.lastRead().kind().arrhythmia()
                || !(beats.medianCycleMs(4) > size.time(FastRuns.FAST_CYCLE_MS))
                || beats.count(4, beats::foreign) > 2
                || beats.since(nowS - size.time(LeadTraces.WINDOW_S) / 2) == 0;
        for (int lead = 0; lead < waves.length; lead++) {
            traces.copy(lead, trace);
            waves[lead] = meter.measure(trace, fast);
        }
        Sign sign = new WindowJudge(new Window(sensor, size, beats, usual, waves, log.lastRead(), nowS)).sign();
        fibrillationSign = sign.kind() == Kind.FIBRILLATION && log.kind() != Kind.VENTRICULAR_TACHYCARDIA;
        if (log.weigh(sign, log.isNews(sign) ? onsetS(sign.kind(), nowS) : Double.NaN, nowS)) {
            begin(sign, nowS);
        }
        if (!sign.kind().grave()
                && sign.kind() != Kind.UNREADABLE
                && !log.lastRead().kind().grave()) {
            usual.learn(waves, beats.count(STEADY_BEATS, beats::usual) == STEADY_BEATS);
        }
    }

    private void begin(Sign sign, double nowS) {
        double onsetS = log.started() ? log.rivalFromS() : firstS;
        String cause = "";
        if (sign.kind().arrhythmia()) {
            cause = log.kind().arrhythmia()
                    ? log.upTo(nowS).inducedBy()
                    : induction.before(onsetS, size, usual.slowestPacingMs());
        }
        if (log.started()) {
            ended.add(log.upTo(onsetS));
        }
        if (log.lastRead().kind().grave() && !sign.kind().grave()) {
            beats.keepSince(onsetS);
        }
        log.begin(sign, onsetS, nowS, cause);
    }

    /** When the rhythm began that a window ending now is the first to show: by the beats if they tell. */
    private double onsetS(Kind kind, double nowS) {
        double windowS = size.time(LeadTraces.WINDOW_S);
        double byBeatsS = Double.NaN;
        if (kind.grave() && !log.kind().grave()) {
            double earliestS = nowS - LONGEST_DELAY_WINDOWS * windowS;
            byBeatsS = kind == Kind.VENTRICULAR_TACHYCARDIA ? runStartS(earliestS) : Double.NaN;
            byBeatsS = Double.isNaN(byBeatsS)
                    ? afterLastOrdinaryS(earliestS, nowS - EMPTIED_SHARE * windowS, kind)
                    : byBeatsS;
        } else if (kind != Kind.UNREADABLE && log.kind() == Kind.ASYSTOLE) {
            int resumed = beats.since(log.confirmedS() - EMPTIED_SHARE * windowS);
            byBeatsS = resumed == 0 ? Double.NaN : beats.timeS(resumed - 1);
        } else if (!kind.grave() && kind != Kind.UNREADABLE && log.kind().arrhythmia()) {
            byBeatsS = beforeOrdinaryRunS(log.confirmedS() - windowS);
        } else if (kind == Kind.FREQUENT_ECTOPY || (kind != Kind.UNREADABLE && log.kind() == Kind.FREQUENT_ECTOPY)) {
            byBeatsS = ectopicEdgeS(kind == Kind.FREQUENT_ECTOPY);
        }
        boolean fills = kind.grave() || kind == Kind.UNREADABLE;
        return Double.isNaN(byBeatsS) ? nowS - (fills ? FILLED_SHARE : EMPTIED_SHARE) * windowS : byBeatsS;
    }

    /** The first of the early beats in a row that lead up to now; NaN if they are too few to be the tachycardia. */
    private double runStartS(double fromS) {
        double longestMs = EARLY_SHARE * usual.cycleMs();
        int reach = beats.since(fromS);
        int run = 0;
        while (run < reach && !beats.stimulated(run) && beats.cycleMs(run) < longestMs) {
            run++;
        }
        return run < STEADY_BEATS ? Double.NaN : beats.timeS(run - 1);
    }

    /** The first or the last of the ectopic beats that the pattern was told from. */
    private double ectopicEdgeS(boolean first) {
        DoubleSummaryStatistics timesS = IntStream.range(0, Math.min(BeatPattern.BEATS, beats.size()))
                .filter(beats::ectopic)
                .mapToDouble(beats::timeS)
                .summaryStatistics();
        if (timesS.getCount() == 0) {
            return Double.NaN;
        }
        return first ? timesS.getMin() : timesS.getMax();
    }

    /** Among waves one may look ordinary by chance, so before an arrhythmia it takes two in a row. */
    private double afterLastOrdinaryS(double fromS, double toS, Kind kind) {
        for (int age = beats.since(toS); age < Math.min(beats.since(fromS), beats.size() - 1); age++) {
            if (kind == Kind.ASYSTOLE) {
                return beats.timeS(age);
            }
            if (ordinary(age) && ordinary(age + 1)) {
                return beats.timeS(age) + Math.min(beats.cycleMs(age + 1), size.time(1000)) / 2000;
            }
        }
        return Double.NaN;
    }

    /** The last beat before those that have been ordinary since, but for single ones. */
    private double beforeOrdinaryRunS(double fromS) {
        int reach = Math.min(beats.since(fromS), beats.size() - 1);
        int age = 0;
        while (age < reach && (ordinary(age) || ordinary(age + 1))) {
            age++;
        }
        if (age == 0) {
            return Double.NaN;
        }
        // The last waves may not have been detected as beats.
        int first = ordinary(age - 1) || age == 1 ? age - 1 : age - 2;
        return Math.max(Math.max(fromS, beats.timeS(age)), beats.timeS(first) - usual.cycleMs() / 1000);
    }

    private boolean ordinary(int age) {
        return beats.stimulated(age)
                ? !beats.foreign(age)
                : beats.usual(age) && beats.cycleMs(age) > EARLY_SHARE * usual.cycleMs();
    }

    private void resize(HeartSize newSize) {
        size = newSize;
        traces = new LeadTraces(sensor, channels, rateHz, size);
        meter = new WaveMeter(sensor, traces.rateHz(), traces.length());
        trace = new float[traces.length()];
    }

    @Override
    public void exchange(State state) {
        HeartSize stored = state.choice("size", size);
        if (stored != size) {
            resize(stored);
        }
        sized = state.flag("sized", sized);
        state.child("traces", traces);
        state.child("beats", beats);
        state.child("usual", usual);
        state.child("induction", induction);
        state.child("log", log);
        firstS = state.real("firstS", firstS);
        endS = state.real("endS", endS);
        fibrillationSign = state.flag("fibrillationSign", fibrillationSign);
    }
}
