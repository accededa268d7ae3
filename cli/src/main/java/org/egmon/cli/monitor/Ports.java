package org.egmon.cli.monitor;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import org.egmon.schemas.InputException;
import org.egmon.schemas.ServiceException;

/** Tries ports before anything slow starts, so that a clash is told at once. */
public final class Ports {
    public static final String LOOPBACK = "127.0.0.1";

    private Ports() {}

    /** A free loopback port. */
    public static int free() {
        try {
            return bind(LOOPBACK, 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The usual port if it is free, else any other. */
    public static int preferring(int usual) {
        try {
            return bind(LOOPBACK, usual);
        } catch (IOException taken) {
            return free();
        }
    }

    /** Throws what prevents listening there, and names the option that chooses another port. */
    public static void requireFree(String host, int port, String option) {
        if (port < 0 || port > 65_535) {
            throw new InputException(option + " takes a port from 0 to 65535, not " + port);
        }
        try {
            bind(host, port);
        } catch (IOException e) {
            throw new ServiceException(
                    "cannot listen on port " + port + " of " + host + " (" + e.getMessage() + "); choose another with "
                            + option,
                    e);
        }
    }

    private static int bind(String host, int port) throws IOException {
        try (ServerSocket socket = new ServerSocket()) {
            socket.setReuseAddress(true);
            socket.bind(new InetSocketAddress(host, port));
            return socket.getLocalPort();
        }
    }
}
