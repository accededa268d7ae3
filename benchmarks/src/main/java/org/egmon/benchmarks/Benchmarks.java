package org.egmon.benchmarks;

import org.egmon.benchmarks.faults.Failover;
import org.egmon.benchmarks.faults.Fixture;
import org.egmon.benchmarks.faults.FullDisk;
import org.egmon.benchmarks.faults.Kills;
import org.egmon.benchmarks.page.LookBackBenchmark;
import org.egmon.benchmarks.page.PageBenchmark;
import org.egmon.benchmarks.speed.AnalyzeSpeed;
import org.egmon.benchmarks.speed.DayLong;
import org.egmon.benchmarks.speed.DemoStart;
import org.egmon.benchmarks.speed.KeptDays;
import org.egmon.benchmarks.speed.KeptSize;
import org.egmon.benchmarks.speed.LiveLoad;
import org.egmon.benchmarks.speed.Scaling;
import org.egmon.benchmarks.speed.StreamSpeed;
import org.egmon.benchmarks.validation.Validation;
import org.egmon.benchmarks.validation.WaveRuleFit;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** What {@code benchmarks/run} runs. */
@Command(
        name = "benchmarks/run",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        subcommands = {
            Validation.class,
            WaveRuleFit.class,
            AnalyzeSpeed.class,
            Scaling.class,
            StreamSpeed.class,
            LiveLoad.class,
            DemoStart.class,
            DayLong.class,
            KeptSize.class,
            KeptDays.class,
            PageBenchmark.class,
            LookBackBenchmark.class,
            Kills.class,
            Failover.class,
            FullDisk.class,
            Fixture.class
        })
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] arguments) {
        // A failed assertion is an Error, which picocli lets pass while the clients' threads live on.
        Thread.currentThread().setUncaughtExceptionHandler((main, problem) -> {
            problem.printStackTrace();
            System.exit(1);
        });
        System.exit(new CommandLine(new Benchmarks())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }
}
