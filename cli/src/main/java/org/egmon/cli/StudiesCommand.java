package org.egmon.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.egmon.schemas.FrameLimits;
import org.egmon.schemas.avro.CommandKind;
import org.egmon.stream.cluster.Cluster;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "studies", description = "List or delete the studies that a monitor holds.")
final class StudiesCommand {
    private static final String ROW = "%-20s %3s %-8s %9s %10s  %s%n";

    @Spec
    CommandSpec spec;

    @Command(name = "list", description = "List every run whose results are still kept, oldest first.")
    void list(@Mixin BrokerMixin broker, @Mixin KeptStudies studies) {
        List<KeptStudies.Run> runs;
        try (Cluster cluster = studies.connect(broker)) {
            runs = studies.runs(cluster);
        }
        Map<String, Integer> total = new HashMap<>();
        runs.forEach(run -> total.merge(run.study(), 1, Integer::sum));
        Map<String, Integer> seen = new HashMap<>();
        PrintWriter out = spec.commandLine().getOut();
        out.printf(ROW, "STARTED", "RUN", "STATE", "BEATS", "SIGNAL_S", "STUDY");
        for (KeptStudies.Run run : runs) {
            Integer number = seen.merge(run.study(), 1, Integer::sum);
            String state = run.ended() ? "ended" : "running";
            out.printf(
                    ROW,
                    run.started().truncatedTo(ChronoUnit.SECONDS),
                    number,
                    number.equals(total.get(run.study())) ? state : "replaced",
                    run.beats(),
                    String.format(Locale.ROOT, "%.1f", run.timeS()),
                    Terminal.inert(run.study()));
        }
    }

    @Command(
            name = "delete",
            description =
                    "Erase a study, with all its runs, from the archive, the page, the metrics, the list and the state. Its records leave the broker with their topic's retention.")
    void delete(
            @Parameters(paramLabel = "STUDY", description = "The study's name.") String study,
            @Mixin BrokerMixin broker,
            @Mixin KeptStudies studies) {
        FrameLimits.checkStudyName(study);
        PrintWriter err = spec.commandLine().getErr();
        List<KeptStudies.Run> runs;
        boolean asked;
        try (Cluster cluster = studies.connect(broker)) {
            runs = studies.runs(cluster, study);
            asked = cluster != null;
            if (cluster != null) {
                cluster.send(org.egmon.schemas.avro.Command.newBuilder()
                        .setStudy(study)
                        .setKind(CommandKind.DELETE)
                        .build());
                err.println("Asked the monitor to delete '" + study + "'.");
            }
        }
        try {
            studies.erase(runs);
        } catch (UncheckedIOException e) {
            // The monitor may run as another user, and then erases its archive itself.
            if (!asked) {
                throw e;
            }
        }
        if (!asked) {
            err.println("Erased '" + study + "' from the archive.");
        }
    }
}
