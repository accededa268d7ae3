package org.egmon.bridge.mat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.egmon.bridge.source.Limits;
import org.egmon.bridge.source.Units;
import org.egmon.bridge.source.Warnings;

/** The rate and the gaps of a plain matrix: from a rate or an interval by its name, from times, or from the user. */
final class MatrixTiming {
    private static final Pattern RATE = Pattern.compile(
            "(?i)(fs|f_s|sr|srate|sfreq|fsample|fps|rate|(sampl(e|ing)|frame)_?(rate|freq(uency)?))(_?hz)?");
    private static final Pattern INTERVAL =
            Pattern.compile("(?i)(isi|si|dt|(sampl(e|ing)_?)?(interval|period))(_?(?<unit>s|ms|us))?");
    private static final Pattern TIME =
            Pattern.compile("(?i)(t|tm|tt|times?|time_?(stamps?|vec(tor)?|axis))_?(?<unit>s|sec|ms|us|ns|min)?");

    private final Path file;
    private final MatContents contents;
    private final Warnings warnings;

    MatrixTiming(Path file, MatContents contents, Warnings warnings) {
        this.file = file;
        this.contents = contents;
        this.warnings = warnings;
    }

    static boolean isTime(String name) {
        return TIME.matcher(MatContents.fieldOf(name)).matches();
    }

    /** NaN if the file states none. */
    double statedRateHz() {
        List<String> scalars = contents.numbers().entrySet().stream()
                .filter(entry -> entry.getValue().size() <= MatContents.MAX_ELEMENTS)
                .map(Map.Entry::getKey)
                .filter(name -> RATE.matcher(MatContents.fieldOf(name)).matches()
                        || INTERVAL.matcher(MatContents.fieldOf(name)).matches())
                .filter(name -> Arrays.stream(contents.values(name)).distinct().count() == 1)
                .toList();
        for (String name : scalars) {
            if (RATE.matcher(MatContents.fieldOf(name)).matches()) {
                return Limits.rateHz(file, contents.value(name));
            }
        }
        return scalars.isEmpty() ? Double.NaN : rateOfInterval(scalars.get(0));
    }

    private double rateOfInterval(String name) {
        double interval = contents.value(name);
        double unitS = unitS(name, INTERVAL);
        double rateHz = (float)
                (1 / interval / (Double.isNaN(unitS) ? interval > Limits.LONGEST_STEP_SECONDS ? 1e-3 : 1 : unitS));
        if (Double.isNaN(unitS)) {
            warnings.add(
                    file,
                    "%s states no unit. Assumed the one that gives %s Hz; --rate sets another.",
                    name,
                    Warnings.number(rateHz));
        }
        return Limits.rateHz(file, rateHz);
    }

    /** Whether the file's rate rests on no guess, so that {@code --rate} does not override it. */
    boolean isCertain() {
        return contents.numbers().keySet().stream()
                .anyMatch(name ->
                        RATE.matcher(MatContents.fieldOf(name)).matches() || !Double.isNaN(unitS(name, INTERVAL)));
    }

    /** The name of a vector of times for so many samples. */
    Optional<String> times(int samples) {
        return contents.numbers().entrySet().stream()
                .filter(entry -> isTime(entry.getKey())
                        && entry.getValue().isVector()
                        && entry.getValue().size() == samples)
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** Seconds in the unit of a vector of times; NaN if neither its name nor a text beside it says. */
    double unitS(String times) {
        return unitS(times, TIME);
    }

    private double unitS(String name, Pattern form) {
        Matcher named = form.matcher(MatContents.fieldOf(name));
        if (!named.matches()) {
            return Double.NaN;
        }
        return Units.seconds(
                named.group("unit") != null
                        ? named.group("unit")
                        : contents.row(name + "_units", 0) + contents.row(name + "_unit", 0));
    }
}
