package org.egmon.bedside;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.time.InstantSource;
import org.eclipse.jetty.http.UriCompliance;
import org.egmon.bedside.live.StudyHistory;
import org.egmon.bedside.live.Ward;
import org.egmon.bedside.web.Routes;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.Trace;
import org.jspecify.annotations.Nullable;

/** The monitor's HTTP server. */
public final class Bedside implements AutoCloseable {
    /** A command is a few dozen bytes. */
    private static final int LARGEST_REQUEST_BYTES = 16 << 10;

    private final Ward ward;
    private final Routes routes;
    private final Javalin server;

    private Bedside(Ward ward, Routes routes, Javalin server) {
        this.ward = ward;
        this.routes = routes;
        this.server = server;
    }

    /**
     * Starts listening; port 0 takes a free one. Throws an {@link java.io.UncheckedIOException} around a
     * {@link java.net.BindException} if the port is in use, and an {@code InputException} for a host off loopback
     * without a token.
     */
    public static Bedside start(String host, int port, @Nullable String token, MonitorPort monitor) {
        Ward ward = new Ward(InstantSource.system());
        Routes routes = new Routes(ward, monitor, host, token);
        Javalin server = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.startup.startupWatcherEnabled = false;
            config.http.maxRequestSize = LARGEST_REQUEST_BYTES;
            config.http.defaultContentType = "text/plain; charset=utf-8";
            config.http.compressionStrategy = CompressionStrategy.NONE;
            // A study's name may hold a slash or a percent sign. No path here is ever resolved to a file by Jetty.
            config.jetty.modifyHttpConfiguration(http -> {
                http.setUriCompliance(UriCompliance.UNSAFE);
                http.setSendServerVersion(false);
            });
            routes.addTo(config.routes);
        });
        try {
            server.start(host, port);
        } catch (RuntimeException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof BindException refused) {
                    throw new UncheckedIOException(refused);
                }
            }
            throw e;
        }
        return new Bedside(ward, routes, server);
    }

    public int port() {
        return server.port();
    }

    /**
     * Takes the next committed result, from one thread. A study's first result here always has a header, and a new run
     * id replaces the run before.
     *
     * @param publishedEpochMs when the frame or command behind it was published
     */
    public void accept(Result result, long publishedEpochMs) {
        ward.accept(result, publishedEpochMs);
    }

    /** Takes a live frame's picture, from the same thread. It may come before or after the frame's result. */
    public void accept(Trace trace) {
        ward.accept(trace);
    }

    /** Shows a run from its history, in place of whatever run the study had. Its later results continue it. */
    public void restore(StudyHistory history, long heardEpochMs) {
        ward.restore(history, heardEpochMs);
    }

    /** Drops a study that was deleted, or that ended long ago. */
    public void forget(String study) {
        ward.forget(study);
    }

    @Override
    public void close() {
        routes.close();
        server.stop();
    }
}
