package org.egmon.analysis.detection;

import java.util.Arrays;

/**
 * Combines the leads into one power, in which a usual beat peaks near 1.
 *
 * <p>Each lead is scaled by its own peak at the last beats, and weighted by how far that peak stands above its present
 * activity. So a lead that is noisy, dead, or busy with something else than the beats has next to no say.
 */
final class LeadMixer {
    /** The stretch from which levels are learnt without beats: it holds a beat even at 25 a minute. */
    static final double LEARNING_MS = 3000;
    /** Look-ahead of the weights. */
    static final double AHEAD_MS = 200;

    private static final double BEHIND_MS = 600;
    private static final double BLOCK_MS = 100;
    /** No lead counts for more than this many times its usual power, so that one artefact cannot outvote the rest. */
    private static final float LARGEST_POWER = 4;
    /** The dips beside a rectified complex are made by the band, and count this much: enough to show the noise. */
    private static final float RECTIFIED_FALL = 0.4f;
    /** The slope of a QRS complex of about 0.05 mV. Anything less is the converter's last bit. */
    private static final float LOWEST_LEVEL_MV_PER_MS = 0.002f;
    /** After beats cease, a surface lead's level stays above this, so that P waves alone are not taken for them. */
    private static final float ABOVE_P_WAVES_MV_PER_MS = 0.015f;
    /** How fast the level of earlier beats is given up once beats cease. */
    private static final double LEVEL_HALF_LIFE_MS = 3000;
    /** An electrode of an array with less than this share of the highest level may have no cells on it. */
    private static final float SILENT_SHARE = 0.1f;

    /** A lead gains nothing by being quieter than this share of its level. */
    private static final double QUIETEST = 0.02;
    /** Peak over mean magnitude of a sinusoid, and a little more. */
    private static final double CREST_OF_NO_BEATS = 1.7;
    /** Peak over mean magnitude that noise seldom exceeds within a second. */
    private static final double CREST_OF_NOISE = 4.5;
    /** Peak over mean magnitude that noise does not reach in the learning time. */
    private static final double CREST_OF_BEATS = 6;

    /** Of three maxima, one that is this many times the middle one is the only beat. */
    private static final double ONLY_BEAT = 8.0;

    /** A lead's level is this quantile of its peaks at the last so many beats: the smaller shape's in bigeminy. */
    private static final double LEVEL_QUANTILE = 0.45;

    private static final int LEVEL_BEATS = 8;

    /** A step ends this share of its amplitude away from where it began, and this share of the weight sees it. */
    private static final double STEP_SHARE = 0.8;

    private static final double STEPPING_SHARE = 0.7;

    /** After a step a lead moves by less than this share of it, and on one side by less than this. */
    private static final double SETTLED_SHARE = 0.7;

    private static final double FLAT_SHARE = 0.1;

    /** What a lead without beats keeps of its crest, so that the weights never all vanish. */
    private static final double LEAST_EXCESS = 0.1;

    /** Blocks that are kept: twice the learning time. */
    private static final int KEPT_BLOCKS = 64;

    /** The way that optical upstrokes point is learnt over this time. */
    private static final double SKEW_MEMORY_MS = 9000.0;

    /** A lead is live if its slope reaches this share of the lowest level. */
    private static final double LIVE_SHARE = 0.25;

    private final SlopeBand band;
    private final Leads leads;
    private final int block;
    private final Recent[] peaks;
    private final float[] levels;
    private final float[] provenLevels;
    private final float[] scales;
    private final float[] shares;
    private final float[] weights;
    private final float[] high;
    private final float[] sum;
    private final float[][] blockHighs;
    private final float[][] blockSums;
    private long blocks;
    private double opticalSkew;
    private boolean farFieldProven;
    private boolean fallenBack;
    private boolean spikes;

    LeadMixer(SlopeBand band, Leads leads) {
        this.band = band;
        this.leads = leads;
        int count = leads.count();
        block = band.rows(BLOCK_MS);
        peaks = new Recent[count];
        Arrays.setAll(peaks, lead -> new Recent(LEVEL_BEATS));
        levels = new float[count];
        provenLevels = new float[count];
        scales = new float[count];
        shares = new float[count];
        weights = new float[count];
        high = new float[count];
        sum = new float[count];
        blockHighs = new float[KEPT_BLOCKS][count];
        blockSums = new float[KEPT_BLOCKS][count];
    }

    /** Tells whether the leads are the rectified spikes of an array, each of which is a step. */
    void setSpikes(boolean rectified) {
        spikes = rectified;
    }

    /** Rows that share one set of weights. */
    int block() {
        return block;
    }

    /** Weights on the squared slopes of the leads, as last used. */
    float[] weights() {
        return weights;
    }

