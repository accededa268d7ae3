package org.egmon.bridge.acq;

import java.util.List;
import org.egmon.bridge.track.BinaryFile;
import org.egmon.bridge.track.Samples;

/** Where the samples of an uncompressed file lie: tick after tick, each with the channels that have a sample at it. */
final class Interleaving {
    private final BinaryFile in;
    private final List<AcqHeader.Input> inputs;
    private final long dataAt;
    private final boolean alike;
    private final long doubtfulFrom;

    Interleaving(BinaryFile in, AcqHeader header) {
        this.in = in;
        this.inputs = header.inputs();
        this.dataAt = header.dataAt();
        this.doubtfulFrom = firstDoubtfulTick(header);
        this.alike = inputs.stream()
                .allMatch(input -> input.divider() == inputs.get(0).divider()
                        && input.count() == inputs.get(0).count());
    }

    static long samplesBefore(AcqHeader.Input input, long tick) {
        return tick == 0 ? 0 : Math.min(input.count(), (tick - 1) / input.divider() + 1);
    }

    /** The byte at which a channel's sample of this tick lies, or would lie. */
    private long byteOf(long tick, int channel) {
        long at = dataAt;
        for (int c = 0; c < inputs.size(); c++) {
            at += samplesBefore(inputs.get(c), c < channel ? tick + 1 : tick)
                    * inputs.get(c).type().bytes();
        }
        return at;
    }

    /** The byte after the last sample that the header promises. */
    long end() {
        return byteOf(Long.MAX_VALUE, 0);
    }

    /** The ticks that are whole in the file; more than any channel has, unless it was cut. */
    long ticksHeld() {
        long low = 0;
        for (long high = 1L << 50; low < high; ) {
            long middle = (low + high + 1) >>> 1;
            if (byteOf(middle, 0) <= in.size()) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /**
     * The tick from which the order is in doubt; the greatest long if there is none. Where a slow channel lacks its last
     * sample, files in the format of version 3 lose another, which puts each later one into the wrong channel.
     */
    private static long firstDoubtfulTick(AcqHeader header) {
        List<AcqHeader.Input> inputs = header.inputs();
        long end = inputs.stream()
                .mapToLong(input -> input.count() * input.divider())
                .max()
                .orElse(0);
        return inputs.stream()
                .filter(input -> header.revision() < AcqHeader.VERSION_4 && !header.compressed())
                .filter(input ->
                        input.count() * input.divider() < end - 1 && (input.count() + 1) * input.divider() >= end)
                .mapToLong(input -> input.count() * input.divider())
                .min()
                .orElse(Long.MAX_VALUE);
    }

    long doubtfulFrom() {
        return doubtfulFrom;
    }

    Samples samples(int channel) {
        AcqHeader.Input input = inputs.get(channel);
        if (alike) {
            return in.samples(input.type(), byteOf(0, channel), (int) (byteOf(1, 0) - dataAt));
        }
        return (from, into, count) -> {
            for (int i = 0; i < count; i++) {
                long tick = (from + i) * input.divider();
                into[i] = tick < doubtfulFrom ? in.number(input.type(), byteOf(tick, channel)) : Double.NaN;
            }
        };
    }
}
