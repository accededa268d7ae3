package org.egmon.benchmarks.faults;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.egmon.benchmarks.faults.MidRunStudies.Study;
import org.egmon.bridge.publish.BrokerAddress;
import org.egmon.bridge.publish.FramePublisher;
import org.egmon.schemas.Codec;
import org.egmon.schemas.Topics;
import org.egmon.schemas.avro.Command;
import org.egmon.schemas.avro.CommandKind;
import org.egmon.schemas.avro.Frame;
import org.egmon.stream.cluster.Backlog;
import org.egmon.stream.cluster.Cluster;
import org.egmon.testkit.Child;
import org.egmon.testkit.Launcher;
import org.egmon.testkit.RunningMonitor;

/**
 * Writes {@code data}, with the {@link MidRunStudies}; their remaining {@code frames}; and a sample of each one's
 * export {@code before} those, and the end of its export {@code after} them.
 */
final class MidRunFixture {
    /** Frames that follow each snapshot, and so lie in the journal. */
    private static final int JOURNAL_FRAMES = 2;

    /** Two rounds of the broker's retention, and its delay in deleting files. */
    private static final Duration TIDYING = Duration.ofSeconds(70);

    private static final int FEW_ROWS = 130;

    /** A prime, so that the sample meets every channel. */
    private static final int SAMPLE_EVERY_ROWS = 23;

    private static final String CHANGELOG = "egmon-studies-changelog";

    private MidRunFixture() {}

    static void write(Path root, Path scratch) throws IOException {
        // The silence alarm would have every study store a snapshot, and leave no journal.
        Path config = Files.writeString(root.resolve("config.yaml"), "rules:\n  no_frames:\n    above: 3600 s\n");
        List<Study> studies = MidRunStudies.all();
        try (RunningMonitor monitor = RunningMonitor.start(scratch, "--partitions", 1, "--config", config);
                Cluster cluster = new Cluster(Map.of("bootstrap.servers", monitor.bootstrap()))) {
            for (Study study : studies) {
                publish(
                        cluster,
                        monitor,
                        study.before().subList(0, study.before().size() - JOURNAL_FRAMES));
                if (study.snapshot()) {
                    cluster.send(new Command(study.name(), CommandKind.MARK, null, 0.0, "stored", false));
                    await(cluster, Topics.COMMANDS);
                }
            }
            configure(cluster, CHANGELOG, "segment.ms", "1000");
            configure(cluster, CHANGELOG, "min.cleanable.dirty.ratio", "0.01");
            LockSupport.parkNanos(Duration.ofSeconds(3).toNanos());
            for (Study study : studies) {
                int size = study.before().size();
                publish(cluster, monitor, study.before().subList(size - JOURNAL_FRAMES, size));
                export(
                        monitor,
                        study,
                        root.resolve("before"),
                        (row, rows) -> rows < FEW_ROWS || row % SAMPLE_EVERY_ROWS == 0);
            }
            tidy(cluster);
            monitor.child().stop().succeeded();
            PathUtils.copyDirectory(scratch, root.resolve("data"));
            // The local copy of the state would double its size, and is rebuilt from the broker.
            PathUtils.deleteDirectory(root.resolve("data/state"));
            monitor.restart();
            monitor.awaitReady();
            Path frames = Files.createDirectory(root.resolve("frames"));
            for (Study study : studies) {
                publish(cluster, monitor, study.after());
                export(monitor, study, root.resolve("after"), (row, rows) -> row >= rows - FEW_ROWS);
                for (Frame frame : study.after()) {
                    String name = String.format(Locale.ROOT, "%s-%04d", study.name(), frame.getSequence());
                    Files.write(frames.resolve(name), Codec.FRAME.encode(frame));
                }
            }
        }
    }

    /** Lets retention and compaction do now what they would have done in two days, which keeps the folder small. */
    private static void tidy(Cluster cluster) {
        configure(cluster, Topics.FRAMES, "retention.ms", "1");
        configure(cluster, Topics.TRACES, "retention.ms", "1");
        LockSupport.parkNanos(TIDYING.toNanos());
        configure(cluster, Topics.FRAMES, "retention.ms", Duration.ofDays(2).toMillis());
        configure(cluster, Topics.TRACES, "retention.ms", Duration.ofHours(1).toMillis());
        configure(cluster, CHANGELOG, "segment.ms", Duration.ofDays(7).toMillis());
        configure(cluster, CHANGELOG, "min.cleanable.dirty.ratio", "0.5");
    }

    private static void configure(Cluster cluster, String topic, String key, Object value) {
        AlterConfigOp change = new AlterConfigOp(new ConfigEntry(key, value.toString()), AlterConfigOp.OpType.SET);
        cluster.await(cluster.admin()
                .incrementalAlterConfigs(Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), List.of(change)))
                .all());
    }

    private static void publish(Cluster cluster, RunningMonitor monitor, List<Frame> frames) {
        try (FramePublisher publisher =
                new FramePublisher(new BrokerAddress(monitor.bootstrap(), Map.of()), Child.PATIENCE)) {
            frames.forEach(frame -> publisher.publish(frame).join());
        }
        await(cluster, Topics.FRAMES);
    }

    private static void await(Cluster cluster, String topic) {
        if (!new Backlog(cluster).awaitWithin(cluster.partitions(topic).get(0), 0, Child.PATIENCE)) {
            throw new IllegalStateException("the monitor does not read " + topic);
        }
    }

    /** Keeps each file's header, and the rows that pass given their place and the number of rows. */
    private static void export(RunningMonitor monitor, Study study, Path root, BiPredicate<Integer, Integer> kept)
            throws IOException {
        Path folder = root.resolve(study.name());
        Launcher.run("export", study.name(), "--out", folder, "--bootstrap", monitor.bootstrap())
                .succeeded();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.csv")) {
            for (Path file : files) {
                List<String> lines = Files.readAllLines(file);
                Files.write(
                        file,
                        IntStream.range(0, lines.size())
                                .filter(row -> row == 0 || kept.test(row, lines.size()))
                                .mapToObj(lines::get)
                                .toList());
            }
        }
    }
}
