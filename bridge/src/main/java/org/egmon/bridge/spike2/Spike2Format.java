package org.egmon.bridge.spike2;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.egmon.bridge.source.ChannelList;
import org.egmon.bridge.source.FileStart;
import org.egmon.bridge.source.Format;
import org.egmon.bridge.source.Limits;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.bridge.source.Warnings;
import org.egmon.bridge.text.DecimalMark;
import org.egmon.bridge.text.Delimiter;
import org.egmon.bridge.text.Quantity;
import org.egmon.bridge.text.TextFile;
import org.egmon.bridge.track.Spill;
import org.egmon.bridge.track.Stretch;
import org.egmon.bridge.track.Tracks;
import org.jspecify.annotations.Nullable;

/**
 * A summary, and then a section for each channel: its type, comment and title, and its data. A waveform has a unit, and
 * runs of values, each under a row with its start and interval.
 */
public final class Spike2Format implements Format {
    private static final Pattern SECTION = Pattern.compile("\"?CHANNEL\"?[\\t,; ]+\"?\\w+\"?[\\t,; ]*");

    /** Spike2 writes intervals to five decimals or more, so a rate within this of one is the more exact. */
    private static final double INTERVAL_ROUNDING_S = 0.51e-5;

    private static final int MAX_EVENT_TIMES = 1 << 20;

    @Override
    public boolean recognises(FileStart start) {
        return !start.lines().isEmpty()
                && start.lines().get(0).matches("\"?(INFORMATION|SUMMARY|CHANNEL)\\b.*")
                && start.lines().stream().anyMatch(line -> SECTION.matcher(line).matches())
                && start.lines().stream().anyMatch(line -> line.matches("\"?(SUMMARY|START)\\b.*"));
    }

    @Override
    public Recording open(Path file, SourceOptions options, Warnings warnings) throws IOException {
        return Tracks.open(file, "Spike2 text", options, warnings, tracks -> {
            try (TextFile text = TextFile.open(file)) {
                new Reading(tracks, text).parse();
            }
        });
    }

    private static final class Reading {
        private final Tracks tracks;
        private final TextFile text;
        private final Spill values;
        private final List<String> summary = new ArrayList<>();
        private final Map<String, double[]> events = new LinkedHashMap<>();
        private Delimiter delimiter = Delimiter.TAB;

        /** The line that starts the next section; null at the end of the file. */
        private @Nullable String section;

        Reading(Tracks tracks, TextFile text) {
            this.tracks = tracks;
            this.text = text;
            this.values = tracks.keep(new Spill(tracks.file()));
        }

        void parse() throws IOException {
            for (String line; (line = nextInSection()) != null && summary.size() < Limits.MAX_CHANNELS; ) {
                summary.add(line);
            }
            while (section != null) {
                String start = section;
                section = null;
                delimiter = Stream.of(Delimiter.values())
                        .filter(each -> each.occursIn(start))
                        .findFirst()
                        .orElseThrow();
                List<String> head = new ArrayList<>();
                for (String line; head.size() < 3 && (line = nextInSection()) != null; ) {
                    head.add(line.isBlank() ? "" : delimiter.split(line).get(0));
                }
                if (head.size() < 3) {
                    throw text.error("a channel ends before its type, comment and title");
                }
                if (head.get(0).matches("Waveform|RealWave")) {
                    waveform(delimiter.split(start).get(1), head.get(2));
                } else {
                    events(head.get(0), head.get(2));
                }
            }
            events.forEach(tracks::addEvents);
        }

        private @Nullable String nextInSection() throws IOException {
            String line = section == null ? text.next() : null;
            if (line != null
                    && line.contains("CHANNEL")
                    && SECTION.matcher(line).matches()) {
                section = line;
                return null;
            }
            return line;
        }

        private void waveform(String number, String title) throws IOException {
            List<Stretch> runs = new ArrayList<>();
            String unit = null;
            for (String line; (line = nextInSection()) != null; ) {
                List<String> cells = line.isBlank() ? List.of("") : delimiter.split(line);
                if (cells.size() >= 3
                        && (cells.get(0).equals("START") || cells.get(0).equals("GAP"))) {
                    runs.add(
                            new Stretch(number(cells.get(1)), rateHz(number, number(cells.get(2))), values.count(), 0));
                    tracks.events(runs.size(), "gaps");
                } else if (runs.isEmpty()) {
                    unit = unit == null ? cells.get(0) : unit;
                } else if (!cells.get(0).isEmpty()) {
                    values.add(number(cells.get(0)));
                }
            }
            if (runs.isEmpty()) {
                tracks.warnings()
                        .add(
                                tracks.file(),
                                "left out %s, which has no row with its start and interval.",
                                ChannelList.clean(title));
                return;
            }
            for (int i = 0; i < runs.size(); i++) {
                Stretch run = runs.get(i);
                runs.set(
                        i,
                        new Stretch(
                                run.startS(),
                                run.rateHz(),
                                run.first(),
                                (i + 1 < runs.size() ? runs.get(i + 1).first() : values.count()) - run.first()));
            }
            tracks.add(title, unit == null ? "" : unit).add(runs, values.column(0, 1));
        }

        /** The summary has number, type, title, unit, the rate that was asked for and the one that was reached. */
        private double rateHz(String number, double intervalS) {
            return Limits.rateHz(
                    tracks.file(),
                    summary.stream()
                            .map(delimiter::split)
                            .filter(cells -> cells.size() > 5 && cells.get(0).equals(number))
                            .flatMap(cells -> Stream.of(cells.get(5), cells.get(4)))
                            .map(DecimalMark::parseEither)
                            .filter(rateHz -> Math.abs(1 / rateHz - intervalS) <= INTERVAL_ROUNDING_S)
                            .findFirst()
                            .orElse(new Quantity(intervalS, "s").asRateHz()));
        }

        /** A marker's row has its time, its codes as text and as four numbers, and any text of its own. */
        private void events(String type, String title) throws IOException {
            boolean marks = type.matches("Marker|TextMark") && !ChannelList.namesTrigger(title);
            DoubleStream.Builder timesS = DoubleStream.builder();
            int count = 0;
            for (String line; (line = nextInSection()) != null; ) {
                List<String> cells = line.isBlank() ? List.of("") : delimiter.split(line);
                double timeS = DecimalMark.parseEither(cells.get(0));
                if (marks && cells.size() > 1) {
                    tracks.mark(
                            timeS,
                            type.equals("TextMark")
                                    ? cells.get(cells.size() - 1)
                                    : title + " " + cells.get(1).replaceFirst("(?<=.)[? ]+$", ""));
                } else if (!marks && !Double.isNaN(timeS) && count++ < MAX_EVENT_TIMES) {
                    timesS.add(timeS);
                }
            }
            if (count > MAX_EVENT_TIMES || (count > 0 && !type.matches("Evt[+-]|Marker|TextMark"))) {
                tracks.warnings()
                        .add(
                                tracks.file(),
                                "left out %s, a channel of type %s with %d rows.",
                                ChannelList.clean(title),
                                ChannelList.clean(type),
                                count);
            } else if (count > 0) {
                events.put(title, timesS.build().toArray());
            }
        }

        private double number(String cell) {
            double value = DecimalMark.POINT.parse(cell.replace(',', '.'));
            if (Double.isNaN(value) && !DecimalMark.isMissing(cell)) {
                tracks.warnings()
                        .add(tracks.file(), "line %d is not a number. Left that sample blank.", text.lineNumber());
            }
            return value;
        }
    }
}
