package org.egmon.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.egmon.bedside.compare.ComparisonFiles;
import org.egmon.cli.compare.Comparison;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "compare", description = "Set the conditions of several analysed hearts side by side.")
final class CompareCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "DIR",
            arity = "1..*",
            description = "A folder of results for each heart, or a folder of those.")
    List<Path> folders;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder to write; it is created.")
    Path out;

    @Option(
            names = "--groups",
            paramLabel = "FILE",
            description = "CSV with study,group for each folder. The first group is the reference.")
    @Nullable
    Path groups;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        Comparison comparison = Comparison.of(folders, groups);
        ComparisonFiles files = comparison.files();
        files.write(out);
        files.cautions().forEach(caution -> err.println(Terminal.inert("warning: " + caution)));
        err.println("Compared " + comparison.hearts() + (comparison.hearts() == 1 ? " heart" : " hearts") + ". Wrote "
                + out.resolve("report.html") + " and the tables and figures beside it.");
        return 0;
    }
}
