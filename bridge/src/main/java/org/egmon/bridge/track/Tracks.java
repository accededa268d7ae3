package org.egmon.bridge.track;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.egmon.bridge.source.ChannelChoice;
import org.egmon.bridge.source.ChannelList;
import org.egmon.bridge.source.FileRecording;
import org.egmon.bridge.source.Limits;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.SourceChannel;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.bridge.source.Units;
import org.egmon.bridge.source.Warnings;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Marker;

/**
 * Collects a file's channels and markers, and opens them as one recording at the rate of the fastest chosen channel.
 * Time counts from the earliest sample, and where no chosen channel has samples there is a gap.
 */
public final class Tracks {
    /** Of markers, and of the blocks, sweeps or gaps of a channel. */
    public static final int MAX_EVENTS = 100_000;

    /** A longer text is cut. */
    public static final int MAX_MARKER_CHARS = 200;

    /** The slowest channel is stretched to the rate of the fastest, but never so far beyond all that the file holds. */
    private static final double MAX_SAMPLES_PER_VALUE = 100;

    /** Reads a file's structure. */
    @FunctionalInterface
    public interface Parser {
        void parse(Tracks tracks) throws IOException;
    }

    private final Path file;
    private final SourceOptions options;
    private final Warnings warnings;
    private final List<Track> tracks = new ArrayList<>();
    private final List<Marker> markers = new ArrayList<>();
    private final List<Closeable> resources = new ArrayList<>();

    private Tracks(Path file, SourceOptions options, Warnings warnings) {
        this.file = file;
        this.options = options;
        this.warnings = warnings;
    }

    /** Lets the parser add tracks, and opens them. On a failure, whatever it {@linkplain #keep kept} is closed. */
    public static Recording open(Path file, String format, SourceOptions options, Warnings warnings, Parser parser)
            throws IOException {
        Tracks tracks = new Tracks(file, options, warnings);
        try {
            parser.parse(tracks);
            return tracks.recording(format);
        } catch (IOException | RuntimeException e) {
            tracks.release();
            throw e;
        }
    }

    public Path file() {
        return file;
    }

    public SourceOptions options() {
        return options;
    }

    public Warnings warnings() {
        return warnings;
    }

    /** A refusal that names the file. */
    public InputException error(String cause) {
        return new InputException(file.getFileName() + ": " + cause);
    }

    /** Closes the resource with the recording. */
    public <T extends Closeable> T keep(T resource) {
        resources.add(resource);
        return resource;
    }

    /** Adds a channel; its unit is empty if the file states none. */
    public Track add(String label, String unit) {
        Limits.channels(file, tracks.size() + 1);
        tracks.add(new Track(label, unit));
        return tracks.get(tracks.size() - 1);
    }

    /** What a later block's values are multiplied by to be in the track's unit; NaN, with a warning, if nothing will do. */
    public double conversion(Track track, String unit) {
        if (unit.equals(track.unit()) || (Units.isVoltage(unit) && Units.isVoltage(track.unit()))) {
            return Units.scale(unit) / Units.scale(track.unit());
        }
        warnings.add(
                file,
                "a channel changes its unit from \"%s\" to \"%s\". Left it blank from there.",
                ChannelList.clean(track.unit()),
                ChannelList.clean(unit));
        return Double.NaN;
    }

    /** Takes a channel of bare event times, once the signals have been added. Only stimuli are used: as a trigger channel. */
    public void addEvents(String label, double[] timesS) {
        List<Stretch> along = tracks.stream()
                .flatMap(track -> track.parts().stream().map(Track.Part::stretches))
                .max(Comparator.comparingDouble(
                        stretches -> stretches.isEmpty() ? 0 : stretches.get(0).rateHz()))
                .orElse(List.of());
        if (!ChannelList.namesTrigger(label)) {
            warnings.add(
                    file,
                    "left out the events of %s. Events named Stim or Trigger would start the beats.",
                    ChannelList.clean(label));
        } else if (timesS.length > 0) {
            add(label, "").add(along, new Pulses(along, timesS));
        }
    }

    /** Adds a marker, unless its text is blank. */
    public void mark(double timeS, String text) {
        String line = markerText(text);
        if (markers.size() == MAX_EVENTS) {
            warnings.add(file, "holds more than %d markers. Left out a later one.", MAX_EVENTS);
        } else if (!line.isEmpty() && Double.isFinite(timeS)) {
            markers.add(new Marker(timeS, line, false));
        }
    }

