package org.egmon.bridge.xdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.egmon.bridge.source.Warnings;
import org.egmon.bridge.track.BinaryFile;
import org.egmon.bridge.track.Samples;
import org.egmon.bridge.track.Spill;
import org.egmon.bridge.track.Stretch;
import org.egmon.bridge.track.Track;
import org.egmon.bridge.track.Tracks;
import org.egmon.bridge.track.ValueType;

/** One stream of a file, while its chunks are read. */
final class XdfStream {
    private static final Map<String, ValueType> TYPES = Map.of(
            "int8",
            ValueType.INT8,
            "int16",
            ValueType.INT16,
            "int32",
            ValueType.INT32,
            "int64",
            ValueType.INT64,
            "float32",
            ValueType.FLOAT32,
            "double64",
            ValueType.FLOAT64);
    private static final int LONGEST_TEXT_BYTES = 1024;

    private final StreamHeader header;
    private final Tracks tracks;
    private final ValueType type;
    private final ClockOffsets offsets = new ClockOffsets();
    private final Spill times;
    private final Spill values;
    private final List<String> texts = new ArrayList<>();
    private double stampS;
    private double claimed;

    XdfStream(StreamHeader header, Tracks tracks) {
        if (!header.isText() && !TYPES.containsKey(header.format())) {
            throw tracks.error("a stream has the unknown format \"" + header.format() + "\"");
        }
        this.header = header;
        this.tracks = tracks;
        this.type = TYPES.getOrDefault(header.format(), ValueType.UINT8);
        this.times = tracks.keep(new Spill(tracks.file()));
        this.values = tracks.keep(new Spill(tracks.file()));
    }

    StreamHeader header() {
        return header;
    }

    ClockOffsets offsets() {
        return offsets;
    }

    /** Counts the samples of a chunk, before any is read. */
    void claim(double samples) {
        claimed += samples;
    }

    double claimedValues() {
        return claimed * header.channels();
    }

    /** Reads a chunk of samples. Each has a stamp, or else follows the one before at the nominal rate. */
    void read(BinaryFile in, long from, long to) throws IOException {
        long at = XdfFormat.afterLength(in, from);
        for (long left = XdfFormat.length(in, from); left > 0; left--) {
            double previousS = times.count() == 0 ? Double.NaN : stampS;
            boolean stamped = in.number(ValueType.UINT8, at++) != 0;
            stampS = stamped ? in.float64(at) : stampS + (header.rateHz() > 0 ? 1 / header.rateHz() : 0);
            at = readValues(in, at + (stamped ? Double.BYTES : 0));
            if (at > to || !Double.isFinite(stampS)) {
                throw tracks.error("the chunk of samples at byte " + from + " is damaged");
            }
            times.add(offsets.corrected(stampS, previousS));
        }
    }

    private long readValues(BinaryFile in, long from) throws IOException {
        long at = from;
        StringBuilder text = new StringBuilder();
        for (int c = 0; c < header.channels(); c++) {
            long bytes = header.isText() ? XdfFormat.length(in, at) : type.bytes();
            at = header.isText() ? XdfFormat.afterLength(in, at) : at;
            if (header.isSignal()) {
                values.add(in.number(type, at));
            } else if (text.length() < LONGEST_TEXT_BYTES) {
                text.append(' ')
                        .append(
                                header.isText()
                                        ? in.text(at, Math.min(bytes, LONGEST_TEXT_BYTES))
                                        : Warnings.number(in.number(type, at)));
            }
            at += bytes;
        }
        if (!header.isSignal() && texts.size() <= Tracks.MAX_EVENTS) {
            texts.add(text.substring(0, Math.min(text.length(), Tracks.MAX_MARKER_CHARS)));
        }
        return at;
    }

    long samples() {
        return times.count();
    }

    /** On the recorder's clock. */
    Samples times() {
        return times.column(0, 1);
    }

    /** The texts of a stream of events. */
    List<String> texts() {
        return texts;
    }

    void addChannels(List<Stretch> stretches, boolean amongOthers) {
        for (int c = 0; c < header.channels(); c++) {
            String label = header.labels().get(c);
            Track track = tracks.add(
                            label.isEmpty() && amongOthers ? header.name() + " " + (c + 1) : label,
                            header.units().get(c))
                    .ofKind(header.kind(c).orElse(null));
            if (type == ValueType.INT8 || type == ValueType.INT16) {
                track.addSteps(stretches, values.column(c, header.channels()), 1, 0);
            } else {
                track.add(stretches, values.column(c, header.channels()));
            }
        }
    }
}
