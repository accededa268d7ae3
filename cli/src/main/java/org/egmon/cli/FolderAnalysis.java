package org.egmon.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.egmon.bedside.export.RunSummary;
import org.egmon.bedside.export.SummaryFile;
import org.egmon.bridge.source.Recording;
import org.egmon.schemas.InputException;

/** Analyses each study of a folder into a subfolder of its own, and carries on past a bad one. */
final class FolderAnalysis {
    private final FileAnalysis analysis;
    private final Function<Path, Recording> opener;
    private final Path out;
    private final Set<String> taken = new HashSet<>(Set.of(SummaryFile.NAME));

    FolderAnalysis(FileAnalysis analysis, Function<Path, Recording> opener, Path out) {
        this.analysis = analysis;
        this.opener = opener;
        this.out = out;
    }

    /** Throws an {@link InputException} at the end if any study failed. */
    void run(List<Path> studies) throws IOException {
        int failed = 0;
        SummaryFile.keepEarlier(out, studies.stream().map(Path::toString).toList())
                .ifPresent(aside -> analysis.err()
                        .println(Terminal.inert("The summary of other studies is now in " + aside + ".")));
        Map<String, List<Path>> namesakes = studies.stream()
                .collect(Collectors.groupingBy(source -> stem(source).toLowerCase(Locale.ROOT)));
        try (SummaryFile summary = new SummaryFile(out)) {
            for (Path source : studies) {
                String study =
                        unusedName(source, namesakes.getOrDefault(stem(source).toLowerCase(Locale.ROOT), List.of()));
                failed += analyse(source, study, summary) ? 0 : 1;
            }
        }
        String where = out.resolve(SummaryFile.NAME).toString();
        if (failed > 0) {
            throw new InputException(
                    failed + " of " + studies.size() + " studies failed; the others are done. See " + where);
        }
        analysis.err().println("Analysed " + studies.size() + " studies. See " + where);
    }

    private boolean analyse(Path source, String study, SummaryFile summary) {
        RunSummary row = new RunSummary();
        String message;
        boolean failed = false;
        try {
            message = analysis.run(opener.apply(source), List.of(source), study, out.resolve(study), row);
        } catch (UncheckedIOException outputFailed) {
            throw outputFailed;
        } catch (RuntimeException e) {
            message = Failures.describe(e);
            failed = true;
        }
        analysis.err().println(Terminal.inert(study + (failed ? " failed: " : ": ") + message));
        summary.add(study, source.toString(), failed, message, row);
        return !failed;
    }

    /** Names that differ only in case would share a folder on some systems. */
    private String unusedName(Path source, List<Path> namesakes) {
        String wanted = namesakes.size() > 1 ? tellingName(source, namesakes) : stem(source);
        String name = wanted;
        for (int repeat = 2; !taken.add(name.toLowerCase(Locale.ROOT)); repeat++) {
            name = wanted + "-" + repeat;
        }
        return name;
    }

    /** A number would not say which file is meant, so namesakes get the folders or the extension that set them apart. */
    private static String tellingName(Path source, List<Path> namesakes) {
        StringBuilder name = new StringBuilder();
        for (int depth = 0; depth < source.getNameCount() - 1; depth++) {
            Path start = source.subpath(0, depth + 1);
            if (!namesakes.stream()
                    .allMatch(other -> other.subpath(0, other.getNameCount()).startsWith(start))) {
                name.append(source.getName(depth)).append('-');
            }
        }
        boolean besideAnother = namesakes.stream()
                .anyMatch(other -> !other.equals(source) && other.equals(source.resolveSibling(other.getFileName())));
        return name + (besideAnother ? source.getFileName().toString().replace('.', '-') : stem(source));
    }

    private static String stem(Path source) {
        return source.getFileName().toString().replaceFirst("(?<=[^.])\\.[^.]*$", "");
    }
}
