package org.egmon.cli.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.awaitility.Awaitility;
import org.egmon.bridge.cut.FrameCutter;
import org.egmon.bridge.publish.BrokerAddress;
import org.egmon.bridge.publish.FramePublisher;
import org.egmon.cli.InProcess;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.simulator.Scenarios;
import org.egmon.testkit.Child;
import org.egmon.testkit.Launcher;
import org.egmon.testkit.Programs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The services of docker/, for real but outside containers: Kafka, the monitor, Prometheus and Alertmanager. */
class DeploymentIT {
    /** The only study with restitution, so the dashboards must find it by this name. */
    private static final String QUOTED = "Ann's \"S1S2\" a\\b";

    private static final String RISE = "EgmonAlarm simulated rising_variability";
    private static final String STOPPED = "EgmonAlarm stalled no_frames";

    private final Path folder;
    private final Webhook webhook = new Webhook();
    private final LocalStack stack;

    DeploymentIT(@TempDir Path folder) throws IOException {
        this.folder = folder;
        stack = new LocalStack(folder, webhook.url());
    }

    @AfterEach
    void stop() {
        stack.close();
        webhook.close();
    }

    @Test
    void shouldCarryAlarmsToTheWebhookFillEveryPanelAndNoticeADeadMonitor() throws Exception {
        stack.startKafka();
        Child monitor = stack.startMonitor();
        stack.awaitHealthy("alertmanager", stack.startAlertmanager());
        stack.awaitHealthy("egmon", monitor);
        stack.awaitHealthy("prometheus", stack.startPrometheus());

        publishWithoutEnd("stalled");
        List<String> simulator = new ArrayList<>(stack.command("simulator"));
        simulator.addAll(List.of("--speed=max", "--channels=24", "--rate=500", "--duration=245"));
        InProcess.run(simulator.toArray()).succeeded();
        egmon("simulate", "s1s2", "--study=" + QUOTED, "--speed=max", "--channels=2", "--rate=500");
        egmon("simulate", "torso", "--speed=max", "--beats=70", "--rate=500");
        webhook.await("firing " + RISE);
        assertThat(egmon("mark", "stalled", "drug", "on")).contains("marked 'drug on'");
        webhook.await("firing " + STOPPED);

        checkMetrics();
        DashboardQueries queries = new DashboardQueries(stack.local("http://prometheus:9090"));
        Awaitility.await()
                .atMost(Child.PATIENCE)
                .pollInterval(Duration.ofSeconds(1))
                .untilAsserted(() -> assertThat(queries.unanswered(List.of("simulated", "stalled", QUOTED, "torso")))
                        .isEmpty());

        answerAlarms();
        monitor.kill();
        webhook.await("firing EgmonMonitorDown");
        stack.awaitHealthy("egmon", stack.startMonitor());

        assertThat(egmon("alarm", "list", "stalled"))
                .containsPattern("no_frames .* raised, acknowledged")
                .containsPattern("alternans .* silent 5\\d\\d s");
        assertThat(egmon("alarm", "baseline", "simulated")).contains("rising_variability cleared");
        webhook.await("resolved " + RISE);
        assertThat(webhook.alerts()).containsOnlyOnce("resolved " + RISE);
        assertThat(webhook.alerts().indexOf("resolved " + RISE))
                .as("the alarm outlasted the monitor")
                .isGreaterThan(webhook.alerts().indexOf("firing EgmonMonitorDown"));
    }

    @Test
    void shouldBecomeHealthyOnTheImagesOwnStartCommand() throws IOException {
        List<List<String>> commands = new ArrayList<>();
        for (String line : Files.readAllLines(Compose.FOLDER.resolve("Dockerfile"))) {
            if (line.strip().startsWith("CMD ")) {
                commands.add(Compose.texts(Compose.JSON.readTree(line.substring(line.indexOf('[')))));
            }
        }
        List<String> start = new ArrayList<>(stack.local(commands.get(1)));
        start.add("--kafka-port=" + Programs.freePort());

        stack.awaitHealthy(commands.get(0), stack.start(Launcher.command(start.toArray())));

        assertThat(folder.resolve("data")).isNotEmptyDirectory();
    }

    private void answerAlarms() throws Exception {
        assertThat(egmon("alarm", "acknowledge", "stalled")).contains("no_frames acknowledged");
        assertThat(InProcess.run("alarm", "silence", "stalled", "no_frame", "--bootstrap", bootstrap())
                        .err())
                .contains("its rules are rising_variability");
        HttpRequest silence = request("/api/studies/stalled/commands")
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(
                        "{\"action\": \"silence\", \"rule\": \"alternans\", \"seconds\": 599}"))
                .build();
        assertThat(HttpClient.newHttpClient()
                        .send(silence, HttpResponse.BodyHandlers.ofString())
                        .statusCode())
                .isBetween(200, 204);
        webhook.await("resolved " + STOPPED);
    }

    private void checkMetrics() throws Exception {
        Path scrape = folder.resolve("metrics.txt");
        HttpClient.newHttpClient().send(request("/metrics").build(), HttpResponse.BodyHandlers.ofFile(scrape));
        assertThat(scrape).content().contains("egmon_alarm_sounding{");
        try (Child promtool =
                Child.start(new ProcessBuilder(Programs.find("promtool").toString(), "check", "metrics")
                        .redirectInput(scrape.toFile()))) {
            promtool.await().succeeded();
        }
    }

    private void publishWithoutEnd(String study) {
        ScenarioOptions options = ScenarioOptions.defaults().withChannels(2);
        FrameCutter cutter =
                new FrameCutter(Scenarios.named("steady").simulate(options).recording(), study, "run");
        try (FramePublisher publisher = new FramePublisher(new BrokerAddress(bootstrap(), Map.of()), Child.PATIENCE)) {
            for (int i = 0; i < 10; i++) {
                publisher.publish(Objects.requireNonNull(cutter.next())).join();
            }
        }
    }

    private HttpRequest.Builder request(String route) {
        return HttpRequest.newBuilder(URI.create(stack.local("http://egmon:8080") + route))
                .version(HttpClient.Version.HTTP_1_1)
                .header("Authorization", "Bearer " + Compose.TOKEN);
    }

    private String egmon(String... words) {
        List<String> all = new ArrayList<>(List.of(words));
        all.add("--bootstrap=" + bootstrap());
        return InProcess.run(all.toArray()).succeeded().out();
    }

    private String bootstrap() {
        return stack.local("127.0.0.1:9092");
    }
}
