package org.egmon.bedside.compare;

import java.util.List;
import org.egmon.schemas.measure.Measure;

/**
 * One measure in one condition at one rate, over the hearts of one group.
 *
 * @param rate in words; empty for a measure of a whole protocol
 * @param cycleMs the hearts' mean; NaN for such a measure
 * @param change from each heart's own baseline
 * @param versusFirstGroup the difference in that change; at baseline, in the value
 */
public record Contrast(
        Measure measure,
        String condition,
        String rate,
        double cycleMs,
        String group,
        List<Heart> hearts,
        Mean value,
        Mean change,
        Mean versusFirstGroup) {

    /** One heart's value. */
    public record Heart(String name, double value) {}

    /** A mean over hearts, with its 95 % interval. */
    public record Mean(double value, double low, double high, int hearts) {}
}
