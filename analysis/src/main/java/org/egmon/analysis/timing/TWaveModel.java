package org.egmon.analysis.timing;

import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;

/** The average T wave of the surface leads, with its peak and its end. Beats are laid over it by their last limb. */
final class TWaveModel implements Stateful {
    /** The average covers this long before and after the QRS onset of its first beat. */
    private static final double BEFORE_MS = 120;

    private static final double AFTER_MS = 1000;

    /** A beat is compared with the average from so long before its end to so long after. */
    private static final double COMPARED_BEFORE_MS = 180;

    private static final double COMPARED_AFTER_MS = 20;

    /** The QT changes by less than this from one like beat to the next. */
    private static final double SEARCH_MS = 70;

    private static final double LEAST_LIKENESS = 0.4;

    /** An average of fewer beats starts anew with a beat that it does not fit. */
    private static final int YOUNG_BEATS = 3;

    /** An early beat may be wide, and start this long before its trigger. */
    private static final double EARLY_ONSET_MS = 90;

    private static final double EARLY_SHARE = 0.85;

    /** The QT hardly grows beyond this cycle. */
    private static final double LONGEST_CYCLE_MS = 1500;

    /** The room for the T wave is that of about so many beats, so that one early beat hides no wave. */
    private static final int ROOM_BEATS = 6;

    private static final double SMALL_LEAD_SHARE = 0.25;
    private static final double LEVEL_HALF_MS = 6;

    private final SurfaceFilters filters;
    private final AverageWave wave;
    private final TWaveMarks marks;
    private final float[] stLevels;
    private final float[] sizes;
    private int beats;
    private int beatsCutOff;
    private double usualCycleMs;

    /** On the average: where the data usually end, and the next QRS usually starts. */
    private double usualLimit = Double.NaN;

    private double usualNextQrs = Double.NaN;

    /** Where the QRS onset of the last beat lay on the average. */
    private double lastOnset;

    /** No T end later than this on the average shows in the last beat. */
    private double lastEnd;

    TWaveModel(int leads, SurfaceFilters filters) {
        this.filters = filters;
        wave = new AverageWave(leads, (int) filters.coarseBins(BEFORE_MS + AFTER_MS));
        marks = new TWaveMarks(wave, leads, filters);
        stLevels = new float[leads];
        sizes = new float[leads];
    }

    void forget() {
        beats = 0;
        wave.forgetTo(0);
    }

    /** Learns the beat and places its marks. Returns why they cannot be used, or {@link Reason#GOOD}. */
    Reason measure(SurfaceBeat beat, double onsetMs, double qrsEndMs) {
        BeatWindow window = beat.window;
        double nextMs = nextOnsetMs(window, onsetMs);
        double limitMs = Double.isNaN(window.nextCycleMs())
                ? window.lastMs()
                : Math.min(window.lastMs(), nextMs - 2 * filters.coarseMs());
        Grid grid = new Grid(
                window,
                filters.coarseStep(),
                onsetMs,
                Math.min(limitMs, onsetMs + filters.pace().ms(AFTER_MS)),
                2 * filters.coarse().radius());
        float[][] slopes = beat.slopesBetween(grid, filters.coarse(), qrsEndMs, limitMs);
        double expected = grid.position(onsetMs) - lastOnset;

        if (beats > 0
                && expected + ends().allLeadsPosition()
                        > grid.to() + filters.coarse().radius()) {
            // In bigeminy the early beats hide every T wave, and yet it has not moved.
            beatsCutOff += window.roomMs() < EARLY_SHARE * window.cycleMs() ? 0 : 1;
            if (beatsCutOff < YOUNG_BEATS) {
                return Reason.CUT_OFF;
            }
            // The rate has risen for good, and the T wave has moved with it.
            forget();
            marks.reopen();
        }
        beatsCutOff = 0;
        double origin = locate(beat, slopes, expected, grid.to());
        boolean fits = !Double.isNaN(origin);
        if (!fits && beats >= YOUNG_BEATS) {
            // Whether noise or a lasting change, the next beats will tell the sooner for a shorter memory.
            beats = Math.max(YOUNG_BEATS, beats * 3 / 4);
            wave.forgetTo(beats);
            origin = expected;
        } else if (!fits) {
            forget();
            origin = grid.position(onsetMs) - filters.coarseBins(BEFORE_MS);
            marks.carryOver(expected - origin);
        }
        beats = Math.min(AverageWave.MEMORY_BEATS, beats + 1);
        lastOnset = grid.position(onsetMs) - origin;
        usualCycleMs += (Math.min(LONGEST_CYCLE_MS, window.cycleMs()) - usualCycleMs) / Math.min(YOUNG_BEATS, beats);
        int limit = Traces.clamp((int) (grid.to() - origin), 0, wave.length());
        wave.learn(slopes, beat.weights, origin, limit);
        double qrsEnd = grid.position(qrsEndMs) - origin;
        double nextQrs = grid.position(nextMs) - origin;
        read(beat, room(qrsEnd, limit, nextQrs), limit, onsetMs, qrsEndMs);
        peaks().place(grid, origin, beat.weights);
        ends().place(grid, origin, beat.weights);
        lastEnd = limit - filters.coarse().sigma();
        Reason reason = marks.allLeadsReason();
        if (ends().allLeadsPosition() > lastEnd || (reason == Reason.NO_T_WAVE && limit < (nextQrs + qrsEnd) / 2)) {
            return Reason.CUT_OFF;
        }
        return fits || beats == 1 || reason == Reason.NO_T_WAVE ? reason : Reason.NOISY;
    }

