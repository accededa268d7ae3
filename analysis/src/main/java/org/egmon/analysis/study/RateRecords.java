package org.egmon.analysis.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.egmon.analysis.conditions.Change;
import org.egmon.analysis.conditions.ChannelMeans;
import org.egmon.analysis.conditions.SteadyEnd;
import org.egmon.analysis.study.ConditionsStage.Part;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.ConditionRate;
import org.egmon.schemas.avro.IndexSummary;
import org.egmon.schemas.measure.MainIndices;
import org.egmon.schemas.measure.Measure;
import org.jspecify.annotations.Nullable;

/** Turns steady ends into rows of the table. What depends on the beats alone is cached from one table to the next. */
final class RateRecords {
    /** The window of alternans and the beats between its updates. A younger condition shares it with the one before. */
    private static final int WINDOW_BEATS = 42;

    /** Fewer steps from beat to beat give no useful STV. */
    private static final int FEWEST_STV_BEATS = 8;

    private Map<List<?>, Object> kept = new HashMap<>();
    private Map<List<?>, Object> used = new HashMap<>();

    private record Means(List<ChannelMeans> byColumn, List<IndexSummary> summaries) {}

    private record Changes(List<Change> byColumn) {}

    /** @param baseline null for the baseline itself */
    ConditionRate of(SteadyEnd row, Part part, @Nullable Part baseline, ProtocolLog protocols, boolean withMaps) {
        SteadyEnd before = baseline == null ? null : counterpart(row, baseline.rows());
        boolean like = before != null && before.isLike(row);
        Means means = means(row);
        List<IndexSummary> indices = new ArrayList<>();
        for (int column = 0; column < MainIndices.OF_RATES.size(); column++) {
            Measure measure = MainIndices.OF_RATES.get(column);
            IndexSummary summary = value(row, part, column, protocols);
            if (Float.isNaN(summary.getValue())) {
                continue;
            }
            if (baseline != null && before != null && (like || MainIndices.isFreeOfRate(measure))) {
                IndexSummary earlier = value(before, baseline, column, protocols);
                if (column < BeatColumns.FIRST_WINDOW && !Float.isNaN(earlier.getValue())) {
                    setChange(summary, changes(before, row).get(column), measure);
                } else {
                    summary.setChange(summary.getValue() - earlier.getValue());
                }
            }
            if (withMaps && measure.perChannel() && column < BeatColumns.FIRST_WINDOW) {
                summary.setByChannel(Columns.of(means.byColumn().get(column).means()));
            }
            indices.add(summary);
        }
        return new ConditionRate(
                (float) row.cycleMs(),
                row.isPaced(),
                row.fromS(),
                row.toS(),
                row.size(),
                Math.max(
                        means.byColumn().get(BeatColumns.ARI).measured(),
                        means.byColumn().get(BeatColumns.ACTIVATION).measured()),
                before == null ? Float.NaN : (float) before.cycleMs(),
                like,
                indices);
    }

    /** Each channel's mean of one measure of beats. */
    float[] channelMeans(SteadyEnd row, int column) {
        return means(row).byColumn().get(column).means();
    }

    /** Whether the windows at a row's last beat hold no beats of an earlier condition. A new rate restarts them. */
    static boolean ownsWindows(SteadyEnd row, Part part) {
        return row.stretchFromS() >= part.fromS() || 1000 * (row.toS() - part.fromS()) >= WINDOW_BEATS * row.cycleMs();
    }

    /** Call it after each table. */
    void forgetUnused() {
        kept = used;
        used = new HashMap<>();
    }

    /** The longest of the cycles that most conditions have. */
    static double commonCycleMs(List<Part> parts) {
        List<SteadyEnd> rows =
                parts.stream().flatMap(part -> part.rows().stream()).toList();
        return rows.stream()
                .max(Comparator.comparingLong((SteadyEnd row) ->
                                rows.stream().filter(row::isLike).count())
                        .thenComparingDouble(SteadyEnd::cycleMs))
                .map(SteadyEnd::cycleMs)
                .orElse(Double.NaN);
    }

    static @Nullable SteadyEnd nearest(List<SteadyEnd> rows, double cycleMs) {
        return rows.stream()
                .min(Comparator.comparingDouble(row -> Math.abs(row.cycleMs() - cycleMs)))
                .orElse(null);
    }

    static IndexSummary summary(Measure measure, double value, int channels) {
        return new IndexSummary(measure.name(), (float) value, channels, Float.NaN, Float.NaN, Float.NaN, 0, List.of());
    }

    /** The baseline's row at a like cycle; failing that, for the heart's own rhythm, the baseline's own. */
    private static @Nullable SteadyEnd counterpart(SteadyEnd row, List<SteadyEnd> baseline) {
        SteadyEnd like =
                nearest(baseline.stream().filter(other -> other.isLike(row)).toList(), row.cycleMs());
        return like != null || row.isPaced()
                ? like
                : nearest(baseline.stream().filter(other -> !other.isPaced()).toList(), row.cycleMs());
    }

    private static void setChange(IndexSummary summary, Change change, Measure measure) {
        summary.setChange((float) change.value());
        summary.setChangeLow((float) change.low());
        summary.setChangeHigh((float) change.high());
        summary.setPairedChannels(measure.perChannel() ? change.count() : 0);
    }

    private IndexSummary value(SteadyEnd row, Part part, int column, ProtocolLog protocols) {
        Measure measure = MainIndices.OF_RATES.get(column);
        if (column < BeatColumns.FIRST_WINDOW) {
            IndexSummary mean = means(row).summaries().get(column);
            boolean enough = column != BeatColumns.STV || row.size() >= FEWEST_STV_BEATS;
            return summary(measure, enough ? mean.getValue() : Double.NaN, mean.getChannels());
        }
        if (measure.equals(MainIndices.RESERVE)) {
            return summary(measure, protocols.reservePercent(row, part.toS()), 0);
        }
        float[] window = row.last().column(column);
        return window.length == 0 || !ownsWindows(row, part)
                ? summary(measure, Double.NaN, 0)
                : summary(measure, window[0], measure.perChannel() ? (int) window[1] : 0);
    }

    private Means means(SteadyEnd row) {
        return cached(List.of(row.beats()), Means.class, () -> {
            List<ChannelMeans> byColumn = new ArrayList<>();
            List<IndexSummary> summaries = new ArrayList<>();
            for (Measure measure : MainIndices.OF_BEATS) {
                ChannelMeans means = new ChannelMeans(row, byColumn.size());
                byColumn.add(means);
                summaries.add(
                        summary(measure, Columns.median(means.means()), measure.perChannel() ? means.measured() : 0));
            }
            return new Means(byColumn, summaries);
        });
    }

    private List<Change> changes(SteadyEnd before, SteadyEnd row) {
        List<ChannelMeans> earlier = means(before).byColumn();
        List<ChannelMeans> later = means(row).byColumn();
        return cached(
                        List.of(before.beats(), row.beats()),
                        Changes.class,
                        () -> new Changes(IntStream.range(0, later.size())
                                .mapToObj(column -> Change.between(earlier.get(column), later.get(column)))
                                .toList()))
                .byColumn();
    }

    /** What the same key gave for this table or the last, or else a new value. */
    <T> T cached(List<?> key, Class<T> type, Supplier<T> compute) {
        Object value = used.getOrDefault(key, kept.get(key));
        T found = value == null ? compute.get() : type.cast(value);
        used.put(key, found);
        return found;
    }
}
