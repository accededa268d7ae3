package org.egmon.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Compares what {@code export} wrote with what {@code analyze} did. */
public final class ResultFolders {
    private static final String ALARMS = "alarms.csv";

    private ResultFolders() {}

    /**
     * The files whose bytes differ. Only a live run has technical alarms, so their rows do not count, and neither does
     * a report that lists them. Nor does what the results were made from, which the stream does not know.
     */
    public static List<String> differences(Path analyzed, Path exported) {
        try (Stream<Path> expected = files(analyzed);
                Stream<Path> actual = files(exported)) {
            boolean liveAlarms =
                    !same(analyzed, exported, ALARMS) && heartAlarms(analyzed).equals(heartAlarms(exported));
            return Stream.concat(expected, actual)
                    .map(file -> file.toString())
                    .distinct()
                    .filter(name -> !name.equals("provenance.json"))
                    .filter(name -> !(liveAlarms && (name.equals(ALARMS) || name.equals("report.html"))))
                    .filter(name -> !same(analyzed, exported, name))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The rows of {@code alarms.csv} that are about the heart. */
    public static List<String> heartAlarms(Path folder) {
        try {
            return Files.readAllLines(folder.resolve(ALARMS)).stream()
                    .skip(1)
                    .filter(row -> !row.contains(",technical,"))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Stream<Path> files(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile).map(folder::relativize).toList().stream();
        }
    }

    private static String withoutProvenance(Path report) throws IOException {
        return Files.readString(report).replaceFirst("id=\"provenance-data\">[^<]*", "");
    }

    private static boolean same(Path one, Path other, String name) {
        try {
            if (name.equals("report.html") && Files.exists(one.resolve(name)) && Files.exists(other.resolve(name))) {
                return withoutProvenance(one.resolve(name)).equals(withoutProvenance(other.resolve(name)));
            }
            return Files.exists(one.resolve(name))
                    && Files.exists(other.resolve(name))
                    && Files.mismatch(one.resolve(name), other.resolve(name)) < 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