    /** Why a lead has no end in a beat that has one over all leads, or {@link Reason#GOOD}. */
    Reason reason(int lead) {
        return ends().position(lead) > lastEnd ? Reason.CUT_OFF : marks.reason(lead);
    }

    private TWaveRoom room(double qrsEnd, int limit, double nextQrs) {
        usualLimit = usual(usualLimit, limit);
        usualNextQrs = usual(usualNextQrs, nextQrs);
        double scale = filters.pace().ms(1);
        return new TWaveRoom(
                wave.length(),
                new TWaveRoom.Bounds(
                        lastOnset,
                        qrsEnd,
                        (int) usualLimit,
                        usualNextQrs,
                        Math.sqrt(scale * usualCycleMs / 1000) / filters.coarseMs(),
                        scale / filters.coarseMs(),
                        filters.pace()));
    }

    private double usual(double usual, double latest) {
        return Double.isNaN(usual) ? latest : usual + (latest - usual) / Math.min(ROOM_BEATS, beats);
    }

    /** When the next QRS starts, or is due. */
    private double nextOnsetMs(BeatWindow window, double onsetMs) {
        boolean early = !window.stimulus() && window.nextCycleMs() < EARLY_SHARE * window.cycleMs();
        return window.roomMs() + (early ? Math.min(onsetMs, -filters.pace().ms(EARLY_ONSET_MS)) : onsetMs);
    }

    /** Where the average lies on the beat's grid; NaN if it does not fit. */
    private double locate(SurfaceBeat beat, float[][] slopes, double expected, int limit) {
        double end = ends().allLeadsPosition();
        if (beats == 0 || Double.isNaN(end)) {
            return beats < YOUNG_BEATS ? Double.NaN : expected;
        }
        int from = (int) Math.max(0, end - filters.coarseBins(COMPARED_BEFORE_MS));
        int to = Traces.clamp(
                (int) Math.min(limit - expected, end + filters.coarseBins(COMPARED_AFTER_MS)), from, wave.length());
        AverageWave.Match match =
                wave.locate(slopes, weights(beat), from, to, expected, (int) filters.coarseBins(SEARCH_MS));
        return match.likeness() >= LEAST_LIKENESS ? match.origin() : Double.NaN;
    }

    private float[] weights(SurfaceBeat beat) {
        float[] weights = new float[sizes.length];
        for (int lead : Traces.positive(beat.weights)) {
            weights[lead] = wave.beats(lead) > 0 ? sizes[lead] : 0;
        }
        Traces.evenWeights(weights, SMALL_LEAD_SHARE, weights);
        return weights;
    }

    private void read(SurfaceBeat beat, TWaveRoom room, int limit, double onsetMs, double qrsEndMs) {
        int[] leads = Traces.positive(beat.weights);
        double halfMs = filters.pace().ms(LEVEL_HALF_MS);
        int from = Traces.clamp((int) room.bounds.qrsEnd(), 0, limit);
        double end = ends().allLeadsPosition();
        int to = (int) Math.min(limit, beats > 1 && end > from ? end + filters.coarseBins(COMPARED_AFTER_MS) : limit);
        double[] noise = new double[sizes.length];
        for (int lead : leads) {
            double level = beat.levelMv(lead, qrsEndMs + filters.coarseMs() / 2, filters.coarseMs() / 2)
                    - beat.levelMv(lead, onsetMs - halfMs, halfMs);
            stLevels[lead] += Double.isNaN(level) ? 0 : (float) (level - stLevels[lead]) / wave.beats(lead);
            double floor = beat.sampleNoise[lead]
                    / Math.sqrt(filters.coarseStep())
                    * filters.coarse().slopeNoiseGain();
            noise[lead] = wave.measureNoise(lead, from, to, floor);
            sizes[lead] = (float) (room.size(wave.mean()[lead], leads.length) + TWaveMarks.SLOPE_SIGMAS * noise[lead]);
        }
        marks.read(new LimbFinder(room), stLevels, weights(beat), noise, beats);
    }

    TWaveMarks marks() {
        return marks;
    }

    LeadMarks peaks() {
        return marks.peaks;
    }

    LeadMarks ends() {
        return marks.ends;
    }

    @Override
    public void exchange(State state) {
        beats = state.integer("beats", beats);
        beatsCutOff = state.integer("beatsCutOff", beatsCutOff);
        usualLimit = state.real("usualLimit", usualLimit);
        usualNextQrs = state.real("usualNextQrs", usualNextQrs);
        usualCycleMs = state.real("usualCycleMs", usualCycleMs);
        lastOnset = state.real("lastOnset", lastOnset);
        state.floats("stLevels", stLevels);
        state.floats("sizes", sizes);
        state.child("wave", wave);
        marks.exchange(state);
    }
}
