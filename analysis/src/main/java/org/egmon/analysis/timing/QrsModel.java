package org.egmon.analysis.timing;

import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;

/**
 * The average QRS of the surface leads, with its onset and end: where the speed of the leads together, or the slope of
 * one, sinks into the background.
 */
final class QrsModel implements Stateful {
    /** The body of a QRS is steeper than this share of its peak, with pauses no longer than this. */
    private static final double BODY_SHARE = 0.3;

    private static final double BODY_PAUSE_MS = 50;

    /** From there it goes on while it is steeper than these shares, and than so many times the background. */
    private static final double ONSET_SHARE = 0.04;

    private static final double END_SHARE = 0.08;
    private static final double BACKGROUND_FACTOR = 2;
    /** A wide QRS leaves no quiet around it, so the background is at most this multiple of the whole beat's. */
    private static final double BEAT_BACKGROUND_FACTOR = 2;

    private static final double PAUSE_MS = 12;
    private static final double END_PAUSE_MS = 18;

    /** One lead's QRS may outlast that of all by this much, where it is the only one to start or end slowly. */
    private static final double LEAD_MARGIN_MS = 8;

    /** The shift of a bound is that of the wave within about this of it, on its inner side. */
    private static final double EDGE_MS = 10;

    /** A stimulus within this of the apparent onset has caused it. The muscle answers no sooner than so long after. */
    private static final double STIMULUS_REACH_MS = 25;

    private static final double LEAST_LATENCY_MS = 12;
    private static final double ABRUPT_SHARE = 0.5;

    /** Where the QRS is less than so many times steeper than its surroundings, the bounds would fall inside it. */
    private static final double LEAST_PROMINENCE = 6;

    private static final double SEARCH_MS = 40;
    private static final double LEAST_LIKENESS = 0.5;

    /** The QRS has kept its shape if so many beats in a row were this like the average. */
    private static final int SAME_SHAPE_BEATS = 24;

    private static final double SAME_SHAPE_LIKENESS = 0.85;

    private final SurfaceFilters filters;
    private final int centre;
    private final Aligner aligner;
    private final AverageWave wave;
    private final LeadMarks onsets;
    private final LeadMarks ends;

    /** Each lead's QRS duration when it was first measured. */
    private final float[] firstWidthsMs;

    private int beats;
    private int likeBeats;

    QrsModel(int leads, SurfaceFilters filters) {
        this.filters = filters;
        double edge = filters.fineBins(EDGE_MS);
        aligner = new Aligner(edge, filters.fine());
        centre = (int) filters.fineBins(SurfaceBeat.HALF_QRS_MS) + 2 * aligner.half() + 3;
        wave = new AverageWave(leads, 2 * centre + 1);
        onsets = new LeadMarks(wave, leads, edge, new LeadMarks.Window(aligner, edge));
        ends = new LeadMarks(wave, leads, edge, new LeadMarks.Window(aligner, -edge));
        firstWidthsMs = Marks.blank(leads);
    }

    void forget() {
        beats = 0;
        likeBeats = 0;
        wave.forgetTo(0);
    }

    int beats() {
        return beats;
    }

    /** Where the average lies on the beat's grid; NaN if the beat has another shape. */
    double locate(SurfaceBeat beat) {
        if (beats == 0) {
            return beat.centre - centre;
        }
        AverageWave.Match match = wave.locate(
                beat.slopes,
                beat.weights,
                (int) onsets.allLeadsPosition(),
                (int) ends.allLeadsPosition() + 1,
                beat.centre - centre,
                (int) filters.fineBins(SEARCH_MS));
        likeBeats = match.likeness() >= SAME_SHAPE_LIKENESS ? Math.min(SAME_SHAPE_BEATS, likeBeats + 1) : 0;
        return match.likeness() >= LEAST_LIKENESS ? match.origin() : Double.NaN;
    }

