package org.egmon.bedside.export;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.FrameSummary;
import org.egmon.schemas.avro.Notice;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.StudyHeader;
import org.egmon.schemas.avro.Surface;
import org.jspecify.annotations.Nullable;

/** Gathers the part of a run's {@link Provenance} that its results tell. */
final class ProvenanceLog {
    /** A method that fails on every frame must not fill the report. */
    private static final int MOST_FAULTS = 20;

    private final String study;
    private final StudyHeader header;
    private final Set<String> doubts = new LinkedHashSet<>();
    private List<Notice> notices = List.of();
    private long gaps;
    private double missingS;

    ProvenanceLog(String study, StudyHeader header) {
        this.study = study;
        this.header = header;
    }

    void accept(Result result) {
        FrameSummary frame = result.getFrame();
        if (frame != null) {
            notices = result.getNotices();
            gaps += frame.getGapS() > 0 || frame.getMissingFrames() > 0 ? 1 : 0;
            missingS += frame.getGapS();
        }
        Surface surface = result.getSurface();
        if (surface != null && result.getBeats() == 1 && !surface.getReason().isEmpty()) {
            doubts.add(surface.getReason());
        }
        for (String fault : result.getFaults()) {
            if (doubts.size() < MOST_FAULTS) {
                doubts.add("A method failed and started afresh: " + fault);
            }
        }
    }

    /** @param units of the channels, as their reader has them; empty for results from the stream */
    Provenance provenance(Provenance.@Nullable Source source, List<String> units, List<String> earlierWarnings) {
        List<String> warnings = new ArrayList<>(earlierWarnings);
        notices.forEach(notice -> warnings.add(notice.getText()));
        warnings.addAll(doubts);
        if (gaps > 0) {
            warnings.add(String.format(Locale.ROOT, "Gaps in the signal: %d, of %.1f s in all.", gaps, missingS));
        }
        Map<List<String>, List<Channel>> groups = new LinkedHashMap<>();
        for (int c = 0; c < header.getChannels().size(); c++) {
            Channel channel = header.getChannels().get(c);
            String unit =
                    c < units.size() ? units.get(c) : Objects.requireNonNullElse(channel.getUnit(), usualUnit(channel));
            groups.computeIfAbsent(List.of(Columns.word(channel.getKind()), unit), key -> new ArrayList<>())
                    .add(channel);
        }
        List<Provenance.ChannelGroup> channels = groups.entrySet().stream()
                .map(group -> new Provenance.ChannelGroup(
                        group.getKey().get(0),
                        group.getKey().get(1),
                        group.getValue().stream().map(Channel::getLabel).toList(),
                        (int) group.getValue().stream()
                                .filter(channel -> channel.getPosition() != null)
                                .count()))
                .toList();
        return new Provenance(
                study, header.getVersion(), source, header.getRateHz(), channels, warnings, header.getSettings());
    }

    private static String usualUnit(Channel channel) {
        return channel.getKind() == ChannelKind.OPTICAL || channel.getKind() == ChannelKind.CALCIUM ? "as sent" : "mV";
    }
}
