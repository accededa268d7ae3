package org.egmon.bedside.live;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.egmon.schemas.Columns;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.AlarmRule;
import org.egmon.schemas.avro.AlarmStatus;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.RuleStatus;
import org.egmon.schemas.measure.CurrentValues;
import org.egmon.schemas.measure.Measure;
import org.egmon.schemas.measure.Measures;

/** The {@linkplain CurrentValues current value} of every measure, by its place in the catalogue, with its band. */
final class Readings {
    /** A row of the trends has these of each measure, side by side: its value, then the three below. */
    static final int COLUMNS_PER_MEASURE = 4;

    static final int BASELINE = 1;
    static final int LIMIT = 2;
    static final int WORST = 3;

    static final int MEASURES = Measures.ALL.size();

    private static final List<String> NAMES =
            Measures.ALL.stream().map(Measure::name).toList();

    private final CurrentValues current = new CurrentValues();
    /** What the medians in the row were taken from. */
    private final float[][] values = new float[MEASURES][0];

    private final float[] row = new float[MEASURES * COLUMNS_PER_MEASURE];
    private final boolean[] everMeasured = new boolean[MEASURES];
    private final List<Optional<WorstChannels>> watched;

    Readings(List<AlarmRule> rules) {
        watched = Measures.ALL.stream()
                .map(measure -> WorstChannels.of(measure, rules))
                .toList();
        Arrays.fill(row, Float.NaN);
    }

    /** Throws an {@link InputException} that lists the names, for one that is not in the catalogue. */
    static int placeOf(String name) {
        if (!NAMES.contains(name)) {
            throw new InputException("no measure is named '" + name + "'; there are " + String.join(", ", NAMES));
        }
        return NAMES.indexOf(name);
    }

    void accept(Result result) {
        current.accept(result);
        for (int measure = 0; measure < MEASURES; measure++) {
            float[] update = current.of(measure);
            if (update != values[measure]) {
                float median = update.length == 1 ? update[0] : (float) Columns.median(update);
                values[measure] = update;
                row[measure * COLUMNS_PER_MEASURE] = median;
                row[measure * COLUMNS_PER_MEASURE + WORST] =
                        watched.get(measure).map(worst -> worst.reach(update)).orElse(Float.NaN);
                everMeasured[measure] |= Float.isFinite(median);
            }
        }
        AlarmStatus alarms = result.getAlarms();
        if (alarms != null) {
            takeBands(alarms.getRules());
        }
    }

    CurrentValues current() {
        return current;
    }

    /** The value, or the median over the measured channels. */
    float value(int measure) {
        return row[measure * COLUMNS_PER_MEASURE];
    }

    /** See {@link WorstChannels}; NaN for a measure that no rule watches channel by channel. */
    float worst(int measure) {
        return Float.isNaN(value(measure)) ? Float.NaN : row[measure * COLUMNS_PER_MEASURE + WORST];
    }

    float[] byChannel(int measure) {
        return values[measure];
    }

    float baseline(int measure) {
        return row[measure * COLUMNS_PER_MEASURE + BASELINE];
    }

    float limit(int measure) {
        return row[measure * COLUMNS_PER_MEASURE + LIMIT];
    }

    boolean everMeasured(int measure) {
        return everMeasured[measure];
    }

    /** A new row for the trends. */
    float[] row() {
        float[] copy = row.clone();
        for (int measure = 0; measure < MEASURES; measure++) {
            copy[measure * COLUMNS_PER_MEASURE] = current.isHeld(measure) ? Float.NaN : value(measure);
            copy[measure * COLUMNS_PER_MEASURE + WORST] = worst(measure);
        }
        return copy;
    }

    /** Where several rules watch one measure, the first in the configuration gives its band. */
    private void takeBands(List<RuleStatus> rules) {
        for (int i = rules.size() - 1; i >= 0; i--) {
            RuleStatus rule = rules.get(i);
            int measure = NAMES.indexOf(rule.getMeasure());
            if (measure >= 0) {
                row[measure * COLUMNS_PER_MEASURE + BASELINE] = rule.getBaseline();
                row[measure * COLUMNS_PER_MEASURE + LIMIT] = rule.getLimit();
            }
        }
    }
}
