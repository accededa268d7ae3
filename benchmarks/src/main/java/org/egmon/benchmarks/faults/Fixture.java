package org.egmon.benchmarks.faults;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.egmon.benchmarks.rig.Scratch;
import org.egmon.bridge.cut.FrameCutter;
import org.egmon.bridge.publish.BrokerAddress;
import org.egmon.bridge.publish.FramePublisher;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.Recordings;
import org.egmon.schemas.Codec;
import org.egmon.schemas.avro.Frame;
import org.egmon.testkit.Launcher;
import org.egmon.testkit.RunningMonitor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Writes what later versions must open: {@code data}, with an ended and a running study; the running one's remaining
 * {@code frames}; its {@code config.yaml}; and the {@code expected} export of the whole study.
 */
@Command(name = "fixture", description = "Writes a small data folder of this version, for the tests of later ones.")
public final class Fixture implements Callable<Integer> {
    private static final int BEATS = 120;
    private static final int PUBLISHED_FRAMES = 100;

    @Parameters(paramLabel = "ZIP", description = "The file to create.")
    Path zip;

    @Option(names = "--mid-run", description = "Instead, studies that are under way in every stage.")
    boolean midRun;

    @Override
    public Integer call() throws IOException {
        if (Files.exists(zip)) {
            System.err.println(zip + " exists; a released folder is never replaced");
            return 2;
        }
        try (Scratch scratch = new Scratch()) {
            if (midRun) {
                Path root = Files.createDirectory(scratch.fresh());
                MidRunFixture.write(root, scratch.fresh());
                pack(root);
                return 0;
            }
            Path file = scratch.simulate("steady", "--channels", 4, "--rate", 500, "--beats", BEATS);
            Path root = Files.createDirectory(scratch.fresh());
            Path config = Files.writeString(
                    root.resolve("config.yaml"),
                    Launcher.run("config", "print").succeeded().out());
            try (RunningMonitor monitor =
                    RunningMonitor.start(root.resolve("data"), "--partitions", 1, "--config", config)) {
                Launcher.run("replay", file, "--study", "ended", "--speed", "max", "--bootstrap", monitor.bootstrap())
                        .succeeded();
                Launcher.run("export", "ended", "--out", root.resolve("expected"), "--bootstrap", monitor.bootstrap())
                        .succeeded();
                split(file, monitor, Files.createDirectory(root.resolve("frames")));
                // A command makes the stream store a snapshot, so the fixture holds every stage's state.
                Launcher.run("mark", "running", "halfway", "--bootstrap", monitor.bootstrap())
                        .succeeded();
                monitor.await("/metrics", body -> body.contains("halfway"));
                monitor.child().stop().succeeded();
            }
            pack(root);
        }
        return 0;
    }

    private static void split(Path file, RunningMonitor monitor, Path remaining) throws IOException {
        try (Recording recording = Recordings.open(file);
                FramePublisher publisher =
                        new FramePublisher(new BrokerAddress(monitor.bootstrap(), Map.of()), Duration.ofMinutes(1))) {
            FrameCutter cutter = new FrameCutter(recording, "running", "fixture");
            for (Frame frame = cutter.next(); frame != null; frame = cutter.next()) {
                if (frame.getSequence() < PUBLISHED_FRAMES) {
                    publisher.publish(frame).join();
                } else {
                    Files.write(remaining.resolve(Long.toString(frame.getSequence())), Codec.FRAME.encode(frame));
                }
            }
        }
        monitor.awaitBeats("running", PUBLISHED_FRAMES - 1);
    }

    /** RocksDB's logs describe the machine, and the report is large and made anew by each version. */
    private void pack(Path root) throws IOException {
        try (FileSystem packed = FileSystems.newFileSystem(zip, Map.of("create", "true"));
                Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (!file.getFileName().toString().matches("LOG.*|report\\.html")) {
                    Path target = packed.getPath("/" + root.relativize(file));
                    Files.createDirectories(target.getParent());
                    Files.copy(file, target);
                }
            }
        }
    }
}
