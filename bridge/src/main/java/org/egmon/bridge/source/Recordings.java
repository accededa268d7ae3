package org.egmon.bridge.source;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.egmon.bridge.abf.AbfFormat;
import org.egmon.bridge.acq.AcqFormat;
import org.egmon.bridge.bard.BardFormat;
import org.egmon.bridge.carto.CartoFormat;
import org.egmon.bridge.csv.CsvFormat;
import org.egmon.bridge.edf.EdfFormat;
import org.egmon.bridge.geometry.Geometry;
import org.egmon.bridge.labchart.LabChartFormat;
import org.egmon.bridge.mat.MatFormat;
import org.egmon.bridge.mcs.McsFormat;
import org.egmon.bridge.montage.Montage;
import org.egmon.bridge.movie.MovieFormat;
import org.egmon.bridge.prucka.PruckaFormat;
import org.egmon.bridge.spike2.Spike2Format;
import org.egmon.bridge.wfdb.ExportedRecording;
import org.egmon.bridge.wfdb.WfdbFormat;
import org.egmon.bridge.workmate.WorkMateFormat;
import org.egmon.bridge.xdf.XdfFormat;
import org.egmon.schemas.InputException;

/** Opens recordings of any format. Whatever is wrong with the input is an {@link InputException}. */
public final class Recordings {
    /** The first that recognises a file reads it, so those with a signature come before those without. */
    private static final List<Format> FORMATS = List.of(
            new EdfFormat(),
            new AbfFormat(),
            new XdfFormat(),
            new McsFormat(),
            new MatFormat(),
            new MovieFormat(),
            new AcqFormat(),
            new LabChartFormat(),
            new Spike2Format(),
            new WorkMateFormat(),
            new BardFormat(),
            new CartoFormat(),
            new PruckaFormat(),
            new WfdbFormat(),
            new CsvFormat());

    private Recordings() {}

    /** Opens files with no options, joined in the order given. */
    public static Recording open(Path... files) {
        return open(List.of(files), SourceOptions.DEFAULTS);
    }

    /** Opens one file, or a folder of images. */
    public static Recording open(Path file, SourceOptions options) {
        return open(List.of(file), options);
    }

    /** Opens files, joined in the order given. */
    public static Recording open(List<Path> files, SourceOptions options) {
        if (files.isEmpty()) {
            throw new InputException("name a recording to read");
        }
        Warnings warnings = new Warnings();
        Optional<Path> beside = options.montage() == null ? montageBeside(files.get(0)) : Optional.empty();
        SourceOptions told = beside.map(options::withMontage).orElse(options);
        Recording whole = files.size() == 1 ? openFile(files.get(0), told, warnings) : join(files, told, warnings);
        if (beside.isPresent()) {
            // Applied first, so that whatever the user states overrides it.
            warnings.add(
                    files.get(0),
                    "took kinds and positions from %s, which lies beside it.",
                    Siblings.nameOf(beside.get()));
            whole = withOptions(whole, SourceOptions.DEFAULTS.withMontage(beside.get()), warnings);
        }
        Double givenHz = options.rateHz();
        if (givenHz != null && Math.abs(whole.info().rateHz() / givenHz - 1) > 1e-6) {
            warnings.add(
                    files.get(0),
                    "--rate is for files that state none. Read at %s Hz, as this one states.",
                    Warnings.number(whole.info().rateHz()));
        }
        Recording checked =
                new UnitCheck(withOptions(whole, options, warnings), Siblings.nameOf(files.get(0)), options, warnings);
        return files.size() == 1 && options.downsample() == 1
                ? ExportedRecording.around(checked, files.get(0), options, warnings)
                : checked;
    }

