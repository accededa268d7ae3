package org.egmon.bridge.labchart;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.egmon.bridge.clock.SampleClock;
import org.egmon.bridge.clock.TimeColumn;
import org.egmon.bridge.source.FileStart;
import org.egmon.bridge.source.Format;
import org.egmon.bridge.source.Limits;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.bridge.source.Units;
import org.egmon.bridge.source.Warnings;
import org.egmon.bridge.table.Comments;
import org.egmon.bridge.table.Filling;
import org.egmon.bridge.text.ClockTime;
import org.egmon.bridge.text.DecimalMark;
import org.egmon.bridge.text.Delimiter;
import org.egmon.bridge.text.TextFile;
import org.egmon.bridge.track.Blocks;
import org.egmon.bridge.track.Spill;
import org.egmon.bridge.track.Stretch;
import org.egmon.bridge.track.Track;
import org.egmon.bridge.track.Tracks;
import org.jspecify.annotations.Nullable;

/**
 * Blocks, each with rows of settings and then a row to a sample. The time and the date may be left out, and comments
 * follow the samples of their row.
 */
public final class LabChartFormat implements Format {
    private static final Pattern SETTING = Pattern.compile("\"?([A-Za-z]+)=\"?(.?).*");
    private static final int LINES_EXAMINED = 12;
    private static final int MAX_SETTINGS = 64;

    @Override
    public boolean recognises(FileStart start) {
        return start.lines().stream()
                .limit(LINES_EXAMINED)
                .anyMatch(line -> line.matches("\"?(ChannelTitle|ExcelDateTime|UnitName|TopValue)=.*"));
    }

    @Override
    public Recording open(Path file, SourceOptions options, Warnings warnings) throws IOException {
        return Tracks.open(file, "LabChart text", options, warnings, tracks -> {
            try (TextFile text = TextFile.open(file)) {
                new Reading(tracks, text).parse();
            }
        });
    }

    private static final class Reading {
        private final Tracks tracks;
        private final TextFile text;
        private final Spill values;
        private final Spill times;
        private final List<Block> blocks = new ArrayList<>();
        private Map<String, List<String>> settings = new HashMap<>();
        private Delimiter delimiter = Delimiter.TAB;
        private @Nullable Block block;
        private double previousS;
        private int comments;

        Reading(Tracks tracks, TextFile text) {
            this.tracks = tracks;
            this.text = text;
            this.values = tracks.keep(new Spill(tracks.file()));
            this.times = tracks.keep(new Spill(tracks.file()));
        }

        void parse() throws IOException {
            for (String line; (line = text.next()) != null; ) {
                Matcher setting = line.indexOf('=') < 0 ? null : SETTING.matcher(line);
                if (setting != null && setting.matches()) {
                    takeSetting(setting.group(1), setting.group(2), line);
                } else if (!settings.isEmpty()) {
                    takeRow(delimiter.split(line));
                }
            }
            Blocks timeline = new Blocks(tracks);
            Map<String, Track> channels = new HashMap<>();
            for (Block each : blocks) {
                place(each, timeline, channels);
            }
        }

        private void takeSetting(String name, String sign, String line) {
            if (block != null) {
                settings = new HashMap<>();
                block = null;
            }
            delimiter = Stream.of(Delimiter.TAB, Delimiter.SEMICOLON, Delimiter.COMMA)
                    .filter(each -> each.occursIn(sign))
                    .findFirst()
                    .orElse(delimiter);
            List<String> cells = new ArrayList<>(delimiter.split(line));
            cells.set(0, cells.get(0).substring(cells.get(0).indexOf('=') + 1).strip());
            if (settings.size() < MAX_SETTINGS) {
                settings.put(
                        name, List.copyOf(cells.subList(cells.get(0).isEmpty() ? 1 : 0, Math.max(1, filled(cells)))));
            }
        }

        private static int filled(List<String> cells) {
            int count = cells.size();
            while (count > 0 && cells.get(count - 1).isEmpty()) {
                count--;
            }
            return count;
        }

