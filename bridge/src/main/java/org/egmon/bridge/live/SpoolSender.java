package org.egmon.bridge.live;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.egmon.bridge.publish.Brake;
import org.egmon.bridge.publish.FramePublisher;
import org.egmon.schemas.ServiceException;
import org.egmon.schemas.avro.Frame;
import org.jspecify.annotations.Nullable;

/**
 * Empties a spool into the broker, oldest frame first, on a thread of its own. It keeps pace with the monitor, and a
 * frame leaves the disk only once that has analysed it. After a failure some are sent twice, which is harmless: the stream drops a repeated sequence number.
 */
final class SpoolSender implements AutoCloseable {
    private static final long RETRY_MS = 1000;

    /** How often the monitor's progress is asked for while nothing waits on it. */
    private static final Duration SETTLE_EVERY = Duration.ofSeconds(1);

    /** Enough to catch up at full speed, few enough to reach a slow broker within one attempt. */
    private static final int BATCH_FRAMES = 16;

    private final Spool spool;
    private final Supplier<FramePublisher> broker;
    private final Consumer<String> notices;
    private final Thread thread = new Thread(this::run, "egmon-spool");
    private volatile @Nullable RuntimeException failure;
    private volatile long storedFrames;
    private volatile boolean monitorAway;
    private volatile boolean ending;
    private boolean away;
    private boolean setAside;

    SpoolSender(Spool spool, Supplier<FramePublisher> broker, Consumer<String> notices) {
        this.spool = spool;
        this.broker = broker;
        this.notices = notices;
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    private void run() {
        try {
            while (true) {
                sendUntilFailure();
                Thread.sleep(RETRY_MS);
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        } catch (IOException e) {
            failure = new UncheckedIOException(e);
        } catch (RuntimeException e) {
            failure = e;
        }
    }

    private void sendUntilFailure() throws IOException, InterruptedException {
        try (FramePublisher publisher = broker.get();
                Brake brake = new Brake(publisher, notices)) {
            long settledNs = System.nanoTime();
            while (true) {
                sendBatch(publisher, brake);
                Duration every = (ending || !brake.hasRoom()) && !monitorAway ? Brake.POLL : SETTLE_EVERY;
                if (System.nanoTime() - settledNs >= every.toNanos()) {
                    settle(brake);
                    settledNs = System.nanoTime();
                }
                spool.awaitMoreThan(brake.hasRoom() ? brake.ahead() : Long.MAX_VALUE, Brake.POLL.toMillis());
            }
        } catch (ServiceException e) {
            storedFrames = 0;
            // Even a refusal, such as of a password, must not end the recording: the frames stay safe on disk.
            if (!away && !Thread.currentThread().isInterrupted()) {
                notices.accept("warning: " + e.getMessage() + ". Meanwhile frames wait in " + spool.folder() + ".");
            }
            away = true;
        }
    }

    private void sendBatch(FramePublisher publisher, Brake brake) throws IOException {
        int sent = 0;
        for (; sent < BATCH_FRAMES && brake.ahead() < spool.size() && brake.hasRoom(); sent++) {
            Frame frame = spool.peek(brake.ahead()).orElse(null);
            if (frame == null) {
                brake.pass();
                notices.accept("warning: a frame in " + spool.folder() + " is damaged. It is a gap.");
            } else if (!brake.offer(frame)) {
                Path copy = spool.setAside(frame);
                if (!setAside) {
                    notices.accept("warning: " + FramePublisher.TOO_LARGE + ". Such frames are gaps, and are kept in "
                            + copy.getParent() + ".");
                }
                setAside = true;
            }
        }
        publisher.flush();
        storedFrames = brake.ahead();
        if (away && sent > 0) {
            notices.accept("The broker is back. Sending the " + spool.size() + " frames that waited.");
            away = false;
        }
    }

    private void settle(Brake brake) throws IOException {
        int analysed = brake.settle();
        brake.forgetIfDeleted();
        storedFrames = brake.ahead();
        spool.remove(analysed);
        if (brake.monitorAway() != monitorAway) {
            notices.accept(
                    monitorAway
                            ? "A monitor is running."
                            : "warning: no monitor is analysing the frames. They are kept in " + spool.folder()
                                    + " until one has.");
        }
        monitorAway = brake.monitorAway();
    }

    /** Says that no more frames will come, so that the last ones are waited for. */
    void end() {
        ending = true;
    }

    /** The frames that the broker does not have yet. */
    long unsent() {
        return Math.max(0, spool.size() - storedFrames);
    }

    boolean monitorAway() {
        return monitorAway;
    }

    /** Throws what ended the sending for good, such as a disk that cannot be read. */
    void throwIfFailed() {
        RuntimeException problem = failure;
        if (problem != null) {
            throw problem;
        }
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
