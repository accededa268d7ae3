package org.egmon.bridge.text;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.egmon.bridge.source.ChannelList;
import org.egmon.bridge.source.Units;

/** A column's heading, such as {@code II (uV)} or {@code time_ms}, split into its name and its unit. Either may be empty. */
public record Heading(String name, String unit) {
    public static final Heading NONE = new Heading("", "");

    private static final Pattern BRACKETED = Pattern.compile("(.*?)[ _]*[(\\[](?:in )?([^()\\[\\]]+)[)\\]]");
    private static final Pattern SUFFIXED = Pattern.compile("(.+?)(?: in | ?/ ?|, ?|[_ .])([^ _/.,]+)");
    private static final Pattern TIME = Pattern.compile(
            "(elapsed|rel(ative)?|abs(olute)?|date|unix|epoch|sensor|phone|device|pc|host|system|lsl)?[ _]?"
                    + "(time(s|[ _]?stamps?)?|t|ts|tm|zeit|temps|tiempo|tempo|tijd|tid)|time (since|from|elapsed).*");
    private static final Pattern NOTES =
            Pattern.compile("(comment|marker|event|note|annotation|remark)s?( ?(text|name|label))?|cmt text");
    private static final Pattern COUNTER = Pattern.compile(
            "(samples?|frames?|index|idx|row|n|no|nr|n?seq(uence)?|counter|packet)[ _.]*(#|no\\.?|nr\\.?|number|index|interval)?|#|unnamed: 0");
    private static final Pattern PERSONAL =
            Pattern.compile(".*(patient|subject|birth|surname).*|name|id|mrn|dob|age|sex|date");

    public static Heading parse(String cell) {
        String text = ChannelList.clean(
                SpreadsheetText.narrow(SpreadsheetText.unguard(cell)).replaceFirst("^'(.*)'$", "$1"));
        Matcher bracketed = BRACKETED.matcher(text);
        if (bracketed.matches()
                && isUnit(bracketed.group(2))
                && !bracketed.group(2).matches("[AGL]")) {
            return new Heading(bracketed.group(1), bracketed.group(2).strip());
        }
        Matcher suffixed = SUFFIXED.matcher(text);
        if (suffixed.matches() && isSuffixUnit(suffixed.group(1), suffixed.group(2))) {
            return new Heading(suffixed.group(1), suffixed.group(2));
        }
        return new Heading(text, "");
    }

    /** Without brackets, "ECG V" names a lead and not volts, and "HIS ms" no time. */
    private static boolean isSuffixUnit(String name, String suffix) {
        if (TIME.matcher(name.toLowerCase(Locale.ROOT)).matches()) {
            return !Double.isNaN(Units.seconds(suffix));
        }
        return (Units.isVoltage(suffix) && suffix.length() > 1)
                || suffix.matches("(?i)mmHg|cmH2O|kPa|degC|\u00b0C|%|percent|bpm");
    }

    /** Whether a cell holds nothing but a unit, as in a row of units under the headings. */
    public static boolean isUnit(String cell) {
        String unit = bare(cell);
        return Units.isUnit(unit) || !Double.isNaN(Units.seconds(unit)) || unit.contains(":mm");
    }

    public Heading withUnit(String cell) {
        return cell.isEmpty() || (!unit.isEmpty() && Units.isArbitrary(bare(cell)))
                ? this
                : new Heading(name, bare(cell));
    }

    private static String bare(String cell) {
        return cell.replaceAll("[()\\[\\]']", "").strip();
    }

    public boolean isTime() {
        return TIME.matcher(lowerName()).matches()
                || (!Double.isNaN(unitSeconds()) && !lowerName().matches("hr|(rr|qtc?|pr|qrs|hrv?|apd\\d*)\\b.*"));
    }

    /** Whether the column is named as one of comments. */
    public boolean isNotes() {
        return NOTES.matcher(lowerName()).matches();
    }

    /** Seconds in one unit of a time column, or NaN if the heading does not say. */
    public double unitSeconds() {
        return unit.contains(":mm") ? 1 : Units.seconds(unit.isEmpty() && name.length() > 1 ? name : unit);
    }

    public boolean isCounter() {
        return COUNTER.matcher(lowerName()).matches();
    }

    public boolean isPersonal() {
        return PERSONAL.matcher(lowerName()).matches();
    }

    private String lowerName() {
        return name.toLowerCase(Locale.ROOT);
    }
}
