package org.egmon.bridge.live;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.egmon.bridge.cut.FrameCutter;
import org.egmon.bridge.publish.FramePublisher;
import org.egmon.bridge.source.Recording;
import org.egmon.schemas.FrameLimits;
import org.egmon.schemas.InputException;
import org.egmon.schemas.ServiceException;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.TriggerKind;
import org.jspecify.annotations.Nullable;

/** Cuts a live recording into frames and passes them through a spool, so that a missing broker never stalls the source. */
public final class LiveBridge {
    /** What the broker still gets once the user has asked for the end. */
    private static final Duration GRACE = Duration.ofSeconds(10);

    private static final long POLL_MS = 20;

    private final @Nullable Recording recording;
    private final String study;
    private final Path spoolRoot;
    private final Supplier<FramePublisher> broker;
    private final Consumer<String> notices;
    private final CompletableFuture<String> outcome = new CompletableFuture<>();
    private volatile boolean stopping;

    /**
     * Does nothing until it is run.
     *
     * @param recording null to send only what an earlier run left in the spool
     * @param broker gives a new publisher after each failure, or throws a {@link ServiceException}
     */
    public LiveBridge(
            @Nullable Recording recording,
            String study,
            Path spoolRoot,
            Supplier<FramePublisher> broker,
            Consumer<String> notices) {
        this.recording = recording;
        this.study = study;
        this.spoolRoot = spoolRoot;
        this.broker = broker;
        this.notices = notices;
    }

    /** Returns once the source has ended and a monitor has analysed every frame, or none runs and the broker has them. Fails if the broker then takes none for {@code patience}. */
    public void run(Duration patience) {
        String failure = "the bridge ended unexpectedly";
        try {
            notices.accept(send(patience));
            failure = "";
        } catch (ServiceException | InputException e) {
            failure = String.valueOf(e.getMessage());
            throw e;
        } finally {
            outcome.complete(failure);
        }
    }

    /** From another thread: ends the study in order and waits for that. Fails if frames had to stay in the spool. */
    public void stop() {
        if (outcome.isDone()) {
            return;
        }
        stopping = true;
        if (recording != null) {
            recording.close();
        }
        String failure = outcome.join();
        if (!failure.isEmpty()) {
            notices.accept("egmon: " + failure);
            throw new ServiceException(failure);
        }
    }

    private String send(Duration patience) {
        try (Spool spool = new Spool(spoolRoot, study);
                SpoolSender sender = new SpoolSender(spool, broker, notices)) {
            long left = spool.size();
            if (left > 0) {
                notices.accept("Sending the " + left + " frames that an earlier run left in " + spool.folder() + ".");
            }
            sender.start();
            long beats = recording == null ? 0 : record(recording, spool, sender);
            awaitSent(spool, sender, patience);
            return "Published " + (recording == null ? left + " frames" : beats + " beats") + " as study '" + study
                    + "'.";
        } catch (IOException e) {
            String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
            throw new ServiceException(
                    "cannot keep the spool in " + spoolRoot + " (" + cause + "); --spool names another folder", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ServiceException("interrupted while waiting for the broker", e);
        }
    }

    private long record(Recording source, Spool spool, SpoolSender sender) throws IOException {
        FrameCutter cutter = new FrameCutter(source, study, FramePublisher.newRunId());
        long beats = 0;
        List<String> warnings = source.info().warnings();
        int told = warnings.size();
        for (Frame frame; (frame = cutter.next()) != null; ) {
            if (frame.getSequence() > 0 || frame.getSampleCount() > 0) {
                FrameLimits.check(frame);
                spool.append(frame);
            } else if (!stopping) {
                throw new InputException(source.info().name() + " ended before its first whole sample");
            }
            while (told < warnings.size()) {
                notices.accept("warning: " + warnings.get(told++));
            }
            sender.throwIfFailed();
            beats += frame.getTrigger() == TriggerKind.NONE ? 0 : 1;
        }
        return beats;
    }

    private void awaitSent(Spool spool, SpoolSender sender, Duration patience) throws InterruptedException {
        sender.end();
        long waiting = spool.size();
        long since = System.nanoTime();
        while (waiting > 0) {
            Thread.sleep(POLL_MS);
            sender.throwIfFailed();
            // Once the user has asked for the end, progress no longer buys time.
            since = spool.size() < waiting && !stopping ? System.nanoTime() : since;
            waiting = spool.size();
            Duration quiet = Duration.ofNanos(System.nanoTime() - since);
            long unsent = sender.unsent();
            String kept = " They are kept in " + spool.folder()
                    + "; \"egmon bridge --drain\" with the same --study and --spool ";
            if (unsent > 0 && quiet.compareTo(stopping ? GRACE : patience) > 0) {
                throw new ServiceException((sender.monitorAway() ? "with no monitor running, " : "")
                        + "the broker has not taken " + unsent + " frames." + kept + "sends them.");
            }
            Duration forMonitor = stopping || sender.monitorAway() || patience.compareTo(GRACE) < 0 ? GRACE : patience;
            if (waiting > 0 && unsent == 0 && quiet.compareTo(forMonitor) > 0) {
                notices.accept("warning: the broker has " + waiting + " frames that no monitor has analysed." + kept
                        + "sends them again, and removes them once one has.");
                return;
            }
        }
    }
}
