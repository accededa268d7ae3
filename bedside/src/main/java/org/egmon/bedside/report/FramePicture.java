package org.egmon.bedside.report;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.BeatClass;
import org.egmon.schemas.avro.Excerpt;
import org.egmon.schemas.avro.Quality;
import org.egmon.schemas.avro.Trace;
import org.jspecify.annotations.Nullable;

/** Some channels of one frame as the report stores them: the API's {@code Trace}, with a byte for each point. */
record FramePicture(
        long sequence,
        double startS,
        double durationS,
        double firstPointS,
        double stepS,
        @Nullable Long beat,
        @Nullable BeatClass beatClass,
        double triggerS,
        List<Signal> channels) {

    /** Level 0 stands for {@code lowMv}, 254 for {@code highMv}, and 255 for a missing point. */
    record Signal(
            int index,
            float lowMv,
            float highMv,
            byte[] levels,
            float activationMs,
            float recoveryMs,
            @Nullable Quality quality) {}

    static FramePicture of(Excerpt excerpt) {
        Trace trace = excerpt.getPicture();
        ByteBuffer all = trace.getLevels().duplicate();
        int points = all.remaining() / excerpt.getChannels().size();
        boolean marked = !trace.getQuality().isEmpty();
        List<Signal> signals = new ArrayList<>();
        for (int row = 0; row < excerpt.getChannels().size(); row++) {
            byte[] levels = new byte[points];
            all.get(levels);
            signals.add(new Signal(
                    excerpt.getChannels().get(row),
                    trace.getLowMv().get(row),
                    trace.getHighMv().get(row),
                    levels,
                    marked ? trace.getActivationMs().get(row) : Float.NaN,
                    marked ? trace.getRecoveryMs().get(row) : Float.NaN,
                    marked ? trace.getQuality().get(row) : null));
        }
        Beat beat = trace.getBeat();
        double sampleS = 1 / trace.getRateHz();
        return new FramePicture(
                trace.getSequence(),
                trace.getStartS(),
                trace.getSampleCount() * sampleS,
                trace.getStartS() + (trace.getSamplesPerPoint() - 1) * sampleS / 2,
                trace.getSamplesPerPoint() * sampleS,
                beat == null ? null : beat.getNumber(),
                beat == null ? null : beat.getBeatClass(),
                beat == null ? Double.NaN : beat.getTimeS(),
                signals);
    }

    double endS() {
        return startS + durationS;
    }

    List<Integer> indices() {
        return channels.stream().map(Signal::index).toList();
    }

    FramePicture only(List<Integer> wanted) {
        List<Signal> kept = channels.stream()
                .filter(signal -> wanted.contains(signal.index()))
                .toList();
        return new FramePicture(sequence, startS, durationS, firstPointS, stepS, beat, beatClass, triggerS, kept);
    }
}
