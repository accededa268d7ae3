package org.egmon.bedside.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.egmon.bedside.live.Json;
import org.egmon.schemas.avro.AlarmEvent;
import org.egmon.schemas.avro.AlarmPriority;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.HeartRhythm;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.RhythmEpisode;
import org.egmon.schemas.avro.StudyHeader;
import org.egmon.schemas.measure.Measures;
import org.jspecify.annotations.Nullable;

/** Cuts, from the pictures that results carry, a strip at each alarm and arrhythmia, and one from well before it. */
final class AlarmStrips {
    /** Twenty sheets of paper. */
    private static final int MOST_STRIPS = 80;

    private static final int ROWS = 3;
    /** The holds of the default rules are shorter, so what caused the alarm had not begun. */
    private static final double WELL_BEFORE_S = 30;
    /** Pictures older than this are of no further use. */
    private static final double KEPT_S = 120;

    // Each part of a strip has a length in seconds, and one in frames that keeps the beats of a fast heart apart.
    private static final double LEAD_UP_S = 6;
    private static final int LEAD_UP_FRAMES = 8;
    private static final double PART_S = 4;
    private static final int PART_FRAMES = 8;

    /**
     * What a strip is about.
     *
     * @param rule null for an arrhythmia that raised no alarm
     * @param onsetS of the arrhythmia, or NaN
     */
    record Cause(
            double timeS,
            @Nullable String rule,
            AlarmPriority priority,
            boolean technical,
            String reason,
            double onsetS) {}

    record Strip(Cause cause, List<Integer> channels, List<FramePicture> before, List<FramePicture> at) {}

    /** The strips in order of time, and how many had no room. */
    record Chosen(List<Strip> strips, long leftOut) {}

    private record Awaited(Cause cause, List<Integer> culprits) {}

    private final List<String> labels;
    private final NavigableMap<Double, FramePicture> recent = new TreeMap<>();
    private final List<Awaited> awaited = new ArrayList<>();
    private final List<Strip> strips = new ArrayList<>();
    private long causes;

    AlarmStrips(StudyHeader header) {
        labels = header.getChannels().stream().map(Channel::getLabel).toList();
    }

    void accept(Result result, List<FramePicture> pictures) {
        pictures.forEach(picture -> recent.put(picture.startS(), picture));
        while (!awaited.isEmpty() && awaited.get(0).cause().timeS() + PART_S < result.getTimeS()) {
            cut(awaited.remove(0));
        }
        recent.headMap(result.getTimeS() - KEPT_S).clear();
        if (pictures.isEmpty()) {
            return;
        }
        HeartRhythm rhythm = result.getRhythm();
        RhythmEpisode begun = rhythm != null && rhythm.getOnset() ? rhythm.getCurrent() : null;
        double onsetS = begun == null ? Double.NaN : begun.getFromS();
        boolean alarmed = false;
        for (AlarmEvent event : result.getEvents()) {
            if (event.getEvent().equals("raised")) {
                Cause cause = new Cause(
                        event.getTimeS(),
                        event.getRule(),
                        event.getPriority(),
                        event.getTechnical(),
                        event.getReason(),
                        onsetS);
                awaited.add(new Awaited(cause, worstFirst(event, result)));
                alarmed |= !event.getTechnical();
            }
        }
        if (begun != null && !alarmed) {
            Cause cause = new Cause(result.getTimeS(), null, AlarmPriority.HIGH, false, begun.getDescription(), onsetS);
            awaited.add(new Awaited(cause, List.of()));
        }
    }

    /** Ends the study, and chooses the strips whose JSON fits into so many characters. */
    Chosen choose(long roomChars) {
        awaited.forEach(this::cut);
        awaited.clear();
        List<Strip> chosen = new ArrayList<>();
        long left = roomChars;
        for (Strip strip : byImportance()) {
            left -= Json.write(strip).length();
            if (left >= 0) {
                chosen.add(strip);
            }
        }
        chosen.sort(Comparator.comparingDouble(strip -> strip.cause().timeS()));
        return new Chosen(chosen, causes - chosen.size());
    }

