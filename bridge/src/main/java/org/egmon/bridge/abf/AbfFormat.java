package org.egmon.bridge.abf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.egmon.bridge.source.FileStart;
import org.egmon.bridge.source.Format;
import org.egmon.bridge.source.Limits;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.bridge.source.Warnings;
import org.egmon.bridge.track.BinaryFile;
import org.egmon.bridge.track.Samples;
import org.egmon.bridge.track.Stretch;
import org.egmon.bridge.track.Track;
import org.egmon.bridge.track.Tracks;
import org.egmon.bridge.track.ValueType;

/** An ABF file. Sweeps follow each other at the times that the file gives, and tags become markers. */
public final class AbfFormat implements Format {
    @Override
    public boolean recognises(FileStart start) {
        return start.lines().isEmpty()
                && (start.bytes().startsWith("ABF ") || start.bytes().startsWith("ABF2"));
    }

    @Override
    public Recording open(Path file, SourceOptions options, Warnings warnings) throws IOException {
        String format = "Axon ABF " + (FileStart.of(file).bytes().startsWith("ABF2") ? 2 : 1);
        return Tracks.open(file, format, options, warnings, AbfFormat::parse);
    }

    private static void parse(Tracks tracks) throws IOException {
        BinaryFile in = tracks.keep(BinaryFile.open(tracks.file()));
        AbfHeader header = AbfHeader.read(in, tracks);
        ValueType type = header.floats() ? ValueType.FLOAT32 : ValueType.INT16;
        int width = header.inputs().size();
        long promised = header.data().count() / width;
        long held = Math.max(0, in.size() - header.data().at()) / type.bytes() / width;
        Limits.checkPromise(tracks.file(), (double) promised, (double) held);
        if (held < promised) {
            tracks.warnings()
                    .add(
                            tracks.file(),
                            "the header promises %d samples, the file holds %d. Read those %2$d.",
                            promised,
                            held);
        }
        List<Stretch> sweeps = sweeps(in, header, Math.min(promised, held), tracks);
        for (int c = 0; c < width; c++) {
            AbfHeader.Input input = header.inputs().get(c);
            Track track = tracks.add(input.label(), input.unit());
            Samples stored = in.samples(type, header.data().at() + (long) c * type.bytes(), width * type.bytes());
            if (header.floats()) {
                track.add(sweeps, stored);
            } else if (Double.isFinite(input.gain() + input.offset()) && input.gain() != 0) {
                track.addSteps(sweeps, stored, input.gain(), input.offset());
            } else {
                throw tracks.error("channel " + (c + 1) + " has no valid gain; the header is damaged");
            }
        }
        for (int i = 0; i < entries(in, header.tags(), "tags", tracks); i++) {
            long at = header.tags().at() + (long) i * AbfHeader.TAG_BYTES;
            String text = in.text(at + 4, 56);
            tracks.mark((double) in.uint32(at) * header.tickUs() / 1e6, text.isEmpty() ? "tag " + (i + 1) : text);
        }
    }

    private static List<Stretch> sweeps(BinaryFile in, AbfHeader header, long rows, Tracks tracks) throws IOException {
        // The interval is a float, whose last digits mean nothing.
        double rateHz = Limits.rateHz(tracks.file(), Math.rint(1e8 / header.intervalUs()) / 100);
        int width = header.inputs().size();
        int listed = entries(in, header.sweeps(), "sweeps", tracks);
        long sweepRows = header.sweepValues() / width;
        List<Stretch> sweeps = new ArrayList<>();
        long first = 0;
        for (int i = 0; i < listed && first < rows; i++) {
            long at = header.sweeps().at() + 8L * i;
            long count = Math.min(rows - first, in.uint32(at + 4) / width);
            double startS = (double) in.uint32(at) * header.tickUs() / 1e6;
            double earliestS = i == 0 ? 0 : sweeps.get(i - 1).endS();
            if (startS < earliestS - 1.5 / rateHz) {
                tracks.warnings()
                        .add(
                                tracks.file(),
                                "sweep %d starts before the last has ended. Laid it after that one.",
                                i + 1);
            }
            sweeps.add(new Stretch(Math.max(startS, earliestS), rateHz, first, count));
            first += count;
        }
        if (listed > 0 && first < rows) {
            tracks.warnings().add(tracks.file(), "%d samples belong to no sweep. Left them out.", rows - first);
        }
        if (listed > 0 || header.mode() == AbfHeader.GAP_FREE || sweepRows < 1 || sweepRows >= rows) {
            return listed > 0 ? sweeps : List.of(new Stretch(0, rateHz, 0, rows));
        }
        double everyS = (double) sweepRows / rateHz;
        if (!(header.sweepEveryS() > 0)) {
            tracks.warnings()
                    .add(
                            tracks.file(),
                            "does not say when its sweeps start. Laid them end to end, so a cycle across two sweeps may be wrong.");
        }
        everyS = header.sweepEveryS() > everyS ? header.sweepEveryS() : everyS;
        for (int i = 0; i < tracks.events(Math.ceil((double) rows / (double) sweepRows), "sweeps"); i++) {
            sweeps.add(new Stretch(i * everyS, rateHz, i * sweepRows, Math.min(sweepRows, rows - i * sweepRows)));
        }
        return sweeps;
    }

    /** The tables lie after the samples, so a file that was cut has lost them. */
    private static int entries(BinaryFile in, AbfHeader.Section table, String what, Tracks tracks) {
        int count = tracks.events((double) table.count(), what);
        if (count > 0 && table.at() + count * table.entryBytes() > in.size()) {
            tracks.warnings().add(tracks.file(), "is cut short, and has lost its table of %s.", what);
            return 0;
        }
        return count;
    }
}
