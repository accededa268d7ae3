package org.egmon.bridge.track;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.egmon.bridge.source.Units;

/** Walks along one track on the recording's grid. Slower samples are interpolated linearly, but pulses are held. */
final class TrackCursor {
    /** Rates that differ by a smaller share are one. */
    static final double SAME_RATE = 1e-9;

    private final List<Track.Part> parts;
    private final double scale;
    private final double originS;
    private final double rateHz;
    private final boolean hold;
    private int part;
    private int index = -1;
    private long start;
    private long end;

    TrackCursor(Track track, double originS, double rateHz, boolean hold) {
        this.parts = track.parts();
        this.scale = Units.scale(track.unit());
        this.originS = originS;
        this.rateHz = rateHz;
        this.hold = hold;
        advance();
    }

    /** The first sample of the current stretch; the greatest long after the last. */
    long start() {
        return start;
    }

    /** The sample after the current stretch. */
    long end() {
        return end;
    }

    private void advance() {
        for (index++; part < parts.size(); part++, index = 0) {
            for (; index < parts.get(part).stretches().size(); index++) {
                Stretch stretch = parts.get(part).stretches().get(index);
                if (stretch.count() > 0) {
                    start = Math.max(end, Math.round((stretch.startS() - originS) * rateHz));
                    end = start + Math.round((double) stretch.count() * (rateHz / stretch.rateHz()));
                    return;
                }
            }
        }
        start = Long.MAX_VALUE;
        end = Long.MAX_VALUE;
    }

    /** Fills the row with the samples from {@code from} on. The scratch array is at least two longer. */
    void fill(long from, float[] row, double[] scratch) throws IOException {
        long to = from + row.length;
        if (start > from || end < to) {
            Arrays.fill(row, Float.NaN);
        }
        while (start < to) {
            long first = Math.max(start, from);
            copy(first - start, (int) (Math.min(end, to) - first), row, (int) (first - from), scratch);
            if (end > to) {
                return;
            }
            advance();
        }
    }

    private void copy(long done, int count, float[] row, int at, double[] scratch) throws IOException {
        Stretch stretch = parts.get(part).stretches().get(index);
        Samples samples = parts.get(part).samples();
        if (end - start == stretch.count()) {
            samples.read(stretch.first() + done, scratch, count);
            for (int i = 0; i < count; i++) {
                row[at + i] = finite(scratch[i] * scale);
            }
            return;
        }
        double ratio = stretch.rateHz() / rateHz;
        long first = Math.min(stretch.count() - 1, (long) ((double) done * ratio));
        int held = (int) Math.min(stretch.count() - first, (long) ((double) (done + count - 1) * ratio) + 2 - first);
        samples.read(stretch.first() + first, scratch, held);
        for (int i = 0; i < count; i++) {
            double position = (double) (done + i) * ratio - (double) first;
            int left = Math.min(held - 1, (int) (position + 1e-9));
            double share = position - left;
            boolean between = !hold && share > 1e-9 && left + 1 < held;
            row[at + i] = finite(
                    scale * (between ? scratch[left] + share * (scratch[left + 1] - scratch[left]) : scratch[left]));
        }
    }

    private static float finite(double value) {
        return Float.isFinite((float) value) ? (float) value : Float.NaN;
    }
}
