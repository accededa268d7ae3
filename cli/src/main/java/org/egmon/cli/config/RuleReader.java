package org.egmon.cli.config;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.egmon.schemas.avro.AlarmPriority;
import org.egmon.schemas.avro.AlarmRule;
import org.egmon.schemas.avro.AlarmSubject;
import org.egmon.schemas.avro.HoldUnit;
import org.egmon.schemas.avro.LimitSide;
import org.egmon.schemas.measure.Measure;
import org.egmon.schemas.measure.Measures;

/** Makes a rule of its keys, and refuses one that could not work. */
final class RuleReader {
    static final List<String> MEASURE_KEYS = List.of(
            "measure",
            "above",
            "below",
            "change",
            "clear_at",
            "share",
            "hold",
            "few_hold",
            "clear_hold",
            "learn",
            "warm_up",
            "steady_only",
            "noise",
            "confirm",
            "min_channels",
            "priority",
            "latch",
            "enabled");

    private static final List<String> COMMON_KEYS = List.of("priority", "latch", "enabled");
    private static final List<String> SPANS = List.of("hold", "few_hold", "clear_hold", "learn", "warm_up");
    private static final Map<String, List<String>> TECHNICAL_KEYS = Map.of(
            "no_frames", List.of("above"),
            "gap", List.of("above", "clear_hold"),
            "too_few_channels", List.of("below", "clear_at", "hold", "clear_hold"),
            "falling_behind", List.of("above", "clear_at", "hold", "clear_hold"));

    static final List<String> RHYTHM_RULES = List.of("ventricular_arrhythmia", "asystole");

    /** Without clear_at, a value has recovered once it is this share of the limit inside it. */
    private static final double HYSTERESIS = 0.1;

    /** Without learn, in beats or seconds. */
    private static final double LEARN = 300;

    private final RuleKeys keys;
    private final AlarmRule.Builder rule;

    private RuleReader(RuleKeys keys) {
        this.keys = keys;
        // Avro may look up the default of an enum only once a codec has loaded, so each is set here.
        rule = AlarmRule.newBuilder()
                .setName(keys.rule().key())
                .setSubject(AlarmSubject.MEASURE)
                .setUnit(HoldUnit.BEATS)
                .setPriority(AlarmPriority.MEDIUM);
    }

    /** Empty for a rule that is switched off, which is checked all the same. */
    static Optional<AlarmRule> read(RuleKeys keys) {
        AlarmRule rule = new RuleReader(keys).read();
        return keys.flag("enabled", true) ? Optional.of(rule) : Optional.empty();
    }

    private AlarmRule read() {
        if (!rule.getName().matches("[a-z][a-z0-9_]{0,63}")) {
            throw keys.rule().error("a rule's name is up to 64 letters, digits and underscores, such as long_ari");
        }
        List<String> technical = TECHNICAL_KEYS.get(rule.getName());
        if (RHYTHM_RULES.contains(rule.getName()) && keys.get("measure").isEmpty()) {
            keys.allowOnly(Stream.concat(Stream.of("hold", "clear_hold"), COMMON_KEYS.stream())
                    .toList());
            rule.setSide(LimitSide.ABOVE);
            readNamedRule();
        } else if (technical == null) {
            keys.allowOnly(MEASURE_KEYS);
            readMeasureRule();
        } else {
            keys.allowOnly(
                    Stream.concat(technical.stream(), COMMON_KEYS.stream()).toList());
            readTechnicalRule();
        }
        keys.get("priority").ifPresent(entry -> rule.setPriority(priority(entry)));
        return rule.setLatch(keys.flag("latch", false)).build();
    }

    private void readTechnicalRule() {
        readNamedRule();
        readLimits(rule.getSubject() == AlarmSubject.TOO_FEW_CHANNELS ? Amount::share : Amount::seconds);
        if (rule.getSubject() == AlarmSubject.TOO_FEW_CHANNELS) {
            rule.setClearLimit(Math.min(1, rule.getClearLimit()));
        }
    }

    /** A rule whose name says what it watches. */
    private void readNamedRule() {
        rule.setSubject(AlarmSubject.valueOf(rule.getName().toUpperCase(Locale.ROOT)));
        rule.setUnit(HoldUnit.SECONDS);
        rule.setHold(keys.get("hold").map(Amount::of).map(Amount::seconds).orElse(0.0));
        rule.setClearHold(
                keys.get("clear_hold").map(Amount::of).map(Amount::seconds).orElse(0.0));
    }

    private void readMeasureRule() {
        Entry named = keys.get("measure")
                .orElseThrow(() -> keys.rule().error(rule.getName() + " needs a measure, such as 'measure: stv'"));
        List<Measure> measures =
                named.texts().stream().map(name -> measure(named, name)).toList();
        Measure first = measures.get(0);
        if (measures.size() > 1
                && measures.stream().anyMatch(each -> each.perChannel() || each.unit() != first.unit())) {
            throw named.error("measures in a list must be of the whole study and share a unit; write a rule for each");
        }
        rule.setMeasure(first.name());
        rule.setOtherMeasures(measures.stream().skip(1).map(Measure::name).toList());
        readLimits(amount -> amount.level(first.unit()));
        readSpans();
        keys.get("share").ifPresent(entry -> rule.setShare(Amount.of(entry).share()));
        rule.setSteadyOnly(keys.flag("steady_only", false));
        keys.get("min_channels").ifPresent(this::readMinChannels);
        companion("noise", first).ifPresent(rule::setNoiseMeasure);
        if (rule.getSide() == LimitSide.ABOVE) {
            companion("confirm", first).ifPresent(rule::setConfirmMeasure);
        }
    }

