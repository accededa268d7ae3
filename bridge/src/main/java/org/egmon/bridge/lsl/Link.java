package org.egmon.bridge.lsl;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.egmon.bridge.source.ChannelList;
import org.egmon.bridge.source.Warnings;
import org.egmon.bridge.xdf.StreamHeader;
import org.egmon.schemas.InputException;
import org.jspecify.annotations.Nullable;

/** A stream by its name, through all its connections. While there is none, it looks for the stream. */
final class Link implements AutoCloseable {
    private static final double RETRY_S = 0.2;

    /** A second stream of the same name has answered by then. */
    private static final long NAMESAKE_MS = 600;

    private final Liblsl lsl;
    private final String name;
    private final Consumer<String> notices;
    private final Set<String> unfit = new HashSet<>();
    private @Nullable Resolver resolver;
    private @Nullable Inlet inlet;
    private @Nullable StreamHeader first;
    private String origin = "";
    private double triedAtS = Double.NEGATIVE_INFINITY;

    Link(Liblsl lsl, String name, Consumer<String> notices) {
        this.lsl = lsl;
        this.name = name;
        this.notices = notices;
        this.resolver = new Resolver(lsl);
    }

    /** The connection, which is made now if the stream has come or come back. */
    Optional<Inlet> inlet() {
        if (inlet != null && inlet.isLost()) {
            drop("the sender closed it");
        }
        if (inlet == null && lsl.localClock() - triedAtS >= RETRY_S) {
            inlet = connect();
            triedAtS = lsl.localClock();
            if (inlet != null && resolver != null) {
                resolver.close();
                resolver = null;
            }
        }
        return Optional.ofNullable(inlet);
    }

    private @Nullable Inlet connect() {
        if (first == null && !candidates().isEmpty()) {
            Resolver.pause(NAMESAKE_MS);
        }
        List<Resolver.Seen> found = candidates();
        if (first == null && found.stream().map(Link::originOf).distinct().count() > 1) {
            throw new InputException(found.size() + " streams are called " + name
                    + ". Name one as NAME@HOST or by its source, which \"egmon bridge --lsl-list\" shows.");
        }
        for (Resolver.Seen stream : found) {
            Inlet made = Inlet.connect(lsl, stream).orElse(null);
            if (made != null && (first == null || !first.isSignal() || first.equals(made.header()))) {
                notices.accept((first == null ? "Receiving " : "Found again: ") + ChannelList.clean(stream.name())
                        + " from " + ChannelList.clean(stream.host()) + ".");
                first = made.header();
                origin = originOf(stream);
                return made;
            }
            if (made != null) {
                made.close();
                unfit.add(stream.uid());
                notices.accept("warning: " + name
                        + " is back with other channels or another rate, and is not taken. Start a new study for it.");
            }
        }
        return null;
    }

    /** A namesake on another computer is another rig, and never stands in for a stream that was lost. */
    private List<Resolver.Seen> candidates() {
        resolver = resolver == null ? new Resolver(lsl) : resolver;
        return resolver.streams().stream()
                .filter(stream -> stream.isCalled(name) && !unfit.contains(stream.uid()))
                .filter(stream -> first == null || origin.startsWith(stream.host() + "\n"))
                .sorted(Comparator.comparing(stream -> !originOf(stream).equals(origin)))
                .toList();
    }

    private static String originOf(Resolver.Seen stream) {
        return stream.host() + "\n" + stream.source();
    }

    /** What is being said while the stream has not been found. */
    String absence() {
        List<String> others = resolver == null
                ? List.of()
                : resolver.streams().stream()
                        .map(stream -> ChannelList.clean(stream.name()))
                        .toList();
        return "no stream is called " + name
                + (others.isEmpty() ? ", and no other is seen" : "; seen are " + Warnings.some(others));
    }

    /** Gives the connection up, if there is one. */
    void drop(String why) {
        if (inlet != null) {
            inlet.close();
            inlet = null;
            notices.accept("Lost " + name + " (" + why + "). Waiting for it.");
        }
    }

    @Override
    public void close() {
        if (inlet != null) {
            inlet.close();
            inlet = null;
        }
        if (resolver != null) {
            resolver.close();
            resolver = null;
        }
    }
}
