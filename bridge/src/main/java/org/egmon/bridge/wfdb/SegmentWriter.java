package org.egmon.bridge.wfdb;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.egmon.bridge.source.SourceChannel;
import org.egmon.bridge.source.Units;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.ChannelKind;
import org.jspecify.annotations.Nullable;

/** Writes a WFDB record in format 16 or 32, after header(5) and signal(5): one segment for each stretch without a gap. */
final class SegmentWriter implements Closeable {
    private final Path folder;
    private final String record;
    private final boolean segmented;
    private final String rateHz;
    private final List<SourceChannel> channels;
    private final ExportScale scale;
    private final List<String> segments = new ArrayList<>();
    private final int[] firstNumbers;
    private final int[] sums;
    private @Nullable OutputStream out;
    private String name = "";
    private int stretches;
    private long start;
    private long end;
    private int[][] previous = {};
    private int previousCount;

    /** A record that is not {@code segmented} must start at sample 0 and have no gap. */
    SegmentWriter(
            Path folder,
            String record,
            boolean segmented,
            double rateHz,
            List<SourceChannel> channels,
            ExportScale scale) {
        this.folder = folder;
        this.record = record;
        this.segmented = segmented;
        this.rateHz = plain(rateHz);
        this.channels = channels;
        this.scale = scale;
        firstNumbers = new int[channels.size()];
        sums = new int[channels.size()];
    }

    /** Takes a frame: {@code count} numbers of its own in each row, and then its preview. */
    void add(long startSample, int count, int[][] numbers) throws IOException {
        writePreviewBefore(startSample);
        if (startSample > end && count > 0) {
            endSegment();
            segments.add("~ " + (startSample - end));
            end = startSample;
        }
        write(numbers, 0, count);
        previous = numbers;
        previousCount = count;
    }

    void finish() throws IOException {
        writePreviewBefore(Long.MAX_VALUE);
        endSegment();
        if (segmented) {
            // Readers take the signals from the first segment, which may be a gap, unless one of no length lists them.
            name = record + "_0";
            start = end;
            writeHeader("~");
            segments.add(0, name + " 0");
            segments.add(0, record + "/" + segments.size() + " " + channels.size() + " " + rateHz + " " + end);
            Files.write(folder.resolve(record + ".hea"), segments);
        }
    }

    /** Where frames were lost, the preview of the one before is all that is left of their first samples. */
    private void writePreviewBefore(long sample) throws IOException {
        if (previous.length > 0) {
            write(previous, previousCount, (int) Math.min(previous[0].length - previousCount, sample - end));
        }
    }

    private void write(int[][] numbers, int from, int count) throws IOException {
        if (count <= 0) {
            return;
        }
        if (out == null) {
            name = segmented ? record + "_" + ++stretches : record;
            out = Files.newOutputStream(folder.resolve(name + ".dat"));
            start = end;
            Arrays.fill(sums, 0);
            Arrays.setAll(firstNumbers, c -> numbers[c][from]);
        }
        boolean narrow = scale.sixteenBits();
        ByteBuffer bytes = ByteBuffer.allocate(count * numbers.length * (narrow ? Short.BYTES : Integer.BYTES))
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int i = from; i < from + count; i++) {
            for (int c = 0; c < numbers.length; c++) {
                sums[c] += numbers[c][i];
                if (narrow) {
                    bytes.putShort((short) numbers[c][i]);
                } else {
                    bytes.putInt(numbers[c][i]);
                }
            }
        }
        out.write(bytes.array());
        end += count;
    }

    private void endSegment() throws IOException {
        if (out != null) {
            close();
            writeHeader(name + ".dat");
            segments.add(name + " " + (end - start));
        }
    }

    private void writeHeader(String signalFile) throws IOException {
        int bits = scale.sixteenBits() ? Short.SIZE : Integer.SIZE;
        List<String> lines =
                new ArrayList<>(List.of(name + " " + channels.size() + " " + rateHz + " " + (end - start)));
        for (int c = 0; c < channels.size(); c++) {
            String unit = unit(channels.get(c).channel());
            String gain = plain(Units.scale(unit) / scale.step(c)) + "(" + scale.baseline(c) + ")/" + unit;
            String storage = end > start
                    ? bits + " " + gain + " " + bits + " 0 " + firstNumbers[c] + " " + (short) sums[c]
                    : "0 " + gain + " " + bits + " 0 0 0";
            lines.add(signalFile + " " + storage + " 0 " + channels.get(c).label());
        }
        Files.write(folder.resolve(name + ".hea"), lines);
    }

    /** NU is WFDB's word for no unit. */
    private static String unit(Channel channel) {
        boolean light = channel.getKind() == ChannelKind.OPTICAL || channel.getKind() == ChannelKind.CALCIUM;
        String unit = Objects.requireNonNullElse(channel.getUnit(), light ? "" : Units.MILLIVOLT)
                .replaceAll("[\\s\\p{Cc}]+", "");
        return unit.isEmpty() ? "NU" : unit;
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    @Override
    public void close() throws IOException {
        if (out != null) {
            out.close();
            out = null;
        }
    }
}
