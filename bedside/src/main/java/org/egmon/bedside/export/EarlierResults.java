package org.egmon.bedside.export;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a folder holds before new results go into it, and which of that must not be lost. */
final class EarlierResults {
    static final String EDITS = "edits.csv";

    private final Path folder;
    private final boolean ofAnother;
    private final boolean editsAreInput;
    private final boolean editsStay;

    /** What {@code export --signal} wrote. It belongs with its edits, unless it is what is being analysed. */
    private final List<String> exportedSignal;

    /**
     * Looks, and changes nothing.
     *
     * @param source of the new results; null if they come from the stream, and may replace any
     * @param edited whether the new results rest on edits
     */
    EarlierResults(Path folder, Provenance.@Nullable Source source, boolean edited) throws IOException {
        this.folder = folder;
        boolean any = ResultFiles.fileNames().stream()
                .anyMatch(name -> !name.equals(EDITS) && Files.exists(folder.resolve(name)));
        Provenance.Source earlier = source == null || !any
                ? null
                : Provenance.in(folder).map(Provenance::source).orElse(null);
        ofAnother = source != null && any && (earlier == null || !earlier.isSameRecording(source));
        Path edits = folder.resolve(EDITS);
        boolean input = false;
        for (Provenance.SourceFile file : source == null ? List.<Provenance.SourceFile>of() : source.otherFiles()) {
            Path read = Path.of(file.path());
            input |= Files.exists(edits) && Files.exists(read) && Files.isSameFile(read, edits);
        }
        editsAreInput = input;
        exportedSignal = source == null || earlier != null ? List.of() : exportedSignal(folder, source);
        editsStay = input
                || (source != null && !ofAnother && !edited && !rows(edits).isEmpty());
    }

    private static List<String> exportedSignal(Path folder, Provenance.Source source) throws IOException {
        Path header = folder.resolve("signal.hea");
        boolean exported = Files.exists(header) && Provenance.in(folder).isPresent();
        for (Provenance.SourceFile file : exported ? source.files() : List.<Provenance.SourceFile>of()) {
            exported &= !Files.isSameFile(Path.of(file.path()).toAbsolutePath().getParent(), folder);
        }
        try (Stream<Path> files = exported ? Files.list(folder) : Stream.empty()) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.matches("signal[._].*"))
                    .toList();
        }
    }

    /** The first {@code earlier-N} that a folder does not have yet. */
    static Path freshFolderIn(Path folder) {
        int number = 1;
        while (Files.exists(folder.resolve("earlier-" + number), LinkOption.NOFOLLOW_LINKS)) {
            number++;
        }
        return folder.resolve("earlier-" + number);
    }

    /** Whether the folder's edits are the user's file, which is left as it is. */
    boolean editsStay() {
        return editsStay;
    }

    /** Whether those edits lie beside results that do not rest on them. */
    boolean editsUnused() {
        return editsStay && !editsAreInput;
    }

    /**
     * Moves aside what the new files would destroy, and says where.
     *
     * @param names every file that results may have, relative to the folder
     * @param newEdits the file that is to become the folder's edits
     */
    Optional<String> makeRoom(List<String> names, Path newEdits) throws IOException {
        Path aside = freshFolderIn(folder);
        if (ofAnother) {
            for (String name : names) {
                keep(name, aside, editsAreInput && name.equals(EDITS));
            }
            for (String name : exportedSignal) {
                keep(name, aside, false);
            }
            return Optional.of(folder + " held results of another recording, or of an unknown one. They are now in "
                    + aside + ".");
        }
        if (!editsStay
                && Files.exists(newEdits)
                && !new HashSet<>(rows(newEdits)).containsAll(rows(folder.resolve(EDITS)))) {
            keep(EDITS, aside, false);
            return Optional.of(folder.resolve(EDITS) + " held other edits. They are now in " + aside + ".");
        }
        return Optional.empty();
    }

    private void keep(String name, Path aside, boolean copy) throws IOException {
        Path file = folder.resolve(name);
        if (Files.exists(file)) {
            Path kept = aside.resolve(name);
            Files.createDirectories(kept.getParent());
            if (copy) {
                Files.copy(file, kept);
            } else {
                Files.move(file, kept);
            }
        }
    }

    /** A file's lines but for its header, in any encoding. */
    private static List<String> rows(Path edits) throws IOException {
        if (!Files.isRegularFile(edits)) {
            return List.of();
        }
        try (Stream<String> lines = Files.lines(edits, StandardCharsets.ISO_8859_1)) {
            List<String> rows =
                    new ArrayList<>(lines.filter(line -> !line.isBlank()).toList());
            if (!rows.isEmpty() && rows.get(0).contains("from_s")) {
                rows.remove(0);
            }
            return rows;
        }
    }
}
