package org.egmon.bedside.figure;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.egmon.bedside.conditions.Summaries;

/** A range between round numbers, with its ticks. */
record Scale(double low, double high, double step) {
    /** Stretched over a whole axis, the last digit would look like a finding. */
    private static final double LEAST_SPAN_SHARE = 0.04;

    static Scale of(DoubleStream values, int ticks) {
        DoubleSummaryStatistics all = values.filter(Double::isFinite).summaryStatistics();
        double low = all.getCount() == 0 ? 0 : all.getMin();
        double high = all.getCount() == 0 ? 0 : all.getMax();
        double size = Math.max(Math.abs(low), Math.abs(high));
        double lacking = Math.max(0, (size == 0 ? 1 : LEAST_SPAN_SHARE * size) - (high - low));
        high += lacking / 2;
        low = low < 0 ? low - lacking / 2 : Math.max(0, low - lacking / 2);
        double step = roundStep((high - low) / ticks);
        return new Scale(Math.floor(low / step + 1e-6) * step, Math.ceil(high / step - 1e-6) * step, step);
    }

    /** The nearest of 1, 2 and 5 times a power of ten. */
    static double roundStep(double wanted) {
        double power = StrictMath.pow(10, Math.floor(StrictMath.log10(wanted)));
        double digit = wanted / power;
        return power * (digit < 1.5 ? 1 : digit < 3.2 ? 2 : digit < 7.1 ? 5 : 10);
    }

    /** From 0 at the low end to 1 at the high end. */
    double share(double value) {
        return (value - low) / (high - low);
    }

    double[] ticks() {
        double[] ticks = new double[(int) Math.round((high - low) / step) + 1];
        for (int i = 0; i < ticks.length; i++) {
            ticks[i] = low + i * step;
        }
        return ticks;
    }

    String label(double tick) {
        return Summaries.fixed(tick, Math.max(0, (int) Math.ceil(-StrictMath.log10(step) - 1e-9)));
    }
}
