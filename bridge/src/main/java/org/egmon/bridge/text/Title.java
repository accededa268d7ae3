package org.egmon.bridge.text;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.egmon.bridge.source.Units;

/** What the lines above a table say of it, in the many ways in which programs and people write settings. */
public final class Title {
    private static final String NUMBER =
            "(?<number>\\d*\\.\\d+(?:e[-+]?\\d+)?|\\d+(?:[,' ]\\d+(?= ?[a-z\u00b5\u03bc])|e[-+]?\\d+)?)";
    private static final String SIGN = "[\\s\"':=,;|]*+";
    private static final String KEY_UNIT =
            "(?:[ _]?[(\\[]?(?:in )?(?<before>k?hz|sps|[mu\u00b5\u03bc]?s(?:ec)?)\\b[)\\]]?)?";
    private static final String PER_SECOND = "(?<after>k?hz|hertz|k?sps|k?(?:s|sa|samples?|points)(?:/| per )s)";
    private static final List<Pattern> RATES = patterns(
            "(?:sampl(?:e|ing)[ _-]?(?:rate|freq(?:uency)?)|samples[ _]per[ _]second|(?:acquisition|data|scan)[ _]?rate|abtastrate|fs|srate|sfreq)"
                    + KEY_UNIT + SIGN + "(?:of |is )?" + NUMBER + SIGN + PER_SECOND + "?",
            "(?:^\\W*(?:rate|frequency)|sampl(?:ed|ing)(?: at)?|recorded at|digiti[sz]ed at)" + KEY_UNIT + SIGN + NUMBER
                    + SIGN + PER_SECOND,
            "(?<before>)" + NUMBER + " ?(?<after>k?sps|k?(?:samples|points)(?:/| per )s|k?hz(?= sampl))");
    private static final List<Pattern> INTERVALS = patterns(
            "(?:sampl(?:e|ing)[ _-]?(?:interval|period|time)|^\\W*interval|time[ _]?step|delta[ _]?t|dt)" + KEY_UNIT
                    + SIGN + NUMBER + SIGN + "(?<after>[a-z\u00b5\u03bc]+)?",
            "(?<before>)" + NUMBER + " ?(?<after>[a-z\u00b5\u03bc]+)(?:/| per )sample");
    private static final List<Pattern> UNITS = patterns(
            "(?<!time[ _]|x[ _-]?)units?" + SIGN + "[(\\[]?(?<after>[^\\s\"',;|)\\]]+)[\\s\"',;|)\\]]*$",
            "in (?<after>[mnu\u00b5\u03bc]v|(?:micro|milli)?volts)\\b",
            "(?:values|data|signals?|amplitudes?|voltages?) [(\\[](?<after>[mnu\u00b5\u03bc]?v)[)\\]]");
    private static final List<Pattern> STEPS = patterns(
            "(?<before>)" + NUMBER + " ?(?<after>[mnu\u00b5\u03bc]?v)(?:/| per )(?:lsb|bit|count|step|digit|adu)");
    private static final List<Pattern> LABELS =
            patterns("^\\W*(?:labels?|leads?|channels?(?: names?)?)\\s*(?::=|[:=,;\\t])\\s*(?<after>\\D.*)");

    /** No heart is sampled more slowly, so {@code 1,000 Hz} groups thousands. */
    private static final double SLOWEST_HZ = 20;

    private static final int LONGEST_LINE = 2000;

    private final List<String> lines;

    public Title(List<String> lines) {
        this.lines = lines.stream()
                .filter(line -> line.length() <= LONGEST_LINE)
                .map(line -> line.replace('\u00a0', ' '))
                .toList();
    }

    private static List<Pattern> patterns(String... forms) {
        return Stream.of(forms)
                .map(form -> Pattern.compile("(?<![a-z\\d.])" + form, Pattern.CASE_INSENSITIVE))
                .toList();
    }

    private Stream<Matcher> found(List<Pattern> forms) {
        return forms.stream().flatMap(form -> lines.stream().map(form::matcher)).filter(Matcher::find);
    }

    private static Quantity quantity(Matcher found) {
        String unit =
                Objects.requireNonNullElse(found.group("after"), Objects.requireNonNullElse(found.group("before"), ""));
        return new Quantity(DecimalMark.parseEither(found.group("number").replaceAll("[' ]", "")), unit);
    }

    /** The sampling rate, stated as a rate or as an interval with its unit; NaN if it is neither. */
    public double rateHz() {
        return DoubleStream.concat(
                        found(RATES).mapToDouble(Title::rateOf),
                        found(INTERVALS)
                                .mapToDouble(interval -> quantity(interval).asRateHz()))
                .filter(rateHz -> rateHz > 0)
                .findFirst()
                .orElse(Double.NaN);
    }

    private static double rateOf(Matcher found) {
        Quantity rate = quantity(found);
        boolean grouped = rate.value() < SLOWEST_HZ && DecimalMark.isAmbiguous(found.group("number"));
        return rate.value() * (grouped || rate.unit().matches("[kK].*") ? 1000 : 1);
    }

    /** The one unit that is stated for all values; empty if there is none. */
    public String unit() {
        List<String> units = found(UNITS)
                .map(unit -> unit.group("after"))
                .filter(unit -> Units.isVoltage(unit) || Units.isOtherQuantity(unit))
                .distinct()
                .toList();
        return units.size() == 1 ? units.get(0) : "";
    }

    /** The voltage of one step of the converter, as in {@code 78 nV/LSB}. */
    public Optional<Quantity> step() {
        return found(STEPS)
                .map(Title::quantity)
                .filter(step -> step.value() > 0)
                .findFirst();
    }

    /** The names of so many channels, if a line lists them; else none. */
    public List<String> labels(int count) {
        return found(LABELS)
                .map(list -> list.group("after").replaceFirst("[\\s,;|]+$", ""))
                .flatMap(
                        list -> Stream.of(List.of(list.split("\\s*[,;|\\t]\\s*", -1)), List.of(list.split("\\s+", -1))))
                .filter(labels -> labels.size() == count)
                .findFirst()
                .orElse(List.of());
    }
}
