package org.egmon.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.egmon.analysis.study.Settings;
import org.egmon.bedside.archive.KeptRun;
import org.egmon.bedside.archive.Recorded;
import org.egmon.bedside.export.ResultFiles;
import org.egmon.bridge.wfdb.SignalExport;
import org.egmon.cli.config.ConfigFile;
import org.egmon.schemas.InputException;
import org.egmon.schemas.Topics;
import org.egmon.schemas.Version;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.StudyHeader;
import org.egmon.stream.cluster.Backlog;
import org.egmon.stream.cluster.Cluster;
import org.egmon.stream.feed.ResultArchive;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "export",
        description = "Write a study's result files from the stream's results, and on request its signal.")
final class ExportCommand implements Callable<Integer> {
    /** A monitor that is restarting commits again within this time. */
    private static final Duration MONITOR_AWAY = Duration.ofSeconds(15);

    @Parameters(paramLabel = "STUDY", description = "The study's name.")
    String study;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder to write; it is created.")
    Path out;

    @Option(
            names = "--run",
            paramLabel = "N",
            description = "An earlier run under this name, as 'studies list' counts them. Default: the latest.")
    @Nullable
    Integer run;

    @Option(
            names = "--signal",
            description =
                    "Add the recording as signal.hea, which analyze and review read with its montage, markers and edits.")
    boolean signal;

    @Mixin
    BrokerMixin broker;

    @Mixin
    KeptStudies studies;

    @Mixin
    OpenMetricsMixin openMetrics;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        Consumer<ResultFiles> extra = openMetrics.extra(err);
        try (Cluster cluster = studies.connect(broker)) {
            if (cluster != null
                    && !new Backlog(cluster).awaitWithin(cluster.partition(Topics.FRAMES, study), 0, MONITOR_AWAY)) {
                err.println("warning: frames are waiting that no monitor is analysing");
            }
            KeptStudies.Run chosen = choose(studies.runs(cluster, study));
            Recorded recorded = new Recorded();
            AtomicReference<@Nullable Result> first = new AtomicReference<>();
            try (ResultFiles files = new ResultFiles(out)) {
                extra.accept(files);
                read(chosen, cluster, files.andThen(recorded).andThen(result -> first.compareAndSet(null, result)));
                files.finish();
                files.notes().forEach(note -> err.println(Terminal.inert(note)));
                files.missing().ifPresent(missing -> err.println("warning: " + missing));
            }
            Result opening = Objects.requireNonNull(first.get());
            if (signal) {
                new SignalFiles(studies, cluster, err).write(chosen, recorded, out);
                noteConfiguration(Objects.requireNonNull(opening.getHeader()), err);
            }
            err.println("Wrote " + chosen.beats() + " beats to " + out
                    + (signal ? ", with the recording as " + SignalExport.HEADER : "")
                    + (chosen.ended() ? "." : "; the study has not ended."));
        }
        return 0;
    }

    /** The archive outlasts the broker's retention, but may be a moment behind it. */
    private static void read(KeptStudies.Run run, @Nullable Cluster cluster, Consumer<Result> sink) {
        ResultArchive.Run streamed = run.streamed();
        KeptRun kept = run.kept();
        if (cluster == null || streamed == null) {
            Objects.requireNonNull(kept).results(sink);
        } else if (kept != null && kept.holdsResultsTo(streamed.latest().getIndex())) {
            kept.results(result -> {
                if (result.getIndex() <= streamed.latest().getIndex()) {
                    sink.accept(result);
                }
            });
        } else {
            new ResultArchive(cluster).read(streamed, sink);
        }
    }

    private static void noteConfiguration(StudyHeader header, PrintWriter err) {
        boolean changed = Settings.known().stream().anyMatch(setting -> {
            String usual = setting.key() + ": " + (setting.fromFile() ? "none" : setting.defaultText());
            return header.getSettings().stream()
                    .anyMatch(line -> line.startsWith(setting.key() + ": ") && !line.equals(usual));
        });
        if (!header.getVersion().equals(Version.CURRENT)) {
            err.println("note: egmon " + Terminal.inert(header.getVersion())
                    + " analysed this run, so this version's results may differ");
        } else if (changed || !header.getRules().equals(ConfigFile.defaults().rules())) {
            err.println(
                    "note: the monitor had its own configuration; give analyze the same --config for the same results");
        }
    }

    private KeptStudies.Run choose(List<KeptStudies.Run> runs) {
        if (run != null && (run < 1 || run > runs.size())) {
            throw new InputException("--run " + run + ": '" + study + "' has runs 1 to " + runs.size());
        }
        return runs.get((run == null ? runs.size() : run) - 1);
    }
}
