package org.egmon.bedside.export;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.egmon.bedside.live.MissingResults;
import org.egmon.bedside.report.ReportFile;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.StudyHeader;

/**
 * Writes one run's CSV files and report into a folder. They take their names only on {@link #finish}, so a failed
 * export leaves an earlier one whole and no half file behind. Failures to write are {@link UncheckedIOException}s.
 */
public final class ResultFiles implements Consumer<Result>, AutoCloseable {
    /** Written only where the files lack part of the run; it says which. */
    public static final String INCOMPLETE = "INCOMPLETE.txt";

    private static final String REPORT = "report.html";

    /** Opens the writer of one file, once the run's header is known. */
    @FunctionalInterface
    public interface Opener {
        ResultWriter open(Path file, StudyHeader header) throws IOException;
    }

    private final Path folder;
    private final MissingResults missing = new MissingResults();
    private final Map<String, Opener> openers = new LinkedHashMap<>();
    private final List<ResultWriter> writers = new ArrayList<>();

    /** Creates the folder if need be. */
    public ResultFiles(Path folder) {
        this.folder = folder;
        tables().forEach(table -> openers.put(table.fileName(), (file, header) -> csv(table, file, header)));
        openers.put(REPORT, ReportFile::new);
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new InputException(folder + ": cannot be made a folder; is it a file, or out of your reach?", e);
        }
    }

    /** The files that every export holds. */
    public static List<String> fileNames() {
        return Stream.concat(tables().map(Table::fileName), Stream.of(REPORT)).toList();
    }

    private static Stream<Table> tables() {
        return Stream.of(
                        BeatsTable.tables(),
                        IntervalsTable.tables(),
                        List.<Table>of(new OpticalTable(), new RhythmTable()),
                        VariabilityTable.tables(),
                        AlternansTable.tables(),
                        CausalityTable.tables(),
                        OrganizationTable.tables(),
                        RestitutionTable.tables(),
                        ReserveTable.tables(),
                        SurfaceTable.tables(),
                        AlarmsTable.tables(),
                        List.<Table>of(new ConditionsTable(), new VelocityTable(), new VelocityRestitutionTable()),
                        List.<Table>of(new AuxiliaryTable(), new MarkersTable(), new EditsTable()))
                .flatMap(List::stream);
    }

    /** Adds a file, before the first result. */
    public void also(String fileName, Opener opener) {
        openers.put(fileName, opener);
    }

    /** Leaves out every file but one of {@link #fileNames}, before the first result. */
    public void only(String fileName) {
        openers.keySet().retainAll(List.of(fileName));
    }

    /** Takes the run's next result. The first must have a header. */
    @Override
    public void accept(Result result) {
        missing.accept(result);
        try {
            if (writers.isEmpty()) {
                open(result);
            }
            for (ResultWriter writer : writers) {
                writer.accept(result);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What the files lack of the run, if anything. {@link #finish} writes it beside them. */
    public Optional<String> missing() {
        return missing.sentence();
    }

    /** Completes the files and gives them their names. */
    public void finish() {
        try {
            while (!writers.isEmpty()) {
                writers.remove(0).close();
            }
            if (missing().isPresent()) {
                Files.writeString(folder.resolve(INCOMPLETE), missing().get() + "\n");
            } else {
                Files.deleteIfExists(folder.resolve(INCOMPLETE));
            }
            for (String name : openers.keySet()) {
                if (Files.exists(unfinished(name))) {
                    Files.move(unfinished(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Removes whatever was not finished. */
    @Override
    public void close() {
        for (ResultWriter writer : writers) {
            try {
                writer.close();
            } catch (IOException | RuntimeException ignored) {
                // The failure that brought us here is already on its way to the user.
            }
        }
        writers.clear();
        openers.keySet().forEach(name -> unfinished(name).toFile().delete());
    }

    private void open(Result first) throws IOException {
        StudyHeader header = first.getHeader();
        if (header == null) {
            throw new IllegalArgumentException("the first result has no header");
        }
        for (Map.Entry<String, Opener> entry : openers.entrySet()) {
            writers.add(entry.getValue().open(unfinished(entry.getKey()), header));
        }
    }

    private Path unfinished(String name) {
        return folder.resolve("." + name + ".part");
    }

    private static ResultWriter csv(Table table, Path file, StudyHeader header) throws IOException {
        Rows rows = new Rows(Files.newOutputStream(file), header, table.columns());
        return new ResultWriter() {
            @Override
            public void accept(Result result) {
                table.write(result, rows);
            }

            @Override
            public void close() throws IOException {
                try (rows) {
                    table.finish(rows);
                }
            }
        };
    }
}
