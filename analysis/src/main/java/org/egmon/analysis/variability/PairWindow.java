package org.egmon.analysis.variability;

import java.util.function.IntUnaryOperator;
import org.egmon.schemas.Columns;
import org.jspecify.annotations.Nullable;

/** One channel's latest pairs of beats, without those between which the mark jumped. Its buffers serve all channels. */
public final class PairWindow {
    /** The mean of |z| for a standard normal z, over √2. */
    private static final double STV_PER_SD_OF_DIFFERENCE = 1 / Math.sqrt(Math.PI);

    /** A channel with no pair among this many beats has no present value. A rate step leaves out fewer. */
    private static final int STALE_BEATS = 12;

    /** A jump is over this share of the interval, and over so many times the median change: five SD of normal ones. */
    private static final double JUMP_SHARE = 0.05;

    private static final double JUMP_MEDIANS = 7.5;

    /** Duration changes by less than a cycle does. A moved QRS onset comes with another T wave, so it may do more. */
    private static final double STEEPEST_ON_CYCLE = 1;

    private static final double STEEPEST_ON_ONSET = 3;

    /** Changes are cut at this many times their mean, which takes 2 % off normal ones and most off a short burst. */
    private static final double CUT_AT_MEANS = 2.5;

    private static final int CUTS = 3;

    /** A slope fitted to fewer pairs would take too much of their true scatter with it. */
    private static final int FEWEST_CORRECTED_PAIRS = 10;

    /** At the cycles of beats that are on time, duration follows the last one by less than this. */
    private static final double STEEPEST_RESTITUTION = 0.3;

    /** Beats that are not neighbours differ by more in a quiet heart too, since breathing and drift have had time. */
    private static final double DISTANT_PAIR_WEIGHT = 0.75;

    /** Less than this is the rounding of the marks, as on a signal generator's beats. */
    private static final double FINEST_STV_MS = 0.1;

    private final int[] laterAges;
    private final int[] earlierAges;
    private final float[] changesMs;
    private final float[] causeMs;
    private int pairs;
    private int spanBeats;
    private double sdMs;

    public PairWindow(int wantedPairs) {
        laterAges = new int[wantedPairs];
        earlierAges = new int[wantedPairs];
        changesMs = new float[wantedPairs];
        causeMs = new float[wantedPairs];
    }

    /**
     * Finds and measures a channel's pairs.
     *
     * @param noiseSdMs for the same beats, the standard deviation of each value's measurement error
     * @param partners null to pair neighbours only
     */
    public ShortTermVariability measure(
            BeatHistory valuesMs, BeatHistory noiseSdMs, int channel, @Nullable BeatPartners partners) {
        IntUnaryOperator lagOfAge = partners == null ? age -> 1 : partners::lag;
        double largestMs = collect(valuesMs, channel, lagOfAge, Double.POSITIVE_INFINITY);
        double jumpMs = pairs == 0 ? 0 : JUMP_SHARE * Math.abs(valuesMs.ago(channel, laterAges[0]));
        if (pairs == changesMs.length && largestMs > jumpMs) {
            for (int pair = 0; pair < pairs; pair++) {
                causeMs[pair] = Math.abs(changesMs[pair]);
            }
            collect(valuesMs, channel, lagOfAge, Math.max(jumpMs, JUMP_MEDIANS * Columns.median(causeMs)));
        }
        if (pairs < changesMs.length) {
            return new ShortTermVariability(pairs, spanBeats, Double.NaN, Double.NaN, Double.NaN);
        }
        if (partners != null) {
            correctDistantPairs(partners);
        }
        double noiseMs = 0;
        for (int pair = 0; pair < pairs; pair++) {
            double later = noiseSdMs.ago(channel, laterAges[pair]);
            double earlier = noiseSdMs.ago(channel, earlierAges[pair]);
            noiseMs += Math.sqrt(later * later + earlier * earlier);
        }
        return new ShortTermVariability(
                pairs,
                spanBeats,
                meanChangeMs(Double.POSITIVE_INFINITY) / Math.sqrt(2),
                sdMs,
                STV_PER_SD_OF_DIFFERENCE * noiseMs / pairs);
    }

    /** Takes from the pairs just measured what goes with the cycle before each beat, and with the one after it. */
    public void explainByCycles(BeatPartners beats) {
        for (int ahead = 0; ahead <= 1; ahead++) {
            for (int pair = 0; pair < pairs; pair++) {
                causeMs[pair] = beats.cycleMs(laterAges[pair] - ahead) - beats.cycleMs(earlierAges[pair] - ahead);
            }
            explain(STEEPEST_ON_CYCLE);
        }
    }

