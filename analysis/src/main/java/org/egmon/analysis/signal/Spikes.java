package org.egmon.analysis.signal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Recognizes the activations of a microelectrode array, which are as brief as stimuli, and tells the two apart. It
 * keeps nothing between calls.
 */
public final class Spikes {
    /** Enough electrodes to see a wave travel where half of them are silent. */
    private static final int MOST_CHANNELS = 16;

    /** Slopes are taken over this time, the fall of the briefest spike, or over one sample. */
    private static final double STROKE_MS = 0.4;

    /** Noise does not reach this multiple of its mean slope. */
    private static final double OVER_BACKGROUND = 8;

    /** A spike is compared with the signal for this long on each side. */
    private static final double SURROUNDINGS_MS = 25;

    /** It is away from the level before it, by this share of its height, for at most this long. A QRS is for longer. */
    private static final double AWAY_SHARE = 0.45;

    private static final double LONGEST_AWAY_MS = 7.5;

    /** Of the electrodes that show anything, this share must show a spike. */
    private static final double SPIKING_SHARE = 0.6;

    /** A deflection is followed for this long before and after the part that most electrodes share. */
    private static final double MARGIN_MS = 8;

    /** It starts at this share of its steepest slope, above the ringing of a converter's filter. */
    private static final double ONSET_SHARE = 0.25;

    /** A wave takes longer than this to cross half of the electrodes, and longer than a converter takes to scan them. */
    private static final double TRAVEL_MS = 0.4;

    private static final double TRAVEL_SAMPLES = 1.5;

    /** So many electrodes may show a stimulus too faintly to time it, and so many may pop after one. */
    private static final double ONSET_OUTLIERS = 0.25;

    private static final double ANSWER_OUTLIERS = 0.15;

    /** The tissue answers a stimulus within this time. */
    private static final double ANSWER_MS = 60;

    /** A square pulse spends this share of its time above half height near its top; a rounded one, half. */
    private static final double FLAT_SHARE = 0.75;

    private static final double TOP_SHARE = 0.85;
    private static final int FEWEST_FLAT_SAMPLES = 3;

    /** A smoothed pulse has edges within this factor of each other, and no second phase of this share. */
    private static final double LIKE_EDGES = 1.4;

    private static final double SECOND_PHASE_SHARE = 0.15;

    /** An activation dips below the resting level by this share of its height, on this share of the electrodes. */
    private static final double DIP_SHARE = 0.35;

    private static final double DIPPING_SHARE = 0.8;

    /** What made a brief deflection that most electrodes show. */
    public enum Origin {
        /** It reaches the electrodes at different times. */
        TISSUE,
        /** It has the shape of a pulse. */
        STIMULATOR,
        /** It has the shape of an activation, but the tissue answers it: a pulse that the recorder has rounded. */
        ANSWERED,
        /** It has the shape of an activation, but is on all electrodes at once. */
        UNKNOWN
    }

    private final int[] channels;
    private final double perMs;
    private final int lag;

    /** Looks at an even spread of the unipolar channels, unless most far-field channels are surface leads. */
    public Spikes(double rateHz, int[] unipolar, int farFieldChannels) {
        channels = 2 * unipolar.length > farFieldChannels ? Spread.of(unipolar, MOST_CHANNELS) : new int[0];
        perMs = rateHz / 1000;
        lag = samples(STROKE_MS);
    }

    /** The samples over which the slope of a spike is taken. */
    public int strokeSamples() {
        return lag;
    }

    /** Whether the steepest falls in {@code [from, to)} of {@code samples[channel][0..length)} are spikes. */
    public boolean areIn(float[][] samples, int length, int from, int to) {
        return spikeTimes(samples, length, from, to).length > 0;
    }

    /** Judges what the {@link StimulusFinder} has found. */
    public Origin originOf(float[][] samples, int length, Stimulus found) {
        int from = Math.max(0, found.from() - samples(MARGIN_MS));
        int to = Math.min(length, found.to() + samples(MARGIN_MS));
        double[] sizes = IntStream.of(channels)
                .mapToDouble(c -> steepest(samples[c], from, to))
                .toArray();
        int[] live = IntStream.range(0, channels.length)
                .filter(k -> sizes[k]
                        > OVER_BACKGROUND / 2 * meanSlope(samples[channels[k]], from - samples(SURROUNDINGS_MS), from))
                .toArray();
        if (live.length == 0) {
            return Origin.STIMULATOR;
        }
        if (travels(
                IntStream.of(live)
                        .map(k -> onset(samples[channels[k]], from, to, sizes[k]))
                        .toArray(),
                ONSET_OUTLIERS)) {
            return Origin.TISSUE;
        }
        long likeActivation = IntStream.of(live)
                .filter(k -> hasShapeOfActivation(samples[channels[k]], from, found.to(), to))
                .count();
        if (likeActivation < DIPPING_SHARE * live.length) {
            return Origin.STIMULATOR;
        }
        int[] answers = spikeTimes(samples, length, found.to() + lag, found.to() + samples(ANSWER_MS));
        return travels(answers, ANSWER_OUTLIERS) ? Origin.ANSWERED : Origin.UNKNOWN;
    }

