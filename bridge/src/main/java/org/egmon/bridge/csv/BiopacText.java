package org.egmon.bridge.csv;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.egmon.bridge.source.Units;
import org.egmon.bridge.text.DecimalMark;
import org.egmon.bridge.text.Quantity;
import org.egmon.schemas.InputException;

/**
 * AcqKnowledge's text. Its header has the interval, the count of channels, a line of name and one of unit for each, a row
 * of headings and one of sample counts.
 */
final class BiopacText implements Dialect {
    private static final Pattern INTERVAL = Pattern.compile("([\\d.,eE+-]+) ?(\\S+)/sample");
    private static final Pattern CHANNELS = Pattern.compile("(\\d{1,3}) channels?");
    private static final Pattern COUNT = Pattern.compile("(\\d{1,12})( samples)?");

    @Override
    public boolean adapt(List<String> title, TablePlan plan) {
        List<String> lines = plan.shape.lines().stream()
                .limit(title.size() + 4L)
                .map(line -> line.replaceAll("^\"|[\\s,;\"]+$", ""))
                .toList();
        for (int at = 0; at + 1 < lines.size(); at++) {
            Matcher interval = INTERVAL.matcher(lines.get(at));
            Matcher channels = CHANNELS.matcher(lines.get(at + 1));
            if (interval.matches() && channels.matches()) {
                plan.format = "Biopac text";
                plan.statedHz = new Quantity(DecimalMark.parseEither(interval.group(1)), interval.group(2)).asRateHz();
                plan.certainRate = !Double.isNaN(plan.statedHz);
                readChannels(lines, at + 2, Integer.parseInt(channels.group(1)), plan);
                return true;
            }
        }
        return false;
    }

    private static void readChannels(List<String> lines, int namesAt, int count, TablePlan plan) {
        int at = namesAt + 2 * count;
        int timeColumns = plan.shape.width() - count;
        if (at >= lines.size() || timeColumns < 0 || timeColumns > 1) {
            throw new InputException("%s: the header lists %d channels, but the rows have %d columns"
                    .formatted(plan.file.getFileName(), count, plan.shape.width()));
        }
        plan.signals.clear();
        plan.doubts.clear();
        for (int c = 0; c < count; c++) {
            plan.signals.add(
                    new TablePlan.Signal(timeColumns + c, lines.get(namesAt + 2 * c), lines.get(namesAt + 2 * c + 1)));
        }
        boolean headed = lines.get(at).matches("(?i).*\\bCH ?\\d+.*");
        plan.time = timeColumns - 1;
        plan.timeUnitS = headed
                ? Units.seconds(plan.shape.delimiter().split(lines.get(at)).get(0))
                : Double.NaN;
        at += headed ? 1 : 0;
        List<Matcher> counts = plan.shape.delimiter().split(at < lines.size() ? lines.get(at) : "").stream()
                .filter(cell -> !cell.isEmpty())
                .map(COUNT::matcher)
                .toList();
        if (headed
                && counts.size() == count
                && counts.stream().allMatch(cell -> cell.matches() && Long.parseLong(cell.group(1)) > 1)) {
            counts.forEach(cell -> plan.counts.add(Long.parseLong(cell.group(1))));
            at++;
        }
        plan.linesBefore = at;
    }
}
