package org.egmon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.egmon.analysis.study.FrameFilter;
import org.egmon.analysis.study.StudyAnalysis;
import org.egmon.bedside.archive.Archive;
import org.egmon.bedside.archive.Keeper;
import org.egmon.bedside.archive.KeptRun;
import org.egmon.bedside.archive.LookBack;
import org.egmon.bedside.live.Json;
import org.egmon.bedside.live.StudyHistory;
import org.egmon.bridge.cut.FrameCutter;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.Recordings;
import org.egmon.cli.config.ConfigFile;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.Result;
import org.egmon.testkit.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds what the archive builds again from a few results against a history that took them all. */
class LookBackTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    @Test
    void shouldShowEachMomentOfAPacingStudyAsItWasShownLive() throws IOException {
        InProcess.run("simulate", "demo-sweep", "--channels", 16, "--rate", 500, "--out", folder)
                .succeeded();
        assertSameAsLive(frames(Recordings.open(folder.resolve("demo_sweep.hea"))), 7);
    }

    @Test
    void shouldShowEachMomentOfAnIrregularHeartAsItWasShownLive() throws IOException {
        List<Frame> frames = frames(Recordings.open(SharedData.path("mitdb/208.hea")));
        // Twice over, which takes the run past its first overview.
        int count = frames.size() - 1;
        frames.remove(count);
        for (int i = 0; i < count / 2; i++) {
            Frame again = Frame.newBuilder(frames.get(i)).build();
            again.setSequence(count + i);
            again.setStartSample(again.getStartSample() + 660_000);
            frames.add(again);
        }
        assertSameAsLive(frames, 41);
        try (Stream<Path> files = Files.walk(folder)) {
            assertThat(files).anyMatch(file -> file.endsWith("overview"));
        }
    }

    /** Some frames are lost, and the keeper is stopped and started twice on the way. */
    private void assertSameAsLive(List<Frame> frames, int every) throws IOException {
        frames.subList(100, 103).clear();
        StudyAnalysis analysis = StudyAnalysis.begin(frames.get(0), ConfigFile.defaults());
        Archive archive = new Archive(folder.resolve("archive"));
        Map<Double, JsonNode> shown = new TreeMap<>();
        StudyHistory live = null;
        try (Keeper keeper = new Keeper(archive)) {
            for (int i = 0; i < frames.size(); i++) {
                Result result = analysis.process(frames.get(i));
                live = live == null ? new StudyHistory("s", "r", result.getHeader()) : live;
                live.accept(result);
                keeper.keep(result, 0);
                if (result.getBeat() != null && (i % every == 0 || i == frames.size() - 1)) {
                    shown.put(Math.rint(result.getBeat().getTimeS() * 1000) / 1000, values(live.now(1, 0)));
                }
                if (i == frames.size() / 2 || i == frames.size() - 20) {
                    keeper.close();
                }
            }
        }

        KeptRun run = archive.run("s", "r").orElseThrow();
        LookBack lookBack = new LookBack(archive, () -> new FrameFilter()::samplesMv);
        assertThat(shown).hasSizeGreaterThan(40);
        for (Map.Entry<Double, JsonNode> moment : shown.entrySet()) {
            JsonNode then = values(lookBack.now(run, moment.getKey(), 1));
            moment.getValue()
                    .properties()
                    .forEach(field -> assertThat(then.get(field.getKey()))
                            .as("%s at %s s", field.getKey(), moment.getKey())
                            .isEqualTo(field.getValue()));
        }
        StudyHistory restored = run.history((result, publishedEpochMs) -> {});
        assertThat(Json.write(restored.now(1, 0))).isEqualTo(Json.write(live.now(1, 0)));
        assertThat(Json.write(restored.timeline())).isEqualTo(Json.write(live.timeline()));
        assertThat(Json.write(restored.trends(0, 1e6, List.of(), 9999)))
                .isEqualTo(Json.write(live.trends(0, 1e6, List.of(), 9999)));
    }

    /** Without what needs the trends or the timeline, which a moment does not have. */
    private static JsonNode values(Object now) throws IOException {
        ObjectNode node = (ObjectNode) JSON.readTree(Json.write(now));
        node.remove("timelineVersion");
        node.withObject("/study").remove(List.of("stvTrendMs", "stvWorstTrendMs", "organizationTrend"));
        return node;
    }

    private static List<Frame> frames(Recording source) {
        try (source) {
            FrameCutter cutter = new FrameCutter(source, "s", "r");
            return Stream.generate(cutter::next)
                    .takeWhile(Objects::nonNull)
                    .collect(Collectors.toCollection(ArrayList::new));
        }
    }
}
