package org.egmon.bridge.source;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.Predicate;
import org.egmon.bridge.geometry.Geometry;
import org.egmon.bridge.montage.Montage;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Marker;
import org.egmon.schemas.avro.Position;
import org.jspecify.annotations.Nullable;

/**
 * A recording with the user's options applied: kinds, positions, units, sign, choice of channels and time range. A stretch
 * keeps the times that it has in the whole recording.
 */
final class AdjustedRecording implements Recording {
    private final Recording source;
    private final RecordingInfo info;
    private final int[] chosen;
    private final double[] factors;
    private final long from;
    private final long to;
    private boolean ended;

    AdjustedRecording(Recording source, SourceOptions options, Warnings warnings) {
        this.source = source;
        RecordingInfo whole = source.info();
        List<SourceChannel> all = layOut(whole, options, warnings);
        this.chosen = new ChannelChoice(all).indices(options.part().channels());
        this.factors = new double[chosen.length];
        List<SourceChannel> channels = new ArrayList<>();
        for (int c = 0; c < chosen.length; c++) {
            SourceChannel channel = all.get(chosen[c]);
            double sign = options.invert() && isElectrode(channel) ? -1 : 1;
            double scale = Units.scale(channel.statedUnit())
                    / Units.scale(whole.channels().get(chosen[c]).statedUnit());
            factors[c] = sign * scale;
            channels.add(channel.withSteps(channel.stepMv() * scale, 0 + channel.zeroMv() * factors[c]));
        }
        this.from = whole.sampleAt(options.part().fromS());
        this.to = Math.min(whole.sampleAt(options.part().toS()), whole.samples().orElse(Long.MAX_VALUE));
        if (from >= to) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s: no sample lies between --from and --to; the recording lasts %.3f s",
                    whole.name(),
                    (double) whole.samples().orElse(0) / whole.rateHz()));
        }
        OptionalLong samples = whole.samples().isPresent() ? OptionalLong.of(to) : OptionalLong.empty();
        this.info = new RecordingInfo(
                whole.name(), whole.format(), whole.rateHz(), List.copyOf(channels), samples, warnings);
    }

    private static List<SourceChannel> layOut(RecordingInfo whole, SourceOptions options, Warnings warnings) {
        List<SourceChannel> channels = options.unit() == null ? whole.channels() : withVoltages(whole.channels());
        Path geometry = options.geometry();
        Path montage = options.montage();
        if (montage != null && Geometry.isGeometry(montage)) {
            geometry = montage;
            montage = null;
        }
        if (geometry != null) {
            channels = Geometry.read(geometry).applyTo(channels, warnings);
        }
        ChannelKind kind = options.kind();
        if (kind != null) {
            channels = withKind(channels, kind, whole.name(), warnings);
        }
        String unit = options.unit();
        List<SourceChannel> stated = channels;
        if (montage != null) {
            channels = Montage.read(montage).applyTo(channels, warnings);
        }
        if (unit != null) {
            channels = withUnit(channels, stated, unit);
        }
        Double spacingMm = options.spacingMm();
        if (spacingMm != null && channels.stream().allMatch(channel -> channel.position() == null)) {
            channels = onSquareGrid(channels, spacingMm, whole.name(), warnings);
        }
        return channels;
    }

    /** A pressure stays auxiliary when all are called leads, unless the recording holds nothing else. */
    private static List<SourceChannel> withKind(
            List<SourceChannel> channels, ChannelKind kind, String name, Warnings warnings) {
        Predicate<SourceChannel> other =
                channel -> channel.kind() == ChannelKind.AUXILIARY && Units.isOtherQuantity(channel.unit());
        boolean spared = SourceChannel.isLead(kind) && !channels.stream().allMatch(other);
        List<String> kept =
                channels.stream().filter(other).map(SourceChannel::label).toList();
        if (spared && !kept.isEmpty()) {
            warnings.add(name + ": --kind leaves " + Warnings.some(kept)
                    + " auxiliary, as the unit is no voltage. A montage sets another kind.");
        }
        return channels.stream()
                .map(channel -> channel.bad() || (spared && other.test(channel)) ? channel : channel.withKind(kind))
                .toList();
    }

    /**
     * A user who gives a voltage overrules a unit that egmon does not know, and any unit in a file without leads. The
     * channels that only their unit made auxiliary are then what their labels say.
     */
    private static List<SourceChannel> withVoltages(List<SourceChannel> channels) {
        boolean leadless =
                channels.stream().noneMatch(channel -> isElectrode(channel) && channel.kind() != ChannelKind.IGNORE);
        return channels.stream()
                .map(channel -> channel.kind() == ChannelKind.AUXILIARY
                                && (!Units.isUnit(channel.unit())
                                        || (leadless && Units.isOtherQuantity(channel.unit())))
                        ? channel.withKind(LabelKinds.of(channel.label()).orElse(ChannelKind.SURFACE))
                        : channel)
                .toList();
    }

    /** Sets the unit of the leads, but for those whose unit the montage has changed. */
    private static List<SourceChannel> withUnit(
            List<SourceChannel> channels, List<SourceChannel> beforeMontage, String unit) {
        List<SourceChannel> result = new ArrayList<>(channels);
        for (int c = 0; c < result.size(); c++) {
            SourceChannel channel = result.get(c);
            boolean voltage = channel.isLead()
                    || (channel.kind() == ChannelKind.IGNORE && !Units.isOtherQuantity(channel.unit()));
            if (voltage && channel.statedUnit().equals(beforeMontage.get(c).statedUnit())) {
                result.set(c, channel.withStatedUnit(unit));
            }
        }
        return result;
    }

    private static boolean isElectrode(SourceChannel channel) {
        return channel.kind() != ChannelKind.TRIGGER && channel.kind() != ChannelKind.AUXILIARY;
    }

    private static List<SourceChannel> onSquareGrid(
            List<SourceChannel> channels, double spacingMm, String name, Warnings warnings) {
        long electrodes =
                channels.stream().filter(AdjustedRecording::isElectrode).count();
        int side = (int) Math.round(Math.sqrt((double) electrodes));
        if (side < 2 || (long) side * side != electrodes) {
            warnings.add(name + ": --spacing was not used, as " + electrodes
                    + " channels make no square grid. A montage gives positions.");
            return channels;
        }
        warnings.add(name + ": assumed that the channels fill a grid of " + side + " by " + side + ", row after row.");
        List<SourceChannel> placed = new ArrayList<>();
        int node = 0;
        for (SourceChannel channel : channels) {
            int row = node / side;
            Position at = new Position(node % side * spacingMm, row * spacingMm, 0.0);
            boolean electrode = isElectrode(channel);
            placed.add(electrode ? channel.withPosition(at) : channel);
            node += electrode ? 1 : 0;
        }
        return placed;
    }

    @Override
    public RecordingInfo info() {
        return info;
    }

    @Override
    public @Nullable Chunk next() {
        while (!ended) {
            Chunk chunk = source.next();
            ended = chunk == null || chunk.startSample() + chunk.length() >= to;
            if (chunk != null && chunk.startSample() < to && chunk.startSample() + chunk.length() > from) {
                return adjust(chunk);
            }
        }
        return null;
    }

    private Chunk adjust(Chunk chunk) {
        int skipped = (int) Math.max(0, from - chunk.startSample());
        int length = (int) Math.min(chunk.length(), to - chunk.startSample()) - skipped;
        float[][] rows = new float[chosen.length][];
        for (int c = 0; c < rows.length; c++) {
            float[] row = chunk.samplesMv()[chosen[c]];
            rows[c] = skipped > 0 || factors[c] != 1 ? Arrays.copyOfRange(row, skipped, skipped + length) : row;
            for (int i = 0; factors[c] != 1 && i < length; i++) {
                rows[c][i] = (float) (0 + rows[c][i] * factors[c]);
            }
        }
        List<Marker> markers = chunk.markers().stream().filter(this::isInRange).toList();
        return new Chunk(chunk.startSample() + skipped, rows, length, markers);
    }

    private boolean isInRange(Marker marker) {
        long sample = Math.round(marker.getTimeS() * info.rateHz());
        return sample >= from && sample < to;
    }

    @Override
    public void close() {
        source.close();
    }
}
