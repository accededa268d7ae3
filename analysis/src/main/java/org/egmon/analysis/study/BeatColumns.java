package org.egmon.analysis.study;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Alternans;
import org.egmon.schemas.avro.AlternansPattern;
import org.egmon.schemas.avro.AlternansPhase;
import org.egmon.schemas.avro.AlternansSeries;
import org.egmon.schemas.avro.Intervals;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.Variability;
import org.egmon.schemas.measure.MainIndices;
import org.egmon.schemas.measure.Measure;
import org.jspecify.annotations.Nullable;

/**
 * What the table of conditions keeps of a beat: each measure of beats on every channel; each window's latest median
 * and the channels behind it; and the channels that alternate, if the heart as a whole does.
 */
final class BeatColumns implements Stateful {
    static final List<String> NAMES = Stream.concat(
                    Stream.concat(MainIndices.OF_BEATS.stream(), MainIndices.OF_WINDOWS.stream())
                            .map(Measure::name),
                    Stream.of("alternating_channels"))
            .toList();

    static final int FIRST_WINDOW = MainIndices.OF_BEATS.size();
    static final int ALTERNATING = NAMES.size() - 1;
    static final int ARI = NAMES.indexOf(MainIndices.ARI.name());
    static final int ACTIVATION = NAMES.indexOf(MainIndices.ACTIVATION.name());
    static final int STV = NAMES.indexOf(MainIndices.STV.name());

    private static final float[] NONE = {};

    private final float[][] windows = new float[NAMES.size() - FIRST_WINDOW][0];
    private float[] previousAriMs = NONE;

    float[][] of(FrameWork work) {
        Result result = work.result();
        takeWindows(result);
        float[][] columns = new float[NAMES.size()][];
        for (int column = 0; column < FIRST_WINDOW; column++) {
            columns[column] = column == STV
                    ? NONE
                    : orNone(MainIndices.OF_BEATS.get(column).read(result));
        }
        System.arraycopy(windows, 0, columns, FIRST_WINDOW, windows.length);
        Variability variability = result.getVariability();
        float[] ariMs = variability != null && variability.getBeatUsed() ? columns[ARI] : NONE;
        columns[STV] = steps(ariMs);
        Intervals intervals = result.getIntervals();
        // A mark that an edit or a change of wave has moved is no variability.
        if (intervals != null && intervals.getMarkChanged() != null && columns[STV].length > 0) {
            intervals.getMarkChanged().forEach(channel -> columns[STV][channel] = Float.NaN);
        }
        previousAriMs = ariMs;
        return columns;
    }

    /** Takes a frame that has no usable beat. */
    void skip(FrameWork work) {
        takeWindows(work.result());
        previousAriMs = work.result().getBeat() == null ? previousAriMs : NONE;
    }

    /** What a window said at one rate must not stand for the next. */
    void forgetWindows() {
        Arrays.fill(windows, NONE);
    }

    /** The STV is the mean of these. The window's own STV could reach back past a marker. */
    private float[] steps(float[] ariMs) {
        float[] stepsMs = new float[Math.min(ariMs.length, previousAriMs.length)];
        for (int channel = 0; channel < stepsMs.length; channel++) {
            stepsMs[channel] = (float) (Math.abs(ariMs[channel] - previousAriMs[channel]) / Math.sqrt(2));
        }
        return stepsMs;
    }

    private void takeWindows(Result result) {
        for (int window = 0; window < MainIndices.OF_WINDOWS.size(); window++) {
            float[] values = MainIndices.OF_WINDOWS.get(window).read(result);
            if (values != null) {
                windows[window] = new float[] {(float) Columns.median(values), measured(values)};
            }
        }
        Alternans alternans = result.getAlternans();
        if (alternans != null) {
            windows[windows.length - 1] =
                    new float[] {Math.max(alternating(alternans.getDuration()), alternating(alternans.getAmplitude()))};
        }
    }

    /** The number of channels; 0 if the heart has no alternans, and -1 if that is not known. */
    private static int alternating(@Nullable AlternansSeries series) {
        if (series == null || series.getPattern() == AlternansPattern.UNDETERMINED) {
            return -1;
        }
        return series.getPattern() == AlternansPattern.NONE
                ? 0
                : (int) series.getPhase().stream()
                        .filter(phase -> phase == AlternansPhase.EVEN || phase == AlternansPhase.ODD)
                        .count();
    }

    static int measured(float[] values) {
        int count = 0;
        for (float value : values) {
            count += Float.isNaN(value) ? 0 : 1;
        }
        return count;
    }

    private static float[] orNone(float @Nullable [] values) {
        return values == null || measured(values) == 0 ? NONE : values;
    }

    @Override
    public void exchange(State state) {
        for (int window = 0; window < windows.length; window++) {
            windows[window] = state.floats("windows/" + NAMES.get(FIRST_WINDOW + window), windows[window]);
        }
        previousAriMs = state.floats("previousAriMs", previousAriMs);
    }
}
