package org.egmon.bridge.mcs;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.egmon.bridge.mat.ArrayChannels;
import org.egmon.bridge.source.ChannelList;
import org.egmon.bridge.source.FileStart;
import org.egmon.bridge.source.Format;
import org.egmon.bridge.source.Limits;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.bridge.source.Warnings;
import org.egmon.bridge.track.Samples;
import org.egmon.bridge.track.StreamChoice;
import org.egmon.bridge.track.Stretch;
import org.egmon.bridge.track.Tracks;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Position;
import org.jspecify.annotations.Nullable;

/** The analog streams of a file in Multi Channel Systems' RawData protocol. Times in it are in microseconds. */
public final class McsFormat implements Format {
    private static final String PROTOCOL = "McsHdf5ProtocolType";

    private static final double TICK_S = 1e-6;

    /** Bounds what the tables of channels and events may claim. */
    private static final int MAX_TABLE_VALUES = 1 << 20;

    @Override
    public boolean recognises(FileStart start) {
        if (!start.bytes().startsWith("\u0089HDF")) {
            return false;
        }
        if (start.bytes().contains(PROTOCOL)) {
            return true;
        }
        try (HdfFile hdf = new HdfFile(start.file())) {
            return hdf.getAttribute(PROTOCOL) != null;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError damaged) {
            return false;
        }
    }

    @Override
    public Recording open(Path file, SourceOptions options, Warnings warnings) throws IOException {
        return Tracks.open(
                file, "Multi Channel Systems HDF5", options, warnings, tracks -> guarded(tracks, () -> parse(tracks)));
    }

    private interface Reading {
        void run() throws IOException;
    }

    /** The library fails on damaged files in many ways. */
    private static void guarded(Tracks tracks, Reading reading) throws IOException {
        try {
            reading.run();
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError | AssertionError e) {
            throw new InputException(
                    tracks.file().getFileName() + ": the Multi Channel Systems file is damaged or cut short", e);
        }
    }

    private static void parse(Tracks tracks) {
        HdfFile hdf = new HdfFile(tracks.file());
        tracks.keep(hdf::close);
        if (!text(hdf, PROTOCOL).equals("RawData")) {
            throw tracks.error("is in Multi Channel Systems' protocol " + text(hdf, PROTOCOL)
                    + ". egmon reads RawData, as the DataManager writes it.");
        }
        Group data = (Group) child(hdf, "Data");
        List<Group> recordings = numbered(data);
        if (recordings.size() > 1) {
            tracks.warnings().add(tracks.file(), "holds %d recordings. Read the first.", recordings.size());
        }
        List<Group> streams = numbered(recordings.get(0).getChild("AnalogStream"));
        if (streams.isEmpty()) {
            throw tracks.error("holds no analog stream, only spikes or events. Export it again with the raw data.");
        }
        // A filter that was set for spikes leaves nothing of repolarization.
        Group electrodes = streams.stream()
                .min(Comparator.comparing(
                                (Group stream) -> !text(stream, "DataSubType").equals("Electrode"))
                        .thenComparing(stream -> !isRaw(stream)))
                .orElseThrow();
        List<Group> usual = streams.stream()
                .filter(stream -> stream.equals(electrodes)
                        || (isRaw(stream) && text(stream, "DataSubType").equals("Auxiliary")))
                .toList();
        ArrayLayout layout = new ArrayLayout(
                text(data, "MeaName") + " " + text(data, "MeaLayout"),
                tracks.options().spacingMm());
        for (Group stream : StreamChoice.of(tracks, streams, each -> text(each, "Label"), usual)) {
            addStream(stream, layout, tracks);
        }
        numbered(recordings.get(0).getChild("EventStream")).forEach(stream -> addEvents(stream, tracks));
    }

    private static boolean isRaw(Group stream) {
        return text(stream, "SourceStreamGUID").matches("[0-]*");
    }

