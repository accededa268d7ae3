package org.egmon.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.egmon.analysis.study.Settings;
import org.egmon.bridge.edits.EditsFile;
import org.egmon.bridge.source.RecordingInfo;
import org.egmon.bridge.source.SourceChannel;
import org.egmon.schemas.avro.Edit;
import org.egmon.schemas.edit.Edits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that bring a user's corrections to a stored study. */
final class EditsMixin {
    @Option(
            names = "--edits",
            paramLabel = "FILE",
            description = "A CSV file of corrections. Default: NAME.edits.csv beside the recording, if it exists.")
    @Nullable
    Path named;

    @Option(
            names = "--backdate",
            description = "Let edits that were made while the study ran act on the beats before that moment too.")
    boolean backdate;

    /** The file of this recording's edits, which need not exist. */
    Path file(Path recording) {
        return named == null ? EditsFile.beside(recording) : named;
    }

    /** Says which edits are used, and whether some act later than their rows say. */
    List<Edit> read(Path recording, RecordingInfo info, Settings settings, PrintWriter err) {
        Path file = file(recording);
        if (named == null && !Files.exists(file)) {
            return List.of();
        }
        List<Edit> edits = EditsFile.read(
                file, info.channels().stream().map(SourceChannel::channel).toList(), settings.rules());
        if (!edits.isEmpty()) {
            err.println(Terminal.inert("Edits in " + file + ": " + edits.size() + "."));
        }
        if (!backdate && edits.stream().anyMatch(Edits::cameLate)) {
            err.println("Some were made or undone while the study ran, and act from then on, as they did there."
                    + " --backdate corrects the earlier beats too.");
        }
        return backdate ? Edits.backdated(edits) : edits;
    }
}
