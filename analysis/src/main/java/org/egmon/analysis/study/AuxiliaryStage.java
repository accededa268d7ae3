package org.egmon.analysis.study;

import org.egmon.analysis.signal.BeatPlace;
import org.egmon.analysis.signal.SignalWindow;
import org.egmon.analysis.state.State;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Auxiliary;
import org.egmon.schemas.avro.ChannelKind;

/** Gives each beat the mean, least and greatest recorded value of every auxiliary channel, up to the next trigger. */
final class AuxiliaryStage implements Stage {
    /** With more of its samples missing, a beat may have lost its peak. */
    private static final double MOST_MISSING_SHARE = 0.05;

    private final int[] channels;

    AuxiliaryStage(StudyLayout layout) {
        channels = layout.ofKind(ChannelKind.AUXILIARY);
    }

    @Override
    public void process(FrameWork work) {
        BeatPlace place = ConditioningStage.place(work);
        if (place == null || channels.length == 0) {
            return;
        }
        SignalWindow window = work.raw();
        double next = place.nextTrigger(window);
        int from = (int) Math.max(0, Math.round(place.trigger()));
        int to = (int) Math.min(window.length(), Double.isNaN(next) ? window.frameEnd() : Math.floor(next));
        float[] mean = new float[channels.length];
        float[] least = new float[channels.length];
        float[] greatest = new float[channels.length];
        for (int c = 0; c < channels.length; c++) {
            float[] values = window.samplesMv()[channels[c]];
            float low = Float.POSITIVE_INFINITY;
            float high = Float.NEGATIVE_INFINITY;
            double sum = 0;
            int count = 0;
            for (int i = from; i < to; i++) {
                if (!Float.isNaN(values[i])) {
                    low = Math.min(low, values[i]);
                    high = Math.max(high, values[i]);
                    sum += values[i];
                    count++;
                }
            }
            boolean whole = count > 0 && count >= (1 - MOST_MISSING_SHARE) * (to - from);
            mean[c] = whole ? (float) (sum / count) : Float.NaN;
            least[c] = whole ? low : Float.NaN;
            greatest[c] = whole ? high : Float.NaN;
        }
        float spanMs = (float) ((to - from) / window.samplesPerMs());
        work.result()
                .setAuxiliary(new Auxiliary(
                        Columns.of(channels.clone()),
                        Columns.of(mean),
                        Columns.of(least),
                        Columns.of(greatest),
                        spanMs));
    }

    @Override
    public void exchange(State state) {}
}
