package org.egmon.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.awaitility.Awaitility;
import org.egmon.bedside.archive.Archive;
import org.egmon.bridge.publish.BrokerAddress;
import org.egmon.cli.InProcess;
import org.egmon.schemas.FrameSamples;
import org.egmon.schemas.Topics;
import org.egmon.schemas.avro.Frame;
import org.egmon.stream.cluster.Backlog;
import org.egmon.stream.cluster.Cluster;
import org.egmon.stream.feed.Bookmark;
import org.egmon.testkit.Child;
import org.egmon.testkit.Launcher;
import org.egmon.testkit.Programs;
import org.egmon.testkit.ResultFolders;
import org.egmon.testkit.RunningMonitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One study's way through a real monitor: kept, killed, looked back at, exported, reviewed and deleted. */
class KeepIT {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String STUDY = "/api/studies/pig";
    private static final String EXCLUDE =
            "{\"action\":\"edit\",\"edit\":{\"action\":\"exclude\",\"channel\":\"%s\",\"fromS\":%s}}";

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @TempDir
    Path folder;

    @Test
    void shouldKeepAStudyBeyondAFullArchiveAKillAndTheBrokersRetention() throws Exception {
        List<Frame> frames = StoredStudy.in(folder).frames("pig");
        frames.subList(50, 53).clear();
        Path data = folder.resolve("data");
        Path exported = folder.resolve("exported");
        try (RunningMonitor monitor = RunningMonitor.start(data, "--partitions", 1, "--keep-gb", 0.0001)) {
            BrokerAddress broker = new BrokerAddress(monitor.bootstrap(), Map.of());
            StoredStudy.publish(broker, frames.subList(0, 100));
            monitor.await("/api/monitor", body -> body.contains("The archive is full"));
            StoredStudy.publish(broker, frames.subList(100, 200));
            monitor.await(STUDY + "/now", body -> body.contains("\"frames\":200,"));
            assertThat(RunningMonitor.metric(monitor.get("/metrics"), "egmon_archive_alarm"))
                    .isEqualTo(1);
            post(monitor.url() + STUDY, EXCLUDE.formatted(label(frames, 2), 0));
            monitor.await(STUDY + "/timeline", body -> body.contains("exclude"));
        }
        try (RunningMonitor monitor = RunningMonitor.start(data)) {
            StoredStudy.publish(new BrokerAddress(monitor.bootstrap(), Map.of()), frames.subList(200, frames.size()));
            monitor.awaitEnded("pig");
            monitor.await("/api/archive", body -> body.contains("\"ended\":true"));
            String trends = monitor.get(STUDY + "/trends");
            dropRecordsOnceKept(monitor, data);

            monitor.restart();
            monitor.awaitReady();

            assertThat(monitor.get(STUDY + "/trends")).isEqualTo(trends);
            assertThat(RunningMonitor.metric(monitor.get("/metrics"), "egmon_missing_frames_total{study=\"pig\"}"))
                    .isEqualTo(3);
            List<Frame> kept = new ArrayList<>();
            new Archive(data.resolve("archive")).runs().get(0).frames(Long.MAX_VALUE, kept::add);
            assertThat(kept).isEqualTo(frames);
            assertLooksBack(monitor, frames);
            assertExports(monitor, exported);

            InProcess.run("studies", "delete", "pig", "--bootstrap", monitor.bootstrap())
                    .succeeded();
            monitor.await("/api/archive", "[]"::equals);
            monitor.await("/api/studies", "[]"::equals);
            assertThat(data.resolve("archive")).isDirectoryNotContaining("glob:**pig*");
        }
        assertReviews(exported, frames);
    }

    private static void dropRecordsOnceKept(RunningMonitor monitor, Path data) {
        try (Cluster cluster = new Cluster(Map.of("bootstrap.servers", monitor.bootstrap()))) {
            TopicPartition frames = new TopicPartition(Topics.FRAMES, 0);
            Bookmark bookmark = new Bookmark(cluster, data.resolve("archive/bookmark"));
            long end = new Backlog(cluster).end(frames);
            Awaitility.await()
                    .atMost(Child.PATIENCE)
                    .until(() -> bookmark.read().getOrDefault(frames, 0L) == end);
            RecordsToDelete all = RecordsToDelete.beforeOffset(-1);
            cluster.await(cluster.admin()
                    .deleteRecords(Map.of(frames, all, new TopicPartition(Topics.RESULTS, 0), all))
                    .all());
        }
    }

