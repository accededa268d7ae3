package org.egmon.bedside.archive;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.egmon.schemas.Codec;
import org.egmon.schemas.FrameSamples;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.SampleFormat;
import org.jspecify.annotations.Nullable;

/**
 * Appends a run's frames to its log, each at most once. An entry's text is the frame without its samples. Its tail has
 * how many samples the frame before already holds as its preview, the bytes of each channel, and the coded channels.
 */
final class FrameWriter implements Closeable {
    private final LogWriter log;
    private final ChannelCoder coder = new ChannelCoder();
    private final BitWriter head = new BitWriter();
    private final BitWriter body = new BitWriter();
    private @Nullable Frame previous;
    private int[] row = {};
    private short[] narrow = {};

    FrameWriter(Path file) throws IOException {
        log = new LogWriter(file);
        try (FrameReader found = new FrameReader(file)) {
            previous = found.size() == 0 ? null : found.frame(found.size() - 1);
        } catch (IOException e) {
            log.close();
            throw e;
        }
    }

    /** Returns the bytes written: none for a repeated frame, or for one that the analysis refuses as well. */
    int append(Frame frame) throws IOException {
        if (previous != null && !follows(frame, previous)) {
            return 0;
        }
        int repeated = previous == null ? 0 : repeated(frame, previous);
        int count = FrameSamples.length(frame) - repeated;
        row = row.length < count ? new int[count] : row;
        narrow = narrow.length < count ? new short[count] : narrow;
        ByteBuffer samples = frame.getSamples().slice().order(ByteOrder.LITTLE_ENDIAN);
        head.putCount(repeated);
        int written = 0;
        for (int channel = 0; channel < frame.getChannels().size(); channel++) {
            int first = channel * FrameSamples.length(frame) + repeated;
            if (frame.getFormat() == SampleFormat.INT16) {
                samples.asShortBuffer().get(first, narrow, 0, count);
                for (int i = 0; i < count; i++) {
                    row[i] = narrow[i];
                }
                ChannelCoder.writeWhole(row, count, body);
            } else {
                samples.asIntBuffer().get(first, row, 0, count);
                coder.writeFloats(row, count, body);
            }
            head.putCount(body.align() - written);
            written = body.align();
        }
        ByteBuffer tail = ByteBuffer.allocate(head.align() + written);
        head.drainTo(tail);
        body.drainTo(tail);
        Frame envelope = FrameSamples.withoutSamples(frame);
        double startS = frame.getStartSample() / frame.getRateHz();
        int bytes = log.append(frame.getSequence(), startS, Codec.FRAME.encode(envelope), tail.array());
        previous = frame;
        return bytes;
    }

    void sync() throws IOException {
        log.sync();
    }

    static int sampleBytes(Frame frame) {
        return frame.getFormat() == SampleFormat.INT16 ? Short.BYTES : Float.BYTES;
    }

    private static boolean follows(Frame frame, Frame before) {
        return !before.getLast()
                && frame.getSequence() > before.getSequence()
                && frame.getStartSample() >= before.getStartSample() + before.getSampleCount()
                && frame.getRateHz() == before.getRateHz()
                && frame.getChannels().equals(before.getChannels());
    }

    /** Never more than the frame's own samples, so that its preview can be read without the frame before. */
    private static int repeated(Frame frame, Frame before) {
        int count = Math.min(before.getPreviewSamples(), frame.getSampleCount());
        int width = sampleBytes(frame);
        boolean same = frame.getFormat() == before.getFormat();
        for (int channel = 0; same && channel < frame.getChannels().size(); channel++) {
            int preview = channel * FrameSamples.length(before) + before.getSampleCount();
            same = frame.getSamples()
                    .slice()
                    .slice(channel * FrameSamples.length(frame) * width, count * width)
                    .equals(before.getSamples().slice().slice(preview * width, count * width));
        }
        return same ? count : 0;
    }

    @Override
    public void close() throws IOException {
        log.close();
    }
}
