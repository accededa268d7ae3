package org.egmon.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.egmon.bedside.archive.Archive;
import org.egmon.bedside.archive.KeptRun;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.StudyState;
import org.egmon.stream.cluster.Cluster;
import org.egmon.stream.feed.ArchiveNotice;
import org.egmon.stream.feed.ResultArchive;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Finds the runs that a command may mean: in the broker, and in the archives that this machine can read. */
final class KeptStudies {
    /** One run, as the broker and an archive hold it. At least one of them does. */
    record Run(
            String study,
            String id,
            Instant started,
            long beats,
            double timeS,
            boolean ended,
            ResultArchive.@Nullable Run streamed,
            @Nullable KeptRun kept) {}

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description =
                    "A monitor's data folder, whose archive is then used without a broker, unless --bootstrap names one.")
    @Nullable
    Path dataDir;

    private List<Archive> archives = List.of();

    /** Null where the archive alone is to be used. The caller closes it. */
    @Nullable
    Cluster connect(BrokerMixin broker) {
        if (dataDir != null) {
            Path folder = dataDir.resolve("archive");
            if (!Files.isDirectory(folder)) {
                throw new InputException(
                        dataDir
                                + " holds no archive. Name the --data-dir of a monitor; one of 0.1.0 gets its archive when it is next started.");
            }
            archives = List.of(new Archive(folder));
            return broker.named().isEmpty() ? null : broker.connect();
        }
        Cluster cluster = broker.connect();
        try {
            archives = ArchiveNotice.folders(cluster).stream().map(Archive::new).toList();
            return cluster;
        } catch (RuntimeException e) {
            cluster.close();
            throw e;
        }
    }

    /** All runs, oldest first. */
    List<Run> runs(@Nullable Cluster cluster) {
        return merge(
                cluster == null ? List.of() : new ResultArchive(cluster).runs(),
                archives.stream().flatMap(archive -> archive.runs().stream()));
    }

    /** The runs of one study, oldest first. Throws an {@link InputException} if there are none. */
    List<Run> runs(@Nullable Cluster cluster, String study) {
        List<KeptRun> kept = archives.stream()
                .flatMap(archive -> archive.runs(study).stream())
                .toList();
        List<ResultArchive.Run> streamed = List.of();
        try {
            streamed = cluster == null ? streamed : new ResultArchive(cluster).runs(study);
        } catch (InputException notInTheBroker) {
            // The archive may have it still.
        }
        if (kept.isEmpty() && streamed.isEmpty()) {
            throw new InputException(
                    "there is no study named '" + study + "'; 'egmon studies list' shows those there are");
        }
        return merge(streamed, kept.stream());
    }

    /** Erases the runs from every archive at hand. */
    void erase(List<Run> runs) {
        for (Archive archive : archives) {
            runs.stream()
                    .filter(run -> archive.run(run.study(), run.id()).isPresent())
                    .forEach(run -> archive.erase(run.study(), run.id()));
        }
    }

    /** Looks again, since a run that has only just begun may have reached an archive after it was opened. */
    Optional<KeptRun> find(Run run) {
        return Optional.ofNullable(run.kept())
                .or(() -> archives.stream()
                        .flatMap(archive -> new Archive(archive.folder()).run(run.study(), run.id()).stream())
                        .findFirst());
    }

    private static List<Run> merge(List<ResultArchive.Run> streamed, Stream<KeptRun> kept) {
        Map<List<String>, Run> archived = new LinkedHashMap<>();
        kept.forEach(run -> run.facts()
                .ifPresent(facts -> archived.putIfAbsent(
                        List.of(run.study(), run.run()),
                        new Run(
                                run.study(),
                                run.run(),
                                Instant.parse(facts.started()),
                                facts.beats(),
                                facts.timeS(),
                                facts.ended(),
                                null,
                                run))));
        List<Run> inBroker = new ArrayList<>();
        for (ResultArchive.Run run : streamed) {
            Result latest = run.latest();
            Run also = archived.remove(List.of(latest.getStudy(), latest.getRunId()));
            inBroker.add(new Run(
                    latest.getStudy(),
                    latest.getRunId(),
                    run.started(),
                    latest.getBeats(),
                    latest.getTimeS(),
                    latest.getState() == StudyState.ENDED,
                    run,
                    also == null ? null : also.kept()));
        }
        return Stream.concat(archived.values().stream(), inBroker.stream())
                .sorted(Comparator.comparing(Run::started))
                .toList();
    }
}
