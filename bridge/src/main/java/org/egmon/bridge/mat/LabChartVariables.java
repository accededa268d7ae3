package org.egmon.bridge.mat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.egmon.bridge.clock.SampleClock;
import org.egmon.bridge.clock.TimeColumn;
import org.egmon.bridge.source.Limits;
import org.egmon.bridge.text.ClockTime;
import org.egmon.bridge.track.Blocks;
import org.egmon.bridge.track.Samples;
import org.egmon.bridge.track.Stretch;
import org.egmon.bridge.track.Track;
import org.egmon.bridge.track.Tracks;

/**
 * LabChart's export. One vector holds all channels and blocks, and matrices with a row to a channel and a column to a
 * block say where each lies. The older export extension writes a matrix for each block instead.
 */
final class LabChartVariables {
    /** A row of {@code com} holds channel, block, tick, type, and the row of {@code comtext}. */
    private static final int COMMENT_FIELDS = 5;

    private final Tracks tracks;
    private final MatContents contents;
    private final Blocks blocks;
    private final Map<String, double[]> tables = new HashMap<>();
    private final List<Track> channels = new ArrayList<>();

    LabChartVariables(Tracks tracks, MatContents contents) {
        this.tracks = tracks;
        this.contents = tracks.keep(contents);
        this.blocks = new Blocks(tracks);
    }

    static boolean areIn(MatContents contents) {
        return contents.numbers().keySet().containsAll(List.of("data", "datastart", "dataend"))
                || contents.numbers().keySet().containsAll(List.of("data_block1", "ticktimes_block1"));
    }

    void parse() throws IOException {
        NumericArray data = contents.numbers().get("data");
        NumericArray starts = contents.numbers().get("datastart");
        if (data == null || starts == null) {
            parseMatrices();
            return;
        }
        if (!data.isVector()) {
            throw tracks.error("the data of a LabChart export is one vector, and here it is not");
        }
        int count = Limits.channels(tracks.file(), starts.dimensions()[0]);
        int blockCount = tracks.events(starts.dimensions()[1], "blocks");
        double[] startS = new double[blockCount];
        for (int block = 0; block < blockCount; block++) {
            double lengthS = 0;
            for (int cell = block * count; cell < (block + 1) * count; cell++) {
                lengthS = Math.max(lengthS, length(cell, data) == 0 ? 0 : (double) length(cell, data) / rateHz(cell));
            }
            startS[block] = blocks.next(ClockTime.DAY_SECONDS * table("blocktimes", block, Double.NaN), lengthS);
        }
        for (int channel = 0; channel < count; channel++) {
            addChannel(data, channel, count, startS);
        }
        double[] comments = contents.events("com");
        int rows = comments.length / COMMENT_FIELDS;
        for (int row = 0; row < rows; row++) {
            int block = (int) comments[rows + row] - 1;
            if (block >= 0 && block < blockCount) {
                tracks.mark(
                        startS[block] + comments[2 * rows + row] / table("tickrate", block, Double.NaN),
                        contents.row("comtext", comments[4 * rows + row] - 1));
            }
        }
    }

    /** A channel that was off in every block is left out. */
    private void addChannel(NumericArray data, int channel, int count, double[] startS) {
        Samples values = ArrayChannels.vector(data);
        Track track = null;
        for (int block = 0; block < startS.length; block++) {
            int cell = block * count + channel;
            if (length(cell, data) > 0) {
                String unit = contents.row("unittext", table("unittextmap", cell, 0) - 1);
                track = track == null ? tracks.add(contents.row("titles", channel), unit) : track;
                double gain = table("scaleunits", cell, 1) * tracks.conversion(track, unit);
                track.add(
                        List.of(new Stretch(
                                startS[block],
                                rateHz(cell),
                                (long) table("datastart", cell, 0) - 1,
                                length(cell, data))),
                        values.scaled(gain, gain * table("scaleoffset", cell, 0)));
            }
        }
    }

    /** Places count from 1, and are -1 where a channel was off. */
    private long length(int cell, NumericArray data) {
        double first = table("datastart", cell, -1);
        double last = table("dataend", cell, -1);
        if (first >= 1 && !(last <= (double) data.size())) {
            throw tracks.error("dataend points beyond the data; the export is damaged");
        }
        return first >= 1 && last >= first ? (long) last - (long) first + 1 : 0;
    }

    private double rateHz(int cell) {
        double stated = table("samplerate", cell, Double.NaN);
        return Double.isNaN(stated)
                ? tracks.options().requireRate(tracks.file())
                : Limits.rateHz(tracks.file(), stated);
    }

    private double table(String name, int cell, double otherwise) {
        double[] values = tables.computeIfAbsent(name, contents::events);
        return cell < values.length ? values[cell] : otherwise;
    }

    private void parseMatrices() throws IOException {
        for (int number = 1; ; number++) {
            String block = "_block" + number;
            NumericArray data = contents.numbers().get("data" + block);
            NumericArray times = contents.numbers().get("ticktimes" + block);
            if (data == null || times == null) {
                return;
            }
            ArrayChannels signals = new ArrayChannels(data, 1);
            if (data.dimensions().length != 2
                    || !times.isVector()
                    || times.size() != signals.length()
                    || times.size() < 2
                    || (number > 1 && signals.count() != channels.size())) {
                throw tracks.error("data" + block + " does not fit its times or the first block");
            }
            TimeColumn clock =
                    new TimeColumn(tracks, new SampleClock(ArrayChannels.vector(times), times.size()), 1, Double.NaN);
            double startS = blocks.next(Double.NaN, clock.secondsOf(times.size() - 1) + 1 / clock.rateHz());
            List<Stretch> stretches = clock.stretches(startS);
            for (int c = 0; c < signals.count(); c++) {
                String unit = contents.row("units" + block, c);
                if (number == 1) {
                    channels.add(tracks.add(contents.row("titles" + block, c), unit));
                }
                channels.get(c).add(stretches, signals.channel(c).scaled(tracks.conversion(channels.get(c), unit), 0));
            }
            double[] ticks = contents.events("comtick" + block);
            for (int i = 0; i < ticks.length; i++) {
                tracks.mark(startS + (ticks[i] - 1) / clock.rateHz(), contents.row("comtext" + block, i));
            }
        }
    }
}
