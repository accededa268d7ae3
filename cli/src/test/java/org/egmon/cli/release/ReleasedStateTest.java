package org.egmon.cli.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.egmon.analysis.study.StudyAnalysis;
import org.egmon.bridge.cut.FrameCutter;
import org.egmon.bridge.source.Recording;
import org.egmon.cli.config.ConfigFile;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Command;
import org.egmon.schemas.avro.CommandKind;
import org.egmon.schemas.avro.Frame;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.simulator.Scenarios;
import org.egmon.testkit.Project;
import org.junit.jupiter.api.Test;

/**
 * A field that a snapshot lacks starts afresh in silence, so a renamed one would lose what a running study has learnt.
 * A field is written as its path, with {@code #} for each index, and the letter of its type.
 */
class ReleasedStateTest {
    private static final Path LISTS = Project.root().resolve("cli/src/test/resources/org/egmon/cli/release");
    private static final Pattern INDEX = Pattern.compile("(?<=/)\\d+(?=/|$)");
    private static final int SNAPSHOT_EVERY_FRAMES = 20;
    private static final int MARK_EVERY_FRAMES = 100;

    @Test
    void shouldSaveEveryReleasedFieldThatIsNotRetired() throws IOException {
        ScenarioOptions small = ScenarioOptions.defaults().withRateHz(500);
        Set<String> saved = new TreeSet<>();
        collect("alternans", small.withChannels(8).withBeats(200), ChannelKind.UNIPOLAR, saved);
        collect("s1s2", small.withChannels(2), ChannelKind.UNIPOLAR, saved);
        collect("downsweep", small.withChannels(2), ChannelKind.UNIPOLAR, saved);
        collect("plane-wave", ScenarioOptions.defaults().withDurationS(12), ChannelKind.UNIPOLAR, saved);
        collect("torso", small.withBeats(60), ChannelKind.UNIPOLAR, saved);
        collect("steady", small.withChannels(4).withBeats(40), ChannelKind.OPTICAL, saved);
        collect("steady", small.withChannels(4).withBeats(40), ChannelKind.BIPOLAR, saved);
        List<String> released = lines("released-state.txt");
        Files.write(
                Project.root().resolve("cli/target/unreleased-state.txt"),
                saved.stream().filter(field -> !released.contains(field)).toList());

        assertThat(released).hasSizeGreaterThan(300);
        assertThat(breaks(released, lines("retired-state.txt"), saved)).isEmpty();
    }

    @Test
    void shouldTellABreakFromARetirement() {
        List<String> released = List.of("a/b D", "a/c I");

        assertThat(breaks(released, List.of(), Set.of("a/b D", "a/c I", "a/d F")))
                .isEmpty();
        assertThat(breaks(released, List.of("a/: relearnt"), Set.of("e/b D"))).isEmpty();
        assertThat(breaks(released, List.of(), Set.of("a/renamed D", "a/c J"))).hasSize(2);
        assertThat(breaks(released, List.of("a/b: relearnt"), Set.of("a/b F", "a/c I")))
                .containsExactly("a/b is retired, but still saved");
        assertThat(breaks(released, List.of("a/b:"), Set.of("a/c I"))).hasSize(1);
        assertThat(breaks(released, List.of("x: relearnt"), Set.copyOf(released)))
                .hasSize(1);
    }

    private static List<String> breaks(List<String> released, List<String> retired, Set<String> saved) {
        List<String> breaks = new ArrayList<>();
        List<String> kept = new ArrayList<>(released);
        for (String line : retired) {
            String[] parts = line.split(":", 2);
            String start = parts[0].endsWith("/") ? parts[0] : parts[0] + " ";
            if (parts.length < 2 || parts[1].isBlank()) {
                breaks.add(parts[0] + " is retired without a word on how it is migrated or relearnt");
            }
            if (!kept.removeIf(field -> field.startsWith(start))) {
                breaks.add(parts[0] + " is retired, but no release saved it");
            }
            if (saved.stream().anyMatch(field -> field.startsWith(start))) {
                breaks.add(parts[0] + " is retired, but still saved");
            }
        }
        kept.stream()
                .filter(field -> !saved.contains(field))
                .forEach(field -> breaks.add(field + " is no longer saved; keep it, or list it in retired-state.txt"));
        return breaks;
    }

    /** Runs a scenario with its unipolar channels taken as the given kind. */
    private static void collect(String scenario, ScenarioOptions options, ChannelKind kind, Set<String> saved) {
        try (Recording recording = Scenarios.named(scenario).simulate(options).recording()) {
            FrameCutter cutter = new FrameCutter(recording, scenario, "run");
            StudyAnalysis analysis = null;
            for (Frame frame = cutter.next(); frame != null; frame = cutter.next()) {
                frame.setChannels(frame.getChannels().stream()
                        .map(each -> each.getKind() == ChannelKind.UNIPOLAR
                                ? new Channel(each.getLabel(), kind, each.getPosition())
                                : each)
                        .toList());
                analysis = analysis == null ? StudyAnalysis.begin(frame, ConfigFile.defaults()) : analysis;
                analysis.process(frame);
                long frames = frame.getSequence() + 1;
                if (frames % MARK_EVERY_FRAMES == 0) {
                    analysis.command(new Command(scenario, CommandKind.MARK, null, 0.0, "drug", true));
                }
                if (frames % SNAPSHOT_EVERY_FRAMES == 0) {
                    analysis.snapshot()
                            .getFields()
                            .forEach((path, field) ->
                                    saved.add(INDEX.matcher(path).replaceAll("#") + " " + (char) field.get(0)));
                }
            }
        }
    }

    private static List<String> lines(String name) throws IOException {
        return Files.readAllLines(LISTS.resolve(name)).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
    }
}
