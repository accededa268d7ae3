package org.egmon.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.egmon.cli.stream.Installation.frames;
import static org.egmon.cli.stream.Installation.until;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.egmon.bridge.live.LiveBridge;
import org.egmon.bridge.publish.FramePublisher;
import org.egmon.cli.monitor.Monitor;
import org.egmon.cli.stream.Installation.Heard;
import org.egmon.schemas.Topics;
import org.egmon.schemas.avro.Rejection;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.StudyState;
import org.egmon.stream.cluster.Backlog;
import org.egmon.stream.cluster.TopicSetup;
import org.egmon.testkit.Child;
import org.egmon.testkit.RunningMonitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Retention takes no frame that a publisher could have held back, and what it does take is reported. */
class RetentionIT {
    private static final TopicPartition FRAMES = new TopicPartition(Topics.FRAMES, 0);
    private static final int BEATS = 400;

    @Test
    void shouldDrainASpoolNoFasterThanTheMonitorReadsAndReportALoss(@TempDir Path folder) throws IOException {
        try (Installation site = new Installation(folder.resolve("kafka"))) {
            // The study is four times as large as what the topic keeps.
            site.create(Topics.FRAMES, Map.of("retention.bytes", "1048576", "segment.bytes", "1048576"));
            TopicSetup.ensure(site.cluster, 1);
            Backlog backlog = new Backlog(site.cluster);
            Path spool = folder.resolve("spool");
            List<String> notices = new CopyOnWriteArrayList<>();
            LiveBridge bridge = new LiveBridge(
                    Installation.steady(8, BEATS),
                    "bed",
                    spool,
                    () -> new FramePublisher(site.address, Child.PATIENCE),
                    notices::add);
            CompletableFuture<Void> sent = CompletableFuture.runAsync(() -> bridge.run(Child.PATIENCE));

            until(() -> notices.stream().anyMatch(notice -> notice.contains("no monitor is analysing")));
            until(() -> spooled(spool) >= BEATS);
            assertThat(backlog.end(FRAMES)).isBetween(1L, BEATS / 4L);

            Heard heard = new Heard();
            try (Monitor monitor = site.monitor(folder.resolve("data"), heard)) {
                sent.join();
                until(() -> heard.results.stream().anyMatch(each -> each.getState() == StudyState.ENDED));
                until(() -> backlog.first(FRAMES) > 0);
                assertThat(RunningMonitor.metric(monitor.metrics(), "egmon_lost_frames_total"))
                        .isZero();
            }
            assertThat(heard.results.stream().filter(each -> each.getBeat() != null))
                    .extracting(Result::getFrame)
                    .hasSize(BEATS)
                    .allMatch(frame -> frame.getMissingFrames() == 0);
            assertThat(spooled(spool)).isZero();

            // With no monitor, a whole study goes, and nothing follows that could show a gap.
            long from = backlog.end(FRAMES);
            site.publish(frames("unseen", "run", 2, 30).subList(0, 20));
            site.cluster.await(site.cluster
                    .admin()
                    .deleteRecords(Map.of(FRAMES, RecordsToDelete.beforeOffset(from + 20)))
                    .all());
            Heard later = new Heard();
            try (Monitor monitor = site.monitor(folder.resolve("data"), later)) {
                until(() -> RunningMonitor.metric(monitor.metrics(), "egmon_lost_frames_total") == 20);
                site.publish(frames("next", "next", 2, 5));
                later.awaitEnd("next");
            }
            assertThat(later.rejections).extracting(Rejection::getOffset).containsExactly(from);
        }
    }

    private static long spooled(Path spool) throws IOException {
        try (Stream<Path> studies = Files.list(spool)) {
            return studies.flatMap(study -> Stream.of(study.toFile().list()))
                    .filter(name -> name.endsWith(".frame"))
                    .count();
        }
    }
}