    private static void addStream(Group stream, ArrayLayout layout, Tracks tracks) {
        ArrayChannels rows = ArrayChannels.rowsOf((Dataset) child(stream, "ChannelData"));
        if ((double) rows.count() * rows.length()
                > 1100.0 * tracks.file().toFile().length()) {
            throw tracks.error("claims an array far larger than the file; it is damaged");
        }
        Table info = new Table(small(stream, "InfoChannel").getData());
        List<Stretch> stretches = stretches(stream, 1 / (info.number("Tick", 0) * TICK_S), rows.length(), tracks);
        String type = text(stream, "DataSubType");
        boolean electrodes = type.equals("Electrode");
        List<String> labels = IntStream.range(0, info.size())
                .mapToObj(c -> info.text("Label", c))
                .toList();
        boolean wells =
                IntStream.range(0, info.size()).anyMatch(c -> info.number("GroupID", c) != info.number("GroupID", 0));
        Map<String, Position> places = electrodes && !wells ? layout.place(labels) : Map.of();
        if (electrodes && wells) {
            tracks.warnings()
                    .add(
                            tracks.file(),
                            "holds several wells, which beat apart. Choose one well's electrodes with --channels.");
        } else if (electrodes && places.isEmpty() && tracks.options().montage() == null) {
            tracks.warnings().add(tracks.file(), "does not say where its electrodes lie. --spacing or --montage does.");
        }
        for (int c = 0; c < info.size(); c++) {
            int row = (int) info.number("RowIndex", c);
            Samples stored = rows.channel(Objects.checkIndex(row, rows.count()));
            double factor = info.number("ConversionFactor", c);
            double gain = factor == 0 ? 1 : factor * Math.pow(10, info.number("Exponent", c));
            String label = labels.get(c);
            tracks.add(electrodes ? label : type + " " + label, info.text("Unit", c))
                    .ofKind(
                            electrodes && !label.matches("(?i)ref|gnd")
                                    ? ChannelKind.UNIPOLAR
                                    : type.equals("Auxiliary") ? ChannelKind.AUXILIARY : ChannelKind.IGNORE)
                    .at(places.get(label))
                    .addSteps(
                            stretches,
                            (from, into, count) -> guarded(tracks, () -> stored.read(from, into, count)),
                            gain,
                            -gain * info.number("ADZero", c));
        }
    }

    /** Each row of the table holds a stretch's time, and its first and last index. */
    private static List<Stretch> stretches(Group stream, double rateHz, int length, Tracks tracks) {
        double roundHz = Limits.rateHz(tracks.file(), (float) rateHz);
        long[] table = (long[]) small(stream, "ChannelDataTimeStamps").getDataFlat();
        List<Stretch> stretches = new ArrayList<>();
        for (int at = 0; at + 2 < table.length; at += 3) {
            long first = Objects.checkIndex(table[at + 1], length);
            stretches.add(new Stretch(
                    (double) table[at] * TICK_S, roundHz, first, Math.min(table[at + 2], length - 1L) - first + 1));
        }
        tracks.events(stretches.size(), "stretches");
        return stretches;
    }

    /** What the user typed becomes markers, and a stimulator's starts a trigger. Edges of the digital port are left out. */
    private static void addEvents(Group stream, Tracks tracks) {
        String type = text(stream, "DataSubType");
        if (!type.equals("UserInput") && !type.equals("StgSideband")) {
            return;
        }
        Table info = new Table(small(stream, "InfoEvent").getData());
        for (int i = 0; i < info.size(); i++) {
            String entity = "EventEntity_" + (int) info.number("EventID", i);
            String label = info.text("Label", i);
            double[] timesS = stream.getChild(entity) == null
                    ? new double[0]
                    : Arrays.stream(((long[][]) small(stream, entity).getData())[0])
                            .mapToDouble(ticks -> (double) ticks * TICK_S)
                            .toArray();
            if (type.equals("UserInput")) {
                Arrays.stream(timesS).forEach(timeS -> tracks.mark(timeS, label.isEmpty() ? "event" : label));
            } else if (label.matches("(?i).*single pulse start.*")) {
                tracks.addEvents("Stim", timesS);
            }
        }
    }

    /** The groups in a group, which are named for their kind and a number, in its order. */
    private static List<Group> numbered(@Nullable Node parent) {
        return parent instanceof Group group && !parent.isLink()
                ? group.getChildren().values().stream()
                        .filter(node -> !node.isLink() && node instanceof Group)
                        .map(Group.class::cast)
                        .sorted(Comparator.comparingInt(
                                        (Group each) -> each.getName().length())
                                .thenComparing(Group::getName))
                        .toList()
                : List.of();
    }

    /** Links are not followed, since one may lead to another file. */
    private static Node child(Group group, String name) {
        Node node = group.getChild(name);
        if (node == null || node.isLink()) {
            throw new IllegalStateException(name + " is missing");
        }
        return node;
    }

    private static Dataset small(Group group, String name) {
        Dataset dataset = (Dataset) child(group, name);
        Objects.checkIndex(dataset.getSize(), MAX_TABLE_VALUES);
        return dataset;
    }

    private static String text(Node node, String attribute) {
        Attribute found = node.getAttribute(attribute);
        return found == null || found.isEmpty() ? "" : ChannelList.clean(String.valueOf(found.getData()));
    }

    /** An array of records, which the library gives as an array for each field. */
    private record Table(Object fields) {
        int size() {
            return Array.getLength(field("Label"));
        }

        double number(String name, int row) {
            return ((Number) Array.get(field(name), row)).doubleValue();
        }

        String text(String name, int row) {
            return ChannelList.clean(String.valueOf(Array.get(field(name), row)));
        }

        private Object field(String name) {
            return Objects.requireNonNull(((Map<?, ?>) fields).get(name));
        }
    }
}
