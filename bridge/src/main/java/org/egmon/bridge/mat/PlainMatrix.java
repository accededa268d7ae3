package org.egmon.bridge.mat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.egmon.bridge.clock.SampleClock;
import org.egmon.bridge.clock.TimeColumn;
import org.egmon.bridge.movie.Frames;
import org.egmon.bridge.movie.MovieRecording;
import org.egmon.bridge.source.ChannelList;
import org.egmon.bridge.source.Limits;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.Siblings;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.bridge.source.Warnings;
import org.egmon.bridge.text.Heading;
import org.egmon.bridge.track.Samples;
import org.egmon.bridge.track.Stretch;
import org.egmon.bridge.track.Tracks;
import org.egmon.schemas.InputException;
import org.jspecify.annotations.Nullable;

/** Signals in a file with no fixed layout: its largest array, with the rate, labels and units found by their names. */
final class PlainMatrix {
    private static final String LABELS =
            "(?i)((chan(nel)?|ch|lead|sig(nal)?|col(umn)?)_?(labels?|names?|titles?)|labels?|titles|names|channels|leads)";
    private static final String UNITS = "(?i)((chan(nel)?|ch|sig(nal)?|data|y)_?)?units?";
    private static final int TIMES_EXAMINED = 200;
    private static final int MAX_PIXELS = 1 << 22;

    private record Column(Heading heading, Samples samples) {}

    private final Tracks tracks;
    private final MatContents contents;
    private final MatrixTiming timing;
    private final List<Map.Entry<String, NumericArray>> chosen;
    private final int samples;

    private PlainMatrix(
            Tracks tracks, MatContents contents, MatrixTiming timing, List<Map.Entry<String, NumericArray>> chosen) {
        this.tracks = tracks;
        this.contents = tracks.keep(contents);
        this.timing = timing;
        this.chosen = chosen;
        NumericArray first = chosen.get(0).getValue();
        this.samples = first.dimensions()[first.longAxis()];
    }

    static Recording open(Path file, MatContents contents, SourceOptions options, Warnings warnings)
            throws IOException {
        List<Map.Entry<String, NumericArray>> chosen =
                choose(file, contents, options.part().variable(), warnings);
        MatrixTiming timing = new MatrixTiming(file, contents, warnings);
        if (chosen.get(0).getValue().dimensions().length == 2) {
            return Tracks.open(
                    file,
                    "MATLAB matrix",
                    options,
                    warnings,
                    tracks -> new PlainMatrix(tracks, contents, timing, chosen).parse());
        }
        Frames frames = new ArrayFrames(contents, chosen.get(0).getValue());
        if ((long) frames.width() * frames.height() > MAX_PIXELS) {
            throw new InputException(file.getFileName() + ": claims frames of more than " + MAX_PIXELS + " pixels");
        }
        double rateHz = options.rateHz() == null || timing.isCertain() ? timing.statedRateHz() : Double.NaN;
        Optional<String> times = timing.times(frames.count());
        if (Double.isNaN(rateHz) && options.rateHz() == null && times.isPresent()) {
            SampleClock clock = new SampleClock(
                    ArrayChannels.vector(
                            Objects.requireNonNull(contents.numbers().get(times.get()))),
                    frames.count());
            rateHz = Limits.rateHz(file, clock.rateHz(clock.step() > Limits.LONGEST_STEP_SECONDS ? 1e-3 : 1));
            warnings.add(
                    file,
                    "took the rate of %s Hz from the times in %s, assumed to be evenly spaced.",
                    Warnings.number(rateHz),
                    times.get());
        }
        return MovieRecording.open(
                file, "MATLAB movie", frames, Double.isNaN(rateHz) ? options : options.withRateHz(rateHz), warnings);
    }

    private void parse() throws IOException {
        List<Column> columns = new ArrayList<>(chosen.size() > 1 ? vectors() : matrix());
        Double givenHz = tracks.options().rateHz();
        double knownHz = givenHz == null || timing.isCertain() ? timing.statedRateHz() : Double.NaN;
        knownHz = Double.isNaN(knownHz) && givenHz != null ? givenHz : knownHz;
        Optional<String> times = timing.times(samples);
        List<Stretch> stretches;
        if (columns.size() > 1 && startsWithTimes(columns)) {
            Column column = columns.remove(0);
            TimeColumn clock = clock(column.samples(), column.heading().unitSeconds(), knownHz);
            if (!column.heading().isTime()) {
                tracks.warnings()
                        .add(
                                tracks.file(),
                                "the matrix starts with values that rise evenly. Assumed that they are the time, at %s Hz.",
                                Warnings.number(clock.rateHz()));
            }
            stretches = clock.stretches(0);
        } else if (times.isPresent()) {
            Samples stamps = ArrayChannels.vector(
                    Objects.requireNonNull(contents.numbers().get(times.get())));
            stretches = clock(stamps, timing.unitS(times.get()), knownHz).stretches(0);
        } else if (Double.isNaN(knownHz) && chosen.get(0).getKey().equals("val")) {
            throw tracks.error(
                    "a PhysioNet export, whose rate and gain stand in " + Siblings.stemOf(tracks.file())
                            + ".hea. Put that header beside it, or give --rate HZ and have the values in the converter's counts.");
        } else {
            stretches = List.of(new Stretch(
                    0, Double.isNaN(knownHz) ? tracks.options().requireRate(tracks.file()) : knownHz, 0, samples));
        }
        List<Heading> headings = described(columns.size());
        for (int c = 0; c < columns.size(); c++) {
            Heading heading = columns.get(c).heading().equals(Heading.NONE)
                    ? headings.get(c)
                    : columns.get(c).heading();
            tracks.add(
                            heading.name(),
                            heading.unit().isEmpty() ? headings.get(c).unit() : heading.unit())
                    .add(stretches, columns.get(c).samples());
        }
    }

