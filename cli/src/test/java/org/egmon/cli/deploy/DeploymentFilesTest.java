package org.egmon.cli.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.egmon.testkit.Child;
import org.egmon.testkit.Programs;
import org.egmon.testkit.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What can be checked of docker/ and grafana/ without running them. */
class DeploymentFilesTest {
    private static final Path GRAFANA = Project.root().resolve("grafana");
    private static final String PINNED = ".+:v?\\d+\\.\\d+\\.\\d+.*";

    private static String run(Object... command) {
        try (Child child =
                Child.start(Arrays.stream(command).map(Object::toString).toList())) {
            return child.await().succeeded().out();
        }
    }

    @Test
    void shouldPassPromtoolsChecksAndRuleTests() {
        Path promtool = Programs.find("promtool");
        Path folder = Compose.FOLDER.resolve("prometheus");

        assertThat(run(promtool, "check", "rules", "--lint-fatal", folder.resolve("rules.yml")))
                .contains("SUCCESS");
        assertThat(run(promtool, "test", "rules", folder.resolve("rules.test.yml")))
                .contains("SUCCESS");
    }

    @Test
    void shouldPinEveryImageCheckEveryServerAndPublishOnLoopbackOnly() {
        JsonNode services = Compose.services();

        assertThat(services.fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder("kafka", "egmon", "simulator", "prometheus", "alertmanager", "grafana");
        for (JsonNode service : services) {
            assertThat(service.has("build") || service.get("image").asText().matches(PINNED))
                    .isTrue();
            if (service.has("ports")) {
                assertThat(Compose.texts(service.get("ports"))).allMatch(port -> port.startsWith("127.0.0.1:"));
                assertThat(service.at("/healthcheck/test")).isNotEmpty();
                List<String> volumes = Compose.texts(service.get("volumes"));
                assertThat(volumes).anyMatch(volume -> !volume.startsWith("/"));
                volumes.stream()
                        .filter(volume -> volume.startsWith("/"))
                        .forEach(volume -> assertThat(Path.of(volume.substring(0, volume.indexOf(':'))))
                                .exists());
            }
        }
    }

    @Test
    void shouldLeaveALaboratorysOwnGrafanaAsItIs() {
        assertThat(GRAFANA.resolve("provisioning/datasources/prometheus.yaml"))
                .content()
                .doesNotContain("isDefault");
        assertThat(Compose.services()
                        .at("/grafana/environment/GF_PLUGINS_PREINSTALL_AUTO_UPDATE")
                        .asText())
                .isEqualTo("false");
    }

    @Test
    void shouldPackageEveryFileOfDockerByNameButNoSecrets() throws IOException {
        List<String> listed = Pattern.compile("<include>(.*)</include>")
                .matcher(Files.readString(Project.root().resolve("cli/src/main/dist/contents.xml")))
                .results()
                .map(include -> include.group(1))
                .toList();
        try (Stream<Path> files = Files.walk(Compose.FOLDER)) {
            assertThat(files.filter(Files::isRegularFile)
                            .map(file -> Project.root().relativize(file).toString())
                            .filter(file -> !file.startsWith("docker/.")))
                    .containsExactlyInAnyOrderElementsOf(listed.stream()
                            .filter(file -> file.startsWith("docker/"))
                            .toList());
        }
        assertThat(listed).noneMatch(file -> file.contains("**"));
    }

    @Test
    void shouldBuildFromPinnedImagesAndRunAsAnOrdinaryUser() throws IOException {
        List<String> lines = Files.readAllLines(Compose.FOLDER.resolve("Dockerfile"));

        assertThat(lines)
                .filteredOn(line -> line.startsWith("FROM "))
                .isNotEmpty()
                .allMatch(line -> line.matches(PINNED));
        assertThat(lines)
                .filteredOn(line -> line.startsWith("USER "))
                .last()
                .asString()
                .matches("USER [1-9]\\d*:[1-9]\\d*");
    }

    @Test
    void shouldHaveNoDefaultSecretsAndMakeRandomOnes(@TempDir Path folder) throws IOException {
        Child.Outcome without = Compose.resolve(Map.of("EGMON_TOKEN", "set", "GRAFANA_PASSWORD", ""));
        assertThat(without.status()).isNotZero();
        assertThat(without.err()).contains("make-secrets");

        Path script = Files.copy(Compose.FOLDER.resolve("make-secrets"), folder.resolve("make-secrets"));
        Path secrets = folder.resolve(".env");
        run("sh", script);
        String first = Files.readString(secrets);
        run("sh", script);
        assertThat(secrets).hasContent(first);
        Files.delete(secrets);
        run("sh", script);

        assertThat(first).containsPattern("EGMON_TOKEN=\\p{XDigit}{36}\nGRAFANA_PASSWORD=\\p{XDigit}{36}\n");
        assertThat(Files.readString(secrets)).isNotEqualTo(first);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(secrets)))
                .isEqualTo("rw-------");
    }

    @Test
    void shouldShipTheDashboardsThatTypeCheckAgainstGrafanasSchema(@TempDir Path folder) {
        Path node = Programs.find("node");
        Path compiler = GRAFANA.resolve("node_modules/typescript/bin/tsc");
        Project.need(Files.exists(compiler), "the result of 'npm install --no-package-lock' in grafana/");

        run(node, compiler, "--project", GRAFANA);
        run(node, GRAFANA.resolve("target/write.js"), folder);

        String[] shipped =
                Objects.requireNonNull(GRAFANA.resolve("dashboards").toFile().list());
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(shipped);
        for (String name : shipped) {
            assertThat(GRAFANA.resolve("dashboards").resolve(name))
                    .as("run 'npm run build' in grafana/")
                    .hasSameTextualContentAs(folder.resolve(name));
        }
    }
}
