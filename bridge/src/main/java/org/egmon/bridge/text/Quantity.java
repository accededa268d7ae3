package org.egmon.bridge.text;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.egmon.bridge.source.Units;

/**
 * A header value such as {@code 5mv} or {@code 977 points/second}.
 *
 * @param value NaN if the text does not start with a number
 */
public record Quantity(double value, String unit) {
    private static final Pattern FORM = Pattern.compile("([-+]?[\\d.,]*\\d)[.,;]*\\s*([^,;\\t]*).*");

    private static final Pattern CELL =
            Pattern.compile("([-+\u2212]?[\\d.,]*\\d(?:[eE][-+]?\\d+)?)[ \u202f]?([^\\d\\s.,].{0,11})");

    /** A cell that holds a number and a known unit, as {@code 0.002 s} does; empty if it holds anything else. */
    public static Optional<Quantity> ofCell(String cell, DecimalMark mark) {
        Matcher form = CELL.matcher(cell);
        return form.matches() && Heading.isUnit(form.group(2)) && !Units.isArbitrary(form.group(2))
                ? Optional.of(new Quantity(mark.parse(form.group(1)), form.group(2)))
                : Optional.empty();
    }

    /** The value in another unit; NaN if that is a unit of something else. */
    public double in(String other) {
        if (unit.equals(other) || (Units.isVoltage(unit) && Units.isVoltage(other))) {
            return value * (Units.scale(unit) / Units.scale(other));
        }
        return value * (Units.seconds(unit) / Units.seconds(other));
    }

    /** The rate of samples that lie this time apart, less the error of an interval that was written in six digits. */
    public double asRateHz() {
        double rateHz = 1 / in("s");
        return Math.abs(Math.rint(rateHz) / rateHz - 1) < 1e-5 ? Math.rint(rateHz) : rateHz;
    }

    /** Splits the text into its number and what follows. */
    public static Quantity parse(String text) {
        Matcher form = FORM.matcher(text.strip());
        return form.matches()
                ? new Quantity(
                        DecimalMark.parseEither(form.group(1)), form.group(2).strip())
                : new Quantity(Double.NaN, "");
    }
}