    private TimeColumn clock(Samples stamps, double unitS, double knownHz) throws IOException {
        SampleClock clock = new SampleClock(stamps, samples);
        if (clock.backwardsAt() >= 0) {
            throw tracks.error("the time runs backwards at sample " + (clock.backwardsAt() + 1)
                    + ". Keep one recording to a file.");
        }
        return new TimeColumn(tracks, clock, unitS, knownHz);
    }

    private boolean startsWithTimes(List<Column> columns) throws IOException {
        if (columns.get(0).heading().isTime() || samples < TIMES_EXAMINED) {
            return columns.get(0).heading().isTime();
        }
        double[] first = new double[TIMES_EXAMINED];
        double[] second = new double[TIMES_EXAMINED];
        columns.get(0).samples().read(0, first, TIMES_EXAMINED);
        columns.get(1).samples().read(0, second, TIMES_EXAMINED);
        return TimeColumn.looksLikeTimes(first) && !TimeColumn.looksLikeTimes(second);
    }

    private List<Column> matrix() {
        NumericArray array = chosen.get(0).getValue();
        ArrayChannels channels = new ArrayChannels(array, array.longAxis());
        int count = Limits.channels(tracks.file(), channels.count());
        List<Heading> headings = described(count);
        boolean labelled = contents.texts(LABELS).size() == count;
        return IntStream.range(0, count)
                .mapToObj(c -> new Column(labelled ? headings.get(c) : Heading.NONE, channels.channel(c)))
                .toList();
    }

    /** Each is named after its variable, or after its struct where the fields have one name. */
    private List<Column> vectors() {
        boolean byField = chosen.stream()
                        .map(entry -> MatContents.fieldOf(entry.getKey()))
                        .distinct()
                        .count()
                > 1;
        List<Column> columns = new ArrayList<>();
        for (Map.Entry<String, NumericArray> entry : chosen) {
            String name = entry.getKey();
            String struct =
                    name.substring(0, name.length() - MatContents.fieldOf(name).length());
            String label = Stream.of("label", "name", "title")
                    .map(field -> byField ? "" : contents.row(struct + field, 0))
                    .filter(text -> !text.isEmpty())
                    .findFirst()
                    .orElse(MatContents.fieldOf(byField ? name : struct.replaceFirst("\\.$", "")));
            String unit = Stream.of(name + "_unit", name + "_units", struct + "unit", struct + "units")
                    .filter(text -> contents.rows(text).size() == 1)
                    .map(text -> contents.row(text, 0))
                    .findFirst()
                    .orElse("");
            Heading heading = Heading.parse(label);
            columns.add(new Column(
                    heading.unit().isEmpty() ? heading.withUnit(unit) : heading,
                    ArrayChannels.vector(entry.getValue())));
        }
        return columns;
    }

    /** What the texts of labels and units say of so many channels. They may have a first entry more, for the time. */
    private List<Heading> described(int count) {
        List<String> labels = contents.texts(LABELS);
        List<String> units = contents.texts(UNITS);
        List<Heading> headings = new ArrayList<>();
        for (int c = 0; c < count; c++) {
            Heading heading = Heading.parse(entry(labels, c, count));
            String unit = ChannelList.clean(units.size() == 1 ? units.get(0) : entry(units, c, count));
            headings.add(heading.unit().isEmpty() ? heading.withUnit(unit) : heading);
        }
        return headings;
    }

    private static String entry(List<String> texts, int index, int count) {
        return texts.size() == count || texts.size() == count + 1 ? texts.get(index + texts.size() - count) : "";
    }

    /** The largest array; or, if that is a vector, all vectors of its length, in the order of their names. */
    private static List<Map.Entry<String, NumericArray>> choose(
            Path file, MatContents contents, @Nullable String wanted, Warnings warnings) {
        List<Map.Entry<String, NumericArray>> arrays = contents.numbers().entrySet().stream()
                .filter(entry -> entry.getValue().size() > 1 && entry.getValue().dimensions().length <= 3)
                .filter(entry -> !MatrixTiming.isTime(entry.getKey()))
                .sorted(Comparator.comparingLong(entry -> -entry.getValue().size()))
                .toList();
        if (arrays.isEmpty()) {
            throw new InputException(
                    file.getFileName() + ": holds no matrix of real numbers, so there is nothing to measure");
        }
        List<String> names = arrays.stream().map(Map.Entry::getKey).toList();
        if (wanted != null && !names.contains(wanted)) {
            throw new InputException(
                    "%s: has no matrix %s. It has %s.".formatted(file.getFileName(), wanted, Warnings.some(names)));
        }
        Map.Entry<String, NumericArray> best = arrays.get(wanted == null ? 0 : names.indexOf(wanted));
        if (wanted != null) {
            return List.of(best);
        }
        List<Map.Entry<String, NumericArray>> chosen = new ArrayList<>(List.of(best));
        arrays.stream()
                .skip(1)
                .filter(entry -> best.getValue().isVector()
                        && entry.getValue().isVector()
                        && entry.getValue().size() == best.getValue().size())
                .forEach(chosen::add);
        if (arrays.size() > chosen.size()) {
            warnings.add(
                    file,
                    "holds the arrays %s. Read the largest, %s; --variable names another.",
                    Warnings.some(names),
                    best.getKey());
        }
        return chosen;
    }
}
