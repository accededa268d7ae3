package org.egmon.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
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
        try (SummaryFile summary = new SummaryFile(out)) {
            for (Path source : studies) {
                failed += analyse(source, summary) ? 0 : 1;
            }
        }
        String where = out.resolve(SummaryFile.NAME).toString();
        if (failed > 0) {
            throw new InputException(
                    failed + " of " + studies.size() + " studies failed; the others are done. See " + where);
        }
        analysis.err().println("Analysed " + studies.size() + " studies. See " + where);
    }

    private boolean analyse(Path source, SummaryFile summary) {
        String study = unusedName(source);
        RunSummary row = new RunSummary();
        String message;
        boolean failed = false;
        try {
            message = analysis.run(opener.apply(source), source, study, out.resolve(study), row);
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
    private String unusedName(Path source) {
        String stem = source.getFileName().toString().replaceFirst("(?<=[^.])\\.[^.]*$", "");
        String name = stem;
        for (int repeat = 2; !taken.add(name.toLowerCase(Locale.ROOT)); repeat++) {
            name = stem + "-" + repeat;
        }
        return name;
    }
}
