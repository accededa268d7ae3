package org.egmon.cli.config;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The keys of one rule: those of the user's file, over those of the default rule of the same name. */
final class RuleKeys {
    static final List<String> LIMITS = List.of("above", "below", "change");

    private final Entry rule;
    private final Map<String, Entry> own;
    private final Map<String, Entry> all = new LinkedHashMap<>();

    RuleKeys(Entry rule, @Nullable Entry byDefault) {
        this.rule = rule;
        own = rule.children();
        // A file may have a rule on a measure under one of these names, and it then owes nothing to the default.
        boolean namesake = own.containsKey("measure") && RuleReader.RHYTHM_RULES.contains(rule.key());
        if (byDefault != null && !namesake) {
            all.putAll(byDefault.children());
        }
        // What was chosen for one limit, or one measure, does not suit another.
        Entry measure = own.get("measure");
        Entry usual = all.get("measure");
        boolean otherMeasure =
                measure != null && usual != null && !measure.texts().equals(usual.texts());
        if (otherMeasure) {
            all.remove("noise");
            all.remove("confirm");
        }
        if (otherMeasure || LIMITS.stream().anyMatch(own::containsKey)) {
            all.keySet().removeAll(LIMITS);
            all.remove("clear_at");
        }
        all.putAll(own);
    }

    Entry rule() {
        return rule;
    }

    void allowOnly(List<String> known) {
        for (Entry entry : own.values()) {
            if (!known.contains(entry.key())) {
                throw entry.unknown("key of " + rule.key() + " called", entry.key(), known);
            }
        }
    }

    Optional<Entry> get(String key) {
        return Optional.ofNullable(all.get(key));
    }

    /** The entries among these keys, with the user's own first. */
    List<Entry> among(List<String> keys) {
        Map<String, Entry> found = new LinkedHashMap<>(own);
        all.forEach(found::putIfAbsent);
        found.keySet().retainAll(keys);
        return List.copyOf(found.values());
    }

    /** The entry if the user wrote it, and otherwise the rule's heading: a line that the user can see. */
    Entry place(Entry entry) {
        return own.containsKey(entry.key()) ? entry : rule;
    }

    boolean flag(String key, boolean otherwise) {
        return get(key).map(Entry::flag).orElse(otherwise);
    }
}
