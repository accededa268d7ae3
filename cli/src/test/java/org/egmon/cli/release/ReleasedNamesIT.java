package org.egmon.cli.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.egmon.cli.InProcess;
import org.egmon.testkit.Child;
import org.egmon.testkit.Project;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Commands and flags, routes and JSON fields, metrics and labels, columns and configuration keys are only added to. */
class ReleasedNamesIT {
    /** One fact of each kind, to show that {@link Names} sees that kind, and that its loss is noticed. */
    private static final List<String> SAMPLES = List.of(
            "command egmon alarm ack",
            "flag egmon replay --speed with a value",
            "flag egmon bridge --format takes INT24",
            "route /api/studies/{study}/trends get parameters points",
            "route /api/studies get responses 200 application/json items .beats type = integer",
            "metric egmon_lag_frames []",
            "metric egmon_channel_ari_seconds [channel, study]",
            "metric egmon_alarm_events_total [event, rule, study]",
            "backfill egmon_beats_total [study]",
            "column results/steady/beats.csv 1 beat",
            "key variability.window_pairs",
            "key rules.rising_variability");

    @ParameterizedTest
    @MethodSource("org.egmon.cli.release.Release#all")
    void shouldKeepEveryNameOfTheRelease(Release release, @TempDir Path old, @TempDir Path fresh) throws IOException {
        try (Child first = ask(release.home(), old);
                Child second = ask(Release.today(), fresh)) {
            first.await().succeeded();
            second.await().succeeded();
        }
        List<String> then = Files.readAllLines(old.resolve(Names.FILE));
        List<String> now = Files.readAllLines(fresh.resolve(Names.FILE));

        assertThat(breaks(then, now)).isEmpty();
        for (String fact : SAMPLES) {
            List<String> renamed = now.stream()
                    .map(each -> each.equals(fact) ? each + "_2" : each)
                    .toList();
            assertThat(breaks(then, renamed)).containsExactly(fact);
        }
        List<String> stricter = new ArrayList<>(now);
        stricter.add("required egmon replay: --study");
        assertThat(breaks(then, stricter)).containsExactly("required egmon replay: --study");

        // The default file uses every key of a rule but this one.
        Path config = old.resolve("default.yaml");
        Files.writeString(
                config, Files.readString(config).replace("    latch: false", "    latch: false\n    enabled: true"));
        InProcess.run("config", "check", config).succeeded();
    }

    /** What is gone, and what a released command has come to require. */
    private static List<String> breaks(List<String> then, List<String> now) {
        Set<String> before = Set.copyOf(then);
        Set<String> after = Set.copyOf(now);
        List<String> breaks = new ArrayList<>();
        then.stream()
                .filter(fact -> !fact.startsWith("required ") && !after.contains(fact))
                .forEach(breaks::add);
        now.stream()
                .filter(fact -> fact.startsWith("required ") && !before.contains(fact))
                .filter(fact -> before.contains(fact.replaceFirst("required (.*):.*", "command $1")))
                .forEach(breaks::add);
        return breaks;
    }

    private static Child ask(Path home, Path folder) {
        String classPath = Project.root().resolve("cli/target/test-classes")
                + File.pathSeparator
                + home.resolve("lib/egmon-cli.jar");
        return Child.start(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=off",
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                classPath,
                Names.class.getName(),
                folder.toString()));
    }
}
