package org.egmon.bedside.web;

import io.javalin.http.Context;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.egmon.bedside.MonitorPort;
import org.egmon.bedside.MonitorStatus;
import org.egmon.bedside.live.Bed;
import org.egmon.bedside.live.Json;
import org.egmon.bedside.live.TraceView;
import org.egmon.bedside.live.Ward;
import org.jspecify.annotations.Nullable;

/**
 * Server-sent events. Each listener has a thread that fetches the latest state whenever it is ready for more. Nothing
 * is queued, so a slow browser skips beats, holds up nobody and costs no memory.
 */
final class EventStream {
    static final int MOST_LISTENERS = 100;

    /** The page takes four missed turns for a lost connection. */
    private static final long STUDIES_EVERY_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    /** About one refresh of a screen. */
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(15);
    /** A fast replay makes hundreds of beats a second; people can follow this many. */
    private static final long BEAT_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(80);

    private final Ward ward;
    private final Past past;
    private final MonitorPort monitor;
    private final Semaphore places = new Semaphore(MOST_LISTENERS);
    private volatile boolean closed;

    EventStream(Ward ward, Past past, MonitorPort monitor) {
        this.past = past;
        this.monitor = monitor;
        this.ward = ward;
    }

    /** Returns when the listener has gone, or on {@link #close}. */
    void serve(Context request) {
        Listener listener =
                new Listener(request.queryParam("study"), request.queryParam("run"), new Query(request).channels());
        if (!places.tryAcquire()) {
            throw new ServiceUnavailableResponse(MOST_LISTENERS + " event streams are open already");
        }
        try {
            request.contentType("text/event-stream; charset=utf-8").header("X-Accel-Buffering", "no");
            listener.run(request.res().getOutputStream());
        } catch (IOException gone) {
            // Closing the connection is how a listener says goodbye.
        } finally {
            places.release();
        }
    }

    void close() {
        closed = true;
    }

    private final class Listener {
        private final @Nullable String study;
        private final @Nullable String wantedRun;
        private final int[] channels;
        private final StringBuilder events = new StringBuilder();
        private String run = "";
        private long version;
        private long sequence;
        private @Nullable Bed kept;
        private @Nullable MonitorStatus status;

        Listener(@Nullable String study, @Nullable String wantedRun, int[] channels) {
            this.wantedRun = wantedRun;
            this.study = study;
            this.channels = channels;
        }

        void run(OutputStream out) throws IOException {
            long studiesDue = System.nanoTime();
            long beatDue = studiesDue;
            while (!closed && !Thread.currentThread().isInterrupted()) {
                long now = System.nanoTime();
                if (now - studiesDue >= 0) {
                    add("studies", ward.summaries());
                    addStatus();
                    kept = study == null || live() != null
                            ? null
                            : past.bed(study, wantedRun).orElse(null);
                    studiesDue = now + STUDIES_EVERY_NANOS;
                }
                Bed live = live();
                Bed bed = live == null ? kept : live;
                if (bed != null && now - beatDue >= 0 && addNews(bed)) {
                    beatDue = now + BEAT_PAUSE_NANOS;
                }
                if (events.length() > 0) {
                    out.write(events.toString().getBytes(StandardCharsets.UTF_8));
                    out.flush();
                    events.setLength(0);
                }
                LockSupport.parkNanos(study == null ? studiesDue - System.nanoTime() : POLL_NANOS);
            }
        }

        private @Nullable Bed live() {
            return study == null
                    ? null
                    : ward.bed(study)
                            .filter(bed -> wantedRun == null || bed.run().equals(wantedRun))
                            .orElse(null);
        }

        private void addStatus() {
            MonitorStatus now = monitor.status();
            if (!now.equals(status)) {
                add("monitor", now);
                status = now;
            }
        }

        /** Whether there was a new result. */
        private boolean addNews(Bed bed) {
            boolean first = !bed.run().equals(run);
            if (first) {
                run = bed.run();
                version = -1;
                sequence = -1;
            }
            long latest = bed.version();
            boolean news = latest != version;
            version = latest;
            if (news) {
                add("beat", bed.now(channels.length == 0 ? -1 : channels[0]));
            }
            if (channels.length > 0) {
                for (TraceView trace :
                        first ? past.latestTraces(bed, channels) : ward.traces(bed, sequence, channels)) {
                    add("trace", trace);
                    sequence = trace.sequence();
                }
            }
            return news;
        }

        private void add(String name, Object data) {
            events.append("event: ")
                    .append(name)
                    .append("\ndata: ")
                    .append(Json.write(data))
                    .append("\n\n");
        }
    }
}
