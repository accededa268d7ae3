package org.egmon.bedside.web;

import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.TooManyRequestsResponse;
import java.io.File;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.egmon.bedside.archive.Recorded;
import org.egmon.bedside.export.ResultFiles;
import org.egmon.bedside.live.Bed;
import org.egmon.schemas.avro.Result;

/** Serves the files of {@code egmon export}, written by the same code from the stored results. */
final class Downloads {
    /** Each reads a whole study again, and live beats need the processor more. */
    private static final int MOST_AT_ONCE = 3;

    private final Past past;
    private final Semaphore places = new Semaphore(MOST_AT_ONCE);

    Downloads(Past past) {
        this.past = past;
    }

    void serve(Context request, Bed bed, String name) throws IOException {
        if (!ResultFiles.fileNames().contains(name)) {
            throw new NotFoundResponse("no such file; there are " + String.join(", ", ResultFiles.fileNames()));
        }
        inScratchFolder(folder -> {
            prepare(folder, into -> writeResults(bed, into, files -> files.only(name), result -> {}));
            Path file = folder.resolve(name);
            if (!Files.exists(file)) {
                throw new NotFoundResponse("the broker no longer holds this study's results");
            }
            offer(
                    request,
                    bed,
                    folder,
                    name,
                    name.endsWith(".html") ? "text/html; charset=utf-8" : "text/csv; charset=utf-8");
            request.res().setContentLengthLong(Files.size(file));
            Files.copy(file, request.res().getOutputStream());
        });
    }

    /** All that {@code export --signal} writes, in one file. */
    void serveWithSignal(Context request, Bed bed) throws IOException {
        inScratchFolder(folder -> {
            prepare(folder, into -> {
                Recorded recorded = new Recorded();
                writeResults(bed, into, files -> {}, recorded);
                past.writeSignal(bed, recorded, into);
            });
            offer(request, bed, folder, "signal.zip", "application/zip");
            ZipOutputStream zip = new ZipOutputStream(request.res().getOutputStream());
            zip.setLevel(Deflater.BEST_SPEED);
            for (Path file : tree(folder).stream().filter(Files::isRegularFile).toList()) {
                zip.putNextEntry(new ZipEntry(folder.relativize(file).toString().replace(File.separatorChar, '/')));
                Files.copy(file, zip);
            }
            zip.close();
        });
    }

    private void writeResults(Bed bed, Path folder, Consumer<ResultFiles> choice, Consumer<Result> observer) {
        try (ResultFiles files = new ResultFiles(folder)) {
            choice.accept(files);
            past.replay(bed, files.andThen(observer));
            files.finish();
        }
    }

    private void prepare(Path folder, Work work) throws IOException {
        if (!places.tryAcquire()) {
            throw new TooManyRequestsResponse(MOST_AT_ONCE + " downloads are being prepared; try again after them");
        }
        try {
            work.in(folder);
        } finally {
            places.release();
        }
    }

    /** A browser shows only the name, so that is where it says if the file lacks part of the run. */
    private static void offer(Context request, Bed bed, Path folder, String file, String type) throws IOException {
        String name = file;
        if (Files.exists(folder.resolve(ResultFiles.INCOMPLETE))) {
            String missing =
                    Files.readString(folder.resolve(ResultFiles.INCOMPLETE)).strip();
            request.header("Egmon-Incomplete", missing);
            name = "INCOMPLETE-" + file;
        }
        String saveAs = URLEncoder.encode(
                bed.study().replaceAll("[^\\p{L}\\p{N}_-]+", "_") + "-" + name, StandardCharsets.UTF_8);
        request.contentType(type)
                .header("Content-Disposition", "attachment; filename=\"" + name + "\"; filename*=UTF-8''" + saveAs);
    }

    private static void inScratchFolder(Work work) throws IOException {
        Path folder = Files.createTempDirectory("egmon-download");
        try {
            work.in(folder);
        } finally {
            tree(folder).stream()
                    .sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        }
    }

    private static List<Path> tree(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.sorted().toList();
        }
    }

    private interface Work {
        void in(Path folder) throws IOException;
    }
}
