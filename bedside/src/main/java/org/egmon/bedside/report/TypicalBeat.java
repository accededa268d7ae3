package org.egmon.bedside.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.Intervals;
import org.egmon.schemas.avro.Result;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the beat that stands for a study. Among the usable beats that have a picture, and that were measured on as
 * many channels as is usual, it is the one whose median interval lies nearest to the median of them all.
 */
final class TypicalBeat {
    /** Beyond this every second candidate is dropped, which bounds memory and keeps them spread over the study. */
    private static final int MOST_CANDIDATES = 256;
    /** A standard ECG, with the three leads of Frank. */
    private static final int MOST_CHANNELS = 15;

    /**
     * The beat's frame, and the next where there is one, since a T wave may outlast its frame.
     *
     * @param usable false where the study has no usable beat, and this is merely some of its signal
     */
    record Choice(List<FramePicture> frames, boolean usable, float qrsOnsetMs, float tEndMs) {}

    private record Candidate(Choice choice, double intervalMs, long measuredChannels) {}

    private final List<Candidate> candidates = new ArrayList<>();
    private @Nullable Choice previous;
    private long offered;
    private long stride = 1;

    /** Takes the picture of a result's own frame. */
    void accept(Result result, FramePicture frame) {
        if (previous != null && previous.frames().get(0).sequence() == frame.sequence() - 1) {
            previous.frames().add(frame);
        }
        Beat beat = result.getBeat();
        Intervals marks = result.getIntervals();
        boolean usable = beat != null && beat.getUsable() && marks != null;
        if (usable && !candidates.isEmpty() && !candidates.get(0).choice().usable()) {
            candidates.clear();
            stride = 1;
        }
        if ((!usable && !candidates.isEmpty() && candidates.get(0).choice().usable()) || offered++ % stride != 0) {
            return;
        }
        previous = new Choice(
                new ArrayList<>(List.of(frame)),
                usable,
                marks == null ? Float.NaN : marks.getQrsOnsetMs(),
                marks == null ? Float.NaN : marks.getTEndMs());
        List<Float> intervalsMs = marks == null ? List.of() : marks.getAriMs();
        candidates.add(new Candidate(
                previous,
                Columns.median(Columns.floats(intervalsMs)),
                intervalsMs.stream().filter(Float::isFinite).count()));
        if (candidates.size() > MOST_CANDIDATES) {
            List<Candidate> halved = IntStream.rangeClosed(0, MOST_CANDIDATES / 2)
                    .mapToObj(i -> candidates.get(2 * i))
                    .toList();
            candidates.clear();
            candidates.addAll(halved);
            stride *= 2;
        }
    }

    /** Null for results without pictures. */
    @Nullable
    Choice choose() {
        if (candidates.isEmpty()) {
            return null;
        }
        double usualChannels = median(Candidate::measuredChannels);
        double usualMs = median(Candidate::intervalMs);
        Choice choice = candidates.stream()
                .filter(candidate -> candidate.measuredChannels() >= usualChannels)
                .min(Comparator.comparingDouble((Candidate candidate) -> Math.abs(candidate.intervalMs() - usualMs))
                        .thenComparing(candidate -> Math.abs(candidates.indexOf(candidate) - candidates.size() / 2)))
                .orElse(candidates.get(0))
                .choice();
        List<Integer> shown = shownChannels(choice.frames().get(0));
        return new Choice(
                choice.frames().stream().map(frame -> frame.only(shown)).toList(),
                choice.usable(),
                choice.qrsOnsetMs(),
                choice.tEndMs());
    }

    private double median(ToDoubleFunction<Candidate> value) {
        return Columns.median(
                Columns.floats(Columns.of(candidates.stream().mapToDouble(value).toArray())));
    }

    private static List<Integer> shownChannels(FramePicture frame) {
        List<Integer> marked = frame.channels().stream()
                .filter(signal -> Float.isFinite(signal.activationMs()))
                .map(FramePicture.Signal::index)
                .toList();
        List<Integer> choices = marked.size() >= MOST_CHANNELS ? marked : frame.indices();
        int count = Math.min(MOST_CHANNELS, choices.size());
        return IntStream.range(0, count)
                .mapToObj(i -> choices.get(i * choices.size() / count))
                .toList();
    }
}
