package org.egmon.bridge.labchart;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.egmon.bridge.table.Filling;
import org.egmon.bridge.text.ClockTime;
import org.egmon.bridge.text.DecimalMark;
import org.egmon.bridge.text.Quantity;

/** One block of an export: its rows of settings, and where its samples were put. */
final class Block {
    private static final Pattern CLOCK = Pattern.compile("\\d{1,2}:\\d\\d:\\d\\d(?:[.,]\\d+)?");
    private static final int HALF_DAY_S = ClockTime.DAY_SECONDS / 2;

    record Comment(long row, String text) {}

    final Map<String, List<String>> settings;
    final long firstValue;
    final long firstTime;
    final List<Comment> comments = new ArrayList<>();
    final List<Filling> fillings = new ArrayList<>();
    long rows;
    int channels;

    /** The cells ahead of the samples: none, the time, or the time and the date. */
    int leading;

    double startTimeS = Double.NaN;

    Block(Map<String, List<String>> settings, long firstValue, long firstTime) {
        this.settings = settings;
        this.firstValue = firstValue;
        this.firstTime = firstTime;
        this.channels = Math.max(count("ChannelTitle"), Math.max(count("Range"), count("UnitName")));
    }

    private int count(String name) {
        return settings.getOrDefault(name, List.of()).size();
    }

    String setting(String name, int index) {
        return index < count(name) ? Objects.requireNonNull(settings.get(name)).get(index) : "";
    }

    /** A channel without a calibration has a star for its unit, and is in that of its range. */
    String unit(int channel) {
        String named = setting("UnitName", channel);
        return named.isEmpty() || named.equals("*")
                ? Quantity.parse(setting("Range", channel)).unit()
                : named;
    }

    /** NaN if the block states none. */
    Quantity interval() {
        return Quantity.ofCell(setting("Interval", 0).replace(',', '.'), DecimalMark.POINT)
                .orElse(new Quantity(DecimalMark.parseEither(setting("Interval", 0)), "s"));
    }

    /** When the block began, on a clock that all blocks share; NaN if it does not say. */
    private double datedS() {
        double datedS = DecimalMark.parseEither(setting("ExcelDateTime", 0)) * ClockTime.DAY_SECONDS;
        Matcher clock = CLOCK.matcher(setting("ExcelDateTime", 1));
        if (clock.find()) {
            // A spreadsheet rounds the number of days, and the text may count in half days.
            double shownS = ClockTime.seconds(clock.group());
            datedS = shownS + HALF_DAY_S * Math.rint((datedS - shownS) / HALF_DAY_S);
        }
        return datedS;
    }

    /** When the first row was sampled. An export may begin within a block, and blocks of one date share a column of times. */
    double startS(Block first) {
        String timeFormat = setting("TimeFormat", 0);
        if (Double.isNaN(datedS()) || leading == 0) {
            return leading == 0 ? datedS() : startTimeS;
        }
        boolean added =
                timeFormat.matches("|StartOfBlock") || (timeFormat.equals("StartOfFile") && datedS() == first.datedS());
        return datedS() + (added ? startTimeS : 0);
    }
}
