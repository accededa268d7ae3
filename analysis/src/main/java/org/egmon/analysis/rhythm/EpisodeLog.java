package org.egmon.analysis.rhythm;

import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;

/** The episode under way, and the signs that speak against it. */
final class EpisodeLog implements Stateful {
    /** Windows in a row that it takes to begin an arrhythmia, to leave one, and to turn from one into the other. */
    private static final int SIGNS_OF_ARRHYTHMIA = 2;

    private static final int SIGNS_OF_RECOVERY = 3;
    private static final int SIGNS_OF_TURNING = 6;

    /** Shocks and handling spoil seconds of an arrhythmia, and ordinary rhythms shade into each other. */
    private static final int SIGNS_OF_SLOW_CHANGE = 8;

    private static final int SIGNS_OF_LOSS = 4;

    /** The weight of a new window in the recent cycle, which a tachycardia may drift from only slowly. */
    private static final double CYCLE_WEIGHT = 0.1;

    private int number;
    private Kind kind = Kind.UNREADABLE;
    private double fromS;
    private double recognizedS;
    private double confirmedS;
    private String inducedBy = "";
    private double rateSum;
    private int rates;
    private Kind readKind = Kind.UNREADABLE;
    private double readCycleMs = Double.NaN;
    private Kind rival = Kind.UNREADABLE;
    private int rivalSigns;
    private double rivalFromS;

    boolean started() {
        return number > 0;
    }

    Kind kind() {
        return kind;
    }

    /** The end of the latest window that showed the episode's rhythm. */
    double confirmedS() {
        return confirmedS;
    }

    /** The latest rhythm that could be read, which loss of signal does not change. */
    Sign lastRead() {
        return new Sign(readKind, readCycleMs);
    }

    /** Whether the latest signs speak for a grave rhythm that is not yet recognized. */
    boolean suspicious() {
        return rivalSigns > 0 && rival.grave();
    }

    /** Whether this sign would be the first to speak for its rhythm. */
    boolean isNews(Sign sign) {
        return !(started() && sign.kind() == kind) && (rivalSigns == 0 || !related(sign.kind(), rival));
    }

    /**
     * Takes a window's sign, and returns whether its rhythm must now begin.
     *
     * @param sinceS when that rhythm began, if the sign {@linkplain #isNews is news}
     */
    boolean weigh(Sign sign, double sinceS, double nowS) {
        if (started() && sign.kind() == kind) {
            rivalSigns = 0;
            confirmedS = nowS;
            note(sign);
            return false;
        }
        if (kind.arrhythmia() && sign.kind().arrhythmia()) {
            confirmedS = nowS;
        }
        if (isNews(sign)) {
            rivalSigns = 0;
            rivalFromS = sinceS;
        }
        rival = sign.kind();
        return ++rivalSigns >= signsNeeded();
    }

    /** When the rhythm of the latest signs began; never before the episode under way did. */
    double rivalFromS() {
        return started() ? Math.max(rivalFromS, Math.min(recognizedS, fromS + LeadTraces.STEP_S)) : rivalFromS;
    }

    void begin(Sign sign, double onsetS, double nowS, String cause) {
        number++;
        kind = sign.kind();
        fromS = onsetS;
        recognizedS = nowS;
        confirmedS = nowS;
        inducedBy = cause;
        rateSum = 0;
        rates = 0;
        rivalSigns = 0;
        if (kind != Kind.UNREADABLE) {
            readKind = kind;
            readCycleMs = sign.cycleMs();
        }
        note(sign);
    }

    Episode upTo(double toS) {
        return new Episode(number, kind, fromS, toS, recognizedS, rateSum / rates, inducedBy);
    }

    private void note(Sign sign) {
        if (sign.cycleMs() > 0) {
            rateSum += 60_000 / sign.cycleMs();
            rates++;
            readCycleMs += CYCLE_WEIGHT * (sign.cycleMs() - readCycleMs);
        }
    }

    /** Signs of either arrhythmia add up, and so do those of any ordinary rhythm against an episode that is none. */
    private boolean related(Kind one, Kind other) {
        return one == other
                || (one.arrhythmia() && other.arrhythmia())
                || (ordinary(one) && ordinary(other) && !ordinary(kind));
    }

    private static boolean ordinary(Kind kind) {
        return !kind.grave() && kind != Kind.UNREADABLE;
    }

    private int signsNeeded() {
        if (rival.arrhythmia()) {
            return kind.arrhythmia() ? SIGNS_OF_TURNING : SIGNS_OF_ARRHYTHMIA;
        }
        if (rival == Kind.ASYSTOLE) {
            // Fine fibrillation waxes and wanes.
            return kind == Kind.FIBRILLATION ? SIGNS_OF_LOSS : 1;
        }
        if (rival == Kind.UNREADABLE) {
            return kind.grave() ? SIGNS_OF_SLOW_CHANGE : SIGNS_OF_LOSS;
        }
        if (!started()) {
            return 1;
        }
        return ordinary(kind) && (rival != Kind.PACED || kind == Kind.FREQUENT_ECTOPY)
                ? SIGNS_OF_SLOW_CHANGE
                : SIGNS_OF_RECOVERY;
    }

    @Override
    public void exchange(State state) {
        number = state.integer("number", number);
        kind = state.choice("kind", kind);
        fromS = state.real("fromS", fromS);
        recognizedS = state.real("recognizedS", recognizedS);
        confirmedS = state.real("confirmedS", confirmedS);
        inducedBy = state.text("inducedBy", inducedBy);
        rateSum = state.real("rateSum", rateSum);
        rates = state.integer("rates", rates);
        readKind = state.choice("readKind", readKind);
        readCycleMs = state.real("readCycleMs", readCycleMs);
        rival = state.choice("rival", rival);
        rivalSigns = state.integer("rivalSigns", rivalSigns);
        rivalFromS = state.real("rivalFromS", rivalFromS);
    }
}
