package org.egmon.bedside.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.egmon.bedside.PlantedRun;
import org.egmon.schemas.avro.AlarmPriority;
import org.egmon.schemas.avro.Excerpt;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.Trace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportFileTest {
    @TempDir
    Path folder;

    @Test
    void shouldBeTheSameForTwoRunsWithTheSameResults() throws IOException {
        assertThat(report("pig7", "first run")).isEqualTo(report("pig7", "second run"));
    }

    @Test
    void shouldKeepNamesAsText() throws IOException {
        assertThat(report("</title><i>{{results}}$1", "r"))
                .contains("<title>&lt;/title&gt;&lt;i&gt;{{results}}$1 ·", "\\u003c/script>\\u003cb>A3")
                .doesNotContain("<i>", "<b>A3");
    }

    @Test
    void shouldStayUnderFiveMegabytesAndSayHowManyStripsAreLeftOut() throws IOException {
        Path file = folder.resolve("report.html");
        PlantedRun run = new PlantedRun("restless", "r");
        try (ReportFile report = new ReportFile(file, PlantedRun.HEADER)) {
            for (int beat = 1; beat <= 4_000; beat++) {
                report.accept(pictured(beat % 20 == 0 ? run.alarm(AlarmPriority.HIGH, true) : run.beat(200), 2_000));
            }
        }

        JsonNode alarms = signals(file).get("alarms");
        assertThat(Files.size(file)).isBetween(4_000_000L, 5_000_000L);
        assertThat(alarms.get("strips").size() + alarms.get("leftOut").asInt()).isEqualTo(200);
        assertThat(alarms.at("/strips/0/cause/timeS").asDouble()).isEqualTo(10);
    }

    @Test
    void shouldShowTheBeatOfMedianIntervalAndStripsBeforeAndAtAnAlarm() throws IOException {
        Path file = folder.resolve("report.html");
        PlantedRun run = new PlantedRun("pig7", "r");
        try (ReportFile report = new ReportFile(file, PlantedRun.HEADER)) {
            for (int beat = 1; beat <= 201; beat++) {
                report.accept(pictured(beat == 150 ? run.alarm(AlarmPriority.HIGH, true) : run.beat(beat + 50), 10));
            }
        }

        JsonNode signals = signals(file);
        assertThat(signals.at("/typical/frames/0/beat").asInt()).isEqualTo(101);
        assertThat(signals.at("/alarms/strips/0/at").findValues("startS"))
                .as("eight beats on each side of the alarm at 75 s")
                .extracting(JsonNode::asDouble)
                .startsWith(71.0)
                .endsWith(78.5);
        assertThat(signals.at("/alarms/strips/0/before").findValues("startS"))
                .extracting(JsonNode::asDouble)
                .startsWith(41.0)
                .endsWith(44.5);
    }

    private static Result pictured(Result result, int points) {
        Trace picture = PlantedRun.blank(new Trace());
        picture.setSamplesPerPoint(1);
        picture.setSequence(result.getFrame().getSequence());
        picture.setStartS(result.getFrame().getStartS());
        picture.setBeat(result.getBeat());
        picture.setRateHz(2.0 * points);
        picture.setSampleCount(points);
        picture.setLowMv(List.of(0f, 0f, 0f));
        picture.setHighMv(List.of(1f, 1f, 1f));
        picture.setLevels(ByteBuffer.allocate(3 * points));
        result.setExcerpts(List.of(new Excerpt(List.of(0, 1, 2), picture)));
        return result;
    }

    private static JsonNode signals(Path report) throws IOException {
        String html = Files.readString(report);
        int start = html.indexOf('>', html.indexOf("id=\"signals\"")) + 1;
        return new ObjectMapper().readTree(html.substring(start, html.indexOf("</script>", start)));
    }

    private String report(String study, String runId) throws IOException {
        Path file = folder.resolve("report.html");
        PlantedRun run = new PlantedRun(study, runId);
        try (ReportFile report = new ReportFile(file, PlantedRun.HEADER)) {
            for (int beat = 0; beat < 40; beat++) {
                report.accept(run.beat(200 + beat));
            }
        }
        return Files.readString(file);
    }
}
