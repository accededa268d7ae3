package org.egmon.benchmarks.speed;

import static org.egmon.benchmarks.validation.MarkdownTable.fixed;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.egmon.analysis.study.StudyAnalysis;
import org.egmon.bedside.archive.Archive;
import org.egmon.bedside.archive.Keeper;
import org.egmon.benchmarks.rig.Scratch;
import org.egmon.benchmarks.validation.MarkdownTable;
import org.egmon.bridge.cut.FrameCutter;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.Recordings;
import org.egmon.cli.config.ConfigFile;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.SampleFormat;
import org.egmon.testkit.SharedData;
import picocli.CommandLine.Command;

/** Raw is what a frame would hold without its preview: 16 bits a sample, or 32 where the file has floats or more bits. */
@Command(name = "kept-size", description = "How much of its raw size each real recording takes in the archive.")
public final class KeptSize implements Callable<Integer> {
    private static final List<String> RECORDINGS = List.of(
            "mitdb/100.hea",
            "mitdb/208.hea",
            "ptbdb/s0010_re.hea",
            "iafdb/iaf1_afw.hea",
            "ep-lab/bard-pac-svt.txt",
            "ep-lab/prucka.txt",
            "utah-sock/Run0002.mat",
            "utah-sock/Run0066-cs.mat",
            "optical/controlV");

    @Override
    public Integer call() throws IOException {
        MarkdownTable table = new MarkdownTable("Recording", "Bits", "Raw", "Signal kept", "With results");
        try (Scratch scratch = new Scratch()) {
            for (String name : RECORDINGS) {
                measure(name, new Archive(scratch.fresh()), table);
            }
        }
        System.out.println(table);
        return 0;
    }

    private static void measure(String name, Archive archive, MarkdownTable table) throws IOException {
        List<Frame> frames;
        try (Recording recording = Recordings.open(SharedData.path(name))) {
            FrameCutter cutter =
                    new FrameCutter(recording, "study", UUID.randomUUID().toString());
            frames = Stream.generate(cutter::next).takeWhile(Objects::nonNull).toList();
        }
        Frame first = frames.get(0);
        long signalBytes;
        try (Keeper keeper = new Keeper(archive)) {
            for (Frame frame : frames) {
                keeper.keep(frame);
            }
            signalBytes = keeper.usedBytes();
            StudyAnalysis analysis = StudyAnalysis.begin(first, ConfigFile.defaults());
            for (Frame frame : frames) {
                keeper.keep(analysis.process(frame), System.currentTimeMillis());
            }
        }
        List<Frame> kept = new ArrayList<>();
        archive.runs().get(0).frames(Long.MAX_VALUE, kept::add);
        if (!kept.equals(frames)) {
            throw new AssertionError(name + " did not come back as it was");
        }
        int bits = first.getFormat() == SampleFormat.INT16 ? Short.SIZE : Float.SIZE;
        double rawBytes = frames.stream().mapToDouble(Frame::getSampleCount).sum()
                * first.getChannels().size()
                * bits
                / Byte.SIZE;
        table.row(
                "`" + name + "`",
                String.valueOf(bits),
                fixed(rawBytes / 1e6, 2) + " MB",
                fixed(100 * signalBytes / rawBytes, 0) + " %",
                fixed(100 * archive.usedBytes() / rawBytes, 0) + " %");
    }
}
