package org.egmon.bedside.export;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a folder of results was made from: {@code provenance.json}, which the report shows too. It holds no clock time.
 *
 * @param source null for results that come from the stream
 * @param channels the labels of each kind and unit
 * @param warnings all that the reader and the analysis doubted or assumed
 */
public record Provenance(
        String study,
        String version,
        @Nullable Source source,
        double rateHz,
        List<ChannelGroup> channels,
        List<String> warnings,
        List<String> settings) {

    static final String NAME = "provenance.json";

    /** Above that of a movie of 100,000 images. */
    private static final long LARGEST_BYTES = 64 << 20;

    /**
     * A stored recording, and how it was read.
     *
     * @param command writes the same results again
     * @param files those that hold the recording
     * @param selection the options that pick one of several recordings in those files
     * @param otherFiles montage, geometry, configuration and edits
     */
    public record Source(
            String command, String format, List<SourceFile> files, String selection, List<SourceFile> otherFiles) {

        /** Whether the files' contents are the same, wherever they lie and whatever they are called. */
        public boolean isSameRecording(Source other) {
            return selection.equals(other.selection) && checksums().equals(other.checksums());
        }

        private List<String> checksums() {
            return files.stream().map(SourceFile::sha256).toList();
        }
    }

    /** A file as the command names it. */
    public record SourceFile(String path, long bytes, String sha256) {}

    /** Channels that were read alike. {@code placed} counts those with a position. */
    public record ChannelGroup(String kind, String unit, List<String> labels, int placed) {}

    /** Empty where the folder has none that can be read, as from version 0.1.0. */
    public static Optional<Provenance> in(Path folder) throws IOException {
        Path file = folder.resolve(NAME);
        if (!Files.isRegularFile(file) || Files.size(file) > LARGEST_BYTES) {
            return Optional.empty();
        }
        try {
            return Optional.ofNullable(JsonMapper.builder()
                    .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                    .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
                    .build()
                    .readValue(file.toFile(), Provenance.class));
        } catch (JacksonException damaged) {
            return Optional.empty();
        }
    }
}
