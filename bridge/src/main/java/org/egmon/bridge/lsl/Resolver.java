package org.egmon.bridge.lsl;

import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Looks for streams in the background, for as long as it is open. */
final class Resolver implements AutoCloseable {
    /** liblsl asks twice a second, and on a laboratory's network every sender has answered by this time. */
    static final long LISTEN_MS = 1500;

    private static final double FORGET_S = 2;
    private static final int MOST_STREAMS = 1024;

    /**
     * A stream that answered. The handle lasts until the resolver is asked again or closed.
     *
     * @param source stays the same when the sender is started again; {@code uid} does not
     */
    record Seen(
            Pointer handle,
            String name,
            String type,
            int channels,
            double rateHz,
            String host,
            String source,
            String uid) {
        /** Streams of one name are told apart by their host or their source. */
        boolean isCalled(String wanted) {
            return name.equals(wanted) || source.equals(wanted) || (name + "@" + host).equals(wanted);
        }
    }

    private final Liblsl lsl;
    private final Pointer resolver;
    private List<Seen> seen = List.of();

    Resolver(Liblsl lsl) {
        this.lsl = lsl;
        this.resolver = lsl.createContinuousResolver(FORGET_S);
    }

    /** By name. */
    List<Seen> streams() {
        forget();
        Pointer[] infos = new Pointer[MOST_STREAMS];
        seen = Arrays.stream(infos, 0, Math.max(0, lsl.resolverResults(resolver, infos, infos.length)))
                .map(info -> new Seen(
                        info,
                        lsl.getName(info),
                        lsl.getType(info),
                        lsl.getChannelCount(info),
                        lsl.getNominalSrate(info),
                        lsl.getHostname(info),
                        lsl.getSourceId(info),
                        lsl.getUid(info)))
                .sorted(Comparator.comparing(Seen::name).thenComparing(Seen::source))
                .toList();
        return seen;
    }

    private void forget() {
        seen.forEach(stream -> lsl.destroyStreaminfo(stream.handle()));
        seen = List.of();
    }

    /** False if the thread was interrupted. */
    static boolean pause(long ms) {
        try {
            Thread.sleep(ms);
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    @Override
    public void close() {
        forget();
        lsl.destroyContinuousResolver(resolver);
    }
}
