package org.egmon.analysis.study;

import java.util.List;
import java.util.stream.IntStream;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Position;

/** The rate and channels of a run, which never change within it. */
record StudyLayout(double rateHz, List<Channel> channels) {

    int size() {
        return channels.size();
    }

    /** How the channel is measured: calcium counts as optical. */
    ChannelKind kind(int channel) {
        return isCalcium(channel) ? ChannelKind.OPTICAL : channels.get(channel).getKind();
    }

    boolean isCalcium(int channel) {
        return channels.get(channel).getKind() == ChannelKind.CALCIUM;
    }

    List<String> labels() {
        return channels.stream().map(Channel::getLabel).toList();
    }

    /** The channels of any of these kinds, in order. */
    int[] ofKind(ChannelKind... kinds) {
        List<ChannelKind> wanted = List.of(kinds);
        return IntStream.range(0, size()).filter(c -> wanted.contains(kind(c))).toArray();
    }

    /** The channel's x, y and z; empty where it has no position. */
    double[] positionMm(int channel) {
        Position at = channels.get(channel).getPosition();
        return at == null ? new double[0] : new double[] {at.getXMm(), at.getYMm(), at.getZMm()};
    }
}
