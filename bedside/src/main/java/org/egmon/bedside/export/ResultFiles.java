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
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.egmon.bedside.figure.StudyFigures;
import org.egmon.bedside.live.Json;
import org.egmon.bedside.live.MissingResults;
import org.egmon.bedside.report.ReportFile;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.StudyHeader;
import org.jspecify.annotations.Nullable;

/**
 * Writes one run's CSV files, figures and report into a folder. They take their names only on {@link #finish}, so a failed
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

    /**
     * What the reader of a stored recording knows once it has read it all.
     *
     * @param units of each channel
     */
    public record Reading(Provenance.Source source, List<String> units, List<String> warnings) {}

    private final Path folder;
    private final MissingResults missing = new MissingResults();
    private final Map<String, Opener> openers = new LinkedHashMap<>();
    private final List<ResultWriter> writers = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private boolean whole = true;
    private boolean edited;
    private @Nullable StudyFigures figures;
    private @Nullable ProvenanceLog log;
    private String provenanceJson = "null";

    /** Creates the folder if need be. */
    public ResultFiles(Path folder) {
        this.folder = folder;
        tables().forEach(table -> openers.put(table.fileName(), (file, header) -> csv(table, file, header)));
        openers.put(REPORT, (file, header) -> new ReportFile(file, header, () -> provenanceJson));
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
        whole = false;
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
            Objects.requireNonNull(log).accept(result);
            edited = result.getEdits() == null ? edited : !result.getEdits().isEmpty();
            if (figures != null) {
                figures.accept(result);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What the files lack of the run, if anything. {@link #finish} writes it beside them. */
    public Optional<String> missing() {
        return missing.sentence();
    }

    /** Completes the files of results from the stream, and gives them their names. */
    public void finish() {
        finish(null);
    }

    /** The same for a stored recording, if one is given. Results of another are then moved aside. */
    public void finish(@Nullable Reading reading) {
        if (log == null) {
            return;
        }
        try {
            Provenance.Source source = reading == null ? null : reading.source();
            EarlierResults earlier = new EarlierResults(folder, source, edited);
            List<String> warnings = new ArrayList<>(reading == null ? List.of() : reading.warnings());
            missing().ifPresent(warnings::add);
            if (earlier.editsUnused()) {
                warnings.add("The edits in edits.csv, beside these results, were not applied.");
                notes.add("warning: " + folder.resolve(EarlierResults.EDITS)
                        + " holds edits, which are kept but were not applied. Name it with --edits to apply them.");
            }
            provenanceJson =
                    Json.write(log.provenance(source, reading == null ? List.of() : reading.units(), warnings));
            while (!writers.isEmpty()) {
                writers.remove(0).close();
            }
            List<String> names = new ArrayList<>(openers.keySet());
            if (figures != null) {
                Files.writeString(unfinished(Provenance.NAME), provenanceJson + "\n");
                names.add(Provenance.NAME);
                if (!FigureFiles.write(figures.figures(), unfinished(FigureFiles.FOLDER))) {
                    notes.add("warning: this Java cannot draw, so the figures are there as SVG only");
                }
                List<String> known = Stream.of(names, figureFiles(), List.of(OpenMetricsFile.NAME, INCOMPLETE))
                        .flatMap(List::stream)
                        .toList();
                earlier.makeRoom(known, unfinished(EarlierResults.EDITS)).ifPresent(notes::add);
                placeFigures();
            }
            if (missing().isPresent()) {
                Files.writeString(folder.resolve(INCOMPLETE), missing().get() + "\n");
            } else {
                Files.deleteIfExists(folder.resolve(INCOMPLETE));
            }
            for (String name : names) {
                if (Files.exists(unfinished(name)) && !(name.equals(EarlierResults.EDITS) && earlier.editsStay())) {
                    Files.move(unfinished(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What the user should hear after {@link #finish}, such as where earlier results went. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** A figure of an earlier run that this one lacks would pass for its own. Other files there are the user's. */
    private void placeFigures() throws IOException {
        for (String name : figureFiles()) {
            if (Files.exists(unfinishedFigure(name))) {
                Files.createDirectories(folder.resolve(FigureFiles.FOLDER));
                Files.move(unfinishedFigure(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
            } else if (Files.isRegularFile(folder.resolve(name))) {
                Files.delete(folder.resolve(name));
            }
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
        unfinished(Provenance.NAME).toFile().delete();
        figureFiles().forEach(name -> unfinishedFigure(name).toFile().delete());
        unfinished(FigureFiles.FOLDER).toFile().delete();
    }

    private void open(Result first) throws IOException {
        StudyHeader header = first.getHeader();
        if (header == null) {
            throw new IllegalArgumentException("the first result has no header");
        }
        log = new ProvenanceLog(first.getStudy(), header);
        figures = whole ? new StudyFigures(header) : null;
        for (Map.Entry<String, Opener> entry : openers.entrySet()) {
            writers.add(entry.getValue().open(unfinished(entry.getKey()), header));
        }
    }

    private Path unfinished(String name) {
        return folder.resolve("." + name + ".part");
    }

    private Path unfinishedFigure(String name) {
        return unfinished(FigureFiles.FOLDER).resolve(Path.of(name).getFileName());
    }

    private static List<String> figureFiles() {
        return StudyFigures.names().stream()
                .flatMap(name -> FigureFiles.of(name).stream())
                .toList();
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
