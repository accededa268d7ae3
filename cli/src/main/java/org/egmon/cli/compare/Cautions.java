package org.egmon.cli.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.egmon.bedside.conditions.Summaries;
import org.egmon.bedside.export.Provenance;

/** Points out what makes hearts less alike, or less independent, than their tables suggest. */
final class Cautions {
    private Cautions() {}

    static List<String> of(List<Heart> hearts) {
        List<String> cautions = new ArrayList<>();
        List<Heart> known =
                hearts.stream().filter(heart -> heart.provenance().isPresent()).toList();
        List<Heart> unknown =
                hearts.stream().filter(heart -> heart.provenance().isEmpty()).toList();
        if (!unknown.isEmpty()) {
            cautions.add("The version and settings are unknown, for want of provenance.json, in "
                    + Groups.names(unknown) + ".");
        }
        differing("The version of egmon", known, Provenance::version, cautions);
        known.stream()
                .flatMap(heart -> heart.provenance().orElseThrow().settings().stream())
                .map(setting -> setting.split(": ", 2)[0])
                .distinct()
                .forEach(key -> differing("The setting " + key, known, made -> setting(made, key), cautions));
        differing("The sampling rate", known, made -> Summaries.number(made.rateHz()) + " Hz", cautions);
        differing("The kind of signal", known, made -> String.join(" and ", heartKinds(made)), cautions);
        for (int i = 0; i < known.size(); i++) {
            Provenance.Source source = known.get(i).provenance().orElseThrow().source();
            for (Heart earlier : known.subList(0, i)) {
                Provenance.Source other = earlier.provenance().orElseThrow().source();
                if (source != null && other != null && source.isSameRecording(other)) {
                    cautions.add(
                            known.get(i).name() + " and " + earlier.name()
                                    + " come from the same recording, yet count as two hearts, so the intervals are too narrow.");
                    break;
                }
            }
        }
        lackingConditions(hearts, cautions);
        return cautions;
    }

    static List<String> heartKinds(Provenance made) {
        return made.channels().stream()
                .map(Provenance.ChannelGroup::kind)
                .filter(kind -> !List.of("trigger", "ignore", "auxiliary").contains(kind))
                .distinct()
                .sorted()
                .toList();
    }

    private static String setting(Provenance made, String key) {
        return made.settings().stream()
                .filter(setting -> setting.startsWith(key + ": "))
                .map(setting -> setting.substring(key.length() + 2))
                .findFirst()
                .orElse("none");
    }

    private static void differing(
            String what, List<Heart> hearts, Function<Provenance, String> value, List<String> cautions) {
        Map<String, List<Heart>> byValue = hearts.stream()
                .collect(Collectors.groupingBy(
                        heart -> value.apply(heart.provenance().orElseThrow()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        if (byValue.size() > 1) {
            cautions.add(what + " differs: "
                    + byValue.entrySet().stream()
                            .map(entry -> entry.getKey() + " in " + Groups.names(entry.getValue()))
                            .collect(Collectors.joining("; "))
                    + ".");
        }
    }

    /** A marker typed otherwise in one heart would quietly leave it out. */
    private static void lackingConditions(List<Heart> hearts, List<String> cautions) {
        Map<String, String> conditions = new LinkedHashMap<>();
        hearts.forEach(heart -> heart.rates().forEach(rate -> conditions.putIfAbsent(rate.key(), rate.condition())));
        conditions.forEach((key, name) -> {
            List<Heart> lacking = hearts.stream()
                    .filter(heart -> heart.rates().stream()
                            .noneMatch(rate ->
                                    rate.key().equals(key) && heart.table().number(rate.row(), "beats") > 0))
                    .toList();
            if (!lacking.isEmpty()) {
                cautions.add("The condition '" + name + "' is missing, or has no usable beats, in "
                        + Groups.names(lacking) + ".");
            }
        });
    }
}
