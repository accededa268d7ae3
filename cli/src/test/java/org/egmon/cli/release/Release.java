package org.egmon.cli.release;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import org.egmon.testkit.Child;
import org.egmon.testkit.Programs;
import org.egmon.testkit.Project;

/** A release that {@code .ci/releases} names, built from its commit when a test first needs it. */
record Release(String version, String commit) {
    private static final Duration BUILD_PATIENCE = Duration.ofMinutes(10);
    private static final String INSTALLED = "cli/target/egmon";

    static List<Release> all() throws IOException {
        return Files.readAllLines(Project.root().resolve(".ci/releases")).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> line.strip().split("\\s+"))
                .map(words -> new Release(words[0], words[1]))
                .toList();
    }

    /** The folder with today's {@code bin} and {@code lib}. */
    static Path today() {
        return Project.root().resolve(INSTALLED);
    }

    /** The folder with this release's {@code bin} and {@code lib}. Without its commit the test skips, or fails in CI. */
    Path home() throws IOException {
        Path releases = Files.createDirectories(Project.root().resolve("target/releases"));
        Path tree = releases.resolve(commit);
        // Tests run in two processes. Closing the channel frees the lock.
        try (FileChannel lock =
                FileChannel.open(releases.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            if (Files.notExists(tree.resolve("built"))) {
                build(Files.createDirectories(tree));
                Files.createFile(tree.resolve("built"));
            }
        }
        return tree.resolve(INSTALLED);
    }

    /** The release's own build is used, so that it gets the libraries that it was released with. */
    private void build(Path tree) {
        String git = Programs.find("git").toString();
        String tar = tree.resolve("sources.tar").toString();
        Project.need(
                run(Project.root(), git, "archive", "--output", tar, commit).status() == 0,
                "the git history, with commit " + commit + " of release " + version + ",");
        run(tree, "tar", "xf", tar).succeeded();
        // The class archive that the last step stores would take longer to make than it saves here.
        run(tree, "sh", "-c", ": > cli/src/main/dist/bin/warm-up").succeeded();
        String maven = Programs.find("mvn").toString();
        run(tree, maven, "-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "cli", "-am", "package")
                .succeeded();
    }

    private static Child.Outcome run(Path folder, String... command) {
        try (Child child = Child.start(new ProcessBuilder(command).directory(folder.toFile()))) {
            return child.await(BUILD_PATIENCE);
        }
    }

    @Override
    public String toString() {
        return version;
    }
}
