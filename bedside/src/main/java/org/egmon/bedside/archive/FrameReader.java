package org.egmon.bedside.archive;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.egmon.schemas.Codec;
import org.egmon.schemas.FrameSamples;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.SampleFormat;
import org.jspecify.annotations.Nullable;

/** Gives back the frames that a {@link FrameWriter} took, bit for bit. Quickest in order. For one thread. */
final class FrameReader implements Closeable {
    /** One entry, decoded: by chosen channel, the samples that follow the repeated ones. */
    private record Part(long position, int[] channels, Frame envelope, int repeated, int[][] samples) {}

    private final LogReader log;
    private @Nullable Part latest;

    FrameReader(Path file) throws IOException {
        log = new LogReader(file);
    }

    LogReader log() {
        return log;
    }

    long size() {
        return log.size();
    }

    /** The frame without its samples. */
    Frame envelope(long position) throws IOException {
        return Codec.FRAME.decode(log.entry(position).text());
    }

    Frame frame(long position) throws IOException {
        int channels = (latest == null ? envelope(position) : latest.envelope())
                .getChannels()
                .size();
        return frame(position, IntStream.range(0, channels).toArray());
    }

    /** The frame as if the run had only these channels. The others are not decoded. */
    Frame frame(long position, int[] channels) throws IOException {
        Part before = latest;
        Part part = part(position, channels);
        if (part.repeated() == 0) {
            before = null;
        } else if (before == null || before.position() != position - 1 || !Arrays.equals(before.channels(), channels)) {
            before = part(position - 1, channels);
        }
        latest = part;
        Frame frame = FrameSamples.withoutSamples(part.envelope());
        int width = FrameWriter.sampleBytes(frame);
        ByteBuffer bytes = ByteBuffer.allocate(channels.length * FrameSamples.length(frame) * width)
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < channels.length; i++) {
            if (before != null) {
                int preview = before.envelope().getSampleCount() - before.repeated();
                put(before.samples()[i], preview, part.repeated(), width, bytes);
            }
            put(part.samples()[i], 0, part.samples()[i].length, width, bytes);
        }
        frame.setSamples(ByteBuffer.wrap(bytes.array()));
        frame.setChannels(pick(frame.getChannels(), channels));
        if (frame.getFormat() == SampleFormat.INT16) {
            frame.setGainMv(pick(frame.getGainMv(), channels));
            frame.setOffsetMv(pick(frame.getOffsetMv(), channels));
        }
        return frame;
    }

    private Part part(long position, int[] channels) throws IOException {
        LogReader.Entry entry = log.entry(position);
        Frame envelope = Codec.FRAME.decode(entry.text());
        BitReader head = new BitReader(entry.tail(), 0);
        int repeated = head.takeCount();
        int[] starts = new int[envelope.getChannels().size() + 1];
        for (int channel = 1; channel < starts.length; channel++) {
            starts[channel] = starts[channel - 1] + head.takeCount();
        }
        int count = FrameSamples.length(envelope) - repeated;
        int[][] samples = new int[channels.length][];
        for (int i = 0; i < channels.length; i++) {
            BitReader in = new BitReader(entry.tail(), head.nextByte() + starts[channels[i]]);
            samples[i] = envelope.getFormat() == SampleFormat.INT16
                    ? ChannelCoder.readWhole(count, in)
                    : ChannelCoder.readFloats(count, in);
        }
        return new Part(position, channels, envelope, repeated, samples);
    }

    private static void put(int[] samples, int from, int count, int width, ByteBuffer out) {
        for (int i = from; i < from + count; i++) {
            if (width == Short.BYTES) {
                out.putShort((short) samples[i]);
            } else {
                out.putInt(samples[i]);
            }
        }
    }

    private static <T> List<T> pick(List<T> all, int[] channels) {
        return all.isEmpty() ? all : Arrays.stream(channels).mapToObj(all::get).toList();
    }

    @Override
    public void close() throws IOException {
        log.close();
    }
}