    /** The number of equally weighted leads that would average noise as well as the present weights do. */
    double effectiveLeads() {
        return 1 / Math.max(1e-3, SlopeBand.dot(shares, shares));
    }

    /** Takes in the band's rows before {@code end}. */
    void advance(long end) {
        while ((blocks + 1) * block <= end) {
            int slot = (int) (blocks % blockHighs.length);
            measure(blocks * block, (blocks + 1) * block, blockHighs[slot], blockSums[slot]);
            if (leads.optical().length > 0) {
                opticalSkew *= 1 - BLOCK_MS / SKEW_MEMORY_MS;
                for (long row = blocks * block; row < (blocks + 1) * block; row++) {
                    double slope = band.row(row)[levels.length - 1];
                    opticalSkew += slope * slope * slope;
                }
            }
            blocks++;
        }
    }

    /** Sets the levels from the last seconds, when no beat has been seen for {@code silentMs}. */
    void learn(double silentMs) {
        long third = Math.max(1, (long) (LEARNING_MS / BLOCK_MS / 3));
        float[][] thirds = new float[3][];
        for (int k = 0; k < 3; k++) {
            gather(blocks - (k + 1) * third, blocks - k * third);
            thirds[k] = high.clone();
        }
        double fading = Math.pow(0.5, Math.max(0, silentMs - LEARNING_MS) / LEVEL_HALF_LIFE_MS);
        for (int lead = 0; lead < levels.length; lead++) {
            double floor = provenLevels[lead] * fading;
            if (leads.isSurface(lead)) {
                floor = Math.max(floor, Math.min(provenLevels[lead], ABOVE_P_WAVES_MV_PER_MS));
            }
            peaks[lead].clear();
            setLevel(lead, Math.max(floor, usualOf(thirds[0][lead], thirds[1][lead], thirds[2][lead])));
        }
    }

    /** The middle of three maxima passes over one artefact, but must not pass over the only beat. */
    static double usualOf(double a, double b, double c) {
        double highest = Math.max(a, Math.max(b, c));
        double middle = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
        return middle < highest / ONLY_BEAT ? highest : Math.max(middle, highest / 2);
    }

    /** Notes the peaks of a beat. Only a beat beyond doubt sets the level that is held on to in a pause. */
    void learnBeat(long row, int half, boolean sure) {
        measure(row - half, row + half + 1, high, sum);
        for (int lead = 0; lead < levels.length; lead++) {
            setLevel(lead, high[lead]);
            if (sure) {
                provenLevels[lead] = levels[lead];
            }
        }
    }

    /** The share of the weight held by leads that show at least {@code part} of their usual peak around the row. */
    double support(long row, int half, double part) {
        measure(row - half, row + half + 1, high, sum);
        double support = 0;
        for (int lead = 0; lead < levels.length; lead++) {
            support += high[lead] >= part * levels[lead] ? shares[lead] : 0;
        }
        return support;
    }

    /** The weighted amplitude around the row, slow waves included, relative to the levels of the last sure beats. */
    double bulk(long row, int half) {
        band.amplitudes(row, half, high);
        double bulk = 0;
        for (int lead = 0; lead < levels.length; lead++) {
            bulk += shares[lead] * high[lead] / Math.max(levels[lead], provenLevels[lead]);
        }
        return bulk;
    }

    /** Whether the far-field leads jump around the row and do not come back for {@code rest} rows, as a heart would. */
    boolean isStep(long row, int half, int rest) {
        if (fallenBack || spikes || row + half + rest > band.end()) {
            return false;
        }
        band.amplitudes(row, half, high);
        band.rises(row - half, row + half, sum);
        float[] later = new float[levels.length];
        band.amplitudes(row + half + rest / 2, rest / 2, later);
        float[] earlier = new float[levels.length];
        band.amplitudes(row - half - rest / 2, rest / 2, earlier);
        double all = 0;
        double stepped = 0;
        for (int lead = 0; lead < levels.length; lead++) {
            double size = weights[lead] * high[lead] * high[lead];
            all += size;
            boolean stays = Math.abs(sum[lead]) > STEP_SHARE * high[lead] && later[lead] < SETTLED_SHARE * high[lead];
            boolean flatSide = Math.min(earlier[lead], later[lead]) < FLAT_SHARE * high[lead];
            stepped += stays && flatSide ? size : 0;
        }
        return stepped > STEPPING_SHARE * all;
    }