    /** A text on one line, of bounded length. */
    public static String markerText(String text) {
        String line = Normalizer.normalize(text, Normalizer.Form.NFC)
                .replaceAll("[\\p{Cc}\\p{Z}]+", " ")
                .strip();
        return line.substring(0, Math.min(line.length(), MAX_MARKER_CHARS));
    }

    /** The count of blocks or sweeps, if it is within bounds. */
    public int events(double count, String what) {
        if (!(count >= 0 && count <= MAX_EVENTS)) {
            throw error("claims " + Warnings.number(count) + " " + what + "; the limit is " + MAX_EVENTS);
        }
        return (int) count;
    }

    private Recording recording(String format) {
        Limits.channels(file, tracks.size());
        ChannelList list = new ChannelList();
        tracks.forEach(track -> track.addTo(list));
        List<SourceChannel> channels = new ArrayList<>(list.guess(file, options, warnings));
        IntStream.range(0, tracks.size())
                .forEach(c -> channels.set(c, tracks.get(c).complete(channels.get(c))));
        int[] chosen = new ChannelChoice(channels).indices(options.part().channels());
        IdentityHashMap<List<Stretch>, Extent> extents = new IdentityHashMap<>();
        Extent[] own = new Extent[tracks.size()];
        Extent all = Extent.NONE;
        for (int c : chosen) {
            own[c] = tracks.get(c).parts().stream()
                    .map(part -> extents.computeIfAbsent(part.stretches(), this::extentOf))
                    .reduce(Extent.NONE, Extent::and);
            all = all.and(own[c]);
        }
        if (all.values() == 0) {
            throw error("holds no samples, so there is nothing to measure");
        }
        Limits.samples(file, (all.endS() - all.startS()) * all.fastestHz(), all.fastestHz());
        TrackCursor[] cursors = new TrackCursor[tracks.size()];
        for (int c : chosen) {
            SourceChannel channel = channels.get(c);
            if (own[c].seconds() * all.fastestHz() > MAX_SAMPLES_PER_VALUE * all.values()) {
                throw error(channel.label()
                        + " claims to last far longer than the faster channels. Choose some with --channels.");
            }
            if (own[c].slowestHz() < all.fastestHz() * (1 - TrackCursor.SAME_RATE)) {
                channel = channel.withSteps(0, 0);
                warnings.add(
                        file,
                        "%s is sampled at %s Hz. Resampled to %s Hz, the fastest rate in the file.",
                        channel.label(),
                        Warnings.number(own[c].slowestHz()),
                        Warnings.number(all.fastestHz()));
            }
            channels.set(c, channel);
            cursors[c] = new TrackCursor(
                    tracks.get(c), all.startS(), all.fastestHz(), channel.kind() == ChannelKind.TRIGGER);
        }
        long samples = Math.max(1, Math.round((all.endS() - all.startS()) * all.fastestHz()));
        double originS = all.startS();
        markers.forEach(marker -> marker.setTimeS(marker.getTimeS() - originS));
        markers.sort(Comparator.comparingDouble(Marker::getTimeS));
        return new TrackRecording(
                FileRecording.describe(file, format, all.fastestHz(), channels, samples, warnings),
                cursors,
                markers,
                this::release);
    }

    private Extent extentOf(List<Stretch> stretches) {
        Extent extent = Extent.NONE;
        for (Stretch stretch : stretches) {
            if (stretch.count() <= 0) {
                continue;
            }
            double rateHz = Limits.rateHz(file, stretch.rateHz());
            if (!Double.isFinite(stretch.startS())) {
                throw error("a block or sweep has no valid start time; the file is damaged");
            }
            extent = extent.and(new Extent(
                    stretch.startS(),
                    stretch.endS(),
                    rateHz,
                    rateHz,
                    (double) stretch.count(),
                    (double) stretch.count() / rateHz));
        }
        return extent;
    }

    private void release() throws IOException {
        for (Closeable resource : resources) {
            resource.close();
        }
    }

    private record Extent(
            double startS, double endS, double slowestHz, double fastestHz, double values, double seconds) {
        static final Extent NONE =
                new Extent(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0, 0, 0);

        Extent and(Extent other) {
            return new Extent(
                    Math.min(startS, other.startS),
                    Math.max(endS, other.endS),
                    Math.min(slowestHz, other.slowestHz),
                    Math.max(fastestHz, other.fastestHz),
                    values + other.values,
                    seconds + other.seconds);
        }
    }
}
