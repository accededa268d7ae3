package org.egmon.benchmarks.faults;

import static org.egmon.benchmarks.validation.MarkdownTable.fixed;

import java.nio.file.Path;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import org.egmon.benchmarks.rig.Commits;
import org.egmon.benchmarks.rig.Scratch;
import org.egmon.benchmarks.rig.Stopwatch;
import org.egmon.testkit.Child;
import org.egmon.testkit.RunningMonitor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Every fifth kill hits a monitor that is still recovering from the one before. */
@Command(name = "kills", description = "kill -9 of the monitor and its embedded broker, while a replay runs on.")
public final class Kills implements Runnable {
    /** The replay must outlast the kills, which take about this long each. */
    private static final double S_PER_KILL = 15;

    @Option(names = "--kills", description = "Default: ${DEFAULT-VALUE}.")
    int kills = 20;

    @Override
    public void run() {
        Random random = new Random(1);
        DoubleSummaryStatistics recoveryS = new DoubleSummaryStatistics();
        try (Scratch scratch = new Scratch()) {
            Drill drill = new Drill(scratch, 240);
            Path data = scratch.fresh();
            try (RunningMonitor monitor = RunningMonitor.start(data);
                    Commits commits = new Commits(monitor.bootstrap());
                    Child replay = drill.replay("study", 600 / (kills * S_PER_KILL), monitor.bootstrap())) {
                commits.awaitCount(1);
                for (int kill = 1; kill <= kills; kill++) {
                    Stopwatch.sleep(random.nextDouble(8));
                    monitor.restart();
                    if (kill % 5 != 4 || kill == kills) {
                        double seconds = commits.awaitResultAfter(System.currentTimeMillis());
                        System.err.println("kill " + kill + ": results after " + fixed(seconds, 1) + " s");
                        recoveryS.accept(seconds);
                    }
                }
                replay.await(Duration.ofMinutes(10)).succeeded();
                drill.verifyKept("study", monitor, data);
                System.out.println(kills + " kills. Results flowed again after " + fixed(recoveryS.getAverage(), 1)
                        + " s on average, and " + fixed(recoveryS.getMax(), 1)
                        + " s at most. The export equals analyze, with "
                        + drill.verify("study", monitor, monitor.bootstrap()) + " alarm events.");
            }
        }
    }
}
