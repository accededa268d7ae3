package org.egmon.bridge.source;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.egmon.schemas.avro.ChannelKind;

/** What laboratories call their channels. The first pattern that fits a label gives its kind. */
final class LabelKinds {
    private static final String LEAD =
            "i{1,3}|av[rlf]|-avr|v|m?v[1-9]r?|v[xyz]|ml(i{1,3}|[1-6])|mcl[1-6]?|c[mc][1-6]|d(i{1,3}|[1-4])|mod\\.? ?v[1-6]";
    private static final String CATHETER =
            "cs|dcs|pcs|his|hbe?|hra|lra|ra|la|rv[aos]?|rvot|lv|abl|map|rf|halo|lasso|pv|ls|spi";

    /** Says nothing. Arrays have hundreds of these, which are spared the rules. */
    private static final Pattern NUMBERED = Pattern.compile("(e|ch|n)?\\d+");

    private static final List<Map.Entry<Pattern, ChannelKind>> RULES = List.of(
            rule(
                    word("stim(ulus|ulation|ulator)?|trig(ger)?s?|ttl|sync|pacer")
                            + "|status|pac(e|ing)( ?pulses?)?|sti ?\\d+",
                    ChannelKind.TRIGGER),
            rule(
                    word(
                                    "a?bp|n?ibp|nbp\\w*|art|pap|cvp|icp|lvp|lvdp|lvedp|rvp|lap|rap|aop|cpp|press(ure)?|resp\\w*|pleth|ppg|s[ap]o2"
                                            + "|(et)?co2|temp\\w*|flow|airflow|force|tension|volume|dp/dt|perfusion")
                            + "|hr|pulse|heart ?rate",
                    ChannelKind.AUXILIARY),
            rule(
                    word("thorax|abdo\\w*|snore|eeg|emg|eog|gsr|eda|pcg|acc\\w*|gyro\\w*|ergo?|gnd|ground"
                            + "|event|marker|annotations?|fp|fpz|[fcpo]z"),
                    ChannelKind.IGNORE),
            // A cell's own action potentials are measured as optical ones are.
            rule(
                    "(10[ _]?)?v_?m(em\\w*|[ _]?(scaled|prime|sec|\\d))?|membrane (potential|voltage)",
                    ChannelKind.OPTICAL),
            rule(word("uni(polar)?|ueg") + "|\\w+ \\(id=\\d+\\)", ChannelKind.UNIPOLAR),
            rule(word("bi|bip(olar)?"), ChannelKind.BIPOLAR),
            rule(word("ecg|ekg|surface|torso") + "|(lead[ _-]?)?(" + LEAD + "|[xyz])|v\\d-v\\d", ChannelKind.SURFACE),
            rule(
                    ".*\\d ?[-,] ?\\w{0,8}\\d|(" + CATHETER
                            + ")[ _-]?(d|p|m|dist(al)?|prox(imal)?|mid|ds|px|md|12|34|56|78|90|910)?",
                    ChannelKind.BIPOLAR),
            rule(word("epi|endo|sock|egm|needle|plaque") + "|(" + CATHETER + ")[ _]?\\d+", ChannelKind.UNIPOLAR));

    private LabelKinds() {}

    static Optional<ChannelKind> of(String label) {
        String text = label.toLowerCase(Locale.ROOT);
        if (NUMBERED.matcher(text).matches()) {
            return Optional.empty();
        }
        return RULES.stream()
                .filter(rule -> rule.getKey().matcher(text).matches())
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private static String word(String alternatives) {
        return ".*(?<![a-z])(" + alternatives + ")(?![a-z]).*";
    }

    private static Map.Entry<Pattern, ChannelKind> rule(String pattern, ChannelKind kind) {
        return Map.entry(Pattern.compile(pattern), kind);
    }
}
