package org.egmon.bridge.csv;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.egmon.schemas.avro.ChannelKind;

/** The OpenBCI program's text: a counter, the channels in microvolts, the board's other inputs, and the computer's time. */
final class OpenBciText implements Dialect {
    private static final Pattern CHANNELS = Pattern.compile("%Number of channels = (\\d{1,2})\\W*");

    /** Early versions write no headings, and follow the channels with three axes of acceleration. */
    private static final int AXES = 3;

    @Override
    public boolean adapt(List<String> title, TablePlan plan) {
        if (title.isEmpty() || !title.get(0).startsWith("%OpenBCI")) {
            return false;
        }
        plan.format = "OpenBCI text";
        plan.doubts.clear();
        if (plan.signals.stream().anyMatch(signal -> signal.label().startsWith("EXG"))) {
            plan.signals.stream()
                    .filter(signal -> signal.label().startsWith("Marker"))
                    .forEach(signal -> plan.notes.add(signal.column()));
            plan.signals.removeIf(signal -> plan.notes.contains(signal.column()));
            plan.signals.replaceAll(signal -> signal.label().startsWith("EXG")
                    ? new TablePlan.Signal(signal.column(), signal.label(), "uV")
                    : new TablePlan.Signal(signal.column(), signal.label(), "", ChannelKind.IGNORE, 1, 0));
            return true;
        }
        int count = title.stream()
                .map(CHANNELS::matcher)
                .filter(Matcher::matches)
                .mapToInt(line -> Integer.parseInt(line.group(1)))
                .findFirst()
                .orElse((int) plan.signals.stream()
                                .filter(signal -> plan.time < 0 || signal.column() < plan.time)
                                .count()
                        - 1
                        - AXES);
        plan.signals.clear();
        IntStream.range(0, Math.min(count, plan.shape.width() - 1))
                .forEach(c -> plan.signals.add(new TablePlan.Signal(c + 1, "EXG Channel " + c, "uV")));
        plan.counter = plan.counts(0) ? 0 : -1;
        return true;
    }
}
