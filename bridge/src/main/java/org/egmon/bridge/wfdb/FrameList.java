package org.egmon.bridge.wfdb;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.egmon.bridge.source.Chunk;
import org.egmon.bridge.source.Cuts;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.RecordingInfo;
import org.egmon.bridge.source.SourceChannel;
import org.egmon.schemas.Codec;
import org.egmon.schemas.FrameLimits;
import org.egmon.schemas.FrameSamples;
import org.egmon.schemas.InputException;
import org.egmon.schemas.Topics;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.Marker;
import org.egmon.schemas.avro.Position;
import org.egmon.schemas.avro.SampleFormat;
import org.jspecify.annotations.Nullable;

/**
 * What an exported record needs, beyond WFDB, to give its frames back bit for bit: where each was cut and triggered,
 * its exact gains, and of floating-point samples the last bits. The samples themselves come from the record.
 *
 * <p>The file is gzip: a version, whether the record has 16 bits, the number of frames, each channel's step, a frame
 * that holds the channels and all markers, and then each frame without its channels, with its remainders as samples.
 */
final class FrameList implements Cuts, Closeable {
    static final String EXTENSION = "frames";

    private static final int VERSION = 1;
    private static final int BUFFER_BYTES = 1 << 16;
    /** A montage holds positions to nine decimals. */
    private static final double SAME_PLACE_MM = 1e-8;

    private static final double SAME_STEP = 1e-9;

    private final Path file;
    private final DataInputStream in;
    private final boolean sixteenBits;
    private final Frame head;
    private final double[] steps;
    private final Deque<Chunk> chunks = new ArrayDeque<>();
    private List<Channel> channels = List.of();
    private long left;
    private long readTo;
    private boolean drained;

    FrameList(Path file) throws IOException {
        this.file = file;
        InputStream raw = Files.newInputStream(file);
        try {
            in = new DataInputStream(new BufferedInputStream(new GZIPInputStream(raw, BUFFER_BYTES)));
            if (in.readInt() != VERSION) {
                throw new IOException("it needs a later version of egmon");
            }
            sixteenBits = in.readBoolean();
            left = in.readLong();
            head = readFrame();
            steps = new double[head.getChannels().size()];
            for (int c = 0; c < steps.length; c++) {
                steps[c] = in.readDouble();
            }
        } catch (IOException | InputException e) {
            raw.close();
            throw damaged(e);
        }
    }

    String study() {
        return head.getStudy();
    }

    List<Marker> markers() {
        return head.getMarkers();
    }

    /** Whether the recording still has the rate, kinds and gains that it was exported with. */
    boolean fits(RecordingInfo info) {
        List<SourceChannel> read = info.channels();
        return info.rateHz() == head.getRateHz()
                && read.size() == steps.length
                && IntStream.range(0, steps.length)
                        .allMatch(c ->
                                read.get(c).kind() == head.getChannels().get(c).getKind()
                                        && Math.abs(Math.abs(read.get(c).stepMv() / steps[c]) - 1) < SAME_STEP);
    }

    @Override
    public @Nullable Frame next(Recording samples) {
        if (left == 0) {
            return null;
        }
        Frame frame;
        try {
            frame = readFrame();
        } catch (IOException | InputException e) {
            throw damaged(e);
        }
        List<SourceChannel> read = samples.info().channels();
        if (channels.isEmpty()) {
            channels = IntStream.range(0, steps.length)
                    .mapToObj(c -> placed(
                            read.get(c).channel(), head.getChannels().get(c).getPosition()))
                    .toList();
        }
        frame.setChannels(channels);
        float[][] rows = take(samples, frame.getStartSample(), FrameSamples.length(frame));
        frame.setSamples(sixteenBits ? numbers(rows, read) : floats(rows, frame.getSamples()));
        left = drained && readTo < frame.getStartSample() + frame.getSampleCount() ? 0 : left - 1;
        frame.setLast(left == 0);
        return frame;
    }

    private Frame readFrame() throws IOException {
        int length = in.readInt();
        if (length < 0 || length > 3L * Topics.MAX_RECORD_BYTES) {
            throw new IOException("a length is wrong");
        }
        Frame frame = Codec.FRAME.decode(in.readNBytes(length));
        long count = (long) frame.getSampleCount() + frame.getPreviewSamples();
        if (frame.getSampleCount() < 0
                || frame.getPreviewSamples() < 0
                || (head != null && count * steps.length > FrameLimits.MAX_FRAME_BYTES)) {
            throw new IOException("a frame's length is wrong");
        }
        return frame;
    }

