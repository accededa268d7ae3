package org.egmon.bedside.web;

import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.TooManyRequestsResponse;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.egmon.bedside.export.ResultFiles;
import org.egmon.bedside.live.Bed;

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
        String study = bed.study();
        if (!ResultFiles.fileNames().contains(name)) {
            throw new NotFoundResponse("no such file; there are " + String.join(", ", ResultFiles.fileNames()));
        }
        Path folder = Files.createTempDirectory("egmon-download");
        try {
            Path file = write(bed, name, folder);
            String saveAs =
                    URLEncoder.encode(study.replaceAll("[^\\p{L}\\p{N}_-]+", "_") + "-" + name, StandardCharsets.UTF_8);
            request.contentType(name.endsWith(".html") ? "text/html; charset=utf-8" : "text/csv; charset=utf-8")
                    .header("Content-Disposition", "attachment; filename=\"" + name + "\"; filename*=UTF-8''" + saveAs);
            request.res().setContentLengthLong(Files.size(file));
            Files.copy(file, request.res().getOutputStream());
        } finally {
            try (Stream<Path> files = Files.list(folder)) {
                files.forEach(file -> file.toFile().delete());
            }
            Files.delete(folder);
        }
    }

    private Path write(Bed bed, String name, Path folder) {
        if (!places.tryAcquire()) {
            throw new TooManyRequestsResponse(MOST_AT_ONCE + " downloads are being prepared; try again after them");
        }
        try (ResultFiles files = new ResultFiles(folder)) {
            files.only(name);
            past.replay(bed, files);
            files.finish();
        } finally {
            places.release();
        }
        if (!Files.exists(folder.resolve(name))) {
            throw new NotFoundResponse("the broker no longer holds this study's results");
        }
        return folder.resolve(name);
    }
}
