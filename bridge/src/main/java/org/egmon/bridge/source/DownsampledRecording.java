package org.egmon.bridge.source;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Marker;
import org.jspecify.annotations.Nullable;

/** A recording at a fraction of its rate. Each sample is the mean of so many, and for a trigger their greatest. */
final class DownsampledRecording implements Recording {
    private final Recording source;
    private final RecordingInfo info;
    private final int factor;
    private final boolean[] pulses;
    private final double[] gathered;
    private int count;
    private long nextSample;

    DownsampledRecording(Recording source, int factor) {
        this.source = source;
        this.factor = factor;
        RecordingInfo fast = source.info();
        this.info = new RecordingInfo(
                fast.name(),
                fast.format(),
                fast.rateHz() / factor,
                fast.channels().stream().map(channel -> channel.withSteps(0, 0)).toList(),
                fast.samples().isPresent()
                        ? OptionalLong.of(fast.samples().getAsLong() / factor)
                        : OptionalLong.empty(),
                fast.warnings());
        this.pulses = new boolean[fast.channels().size()];
        this.gathered = new double[pulses.length];
        for (int c = 0; c < pulses.length; c++) {
            pulses[c] = fast.channels().get(c).kind() == ChannelKind.TRIGGER;
        }
    }

    @Override
    public RecordingInfo info() {
        return info;
    }

    /** Samples beside a gap that make no whole group are left out. */
    @Override
    public @Nullable Chunk next() {
        List<Marker> markers = new ArrayList<>();
        for (Chunk chunk; (chunk = source.next()) != null; ) {
            markers.addAll(chunk.markers());
            float[][] rows = new float[pulses.length][chunk.length() / factor + 1];
            int length = gather(chunk, rows);
            if (length > 0) {
                return new Chunk(nextSample / factor - length, rows, length, markers);
            }
        }
        return markers.isEmpty() ? null : new Chunk(nextSample / factor, new float[pulses.length][0], 0, markers);
    }

    /** Gives the number of groups that the chunk completes. */
    private int gather(Chunk chunk, float[][] rows) {
        count = chunk.startSample() == nextSample ? count : 0;
        nextSample = chunk.startSample() + chunk.length();
        int length = 0;
        for (int i = 0; i < chunk.length(); i++) {
            long phase = (chunk.startSample() + i) % factor;
            count = phase == 0 ? 1 : count + 1;
            for (int c = 0; c < pulses.length; c++) {
                float value = chunk.samplesMv()[c][i];
                gathered[c] = phase == 0 ? value : pulses[c] ? Math.max(gathered[c], value) : gathered[c] + value;
                if (count == factor) {
                    rows[c][length] = (float) (pulses[c] ? gathered[c] : gathered[c] / factor);
                }
            }
            length += count == factor ? 1 : 0;
        }
        return length;
    }

    @Override
    public void close() {
        source.close();
    }
}
