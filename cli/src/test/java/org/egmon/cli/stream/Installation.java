package org.egmon.cli.stream;

import static org.awaitility.Awaitility.await;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.egmon.bridge.cut.FrameCutter;
import org.egmon.bridge.publish.BrokerAddress;
import org.egmon.bridge.source.Recording;
import org.egmon.cli.config.ConfigFile;
import org.egmon.cli.monitor.EmbeddedBroker;
import org.egmon.cli.monitor.Monitor;
import org.egmon.cli.monitor.MonitorOptions;
import org.egmon.cli.monitor.Ports;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.Rejection;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.StudyState;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.simulator.Scenarios;
import org.egmon.stream.cluster.Cluster;
import org.egmon.stream.feed.ResultListener;
import org.egmon.testkit.Child;

/** A real broker with brisk retention, and monitors on it, all in the test's own process. Topics have one partition. */
final class Installation implements AutoCloseable {
    /** Reaches back to the results in a released folder, whatever its age. */
    private static final Duration HISTORY = Duration.ofDays(36_500);

    final BrokerAddress address;
    final Cluster cluster;
    private final EmbeddedBroker broker;

    /** What a listener was told. */
    static final class Heard implements ResultListener {
        final List<Result> results = new CopyOnWriteArrayList<>();
        final List<Long> publishedEpochMs = new CopyOnWriteArrayList<>();
        final List<Rejection> rejections = new CopyOnWriteArrayList<>();
        final List<String> forgotten = new CopyOnWriteArrayList<>();

        @Override
        public void result(Result result, long epochMs) {
            publishedEpochMs.add(epochMs);
            results.add(result);
        }

        @Override
        public void rejection(Rejection rejection) {
            rejections.add(rejection);
        }

        @Override
        public void forget(String study) {
            forgotten.add(study);
        }

        List<Result> of(String runId) {
            return results.stream()
                    .filter(each -> each.getRunId().equals(runId))
                    .toList();
        }

        void awaitEnd(String runId) {
            until(() -> of(runId).stream().anyMatch(each -> each.getState() == StudyState.ENDED));
        }
    }

    Installation(Path folder) {
        this(folder, Duration.ofMillis(100));
    }

    /** The broker applies retention this often, from this long after its start. */
    Installation(Path folder, Duration retentionEvery) {
        String everyMs = Long.toString(retentionEvery.toMillis());
        broker = EmbeddedBroker.start(
                folder,
                Ports.free(),
                Map.of("log.retention.check.interval.ms", everyMs, "log.initial.task.delay.ms", everyMs));
        address = new BrokerAddress(broker.bootstrap(), Map.of());
        cluster = new Cluster(address.config());
    }

    static void until(Callable<Boolean> condition) {
        await().atMost(Child.PATIENCE).pollInterval(Duration.ofMillis(20)).until(condition);
    }

    static Recording steady(int channels, int beats) {
        return Scenarios.named("steady")
                .simulate(ScenarioOptions.defaults().withChannels(channels).withBeats(beats))
                .recording();
    }

    static List<Frame> frames(String study, String runId, int channels, int beats) {
        try (Recording recording = steady(channels, beats)) {
            return Stream.generate(new FrameCutter(recording, study, runId)::next)
                    .takeWhile(frame -> frame != null)
                    .toList();
        }
    }

    static byte[] key(String study) {
        return study.getBytes(StandardCharsets.UTF_8);
    }

    void create(String topic, Map<String, String> config) {
        NewTopic created = new NewTopic(topic, 1, (short) 1).configs(config);
        cluster.await(cluster.admin().createTopics(List.of(created)).all());
    }

    KafkaProducer<byte[], byte[]> producer(Map<String, Object> more) {
        Map<String, Object> config = new HashMap<>(more);
        config.putAll(address.config());
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    void publish(List<Frame> frames) {
        StoredStudy.publish(address, frames);
    }

    /** A monitor that is ready, and keeps no archive. */
    Monitor monitor(Path folder, Heard heard) {
        Monitor monitor = new Monitor(
                new MonitorOptions(
                        new MonitorOptions.Disk(folder, 0),
                        new MonitorOptions.Kafka(address.bootstrap(), 0, Map.of(), 1, 1),
                        new MonitorOptions.Web("127.0.0.1", 0, null, HISTORY, 1000),
                        ConfigFile.defaults()),
                0);
        monitor.start(heard);
        until(monitor::ready);
        return monitor;
    }

    @Override
    public void close() {
        cluster.close();
        broker.close();
    }
}
