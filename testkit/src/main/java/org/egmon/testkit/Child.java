package org.egmon.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A process that a test started, with its output kept. Closing kills it. */
public final class Child implements AutoCloseable {
    /** Only there to end a hang: no test measures speed. */
    public static final Duration PATIENCE = Duration.ofMinutes(2);

    /** How a process ended. */
    public record Outcome(int status, String out, String err) {
        /** Fails, with the process's own words, unless it exited with 0. */
        public Outcome succeeded() {
            if (status != 0) {
                throw new AssertionError("exit status " + status + ": " + err + out);
            }
            return this;
        }
    }

    private final Process process;
    private final Path out;
    private final Path err;

    private Child(ProcessBuilder builder) throws IOException {
        out = Files.createTempFile("egmon-test", ".out");
        err = Files.createTempFile("egmon-test", ".err");
        out.toFile().deleteOnExit();
        err.toFile().deleteOnExit();
        process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    }

    public static Child start(List<String> command) {
        return start(new ProcessBuilder(command));
    }

    public static Child start(ProcessBuilder builder) {
        try {
            return new Child(builder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Process process() {
        return process;
    }

    /** Standard output so far. */
    public String out() {
        return read(out);
    }

    /** Standard error so far. */
    public String err() {
        return read(err);
    }

    /** Waits until it has printed these words, on either stream. */
    public void awaitWords(String words, Duration patience) {
        Instant deadline = Instant.now().plus(patience);
        while (!(out() + err()).contains(words)) {
            if (!process.isAlive() || Instant.now().isAfter(deadline)) {
                throw new AssertionError("never printed '" + words + "': " + err() + out());
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
        }
    }

    public Outcome await() {
        return await(PATIENCE);
    }

    public Outcome await(Duration patience) {
        try {
            if (!process.waitFor(patience.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new AssertionError("still running after " + patience + ": " + err());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError(e);
        }
        return new Outcome(process.exitValue(), out(), err());
    }

    /** Asks it to end, as Ctrl-C would, and waits. */
    public Outcome stop() {
        process.destroy();
        return await();
    }

    /** Stops it where it is, with its sockets open, until {@link #thaw}. */
    public void freeze() {
        signal("STOP");
    }

    public void thaw() {
        signal("CONT");
    }

    private void signal(String name) {
        try (Child kill = start(List.of("sh", "-c", "kill -" + name + " " + process.pid()))) {
            kill.await().succeeded();
        }
    }

    /** Ends it as {@code kill -9} does. */
    public void kill() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
