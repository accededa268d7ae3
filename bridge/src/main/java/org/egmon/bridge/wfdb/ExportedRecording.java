package org.egmon.bridge.wfdb;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.egmon.bridge.source.Chunk;
import org.egmon.bridge.source.Cuts;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.RecordingInfo;
import org.egmon.bridge.source.Siblings;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.bridge.source.Warnings;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.Marker;
import org.jspecify.annotations.Nullable;

/** A record that {@link SignalExport} wrote, with its study's name and markers, and its frames while they still fit. */
public final class ExportedRecording implements Recording {
    private final Recording source;
    private final FrameList list;
    private final RecordingInfo info;
    private final boolean asExported;
    private final List<Marker> markers;

    private ExportedRecording(Recording source, FrameList list, SourceOptions options, Warnings warnings, Path header) {
        this.source = source;
        this.list = list;
        RecordingInfo read = source.info();
        info = new RecordingInfo(
                list.study(), read.format(), read.rateHz(), read.channels(), read.samples(), read.warnings());
        SourceOptions.Part part = options.part();
        asExported = !options.invert()
                && part.fromS() <= 0
                && Double.isInfinite(part.toS())
                && part.channels().isEmpty()
                && list.fits(read);
        markers = new ArrayList<>(list.markers());
        markers.removeIf(marker -> marker.getTimeS() < part.fromS() || marker.getTimeS() >= part.toS());
        if (!asExported) {
            warnings.add(header, "not read as it was exported, so its beats are found afresh.");
        }
    }

    /** The recording that was opened from this file, as an exported one if it is. */
    public static Recording around(Recording opened, Path named, SourceOptions options, Warnings warnings) {
        try {
            Path header = WfdbFormat.headerFor(named).orElse(named);
            Optional<Path> list = Siblings.extensionOf(header).equals("hea")
                    ? Siblings.withExtension(header, FrameList.EXTENSION)
                    : Optional.empty();
            return list.isEmpty()
                    ? opened
                    : new ExportedRecording(opened, new FrameList(list.get()), options, warnings, header);
        } catch (IOException e) {
            opened.close();
            throw new InputException(named + ": its list of frames cannot be read: " + e.getMessage(), e);
        } catch (RuntimeException e) {
            opened.close();
            throw e;
        }
    }

    @Override
    public RecordingInfo info() {
        return info;
    }

    @Override
    public @Nullable Chunk next() {
        Chunk chunk = source.next();
        if (chunk == null) {
            return null;
        }
        long end = chunk.startSample() + chunk.length();
        boolean last = end >= info.samples().orElse(Long.MAX_VALUE);
        List<Marker> due = markers.stream()
                .filter(marker -> last || marker.getTimeS() * info.rateHz() < end)
                .toList();
        markers.removeAll(due);
        return new Chunk(chunk.startSample(), chunk.samplesMv(), chunk.length(), due);
    }

    @Override
    public Optional<Cuts> cuts() {
        return asExported ? Optional.of(list) : Optional.empty();
    }

    @Override
    public void close() {
        source.close();
        try {
            list.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
