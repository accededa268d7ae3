package org.egmon.bedside;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.egmon.bedside.export.ResultFiles;
import org.egmon.schemas.avro.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever is made from a run whose start retention has taken says what it lacks. */
class IncompleteRunTest {
    private static final String MISSING = "(beats 1 to 10) are missing";

    private final PlantedRun run = new PlantedRun("pig7", "r1");
    private final List<Result> whole =
            Stream.generate(() -> run.beat(200)).limit(20).toList();
    private final List<Result> rest = whole.subList(10, 20);

    IncompleteRunTest() {
        rest.get(0).setHeader(PlantedRun.HEADER);
    }

    @Test
    void shouldSaySoInTheFolderAndTheReportUntilAWholeExportReplacesThem(@TempDir Path folder) {
        write(rest, folder);
        assertThat(folder.resolve("INCOMPLETE.txt")).content().contains(MISSING);
        assertThat(folder.resolve("report.html")).content().contains(MISSING);

        write(whole, folder);
        assertThat(folder.resolve("INCOMPLETE.txt")).doesNotExist();
        assertThat(folder.resolve("report.html")).content().doesNotContain("retention has removed");
    }

    @Test
    void shouldSaySoInADownloadsNameAndHeader() throws IOException {
        RecordingMonitor monitor = new RecordingMonitor();
        monitor.results.addAll(rest);
        try (Bedside bedside = Bedside.start("127.0.0.1", 0, null, monitor)) {
            whole.forEach(result -> bedside.accept(result, 0));
            URLConnection download = URI.create(
                            "http://127.0.0.1:" + bedside.port() + "/api/studies/pig7/files/beats.csv")
                    .toURL()
                    .openConnection();

            assertThat(download.getHeaderField("Egmon-Incomplete")).contains(MISSING);
            assertThat(download.getHeaderField("Content-Disposition")).endsWith("pig7-INCOMPLETE-beats.csv");
        }
    }

    private static void write(List<Result> results, Path folder) {
        try (ResultFiles files = new ResultFiles(folder)) {
            results.forEach(files);
            files.finish();
        }
    }
}
