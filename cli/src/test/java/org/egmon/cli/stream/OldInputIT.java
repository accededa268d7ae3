package org.egmon.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.egmon.cli.stream.Installation.frames;
import static org.egmon.cli.stream.Installation.until;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.egmon.cli.monitor.Monitor;
import org.egmon.cli.stream.Installation.Heard;
import org.egmon.schemas.avro.Command;
import org.egmon.schemas.avro.CommandKind;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.Marker;
import org.egmon.schemas.avro.Result;
import org.egmon.stream.cluster.Cluster;
import org.egmon.stream.cluster.TopicSetup;
import org.egmon.stream.feed.ResultArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a monitor has left behind, on its broker or on its disk, does not act on later runs. */
class OldInputIT {
    private static final List<Frame> SECOND = frames("bed", "second", 2, 30);

    @Test
    void shouldLetNeitherOldCommandsNorOldStateTouchARun(@TempDir Path folder) {
        Path data = folder.resolve("data");
        try (Installation site = new Installation(folder.resolve("kafka"))) {
            TopicSetup.ensure(site.cluster, 1);
            site.publish(frames("bed", "first", 2, 30));
            site.cluster.send(new Command("bed", CommandKind.DELETE, null, 0.0, "", false));
            site.publish(SECOND.subList(0, 10));
            site.cluster.send(new Command("bed", CommandKind.MARK, null, 0.0, "drug", false));
            site.publish(SECOND.subList(10, 15));
            Heard waited = new Heard();
            try (Monitor monitor = site.monitor(data, waited)) {
                awaitFrame(waited, 14);
            }
            assertThat(waited.forgotten).containsExactly("bed");
            assertThat(waited.of("second").get(10).getMarkers()).hasSize(1);

            // As the broker does after a week without a monitor.
            until(() -> site.cluster
                    .admin()
                    .deleteConsumerGroups(List.of(Cluster.APPLICATION_ID))
                    .all()
                    .toCompletionStage()
                    .handle((done, stillInUse) -> stillInUse == null)
                    .toCompletableFuture()
                    .join());
            Heard expired = new Heard();
            try (Monitor monitor = site.monitor(data, expired)) {
                site.publish(SECOND.subList(15, 20));
                awaitFrame(expired, 19);
            }
            ResultArchive archive = new ResultArchive(site.cluster);
            List<Result> stored = new ArrayList<>();
            archive.runs("bed").forEach(run -> archive.read(run, stored::add));
            assertThat(expired.rejections).isEmpty();
            assertThat(stored)
                    .flatExtracting(Result::getMarkers)
                    .extracting(Marker::getName)
                    .containsExactly("drug");
        }

        // The old state would take these frames for repeats.
        try (Installation other = new Installation(folder.resolve("other"))) {
            Heard moved = new Heard();
            try (Monitor monitor = other.monitor(data, moved)) {
                other.publish(SECOND);
                moved.awaitEnd("second");
            }
            assertThat(moved.results.stream().filter(result -> result.getFrame() != null))
                    .hasSameSizeAs(SECOND);
        }
    }

    private static void awaitFrame(Heard heard, long sequence) {
        until(() -> heard.of("second").stream()
                .anyMatch(
                        result -> result.getFrame() != null && result.getFrame().getSequence() == sequence));
    }
}
