package org.egmon.analysis.timing;

import org.egmon.analysis.timing.Candidates.Scene;

/**
 * What speaks for or against a limb being the T wave's last. A limb's score is the sum of each rule's evidence times
 * its weight, in natural logarithms of odds. No rule moves a mark, and none forbids a limb.
 *
 * <p>The weights are those that {@code benchmarks/run wave-rules} fits to cardiologists' marks.
 */
enum WaveRule {
    /** The last limb is among the steepest. */
    STEEP(1.67, 1.23) {
        @Override
        double evidence(Limb limb, Scene scene) {
            return StrictMath.log(limb.slope() / scene.mainSlope());
        }
    },

    /** It follows another limb, which made the wave. */
    FOLLOWS_A_LIMB(2.73, 1.67) {
        @Override
        double evidence(Limb limb, Scene scene) {
            return limb.around().slopeBefore() / (limb.around().slopeBefore() + limb.slope());
        }
    },

    /** A limb that ends far from the baseline, with the wave's apex still to come, is not its last. */
    BEFORE_THE_APEX(-1.21, -0.70) {
        @Override
        double evidence(Limb limb, Scene scene) {
            return limb.steepest() < scene.apex() ? unit(limb.endDistance() / scene.apexLevel()) : 0;
        }
    },

    /** A limb with no peak before it only returns from a displaced ST segment. */
    NO_PEAK(-1.80, -0.69) {
        @Override
        double evidence(Limb limb, Scene scene) {
            return Double.isNaN(limb.peak()) ? 1 : 0;
        }
    },

    /** Where the leads soon turn back, the wave has a further lobe. */
    TURNS_BACK(-1.88, -1.32) {
        @Override
        double evidence(Limb limb, Scene scene) {
            return limb.around().slopeBack() / (limb.around().slopeBack() + limb.slope());
        }
    },

    /** A limb long after the main one belongs to a U or P wave. */
    LONG_AFTER_THE_MAIN_LIMB(-3.08, -1.04) {
        @Override
        double evidence(Limb limb, Scene scene) {
            return Traces.clamp((limb.steepest() - scene.main()) / scene.room().elements(LOBE_MS), 0, MOST_LOBES);
        }
    },

    /** Readers of human ECGs take a last upright lobe for the T wave, and a last inverted one for the dip before U. */
    RISES(-1.28, -0.16) {
        @Override
        double evidence(Limb limb, Scene scene) {
            return isLarge(scene) ? limb.rise() : 0;
        }
    },

    /** A limb just after the QRS is its tail, or the J wave's. */
    TAIL_OF_THE_QRS(-0.62, -0.42) {
        @Override
        double evidence(Limb limb, Scene scene) {
            return 1 - scene.room().clearOfQrs(limb.steepest());
        }
    },

    /** The QT would be short for the cycle. A rodent's always is. */
    SHORT_QT(-0.44, -0.28) {
        @Override
        double evidence(Limb limb, Scene scene) {
            double lack = Math.min(0, scene.room().qtExcess(limb.end()));
            return isLarge(scene) ? lack * lack : 0;
        }
    },

    /** The QT would be long for the cycle. */
    LONG_QT(-1.56, -0.41) {
        @Override
        double evidence(Limb limb, Scene scene) {
            return Math.max(0, scene.room().qtExcess(limb.end()) - LONG_QT_EXCESS);
        }
    },

    /** A wave shortly before the next QRS, after another has come and gone, is the P wave. */
    NEXT_P_WAVE(-2.52, -0.50) {
        @Override
        double evidence(Limb limb, Scene scene) {
            return limb.around().pWave();
        }
    },

    /** The last limb ends at the baseline. One that goes far beyond it begins a wave. */
    OVERSHOOTS(-1.81, -0.89) {
        @Override
        double evidence(Limb limb, Scene scene) {
            return unit(limb.endLevel() / scene.apexLevel());
        }
    },

    /** One lead's T wave ends about when that of all leads does. */
    FAR_FROM_OTHER_LEADS(0.00, -1.08) {
        @Override
        double evidence(Limb limb, Scene scene) {
            return Double.isNaN(scene.allLeadsEnd())
                    ? 0
                    : Math.abs(limb.end() - scene.allLeadsEnd())
                            / (LEAD_SCATTER_MS * scene.room().bounds.fixedPerMs());
        }
    };

    /** The two limbs of one lobe lie within this. Further than so many lobes away, all limbs are alike. */
    private static final double LOBE_MS = 200;

    private static final double MOST_LOBES = 1.5;

    /** A QT counts as long from a tenth above the usual: a QTc of about 450 ms. */
    private static final double LONG_QT_EXCESS = 0.1;

    /** The usual spread of T end over the leads. */
    private static final double LEAD_SCATTER_MS = 40;

    final double overLeads;
    final double onLead;

    /** The weights in the choice over all leads, and in that on one lead once the other has been made. */
    WaveRule(double overLeads, double onLead) {
        this.overLeads = overLeads;
        this.onLead = onLead;
    }

    double score(Limb limb, Scene scene) {
        return (Double.isNaN(scene.allLeadsEnd()) ? overLeads : onLead) * evidence(limb, scene);
    }

    abstract double evidence(Limb limb, Scene scene);

    private static double unit(double value) {
        return value > 0 ? Math.min(1, value) : 0;
    }

    private static boolean isLarge(Scene scene) {
        return scene.room().bounds.pace() == Pace.LARGE;
    }
}
