package org.egmon.bridge.csv;

import java.util.List;
import java.util.Locale;
import org.egmon.bridge.source.Siblings;
import org.egmon.bridge.source.Units;
import org.egmon.bridge.text.Heading;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.ChannelKind;

/** The waveforms of Abbott's EnSite, in mV. Four columns of times come first, and two of status follow each wave. */
final class EnSiteText implements Dialect {
    @Override
    public boolean adapt(List<String> title, TablePlan plan) {
        List<String> names = plan.headings.stream().map(Heading::name).toList();
        if (!names.contains("t_dws") || !names.contains("t_ref")) {
            return false;
        }
        String element = title.stream()
                .filter(line -> line.startsWith("Export Data Element"))
                .findFirst()
                .orElse(Siblings.nameOf(plan.file))
                .toLowerCase(Locale.ROOT);
        if (element.matches(".*(location|respiration|force).*")) {
            throw new InputException(plan.file.getFileName()
                    + ": an EnSite export without electrograms. Name the file of waveforms or of the ECG.");
        }
        ChannelKind kind = element.contains("bipol")
                ? ChannelKind.BIPOLAR
                : element.contains("unipol") ? ChannelKind.UNIPOLAR : null;
        plan.format = "EnSite";
        plan.time = names.indexOf("t_ref");
        plan.timeUnitS = 1;
        plan.signals.removeIf(signal -> signal.label().matches("t_.*|.*_[dp]s"));
        plan.signals.replaceAll(signal -> new TablePlan.Signal(
                signal.column(), signal.label().replaceFirst("_c\\d+$", ""), Units.MILLIVOLT, kind, 1, 0));
        return true;
    }
}
