package org.egmon.bridge.csv;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.egmon.bridge.clock.TimeColumn;
import org.egmon.bridge.source.Units;
import org.egmon.bridge.text.Heading;
import org.egmon.bridge.text.Quantity;
import org.egmon.bridge.text.Title;
import org.egmon.schemas.avro.ChannelKind;
import org.jspecify.annotations.Nullable;

/** The part that each column of a table plays. It starts from the headings, and a {@link Dialect} may know better. */
final class TablePlan {
    private static final int ROWS_EXAMINED = 200;
    static final Pattern SWEEP = Pattern.compile("(?i)(?:trace ?#|sweep ?#?|episode ?#?|section ?\\[) ?(\\d{1,6})]?");

    /** A column of signal. Its values times {@code gain} plus {@code offset} are in the unit. */
    record Signal(
            int column, String label, String unit, @Nullable ChannelKind kind, double gain, double offset) {
        Signal(int column, String label, String unit) {
            this(column, label, unit, null, 1, 0);
        }
    }

    final Path file;
    final TableShape shape;
    final List<Heading> headings;
    final List<Signal> signals = new ArrayList<>();
    final List<Integer> notes = new ArrayList<>();

    /** What was assumed. A dialect that knows clears it. */
    final List<String> doubts = new ArrayList<>();

    /** Samples in each signal, where a header counts them. */
    final List<Long> counts = new ArrayList<>();

    /** When each sweep starts, where the file says. */
    final List<Double> sweepStartsS = new ArrayList<>();

    String format = "CSV";
    int linesBefore;
    int time = -1;
    int counter = -1;
    double timeUnitS = Double.NaN;
    double statedHz;

    /** Whether the rate is a setting of the program that wrote the file, which {@code --rate} does not override. */
    boolean certainRate;

    /** The signals are those of the first sweep, then those of the next. */
    int sweeps = 1;

    TablePlan(Path file, TableShape shape) {
        this.file = file;
        this.shape = shape;
        this.headings = shape.headings();
        this.linesBefore = shape.linesBefore();
        Title title = new Title(shape.titleLines());
        this.statedHz = title.rateHz();
        for (int column = 0; column < headings.size(); column++) {
            assign(column);
        }
        describe(title);
        if (findSweeps(signals.stream().map(Signal::label).toList())) {
            signals.replaceAll(signal -> new Signal(signal.column(), "", signal.unit()));
        }
    }

    /** Whether the titles of the signals' columns number several sweeps. If so, puts the signals into their order. */
    boolean findSweeps(List<String> titles) {
        Map<Signal, Integer> numbers = new HashMap<>();
        for (int i = 0; i < titles.size(); i++) {
            Matcher sweep = SWEEP.matcher(titles.get(i));
            if (sweep.matches()) {
                numbers.put(signals.get(i), Integer.parseInt(sweep.group(1)));
            }
        }
        int count = new HashSet<>(numbers.values()).size();
        sweeps = count > 1 && numbers.size() == signals.size() && signals.size() % count == 0 ? count : 1;
        if (sweeps > 1) {
            signals.sort(Comparator.comparing(signal -> numbers.getOrDefault(signal, 0)));
        }
        return sweeps > 1;
    }

    private void assign(int column) {
        Heading heading = headings.get(column);
        boolean numbers = shape.holdsNumbers(column);
        if (heading.isNotes() && !numbers) {
            notes.add(column);
        } else if (shape.holdsText(column) || heading.isPersonal()) {
            doubts.add("left out column " + (column + 1) + ", which holds no signal.");
        } else if (numbers && (heading.isTime() || shape.holdsClockTimes(column))) {
            if (time < 0 || rank(column) > rank(time)) {
                time = column;
                timeUnitS = shape.holdsClockTimes(column) ? 1 : heading.unitSeconds();
            }
        } else if (heading.isCounter()) {
            counter = counter < 0 && counts(column) ? column : counter;
        } else if (numbers || !heading.name().isEmpty()) {
            signals.add(new Signal(column, heading.name(), heading.unit()));
        }
    }

    /** Of several columns of times, a device's own numbers are finer than a computer's time of day. */
    private int rank(int column) {
        boolean named = new Heading(headings.get(column).name(), "-").isTime();
        return shape.holdsClockTimes(column)
                ? 1
                : !named ? 0 : Double.isNaN(headings.get(column).unitSeconds()) ? 2 : 3;
    }

    /** Whether a column goes up by one from nearly each row to the next. */
    boolean counts(int column) {
        double[] values = shape.values(column, ROWS_EXAMINED);
        return IntStream.range(1, values.length)
                        .filter(i -> values[i] - values[i - 1] == 1)
                        .count()
                > 0.8 * values.length;
    }

    /** Fills in the labels and units that the headings lack. */
    private void describe(Title title) {
        List<String> labels = title.labels(signals.size());
        Optional<Quantity> step = title.step();
        // The headings are lines above the table too, and the unit of one is not that of the others.
        String stated = title.unit();
        String common = signals.stream().anyMatch(signal -> signal.unit().equals(stated)) ? "" : stated;
        String unit = step.map(Quantity::unit).orElse(common);
        for (int i = 0; i < signals.size(); i++) {
            Signal signal = signals.get(i);
            Heading heading = (signal.label().isEmpty() || headings.size() == 1) && !labels.isEmpty()
                    ? Heading.parse(labels.get(i))
                    : new Heading(signal.label(), "");
            String own = signal.unit().isEmpty() ? heading.unit() : signal.unit();
            boolean counted = step.isPresent()
                    && Units.isArbitrary(own)
                    && Arrays.stream(shape.values(signal.column(), ROWS_EXAMINED))
                            .noneMatch(value -> value != Math.rint(value) && !Double.isNaN(value));
            signals.set(
                    i,
                    new Signal(
                            signal.column(),
                            heading.name(),
                            counted ? unit : own.isEmpty() ? common : own,
                            null,
                            counted ? step.orElseThrow().value() : 1,
                            0));
        }
    }

    /** Takes a first column that rises as times do for the time, where it has no name or nothing else gives the rate. */
    void findUnnamedTimes(boolean rateKnown) {
        if (signals.size() < 2 || sweeps > 1) {
            return;
        }
        Signal first = signals.get(0);
        boolean open = first.unit().isEmpty() || first.label().isEmpty();
        double[] values = shape.values(first.column(), ROWS_EXAMINED);
        boolean needed = first.label().matches("(?i)x?") || (time < 0 && !rateKnown);
        if (open && needed && TimeColumn.looksLikeTimes(values)) {
            signals.remove(0);
            boolean rowNumber = counts(first.column()) || time >= 0;
            counter = rowNumber && counter < 0 ? first.column() : counter;
            time = rowNumber ? time : first.column();
            doubts.add("column " + (first.column() + 1) + " rises evenly. Assumed that it is "
                    + (rowNumber ? "a row number." : "the time."));
        }
    }
}
