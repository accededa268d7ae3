package org.egmon.bedside.archive;

import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;

/** The note of a run's whole history after so many of its kept results. It can always be made again from them. */
record Overview(long results, byte[] note) {

    static void write(Path log, long results, byte[] note) throws IOException {
        byte[] text = ByteBuffer.allocate(Long.BYTES + note.length)
                .putLong(results)
                .put(note)
                .array();
        Path draft = log.resolveSibling("overview.part");
        try (ZstdCompressCtx zstd = new ZstdCompressCtx().setLevel(1).setChecksum(true)) {
            Files.write(draft, zstd.compress(text));
        }
        Files.move(draft, log.resolveSibling("overview"), StandardCopyOption.ATOMIC_MOVE);
    }

    /** Empty if there is none, or it is damaged. */
    static Optional<Overview> read(Path log) {
        try (DataInputStream in =
                new DataInputStream(new ZstdInputStream(Files.newInputStream(log.resolveSibling("overview"))))) {
            return Optional.of(new Overview(in.readLong(), in.readAllBytes()));
        } catch (IOException unusable) {
            return Optional.empty();
        }
    }
}
