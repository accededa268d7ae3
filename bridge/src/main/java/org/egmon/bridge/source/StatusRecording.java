package org.egmon.bridge.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.ChannelKind;
import org.jspecify.annotations.Nullable;

/** A recording whose digital trigger channels are read as {@link StimulusBits}. */
final class StatusRecording implements Recording {
    private final Recording source;
    private final RecordingInfo info;
    private final Map<Integer, StimulusBits> lines = new HashMap<>();

    private StatusRecording(Recording source, TriggerBits bits, Warnings warnings) {
        this.source = source;
        RecordingInfo whole = source.info();
        List<SourceChannel> channels = new ArrayList<>(whole.channels());
        for (int c = 0; c < channels.size(); c++) {
            SourceChannel channel = channels.get(c);
            if (isDigital(channel, whole.format(), bits)) {
                String name = whole.name() + ", " + channel.label() + ": ";
                lines.put(c, new StimulusBits(bits, whole.rateHz(), notice -> warnings.add(name + notice)));
                channels.set(c, channel.withSteps(1, 0));
            }
        }
        info = new RecordingInfo(
                whole.name(), whole.format(), whole.rateHz(), List.copyOf(channels), whole.samples(), whole.warnings());
    }

    /** The recording itself if it has no such channel. */
    static Recording of(Recording source, TriggerBits bits, Warnings warnings) {
        StatusRecording decoded = new StatusRecording(source, bits, warnings);
        if (decoded.lines.isEmpty() && !bits.equals(TriggerBits.AUTOMATIC)) {
            throw new InputException(
                    source.info().name()
                            + ": --trigger-bit and --trigger-polarity need a digital trigger channel, such as BioSemi's Status");
        }
        return decoded.lines.isEmpty() ? source : decoded;
    }

    /** Status has whole steps and no unit. A bit that the user names makes any trigger channel a digital one. */
    private static boolean isDigital(SourceChannel channel, String format, TriggerBits bits) {
        boolean status = format.matches("BDF.*|live")
                && channel.stepMv() == 1
                && channel.unit().isEmpty();
        return channel.kind() == ChannelKind.TRIGGER && (status || !bits.bits().isEmpty());
    }

    @Override
    public RecordingInfo info() {
        return info;
    }

    @Override
    public @Nullable Chunk next() {
        Chunk chunk = source.next();
        if (chunk == null) {
            return null;
        }
        float[][] rows = chunk.samplesMv().clone();
        lines.forEach((channel, bits) -> rows[channel] = bits.line(rows[channel], chunk.startSample(), chunk.length()));
        return new Chunk(chunk.startSample(), rows, chunk.length(), chunk.markers());
    }

    @Override
    public void close() {
        source.close();
    }
}
