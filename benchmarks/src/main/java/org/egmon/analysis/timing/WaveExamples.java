package org.egmon.analysis.timing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.egmon.analysis.signal.SignalWindow;
import org.jspecify.annotations.Nullable;

/**
 * Choices between limbs whose answer a cardiologist has given. Each record is seen with all its leads and with few, and
 * in forms that the marked records mostly lack: a long or short QT, a P wave right after the T wave, and a QRS there.
 */
public final class WaveExamples {
    /** A limb that ends this far from the mark is right by 60 %. */
    private static final double RIGHT_WITHIN_MS = 25;

    /** The share of marks that no limb explains. */
    private static final double STRAY_MARKS = 0.003;

    /** What a changed view counts against the record as it is. */
    private static final double VIEW_WEIGHT = 0.25;

    private static final int LEAD_PAIRS = 4;

    /** The P wave starts within this of the next trigger. */
    private static final double P_WAVE_MS = 240;

    private WaveExamples() {}

    /** The marked T ends of a record, in ms from its first sample; NaN where there is none. */
    public interface Marked {
        double tEndMs(double triggerMs);

        double tEndMs(int lead, double triggerMs);
    }

    /**
     * One choice.
     *
     * @param evidence by limb, then rule
     * @param right from 0 to 1, for each limb
     * @param onLead whether it is made on one lead, after that over all leads
     */
    public record Example(double[][] evidence, double[] right, double weight, boolean onLead) {}

    public static List<String> rules() {
        return Arrays.stream(WaveRule.values()).map(Enum::name).toList();
    }

    /** The weights in use. */
    public static double[] weights(boolean onLead) {
        return Arrays.stream(WaveRule.values())
                .mapToDouble(rule -> onLead ? rule.onLead : rule.overLeads)
                .toArray();
    }

    /** Every record weighs the same, however many of its beats are marked. */
    public static List<Example> of(List<BeatWindow> beats, Marked marked) {
        int leads = beats.get(0).clean().channels();
        int[] all = IntStream.range(0, leads).toArray();
        double[] endsMs = beats.stream()
                .mapToDouble(beat -> marked.tEndMs(triggerMs(beat)) - triggerMs(beat))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        List<Example> examples = new ArrayList<>();
        if (endsMs.length == 0) {
            return examples;
        }
        double endMs = endsMs[endsMs.length / 2];
        double weight = VIEW_WEIGHT / endsMs.length;
        View view = (channels, change, share) -> collect(beats, marked, channels, change, share, examples);
        SplittableRandom random = new SplittableRandom(endsMs.length + (long) endMs);
        view.add(all, beat -> beat, 1.0 / endsMs.length);
        for (int pair = 0; pair < (leads > 2 ? LEAD_PAIRS : 1); pair++) {
            int[] two = random.ints(0, leads).distinct().limit(2).toArray();
            if (leads > 2) {
                view.add(two, beat -> beat, weight);
            }
            view.add(new int[] {two[0]}, beat -> beat, weight / 2);
            view.add(two, beat -> withoutRest(beat, endMs), weight * (leads > 2 ? 1 : 2));
        }
        for (double factor : new double[] {0.6, 1.4}) {
            view.add(all, beat -> timed(beat, factor * beat.previousCycleMs(), beat.nextCycleMs()), weight);
        }
        double nextMs = endMs + random.nextDouble(110, 200);
        view.add(all, beat -> timed(beat, nextMs + 100, Math.min(nextMs, beat.roomMs())), 2 * weight);
        return examples;
    }

    private interface View {
        void add(int[] channels, UnaryOperator<BeatWindow> change, double weight);
    }

    private static void collect(
            List<BeatWindow> beats,
            Marked marked,
            int[] channels,
            UnaryOperator<BeatWindow> change,
            double weight,
            List<Example> examples) {
        SurfaceTimer timer = new SurfaceTimer(channels, beats.get(0).clean().rateHz(), Pace.LARGE);
        for (BeatWindow beat : beats) {
            Marks marks = new Marks(beat.clean().channels(), Reason.NOT_ANALYSED);
            timer.measure(change.apply(beat), marks);
            double triggerMs = triggerMs(beat);
            double onsetMs = triggerMs + marks.allLeads.qrsOnsetMs();
            if (beat.typical()) {
                add(timer.candidates(channels.length), marked.tEndMs(triggerMs) - onsetMs, weight, examples);
                for (int lead = 0; channels.length > 1 && lead < channels.length; lead++) {
                    double qtMs = marked.tEndMs(channels[lead], triggerMs) - onsetMs;
                    add(timer.candidates(lead), qtMs, weight / channels.length, examples);
                }
            }
        }
    }

    private static void add(@Nullable Candidates candidates, double qtMs, double weight, List<Example> examples) {
        if (candidates == null || candidates.limbs.size() < 2 || Double.isNaN(qtMs)) {
            return;
        }
        TWaveRoom.Bounds bounds = candidates.scene.room().bounds;
        double[][] evidence = candidates.limbs.stream()
                .map(limb -> Arrays.stream(WaveRule.values())
                        .mapToDouble(rule -> rule.evidence(limb, candidates.scene))
                        .toArray())
                .toArray(double[][]::new);
        double[] right = candidates.limbs.stream()
                .mapToDouble(limb -> (limb.end() - bounds.qrsOnset()) / bounds.fixedPerMs() - qtMs)
                .map(errorMs -> Gaussian.bell(errorMs / RIGHT_WITHIN_MS) + STRAY_MARKS)
                .toArray();
        examples.add(new Example(evidence, right, weight, !Double.isNaN(candidates.scene.allLeadsEnd())));
    }

    private static double triggerMs(BeatWindow beat) {
        return (beat.clean().firstSample() + beat.triggerIndex()) / beat.samplesPerMs();
    }

    private static BeatWindow timed(BeatWindow beat, double previousCycleMs, double nextCycleMs) {
        return new BeatWindow(
                beat.raw(), beat.clean(), beat.triggerIndex(), false, previousCycleMs, nextCycleMs, beat.typical());
    }

    /** The beat with the stretch between its T wave and the next P wave cut out. */
    private static BeatWindow withoutRest(BeatWindow beat, double tEndMs) {
        int from = beat.sampleAt(tEndMs + RIGHT_WITHIN_MS);
        int to = beat.sampleAt(beat.roomMs() - P_WAVE_MS);
        if (to <= from || Double.isNaN(beat.nextCycleMs())) {
            return beat;
        }
        SignalWindow whole = beat.clean();
        int length = whole.length() - (to - from);
        float[][] samplesMv = new float[whole.channels()][];
        for (int lead = 0; lead < samplesMv.length; lead++) {
            float[] old = whole.samplesMv()[lead];
            samplesMv[lead] = Arrays.copyOf(old, length);
            for (int i = from; i < length; i++) {
                samplesMv[lead][i] = old[i + to - from] - old[to] + old[from];
            }
        }
        SignalWindow cut = new SignalWindow(
                whole.rateHz(), samplesMv, whole.firstSample(), whole.frameStart(), length, length, whole.blanked());
        double nextMs = beat.nextCycleMs() - (to - from) / beat.samplesPerMs();
        return new BeatWindow(cut, cut, beat.triggerIndex(), false, beat.previousCycleMs(), nextMs, beat.typical());
    }
}
