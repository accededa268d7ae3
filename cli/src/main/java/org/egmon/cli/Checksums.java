package org.egmon.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.egmon.bedside.export.Provenance.SourceFile;

/** The SHA-256 of a recording's files and of those that describe it, worked out while the recording is analysed. */
final class Checksums implements AutoCloseable {
    /** Small, so that Java soon compiles the digest to the processor's own instructions. */
    private static final int BLOCK_BYTES = 1 << 16;

    private final CompletableFuture<List<SourceFile>> ofRecording;
    private final List<SourceFile> ofOthers;
    private volatile boolean closed;

    Checksums(List<Path> recording, List<Path> others) {
        ofOthers = others.stream().map(this::describe).toList();
        ofRecording = CompletableFuture.supplyAsync(
                () -> recording.stream().map(this::describe).toList());
    }

    List<SourceFile> ofRecording() {
        try {
            return ofRecording.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    List<SourceFile> ofOthers() {
        return ofOthers;
    }

    private SourceFile describe(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            byte[] block = new byte[BLOCK_BYTES];
            long bytes = 0;
            for (int read = in.read(block); read >= 0 && !closed; read = in.read(block)) {
                digest.update(block, 0, read);
                bytes += read;
            }
            return new SourceFile(file.toString(), bytes, HexFormat.of().formatHex(digest.digest()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    /** Stops reading, after a failure. */
    @Override
    public void close() {
        closed = true;
    }
}
