package org.egmon.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.apache.commons.io.FileUtils;
import org.egmon.analysis.study.Settings;
import org.egmon.bedside.Bedside;
import org.egmon.bridge.source.Recordings;
import org.egmon.cli.monitor.Ports;
import org.egmon.schemas.FrameLimits;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.Edit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "review",
        description = "Open a stored study in the page, without Kafka, to look at any beat and correct it.",
        footer = "%nAn edit made on the page is saved in the file of edits, and the study is analysed again with it.")
final class ReviewCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Files, joined in this order.")
    List<Path> files;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The page's port. Default: 8080, or any if that is taken.")
    @Nullable
    Integer port;

    @Option(names = "--study", paramLabel = "NAME", description = "The study's name. Default: that of the file.")
    @Nullable
    String study;

    @Mixin
    SourceMixin source;

    @Mixin
    EditsMixin edits;

    @Mixin
    ConfigMixin config;

    @Spec
    CommandSpec spec;

    private final Deque<Runnable> cleanUps = new ConcurrentLinkedDeque<>();

    @Override
    public Integer call() throws IOException {
        if (files.size() == 1 && Recordings.isStudyFolder(files.get(0))) {
            throw new InputException(
                    files.get(0) + ": review opens one study at a time. Name a recording in the folder.");
        }
        int chosenPort = port == null ? Ports.preferring(MonitorCommand.PORT) : port;
        Ports.requireFree(Ports.LOOPBACK, chosenPort, "--port");
        PrintWriter err = spec.commandLine().getErr();
        Path scratch = Files.createTempDirectory("egmon-review");
        cleanUps.push(() -> FileUtils.deleteQuietly(scratch.toFile()));
        Shutdown.run(
                () -> {
                    open(chosenPort, scratch, err);
                    new CompletableFuture<Void>().join();
                },
                () -> cleanUps.forEach(Runnable::run),
                err);
        return 0;
    }

    private void open(int chosenPort, Path scratch, PrintWriter err) {
        Settings settings = config.settings();
        try (Salvage recording = new Salvage(source.open(files))) {
            Warnings warnings = new Warnings(recording.info(), err);
            warnings.printNew();
            String name = Objects.requireNonNullElse(study, recording.info().name());
            FrameLimits.checkStudyName(name);
            Path editsFile = edits.file(files.get(0));
            List<Edit> first =
                    Files.exists(editsFile) ? edits.read(files.get(0), recording.info(), settings, err) : List.of();
            Review review = new Review(name, recording.info(), settings, editsFile, edits.backdate, scratch);
            cleanUps.push(review::close);
            Bedside bedside = Bedside.start(Ports.LOOPBACK, chosenPort, null, review);
            cleanUps.push(bedside::close);
            RunTally tally = new RunTally();
            review.open(recording, first, bedside, tally);
            warnings.printNew();
            tally.notes().forEach(err::println);
            try {
                recording.throwIfDamaged();
            } catch (InputException damage) {
                err.println("warning: " + damage.getMessage());
            }
            err.println(tally.verdict());
            err.println(Terminal.inert(
                    Files.isWritable(editsFile.toAbsolutePath().resolveSibling("."))
                            ? "Edits are saved in " + editsFile + ". Ctrl-C ends the review."
                            : "warning: edits cannot be saved in " + editsFile
                                    + ". To make any, name another file with --edits."));
            spec.commandLine().getOut().println("Ready. Open http://" + Ports.LOOPBACK + ":" + bedside.port() + "/");
        }
    }
}
