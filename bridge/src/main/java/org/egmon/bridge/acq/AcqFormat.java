package org.egmon.bridge.acq;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.egmon.bridge.source.FileStart;
import org.egmon.bridge.source.Format;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.bridge.source.Warnings;
import org.egmon.bridge.track.BinaryFile;
import org.egmon.bridge.track.Samples;
import org.egmon.bridge.track.Spill;
import org.egmon.bridge.track.Stretch;
import org.egmon.bridge.track.Track;
import org.egmon.bridge.track.Tracks;
import org.egmon.bridge.track.ValueType;
import org.egmon.schemas.InputException;

/** An ACQ file. Its events become markers. */
public final class AcqFormat implements Format {
    /** The header of a compressed channel ends with four lengths: of label, unit, samples and packed samples. */
    private static final int PACKED_HEADER_BYTES = 60;

    @Override
    public boolean recognises(FileStart start) {
        return AcqHeader.orderOf(start.bytes()).isPresent();
    }

    @Override
    public Recording open(Path file, SourceOptions options, Warnings warnings) throws IOException {
        return Tracks.open(file, "Biopac ACQ", options, warnings, AcqFormat::parse);
    }

    private static void parse(Tracks tracks) throws IOException {
        BinaryFile in = tracks.keep(BinaryFile.open(tracks.file()));
        in.order(AcqHeader.orderOf(FileStart.of(tracks.file()).bytes()).orElseThrow());
        AcqHeader header = AcqHeader.read(in, tracks);
        Interleaving layout = new Interleaving(in, header);
        long ticks = header.compressed() ? Long.MAX_VALUE : layout.ticksHeld();
        if (layout.doubtfulFrom() < ticks) {
            tracks.warnings()
                    .add(
                            tracks.file(),
                            "from %s s on, the order of its channels is in doubt. Left that end blank.",
                            Warnings.number((double) layout.doubtfulFrom() / header.rateHz()));
        }
        Spill unpacked = tracks.keep(new Spill(tracks.file()));
        long packedAt = header.dataAt();
        for (int c = 0; c < header.inputs().size(); c++) {
            AcqHeader.Input input = header.inputs().get(c);
            Samples stored = layout.samples(c);
            if (header.compressed()) {
                long start = unpacked.size();
                packedAt = unpack(in, findPacked(in, packedAt, input, tracks), input, unpacked, tracks);
                stored = (from, into, count) -> unpacked.content()
                        .samples(input.type(), start, input.type().bytes())
                        .read(from, into, count);
            }
            long count = Interleaving.samplesBefore(input, ticks);
            if (count < input.count()) {
                tracks.warnings()
                        .add(
                                tracks.file(),
                                "the header promises %d samples of a channel, the file holds %d. Read those %2$d.",
                                input.count(),
                                count);
            }
            List<Stretch> whole = List.of(new Stretch(0, header.rateHz() / input.divider(), 0, count));
            Track track = tracks.add(input.label(), input.unit());
            if (input.type() == ValueType.INT16) {
                track.addSteps(whole, stored, input.gain(), input.offset());
            } else {
                track.add(whole, stored);
            }
        }
        try {
            markers(in, header.compressed() ? header.dataAt() : layout.end(), header, tracks);
        } catch (InputException damaged) {
            tracks.warnings().add(tracks.file(), "its table of events is damaged or cut off. Markers may be missing.");
        }
    }

    /**
     * Events, a journal and notes of varying layout lie ahead of the first packed channel. So a channel is found by what
     * its header must say: its size, and lengths that lead to the start of a zlib stream.
     */
    private static long findPacked(BinaryFile in, long from, AcqHeader.Input input, Tracks tracks) throws IOException {
        for (long end = from + PACKED_HEADER_BYTES; end < in.size(); end++) {
            if (in.uint32(end - 8) == input.count() * input.type().bytes()) {
                long texts = in.uint32(end - 16) + in.uint32(end - 12);
                if (texts < 1024 && end + texts < in.size() && in.number(ValueType.UINT8, end + texts) == 0x78) {
                    return end + texts;
                }
            }
        }
        throw tracks.error("the compressed samples of a channel are missing; the file is damaged or cut short");
    }

    /** Unpacks a channel, which is little-endian in every file, and gives the byte after it. */
    private static long unpack(BinaryFile in, long from, AcqHeader.Input input, Spill into, Tracks tracks)
            throws IOException {
        Inflater inflater = new Inflater();
        byte[] block = new byte[4096];
        long wanted = input.count() * input.type().bytes();
        try {
            while (!inflater.finished() && !inflater.needsDictionary() && inflater.getBytesWritten() <= wanted) {
                if (inflater.needsInput()) {
                    long at = from + inflater.getBytesRead();
                    inflater.setInput(in.bytes(at, Math.max(1, Math.min(block.length, in.size() - at))));
                }
                into.add(block, inflater.inflate(block));
            }
            if (inflater.getBytesWritten() != wanted) {
                throw new DataFormatException();
            }
            return from + inflater.getBytesRead();
        } catch (DataFormatException e) {
            throw tracks.error("the compressed samples at byte " + from + " are damaged");
        } finally {
            inflater.end();
        }
    }

    private static void markers(BinaryFile in, long tableAt, AcqHeader header, Tracks tracks) throws IOException {
        int revision = header.revision();
        boolean late = revision >= AcqHeader.VERSION_4;
        int added = (revision >= AcqHeader.VERSION_4_3 ? 8 : 0) + (revision >= AcqHeader.VERSION_4_4 ? 8 : 0);
        int count = tracks.events(in.int32(tableAt + 4) - (late ? 1.0 : 0), "events");
        long at = tableAt + (late ? 25 + added : 8);
        for (int i = 0; i < count; i++) {
            long lengthAt = at + (late ? 14 + added : revision >= AcqHeader.VERSION_3_5 ? 10 : 8);
            int length = in.int16(lengthAt) + (late || revision < AcqHeader.VERSION_3_5 ? 0 : 1);
            String text = in.text(lengthAt + 2, length);
            boolean appended = late ? in.text(at + 10, 4).equals("apnd") : text.matches("Segment \\d+");
            double timeS = (double) in.uint32(at) / header.rateHz();
            if (appended && timeS > 0) {
                tracks.warnings()
                        .add(
                                tracks.file(),
                                "recording was resumed at %s s. The pause is not in the file's time, so the cycle across it is wrong.",
                                Warnings.number(timeS));
            }
            if (!appended || timeS > 0 || !text.matches("Segment \\d+")) {
                tracks.mark(timeS, text.isEmpty() ? "event " + (i + 1) : text);
            }
            at = lengthAt + 2 + length;
        }
    }
}