    private static void assertLooksBack(RunningMonitor monitor, List<Frame> frames) throws IOException {
        Frame frame = frames.get(120);
        double triggerS = triggerS(frame);
        JsonNode then = JSON.readTree(monitor.get(STUDY + "/now?at=" + (triggerS + 0.1)));
        assertThat(then.at("/moment/atS").asDouble()).isEqualTo(triggerS);
        assertThat(then.at("/moment/previousS").asDouble()).isEqualTo(triggerS(frames.get(119)));
        assertThat(then.at("/moment/nextS").asDouble()).isEqualTo(triggerS(frames.get(121)));

        String stretch = STUDY + "/traces?channels=3&from=" + triggerS + "&to=" + (triggerS + 0.01);
        JsonNode raw = JSON.readTree(monitor.get(stretch + "&signal=raw"));
        float[][] recordedMv = new float[frame.getChannels().size()][FrameSamples.length(frame)];
        FrameSamples.read(frame, recordedMv, 0);
        assertThat(raw).hasSize(1);
        assertThat(raw.at("/0/channels/0/values")).hasSize(frame.getSampleCount());
        for (int i = 0; i < frame.getSampleCount(); i++) {
            assertThat(raw.at("/0/channels/0/values/" + i).floatValue()).isCloseTo(recordedMv[3][i], within(0.001f));
        }
        JsonNode filtered = JSON.readTree(monitor.get(stretch)).at("/0/channels/0");
        assertThat(filtered.get("values")).isNotEqualTo(raw.at("/0/channels/0/values"));
        assertThat(filtered.get("recoveryMs").asDouble()
                        - filtered.get("activationMs").asDouble())
                .isCloseTo(then.at("/maps/ari/3").asDouble(), within(0.02));
        assertThat(monitor.get(STUDY + "/traces?channels=3&from=" + (triggerS(frames.get(49)) + 1) + "&to="
                        + (triggerS(frames.get(49)) + 1.1)))
                .isEqualTo("[]");
    }

    private void assertExports(RunningMonitor monitor, Path exported) throws IOException {
        InProcess.run("export", "pig", "--signal", "--out", exported, "--bootstrap", monitor.bootstrap())
                .succeeded();
        Path again = folder.resolve("again");
        Launcher.run("analyze", exported.resolve("signal.hea"), "--out", again).succeeded();

        assertThat(ResultFolders.differences(again, exported)).allMatch(name -> name.startsWith("signal"));
        assertThat(again.resolve("intervals.csv")).content().contains("excluded");
        try (ZipInputStream zip = new ZipInputStream(
                URI.create(monitor.url() + STUDY + "/signal.zip").toURL().openStream())) {
            List<String> names = new ArrayList<>();
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                assertThat(exported.resolve(entry.getName())).hasBinaryContent(zip.readAllBytes());
                names.add(entry.getName());
            }
            assertThat(names).contains("signal.hea", "signal_2.dat", "edits.csv");
        }
    }

    private void assertReviews(Path exported, List<Frame> frames) throws Exception {
        int port = Programs.freePort();
        String study = "http://127.0.0.1:" + port + STUDY;
        try (Child review = Launcher.start("review", exported.resolve("signal.hea"), "--port", port)) {
            Awaitility.await()
                    .atMost(Child.PATIENCE)
                    .until(() ->
                            review.out().contains("Ready") || !review.process().isAlive());
            assertThat(review.out()).as(review.err()).contains("Ready");
            assertThat(get(study + "/now?at=20").at("/quality/1").asText()).isEqualTo("good");

            post(study, EXCLUDE.formatted(label(frames, 1), 10));

            assertThat(exported.resolve("edits.csv"))
                    .content()
                    .contains("exclude," + label(frames, 1) + ",10,", "exclude," + label(frames, 2));
            Awaitility.await()
                    .atMost(Child.PATIENCE)
                    .until(() -> !get("http://127.0.0.1:" + port + "/api/monitor")
                            .at("/review/analysing")
                            .asBoolean());
            assertThat(get(study + "/now?at=20").at("/quality/1").asText()).isEqualTo("excluded");
            assertThat(get(study + "/now?at=9").at("/quality/1").asText()).isEqualTo("good");
            review.stop().succeeded();
        }
    }

    private JsonNode get(String url) throws IOException, InterruptedException {
        return JSON.readTree(
                http.send(HttpRequest.newBuilder(URI.create(url)).build(), HttpResponse.BodyHandlers.ofString())
                        .body());
    }

    private void post(String studyUrl, String body) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(studyUrl + "/commands"))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build();
        HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isEqualTo(202);
    }

    private static String label(List<Frame> frames, int channel) {
        return frames.get(0).getChannels().get(channel).getLabel();
    }

    private static double triggerS(Frame frame) {
        return (frame.getStartSample() + frame.getTriggerOffsetSamples()) / frame.getRateHz();
    }
}
