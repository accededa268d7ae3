package org.egmon.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.egmon.schemas.Version;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code egmon} command. */
@Command(
        name = "egmon",
        description = "A real-time monitor of cardiac repolarization. For research; not a medical device.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Egmon.VersionLine.class,
        usageHelpAutoWidth = true,
        subcommands = {
            DemoCommand.class,
            MonitorCommand.class,
            SimulateCommand.class,
            ReplayCommand.class,
            BridgeCommand.class,
            AnalyzeCommand.class,
            ReviewCommand.class,
            ExportCommand.class,
            CompareCommand.class,
            InspectCommand.class,
            StudiesCommand.class,
            AlarmCommand.class,
            MarkCommand.class,
            ConfigCommand.class,
            TrainCommand.class,
            AutoComplete.GenerateCompletion.class
        })
public final class Egmon {
    private static final String VERBOSE = "--verbose";

    @Option(names = VERBOSE, scope = ScopeType.INHERIT, description = "Show stack traces and the libraries' logs.")
    boolean verbose;

    public static void main(String[] arguments) {
        // The logger reads its level when the first library class loads, which is before any option is parsed.
        boolean verbose = List.of(arguments).contains(VERBOSE);
        Logging.configure(verbose);
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        // picocli lets an Error pass, such as a full heap, and other threads would keep the process alive.
        Thread.currentThread()
                .setUncaughtExceptionHandler((main, problem) -> System.exit(Failures.report(problem, err, verbose)));
        System.exit(commandLine()
                .setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8))
                .setErr(err)
                .execute(arguments));
    }

    /** The command with its error handling, for a caller that brings its own output streams. */
    public static CommandLine commandLine() {
        Egmon egmon = new Egmon();
        return new CommandLine(egmon)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((problem, arguments) -> Failures.usage(problem))
                .setExecutionExceptionHandler(
                        (problem, command, parsed) -> Failures.report(problem, command.getErr(), egmon.verbose));
    }

    static final class VersionLine implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"egmon " + Version.CURRENT};
        }
    }
}
