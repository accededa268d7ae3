package org.egmon.bridge.clock;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.egmon.bridge.source.Limits;
import org.egmon.bridge.source.Warnings;
import org.egmon.bridge.track.Stretch;
import org.egmon.bridge.track.Tracks;

/** Settles the rate and the gaps of a table from its column of times, what its file states and what the user says. */
public final class TimeColumn {
    /** Times in any of these units, from the second down, give a rate of 20 Hz to 20 kHz in just one. */
    private static final Map<String, Double> USUAL_UNITS =
            Map.of("seconds", 1.0, "ms", 1e-3, "microseconds", 1e-6, "ns", 1e-9);

    /** A computer's clock and an amplifier's agree better than this. */
    private static final double SAME_RATE = 0.01;

    /** Seconds from 1970 to 2001. */
    private static final double FIRST_EPOCH_S = 1e9;

    private final Tracks tracks;
    private final SampleClock clock;
    private final double rateHz;

    /**
     * Refuses times that no even clock explains, unless the rate is known.
     *
     * @param unitS seconds in one unit of the times; NaN if the file does not say
     * @param knownHz the rate that wins over the times; NaN if there is none
     */
    public TimeColumn(Tracks tracks, SampleClock clock, double unitS, double knownHz) {
        this.tracks = tracks;
        this.clock = clock;
        this.rateHz = Double.isNaN(knownHz) ? measured(unitS) : compared(unitS, knownHz);
    }

    /**
     * Whether the first values of a column without a name rise as times do and no signal does: in even steps, or without
     * ever falling from zero or from a date.
     */
    public static boolean looksLikeTimes(double[] values) {
        if (values.length < 3) {
            return false;
        }
        double mean = (values[values.length - 1] - values[0]) / (values.length - 1);
        double[] steps = IntStream.range(1, values.length)
                .mapToDouble(i -> values[i] - values[i - 1])
                .sorted()
                .toArray();
        double usual = steps[steps.length / 2];
        long odd = Arrays.stream(steps)
                .filter(step -> !(Math.abs(step / usual - 1) < 0.51))
                .count();
        long rising = Arrays.stream(steps).filter(step -> step > 0).count();
        boolean dated = values[0] > FIRST_EPOCH_S && -steps[0] < mean * steps.length / 10;
        boolean neverFalls = steps[0] >= 0
                && (odd <= steps.length / 100 || (values[0] == 0 && rising > Math.max(50, steps.length / 4)));
        return mean > 0 && (dated || neverFalls);
    }

    /**
     * The rate that wins over a clock: the user's, or else the file's own, unless even times say
     * otherwise. NaN leaves it to the times.
     */
    public static double known(Tracks tracks, SampleClock clock, double statedUnitS, double statedHz) {
        Double givenHz = tracks.options().rateHz();
        if (givenHz != null || Double.isNaN(statedHz)) {
            return givenHz == null ? Double.NaN : givenHz;
        }
        double unitS = Double.isNaN(statedUnitS) ? nearestUnitS(clock, statedHz) : statedUnitS;
        if (!clock.isEven(unitS) || Math.abs(clock.rateHz(unitS) / statedHz - 1) <= SAME_RATE) {
            return Limits.rateHz(tracks.file(), statedHz);
        }
        tracks.warnings()
                .add(
                        tracks.file(),
                        "states a rate of %s Hz, which its times do not bear out. Went by the times; --rate sets another.",
                        Warnings.number(statedHz));
        return Double.NaN;
    }

    private double measured(double statedUnitS) {
        Map.Entry<String, Double> likely = USUAL_UNITS.entrySet().stream()
                .filter(unit -> clock.step() * unit.getValue() <= Limits.LONGEST_STEP_SECONDS * (1 + 1e-6))
                .max(Map.Entry.comparingByValue())
                .orElse(Map.entry("ns", 1e-9));
        double unitS = Double.isNaN(statedUnitS) ? likely.getValue() : statedUnitS;
        if (!clock.isEven(unitS)) {
            throw tracks.error(
                    "the times do not rise in even steps. If the samples are evenly spaced, give --rate; if not, resample them.");
        }
        double found = Limits.rateHz(tracks.file(), clock.rateHz(unitS));
        if (Double.isNaN(statedUnitS)) {
            tracks.warnings()
                    .add(
                            tracks.file(),
                            "the time column states no unit. Assumed %s, which gives %s Hz.",
                            likely.getKey(),
                            Warnings.number(found));
        }
        if (clock.isRough()) {
            tracks.warnings()
                    .add(
                            tracks.file(),
                            "the times are rounded, jittery or come in bursts. Took the samples as evenly spaced at %s Hz; --rate sets another.",
                            Warnings.number(found));
        }
        return found;
    }

    private double compared(double statedUnitS, double knownHz) {
        double knownStep = 1 / knownHz / clock.step();
        double unitS = Double.isNaN(statedUnitS) ? nearestUnitS(clock, knownHz) : statedUnitS;
        if (!clock.isEven(knownStep)) {
            tracks.warnings()
                    .add(
                            tracks.file(),
                            "the times do not rise in even steps. Took the samples as evenly spaced at %s Hz.",
                            Warnings.number(knownHz));
        } else if (Math.abs(unitS / knownStep - 1) > SAME_RATE) {
            tracks.warnings()
                    .add(
                            tracks.file(),
                            "the times give %s Hz. Read at %s Hz all the same; if samples were lost, intervals are too short.",
                            Warnings.number(clock.rateHz(unitS)),
                            Warnings.number(knownHz));
        }
        return knownHz;
    }

    /** The unit in which the times come nearest to a rate. They may also count minutes, or samples. */
    private static double nearestUnitS(SampleClock clock, double rateHz) {
        return Stream.concat(USUAL_UNITS.values().stream().sorted(), Stream.of(60.0, 1 / rateHz))
                .min(Comparator.comparingDouble(unit -> Math.abs(Math.log(unit * rateHz * clock.step()))))
                .orElseThrow();
    }

    public double rateHz() {
        return rateHz;
    }

    /** The rows between the gaps, with a warning if there are any. */
    public List<Stretch> stretches(double startS) {
        List<Stretch> stretches = clock.stretches(startS, rateHz);
        if (stretches.size() > 1) {
            tracks.warnings()
                    .add(
                            tracks.file(),
                            "the time jumps in %d of the rows. Read those as gaps.",
                            tracks.events(stretches.size() - 1, "gaps"));
        }
        return stretches;
    }

    /** The time of a row, in seconds from the first. */
    public double secondsOf(long row) {
        return (double) clock.placeOfRow(row) / rateHz;
    }
}
