package org.egmon.bridge.lsl;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.egmon.bridge.live.StreamLayout;
import org.egmon.bridge.source.ChannelList;
import org.egmon.bridge.source.Chunk;
import org.egmon.bridge.source.Limits;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.RecordingInfo;
import org.egmon.bridge.source.Recordings;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.bridge.source.Units;
import org.egmon.bridge.source.Warnings;
import org.egmon.bridge.xdf.StreamHeader;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.Marker;
import org.jspecify.annotations.Nullable;

/**
 * A stream as a recording, with the labels, units and rate of its description. liblsl receives on threads of its own, so
 * the sender is never kept waiting. {@link #close} from another thread ends the recording.
 */
public final class LslRecording implements Recording {
    /** Stimuli travel apart from the signal, which waits this long for them. */
    private static final double STIMULUS_HOLD_S = 0.2;

    /** A connection that is silent for this long may be dead without having been closed. */
    private static final double SILENCE_S = 10;

    /** After this long the stamps show the true rate, despite their jitter. */
    private static final double RATE_CHECK_S = 30;

    private static final double SAME_RATE = 0.01;
    private static final long POLL_MS = 10;
    private static final int MOST_EVENTS_AT_ONCE = 1000;

    /**
     * Which streams to take.
     *
     * @param markers a stream whose samples become markers
     * @param stimuli a stream each of whose samples starts a beat
     * @param labels in place of the stream's own; empty to keep those
     * @param gainMv what a value of 1 stands for, in place of the stream's units
     * @param giveUp how long the signal may stay away before the recording ends
     */
    public record Feed(
            String name,
            @Nullable String markers,
            @Nullable String stimuli,
            List<String> labels,
            @Nullable Double gainMv,
            Duration giveUp,
            Consumer<String> notices) {
        public Feed {
            if (gainMv != null && !(Math.abs(gainMv) > 0 && Double.isFinite(gainMv))) {
                throw new InputException("--gain takes the mV that a value of 1 stands for, such as 0.005");
            }
        }
    }

    private final Liblsl lsl;
    private final Feed feed;
    private final Link signal;
    private final Map<Link, Boolean> eventLinks;
    private final RecordingInfo info;
    private final double[] scales;
    private final LiveClock clock;
    private final Events events;
    private @Nullable Inlet heardFrom;
    private double heardAtS;
    private double stampS = Double.NaN;
    private double runStartS;
    private long runRows;
    private volatile boolean ended;

    private LslRecording(
            Liblsl lsl,
            Feed feed,
            Link signal,
            Map<Link, Boolean> eventLinks,
            SourceOptions options,
            Warnings warnings) {
        this.lsl = lsl;
        this.feed = feed;
        this.signal = signal;
        this.eventLinks = eventLinks;
        StreamHeader header = awaitSignal();
        Path name = nameOf(feed.name());
        Double givenHz = options.rateHz();
        if (header.isText() || (givenHz == null && header.rateHz() == 0)) {
            throw new InputException(
                    name + ": a stream of " + (header.isText() ? "text" : "no fixed rate, unless --rate gives one")
                            + ". Name events with --lsl-markers or --lsl-stimuli, beside a signal.");
        }
        double rateHz = givenHz == null ? header.rateHz() : givenHz;
        ChannelList channels = new ChannelList();
        this.scales = describe(header, channels, options);
        if (feed.stimuli() != null) {
            channels.add("Stim", "", 1, 0);
        }
        this.info = new RecordingInfo(
                name.toString(),
                "Lab Streaming Layer",
                rateHz,
                channels.guess(name, options, warnings),
                OptionalLong.empty(),
                warnings);
        this.clock = new LiveClock(rateHz, feed.stimuli() == null ? 0 : STIMULUS_HOLD_S);
        this.events = new Events(rateHz, feed.notices());
        this.heardAtS = lsl.localClock();
    }

