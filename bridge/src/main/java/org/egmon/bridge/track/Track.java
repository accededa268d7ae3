package org.egmon.bridge.track;

import java.util.ArrayList;
import java.util.List;
import org.egmon.bridge.source.ChannelList;
import org.egmon.bridge.source.SourceChannel;
import org.egmon.bridge.source.Units;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Position;
import org.jspecify.annotations.Nullable;

/** One channel of a file: what it is called, and where its samples lie in time. */
public final class Track {
    /** Channels that were recorded together share one list of stretches. */
    record Part(List<Stretch> stretches, Samples samples) {}

    private final String label;
    private final String unit;
    private final List<Part> parts = new ArrayList<>();
    private boolean bad;
    private double step;
    private double zero;
    private @Nullable ChannelKind kind;
    private @Nullable Position position;

    Track(String label, String unit) {
        this.label = label;
        this.unit = unit;
    }

    /** Appends stretches, in the order of time. */
    public Track add(List<Stretch> stretches, Samples samples) {
        parts.add(new Part(stretches, samples));
        return this;
    }

    /** Appends stretches of integers, each of which stands for {@code value * gain + offset}. */
    public Track addSteps(List<Stretch> stretches, Samples integers, double gain, double offset) {
        boolean same = parts.isEmpty() || (step == gain && zero == offset);
        step = same ? gain : 0;
        zero = same ? offset : 0;
        return add(stretches, integers.scaled(gain, offset));
    }

    /** Sets the kind that the format implies, in place of what the label suggests. */
    public Track ofKind(@Nullable ChannelKind implied) {
        kind = implied;
        return this;
    }

    public Track at(@Nullable Position place) {
        position = place;
        return this;
    }

    /** Says whether the file marks the channel as unusable. */
    public Track markedBad(boolean unusable) {
        bad = unusable;
        return this;
    }

    public String unit() {
        return unit;
    }

    List<Part> parts() {
        return parts;
    }

    /** The channel with what only the format knows of it. */
    SourceChannel complete(SourceChannel guessed) {
        return (bad ? guessed.markedBad() : guessed).withPosition(position);
    }

    void addTo(ChannelList channels) {
        channels.add(label, unit, step * Units.scale(unit), zero * Units.scale(unit));
        if (kind != null) {
            channels.state(kind);
        }
    }
}
