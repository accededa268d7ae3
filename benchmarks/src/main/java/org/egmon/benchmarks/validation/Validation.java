package org.egmon.benchmarks.validation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.egmon.testkit.Project;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Rewrites the measured parts of the validation page. Each lies between its own comment and the next. */
@Command(name = "validation", description = "Measures accuracy, and rewrites the tables of docs/validation.md.")
public final class Validation implements Callable<Integer> {
    private static final String MARK = "<!-- ";

    enum Part {
        BEATS(new DetectionSection()),
        TIMING(new TimingSection()),
        EDITS(new EditSection()),
        BENCH(new BenchSection()),
        VARIABILITY(new VariabilitySection()),
        CAUSALITY(new CausalitySection()),
        ORGANIZATION(new OrganizationSection()),
        RESTITUTION(new RestitutionSection()),
        RESERVE(new ReserveSection()),
        CONDITIONS(new ConditionsSection()),
        SURFACE(new SurfaceSection()),
        ALARMS(new AlarmSection()),
        RHYTHM(new RhythmSection());

        @SuppressWarnings("ImmutableEnumChecker") // A section is run once.
        private final Section section;

        Part(Section section) {
            this.section = section;
        }
    }

    @Parameters(paramLabel = "PART", description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
    List<Part> parts = List.of(Part.values());

    @Override
    public Integer call() throws IOException {
        Path page = Project.root().resolve("docs/validation.md");
        for (Part part : parts) {
            String name = part.name().toLowerCase(Locale.ROOT);
            System.err.println("Measuring " + name);
            String markdown = part.section.markdown().strip();
            String text = Files.readString(page);
            String opening = MARK + name + " -->\n";
            if (!text.contains(opening)) {
                throw new IOException(page + " has no line " + opening);
            }
            int from = text.indexOf(opening) + opening.length();
            int to = text.indexOf(MARK, from);
            Files.writeString(
                    page, text.substring(0, from) + markdown + "\n" + (to < 0 ? "" : "\n" + text.substring(to)));
        }
        return 0;
    }
}