    /** Chooses between the far-field leads and the others; true if the choice changed. */
    boolean chooseLeads() {
        int count = gather(blocks - (long) (LEARNING_MS / BLOCK_MS), blocks);
        double farField = 0;
        double others = 0;
        for (int lead = 0; lead < levels.length; lead++) {
            double crest = high[lead] > LIVE_SHARE * lowestLevel(lead) ? high[lead] * count / sum[lead] : 0;
            if (leads.isFarField(lead)) {
                farField = Math.max(farField, crest);
            } else {
                others = Math.max(others, crest);
            }
        }
        farFieldProven |= farField >= CREST_OF_BEATS;
        boolean before = fallenBack;
        fallenBack = leads.farField().length == 0 || (others > farField && (farField == 0 || !farFieldProven));
        return fallenBack != before;
    }

    /** Weighs the leads for the block at {@code row}; a lead must have shown its peak within {@code cycleMs}. */
    void weigh(long row, double cycleMs) {
        long at = row / block;
        long ahead = at + 1 + (long) (AHEAD_MS / BLOCK_MS);
        int count = gather(at - (long) (BEHIND_MS / BLOCK_MS), ahead);
        for (long k = Math.max(0, at - (long) (cycleMs / BLOCK_MS)); k < Math.min(blocks, at); k++) {
            raise(high, blockHighs[(int) (k % blockHighs.length)]);
        }
        float least = 0;
        for (int lead = 0; lead < levels.length && spikes; lead++) {
            least = Math.max(least, SILENT_SHARE * levels[lead]);
        }
        boolean beating = false;
        for (int lead = 0; lead < levels.length; lead++) {
            beating |= inUse(lead)
                    && levels[lead] >= least
                    && high[lead] > levels[lead] / 2
                    && high[lead] * count > CREST_OF_NOISE * sum[lead];
        }
        double total = 0;
        for (int lead = 0; lead < levels.length; lead++) {
            double mean = sum[lead] / count;
            // A lead without a peak is dead only if another has one. In a pause the quiet leads are the good ones.
            double peak = beating ? Math.min(levels[lead], high[lead]) : levels[lead];
            double crest = peak / (mean + QUIETEST * levels[lead]);
            double excess = Math.max(LEAST_EXCESS, crest - CREST_OF_NO_BEATS);
            boolean used = inUse(lead) && mean > 0;
            shares[lead] = used ? (float) (excess * excess) : 0;
            total += shares[lead];
        }
        for (int lead = 0; lead < levels.length; lead++) {
            shares[lead] = total > 0 ? (float) (shares[lead] / total) : 0;
            weights[lead] = shares[lead] * scales[lead] * scales[lead];
        }
    }

    /** The combined power of a row. Of an optical signal only the steeper direction counts: that is the upstroke. Of {@code rectified} slopes mainly the rise does. */
    double power(long row, boolean rectified) {
        float[] slopes = band.row(row);
        float ofFall = rectified ? -RECTIFIED_FALL : -1;
        for (int lead = 0; lead < sum.length; lead++) {
            float scaled = Math.max(slopes[lead], ofFall * slopes[lead]) * scales[lead];
            sum[lead] = Math.min(scaled * scaled, LARGEST_POWER);
        }
        if (leads.optical().length > 0 && slopes[sum.length - 1] * opticalSkew < 0) {
            sum[sum.length - 1] = 0;
        }
        return SlopeBand.dot(sum, shares);
    }

    private boolean inUse(int lead) {
        return leads.isFarField(lead) != fallenBack;
    }

    private void setLevel(int lead, double peak) {
        peaks[lead].add(peak);
        levels[lead] = (float) Math.max(lowestLevel(lead), peaks[lead].quantile(LEVEL_QUANTILE));
        scales[lead] = 1 / levels[lead];
    }

    private float lowestLevel(int lead) {
        return leads.isOptical(lead) ? 1e-12f : LOWEST_LEVEL_MV_PER_MS;
    }

    private void measure(long from, long to, float[] highest, float[] total) {
        Arrays.fill(highest, 0);
        Arrays.fill(total, 0);
        for (long row = from; row < to; row++) {
            float[] slopes = band.row(row);
            for (int lead = 0; lead < slopes.length; lead++) {
                float size = Math.abs(slopes[lead]);
                highest[lead] = Math.max(highest[lead], size);
                total[lead] += size;
            }
        }
    }

    /** Leaves the peak and summed magnitudes of the blocks in {@code high} and {@code sum}; returns their rows. */
    private int gather(long from, long to) {
        Arrays.fill(high, 0);
        Arrays.fill(sum, 0);
        int count = 0;
        for (long k = Math.max(0, from); k < Math.min(blocks, to); k++) {
            raise(high, blockHighs[(int) (k % blockHighs.length)]);
            SlopeBand.accumulate(sum, blockSums[(int) (k % blockSums.length)], 1);
            count += block;
        }
        return Math.max(1, count);
    }

    private static void raise(float[] highest, float[] values) {
        for (int lead = 0; lead < highest.length; lead++) {
            highest[lead] = Math.max(highest[lead], values[lead]);
        }
    }
}
