package org.egmon.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.egmon.cli.InProcess;
import org.egmon.schemas.Topics;
import org.egmon.testkit.Project;
import org.egmon.testkit.RunningMonitor;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Opens what each release stored. {@code benchmarks/run fixture} writes these files. */
class ReleasedFolderIT {
    /** Room for a corrected method, and none for a window that began again. */
    private static final double STV_TOLERANCE_MS = 0.05;

    static List<Path> releases() throws IOException {
        return list(Project.root().resolve("cli/src/test/resources/released"));
    }

    @ParameterizedTest
    @MethodSource("releases")
    void shouldExportItsEndedStudyAndContinueItsRunningOne(Path zip, @TempDir Path folder) throws IOException {
        unpack(zip, folder);
        try (RunningMonitor monitor =
                RunningMonitor.start(folder.resolve("data"), "--config", folder.resolve("config.yaml"))) {
            Map<String, Object> config = Map.of("bootstrap.servers", monitor.bootstrap());
            try (var producer = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer())) {
                for (Path frame : list(folder.resolve("frames"))) {
                    producer.send(new ProducerRecord<>(
                            Topics.FRAMES, "running".getBytes(StandardCharsets.UTF_8), Files.readAllBytes(frame)));
                }
            }
            for (String study : List.of("running", "ended")) {
                InProcess.run("export", study, "--out", folder.resolve(study), "--bootstrap", monitor.bootstrap())
                        .succeeded();
            }
            InProcess.run(
                            "export",
                            "running",
                            "--signal",
                            "--out",
                            folder.resolve("kept"),
                            "--bootstrap",
                            monitor.bootstrap())
                    .succeeded();
            assertThat(monitor.await("/api/archive", body -> !body.contains("\"ended\":false")))
                    .contains("\"id\":\"ended\"")
                    .doesNotContain("partial", "none");
            assertThat(RunningMonitor.metric(monitor.get("/metrics"), "egmon_rejected_total"))
                    .isZero();
        }

        InProcess.run("analyze", folder.resolve("kept/signal.hea"), "--out", folder.resolve("again"))
                .succeeded();
        for (String file : List.of("again/markers.csv", "again/beats.csv")) {
            assertThat(rows(folder.resolve(file)))
                    .extracting(row -> row.get("time_s"))
                    .isNotEmpty()
                    .isEqualTo(rows(folder.resolve(file.replace("again", "running"))).stream()
                            .map(row -> row.get("time_s"))
                            .toList());
        }
        for (Path expected : list(folder.resolve("expected"))) {
            assertThat(rows(folder.resolve("ended").resolve(expected.getFileName())))
                    .zipSatisfy(rows(expected), (now, then) -> assertThat(now).containsAllEntriesOf(then));
        }
        assertThat(rows(folder.resolve("running/markers.csv")))
                .extracting(row -> row.get("marker"))
                .containsExactly("halfway");
        assertThat(rows(folder.resolve("running/variability.csv")))
                .isNotEmpty()
                .zipSatisfy(rows(folder.resolve("expected/variability.csv")), (now, then) -> {
                    assertThat(now.get("beat")).isEqualTo(then.get("beat"));
                    assertThat(stvMs(now)).isCloseTo(stvMs(then), within(STV_TOLERANCE_MS));
                });
    }

    private static double stvMs(Map<String, String> row) {
        return row.get("stv_ms").isEmpty() ? -1 : Double.parseDouble(row.get("stv_ms"));
    }

    static List<Map<String, String>> rows(Path file) throws IOException {
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(file)) {
            return reader.stream().map(NamedCsvRecord::getFieldsAsMap).toList();
        }
    }

    static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted(Comparator.naturalOrder()).toList();
        }
    }

    static void unpack(Path zip, Path folder) throws IOException {
        try (FileSystem packed = FileSystems.newFileSystem(zip);
                Stream<Path> files = Files.walk(packed.getPath(""))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path target = folder.resolve(file.toString());
                Files.createDirectories(target.getParent());
                Files.copy(file, target);
            }
        }
    }
}