    /** The same for the QRS onset of a surface lead, which moves when the beats differ in shape. */
    public void explainByOnsets(BeatHistory onsetsMs, int lead) {
        for (int pair = 0; pair < pairs; pair++) {
            causeMs[pair] = onsetsMs.ago(lead, laterAges[pair]) - onsetsMs.ago(lead, earlierAges[pair]);
        }
        explain(STEEPEST_ON_ONSET);
    }

    /** The STV of what has not been explained, in which a few large changes count little. Call it last. */
    public double unexplainedStvMs() {
        for (int pair = 0; pair < pairs; pair++) {
            changesMs[pair] *= earlierAges[pair] - laterAges[pair] > 1 ? (float) DISTANT_PAIR_WEIGHT : 1;
        }
        double meanMs = meanChangeMs(Double.POSITIVE_INFINITY);
        for (int cut = 0; cut < CUTS; cut++) {
            meanMs = meanChangeMs(CUT_AT_MEANS * meanMs);
        }
        double stvMs = meanMs / Math.sqrt(2);
        return stvMs < FINEST_STV_MS ? 0 : stvMs;
    }

    /** Returns the largest change. Where most pairs are not neighbours, the SD is that within each place. */
    private double collect(BeatHistory valuesMs, int channel, IntUnaryOperator lagOfAge, double jumpMs) {
        Moments neighbours = new Moments();
        double distantSquares = 0;
        int distant = 0;
        double largestMs = 0;
        double jumpedMs = 0;
        int countedAge = -1;
        int age = 0;
        pairs = 0;
        for (; pairs < changesMs.length && age + 1 < valuesMs.size() && (pairs > 0 || age < STALE_BEATS); age++) {
            int lag = lagOfAge.applyAsInt(age);
            float later = valuesMs.ago(channel, age);
            float changeMs = lag == 0 ? Float.NaN : later - valuesMs.ago(channel, age + lag);
            if (Math.abs(changeMs) > jumpMs) {
                jumpedMs += lag == 1 ? changeMs : 0;
                continue;
            }
            if (!Float.isNaN(changeMs)) {
                laterAges[pairs] = age;
                earlierAges[pairs] = age + lag;
                changesMs[pairs++] = changeMs;
                largestMs = Math.max(largestMs, Math.abs(changeMs));
                if (lag > 1) {
                    distantSquares += changeMs * changeMs;
                    distant++;
                } else {
                    if (countedAge != age) {
                        neighbours.add(later + jumpedMs);
                    }
                    neighbours.add(valuesMs.ago(channel, age + 1) + jumpedMs);
                    countedAge = age + 1;
                }
            }
        }
        spanBeats = age + 1;
        sdMs = Math.sqrt(2 * distant <= pairs ? neighbours.variance() : distantSquares / (2 * distant));
        return largestMs;
    }

    /** Beats at like places still differ a little in their cycles, and by more than neighbours would. */
    private void correctDistantPairs(BeatPartners beats) {
        int distant = 0;
        for (int pair = 0; pair < pairs; pair++) {
            boolean apart = earlierAges[pair] - laterAges[pair] > 1;
            causeMs[pair] = apart ? beats.cycleMs(laterAges[pair]) - beats.cycleMs(earlierAges[pair]) : 0;
            distant += apart ? 1 : 0;
        }
        if (distant >= FEWEST_CORRECTED_PAIRS) {
            explain(STEEPEST_RESTITUTION);
        }
    }

    /** Least squares through zero, with a bounded slope so that a cause that hardly varies explains nothing. */
    private void explain(double steepest) {
        double products = 0;
        double squares = 0;
        for (int pair = 0; pair < pairs; pair++) {
            causeMs[pair] = Float.isNaN(causeMs[pair]) ? 0 : causeMs[pair];
            products += causeMs[pair] * changesMs[pair];
            squares += causeMs[pair] * causeMs[pair];
        }
        float slope = squares > 0 ? (float) Math.max(-steepest, Math.min(steepest, products / squares)) : 0;
        for (int pair = 0; pair < pairs; pair++) {
            changesMs[pair] -= slope * causeMs[pair];
        }
    }

    private double meanChangeMs(double cutMs) {
        double sumMs = 0;
        for (int pair = 0; pair < pairs; pair++) {
            double sizeMs = Math.abs(changesMs[pair]);
            sumMs += sizeMs < cutMs ? sizeMs : cutMs;
        }
        return sumMs / pairs;
    }
}
