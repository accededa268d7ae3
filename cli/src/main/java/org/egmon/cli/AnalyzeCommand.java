package org.egmon.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.Recordings;
import org.egmon.schemas.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "analyze",
        description = "Run the whole analysis on a stored study, or a folder of them, without Kafka.")
final class AnalyzeCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Files, joined in this order; or a folder of studies.")
    List<Path> files;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder to write; it is created.")
    Path out;

    @Option(
            names = "--study",
            paramLabel = "NAME",
            description = "The study's name in the report. Default: that of the file.")
    @Nullable
    String study;

    @Mixin
    SourceMixin source;

    @Mixin
    EditsMixin edits;

    @Mixin
    ConfigMixin config;

    @Mixin
    OpenMetricsMixin openMetrics;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        FileAnalysis analysis = new FileAnalysis(
                config.settings(),
                edits,
                new Invocation(spec.commandLine().getParseResult()),
                openMetrics.extra(err),
                err);
        if (files.size() == 1 && Recordings.isStudyFolder(files.get(0))) {
            List<Path> studies = Recordings.studiesIn(files.get(0));
            if (studies.isEmpty()) {
                throw new InputException(files.get(0) + ": the folder holds no recording");
            }
            if (edits.named != null) {
                throw new InputException(
                        "--edits is for one study. In a folder, each study's edits are NAME.edits.csv beside it.");
            }
            new FolderAnalysis(analysis, file -> source.open(List.of(file)), out).run(studies);
        } else {
            Recording recording = source.open(files);
            err.println(analysis.run(
                    recording,
                    files,
                    Objects.requireNonNullElse(study, recording.info().name()),
                    out,
                    result -> {}));
            err.println("Wrote " + out.resolve("report.html") + " and the tables and figures beside it.");
        }
        return 0;
    }
}