    /** Where the electrodes spike; empty if most of those that show anything show something broader. */
    private int[] spikeTimes(float[][] samples, int length, int from, int to) {
        int first = Math.max(lag, from);
        int end = Math.min(length, to);
        int[] times = new int[channels.length];
        int spiking = 0;
        int active = 0;
        for (int channel : channels) {
            float[] x = samples[channel];
            int at = first;
            float fall = 0;
            for (int i = first; i < end; i++) {
                if (x[i - lag] - x[i] > fall) {
                    fall = x[i - lag] - x[i];
                    at = i;
                }
            }
            if (fall > OVER_BACKGROUND * meanSlope(x, first, end)) {
                active++;
                times[spiking] = at;
                spiking += isBrief(x, first, length, at) ? 1 : 0;
            }
        }
        // One electrode among many may pop.
        boolean enough = spiking >= SPIKING_SHARE * active && spiking >= Math.min(2, (channels.length + 1) / 2);
        return Arrays.copyOf(times, enough ? spiking : 0);
    }

    private boolean isBrief(float[] x, int first, int length, int at) {
        int from = Math.max(first - lag, at - samples(SURROUNDINGS_MS));
        int to = Math.min(length, at + samples(SURROUNDINGS_MS));
        float height = 0;
        for (int i = from; i < to; i++) {
            height = Math.max(height, Math.abs(x[i] - x[from]));
        }
        int away = 0;
        for (int i = from; i < to; i++) {
            away += Math.abs(x[i] - x[from]) > AWAY_SHARE * height ? 1 : 0;
        }
        return away > 0 && away <= LONGEST_AWAY_MS * perMs && to - at > LONGEST_AWAY_MS * perMs;
    }

    /** @param outliers the share of the times at each end that is left out */
    private boolean travels(int[] times, double outliers) {
        Arrays.sort(times);
        int skipped = (int) (outliers * times.length);
        return times.length > 1
                && times[times.length - 1 - skipped] - times[skipped] > Math.max(TRAVEL_SAMPLES, TRAVEL_MS * perMs);
    }

    private int onset(float[] x, int from, int to, double steepest) {
        int at = from + lag;
        while (at < to && !(Math.abs(x[at] - x[at - lag]) >= ONSET_SHARE * steepest)) {
            at++;
        }
        return at;
    }

    /** Whether it dips, and is neither a square pulse nor a smoothed one. */
    private boolean hasShapeOfActivation(float[] x, int from, int endOfPulse, int to) {
        float dip = 0;
        float peak = 0;
        float fall = 0;
        float rise = 0;
        for (int i = from + lag; i < to; i++) {
            dip = Math.max(dip, x[from] - x[i]);
            peak = Math.max(peak, x[i] - x[from]);
            fall = Math.max(fall, x[i - lag] - x[i]);
            rise = Math.max(rise, x[i] - x[i - lag]);
        }
        int half = 0;
        int top = 0;
        for (int i = from; i < Math.min(to, endOfPulse + 1); i++) {
            half += x[from] - x[i] > dip / 2 ? 1 : 0;
            top += x[from] - x[i] > TOP_SHARE * dip ? 1 : 0;
        }
        boolean square = top >= FEWEST_FLAT_SAMPLES && top >= FLAT_SHARE * half;
        boolean smoothed = peak < SECOND_PHASE_SHARE * dip && fall < LIKE_EDGES * rise;
        return dip >= DIP_SHARE * (dip + peak) && !square && !smoothed;
    }

    private double steepest(float[] x, int from, int to) {
        float steepest = 0;
        for (int i = from + lag; i < to; i++) {
            steepest = Math.max(steepest, Math.abs(x[i] - x[i - lag]));
        }
        return steepest;
    }

    private double meanSlope(float[] x, int from, int to) {
        double sum = 0;
        int count = 0;
        for (int i = Math.max(lag, from); i < to; i += lag, count++) {
            sum += Math.abs(x[i] - x[i - lag]);
        }
        return count == 0 ? 0 : sum / count;
    }

    private int samples(double ms) {
        return Math.max(1, (int) Math.round(ms * perMs));
    }
}