        private void takeRow(List<String> cells) throws IOException {
            int end = 0;
            while (end < cells.size() && !(cells.get(end).startsWith("#") && !DecimalMark.isMissing(cells.get(end)))) {
                end++;
            }
            int width = filled(cells.subList(0, end));
            if (width == 0) {
                return;
            }
            Block current = block == null ? begin(width) : block;
            if (width > current.leading + current.channels) {
                throw text.error("the row has " + width + " cells where the others have "
                        + (current.leading + current.channels));
            }
            double timeS = current.leading == 0 ? 0 : timeOf(cells.subList(0, Math.min(width, current.leading)));
            if (Double.isNaN(timeS) || (!text.terminated() && width < current.leading + current.channels)) {
                tracks.warnings()
                        .add(tracks.file(), "left out line %d, which is cut short or has no time.", text.lineNumber());
                return;
            }
            if (current.leading > 0) {
                timeS += current.rows > 0 && previousS - timeS > ClockTime.DAY_SECONDS - 1 ? ClockTime.DAY_SECONDS : 0;
                current = current.rows > 0 && timeS < previousS ? begin(current.leading + current.channels) : current;
                current.startTimeS = current.rows == 0 ? timeS : current.startTimeS;
                times.add(timeS);
                previousS = timeS;
            }
            for (int column = current.leading; column < current.leading + current.channels; column++) {
                double value = column < width ? valueOf(cells.get(column), column) : Double.NaN;
                values.add(value);
                current.fillings.get(column - current.leading).take(current.rows, value);
            }
            if (end < cells.size() && comments++ <= Tracks.MAX_EVENTS) {
                current.comments.add(
                        new Block.Comment(current.rows, String.join(" ", cells.subList(end, cells.size()))));
            }
            current.rows++;
        }

        private Block begin(int width) {
            Block next = new Block(settings, values.count(), times.count());
            next.channels = Limits.channels(tracks.file(), next.channels > 0 ? next.channels : Math.max(1, width - 1));
            next.leading = width - next.channels;
            if (next.leading < 0 || next.leading > 2) {
                throw text.error("the row has " + width + " cells, but the block has " + next.channels + " channels");
            }
            Stream.generate(Filling::new).limit(next.channels).forEach(next.fillings::add);
            blocks.add(next);
            tracks.events(blocks.size(), "blocks");
            block = next;
            return next;
        }

        /** The time stands before or after the date. */
        private static double timeOf(List<String> cells) {
            for (String cell : cells) {
                double seconds = cell.indexOf(':') < 0 ? number(cell) : ClockTime.seconds(cell);
                if (!Double.isNaN(seconds)) {
                    return seconds;
                }
            }
            return Double.NaN;
        }

        private double valueOf(String cell, int column) {
            double value = number(cell);
            if (Double.isNaN(value) && !DecimalMark.isMissing(cell)) {
                tracks.warnings()
                        .add(
                                tracks.file(),
                                "line %d, column %d is not a number. Left that sample blank.",
                                text.lineNumber(),
                                column + 1);
            }
            return value;
        }

        /** LabChart never groups thousands. */
        private static double number(String cell) {
            return DecimalMark.POINT.parse(cell.replace(',', '.'));
        }

        private void place(Block each, Blocks timeline, Map<String, Track> channels) throws IOException {
            if (each.rows == 0) {
                return;
            }
            double rateHz = each.interval().asRateHz();
            List<Stretch> rows;
            if (each.leading > 0 && each.rows > 1) {
                SampleClock clock = new SampleClock(times.column(each.firstTime, 1), each.rows);
                boolean inIntervalsUnit =
                        Math.abs(clock.step() / each.interval().value() - 1) < 0.01;
                double unitS = inIntervalsUnit ? Units.seconds(each.interval().unit()) : 1;
                each.startTimeS *= unitS;
                // An export that leaves out samples may keep the interval of the recording.
                boolean thinned = clock.step() * unitS * rateHz > 1.5;
                double knownHz = Double.isNaN(rateHz) || thinned
                        ? TimeColumn.known(tracks, clock, unitS, rateHz)
                        : Limits.rateHz(tracks.file(), rateHz);
                rows = new TimeColumn(tracks, clock, unitS, knownHz).stretches(0);
            } else {
                rows = List.of(new Stretch(
                        0,
                        Double.isNaN(rateHz)
                                ? tracks.options().requireRate(tracks.file())
                                : Limits.rateHz(tracks.file(), rateHz),
                        0,
                        each.rows));
            }
            double startS = timeline.next(
                    each.startS(blocks.get(0)), rows.get(rows.size() - 1).endS());
            List<Stretch> placed = rows.stream().map(part -> part.later(startS)).toList();
            Map<String, Integer> repeats = new HashMap<>();
            for (int c = 0; c < each.channels; c++) {
                String label = each.setting("ChannelTitle", c);
                String unit = each.unit(c);
                Track track = channels.computeIfAbsent(
                        label + "\n" + repeats.merge(label, 1, Integer::sum), key -> tracks.add(label, unit));
                each.fillings
                        .get(c)
                        .addTo(
                                track,
                                placed,
                                values.column(each.firstValue + c, each.channels)
                                        .scaled(tracks.conversion(track, unit), 0));
            }
            each.comments.forEach(comment -> Comments.in(comment.text())
                    .forEach(words -> tracks.mark(Stretch.timeOf(placed, comment.row()), words)));
        }
    }
}
