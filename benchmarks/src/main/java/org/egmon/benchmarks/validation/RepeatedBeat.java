package org.egmon.benchmarks.validation;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.egmon.schemas.avro.Causality;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Coupling;
import org.egmon.schemas.avro.Result;
import org.egmon.simulator.Pipeline;

/** One real beat on all its leads, over and over, so that nothing varies but what is planted. */
final class RepeatedBeat {
    /** The beat is cut this share of its cycle before its trigger: after the last T wave, and before its P wave. */
    private static final double LEAD_IN_SHARE = 0.35;

    /** Shares of the cycle after the trigger. The T wave moves in full between the inner two. */
    private static final double[] T_WAVE_SHARES = {0.1, 0.2, 0.55, 0.65};

    private final double rateHz;
    private final float[][] beatMv;

    /** Verdicts that found a coupling, those that found none or one, and all that were due. */
    record Verdicts(int coupled, int judged, int due) {
        Verdicts plus(Verdicts other) {
            return new Verdicts(coupled + other.coupled, judged + other.judged, due + other.due);
        }

        double coupledPercent() {
            return 100.0 * coupled / judged;
        }

        double judgedPercent() {
            return 100.0 * judged / due;
        }
    }

    /** The fourth beat of a recording of surface leads. */
    RepeatedBeat(Path header) {
        Signals signals = Signals.read(header, 10);
        double[] triggersS = signals.triggersS();
        rateHz = signals.rateHz();
        int length = (int) ((triggersS[4] - triggersS[3]) * rateHz);
        int from = (int) (triggersS[3] * rateHz - LEAD_IN_SHARE * length);
        beatMv = new float[signals.samplesMv().length][length];
        for (int lead = 0; lead < beatMv.length; lead++) {
            float[] whole = signals.samplesMv()[lead];
            for (int i = 0; i < length; i++) {
                beatMv[lead][i] = whole[from + i] - (whole[from + length] - whole[from]) * i / length;
            }
        }
    }

    Verdicts verdicts(int beats, double noiseMv) {
        List<Coupling> all = WindowTrials.updates(run(new double[beats], noiseMv), Result::getCausality).stream()
                .map(Causality::getCoupling)
                .flatMap(List::stream)
                .toList();
        int judged = all.size() - Collections.frequency(all, Coupling.UNDETERMINED);
        return new Verdicts(judged - Collections.frequency(all, Coupling.NONE), judged, all.size());
    }

    /** One beat for each delay of the T wave, with white noise of this SD. */
    List<Result> run(double[] delaysMs, double noiseMv) {
        int length = beatMv[0].length;
        SplittableRandom random = new SplittableRandom(length + (long) (1e4 * noiseMv));
        float[][] samplesMv = new float[beatMv.length][delaysMs.length * length];
        for (int i = 0; i < samplesMv[0].length; i++) {
            double at = i % length - moved(i % length) * delaysMs[i / length] * rateHz / 1000;
            int before = Math.min(length - 1, (int) at);
            for (int lead = 0; lead < beatMv.length; lead++) {
                float[] beat = beatMv[lead];
                double mv = beat[before] + (at - before) * (beat[(before + 1) % length] - beat[before]);
                samplesMv[lead][i] = (float) (mv + noiseMv * random.nextGaussian());
            }
        }
        List<ChannelKind> kinds = Collections.nCopies(beatMv.length, ChannelKind.SURFACE);
        return Pipeline.run(new Signals(rateHz, kinds, samplesMv).recording(4096));
    }

    /** From 0 to 1: how fully a sample moves with the T wave. */
    private double moved(int sample) {
        double share = (double) sample / beatMv[0].length - LEAD_IN_SHARE;
        double in = (share - T_WAVE_SHARES[0]) / (T_WAVE_SHARES[1] - T_WAVE_SHARES[0]);
        double out = (T_WAVE_SHARES[3] - share) / (T_WAVE_SHARES[3] - T_WAVE_SHARES[2]);
        return Math.max(0, Math.min(1, Math.min(in, out)));
    }
}
