package org.egmon.bedside.conditions;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.egmon.schemas.avro.ConditionRate;
import org.egmon.schemas.avro.IndexSummary;
import org.egmon.schemas.measure.MainIndices;
import org.egmon.schemas.measure.Measure;

/** Reads the rows of the table of conditions. */
public final class Summaries {
    private Summaries() {}

    /** One measure's summary; a blank one where the list has none. */
    public static IndexSummary of(List<IndexSummary> indices, Measure measure) {
        return indices.stream()
                .filter(index -> index.getMeasure().equals(measure.name()))
                .findFirst()
                .orElseGet(() ->
                        new IndexSummary(measure.name(), Float.NaN, 0, Float.NaN, Float.NaN, Float.NaN, 0, List.of()));
    }

    /** The rest of the cycle, after the median ARI. */
    public static double diastolicMs(ConditionRate rate) {
        return rate.getCycleMs() - of(rate.getIndices(), MainIndices.ARI).getValue();
    }

    /** Why a row has no values or no changes; empty if it has them. */
    public static String note(ConditionRate rate, boolean baseline) {
        if (rate.getBeats() == 0) {
            return "no usable beats";
        }
        if (baseline || rate.getLikeCycle()) {
            return "";
        }
        return Float.isNaN(rate.getBaselineCycleMs())
                ? "no baseline at this cycle length"
                : "the rate differs from baseline, so only cycle and QTc are compared";
    }

    /** About three significant digits, as on the page. */
    public static String number(double value) {
        double size = Math.abs(value);
        int decimals = size >= 100 || value == Math.rint(value) ? 0 : size >= 10 ? 1 : size >= 0.1 ? 2 : 3;
        return Double.isFinite(value) ? fixed(value, decimals) : "–";
    }

    /** With a true minus sign. */
    public static String fixed(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .toPlainString()
                .replace('-', '−');
    }

    public static String signed(double value) {
        return (value > 0 ? "+" : "") + number(value);
    }

    /** A number's text with the measure's unit. */
    public static String withUnit(String number, Measure measure) {
        return (number + " " + measure.unit().symbol()).strip();
    }
}
