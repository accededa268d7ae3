package org.egmon.bridge.csv;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.egmon.bridge.text.DecimalMark;

/** pCLAMP's ATF. Each sweep has columns of its own, and rows of settings name the signals and give the sweeps' starts. */
final class AxonText implements Dialect {
    private static final Pattern UNIT = Pattern.compile("(.*?)\\s*\\(([^()]*)\\)");

    @Override
    public boolean adapt(List<String> title, TablePlan plan) {
        if (title.size() < 3 || !title.get(0).matches("\"?ATF\"?[\\s,;]+\"?\\d.*")) {
            return false;
        }
        plan.format = "Axon ATF";
        plan.statedHz = Double.NaN;
        List<String> titles = plan.shape.delimiter().split(title.get(title.size() - 1));
        List<String> names = List.of();
        for (String line : title) {
            List<String> cells = plan.shape.delimiter().split(line);
            String setting = String.join(",", cells).replace("\"", "");
            if (setting.startsWith("Signals=")) {
                names = cells.subList(1, cells.size());
            } else if (setting.startsWith("SweepStartTimesMS=")) {
                Stream.of(setting.substring(setting.indexOf('=') + 1).split(",+"))
                        .forEach(ms -> plan.sweepStartsS.add(DecimalMark.parseEither(ms) / 1000));
            }
        }
        int first = plan.time == 0 ? 1 : 0;
        plan.signals.clear();
        List<String> own = new ArrayList<>();
        for (int column = first; column < titles.size() && plan.shape.holdsNumbers(column); column++) {
            Matcher heading = UNIT.matcher(titles.get(column));
            own.add(heading.matches() ? heading.group(1) : titles.get(column));
            String label = column - first < names.size()
                    ? names.get(column - first)
                    : TablePlan.SWEEP.matcher(own.get(column - first)).replaceFirst("");
            plan.signals.add(new TablePlan.Signal(column, label, heading.matches() ? heading.group(2) : ""));
        }
        int distinct = new HashSet<>(names).size();
        if (distinct == own.size()) {
            plan.sweeps = 1;
        } else if (!plan.findSweeps(own) && plan.sweepStartsS.size() * distinct == own.size() && distinct > 0) {
            plan.sweeps = plan.sweepStartsS.size();
        }
        return true;
    }
}
