package org.egmon.bridge.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.egmon.bridge.geometry.Geometry;
import org.egmon.bridge.montage.Montage;
import org.egmon.schemas.InputException;

/** Tells the studies in a folder tree from what lies around them. */
final class StudyFolder {
    /** A file with such a name was meant as a recording, so its fault is to be told and not passed over. */
    private static final Set<String> RECORDING_EXTENSIONS =
            Set.of("hea", "edf", "bdf", "mat", "csv", "tsv", "abf", "atf", "acq", "xdf", "h5");

    /** Lists and notes that come with a database, and the copies that editors and programs leave behind. */
    private static final Pattern NO_STUDY = Pattern.compile(
            "(?i)(records|annotators|(sha\\d*|md5)sums|readme|licen[cs]e|copying|changes|changelog|doi)([-_]\\w+)?(\\.(txt|md|html?))?"
                    + "|.*([-~]|\\.(bak|old|orig|tmp|md|hea[-\\w]+))|~\\$.*");

    private final Set<Path> visited = new HashSet<>();
    private final Set<Path> parts = new HashSet<>();
    private final List<Path> studies = new ArrayList<>();

    private StudyFolder() {}

    static List<Path> list(Path folder) throws IOException {
        StudyFolder found = new StudyFolder();
        found.visit(folder);
        return found.studies.stream()
                .filter(study -> !found.parts.contains(study.toAbsolutePath().normalize()))
                .toList();
    }

    private void visit(Path folder) throws IOException {
        if (!visited.add(folder.toRealPath()) || holdsResults(folder)) {
            return;
        }
        for (Path entry : Siblings.list(folder)) {
            try {
                consider(entry);
            } catch (IOException | InputException toldWhenOpened) {
                studies.add(entry);
            }
        }
    }

    private static boolean holdsResults(Path folder) {
        return Files.exists(folder.resolve("beats.csv")) && Files.exists(folder.resolve("intervals.csv"));
    }

    private void consider(Path entry) throws IOException {
        if (Recordings.isStudyFolder(entry)) {
            visit(entry);
            return;
        }
        if (!Files.isDirectory(entry)
                && (!Files.isRegularFile(entry)
                        || NO_STUDY.matcher(Siblings.nameOf(entry)).matches()
                        || describesAnother(entry))) {
            return;
        }
        Optional<Format> format = Recordings.formatOf(entry);
        if (format.isPresent()) {
            List<Path> own = format.get().parts(entry);
            own.stream().map(part -> part.toAbsolutePath().normalize()).forEach(parts::add);
            if (format.get().isStudy(entry)) {
                studies.add(entry);
            }
        } else if (RECORDING_EXTENSIONS.contains(Siblings.extensionOf(entry))
                || ForeignFormats.adviceFor(FileStart.of(entry)).isPresent()) {
            studies.add(entry);
        }
    }

    private static boolean describesAnother(Path file) throws IOException {
        String stem = Siblings.stemOf(file).toLowerCase(Locale.ROOT);
        boolean ofRecord = stem.contains(".")
                && Siblings.withExtension(file.resolveSibling(stem), "hea").isPresent();
        boolean writtenByEgmon = Siblings.extensionOf(file).equals("csv") && (ofRecord || stem.equals("summary"));
        return writtenByEgmon
                || Geometry.isGeometry(file)
                || Montage.isMontage(FileStart.of(file).lines());
    }
}
