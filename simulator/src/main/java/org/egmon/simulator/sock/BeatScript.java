package org.egmon.simulator.sock;

import java.util.Iterator;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.egmon.simulator.sock.PlannedBeat.Origin;

/**
 * An endless plan of beats, for a heart that follows its rate and whose activation and recovery vary independently.
 *
 * <p>Set it up with the chained methods. Every iteration then gives the same beats. Beats are numbered from 0.
 */
public final class BeatScript implements Iterable<PlannedBeat> {
    /** Quiet signal before the first beat. */
    public static final double FIRST_BEAT_MS = 300;

    private static final double STV_PER_SD = Math.sqrt(2 / Math.PI);

    /** Recovery varies twice as much as activation, as in the causality paper. */
    private static final double ACTIVATION_SHARE_OF_SD = 1 / Math.sqrt(5);

    /** Duration goes with the square root of the cycle: this share at once, the rest as the memory fades. */
    private static final double IMMEDIATE_SHARE = 0.6;

    private static final double MEMORY_MS = 40_000;

    /** Conduction slows by this share when the rate doubles. */
    private static final double SLOWING = 0.1;

    private static final double BREATH_MS = 4350;
    private static final double PREMATURITY = 0.7;
    private static final double[] ECTOPIC_SITE_MM = {-35, 5, 55};

    private final SockHeart heart;
    private final long seed;
    private IntToDoubleFunction cycleMs = beat -> SockHeart.RESTING_CYCLE_MS;
    private NodeCourse stvMs = (node, beat) -> 0;
    private NodeCourse alternansMs = (node, beat) -> 0;
    private double prematureShare;
    private IntPredicate premature = beat -> false;
    private double breathingMs;
    private double sinusSwingShare;

    /** A value for each node and beat. */
    @FunctionalInterface
    public interface NodeCourse {
        double at(int node, int beat);
    }

    /** Paced at 600 ms, with no variability. */
    public BeatScript(SockHeart heart, long seed) {
        this.heart = heart;
        this.seed = seed;
    }

    /** The cycle that ends at each beat. */
    public BeatScript cycleMs(IntToDoubleFunction ofBeat) {
        cycleMs = ofBeat;
        return this;
    }

    /** The true short-term variability of the activation-recovery interval. */
    public BeatScript stvMs(NodeCourse course) {
        stvMs = course;
        return this;
    }

    /** How much longer the action potential is in even beats than in odd ones. */
    public BeatScript alternansMs(NodeCourse course) {
        alternansMs = course;
        return this;
    }

    /** The share of beats that come early from another site, each followed by a full pause. */
    public BeatScript prematureShare(double share) {
        prematureShare = share;
        return this;
    }

    /** These beats are premature as well, unless the one before was. */
    public BeatScript premature(IntPredicate ofBeat) {
        premature = ofBeat;
        return this;
    }

    /** The amplitude by which breathing moves every node's recovery. */
    public BeatScript breathingMs(double amplitudeMs) {
        breathingMs = amplitudeMs;
        return this;
    }

    /** Beats come without stimuli, and breathing swings the cycle by this share. */
    public BeatScript sinus(double swingShare) {
        sinusSwingShare = swingShare;
        return this;
    }

    @Override
    public Iterator<PlannedBeat> iterator() {
        return Stream.generate(new Run()::next).iterator();
    }

    private final class Run {
        private final SplittableRandom random = new SplittableRandom(seed);
        private final double[] usualActivationMs = heart.activationMs();
        private final double[] ectopicActivationMs = heart.activationFromMs(ECTOPIC_SITE_MM);
        private final double[] restingDurationMs = heart.durationMs();
        private double rememberedCycleMs = cycleMs.applyAsDouble(0);
        private double dueMs = FIRST_BEAT_MS - rememberedCycleMs;
        private double lastMs = dueMs;
        private boolean afterPremature = true;
        private int beat;

        PlannedBeat next() {
            double plannedMs = cycleMs.applyAsDouble(beat);
            if (beat > 0) {
                plannedMs *= 1 + sinusSwingShare * (breath(dueMs) + 0.3 * random.nextGaussian());
            }
            dueMs += plannedMs;
            boolean early = !afterPremature && (random.nextDouble() < prematureShare || premature.test(beat));
            double timeMs = early ? dueMs - (1 - PREMATURITY) * plannedMs : dueMs;
            Origin usual = sinusSwingShare > 0 ? Origin.SINUS : Origin.PACED;
            PlannedBeat planned = plan(timeMs, early ? Origin.PREMATURE : usual);
            afterPremature = early;
            lastMs = timeMs;
            beat++;
            return planned;
        }

        private PlannedBeat plan(double timeMs, Origin origin) {
            double elapsedMs = timeMs - lastMs;
            rememberedCycleMs += (elapsedMs - rememberedCycleMs) * elapsedMs / (MEMORY_MS + elapsedMs);
            double feltCycleMs = IMMEDIATE_SHARE * elapsedMs + (1 - IMMEDIATE_SHARE) * rememberedCycleMs;
            double durationScale = Math.sqrt(feltCycleMs / SockHeart.RESTING_CYCLE_MS);
            double delayScale = 1 + SLOWING * (SockHeart.RESTING_CYCLE_MS / elapsedMs - 1);
            double breathMs = breathingMs * breath(timeMs);
            double[] pathMs = origin == Origin.PREMATURE ? ectopicActivationMs : usualActivationMs;
            double[] activationMs = new double[heart.nodes()];
            double[] recoveryMs = new double[heart.nodes()];
            for (int node = 0; node < activationMs.length; node++) {
                double activationSdMs = ACTIVATION_SHARE_OF_SD * stvMs.at(node, beat) / STV_PER_SD;
                double arrivalMs = delayScale * pathMs[node];
                activationMs[node] = arrivalMs + activationSdMs * random.nextGaussian();
                recoveryMs[node] = arrivalMs
                        + durationScale * restingDurationMs[node]
                        + breathMs
                        + (beat % 2 == 0 ? 0.5 : -0.5) * alternansMs.at(node, beat)
                        + 2 * activationSdMs * random.nextGaussian();
            }
            return new PlannedBeat(timeMs, origin, activationMs, recoveryMs);
        }

        private double breath(double timeMs) {
            return StrictMath.sin(2 * Math.PI * timeMs / BREATH_MS);
        }
    }
}
