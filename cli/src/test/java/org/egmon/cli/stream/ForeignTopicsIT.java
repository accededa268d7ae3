package org.egmon.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.egmon.cli.stream.Installation.frames;
import static org.egmon.cli.stream.Installation.key;
import static org.egmon.cli.stream.Installation.until;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.egmon.bridge.live.LiveBridge;
import org.egmon.bridge.publish.FramePublisher;
import org.egmon.cli.monitor.Monitor;
import org.egmon.cli.stream.Installation.Heard;
import org.egmon.schemas.Codec;
import org.egmon.schemas.Topics;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.Rejection;
import org.egmon.stream.cluster.TopicSetup;
import org.egmon.testkit.Child;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A monitor on topics that were there before it: stamped by their sources, and with small limits set on purpose. */
class ForeignTopicsIT {
    private static final List<String> NOTICES = new ArrayList<>();
    private static final Heard HEARD = new Heard();
    private static Installation site;
    private static Monitor monitor;

    @BeforeAll
    static void start(@TempDir Path folder) {
        site = new Installation(folder.resolve("kafka"));
        site.create(Topics.FRAMES, Map.of("max.message.bytes", "500000"));
        site.create(Topics.COMMANDS, Map.of("cleanup.policy", "compact"));
        for (String topic : List.of(Topics.RESULTS, Topics.TRACES, Topics.REJECTED)) {
            site.create(topic, Map.of("max.message.bytes", "20000"));
        }
        site.create(TopicSetup.CHANGELOG, Map.of("max.message.bytes", "100000", "cleanup.policy", "compact"));
        TopicSetup.prepare(site.cluster, 1, NOTICES::add);
        monitor = site.monitor(folder.resolve("data"), HEARD);
    }

    @AfterAll
    static void stop() {
        monitor.close();
        site.close();
    }

    @Test
    void shouldSayWhatToChange() {
        assertThat(String.join("\n", NOTICES))
                .contains("Set message.timestamp.type=LogAppendTime on the topic egmon.frames")
                .contains("--topic egmon.results --add-config max.message.bytes=" + Topics.MAX_RECORD_BYTES)
                .contains("--topic egmon.commands --add-config cleanup.policy=delete")
                .doesNotContain("egmon.alarms");
    }

    @Test
    void shouldIgnoreTheClocksOfSources() throws ExecutionException, InterruptedException {
        for (Duration error : List.of(Duration.ofSeconds(-45), Duration.ofHours(2), Duration.ofDays(-400))) {
            long beforeEpochMs = System.currentTimeMillis();
            int earlier = HEARD.results.size();
            try (var producer = site.producer(Map.of())) {
                for (Frame frame : frames("clock", error.toString(), 2, 5)) {
                    long epochMs = System.currentTimeMillis() + error.toMillis();
                    producer.send(new ProducerRecord<>(
                                    Topics.FRAMES, null, epochMs, key("clock"), Codec.FRAME.encode(frame)))
                            .get();
                }
            }
            HEARD.awaitEnd(error.toString());

            assertThat(List.copyOf(HEARD.publishedEpochMs).stream().skip(earlier))
                    .isNotEmpty()
                    .allMatch(epochMs -> epochMs >= beforeEpochMs && epochMs <= System.currentTimeMillis());
        }
    }

    @Test
    void shouldSetOversizedRecordsAsideAndGoOn() {
        site.publish(frames("large", "large", 240, 4));
        site.publish(frames("small", "small", 2, 5));
        HEARD.awaitEnd("large");
        HEARD.awaitEnd("small");

        assertThat(HEARD.of("large")).anyMatch(result -> !result.getFaults().isEmpty());
        assertThat(HEARD.of("small")).allMatch(result -> result.getFaults().isEmpty());
        until(() -> HEARD.rejections.stream()
                .map(Rejection::getReason)
                .anyMatch(reason -> reason.contains("too large for egmon.traces")));
    }

    @Test
    void shouldKeepFramesThatTheTopicRefusesOutOfTheSpoolsWay(@TempDir Path spool) {
        List<String> notices = new ArrayList<>();
        new LiveBridge(
                        Installation.steady(600, 2),
                        "wide",
                        spool,
                        () -> new FramePublisher(site.address, Child.PATIENCE),
                        notices::add)
                .run(Child.PATIENCE);

        assertThat(notices).anyMatch(notice -> notice.contains("raise its max.message.bytes"));
        assertThat(spool).isDirectoryRecursivelyContaining("glob:**/set-aside/*.avro");
    }

    @Test
    void shouldNotBeReadyWhileAPartitionStandsStill() {
        // An open transaction holds back all that follows it in its partition.
        try (var producer = site.producer(Map.of("transactional.id", "stuck", "transaction.timeout.ms", 120_000))) {
            producer.initTransactions();
            producer.beginTransaction();
            frames("stuck", "stuck", 2, 3)
                    .forEach(frame -> producer.send(
                            new ProducerRecord<>(Topics.FRAMES, key("stuck"), Codec.FRAME.encode(frame))));
            producer.flush();
            until(() -> !monitor.ready());
            assertThat(monitor.metrics()).contains("egmon_stalled_partitions 1");
            producer.commitTransaction();
        }
        HEARD.awaitEnd("stuck");
        until(monitor::ready);
    }
}
