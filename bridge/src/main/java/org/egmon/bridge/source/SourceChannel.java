package org.egmon.bridge.source;

import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Position;
import org.jspecify.annotations.Nullable;

/**
 * A channel and how its source quantized it, so that frames can carry the same integers.
 *
 * @param stepMv the value of one digital step, or 0 where the samples do not all lie on such steps
 * @param zeroMv the value at digital zero
 * @param unit mV for every voltage; any other signal keeps the unit of its file
 * @param bad whether the file marks the channel as unusable; only a montage can then have it measured
 * @param statedUnit the unit as the source or the user gave it, before any conversion; empty if neither did
 */
public record SourceChannel(
        Channel channel, double stepMv, double zeroMv, String unit, boolean bad, String statedUnit) {
    /** A channel whose source states {@code unit}. */
    public SourceChannel(Channel channel, double stepMv, double zeroMv, String unit, boolean bad) {
        this(channel, stepMv, zeroMv, unit, bad, unit);
    }
    /** A usable channel in mV. */
    public SourceChannel(Channel channel, double stepMv, double zeroMv) {
        this(channel, stepMv, zeroMv, Units.MILLIVOLT, false);
    }

    public String label() {
        return channel.getLabel();
    }

    public ChannelKind kind() {
        return channel.getKind();
    }

    public @Nullable Position position() {
        return channel.getPosition();
    }

    public SourceChannel withKind(ChannelKind kind) {
        return with(kind, position(), unit, statedUnit);
    }

    public SourceChannel withPosition(@Nullable Position position) {
        return with(kind(), position, unit, statedUnit);
    }

    public SourceChannel withSteps(double step, double zero) {
        return new SourceChannel(channel, step, zero, unit, bad, statedUnit);
    }

    /** This channel with its values taken to be in another unit. The steps are left as they are. */
    public SourceChannel withStatedUnit(String stated) {
        return with(kind(), position(), Units.isVoltage(stated) ? Units.MILLIVOLT : stated, stated);
    }

    /** This channel, ignored because its file marks it as unusable. */
    public SourceChannel markedBad() {
        return new SourceChannel(withKind(ChannelKind.IGNORE).channel(), stepMv, zeroMv, unit, true, statedUnit);
    }

    /** Whether the channel is measured as a voltage. */
    boolean isLead() {
        return isLead(kind());
    }

    static boolean isLead(ChannelKind kind) {
        return kind == ChannelKind.SURFACE || kind == ChannelKind.UNIPOLAR || kind == ChannelKind.BIPOLAR;
    }

    private SourceChannel with(ChannelKind kind, @Nullable Position position, String shown, String stated) {
        Channel changed = new Channel(label(), kind, position, kind == ChannelKind.AUXILIARY ? shown : null);
        return new SourceChannel(changed, stepMv, zeroMv, shown, bad, stated);
    }
}
