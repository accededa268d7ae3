package org.egmon.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.AlarmEvent;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Intervals;
import org.egmon.schemas.avro.Notice;
import org.egmon.schemas.avro.Quality;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.StudyHeader;
import org.egmon.schemas.avro.Surface;

/** Counts what a run's results hold, to tell the user in a few lines. */
final class RunTally implements Consumer<Result> {
    /** A long study may raise hundreds; alarms.csv has them all. */
    private static final int LISTED = 20;

    private final Map<Quality, Long> counts = new EnumMap<>(Quality.class);
    private final List<String> notes = new ArrayList<>();
    private List<Notice> notices = List.of();
    private long unlisted;
    private long beats;
    private double timeS;
    private double firstS = Double.NaN;
    private boolean heartChannels;
    private boolean organization;

    @Override
    public void accept(Result result) {
        beats = result.getBeats();
        timeS = result.getTimeS();
        firstS = Double.isNaN(firstS) && result.getFrame() != null
                ? result.getFrame().getStartS()
                : firstS;
        organization |= result.getOrganization() != null;
        notices = result.getFrame() == null ? notices : result.getNotices();
        StudyHeader header = result.getHeader();
        if (header != null) {
            heartChannels = header.getChannels().stream()
                    .anyMatch(channel -> channel.getKind() != ChannelKind.IGNORE
                            && channel.getKind() != ChannelKind.TRIGGER
                            && channel.getKind() != ChannelKind.AUXILIARY);
        }
        Intervals intervals = result.getIntervals();
        if (intervals != null) {
            intervals.getQuality().forEach(quality -> counts.merge(quality, 1L, Long::sum));
        }
        Surface surface = result.getSurface();
        if (surface != null && beats == 1 && !surface.getReason().isEmpty()) {
            note("note: " + surface.getReason());
        }
        for (AlarmEvent event : result.getEvents()) {
            note(Terminal.describe(event));
        }
        for (String fault : result.getFaults()) {
            note(String.format(Locale.ROOT, "warning: at %.1f s a method failed and started afresh: %s", timeS, fault));
        }
    }

    private void note(String line) {
        if (notes.size() < LISTED) {
            notes.add(line);
        } else {
            unlisted++;
        }
    }

    /** Alarm events, faults, and the doubts that stood at the end. */
    List<String> notes() {
        List<String> lines = new ArrayList<>(notes);
        if (unlisted > 0) {
            lines.add("... and " + unlisted + " more; alarms.csv has every event.");
        }
        notices.forEach(notice -> lines.add("warning: " + notice.getText()));
        return lines;
    }

    /** One sentence on what was measured, or on why nothing was. */
    String verdict() {
        String length = String.format(Locale.ROOT, "%.1f s", Double.isNaN(firstS) ? 0 : timeS - firstS);
        if (!heartChannels) {
            return "Nothing to measure: no channel is a heart signal. If one is, say so with --kind or --montage.";
        }
        if (beats == 0) {
            return organization
                    ? "No separate beats in " + length + ", so only frequency and organization can be measured."
                    : "Nothing to measure: no heartbeat was found in " + length + " of signal.";
        }
        return beats + (beats == 1 ? " beat in " : " beats in ") + length + "; channel quality: " + qualities() + ".";
    }

    private String qualities() {
        counts.remove(Quality.NOT_ANALYSED);
        double total = counts.values().stream().mapToLong(Long::longValue).sum();
        return counts.isEmpty()
                ? "none analysed"
                : counts.entrySet().stream()
                        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                        .map(entry -> String.format(
                                Locale.ROOT,
                                "%.1f %% %s",
                                100 * entry.getValue() / total,
                                Columns.word(entry.getKey())))
                        .collect(Collectors.joining(", "));
    }
}
