package org.egmon.bridge.movie;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.egmon.bridge.source.Chunk;
import org.egmon.bridge.source.FileRecording;
import org.egmon.bridge.source.Limits;
import org.egmon.bridge.source.RecordingInfo;
import org.egmon.bridge.source.SourceChannel;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.bridge.source.Warnings;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Position;
import org.jspecify.annotations.Nullable;

/**
 * A movie with a channel to each pixel, or to each square of pixels, row after row. The pixel in row 3 and column 5,
 * counted from 0 at the top left, is {@code r3c5}; x grows with the column and y with the row.
 */
public final class MovieRecording extends FileRecording {
    /** The usual rate of mapping cameras. */
    private static final double USUAL_RATE_HZ = 1000;

    /** A small heart, or a wedge, across a camera of 100 pixels. */
    private static final double USUAL_SPACING_MM = 0.25;

    /** More would not leave a frame of two seconds room on the broker. */
    private static final int MAX_UNBINNED_CHANNELS = 2_500;

    private final Path file;
    private final Frames frames;
    private final Grid grid;
    private final Warnings warnings;
    private int done;

    /** Squares of {@code bin} pixels a side. Pixels left over at the right and the bottom are dropped. */
    private static final class Grid {
        private final Frames frames;
        private final int bin;
        private final int columns;
        private final int rows;
        private final float[] pixels;

        Grid(Frames frames, int bin) {
            this.frames = frames;
            this.bin = bin;
            this.columns = Math.max(1, frames.width() / bin);
            this.rows = Math.max(1, frames.height() / bin);
            this.pixels = new float[frames.width() * frames.height()];
        }

        /** Puts a frame into {@code out[channel][at]}; false, with NaN there, if it cannot be read. */
        boolean read(int frame, float[][] out, int at) throws IOException {
            boolean readable = frames.read(frame, pixels);
            if (!readable) {
                Arrays.fill(pixels, Float.NaN);
            }
            int across = Math.min(bin, frames.width());
            int down = Math.min(bin, frames.height());
            for (int channel = 0; channel < out.length; channel++) {
                int corner = channel / columns * bin * frames.width() + channel % columns * bin;
                double sum = 0;
                for (int y = 0; y < down; y++) {
                    for (int x = 0; x < across; x++) {
                        sum += pixels[corner + y * frames.width() + x];
                    }
                }
                out[channel][at] = Double.isFinite(sum) ? (float) (sum / (across * down)) : Float.NaN;
            }
            return readable;
        }
    }

    private MovieRecording(RecordingInfo info, Path file, Grid grid, Warnings warnings) {
        super(info);
        this.file = file;
        this.frames = grid.frames;
        this.grid = grid;
        this.warnings = warnings;
    }

    /** Takes over the frames, and closes them with itself. */
    public static MovieRecording open(Path file, String format, Frames frames, SourceOptions options, Warnings warnings)
            throws IOException {
        double rateHz = options.rateOrAssume(file, USUAL_RATE_HZ, warnings);
        Double given = options.spacingMm();
        if (given == null && options.montage() == null && options.geometry() == null) {
            warnings.add(
                    file,
                    "states no pixel spacing. Assumed %.2f mm, which conduction velocity and the organization maps rest on. Set it with --spacing.",
                    USUAL_SPACING_MM);
        }
        double spacingMm = given == null ? USUAL_SPACING_MM : given;
        Grid grid = new Grid(frames, bin(file, frames, options, warnings));
        int count = Limits.channels(file, (double) grid.columns * grid.rows);
        List<SourceChannel> channels = new ArrayList<>();
        double centre = (grid.bin - 1) / 2.0;
        for (int i = 0; i < count; i++) {
            int row = i / grid.columns;
            int column = i % grid.columns;
            Position at =
                    new Position((column * grid.bin + centre) * spacingMm, (row * grid.bin + centre) * spacingMm, 0.0);
            channels.add(new SourceChannel(
                    new Channel("r" + row + "c" + column, ChannelKind.OPTICAL, at), 0, 0, "counts", false));
        }

        return new MovieRecording(
                describe(file, format, rateHz, channels, frames.count(), warnings), file, grid, warnings);
    }

    private static int bin(Path file, Frames frames, SourceOptions options, Warnings warnings) {
        Integer given = options.part().bin();
        if (given != null) {
            return Math.min(given, Math.max(frames.width(), frames.height()));
        }
        int bin = 1;
        while (Math.max(1, frames.width() / bin) * Math.max(1, frames.height() / bin) > MAX_UNBINNED_CHANNELS) {
            bin++;
        }
        if (bin > 1) {
            warnings.add(
                    file,
                    "has %d by %d pixels. Averaged squares of %d by %3$d into a channel each; --bin sets another size.",
                    frames.width(),
                    frames.height(),
                    bin);
        }
        return bin;
    }

    @Override
    protected @Nullable Chunk read() throws IOException {
        int channels = info().channels().size();
        int length = Math.min(frames.count() - done, Limits.chunkSamples(channels));
        if (length == 0) {
            return null;
        }
        float[][] samples = new float[channels][length];
        for (int i = 0; i < length; i++) {
            if (!grid.read(done + i, samples, i)) {
                warnings.add(file, "frame %d is missing or damaged. It is blank.", done + i + 1);
            }
        }
        done += length;
        return new Chunk(done - length, samples, length, List.of());
    }

    @Override
    protected void release() throws IOException {
        frames.close();
    }
}
