package org.egmon.bridge.source;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Units of signals, in the spellings that files use. Voltages are converted to mV; anything else is left as it is. */
public final class Units {
    /** The unit of every voltage that a recording gives. */
    public static final String MILLIVOLT = "mV";

    /** Besides u and the two mu signs: what Shift JIS, DOS, a wrong decoding and a failed one make of them. */
    private static final Pattern MICROVOLT =
            Pattern.compile("(u|\u00e2?\u00b5|\u03bc|\u0192\u00ea|\u00e6|\\?|\ufffd|mi[ck]ro ?)v(olts?)?");

    /** Pressure, temperature, shares, rates, flow, force, length, current, conductance and the like. */
    private static final Pattern OTHER_QUANTITY = Pattern.compile(
            "(mm|cm|in) ?(hg|h2[o0])(/s(ec)?)?|[khm]?pa|m?bar|torr|psi|atm"
                    + "|(\u00e2?[\u00b0\u00ba]|\ufffd|deg(rees?)?\\.? ?)[cf]?|\u2103|celsius|fahrenheit|kelvin"
                    + "|%.{0,4}|per ?cent|bpm|(1|beats|breaths)?/min|r?pm|k?hz|db|ph"
                    + "|[mu\u00b5\u03bc]?l(/min|/s(ec)?)?|lit(er|re)s?(/s(ec)?|/min)?|[mk]?g|grams?|mn|newtons?"
                    + "|[cmu\u00b5\u03bc]m(/s)?|m/s(\\^?2|\u00b2)?|[mnu\u00b5\u03bc]a|amps?|[km]?(ohms?|\u03c9)|micro(siemens?|mhos?)|[u\u00b5\u03bc]mhos?");

    /** In other letter cases these are times, or parts of labels. */
    private static final Set<String> CASED_QUANTITIES = Set.of("A", "uS", "\u00b5S", "\u03bcS", "nS");

    private static final Set<String> ARBITRARY = Set.of(
            "", "au", "a.u.", "a.u", "nu", "adu", "adc", "count", "counts", "bits", "lsb", "raw", "n/a", "na", "none",
            "nounit", "unknown", "-", "?");

    private Units() {}

    /** Whether the text names a voltage. */
    public static boolean isVoltage(String unit) {
        return !Double.isNaN(millivolts(unit));
    }

    /** Whether the text says no more than "some unit". */
    public static boolean isArbitrary(String unit) {
        return ARBITRARY.contains(plain(unit)) && !unit.strip().equals("nA");
    }

    /** Whether the text names a quantity that no lead records, such as a pressure. */
    public static boolean isOtherQuantity(String unit) {
        return !isArbitrary(unit)
                && (OTHER_QUANTITY.matcher(plain(unit)).matches() || CASED_QUANTITIES.contains(unit.strip()));
    }

    /** Whether the text is a unit of signals at all, as opposed to part of a label. */
    public static boolean isUnit(String unit) {
        return isVoltage(unit) || isArbitrary(unit) || isOtherQuantity(unit);
    }

    /** What a value in this unit is multiplied by: to mV for a voltage, else 1. */
    public static double scale(String unit) {
        return isVoltage(unit) ? millivolts(unit) : 1;
    }

    /** Seconds in one unit of time, or NaN if the text names none. */
    public static double seconds(String unit) {
        return switch (CASED_QUANTITIES.contains(unit.strip()) ? "" : plain(unit)) {
            case "hr", "hrs", "hour", "hours" -> 3600;
            case "min", "mins", "minute", "minutes" -> 60;
            case "s", "sec", "secs", "second", "seconds" -> 1;
            case "ms", "msec", "msecs", "millis", "millisec", "millisecond", "milliseconds" -> 1e-3;
            case "us", "\u00b5s", "\u03bcs", "usec", "\u00b5sec", "micros", "microsec", "microsecond", "microseconds" ->
                1e-6;
            case "ns", "nsec", "nanos", "nanosecond", "nanoseconds" -> 1e-9;
            default -> Double.NaN;
        };
    }

    private static double millivolts(String unit) {
        String text = plain(unit);
        return switch (text) {
            case "v", "volt", "volts" -> 1e3;
            case "mv", "mvolt", "mvolts", "millivolt", "millivolts" -> 1;
            case "nv", "nanovolt", "nanovolts" -> 1e-6;
            case "pv" -> 1e-9;
            default -> MICROVOLT.matcher(text).matches() ? 1e-3 : Double.NaN;
        };
    }

    private static String plain(String unit) {
        return unit.strip().replace(" ", "").toLowerCase(Locale.ROOT);
    }
}
