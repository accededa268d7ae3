package org.egmon.analysis.conditions;

import java.util.List;
import org.egmon.analysis.conditions.KeptBeat.Pace;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;

/**
 * Divides beats into stretches of one rate. Markers play no part in it, so they can be set and moved afterwards. A
 * stretch outlasts ectopic beats and the pauses between drive trains, and the heart's own rhythm may drift within one.
 */
final class Stretches implements Stateful {
    /** The protocol recognises a cycle at its fourth beat, so three beats before have had it too. */
    private static final int OPENING_BEATS = 3;

    /** The beats that a new cycle is compared with. */
    private static final int RECENT_BEATS = 8;

    /** With no stimuli in sight, an even rhythm has a new rate after a sudden step of this share. */
    private static final double EVEN_STEP_SHARE = 0.025;

    /** Sinus rhythm swings by less than this within a few beats. */
    private static final double OWN_STEP_SHARE = 0.15;

    private double startS = Double.NaN;
    private double evenCycleMs = Double.NaN;
    private int beats;
    private int evenBeats;
    private boolean paced;

    /** Gives the beat its stretch, and may move the last few kept ones there too. False if it belongs to none. */
    boolean place(KeptBeat beat, Pulse pulse, List<KeptBeat> kept) {
        boolean even = !Double.isNaN(pulse.evenCycleMs());
        if (Double.isNaN(startS)) {
            begin(beat.timeS);
        } else if (even && isNewRate(pulse, kept)) {
            beginWithOpening(beat, pulse, kept);
        } else if (!even && paced) {
            if (!pulse.ownRhythm()) {
                return false;
            }
            begin(beat.timeS);
        }
        beats++;
        if (even) {
            evenBeats++;
            evenCycleMs = pulse.evenCycleMs();
            paced |= pulse.paced();
        }
        beat.stretchS = startS;
        beat.pace = paced ? Pace.PACED : isEven() ? Pace.EVEN : Pace.OWN;
        return true;
    }

    /** Whether the latest beat's stretch has only just been recognised. */
    boolean isNew() {
        return beats == 1;
    }

    private boolean isEven() {
        return evenBeats > 0 && 2 * (evenBeats + OPENING_BEATS) > beats;
    }

    private boolean isNewRate(Pulse pulse, List<KeptBeat> kept) {
        double cycleMs = pulse.evenCycleMs();
        if (SteadyEnd.samePacing(cycleMs, evenCycleMs) && (isEven() || !pulse.paced())) {
            return false;
        }
        if (paced || pulse.paced()) {
            return true;
        }
        double sumMs = 0;
        int count = 0;
        for (int i = kept.size() - 1 - OPENING_BEATS; i >= 0 && count < RECENT_BEATS; i--) {
            KeptBeat earlier = kept.get(i);
            if (earlier.stretchS != startS || Double.isNaN(earlier.cycleMs)) {
                break;
            }
            sumMs += earlier.cycleMs;
            count++;
        }
        double beforeMs = isEven() ? evenCycleMs : sumMs / count;
        return Math.abs(cycleMs - beforeMs) > (isEven() ? EVEN_STEP_SHARE : OWN_STEP_SHARE) * beforeMs;
    }

    private void beginWithOpening(KeptBeat beat, Pulse pulse, List<KeptBeat> kept) {
        int from = kept.size();
        double reachS = (OPENING_BEATS + 0.5) * pulse.evenCycleMs() / 1000;
        while (from > 0 && beat.timeS - kept.get(from - 1).timeS < reachS && kept.get(from - 1).pace != Pace.PACED) {
            from--;
        }
        begin(from < kept.size() ? kept.get(from).timeS : beat.timeS);
        for (KeptBeat opening : kept.subList(from, kept.size())) {
            opening.stretchS = startS;
            opening.pace = pulse.paced() ? Pace.PACED : Pace.EVEN;
        }
    }

    private void begin(double timeS) {
        startS = timeS;
        evenCycleMs = Double.NaN;
        beats = 0;
        evenBeats = 0;
        paced = false;
    }

    @Override
    public void exchange(State state) {
        startS = state.real("startS", startS);
        evenCycleMs = state.real("evenCycleMs", evenCycleMs);
        beats = state.integer("beats", beats);
        evenBeats = state.integer("evenBeats", evenBeats);
        paced = state.flag("paced", paced);
    }
}
