package org.egmon.bridge.cut;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.egmon.analysis.detection.BeatDetector;
import org.egmon.analysis.detection.EdgeFinder;
import org.egmon.analysis.detection.Leads;
import org.egmon.analysis.detection.TriggerFinder;
import org.egmon.analysis.signal.LeadIn;
import org.egmon.bridge.source.RecordingInfo;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.TriggerKind;
import org.jspecify.annotations.Nullable;

/**
 * The triggers of one gap-free stretch, in order: the edges of the trigger channels, and wherever there are none for
 * some seconds, the beats in the signals.
 */
final class Triggers {
    /** Longer than the slowest pacing: after this the stimulator is off, and the heart's own beats are looked for. */
    private static final double UNPACED_AFTER_MS = 2500;
    /** The response to a stimulus has ended by then, T wave included. */
    private static final double RESPONSE_MS = 600;
    /** A beat found this close before an edge is the edge's own artefact, or fused with its response. */
    private static final double SAME_BEAT_MS = 100;
    /** Past the next trigger, sites that its wave has not yet reached still repolarize. */
    private static final double CONDUCTION_MS = 100;
    /** An early stimulus may fail or conduct slowly, so the whole T wave in which it falls is kept. */
    private static final double EARLY_PREVIEW_MS = 300;

    private final RecordingInfo info;
    private final long origin;
    private final double perMs;
    private final Leads leads;
    private final boolean optical;
    private final @Nullable TriggerFinder edgeFinder;
    private final Deque<Double> edges = new ArrayDeque<>();
    private final Deque<Double> beats = new ArrayDeque<>();
    private final List<Trigger> found = new ArrayList<>();
    private @Nullable TriggerFinder detector;
    private long detectorOrigin;
    private long detectorFed;
    private long edgesFed;
    private long settled;
    private double previous = Double.NEGATIVE_INFINITY;
    private double previousCycleMs = Double.POSITIVE_INFINITY;

    Triggers(RecordingInfo info, long origin) {
        this.info = info;
        this.origin = origin;
        perMs = info.rateHz() / 1000;
        int[] pixels = of(ChannelKind.OPTICAL, ChannelKind.CALCIUM);
        leads = new Leads(of(ChannelKind.SURFACE), of(ChannelKind.UNIPOLAR), of(ChannelKind.BIPOLAR), pixels);
        optical = pixels.length > 0;
        int[] channels = of(ChannelKind.TRIGGER);
        edgeFinder = channels.length == 0
                ? null
                : new EdgeFinder(info.rateHz(), channels, lastBit(channels[0]), at -> edges.add(origin + at));
        edgesFed = origin;
        detectorOrigin = origin;
        settled = origin;
    }

    /** The triggers that no frame has taken yet. The caller removes those it takes. */
    List<Trigger> found() {
        return found;
    }

    /** No more triggers will be found before this sample. */
    long settled() {
        return settled;
    }

    /** Looks at the buffer's new samples; {@code ended} if there will be no more. */
    void search(SampleBuffer buffer, boolean ended) {
        long edgesSettled = Long.MAX_VALUE;
        if (edgeFinder != null) {
            edgeFinder.accept(buffer.samplesMv(), buffer.indexOf(edgesFed), buffer.indexOf(buffer.end()));
            edgesFed = buffer.end();
            if (ended) {
                edgeFinder.finish();
            }
            edgesSettled = ended ? buffer.end() : origin + edgeFinder.settledSamples();
        }
        for (Double edge = edges.poll(); edge != null; edge = edges.poll()) {
            detect(buffer, edge.longValue(), true);
            add(TriggerKind.STIMULUS, edge);
            detector = null;
            detectorOrigin = edge.longValue() + samples(RESPONSE_MS);
        }
        long known = Math.min(buffer.end(), edgesSettled);
        detect(buffer, known, ended);
        settled = Math.min(known, detectorOrigin + (detector == null ? 0 : detector.settledSamples()));
    }

    /** Runs the detector up to a sample before which there is no further edge, if the stretch is long enough. */
    private void detect(SampleBuffer buffer, long to, boolean closing) {
        if (detector == null) {
            if (edgeFinder != null && to - detectorOrigin < samples(UNPACED_AFTER_MS - RESPONSE_MS)) {
                return;
            }
            long from = detectorOrigin;
            detector = new BeatDetector(info.rateHz(), leads, at -> beats.add(from + at));
            detectorFed = from;
        }
        detector.accept(buffer.samplesMv(), buffer.indexOf(detectorFed), buffer.indexOf(to));
        detectorFed = to;
        if (closing) {
            detector.finish();
        }
        for (Double beat = beats.poll(); beat != null; beat = beats.poll()) {
            if (beat < to - 1 - (edgeFinder == null ? 0 : samples(SAME_BEAT_MS))) {
                add(TriggerKind.DETECTED, beat);
            }
        }
    }

    private void add(TriggerKind kind, double sample) {
        double cycleMs = (sample - previous) / perMs;
        boolean stimulus = kind == TriggerKind.STIMULUS;
        long start = (long) Math.floor(sample - perMs * (stimulus ? LeadIn.STIMULUS : LeadIn.DETECTED).ms(cycleMs));
        if (start <= previous) {
            return;
        }
        double beyondMs = 0;
        if (stimulus || optical) {
            boolean early = stimulus && cycleMs < 0.95 * previousCycleMs;
            beyondMs = early ? EARLY_PREVIEW_MS : Math.min(CONDUCTION_MS, cycleMs / 3);
            beyondMs = Math.max(0, Math.min(beyondMs, RESPONSE_MS - cycleMs));
        }
        found.add(new Trigger(kind, sample, start, (long) sample + 1 + samples(beyondMs)));
        previous = sample;
        previousCycleMs = cycleMs;
    }

    private long samples(double ms) {
        return Math.round(ms * perMs);
    }

    private int[] of(ChannelKind... kinds) {
        List<ChannelKind> wanted = List.of(kinds);
        return IntStream.range(0, info.channels().size())
                .filter(c -> wanted.contains(info.channels().get(c).kind()))
                .toArray();
    }

    /** One step is noise on an analogue channel, but the whole pulse on a digital one, whose steps are whole units. */
    private double lastBit(int channel) {
        double step = Math.abs(info.channels().get(channel).stepMv());
        return step > 0 && step < 0.5 ? 2.5 * step : 1e-9;
    }
}
