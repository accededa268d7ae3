package org.egmon.schemas.measure;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Result;
import org.jspecify.annotations.Nullable;

/**
 * One index that results carry. Listing it in {@link Measures} makes it a metric, a trend and a possible subject of an
 * alarm rule.
 *
 * @param name lower case with underscores and no unit, such as {@code stv}
 * @param title a few words for a heading
 * @param meaning one sentence that explains the index
 * @param perChannel whether there is a value for each channel, or one for the study
 * @param reader see {@link #read}
 * @param need what it needs beyond the other measures of its {@link Origin}
 */
public record Measure(
        String name, String title, Unit unit, String meaning, boolean perChannel, Measure.Reader reader, Need need) {

    public Measure(String name, String title, Unit unit, String meaning, boolean perChannel, Measure.Reader reader) {
        this(name, title, unit, meaning, perChannel, reader, Need.NOTHING_MORE);
    }

    Measure needing(Need wanted) {
        return new Measure(name, title, unit, meaning, perChannel, reader, wanted);
    }

    /** Takes a measure's values from a result. */
    @FunctionalInterface
    public interface Reader {
        float @Nullable [] read(Result result);
    }

    /** Takes one method's record from a result; null where it has nothing new. */
    @FunctionalInterface
    public interface Part<T> {
        @Nullable
        T of(Result result);
    }

    /** A measure with a value for each channel, in channel order. */
    public static <T> Measure ofChannels(
            String name, String title, Unit unit, String meaning, Part<T> part, Function<T, List<Float>> column) {
        return new Measure(name, title, unit, meaning, true, result -> {
            T found = part.of(result);
            List<Float> values = found == null ? List.of() : column.apply(found);
            return values.isEmpty() ? null : Columns.floats(values);
        });
    }

    /** A measure with one value for the whole study. */
    public static <T> Measure ofStudy(
            String name, String title, Unit unit, String meaning, Part<T> part, ToDoubleFunction<T> value) {
        return new Measure(name, title, unit, meaning, false, result -> {
            T found = part.of(result);
            return found == null ? null : new float[] {(float) value.applyAsDouble(found)};
        });
    }

    /**
     * The values in this result, in {@link #unit}: one per channel, or just one. NaN is not measured, and replaces an
     * earlier value. Null means that the result has no update of this measure.
     */
    public float @Nullable [] read(Result result) {
        return reader.read(result);
    }

    /** The gauge with a {@code study} label: the value, or the median over the measured channels. */
    public String studyMetric() {
        return "egmon_" + metricName();
    }

    /** The gauge with {@code study} and {@code channel} labels, for a measure that is {@link #perChannel}. */
    public String channelMetric() {
        return "egmon_channel_" + metricName();
    }

    /** Prometheus reads a lone d as the unit of days, and its linter refuses it. */
    private String metricName() {
        return name.replace("d_to_r", "dep_to_rep").replace("r_to_d", "rep_to_dep") + unit.metricSuffix();
    }
}
