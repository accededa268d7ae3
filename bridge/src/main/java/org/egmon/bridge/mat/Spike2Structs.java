package org.egmon.bridge.mat;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.egmon.bridge.clock.SampleClock;
import org.egmon.bridge.clock.TimeColumn;
import org.egmon.bridge.source.ChannelList;
import org.egmon.bridge.source.Limits;
import org.egmon.bridge.track.Stretch;
import org.egmon.bridge.track.Track;
import org.egmon.bridge.track.Tracks;

/** Spike2's export: a struct for each channel, with its own title, unit, interval and start. */
final class Spike2Structs {
    /** A marker has four codes, of which the keyboard sets the first. */
    private static final int CODES = 4;

    private Spike2Structs() {}

    /** The structs of waveforms, each with its dot, in the order of their channel numbers. */
    static List<String> waveformsIn(MatContents contents) {
        return structsWith(contents, "values").stream()
                .filter(struct -> contents.value(struct + "interval") > 0
                        && !contents.numbers().containsKey(struct + "codes"))
                .toList();
    }

    private static List<String> structsWith(MatContents contents, String field) {
        return contents.numbers().entrySet().stream()
                .filter(entry ->
                        entry.getKey().endsWith("." + field) && entry.getValue().isVector())
                .map(entry -> entry.getKey().substring(0, entry.getKey().length() - field.length()))
                .sorted(Comparator.comparingInt(struct -> struct.matches("(?s).*Ch\\d+\\.") ? struct.length() : 0))
                .toList();
    }

    static void parse(Tracks tracks, MatContents contents) throws IOException {
        tracks.keep(contents);
        List<String> waveforms = waveformsIn(contents);
        for (String struct : waveforms) {
            NumericArray values = Objects.requireNonNull(contents.numbers().get(struct + "values"));
            NumericArray times = contents.numbers().get(struct + "times");
            double rateHz = Limits.rateHz(tracks.file(), (float) (1 / contents.value(struct + "interval")));
            double startS = contents.value(struct + "start");
            List<Stretch> stretches = List.of(new Stretch(Double.isNaN(startS) ? 0 : startS, rateHz, 0, values.size()));
            if (times != null && times.isVector() && times.size() == values.size() && times.size() > 1) {
                SampleClock clock = new SampleClock(ArrayChannels.vector(times), times.size());
                stretches = new TimeColumn(tracks, clock, 1, rateHz).stretches(clock.start());
            }
            Track track = tracks.add(titleOf(struct, contents), contents.row(struct + "units", 0));
            if (values.holdsIntegers()
                    && contents.value(struct + "scale") != 0
                    && Double.isFinite(contents.value(struct + "scale") + contents.value(struct + "offset"))) {
                track.addSteps(
                        stretches,
                        ArrayChannels.vector(values),
                        contents.value(struct + "scale"),
                        contents.value(struct + "offset"));
            } else {
                track.add(stretches, ArrayChannels.vector(values));
            }
        }
        for (String struct : structsWith(contents, "times")) {
            if (!waveforms.contains(struct)) {
                addEvents(struct, tracks, contents);
            }
        }
    }

    private static void addEvents(String struct, Tracks tracks, MatContents contents) {
        double[] timesS = contents.events(struct + "times");
        String title = titleOf(struct, contents);
        if (!contents.numbers().containsKey(struct + "codes")
                || contents.numbers().containsKey(struct + "values")
                || ChannelList.namesTrigger(title)) {
            double[] levels = contents.events(struct + "level");
            tracks.addEvents(
                    title,
                    IntStream.range(0, timesS.length)
                            .filter(i -> i >= levels.length || levels[i] > 0)
                            .mapToDouble(i -> timesS[i])
                            .toArray());
            return;
        }
        double[] codes = contents.events(struct + "codes");
        for (int i = 0; i < timesS.length; i++) {
            String text = contents.row(struct + "text", i);
            int code = codes.length == CODES * timesS.length ? (int) codes[i] : 0;
            tracks.mark(
                    timesS[i],
                    !text.isEmpty()
                            ? text
                            : title + " "
                                    + (code > ' ' && code <= '~' ? Character.toString(code) : String.valueOf(code)));
        }
    }

    private static String titleOf(String struct, MatContents contents) {
        String title = contents.row(struct + "title", 0);
        return title.isEmpty() ? struct.substring(0, struct.length() - 1) : title;
    }
}
