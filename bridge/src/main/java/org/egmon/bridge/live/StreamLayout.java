package org.egmon.bridge.live;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.egmon.bridge.geometry.Geometry;
import org.egmon.bridge.montage.Montage;
import org.egmon.bridge.source.ChannelList;
import org.egmon.bridge.source.Limits;
import org.egmon.bridge.source.SourceChannel;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.bridge.source.Units;
import org.egmon.bridge.source.Warnings;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.ChannelKind;

/**
 * How a live source interleaves its values: one of each channel, then the next of each, with no header.
 *
 * @param labels one for each channel; an empty one is replaced by the channel's number
 * @param gainMv what a value of 1 stands for
 * @param status whether the last channel is BioSemi's Status, whose low 16 bits are the trigger inputs
 */
public record StreamLayout(
        List<String> labels, SampleEncoding encoding, ByteOrder order, double gainMv, boolean status) {
    /** BioSemi's converters count in steps of 1/32 of a microvolt. */
    public static final double ACTIVIEW_GAIN_MV = 1 / 32_000.0;

    public StreamLayout {
        if (labels.isEmpty() || labels.size() > Limits.MAX_CHANNELS) {
            throw new InputException("a live source has 1 to " + Limits.MAX_CHANNELS + " channels");
        }
        if (!(Math.abs(gainMv) >= 1e-12 && Math.abs(gainMv) <= 1e6)) {
            throw new InputException("--gain takes the mV that a value of 1 stands for, such as 0.005");
        }
        if (status && !encoding.isInteger()) {
            throw new InputException("--status needs an integer format, such as ActiView's");
        }
    }

    /** The labels that a user gave: as a list, as a count, or as the rows of the montage. */
    public static List<String> labels(List<String> given, SourceOptions options) {
        Path montage = options.montage();
        List<String> rows = montage == null || Geometry.isGeometry(montage)
                ? List.of()
                : Montage.read(montage).labels();
        if (given.isEmpty() && rows.isEmpty()) {
            throw new InputException(
                    "say which channels the source sends: --channels N, --channels LABEL,LABEL,... or --montage FILE");
        }
        if (given.size() != 1 || !given.get(0).matches("-?\\d{1,9}")) {
            return given.isEmpty() ? rows : given;
        }
        int count = Integer.parseInt(given.get(0));
        return count == rows.size() ? rows : Collections.nCopies(Math.max(0, count), "");
    }

    List<SourceChannel> channels(String name, SourceOptions options, Warnings warnings) {
        ChannelList list = new ChannelList();
        for (int c = 0; c < labels.size(); c++) {
            if (isStatus(c)) {
                list.add(labels.get(c).isEmpty() ? "Status" : labels.get(c), "", 1, 0);
            } else {
                list.add(labels.get(c), Units.MILLIVOLT, encoding.isInteger() ? gainMv : 0, 0);
            }
        }
        List<SourceChannel> channels = new ArrayList<>(list.guess(Path.of(name), options, warnings));
        if (status) {
            channels.set(channels.size() - 1, channels.get(channels.size() - 1).withKind(ChannelKind.TRIGGER));
        }
        return channels;
    }

    boolean isStatus(int channel) {
        return status && channel == labels.size() - 1;
    }
}
