package org.egmon.analysis.timing;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The limbs that may end the T wave of one lead or of all, each with the probability that the rules give it. */
final class Candidates {
    /** Ends within this of each other are readings of one wave. */
    static final double SAME_WAVE_MS = 45;

    /** One lead's T wave ends at most so long before and after that of all leads. */
    private static final double LEAD_BEFORE_MS = 110;

    static final double LEAD_AFTER_MS = 70;

    private static final WaveRule[] RULES = WaveRule.values();

    final Scene scene;
    final List<Limb> limbs;
    private final double[] shares;

    /**
     * What all the limbs are held against.
     *
     * @param main the middle of the limbs that are steepest where a T wave is likely
     * @param apex where the leads are furthest from the baseline
     * @param allLeadsEnd for the limbs of one lead; else NaN
     */
    record Scene(TWaveRoom room, double main, double mainSlope, int apex, double apexLevel, double allLeadsEnd) {}

    /**
     * The limbs that end at about one place.
     *
     * @param limb the likeliest of them
     * @param end their mean end, by probability, so that it does not hop between them
     * @param share their summed probability
     */
    record Wave(Limb limb, double end, double share) {}

    Candidates(Scene scene, List<Limb> found) {
        this.scene = scene;
        limbs = Double.isNaN(scene.allLeadsEnd)
                ? found
                : found.stream().filter(this::isNearOtherLeads).toList();
        shares = new double[limbs.size()];
        double sum = 0;
        for (int i = 0; i < shares.length; i++) {
            double score = 0;
            for (WaveRule rule : RULES) {
                score += rule.score(limbs.get(i), scene);
            }
            shares[i] = StrictMath.exp(score) + Double.MIN_NORMAL;
            sum += shares[i];
        }
        for (int i = 0; i < shares.length; i++) {
            shares[i] /= sum;
        }
    }

    boolean overLeads() {
        return Double.isNaN(scene.allLeadsEnd);
    }

    private boolean isNearOtherLeads(Limb limb) {
        double laterMs = (limb.end() - scene.allLeadsEnd) / scene.room.bounds.fixedPerMs();
        return laterMs > -LEAD_BEFORE_MS && laterMs < LEAD_AFTER_MS;
    }

    /** The wave that ends about here, if any does. */
    @Nullable
    Wave near(double end) {
        return gather(end, Double.NaN);
    }

    /** The likeliest wave that does not end about here; with NaN, the likeliest of all. */
    @Nullable
    Wave likeliestBesides(double end) {
        int best = -1;
        for (int i = 0; i < shares.length; i++) {
            if (!endsNear(i, end) && (best < 0 || shares[i] > shares[best])) {
                best = i;
            }
        }
        return best < 0 ? null : gather(limbs.get(best).end(), end);
    }

    private @Nullable Wave gather(double end, double besides) {
        int best = -1;
        double share = 0;
        double moment = 0;
        for (int i = 0; i < shares.length; i++) {
            if (endsNear(i, end) && !endsNear(i, besides)) {
                best = best < 0 || shares[i] > shares[best] ? i : best;
                share += shares[i];
                moment += shares[i] * limbs.get(i).end();
            }
        }
        return best < 0 ? null : new Wave(limbs.get(best), moment / share, share);
    }

    private boolean endsNear(int limb, double end) {
        return Math.abs(limbs.get(limb).end() - end) <= SAME_WAVE_MS * scene.room.bounds.fixedPerMs();
    }
}
