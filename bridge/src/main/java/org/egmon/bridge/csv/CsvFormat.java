package org.egmon.bridge.csv;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.egmon.bridge.source.ChannelList;
import org.egmon.bridge.source.FileRecording;
import org.egmon.bridge.source.FileStart;
import org.egmon.bridge.source.Format;
import org.egmon.bridge.source.Limits;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.RecordingInfo;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.bridge.source.Units;
import org.egmon.bridge.source.Warnings;
import org.egmon.bridge.table.RowLayout;
import org.egmon.bridge.table.RowReader;
import org.egmon.bridge.table.TableRecording;
import org.egmon.bridge.text.DecimalMark;
import org.egmon.bridge.text.TextFile;
import org.egmon.schemas.InputException;

/** A table with a column to a channel and a row to a sample, with or without headings and a time column. */
public final class CsvFormat implements Format {

    @Override
    public boolean recognises(FileStart start) throws IOException {
        return !start.lines().isEmpty()
                && TableShape.of(TextFile.firstLines(start.file(), TableShape.LINES_EXAMINED))
                        .isPresent();
    }

    @Override
    public Recording open(Path file, SourceOptions options, Warnings warnings) throws IOException {
        TableShape shape = TableShape.of(TextFile.firstLines(file, TableShape.LINES_EXAMINED))
                .orElseThrow(() -> new InputException(file.getFileName() + ": holds no table of numbers"));
        return new Table(file, shape, options, warnings).open();
    }

    /** One file, while its columns are given their roles. */
    private static final class Table {
        private final Path file;
        private final TableShape shape;
        private final SourceOptions options;
        private final List<Heading> headings;
        private final DecimalMark mark;
        private final Warnings warnings;

        Table(Path file, TableShape shape, SourceOptions options, Warnings warnings) {
            this.warnings = warnings;
            this.file = file;
            this.shape = shape;
            this.options = options;
            this.headings = shape.headings();
            this.mark = DecimalMark.of(shape.sampleCells());
        }

        Recording open() throws IOException {
            warnIfMarkIsOpen();
            List<Integer> signals = signalColumns();
            int time = IntStream.range(0, headings.size())
                    .filter(this::isTime)
                    .findFirst()
                    .orElse(-1);
            OptionalDouble titleHz = shape.titleRateHz();
            boolean untimed = time < 0 && options.rateHz() == null && titleHz.isEmpty();
            if (signals.size() > 1
                    && (untimed || headings.get(signals.get(0)).name().isEmpty())) {
                TimeColumn unnamed = new TimeColumn(layout(signals, true));
                int column = unnamed.risesEvenly() ? signals.remove(0) : -1;
                if (column >= 0) {
                    boolean counts = unnamed.usualStep() == 1 || time >= 0;
                    time = counts ? time : column;
                    warnings.add(
                            file,
                            "column %d rises evenly. Assumed that it is %s.",
                            column + 1,
                            counts ? "a row number" : "the time");
                }
            }
            Limits.channels(file, signals.size());
            if (time >= 0) {
                return openTimed(time, signals);
            }
            return openUntimed(signals, titleHz);
        }

        private Recording openUntimed(List<Integer> signals, OptionalDouble titleHz) throws IOException {
            boolean fromTitle = options.rateHz() == null && titleHz.isPresent();
            double rateHz = fromTitle ? Limits.rateHz(file, titleHz.getAsDouble()) : options.requireRate(file);
            if (fromTitle) {
                warnings.add(
                        file, "took the rate of %s Hz from the title; --rate sets another.", Warnings.number(rateHz));
            }
            RowLayout layout = layout(signals, false);
            long rows = RowReader.count(layout, 0, warnings);
            if (rows < signals.size()) {
                warnings.add(
                        file,
                        "has more columns than rows. Assumed a column to a channel all the same; if it has a row to each, transpose it.");
            }
            return recording(layout, signals, rateHz, rows, Map.of());
        }

        private void warnIfMarkIsOpen() {
            List<String> marked = shape.sampleCells().stream()
                    .filter(cell -> cell.contains(",") || cell.contains("."))
                    .toList();
            if (mark == DecimalMark.COMMA && marked.stream().allMatch(DecimalMark::isAmbiguous)) {
                warnings.add(
                        file,
                        "in numbers like 1,234 the comma could group thousands. Assumed that it is the decimal mark.");
            }
        }

        private boolean isTime(int column) {
            return shape.holdsNumbers(column)
                    && !headings.get(column).isPersonal()
                    && (headings.get(column).isTime() || shape.holdsClockTimes(column));
        }

        private List<Integer> signalColumns() {
            List<Integer> signals = new ArrayList<>();
            for (int column = 0; column < headings.size(); column++) {
                Heading heading = headings.get(column);
                if (shape.holdsText(column) || heading.isPersonal()) {
                    warnings.add(file, "left out column %d, which holds no signal.", column + 1);
                } else if (!isTime(column)
                        && !heading.isCounter()
                        && (shape.holdsNumbers(column) || !heading.name().isEmpty())) {
                    signals.add(column);
                }
            }
            return signals;
        }

        private Recording openTimed(int column, List<Integer> signals) throws IOException {
            RowLayout layout =
                    layout(Stream.concat(Stream.of(column), signals.stream()).toList(), true);
            TimeColumn times = new TimeColumn(layout);
            times.scan(warnings);
            double unitSeconds =
                    shape.holdsClockTimes(column) ? 1 : headings.get(column).unitSeconds();
            Double givenHz = options.rateHz();
            if (Double.isNaN(unitSeconds) && givenHz != null && times.usualStep() == 1) {
                unitSeconds = 1 / givenHz;
            } else if (Double.isNaN(unitSeconds)) {
                unitSeconds = times.usualStep() > Limits.LONGEST_STEP_SECONDS ? 1e-3 : 1;
                warnings.add(
                        file,
                        "the time column states no unit. Assumed %s, which gives %s Hz.",
                        unitSeconds == 1 ? "seconds" : "ms",
                        Warnings.number(times.rateHz(unitSeconds)));
            }
            double rateHz = times.rateHz(unitSeconds);
            Map<Long, Long> missing = times.missingBefore(rateHz, unitSeconds);
            if (!missing.isEmpty()) {
                warnings.add(file, "the time jumps in %d of the rows. Read those as gaps.", missing.size());
            }
            long samples = times.rows()
                    + missing.values().stream().mapToLong(Long::longValue).sum();
            return recording(layout, signals, rateHz, samples, missing);
        }

        private RowLayout layout(List<Integer> columns, boolean timed) {
            return new RowLayout(
                    file, shape.linesBefore(), shape.delimiter(), mark, headings.size(), List.copyOf(columns), timed);
        }

        private Recording recording(
                RowLayout layout, List<Integer> signals, double rateHz, long samples, Map<Long, Long> missing)
                throws IOException {
            ChannelList channels = new ChannelList();
            List<Heading> used = signals.stream().map(headings::get).toList();
            used.forEach(heading -> channels.add(heading.name(), heading.unit()));
            RecordingInfo info = FileRecording.describe(
                    file, "CSV", rateHz, channels.guess(file, options, warnings), samples, warnings);
            return new TableRecording(
                    info,
                    layout,
                    used.stream()
                            .mapToDouble(heading -> Units.scale(heading.unit()))
                            .toArray(),
                    missing);
        }
    }
}
