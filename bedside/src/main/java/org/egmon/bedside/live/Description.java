package org.egmon.bedside.live;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.egmon.schemas.avro.AlarmRule;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Position;
import org.egmon.schemas.avro.StudyHeader;
import org.egmon.schemas.edit.EditCheck;
import org.egmon.schemas.measure.Measures;
import org.jspecify.annotations.Nullable;

/** The API's {@code Description}: what stays the same throughout a run. */
public record Description(
        String id,
        String run,
        String version,
        double rateHz,
        List<Lead> channels,
        List<Index> measures,
        List<String> settings,
        List<AlarmRule> rules) {

    private static final List<Index> CATALOGUE = Measures.ALL.stream()
            .map(measure -> new Index(
                    measure.name(), measure.title(), measure.unit().symbol(), measure.meaning(), measure.perChannel()))
            .toList();

    /** One channel. {@code heart} is false for a trigger, an auxiliary or an ignored channel, and only an auxiliary one has a {@code unit} other than mV. */
    public record Lead(
            int index,
            String label,
            ChannelKind kind,
            boolean heart,
            @Nullable List<Double> position,
            String unit) {
        /** A channel in mV. */
        public Lead(int index, String label, ChannelKind kind, boolean heart, @Nullable List<Double> position) {
            this(index, label, kind, heart, position, "mV");
        }
    }

    /** One entry of the catalogue of measures. */
    public record Index(String name, String label, String unit, String explanation, boolean perChannel) {}

    static Description of(String study, String run, StudyHeader header) {
        List<Lead> leads = IntStream.range(0, header.getChannels().size())
                .mapToObj(index -> lead(index, header.getChannels().get(index)))
                .toList();
        return new Description(
                study,
                run,
                header.getVersion(),
                header.getRateHz(),
                leads,
                CATALOGUE,
                header.getSettings(),
                header.getRules());
    }

    /** Holds edits against this study's channels and rules. */
    public EditCheck editCheck() {
        return new EditCheck(
                channels.stream()
                        .map(lead -> new Channel(lead.label(), lead.kind(), null))
                        .toList(),
                rules);
    }

    public List<String> ruleNames() {
        return rules.stream().map(AlarmRule::getName).toList();
    }

    private static Lead lead(int index, Channel channel) {
        Position at = channel.getPosition();
        ChannelKind kind = channel.getKind();
        return new Lead(
                index,
                channel.getLabel(),
                kind,
                kind != ChannelKind.TRIGGER && kind != ChannelKind.IGNORE && kind != ChannelKind.AUXILIARY,
                at == null ? null : List.of(at.getXMm(), at.getYMm(), at.getZMm()),
                Objects.requireNonNullElse(channel.getUnit(), "mV"));
    }
}
