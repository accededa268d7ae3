package org.egmon.benchmarks.validation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.egmon.analysis.study.BeatWindows;
import org.egmon.analysis.timing.WaveExamples;
import org.egmon.analysis.timing.WaveExamples.Example;
import org.egmon.bridge.source.Recordings;
import org.egmon.bridge.source.SourceOptions;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import picocli.CommandLine.Command;

/** Fits the weights of the rules that choose the T wave, as a conditional logit model (McFadden, 1974). */
@Command(name = "wave-rules", description = "Fits the weights of WaveRule to the development records, and prints them.")
public final class WaveRuleFit implements Callable<Integer> {
    /** Pulls the weights towards zero, where one record counts about 3. */
    private static final double RIDGE = 0.25;

    private static final int NEWTON_STEPS = 15;

    /** The averages have settled after this much signal before the first mark. */
    private static final double LEAD_IN_S = 20;

    /** Some records are marked twice, minutes apart. The first stretch is enough. */
    private static final double LONGEST_STRETCH_S = 60;

    @Override
    public Integer call() {
        List<Example> examples = new ArrayList<>();
        for (Path header : EcgRecords.development("ludb")) {
            examples.addAll(examples(header, WaveMarks.ludb(header)));
        }
        for (Path header : EcgRecords.development("qtdb", "qtdb-2")) {
            examples.addAll(examples(header, WaveMarks.qtdb(header)));
        }
        double[] overLeads =
                fit(examples.stream().filter(example -> !example.onLead()).toList());
        double[] onLead = fit(examples.stream().filter(Example::onLead).toList());
        MarkdownTable table = new MarkdownTable("Rule", "Over all leads", "On one lead", "In use");
        for (int rule = 0; rule < overLeads.length; rule++) {
            table.row(
                    WaveExamples.rules().get(rule),
                    MarkdownTable.fixed(overLeads[rule], 2),
                    MarkdownTable.fixed(onLead[rule], 2),
                    WaveExamples.weights(false)[rule] + ", " + WaveExamples.weights(true)[rule]);
        }
        System.out.printf(Locale.ROOT, "%d choices%n%n%s", examples.size(), table);
        return 0;
    }

    private static List<Example> examples(Path header, WaveMarks marks) {
        double fromS = Math.max(0, Math.floor(marks.firstMs() / 1000 - LEAD_IN_S));
        SourceOptions stretch = SourceOptions.DEFAULTS.withPart(
                new SourceOptions.Part(fromS, fromS + LEAD_IN_S + LONGEST_STRETCH_S, List.of(), null, null));
        return WaveExamples.of(BeatWindows.of(Recordings.open(header, stretch)), marks);
    }

    /** The weights that give the right limbs the most probability. */
    static double[] fit(List<Example> examples) {
        int rules = examples.get(0).evidence()[0].length;
        double[] weights = new double[rules];
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double[] gradient = new double[rules];
            double[][] curvature = new double[rules][rules];
            for (int rule = 0; rule < rules; rule++) {
                gradient[rule] = -RIDGE * weights[rule];
                curvature[rule][rule] = RIDGE;
            }
            examples.forEach(example -> add(example, weights, gradient, curvature));
            double[] change = new LUDecomposition(new Array2DRowRealMatrix(curvature))
                    .getSolver()
                    .solve(new ArrayRealVector(gradient))
                    .toArray();
            Arrays.setAll(weights, rule -> weights[rule] + change[rule]);
        }
        return weights;
    }

    private static void add(Example example, double[] weights, double[] gradient, double[][] curvature) {
        double[][] evidence = example.evidence();
        double[] odds = Arrays.stream(evidence)
                .mapToDouble(limb -> StrictMath.exp(new ArrayRealVector(limb).dotProduct(new ArrayRealVector(weights))))
                .toArray();
        double all = Arrays.stream(odds).sum();
        double right = new ArrayRealVector(odds).dotProduct(new ArrayRealVector(example.right()));
        double[] mean = new double[weights.length];
        for (int limb = 0; limb < odds.length; limb++) {
            for (int rule = 0; rule < mean.length; rule++) {
                mean[rule] += odds[limb] / all * evidence[limb][rule];
            }
        }
        for (int limb = 0; limb < odds.length; limb++) {
            for (int rule = 0; rule < mean.length; rule++) {
                double excess = example.weight() * odds[limb] * (evidence[limb][rule] - mean[rule]);
                gradient[rule] += excess * example.right()[limb] / right;
                for (int other = 0; other < mean.length; other++) {
                    curvature[rule][other] += excess * (evidence[limb][other] - mean[other]) / all;
                }
            }
        }
    }
}
