package org.egmon.bedside.archive;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.egmon.bedside.live.Bed;
import org.egmon.bedside.live.Json;
import org.egmon.bedside.live.Now;
import org.egmon.bedside.live.TraceView;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.Frame;

/** Answers what the page asks about the past, from an archive. Safe for any thread. */
public final class LookBack {
    /** Ten minutes of sixteen channels are read in about a second. */
    static final int LONGEST_STRETCH_S = 600;

    /** Trends and files give times to the millisecond, and such a time means its own beat. */
    private static final double ROUNDING_S = 0.0005001;
    /** Each holds up to some 20 MB of trends. */
    private static final int OPEN_RUNS = 4;

    /** Conditions consecutive frames as the analysis does. */
    @FunctionalInterface
    public interface Filter {
        /** By channel, the frame's own samples from index 0. */
        float[][] samplesMv(Frame frame);
    }

    /** A stretch of some channels, in about so many points each at most. */
    public static final class Request {
        private final int[] channels;
        private final double fromS;
        private final double toS;
        private final boolean raw;
        private final int points;

        public Request(int[] channels, double fromS, double toS, boolean raw, int points) {
            this.channels = channels.clone();
            this.fromS = fromS;
            this.toS = toS;
            this.raw = raw;
            this.points = points;
        }

        int[] channels() {
            return channels;
        }

        double fromS() {
            return fromS;
        }

        double toS() {
            return toS;
        }

        int points() {
            return points;
        }
    }

    /** A beat, or a frame without one, and its neighbours; NaN where there is none. */
    private record Moment(double atS, double previousS, double nextS) {}

    private record Then(@JsonUnwrapped Now now, Moment moment) {}

    private record Opened(long lastIndex, Bed bed) {}

    private final Archive archive;
    private final Supplier<Filter> filters;
    private final Map<KeptRun, Opened> opened = new LinkedHashMap<>();

    /** The supplier gives a fresh filter each time. */
    public LookBack(Archive archive, Supplier<Filter> filters) {
        this.archive = archive;
        this.filters = filters;
    }

    public Archive archive() {
        return archive;
    }

    /** A run that is not on the ward, as it was at its latest result. */
    public Bed bed(KeptRun run) {
        long lastIndex = run.lastIndex();
        synchronized (opened) {
            Opened known = opened.remove(run);
            if (known == null || known.lastIndex() != lastIndex) {
                known = new Opened(
                        lastIndex,
                        Bed.past(run.read((frames, results) -> results.whole().history()), run.latestEpochMs()));
            }
            opened.put(run, known);
            if (opened.size() > OPEN_RUNS) {
                opened.remove(opened.keySet().iterator().next());
            }
            return known.bed();
        }
    }

    /** The API's {@code Then}: values and maps after the latest beat at or before a time, in a run that has results. */
    public Object now(KeptRun run, double atS, int channel) {
        return run.read((frames, results) -> {
            LogReader log = results.log();
            long position = Math.max(0, log.lastAtOrBefore(atS + ROUNDING_S));
            long shown = position;
            while (shown > 0 && results.kept(shown).result().getFrame() == null) {
                shown--;
            }
            Moment moment = new Moment(log.timeS(shown), neighbourS(results, shown, -1), neighbourS(results, shown, 1));
            return new Then(results.at(position).history().now(channel, 0), moment);
        });
    }

    /** The API's {@code KeptTrace} of each frame that overlaps the stretch. */
    public List<?> traces(KeptRun run, Request request) {
        return stretch(run, request);
    }

    /** The run's last frames. */
    public List<TraceView> latestTraces(KeptRun run, int[] channels, int count, int points) {
        double fromS = run.read((frames, results) ->
                frames.size() == 0 ? 0 : frames.log().timeS(Math.max(0, frames.size() - count)));
        // A long gap among them must not make the stretch too long.
        double endS = run.read(
                (frames, results) -> frames.size() == 0 ? 0 : frames.log().timeS(frames.size() - 1));
        Request request = new Request(
                channels, Math.max(fromS, endS - LONGEST_STRETCH_S / 10.0), Math.nextUp(endS), false, points);
        return stretch(run, request).stream().map(Stretch.Marked::trace).toList();
    }

    /** Looks at a run once, since loading the code for it takes longer than any look and the user's first should not wait. */
    public void warmUp(KeptRun run) {
        try {
            Json.write(List.of(now(run, Double.MAX_VALUE, 0), traces(run, new Request(new int[] {0}, 0, 1, false, 1))));
        } catch (UncheckedIOException | InputException toldWhenAsked) {
            // The request that meets the same fault reports it.
        }
    }

    private List<Stretch.Marked> stretch(KeptRun run, Request request) {
        return run.read((frames, results) ->
                new Stretch(run.run(), frames, results).read(request, request.raw ? null : filters.get()));
    }

    /** Passes over commands, and over a frame so close that its time would mean this one again. */
    private static double neighbourS(ResultReader results, long position, int direction) throws IOException {
        LogReader log = results.log();
        for (long at = position + direction; at >= 0 && at < log.size(); at += direction) {
            if (Math.abs(log.timeS(at) - log.timeS(position)) > ROUNDING_S
                    && results.kept(at).result().getFrame() != null) {
                return log.timeS(at);
            }
        }
        return Double.NaN;
    }
}
