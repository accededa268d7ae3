package org.egmon.cli.monitor;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.UUID;
import org.egmon.schemas.InputException;
import org.egmon.schemas.ServiceException;

/** A monitor's folder, held by one process at a time. The lock dies with the process, however that ends. */
final class DataFolder implements AutoCloseable {
    /** Raised only with a migration from every earlier format. */
    private static final String FORMAT = "1";

    private final Path path;
    private final FileChannel lock;
    private final long minFreeBytes;

    DataFolder(Path folder, long minFreeBytes) {
        this.path = folder.toAbsolutePath().normalize();
        this.minFreeBytes = minFreeBytes;
        if (path.toString().contains(",")) {
            throw new InputException(path + ": Kafka cannot use a path with a comma; choose another --data-dir");
        }
        try {
            Files.createDirectories(path);
            lock = FileChannel.open(path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (lock.tryLock() == null) {
                lock.close();
                throw new ServiceException(
                        "another monitor is using " + path + "; stop it, or choose another --data-dir");
            }
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    /** Refuses a folder that is nearly full, or that a later version has changed. */
    void check() {
        shortage().ifPresent(problem -> {
            throw problem;
        });
        String format = remembered("format", FORMAT);
        if (!format.equals(FORMAT)) {
            throw new ServiceException(path + " has format " + format + ", which needs a later version of egmon");
        }
    }

    Path broker() {
        return path.resolve("kafka");
    }

    Path archive() {
        return path.resolve("archive");
    }

    Path state() {
        return path.resolve("state");
    }

    /** Stays the same across restarts. */
    String instanceId() {
        return remembered("instance", "egmon-" + UUID.randomUUID());
    }

    /** The monitor stops while there is still room to stop cleanly. */
    Optional<ServiceException> shortage() {
        long freeBytes = path.toFile().getUsableSpace();
        return freeBytes >= minFreeBytes || !Files.isDirectory(path)
                ? Optional.empty()
                : Optional.of(new ServiceException("the disk of " + path + " is full: " + (freeBytes >> 20)
                        + " MB free, and the monitor needs " + (minFreeBytes >> 20)
                        + " MB. Nothing is lost; free some space and start it again"));
    }

    private String remembered(String name, String ifNew) {
        Path file = path.resolve(name);
        try {
            if (!Files.exists(file)) {
                Path draft = Files.writeString(path.resolve(name + ".part"), ifNew + "\n");
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            }
            return Files.readString(file, StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    private ServiceException unusable(IOException cause) {
        return new ServiceException("cannot use " + path + " as the data folder: " + cause, cause);
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
