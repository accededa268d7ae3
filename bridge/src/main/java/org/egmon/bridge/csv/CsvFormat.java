package org.egmon.bridge.csv;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.egmon.bridge.clock.SampleClock;
import org.egmon.bridge.clock.TimeColumn;
import org.egmon.bridge.source.FileStart;
import org.egmon.bridge.source.Format;
import org.egmon.bridge.source.Limits;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.bridge.source.Warnings;
import org.egmon.bridge.table.RowLayout;
import org.egmon.bridge.table.TableScan;
import org.egmon.bridge.text.TextFile;
import org.egmon.bridge.track.Stretch;
import org.egmon.bridge.track.Track;
import org.egmon.bridge.track.Tracks;
import org.egmon.schemas.InputException;

/** A table with a column to a channel and a row to a sample, with or without headings and a time column. */
public final class CsvFormat implements Format {
    private static final List<Dialect> DIALECTS =
            List.of(new AxonText(), new BiopacText(), new EnSiteText(), new OpenBciText(), new OpenSignalsText());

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
        TablePlan plan = new TablePlan(file, shape);
        if (DIALECTS.stream().noneMatch(dialect -> dialect.adapt(shape.titleLines(), plan))) {
            plan.findUnnamedTimes(options.rateHz() != null || !Double.isNaN(plan.statedHz));
        }
        if (shape.isMarkInDoubt()) {
            warnings.add(
                    file,
                    "in numbers like 1,234 the comma could group thousands. Assumed that it is the decimal mark.");
        }
        plan.doubts.forEach(doubt -> warnings.add(file.getFileName() + ": " + doubt));
        Limits.channels(file, (double) plan.signals.size() / plan.sweeps);
        return Tracks.open(file, plan.format, options, warnings, tracks -> read(plan, tracks));
    }

    private static void read(TablePlan plan, Tracks tracks) throws IOException {
        Double givenHz = tracks.options().rateHz();
        double knownHz = givenHz == null || plan.certainRate ? plan.statedHz : givenHz;
        if (plan.time < 0 && Double.isNaN(knownHz)) {
            knownHz = tracks.options().requireRate(plan.file);
        } else if (plan.time < 0 && givenHz == null && plan.format.equals("CSV")) {
            tracks.warnings()
                    .add(
                            plan.file,
                            "took the rate of %s Hz from the title; --rate sets another.",
                            Warnings.number(knownHz));
        }
        TableScan scan = scan(plan, tracks);
        List<Stretch> stretches;
        if (plan.time >= 0) {
            SampleClock clock = scan.clock();
            knownHz = plan.certainRate
                    ? Limits.rateHz(plan.file, knownHz)
                    : TimeColumn.known(tracks, clock, plan.timeUnitS, plan.statedHz);
            stretches = new TimeColumn(tracks, clock, plan.timeUnitS, knownHz).stretches(0);
        } else if (plan.counter >= 0) {
            stretches =
                    new TimeColumn(tracks, scan.clock(), 1 / knownHz, Limits.rateHz(plan.file, knownHz)).stretches(0);
        } else {
            stretches = scan.untimed(Limits.rateHz(plan.file, knownHz));
        }
        scan.mark(stretches);
        if (plan.sweeps > 1) {
            addSweeps(plan, scan, stretches, tracks);
            return;
        }
        for (int c = 0; c < plan.signals.size(); c++) {
            addSignal(plan, c, scan, stretches, tracks);
        }
    }

    private static TableScan scan(TablePlan plan, Tracks tracks) throws IOException {
        int clockColumn = plan.time >= 0 ? plan.time : plan.counter;
        List<Integer> columns = IntStream.concat(
                        IntStream.of(clockColumn), plan.signals.stream().mapToInt(TablePlan.Signal::column))
                .filter(column -> column >= 0)
                .boxed()
                .toList();
        int width = Math.max(plan.headings.size(), Collections.max(columns) + 1);
        return new TableScan(
                tracks,
                new RowLayout(
                        plan.file,
                        plan.linesBefore,
                        plan.shape.delimiter(),
                        plan.shape.mark(),
                        width,
                        columns,
                        clockColumn >= 0),
                plan.time < 0
                        ? TableScan.Clock.COUNTER
                        : plan.shape.holdsClockTimes(plan.time) ? TableScan.Clock.TIME_OF_DAY : TableScan.Clock.NUMBERS,
                columns.stream()
                        .map(column -> column < plan.headings.size()
                                ? plan.headings.get(column).unit()
                                : "")
                        .toList(),
                plan.notes);
    }

    private static void addSignal(TablePlan plan, int c, TableScan scan, List<Stretch> stretches, Tracks tracks) {
        TablePlan.Signal signal = plan.signals.get(c);
        Track track = tracks.add(signal.label(), signal.unit()).ofKind(signal.kind());
        long promised = plan.counts.isEmpty() ? 0 : plan.counts.get(c);
        long slower = promised == 0 ? 1 : Math.round((double) Collections.max(plan.counts) / (double) promised);
        if (slower > 1 && scan.rowsOf(c) == promised) {
            track.add(
                    List.of(new Stretch(0, stretches.get(0).rateHz() / (double) slower, 0, promised)), scan.column(c));
        } else if (signal.gain() != 1) {
            track.addSteps(stretches, scan.column(c), signal.gain(), signal.offset());
        } else {
            scan.addTo(track, c, stretches);
        }
        if (scan.rowsOf(c) < promised) {
            tracks.warnings()
                    .add(
                            plan.file,
                            "the header promises %d samples, the file holds %d. Read those %2$d.",
                            promised,
                            scan.rowsOf(c));
        }
    }

    private static void addSweeps(TablePlan plan, TableScan scan, List<Stretch> rows, Tracks tracks) {
        int width = plan.signals.size() / plan.sweeps;
        boolean timed = plan.sweepStartsS.size() == plan.sweeps;
        if (!timed) {
            tracks.warnings()
                    .add(
                            plan.file,
                            "its columns are %d sweeps, and it does not say when they start. Laid them end to end, so a cycle across two may be wrong.",
                            plan.sweeps);
        }
        tracks.events((double) plan.sweeps * rows.size(), "sweeps and gaps");
        List<Track> channels = plan.signals.stream()
                .limit(width)
                .map(signal -> tracks.add(signal.label(), signal.unit()))
                .toList();
        double endS = 0;
        for (int sweep = 0; sweep < plan.sweeps; sweep++) {
            double startS = timed ? Math.max(endS, plan.sweepStartsS.get(sweep)) : endS;
            List<Stretch> shifted =
                    rows.stream().map(part -> part.later(startS)).toList();
            endS = shifted.get(shifted.size() - 1).endS();
            for (int c = 0; c < width; c++) {
                int column = sweep * width + c;
                channels.get(c)
                        .add(
                                shifted,
                                scan.column(column)
                                        .scaled(
                                                tracks.conversion(
                                                        channels.get(c),
                                                        plan.signals.get(column).unit()),
                                                0));
            }
        }
    }
}
