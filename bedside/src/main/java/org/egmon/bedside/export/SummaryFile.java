package org.egmon.bedside.export;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
