package org.egmon.bridge.wfdb;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.egmon.bridge.montage.Montage;
import org.egmon.bridge.source.ChannelList;
import org.egmon.bridge.source.SourceChannel;
import org.egmon.bridge.source.Units;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.Marker;
import org.jspecify.annotations.Nullable;

/**
 * Writes a run's frames as the WFDB record {@code signal}, with its montage, its markers and the {@link FrameList} by
 * which the same frames are had again. A run with gaps becomes a record of several segments.
 */
public final class SignalExport {
    /** The record's header, by which it is opened. */
    public static final String HEADER = "signal.hea";

    private static final String RECORD = "signal";
    private static final Pattern OWN_FILE = Pattern.compile("signal(_\\d+)?\\.(hea|dat|mrk|frames|montage\\.csv)");

    /** Gives the run's frames in order, the same ones each time. */
    @FunctionalInterface
    public interface Frames {
        void forEach(Consumer<Frame> sink);
    }

    private final List<Marker> markers = new ArrayList<>();
    private @Nullable Frame first;
    private @Nullable ExportScale scale;
    private long frames;
    private long nextSample;
    private boolean gaps;

    private SignalExport() {}

    /** Replaces an earlier export in the folder once the new one is complete. Returns how many frames it holds. */
    public static long write(Frames frames, Path folder) throws IOException {
        SignalExport export = new SignalExport();
        frames.forEach(export::survey);
        Path draft = Files.createTempDirectory(Files.createDirectories(folder), ".signal");
        try {
            if (export.first == null || export.scale == null) {
                return 0;
            }
            export.write(frames, export.first, export.scale, draft);
            Files.deleteIfExists(folder.resolve(HEADER));
            for (Path old : ownFiles(folder)) {
                Files.delete(old);
            }
            for (Path file : ownFiles(draft)) {
                Files.move(file, folder.resolve(file.getFileName()));
            }
            return export.frames;
        } finally {
            for (Path left : ownFiles(draft)) {
                Files.delete(left);
            }
            Files.delete(draft);
        }
    }

    /** The header comes last, so that it never describes files that are not there. */
    private static List<Path> ownFiles(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file ->
                            OWN_FILE.matcher(file.getFileName().toString()).matches())
                    .sorted(Comparator.comparing(file -> file.endsWith(HEADER)))
                    .toList();
        }
    }

    private void survey(Frame frame) {
        if (scale == null && frame.getSampleCount() == 0) {
            return;
        }
        first = first == null ? frame : first;
        scale = scale == null ? new ExportScale(frame.getChannels().size()) : scale;
        scale.survey(frame);
        markers.addAll(frame.getMarkers());
        gaps |= frame.getStartSample() != nextSample;
        nextSample = frame.getStartSample() + frame.getSampleCount();
        frames++;
    }

    private void write(Frames source, Frame opening, ExportScale steps, Path folder) throws IOException {
        List<SourceChannel> channels = readable(opening.getChannels());
        try (SegmentWriter segments = new SegmentWriter(folder, RECORD, gaps, opening.getRateHz(), channels, steps);
                FrameList.Writer list = new FrameList.Writer(
                        folder.resolve(RECORD + "." + FrameList.EXTENSION), opening, steps, markers, frames)) {
            source.forEach(frame -> {
                try {
                    if (frame.getSequence() >= opening.getSequence()) {
                        int[][] numbers = steps.numbers(frame);
                        segments.add(frame.getStartSample(), frame.getSampleCount(), numbers);
                        list.add(frame, numbers);
                    }
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            segments.finish();
        }
        Montage.write(folder.resolve(RECORD + ".montage.csv"), channels);
        if (!markers.isEmpty()) {
            Files.write(folder.resolve(RECORD + ".mrk"), WfdbAnnotations.notes(markers, opening.getRateHz()));
        }
    }

    /** With the labels that a reader will make of them, so that the montage fits. */
    private static List<SourceChannel> readable(List<Channel> channels) {
        ChannelList labels = new ChannelList();
        channels.forEach(channel -> labels.add(channel.getLabel(), Units.MILLIVOLT));
        List<SourceChannel> read = labels.guess(ChannelKind.IGNORE);
        List<SourceChannel> named = new ArrayList<>();
        for (Channel channel : channels) {
            String label = read.get(named.size()).label();
            named.add(new SourceChannel(
                    new Channel(label, channel.getKind(), channel.getPosition(), channel.getUnit()), 0, 0));
        }
        return named;
    }
}
