package org.egmon.analysis.timing;

import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;

/**
 * Finds one point of a wave again in later beats, on one channel or on several together.
 *
 * <p>The wave around the point is a template, and the point lies where a beat correlates best with it. The template
 * follows the beats, and is tied to the first few, so that it cannot wander off the point that was chosen.
 */
final class WaveFollower implements Stateful {
    /** Steps of the template. Each value is a mean over a triangle that reaches two steps either way. */
    private static final int POINTS = 41;

    private static final int SMOOTHING_STEPS = 2;

    /** The search reaches this many steps either way from where the point last lay. */
    private static final int REACH_STEPS = 20;

    /** Correlation that a jump to the edge of the search must gain, so that a like wave nearby does not attract it. */
    private static final double JUMP_COST = 0.3;

    /** Below this correlation, the wave is not there. */
    private static final double LEAST_CORRELATION = 0.5;

    /** An early or odd beat may have another wave where the point is expected, so it must fit better. */
    private static final double LEAST_ODD_CORRELATION = 0.85;

    /** The first beats, whose mean is the template's tether. */
    private static final int TETHER_BEATS = 8;

    /** Shares by which each later beat, and the tether, move the template. */
    private static final float LEARNING = 1f / 12;

    private static final float PULL = 1f / 48;

    /** Share by which each beat moves the centre of the search. */
    private static final double TRACKING = 0.3;

    private static final float[] TAPER = taper();

    /** The stretch around the point that makes its wave, in ms before and after it. */
    record Span(double beforeMs, double afterMs) {}

    private int[] channels = new int[0];
    private float[][] template = new float[0][];
    private float[][] tether = new float[0][];
    private double beforeMs;
    private double stepMs;
    private double expectedMs;
    private int beats;

    private static float[] taper() {
        float[] weights = new float[POINTS];
        for (int i = 0; i < POINTS; i++) {
            weights[i] = (float) StrictMath.sin(Math.PI * (i + 1) / (POINTS + 1));
        }
        return weights;
    }

    boolean anchored() {
        return beats > 0;
    }

    /** Learns the wave around a point of this beat. */
    void anchor(BeatWindow beat, int[] onChannels, double pointMs, Span span) {
        channels = onChannels.clone();
        beforeMs = span.beforeMs();
        stepMs = (span.beforeMs() + span.afterMs()) / (POINTS - 1);
        expectedMs = pointMs;
        template = read(beat, pointMs - beforeMs, POINTS);
        tether = read(beat, pointMs - beforeMs, POINTS);
        beats = 1;
    }

    /** Where the point lies in this beat, or NaN. Only a typical beat teaches the template. */
    double findMs(BeatWindow beat) {
        int shifts = 2 * REACH_STEPS + 1;
        float[][] levels = read(beat, expectedMs - beforeMs - REACH_STEPS * stepMs, POINTS + shifts - 1);
        float[] correlation = new float[shifts];
        for (int shift = 0; shift < shifts; shift++) {
            correlation[shift] = correlation(levels, shift);
        }
        int best = -1;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (int shift = 1; shift < shifts - 1; shift++) {
            double jump = (double) (shift - REACH_STEPS) / REACH_STEPS;
            double score = correlation[shift] - JUMP_COST * jump * jump;
            boolean peak = correlation[shift] > correlation[shift - 1] && correlation[shift] >= correlation[shift + 1];
            if (peak && score > bestScore) {
                best = shift;
                bestScore = score;
            }
        }
        if (bestScore < (beat.typical() ? LEAST_CORRELATION : LEAST_ODD_CORRELATION)) {
            return Double.NaN;
        }
        double pointMs = expectedMs + (Traces.vertex(correlation, best) - REACH_STEPS) * stepMs;
        if (beat.typical()) {
            learn(read(beat, pointMs - beforeMs, POINTS));
            expectedMs += TRACKING * (pointMs - expectedMs);
        }
        return pointMs;
    }

    /** Over all channels, each about its own mean. A channel with no signal in this beat has no say. */
    private float correlation(float[][] levels, int shift) {
        double product = 0;
        double beatPower = 0;
        double templatePower = 0;
        for (int c = 0; c < channels.length; c++) {
            double beatMean = mean(levels[c], shift);
            double templateMean = mean(template[c], 0);
            if (Double.isNaN(beatMean + templateMean)) {
                continue;
            }
            for (int i = 0; i < POINTS; i++) {
                double level = levels[c][shift + i] - beatMean;
                double expected = template[c][i] - templateMean;
                product += TAPER[i] * level * expected;
                beatPower += TAPER[i] * level * level;
                templatePower += TAPER[i] * expected * expected;
            }
        }
        return product == 0 ? 0 : (float) (product / Math.sqrt(beatPower * templatePower));
    }

    private static double mean(float[] levels, int from) {
        double sum = 0;
        double weights = 0;
        for (int i = 0; i < POINTS; i++) {
            sum += TAPER[i] * levels[from + i];
            weights += TAPER[i];
        }
        return sum / weights;
    }

    private void learn(float[][] levels) {
        boolean early = beats < TETHER_BEATS;
        beats += early ? 1 : 0;
        for (int c = 0; c < channels.length; c++) {
            if (Double.isNaN(mean(levels[c], 0))) {
                continue;
            }
            boolean first = Double.isNaN(mean(template[c], 0));
            for (int i = 0; i < POINTS; i++) {
                float was = first ? levels[c][i] : template[c][i];
                if (early || first) {
                    template[c][i] = was + (levels[c][i] - was) / beats;
                    tether[c][i] = template[c][i];
                } else {
                    template[c][i] += LEARNING * (levels[c][i] - was) + PULL * (tether[c][i] - was);
                }
            }
        }
    }

    /** Smoothed levels, a step apart. Beyond the window's ends the signal counts as level. */
    private float[][] read(BeatWindow beat, double fromMs, int count) {
        double perMs = beat.clean().samplesPerMs();
        double reach = Math.max(1, SMOOTHING_STEPS * stepMs * perMs);
        int last = beat.clean().length() - 1;
        float[][] levels = new float[channels.length][count];
        for (int c = 0; c < channels.length; c++) {
            float[] samplesMv = beat.clean().samplesMv()[channels[c]];
            for (int i = 0; i < count; i++) {
                double centre = beat.triggerIndex() + (fromMs + i * stepMs) * perMs;
                double sum = 0;
                double weights = 0;
                for (int sample = (int) Math.ceil(centre - reach); sample < centre + reach; sample++) {
                    double weight = reach - Math.abs(sample - centre);
                    sum += weight * samplesMv[Traces.clamp(sample, 0, last)];
                    weights += weight;
                }
                levels[c][i] = (float) (sum / weights);
            }
        }
        return levels;
    }

    @Override
    public void exchange(State state) {
        channels = state.ints("channels", channels);
        template = state.floats("template", template);
        tether = state.floats("tether", tether);
        beforeMs = state.real("beforeMs", beforeMs);
        stepMs = state.real("stepMs", stepMs);
        expectedMs = state.real("expectedMs", expectedMs);
        beats = state.integer("beats", beats);
    }
}