    /** Waits for the stream, and gives it with the user's options applied. */
    public static Recording open(Feed feed, SourceOptions options) {
        Liblsl lsl = Liblsl.load(Liblsl.class);
        Link signal = new Link(lsl, feed.name(), feed.notices());
        Map<Link, Boolean> eventLinks = new LinkedHashMap<>();
        Optional.ofNullable(feed.markers())
                .ifPresent(name -> eventLinks.put(new Link(lsl, name, feed.notices()), false));
        Optional.ofNullable(feed.stimuli())
                .ifPresent(name -> eventLinks.put(new Link(lsl, name, feed.notices()), true));
        Warnings warnings = new Warnings();
        try {
            return Recordings.adjust(
                    new LslRecording(lsl, feed, signal, eventLinks, options, warnings), options, warnings);
        } catch (RuntimeException e) {
            signal.close();
            eventLinks.keySet().forEach(Link::close);
            throw e;
        }
    }

    /** Prints a line for each stream that answers. */
    public static void list(PrintWriter out) {
        try (Resolver resolver = new Resolver(Liblsl.load(Liblsl.class))) {
            Resolver.pause(Resolver.LISTEN_MS);
            List<Resolver.Seen> streams = resolver.streams();
            String row = "%-24s  %-10s  %8s  %9s  %-16s  %s";
            out.println(
                    streams.isEmpty()
                            ? "No stream answers."
                            : row.formatted("name", "type", "channels", "rate (Hz)", "host", "source"));
            for (Resolver.Seen stream : streams) {
                out.println(row.formatted(
                        ChannelList.clean(stream.name()),
                        ChannelList.clean(stream.type()),
                        stream.channels(),
                        stream.rateHz() > 0 ? Warnings.number(stream.rateHz()) : "events",
                        ChannelList.clean(stream.host()),
                        ChannelList.clean(stream.source())));
            }
            out.flush();
        }
    }

    /** A stream's name where messages have a file's. */
    static Path nameOf(String stream) {
        return Path.of(stream.replaceAll("[^\\w .@()+-]", "_"));
    }

    private StreamHeader awaitSignal() {
        double startS = lsl.localClock();
        double listenS = Resolver.LISTEN_MS / 1000.0;
        boolean told = false;
        while (true) {
            eventLinks.keySet().forEach(Link::inlet);
            Optional<Inlet> inlet = signal.inlet();
            if (inlet.isPresent()) {
                eventLinks.keySet().stream()
                        .filter(link -> link.inlet().isEmpty())
                        .forEach(link -> feed.notices()
                                .accept("warning: " + link.absence() + ". Its events are taken once it comes."));
                return inlet.get().header();
            }
            double waitedS = lsl.localClock() - startS;
            if (!Resolver.pause(POLL_MS)
                    || waitedS > Math.max(SILENCE_S, (double) feed.giveUp().toSeconds())) {
                throw new InputException(signal.absence());
            }
            if (!told && waitedS > listenS) {
                feed.notices().accept("Waiting: " + signal.absence() + ".");
                told = true;
            }
        }
    }

    /** Adds the stream's channels, and gives each one's factor to mV. */
    private double[] describe(StreamHeader header, ChannelList channels, SourceOptions options) {
        boolean unnamed = header.labels().stream().allMatch(String::isEmpty) && options.montage() != null;
        List<String> given =
                !feed.labels().isEmpty() || unnamed ? StreamLayout.labels(feed.labels(), options) : List.of();
        if (!feed.labels().isEmpty() && given.size() != header.channels()) {
            throw new InputException(
                    "--channels gives " + given.size() + " channels, and " + feed.name() + " has " + header.channels());
        }
        Double gainMv = feed.gainMv();
        double[] factors = new double[header.channels()];
        for (int c = 0; c < factors.length; c++) {
            boolean gained =
                    gainMv != null && !Units.isOtherQuantity(header.units().get(c));
            String unit = gained ? Units.MILLIVOLT : header.units().get(c);
            factors[c] = gainMv != null && gained ? gainMv : Units.scale(unit);
            boolean renamed = given.size() == factors.length && !given.get(c).isEmpty();
            channels.add(
                    renamed ? given.get(c) : header.labels().get(c),
                    unit,
                    header.format().matches("int(8|16)") ? factors[c] : 0,
                    0);
            header.kind(c).filter(kind -> !renamed).ifPresent(channels::state);
        }
        return factors;
    }

    @Override
    public RecordingInfo info() {
        return info;
    }