    /** Files follow each other, but WorkMate's files of one page lie side by side. */
    private static Recording join(List<Path> files, SourceOptions options, Warnings warnings) {
        Map<Path, List<Path>> pages = new LinkedHashMap<>();
        WorkMateFormat.pages(files).forEach(page -> pages.put(page.get(0), page));
        if (!pages.isEmpty()) {
            return new JoinedRecording(
                    List.copyOf(pages.keySet()),
                    (file, own) -> {
                        try {
                            return WorkMateFormat.open(pages.getOrDefault(file, List.of(file)), options, own);
                        } catch (IOException e) {
                            throw unreadable(file, e);
                        }
                    },
                    warnings);
        }
        Recording joined = new JoinedRecording(files, (file, own) -> openFile(file, options, own), warnings);
        long leadNames = files.stream()
                .map(file -> Siblings.stemOf(file).toLowerCase(Locale.ROOT))
                .filter(stem -> stem.matches("(.*[ _.-])?(i{1,3}|av[rlf]|v[1-6])([ _.-].*)?"))
                .map(stem -> stem.replaceAll("(?<![a-z\\d])(i{1,3}|av[rlf]|v[1-6])(?![a-z\\d])|.", "$1"))
                .distinct()
                .count();
        if (leadNames == files.size()
                && joined.info().channels().size() == 1
                && joined.info().channels().get(0).label().equals("1")) {
            throw new InputException(
                    files.get(0).getFileName()
                            + ": the files are named like leads, but several files are joined end to end. Put the leads into the columns of one table.");
        }
        return joined;
    }

    /** The montage that a recording is read with unless the user names one. */
    public static Optional<Path> montageBeside(Path file) {
        try {
            String name = Files.isRegularFile(file) ? Siblings.stemOf(file) : Siblings.nameOf(file);
            return Siblings.named(file, name + ".montage.csv");
        } catch (IOException folderCannotBeListed) {
            return Optional.empty();
        }
    }

    /** Applies kinds, positions, units, sign, choice of channels and time range to a recording from any source. */
    public static Recording adjust(Recording recording, SourceOptions options, Warnings warnings) {
        return new UnitCheck(
                withOptions(recording, options, warnings), recording.info().name(), options, warnings);
    }

    private static Recording withOptions(Recording recording, SourceOptions options, Warnings warnings) {
        try {
            Recording adjusted = new AdjustedRecording(
                    StatusRecording.of(recording, options.triggerBits(), warnings), options, warnings);
            return options.downsample() == 1 ? adjusted : new DownsampledRecording(adjusted, options.downsample());
        } catch (RuntimeException e) {
            recording.close();
            throw e;
        }
    }