    /** The name of a second measure that is read beside the watched one. */
    private Optional<String> companion(String key, Measure watched) {
        return keys.get(key)
                .filter(entry -> !entry.text().equalsIgnoreCase("none"))
                .map(entry -> {
                    Measure other = measure(entry, entry.text());
                    if (!other.perChannel() || !watched.perChannel() || other.unit() != watched.unit()) {
                        throw entry.error(key + " and measure must both be per channel, and share a unit");
                    }
                    return other.name();
                });
    }

    private void readMinChannels(Entry entry) {
        if (!entry.text().matches("\\d{1,6}")) {
            throw entry.error("min_channels is a whole number, not " + entry.text());
        }
        rule.setMinChannels(Integer.parseInt(entry.text()));
    }

    private void readLimits(ToDoubleFunction<Amount> level) {
        List<Entry> limits = keys.among(RuleKeys.LIMITS);
        if (limits.size() != 1) {
            throw (limits.isEmpty() ? keys.rule() : limits.get(1))
                    .error(rule.getName() + " needs exactly one of above, below and change, such as 'above: 3'");
        }
        Amount limit = Amount.of(limits.get(0));
        LimitSide side = switch (limit.entry().key()) {
            case "above" -> LimitSide.ABOVE;
            case "below" -> LimitSide.BELOW;
            default -> LimitSide.AWAY;
        };
        double raiseAt = level.applyAsDouble(limit);
        double outward = side == LimitSide.BELOW ? -1 : 1;
        boolean aroundOne = limit.relative() && side != LimitSide.AWAY;
        if ((limit.relative() || side == LimitSide.AWAY) && raiseAt <= 0) {
            throw limit.entry().error(limit.entry().key() + " must be more than 0");
        }
        if (aroundOne && outward * (raiseAt - 1) <= 0) {
            throw limit.entry()
                    .error("the baseline itself would raise this alarm; use a multiple "
                            + (outward > 0 ? "above" : "below") + " 1");
        }
        rule.setSide(side).setRelative(limit.relative()).setLimit(raiseAt);
        rule.setClearLimit(aroundOne ? (1 + raiseAt) / 2 : raiseAt - outward * HYSTERESIS * Math.abs(raiseAt));
        keys.get("clear_at").map(Amount::of).ifPresent(clear -> {
            rule.setClearLimit(level.applyAsDouble(clear));
            if (clear.relative() != limit.relative() || outward * (raiseAt - rule.getClearLimit()) < 0) {
                throw clear.entry()
                        .error("clear_at must be written like the limit, '"
                                + limit.entry().text() + "', and be at " + (outward > 0 ? "most" : "least") + " that");
            }
        });
    }

    private void readSpans() {
        List<Amount> spans = keys.among(SPANS).stream().map(Amount::of).toList();
        Optional<Amount> leader =
                spans.stream().filter(span -> !span.unit().isEmpty()).findFirst();
        HoldUnit unit = leader.map(span -> span.spanUnit(HoldUnit.BEATS)).orElse(HoldUnit.BEATS);
        List<Amount> others =
                spans.stream().filter(span -> span.spanUnit(unit) != unit).toList();
        if (!others.isEmpty()) {
            List<String> names = others.stream().map(span -> span.entry().key()).toList();
            throw keys.place(leader.orElseThrow().entry())
                    .error("all spans of " + rule.getName() + " must be in beats, or all in time; set "
                            + String.join(", ", names) + " in " + (unit == HoldUnit.BEATS ? "beats" : "s") + " too");
        }
        rule.setUnit(unit).setHold(span("hold", 0)).setFewHold(span("few_hold", 0));
        rule.setClearHold(span("clear_hold", rule.getHold())).setWarmUp(span("warm_up", 0));
        rule.setLearn(span("learn", LEARN));
    }

    private double span(String key, double otherwise) {
        return keys.get(key).map(Amount::of).map(Amount::span).orElse(otherwise);
    }

    private static Measure measure(Entry entry, String name) {
        List<Measure> known = Measures.watchable();
        return known.stream()
                .filter(measure -> measure.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> entry.unknown(
                        "measure", name, known.stream().map(Measure::name).toList()));
    }

    private static AlarmPriority priority(Entry entry) {
        return Stream.of(AlarmPriority.values())
                .filter(priority -> priority.name().equalsIgnoreCase(entry.text()))
                .findFirst()
                .orElseThrow(() -> entry.unknown("priority", entry.text(), List.of("low", "medium", "high")));
    }
}