    @Override
    public @Nullable Chunk next() {
        while (true) {
            boolean last = !receive();
            Chunk chunk = release(last ? Double.POSITIVE_INFINITY : lsl.localClock());
            if (chunk != null || last) {
                return chunk;
            }
            if (!Resolver.pause(POLL_MS)) {
                ended = true;
            }
        }
    }

    /** Takes what has arrived. False once the recording has ended. */
    private synchronized boolean receive() {
        if (ended) {
            return false;
        }
        Optional<Inlet> inlet = signal.inlet();
        inlet.ifPresent(this::takeRows);
        double silentS = lsl.localClock() - heardAtS;
        eventLinks.forEach((link, stimuli) -> link.inlet()
                .ifPresent(source -> Stream.generate(source::event)
                        .limit(MOST_EVENTS_AT_ONCE)
                        .takeWhile(Optional::isPresent)
                        .forEach(event -> events.add(event.orElseThrow(), stimuli, stampS + silentS))));
        if (silentS > SILENCE_S && inlet.isPresent() && inlet.get().ageS() > SILENCE_S) {
            signal.drop("nothing came for " + (int) SILENCE_S + " s");
        }
        boolean away = inlet.isEmpty() && heardFrom != null;
        if (away && Duration.ofMillis((long) (silentS * 1000)).compareTo(feed.giveUp()) >= 0) {
            ended = true;
        }
        return !ended;
    }

    private void takeRows(Inlet inlet) {
        Inlet.Rows rows = inlet.rows();
        double nowS = lsl.localClock();
        for (int i = 0; i < rows.stampsS().length; i++) {
            float[] values = new float[scales.length];
            for (int c = 0; c < values.length; c++) {
                float value = (float) (rows.values()[i * values.length + c] * scales[c]);
                values[c] = Float.isFinite(value) ? value : Float.NaN;
            }
            stampS = rows.stampsS()[i];
            clock.add(new LiveClock.Row(stampS, nowS, values, heardFrom != null && !inlet.equals(heardFrom)));
            heardFrom = inlet;
            heardAtS = nowS;
        }
    }

    /** The rows that need wait no longer, up to the next gap. */
    private @Nullable Chunk release(double nowS) {
        long missing = clock.missing(nowS);
        if (missing < 0) {
            return null;
        }
        if (missing > 0) {
            feed.notices()
                    .accept(String.format(
                            Locale.ROOT, "%s has a gap of %.3f s.", feed.name(), (double) missing / info.rateHz()));
        }
        int most = Limits.chunkSamples(scales.length);
        float[][] samples = new float[info.channels().size()][most];
        List<Marker> markers = new ArrayList<>();
        int length = 0;
        do {
            LiveClock.Row row = clock.take(missing);
            for (int c = 0; c < scales.length; c++) {
                samples[c][length] = row.values()[c];
            }
            if (samples.length > scales.length) {
                samples[scales.length][length] = events.pulse(row.stampS(), clock.place(), missing > 0);
            }
            events.mark(row.stampS(), clock.place(), markers);
            checkRate(row.stampS(), missing > 0);
            missing = clock.missing(nowS);
        } while (++length < most && missing == 0);
        return new Chunk(clock.place() + 1 - length, samples, length, markers);
    }

    private void checkRate(double rowS, boolean afterGap) {
        runRows = afterGap && (double) runRows <= RATE_CHECK_S * info.rateHz() ? 0 : runRows;
        runStartS = runRows == 0 ? rowS : runStartS;
        double measuredHz = (double) runRows / (rowS - runStartS);
        if (runRows++ == (long) (RATE_CHECK_S * info.rateHz())
                && Math.abs(measuredHz / info.rateHz() - 1) > SAME_RATE) {
            feed.notices()
                    .accept(String.format(
                            Locale.ROOT,
                            "warning: %s is read at %s Hz, but its timestamps give %.1f Hz. If they are right, every interval is off; start again with --rate.",
                            feed.name(),
                            Warnings.number(info.rateHz()),
                            measuredHz));
        }
    }

    /** Stops receiving. Samples that have arrived can still be taken. */
    @Override
    public void close() {
        ended = true;
        synchronized (this) {
            signal.close();
            eventLinks.keySet().forEach(Link::close);
        }
    }
}
