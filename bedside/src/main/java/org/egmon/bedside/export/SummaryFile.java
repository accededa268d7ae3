package org.egmon.bedside.export;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.egmon.schemas.measure.MainIndices;
import org.egmon.schemas.measure.Measure;
import org.egmon.schemas.measure.Measures;

/** Writes {@code summary.csv}, with a row for each study of a folder. */
public final class SummaryFile implements Closeable {
    public static final String NAME = "summary.csv";

    private static final List<String> LEADING =
            List.of("study", "source", "status", "message", "channels", "duration_s", "beats", "alarms_raised");

    private final Rows rows;

    public SummaryFile(Path folder) throws IOException {
        List<String> columns = new ArrayList<>(LEADING);
        Measures.ALL.forEach(measure -> columns.add(MainIndices.column(measure, "")));
        Measures.ALL.stream().filter(Measure::perChannel).forEach(measure -> columns.add(measure.name() + "_channels"));
        Files.createDirectories(folder);
        rows = new Rows(Files.newOutputStream(folder.resolve(NAME)), null, columns);
    }

    /** Moves the folder's summary aside if it has studies besides these, and returns where to. */
    public static Optional<Path> keepEarlier(Path folder, List<String> sources) throws IOException {
        Path file = folder.resolve(NAME);
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        Set<String> coming = Set.copyOf(sources);
        boolean covered;
        try (CsvReader<NamedCsvRecord> earlier = CsvReader.builder().ofNamedCsvRecord(file)) {
            covered = earlier.stream()
                    .allMatch(row -> coming.contains(row.findField("source").orElse("")));
        } catch (CsvParseException | UncheckedIOException notOurs) {
            covered = false;
        }
        if (covered) {
            return Optional.empty();
        }
        Path aside = Files.createDirectories(EarlierResults.freshFolderIn(folder));
        return Optional.of(Files.move(file, aside.resolve(NAME)));
    }

    /** The message says what was measured, or why the study failed. */
    public void add(String study, String source, boolean failed, String message, RunSummary summary) {
        rows.text(study).text(source).text(failed ? "failed" : "ok").text(message);
        summary.write(rows);
        rows.end();
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }
}
