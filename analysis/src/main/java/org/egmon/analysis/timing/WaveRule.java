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
    STEEP(1.44, 1.26) {
        @Override
        double evidence(Limb limb, Scene scene) {
            return StrictMath.log(limb.slope() / scene.mainSlope());
        }
    },

    /** It follows another limb, which made the wave. */
    FOLLOWS_A_LIMB(2.59, 1.71) {
        @Override
        double evidence(Limb limb, Scene scene) {
            return limb.around().slopeBefore() / (limb.around().slopeBefore() + limb.slope());
        }
    },

    /** A limb that ends far from the baseline, with the wave's apex still to come, is not its last. */
    BEFORE_THE_APEX(-0.49, -0.67) {
        @Override
        double evidence(Limb limb, Scene scene) {
            return limb.steepest() < scene.apex() ? unit(limb.endDistance() / scene.apexLevel()) : 0;
        }
    },

    /** One that gets there from the baseline is its first. */
    FIRST_LIMB(-1.45, -0.09) {
        @Override
        double evidence(Limb limb, Scene scene) {
            double beyond = unit(limb.endLevel() / limb.height());
            return BEFORE_THE_APEX.evidence(limb, scene) * beyond * beyond;
        }
    },

    /** A limb with no peak before it only returns from a displaced ST segment. */
    NO_PEAK(-1.71, -0.71) {
        @Override
        double evidence(Limb limb, Scene scene) {
            return Double.isNaN(limb.peak()) ? 1 : 0;
        }
    },

    /** Where the leads soon turn back, the wave has a further lobe. */
    TURNS_BACK(-2.05, -1.37) {
        @Override
        double evidence(Limb limb, Scene scene) {
            return limb.around().slopeBack() / (limb.around().slopeBack() + limb.slope());
        }
    },

    /** A limb long after the main one belongs to a U or P wave. */
    LONG_AFTER_THE_MAIN_LIMB(-3.01, -0.98) {
        @Override
        double evidence(Limb limb, Scene scene) {
            return Traces.clamp((limb.steepest() - scene.main()) / scene.room().elements(LOBE_MS), 0, MOST_LOBES);
        }
    },

    /** Readers of human ECGs take a last upright lobe for the T wave, and a last inverted one for the dip before U. */
    RISES(-1.50, -0.25) {
        @Override
        double evidence(Limb limb, Scene scene) {
            // A fall ends no upright lobe if it leads far below the baseline, or is only the drift after a high-pass
            // filter.
            double clear = unit((limb.slope() / scene.mainSlope() - DRIFT_SHARE) / (LOBE_SHARE - DRIFT_SHARE));
            double upright = limb.rise() < 0 ? clear * (1 - OVERSHOOTS.evidence(limb, scene)) : 1;
            return isLarge(scene) ? limb.rise() * upright : 0;
        }
    },

    /** A limb just after the QRS is its tail, or the J wave's. */
    TAIL_OF_THE_QRS(-0.73, -0.43) {
        @Override
        double evidence(Limb limb, Scene scene) {
            return 1 - scene.room().clearOfQrs(limb.steepest());
        }
    },

    /** The QT would be short for the cycle. A rodent's always is. */
    SHORT_QT(-0.26, -0.22) {
        @Override
        double evidence(Limb limb, Scene scene) {
            double lack = Math.min(0, scene.room().qtRatio(limb.end()) - 1);
            return isLarge(scene) ? lack * lack : 0;
        }
    },

    /** The QT would be long for the cycle. */
    LONG_QT(-1.68, -0.52) {
        @Override
        double evidence(Limb limb, Scene scene) {
            return Math.max(0, scene.room().qtRatio(limb.end()) - LONG_QT_RATIO);
        }
    },

    /** A wave shortly before the next QRS, after another has come and gone, is the P wave. */
    NEXT_P_WAVE(-2.38, -0.38) {
        @Override
        double evidence(Limb limb, Scene scene) {
            return limb.around().pWave();
        }
    },

    /** The last limb ends at the baseline. One that goes far beyond it begins a wave. */
    OVERSHOOTS(-1.19, -0.77) {
        @Override
        double evidence(Limb limb, Scene scene) {
            return unit(limb.endLevel() / scene.apexLevel());
        }
    },

    /** One lead's T wave ends about when that of all leads does. */
    FAR_FROM_OTHER_LEADS(0.00, -0.99) {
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

    /** A limb with the first of these shares of the main one's slope is drift, and with the second a lobe's. */
    private static final double DRIFT_SHARE = 0.08;

    private static final double LOBE_SHARE = 0.28;

    /** A QT counts as long from a tenth above the usual: a QTc of about 450 ms. */
    private static final double LONG_QT_RATIO = 1.1;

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