    /** Learns the beat and places its bounds. Returns whether the leads rest enough for those to be told. */
    boolean measure(SurfaceBeat beat, double origin) {
        beats = Math.min(AverageWave.MEMORY_BEATS, beats + 1);
        wave.learn(beat.slopes, beat.weights, origin, wave.length());
        BeatWindow window = beat.window;
        int half = (int) Math.min(filters.fineBins(SurfaceBeat.HALF_QRS_MS), 0.4 * window.cycleMs() / filters.fineMs());
        int first = (int) Math.ceil(Math.max(beat.grid.from(), window.stimulus() ? beat.grid.position(0) : 0) - origin);
        int from = Traces.clamp(first, centre - half, centre);
        int to = Traces.clamp((int) (beat.grid.to() - origin), centre + 1, centre + half + 1);
        float[] speed = new float[wave.length()];
        Traces.speed(wave.mean(), beat.weights, from, to, speed);
        double background = Math.min(BEAT_BACKGROUND_FACTOR * beat.background, Traces.quantile(speed, from, to, 0.25));
        int bodyPause = (int) filters.fineBins(BODY_PAUSE_MS);
        double[] all = bounds(speed, from, to, background, bodyPause);
        int free = afterStimulus(beat, origin, speed, all);
        if (free > from) {
            all = bounds(speed, free, to, background, bodyPause);
        }
        boolean clear = Traces.largestMagnitude(speed, from, to) > LEAST_PROMINENCE * background;
        onsets.rest();
        ends.rest();
        boolean sameShape = likeBeats == SAME_SHAPE_BEATS;
        onsets.follow(beat.weights.length, all[0], beats, sameShape);
        ends.follow(beat.weights.length, all[1], beats);
        double margin = filters.fineBins(LEAD_MARGIN_MS);
        int leadFrom = Traces.clamp((int) (onsets.allLeadsPosition() - margin), Math.max(from, free), to - 1);
        int leadTo = Traces.clamp((int) (ends.allLeadsPosition() + margin) + 1, leadFrom + 1, to);
        for (int lead : Traces.positive(beat.weights)) {
            for (int i = from; i < to; i++) {
                speed[i] = Math.abs(wave.mean()[lead][i]);
            }
            double[] own = bounds(
                    speed,
                    leadFrom,
                    leadTo,
                    Math.min(Traces.background(speed, from, to, 1), beat.leadBackgrounds[lead]) / 2,
                    wave.length());
            double floor = beat.sampleNoise[lead]
                    / Math.sqrt(filters.fineStep())
                    * filters.fine().slopeNoiseGain();
            wave.measureNoise(lead, from, to, floor);
            onsets.follow(lead, own[0], wave.beats(lead), sameShape);
            ends.follow(lead, own[1], wave.beats(lead));
        }
        onsets.place(beat.grid, origin, beat.weights);
        ends.place(beat.grid, origin, beat.weights);
        return clear;
    }

    /** The first element clear of a stimulus at the start of the QRS, whether it was blanked or not; else 0. */
    private int afterStimulus(SurfaceBeat beat, double origin, float[] speed, double[] bounds) {
        double onsetMs = beat.grid.ms(origin + bounds[0]);
        double reachMs = filters.pace().ms(STIMULUS_REACH_MS);
        double stimulus = beat.grid.position(beat.window.lastBlankedMs(onsetMs - reachMs, onsetMs + reachMs)) - origin;
        if (Double.isNaN(stimulus)) {
            // Only an artefact is steep at once and then still again.
            int brief = filters.fine().radius();
            int first = Traces.highest(speed, (int) bounds[0], (int) bounds[0] + brief + 1);
            float steepest = speed[Traces.highest(speed, (int) bounds[0], (int) bounds[1] + 1)];
            boolean abrupt = speed[first] > ABRUPT_SHARE * steepest
                    && Traces.largestMagnitude(speed, first + brief, first + brief + brief / 2)
                            < ABRUPT_SHARE * speed[first];
            stimulus = abrupt ? first : Double.NaN;
        }
        double free = stimulus + filters.fineBins(LEAST_LATENCY_MS);
        return free < Math.min(centre, (bounds[0] + bounds[1]) / 2) ? (int) Math.round(free) : 0;
    }

    private double[] bounds(float[] speed, int from, int to, double background, int bodyPause) {
        int near = (int) filters.fineBins(SurfaceBeat.HALF_QRS_MS / 2);
        int peak = Traces.highest(speed, Traces.clamp(centre - near, from, to - 1), Math.min(to, centre + near + 1));
        double body = Math.max(BODY_SHARE * speed[peak], 2 * BACKGROUND_FACTOR * background);
        int pause = (int) filters.fineBins(PAUSE_MS);
        int first = (int) Math.ceil(Traces.edge(speed, peak, -1, body, bodyPause, from, to));
        int last = (int) Traces.edge(speed, peak, 1, body, bodyPause, from, to);
        double noise = BACKGROUND_FACTOR * background;
        return new double[] {
            Traces.edge(speed, first, -1, Traces.norm(ONSET_SHARE * speed[peak], noise), pause, from, to),
            Traces.edge(
                    speed,
                    last,
                    1,
                    Traces.norm(END_SHARE * speed[peak], noise),
                    (int) filters.fineBins(END_PAUSE_MS),
                    from,
                    to)
        };
    }

    /**
     * A lead's first QRS duration, and by how much this beat's QRS ends later in the complex than the average's. It shares
     * neither the onset's error with the QT, nor the slow settling of the marks.
     */
    float widthMs(int lead) {
        if (Float.isNaN(firstWidthsMs[lead])) {
            firstWidthsMs[lead] = (float) ((ends.position(lead) - onsets.position(lead)) * filters.fineMs());
        }
        return firstWidthsMs[lead] + ends.shiftMs(lead);
    }

    LeadMarks onsets() {
        return onsets;
    }

    LeadMarks ends() {
        return ends;
    }

    @Override
    public void exchange(State state) {
        beats = state.integer("beats", beats);
        likeBeats = state.integer("likeBeats", likeBeats);
        state.floats("firstWidthsMs", firstWidthsMs);
        state.child("wave", wave);
        state.child("onsets", onsets);
        state.child("ends", ends);
    }
}
