package org.egmon.bridge.clock;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A first value for the step between samples, which no gap, stall or burst sways. */
final class FirstGuess {
    private static final int EXAMINED = 8192;

    /** Long enough to average jitter out, short enough that most spans hold no gap. */
    private static final int SPAN_ROWS = 512;

    private static final int FEWEST_SPANS = 16;

    /** An even clock has fewer short steps than one in this many. */
    private static final int SHORT_ONE_IN = 200;

    private FirstGuess() {}

    /** NaN if the stamps never rise. */
    static double step(Stamps stamps) throws IOException {
        double[] steps = new double[(int) Math.min(EXAMINED, stamps.rows() - 1)];
        for (int i = 0; i < steps.length; i++) {
            steps[i] = stamps.stepTo(i + 1);
        }
        double usual = quantile(Arrays.stream(steps).filter(step -> step > 0).toArray(), 0.5);
        long brief = Arrays.stream(steps).filter(step -> step < 0.55 * usual).count();
        if (usual > 0 && brief <= Math.max(1, steps.length / SHORT_ONE_IN) && !isRoundedToItsStep(steps, usual)) {
            return Arrays.stream(steps)
                    .filter(step -> Math.abs(step / usual - 1) < 0.51)
                    .average()
                    .orElse(usual);
        }
        long span = Math.max(1, Math.min(SPAN_ROWS, stamps.rows() / FEWEST_SPANS));
        double whole = (stamps.at(stamps.rows() - 1) - stamps.at(0)) / (double) (stamps.rows() - 1);
        double crude = overSpans(stamps, span, Double.NEGATIVE_INFINITY);
        double fine = overSpans(stamps, span, crude > 0 ? crude : whole);
        return fine > 0 ? fine : whole > 0 ? whole : usual;
    }

    /** At 977 Hz, whole milliseconds step by 1 and at regular distances by 2. Rows that are lost keep no such rhythm. */
    private static boolean isRoundedToItsStep(double[] steps, double usual) {
        double power = Math.log10(usual);
        int[] doubled = IntStream.range(0, steps.length)
                .filter(i -> Math.abs(steps[i] / usual - 2) < 0.1)
                .toArray();
        double[] apart = IntStream.range(1, doubled.length)
                .mapToDouble(i -> doubled[i] - doubled[i - 1])
                .toArray();
        return Math.abs(power - Math.rint(power)) < 1e-3
                && apart.length > 1
                && quantile(apart, 0.9) - quantile(apart, 0.1) <= 1
                && apart.length * quantile(apart, 0.5) > steps.length / 3.0;
    }

    /** The median step over spans that start and end where a burst does. */
    private static double overSpans(Stamps stamps, long span, double roughStep) throws IOException {
        DoubleStream.Builder steps = DoubleStream.builder();
        long start = -1;
        double startTime = 0;
        int count = 0;
        for (long row = 0; row < stamps.rows() && count < EXAMINED; row++) {
            if ((start < 0 || row - start >= span) && stamps.endsBurst(row, roughStep)) {
                if (start >= 0 && stamps.at(row) > startTime) {
                    steps.add((stamps.at(row) - startTime) / (double) (row - start));
                    count++;
                }
                start = row;
                startTime = stamps.at(row);
            }
        }
        return quantile(steps.build().toArray(), 0.5);
    }

    /** Sorts the values; NaN if there are none. */
    static double quantile(double[] values, double share) {
        Arrays.sort(values);
        return values.length == 0 ? Double.NaN : values[(int) (share * (values.length - 1))];
    }
}
