package org.egmon.bridge.xdf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.egmon.bridge.clock.SampleClock;
import org.egmon.bridge.clock.TimeColumn;
import org.egmon.bridge.source.FileStart;
import org.egmon.bridge.source.Format;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.bridge.source.Warnings;
import org.egmon.bridge.track.BinaryFile;
import org.egmon.bridge.track.StreamChoice;
import org.egmon.bridge.track.Tracks;
import org.egmon.bridge.track.ValueType;
import org.egmon.schemas.FrameLimits;

/**
 * An XDF file: chunks, each with a length, a tag and a stream's number. The first chosen stream sets the clock, and other
 * streams and markers are placed on it by their corrected timestamps.
 */
public final class XdfFormat implements Format {
    private static final String SIGNATURE = "XDF:";
    private static final int HEADER = 2;
    private static final int SAMPLES = 3;
    private static final int CLOCK_OFFSET = 4;
    private static final int MAX_STREAMS = 256;

    private interface ChunkReader {
        void read(int tag, long stream, long from, long to) throws IOException;
    }

    @Override
    public boolean recognises(FileStart start) {
        return start.bytes().startsWith(SIGNATURE);
    }

    @Override
    public Recording open(Path file, SourceOptions options, Warnings warnings) throws IOException {
        return Tracks.open(file, "XDF", options, warnings, XdfFormat::parse);
    }

    private static void parse(Tracks tracks) throws IOException {
        BinaryFile in = tracks.keep(BinaryFile.open(tracks.file()));
        Map<Long, XdfStream> streams = new LinkedHashMap<>();
        long end = walk(in, (tag, number, from, to) -> {
            XdfStream stream = streams.get(number);
            if (tag == HEADER && stream == null && streams.size() == MAX_STREAMS) {
                throw tracks.error("holds more than " + MAX_STREAMS + " streams");
            } else if (tag == HEADER && stream == null) {
                streams.put(number, new XdfStream(StreamHeader.parse(in.text(from, to - from), tracks.file()), tracks));
            } else if (tag == CLOCK_OFFSET && stream != null) {
                stream.offsets().add(in.float64(from), in.float64(from + Double.BYTES));
            } else if (tag == SAMPLES && stream != null) {
                stream.claim((double) length(in, from));
            }
        });
        if (end < in.size()) {
            tracks.warnings()
                    .add(
                            tracks.file(),
                            "is cut short or damaged at byte %d of %d. Read what comes before.",
                            end,
                            in.size());
        }
        List<XdfStream> signals = streams.values().stream()
                .filter(stream -> stream.header().isSignal() && stream.claimedValues() > 0)
                .toList();
        XdfStream usual = signals.stream()
                .max(Comparator.comparing((XdfStream stream) -> stream.header().rateHz() >= FrameLimits.MIN_RATE_HZ)
                        .thenComparing(stream -> stream.header().isCardiac())
                        .thenComparingDouble(XdfStream::claimedValues))
                .orElseThrow(() -> tracks.error("holds no stream of signals, so there is nothing to measure"));
        List<XdfStream> chosen =
                StreamChoice.of(tracks, signals, stream -> stream.header().name(), List.of(usual));
        walk(in, (tag, number, from, to) -> {
            XdfStream stream = streams.get(number);
            if (tag == SAMPLES
                    && stream != null
                    && (chosen.contains(stream) || !stream.header().isSignal())) {
                stream.read(in, from, to);
            }
        });
        place(
                chosen,
                streams.values().stream()
                        .filter(stream -> !stream.header().isSignal())
                        .toList(),
                tracks);
    }

    private static void place(List<XdfStream> signals, List<XdfStream> events, Tracks tracks) throws IOException {
        SampleClock clock = clockOf(signals.get(0), tracks);
        double nominalHz = signals.get(0).header().rateHz();
        TimeColumn times = new TimeColumn(
                tracks, clock, 1, TimeColumn.known(tracks, clock, 1, nominalHz > 0 ? nominalHz : Double.NaN));
        signals.get(0).addChannels(times.stretches(0), signals.size() > 1);
        // Seconds of the recording in one second of the recorder's clock.
        double pace = 1 / (clock.step() * times.rateHz());
        for (XdfStream stream : signals.subList(1, signals.size())) {
            SampleClock own = clockOf(stream, tracks);
            double rateHz = 1 / (own.step() * pace);
            if (Math.abs(rateHz / times.rateHz() - 1) * (double) stream.samples() < 1) {
                rateHz = times.rateHz();
            }
            stream.addChannels(
                    new TimeColumn(tracks, own, pace, rateHz)
                            .stretches(clock.placeOfTime(own.start()) / times.rateHz()),
                    true);
        }
        for (XdfStream stream : events) {
            double[] timesS = new double[stream.texts().size()];
            stream.times().read(0, timesS, timesS.length);
            for (int i = 0; i < timesS.length; i++) {
                timesS[i] = clock.placeOfTime(timesS[i]) / times.rateHz();
                tracks.mark(timesS[i], stream.texts().get(i));
            }
        }
    }

    private static SampleClock clockOf(XdfStream stream, Tracks tracks) throws IOException {
        if (stream.samples() < 2) {
            throw tracks.error("the stream " + stream.header().name() + " holds too few samples to have a rate");
        }
        SampleClock clock = new SampleClock(stream.times(), stream.samples());
        if (clock.backwardsAt() >= 0) {
            tracks.warnings()
                    .add(
                            tracks.file(),
                            "the time of %s steps back at sample %d. Kept the samples in their order.",
                            stream.header().name(),
                            clock.backwardsAt() + 1);
        }
        return clock;
    }

    /** Hands over each whole chunk that belongs to a stream, and gives the byte after the last whole chunk. */
    private static long walk(BinaryFile in, ChunkReader reader) throws IOException {
        long at = SIGNATURE.length();
        while (at < in.size() && afterLength(in, at) <= in.size()) {
            long start = afterLength(in, at);
            long length = length(in, at);
            if (length < Short.BYTES || length > in.size() - start) {
                break;
            }
            int tag = in.int16(start);
            if (tag >= HEADER && tag <= CLOCK_OFFSET) {
                reader.read(tag, in.uint32(start + 2), start + 6, start + length);
            }
            at = start + length;
        }
        return at;
    }

    /** A length is written as its own size, 1, 4 or 8, and then its value; -1 if it is not. */
    static long length(BinaryFile in, long at) throws IOException {
        return switch ((int) in.number(ValueType.UINT8, at)) {
            case 1 -> (long) in.number(ValueType.UINT8, at + 1);
            case 4 -> in.uint32(at + 1);
            case 8 -> (long) Math.min(1e18, in.number(ValueType.INT64, at + 1));
            default -> -1;
        };
    }

    static long afterLength(BinaryFile in, long at) throws IOException {
        return at + 1 + (long) in.number(ValueType.UINT8, at);
    }
}