    /** Whether the path is a folder of studies, as opposed to a file or a folder that is one movie. */
    public static boolean isStudyFolder(Path path) {
        try {
            return Files.isDirectory(path) && formatOf(path).isEmpty();
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    /**
     * The studies in a folder and its subfolders, each as the path that opens it, in numeric order of names. Files that
     * belong to another, montages and notes are left out; a damaged recording is listed, so that its fault gets told. A
     * file or a movie gives itself.
     */
    public static List<Path> studiesIn(Path folder) {
        try {
            return isStudyFolder(folder) ? StudyFolder.list(folder) : List.of(folder);
        } catch (IOException e) {
            throw unreadable(folder, e);
        }
    }

    /** Every file that holds a part of the recording at this path: a header and its signals, or a movie's images. */
    public static List<Path> filesOf(Path named) {
        try {
            Path file = WfdbFormat.headerFor(named).orElse(named);
            List<Path> files = new ArrayList<>(Files.isDirectory(file) ? Siblings.list(file) : List.of(file));
            Optional<Format> format = formatOf(file);
            for (Path part : format.isPresent() ? format.get().parts(file) : List.<Path>of()) {
                boolean segment = Siblings.extensionOf(part).equals("hea")
                        && Siblings.extensionOf(file).equals("hea");
                files.addAll(
                        segment
                                ? Stream.concat(Stream.of(part), format.get().parts(part).stream())
                                        .toList()
                                : List.of(part));
            }
            return files.stream().filter(Files::isRegularFile).distinct().toList();
        } catch (IOException e) {
            throw unreadable(named, e);
        }
    }

    static Optional<Format> formatOf(Path path) throws IOException {
        FileStart start = FileStart.of(path);
        for (Format format : FORMATS) {
            // Numbers in any text may look like a table, so a foreign file is ruled out first.
            if (format instanceof CsvFormat && ForeignFormats.adviceFor(start).isPresent()) {
                break;
            }
            if (format.recognises(start)) {
                return Optional.of(format);
            }
        }
        return Optional.empty();
    }

    private static Recording openFile(Path named, SourceOptions options, Warnings warnings) {
        try {
            Path file = WfdbFormat.headerFor(named).orElse(named);
            checkIsRecording(file);
            Optional<Format> format = formatOf(file);
            if (format.isEmpty()) {
                throw unknown(file);
            }
            return format.get().open(file, options, warnings);
        } catch (IOException e) {
            throw unreadable(named, e);
        }
    }

    private static void checkIsRecording(Path file) throws IOException {
        if (!Files.exists(file)) {
            throw new InputException(file + ": no such file or folder");
        }
        if (Files.isDirectory(file)) {
            return;
        }
        if (!Files.isRegularFile(file)) {
            throw new InputException(
                    file + ": a pipe or device, not a stored recording. Save it to a file, or use \"egmon bridge\".");
        }
        String name = String.valueOf(file.getFileName());
        if (Files.size(file) == 0) {
            throw new InputException(name + ": the file is empty");
        }
        if (Geometry.isGeometry(file)) {
            throw new InputException(
                    name
                            + ": a geometry with no signals, so there is nothing to measure. Give it with --geometry beside a recording.");
        }
        if (Montage.isMontage(FileStart.of(file).lines())) {
            throw new InputException(
                    name
                            + ": a montage with no signals, so there is nothing to measure. Give it with --montage beside a recording.");
        }
    }

    private static InputException unknown(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            return new InputException(file + ": the folder is not a movie of numbered images. Name a recording in it.");
        }
        String extension = Siblings.extensionOf(file);
        Optional<String> advice = ForeignFormats.adviceFor(FileStart.of(file));
        String cause = advice.isPresent()
                ? advice.get()
                : switch (extension) {
                    case "mat" ->
                        "not a MATLAB file of version 4 to 7.3. If it is a WFDB signal file, it needs its .hea header beside it.";
                    case "edf", "bdf", "abf", "acq", "xdf", "h5", "tif", "tiff", "png" ->
                        "does not start as " + extension.toUpperCase(Locale.ROOT)
                                + " files do; it is damaged or of another format";
                    case "dat" -> "a WFDB signal file needs its .hea header beside it";
                    case "gz", "zip", "bz2", "xz", "7z" -> "a compressed archive. Unpack it first.";
                    case "xls", "xlsx", "ods" -> "a workbook. Save the sheet as CSV first.";
                    case "csv", "tsv" -> "holds no table of numbers, so there is nothing to measure";
                    default ->
                        Siblings.withExtension(file, "hea")
                                .filter(header -> !extension.equals("hea"))
                                .map(header -> "holds no signals, but may be annotations of the WFDB record "
                                        + header.getFileName() + ". Name that header.")
                                .orElse(
                                        "holds no signals in a format that egmon reads: WFDB, EDF, BDF, MATLAB, ABF, ACQ, XDF, Multi Channel Systems HDF5, Bard, Prucka, CARTO, CSV, PNG or TIFF");
                };
        return new InputException(file.getFileName() + ": " + cause);
    }

    private static InputException unreadable(Path path, IOException cause) {
        return new InputException(
                cause instanceof AccessDeniedException denied
                        ? denied.getFile() + ": permission denied"
                        : path + ": cannot be read: " + cause.getMessage(),
                cause);
    }
}
