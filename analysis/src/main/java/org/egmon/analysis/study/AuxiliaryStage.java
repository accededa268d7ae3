package org.egmon.analysis.study;

import org.egmon.analysis.signal.BeatPlace;
import org.egmon.analysis.signal.SignalWindow;
import org.egmon.analysis.state.State;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Auxiliary;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.ChannelKind;

/** Gives each beat the mean, least and greatest recorded value of every auxiliary channel, up to the next trigger. */
final class AuxiliaryStage implements Stage {
    /** With more of its samples missing, a beat may have lost its peak. */
    private static final double MOST_MISSING_SHARE = 0.05;

    /** A beat that a gap or the study's end cuts to less of the cycle before it has too much systole in its mean. */
    private static final double LEAST_SHARE_OF_CYCLE = 0.9;

    /** Before a pause, a frame ends about this long after its trigger. */
    private static final double LONGEST_SPAN_MS = 1800;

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
        float spanMs = (float) ((to - from) / window.samplesPerMs());
        Beat beat = work.result().getBeat();
        boolean cutShort = Double.isNaN(next)
                && beat != null
                && spanMs < LEAST_SHARE_OF_CYCLE * Math.min(beat.getCycleMs(), LONGEST_SPAN_MS);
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
            boolean whole = !cutShort && count > 0 && count >= (1 - MOST_MISSING_SHARE) * (to - from);
            mean[c] = whole ? (float) (sum / count) : Float.NaN;
            least[c] = whole ? low : Float.NaN;
            greatest[c] = whole ? high : Float.NaN;
        }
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
