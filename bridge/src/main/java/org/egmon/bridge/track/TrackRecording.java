package org.egmon.bridge.track;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.egmon.bridge.source.Chunk;
import org.egmon.bridge.source.FileRecording;
import org.egmon.bridge.source.Limits;
import org.egmon.bridge.source.RecordingInfo;
import org.egmon.schemas.avro.Marker;
import org.jspecify.annotations.Nullable;

/** Reads tracks side by side. A track without a cursor was not chosen, and stays blank. */
final class TrackRecording extends FileRecording {
    private final @Nullable TrackCursor[] cursors;
    private final Deque<Marker> markers;
    private final Closeable resources;
    private final int chunkSamples;
    private final double[] scratch;
    private final float[] blank;
    private long done;

    TrackRecording(RecordingInfo info, @Nullable TrackCursor[] cursors, List<Marker> markers, Closeable resources) {
        super(info);
        this.cursors = cursors.clone();
        this.markers = new ArrayDeque<>(markers);
        this.resources = resources;
        this.chunkSamples = Limits.chunkSamples(cursors.length);
        this.scratch = new double[chunkSamples + 2];
        this.blank = new float[chunkSamples];
        Arrays.fill(blank, Float.NaN);
    }

    @Override
    protected @Nullable Chunk read() throws IOException {
        long start = nextSample();
        long total = info().samples().orElseThrow();
        if (start >= total) {
            return null;
        }
        long end = start;
        for (TrackCursor cursor : cursors) {
            end = cursor != null && cursor.start() <= start ? Math.max(end, cursor.end()) : end;
        }
        int length = (int) Math.min(chunkSamples, Math.min(end, total) - start);
        float[][] rows = new float[cursors.length][];
        for (int c = 0; c < rows.length; c++) {
            TrackCursor cursor = cursors[c];
            rows[c] = cursor == null ? blank : new float[length];
            if (cursor != null) {
                cursor.fill(start, rows[c], scratch);
            }
        }
        done = start + length;
        return new Chunk(start, rows, length, markersFrom(start, nextSample() >= total));
    }

    private long nextSample() {
        long next = Long.MAX_VALUE;
        for (TrackCursor cursor : cursors) {
            next = cursor == null ? next : Math.min(next, cursor.start());
        }
        return Math.max(done, next);
    }

    /** A marker in a gap moves to the first sample after it, and one past the end to the last sample. */
    private List<Marker> markersFrom(long start, boolean last) {
        double rateHz = info().rateHz();
        List<Marker> due = new ArrayList<>();
        while (!markers.isEmpty() && (last || Math.round(markers.getFirst().getTimeS() * rateHz) < done)) {
            Marker marker = markers.removeFirst();
            long sample = Math.max(start, Math.min(done - 1, Math.round(marker.getTimeS() * rateHz)));
            due.add(new Marker((double) sample / rateHz, marker.getName(), false));
        }
        return due;
    }

    @Override
    protected void release() throws IOException {
        resources.close();
    }
}