    private float[][] take(Recording samples, long start, int length) {
        while (!drained && readTo < start + length) {
            Chunk chunk = samples.next();
            drained = chunk == null;
            if (chunk != null && chunk.length() > 0) {
                float[][] copy =
                        Arrays.stream(chunk.samplesMv()).map(float[]::clone).toArray(float[][]::new);
                chunks.addLast(new Chunk(chunk.startSample(), copy, chunk.length(), List.of()));
                readTo = chunk.startSample() + chunk.length();
                chunks.removeIf(each -> each.startSample() + each.length() <= start);
            }
        }
        float[][] rows = new float[steps.length][length];
        Arrays.stream(rows).forEach(row -> Arrays.fill(row, Float.NaN));
        for (Chunk chunk : chunks) {
            long from = Math.max(start, chunk.startSample());
            long count = Math.min(start + length, chunk.startSample() + chunk.length()) - from;
            for (int c = 0; count > 0 && c < rows.length; c++) {
                System.arraycopy(
                        chunk.samplesMv()[c], (int) (from - chunk.startSample()), rows[c], (int) (from - start), (int)
                                count);
            }
        }
        return rows;
    }

    private ByteBuffer numbers(float[][] rows, List<SourceChannel> read) {
        ByteBuffer bytes =
                ByteBuffer.allocate(rows.length * rows[0].length * Short.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int c = 0; c < rows.length; c++) {
            double zero = read.get(c).zeroMv();
            double perStep = 1 / steps[c];
            for (float value : rows[c]) {
                bytes.putShort(Float.isNaN(value) ? Short.MIN_VALUE : (short) Math.round((value - zero) * perStep));
            }
        }
        return ByteBuffer.wrap(bytes.array());
    }

    private ByteBuffer floats(float[][] rows, ByteBuffer remainders) {
        ByteBuffer bytes =
                ByteBuffer.allocate(rows.length * rows[0].length * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        if (remainders.remaining() != bytes.capacity()) {
            throw damaged(new IOException("a frame's length is wrong"));
        }
        for (float[] row : rows) {
            for (float value : row) {
                bytes.putFloat(value + remainders.getFloat());
            }
        }
        return ByteBuffer.wrap(bytes.array());
    }

    /** The channel as the montage has it, but for the decimals that the montage dropped. */
    private static Channel placed(Channel read, @Nullable Position exact) {
        Position at = read.getPosition();
        boolean unmoved = at != null
                && exact != null
                && Math.abs(at.getXMm() - exact.getXMm())
                                + Math.abs(at.getYMm() - exact.getYMm())
                                + Math.abs(at.getZMm() - exact.getZMm())
                        < SAME_PLACE_MM;
        return unmoved ? Channel.newBuilder(read).setPosition(exact).build() : read;
    }

    private InputException damaged(Exception cause) {
        return new InputException(
                file.getFileName() + ": cannot be read ("
                        + Objects.requireNonNullElse(cause.getMessage(), "it ends early")
                        + "). Without this file the beats are found afresh, and the markers are lost.",
                cause);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    /** Writes the list, a frame at a time. */
    static final class Writer implements Closeable {
        private final DataOutputStream out;
        private final ExportScale scale;

        Writer(Path file, Frame first, ExportScale scale, List<Marker> markers, long frames) throws IOException {
            this.scale = scale;
            out = new DataOutputStream(
                    new BufferedOutputStream(new GZIPOutputStream(Files.newOutputStream(file), BUFFER_BYTES) {
                        {
                            def.setLevel(Deflater.BEST_SPEED);
                        }
                    }));
            out.writeInt(VERSION);
            out.writeBoolean(scale.sixteenBits());
            out.writeLong(frames);
            Frame head = bare(first);
            head.setChannels(first.getChannels());
            head.setMarkers(markers);
            write(head);
            for (int c = 0; c < first.getChannels().size(); c++) {
                out.writeDouble(scale.step(c));
            }
        }

        void add(Frame frame, int[][] numbers) throws IOException {
            Frame entry = bare(frame);
            if (!scale.sixteenBits()) {
                entry.setFormat(SampleFormat.FLOAT32);
                entry.setGainMv(List.of());
                entry.setOffsetMv(List.of());
                entry.setSamples(scale.remainders(frame, numbers));
            }
            write(entry);
        }

        private static Frame bare(Frame frame) {
            Frame bare = FrameSamples.withoutSamples(frame);
            bare.setChannels(List.of());
            bare.setRunId("");
            return bare;
        }

        private void write(Frame frame) throws IOException {
            byte[] bytes = Codec.FRAME.encode(frame);
            out.writeInt(bytes.length);
            out.write(bytes);
        }

        @Override
        public void close() throws IOException {
            out.close();
        }
    }
}
