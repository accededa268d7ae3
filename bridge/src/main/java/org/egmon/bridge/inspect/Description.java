package org.egmon.bridge.inspect;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.egmon.bridge.source.Chunk;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.RecordingInfo;
import org.egmon.bridge.source.SourceChannel;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Marker;
import org.egmon.schemas.avro.Position;

/** What a recording holds, found by reading all of it: its channels with their ranges, its gaps and its markers. */
public final class Description {
    private static final int EVENTS_SHOWN = 20;

    /** Beyond a large sock, as in a movie, the table shows its start only. */
    private static final int CHANNELS_SHOWN = 512;

    private final RecordingInfo info;
    private final long first;
    private final float[] lowest;
    private final float[] highest;
    private final long[] missing;
    private final List<String> gaps = new ArrayList<>();
    private final List<String> markers = new ArrayList<>();
    private long samples;
    private long end;

    /** Reads the recording, which starts at {@code fromS}, to its end. */
    public Description(Recording recording, double fromS) {
        this.info = recording.info();
        this.first = info.sampleAt(fromS);
        this.end = first;
        int channels = info.channels().size();
        this.lowest = new float[channels];
        this.highest = new float[channels];
        this.missing = new long[channels];
        Arrays.fill(lowest, Float.POSITIVE_INFINITY);
        Arrays.fill(highest, Float.NEGATIVE_INFINITY);
        for (Chunk chunk; (chunk = recording.next()) != null; ) {
            take(chunk);
        }
    }

    private void take(Chunk chunk) {
        if (chunk.startSample() > end) {
            gaps.add(seconds(end) + " to " + seconds(chunk.startSample()) + " s");
        }
        for (Marker marker : chunk.markers()) {
            markers.add(number(marker.getTimeS(), 9) + " s  " + marker.getName());
        }
        for (int c = 0; c < missing.length; c++) {
            float[] row = chunk.samplesMv()[c];
            for (int i = 0; i < chunk.length(); i++) {
                lowest[c] = row[i] < lowest[c] ? row[i] : lowest[c];
                highest[c] = row[i] > highest[c] ? row[i] : highest[c];
                missing[c] += Float.isNaN(row[i]) ? 1 : 0;
            }
        }
        samples += chunk.length();
        end = chunk.startSample() + chunk.length();
    }

    public void print(PrintWriter out) {
        Map<ChannelKind, Long> kinds = info.channels().stream()
                .collect(Collectors.groupingBy(
                        SourceChannel::kind, () -> new EnumMap<>(ChannelKind.class), Collectors.counting()));
        out.println("Study     " + info.name());
        out.println("Format    " + info.format());
        out.println("Rate      " + number(info.rateHz(), 9) + " Hz");
        out.println("Duration  " + seconds(end - first) + " s, " + samples + " samples"
                + (first > 0 ? ", from " + seconds(first) + " s" : ""));
        out.println("Channels  " + info.channels().size() + ": "
                + kinds.entrySet().stream()
                        .map(kind -> kind.getValue() + " " + name(kind.getKey()))
                        .collect(Collectors.joining(", ")));
        printEvents("Gaps      ", gaps, out);
        printEvents("Markers   ", markers, out);
        out.println();
        int width = Math.max(
                5,
                info.channels().stream()
                        .mapToInt(channel -> channel.label().length())
                        .max()
                        .orElse(0));
        String row = "%5s  %-" + width + "s  %-9s  %-6s  %10s  %10s  %s";
        out.println(row.formatted("#", "label", "kind", "unit", "min", "max", "notes"));
        for (int c = 0; c < Math.min(CHANNELS_SHOWN, missing.length); c++) {
            SourceChannel channel = info.channels().get(c);
            out.println(row.formatted(
                            c + 1,
                            channel.label(),
                            name(channel.kind()),
                            channel.unit(),
                            number(lowest[c], 5),
                            number(highest[c], 5),
                            notes(c))
                    .stripTrailing());
        }
        if (missing.length > CHANNELS_SHOWN) {
            out.println("       and " + (missing.length - CHANNELS_SHOWN) + " more; --write-montage lists them all");
        }
    }

    private static void printEvents(String title, List<String> events, PrintWriter out) {
        if (!events.isEmpty()) {
            out.println(title + events.size() + (events.size() > EVENTS_SHOWN ? ", of which the first are" : ""));
            events.stream().limit(EVENTS_SHOWN).forEach(event -> out.println("          " + event));
        }
    }

    private String notes(int c) {
        SourceChannel channel = info.channels().get(c);
        List<String> notes = new ArrayList<>();
        Position at = channel.position();
        if (at != null) {
            notes.add("at " + number(at.getXMm(), 6) + ", " + number(at.getYMm(), 6) + ", " + number(at.getZMm(), 6)
                    + " mm");
        }
        if (channel.bad()) {
            notes.add("bad in the file");
        }
        if (lowest[c] == highest[c]) {
            notes.add("flat");
        }
        if (missing[c] > 0) {
            notes.add(missing[c] == samples ? "no samples" : missing[c] + " missing");
        }
        return String.join("; ", notes);
    }

    private static String name(ChannelKind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    private String seconds(long count) {
        return number((double) count / info.rateHz(), 9);
    }

    private static String number(double value, int digits) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(digits))
                        .stripTrailingZeros()
                        .toPlainString()
                : "";
    }
}