    /** The first of each rule; then the heart's before the technical ones, the urgent first, and the early first. */
    private List<Strip> byImportance() {
        Set<String> seen = new HashSet<>();
        List<Strip> firsts = new ArrayList<>();
        List<Strip> others = new ArrayList<>();
        strips.forEach(strip -> (seen.add(String.valueOf(strip.cause().rule())) ? firsts : others).add(strip));
        Comparator<Strip> order = Comparator.comparing(
                Strip::cause,
                Comparator.comparing(Cause::technical).thenComparing(Cause::priority, Comparator.reverseOrder()));
        return Stream.concat(firsts.stream().sorted(order), others.stream().sorted(order))
                .toList();
    }

    private List<Integer> worstFirst(AlarmEvent event, Result result) {
        Set<String> named = Set.copyOf(event.getChannels());
        List<Integer> culprits = new ArrayList<>();
        for (int channel = 0; channel < labels.size(); channel++) {
            if (named.contains(labels.get(channel))) {
                culprits.add(channel);
            }
        }
        Measures.named(event.getMeasure())
                .map(measure -> measure.read(result))
                .filter(values -> values.length == labels.size())
                .ifPresent(values ->
                        culprits.sort(Comparator.comparingDouble(own -> -Math.abs(values[own] - event.getLimit()))));
        return culprits;
    }

    private void cut(Awaited wanted) {
        Cause cause = wanted.cause();
        List<FramePicture> leadUp = last(between(cause.timeS() - LEAD_UP_S, cause.timeS()), LEAD_UP_FRAMES);
        double fromS = leadUp.isEmpty() ? cause.timeS() : leadUp.get(0).startS();
        if (!Double.isNaN(cause.onsetS())) {
            fromS = Math.min(fromS, cause.onsetS() - PART_S);
        }
        List<FramePicture> after = between(cause.timeS(), cause.timeS() + PART_S);
        List<FramePicture> at = new ArrayList<>(between(fromS, cause.timeS()));
        at.addAll(after.subList(0, Math.min(after.size(), PART_FRAMES)));
        if (at.isEmpty()) {
            return;
        }
        List<Integer> channels = channels(at, wanted.culprits());
        List<FramePicture> shown = showing(at, channels);
        List<FramePicture> before =
                showing(between(Double.NEGATIVE_INFINITY, Math.min(fromS, cause.timeS() - WELL_BEFORE_S)), channels);
        if (before.isEmpty()) {
            before = showing(between(Double.NEGATIVE_INFINITY, shown.get(0).startS()), channels);
        }
        double endS = before.isEmpty() ? 0 : before.get(before.size() - 1).endS();
        causes++;
        strips.add(new Strip(
                cause,
                channels,
                last(
                        before.stream()
                                .filter(frame -> frame.endS() > endS - PART_S)
                                .toList(),
                        PART_FRAMES),
                shown));
        if (strips.size() > MOST_STRIPS) {
            strips.remove(byImportance().get(MOST_STRIPS));
        }
    }

    /** The worst culprits that have a picture, and as many others as are there throughout. */
    private static List<Integer> channels(List<FramePicture> at, List<Integer> culprits) {
        List<Integer> pictured = at.get(at.size() - 1).indices();
        List<Integer> throughout = new ArrayList<>(pictured);
        at.forEach(frame -> throughout.retainAll(frame.indices()));
        return Stream.concat(culprits.stream().filter(pictured::contains), throughout.stream())
                .distinct()
                .limit(ROWS)
                .toList();
    }

    /** The frames that start within a stretch. */
    private List<FramePicture> between(double fromS, double toS) {
        return List.copyOf(recent.subMap(fromS, toS).values());
    }

    /** The latest run of frames that have all these channels, with those alone. */
    private static List<FramePicture> showing(List<FramePicture> frames, List<Integer> channels) {
        int end = frames.size();
        while (end > 0 && !frames.get(end - 1).indices().containsAll(channels)) {
            end--;
        }
        int start = end;
        while (start > 0 && frames.get(start - 1).indices().containsAll(channels)) {
            start--;
        }
        return frames.subList(start, end).stream()
                .map(frame -> frame.only(channels))
                .toList();
    }

    private static List<FramePicture> last(List<FramePicture> frames, int count) {
        return frames.subList(Math.max(0, frames.size() - count), frames.size());
    }
}
