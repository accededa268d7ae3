package org.egmon.cli.config;

import java.math.BigDecimal;
import java.math.MathContext;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.AlarmRule;
import org.egmon.schemas.avro.AlarmSubject;
import org.egmon.schemas.avro.HoldUnit;
import org.egmon.schemas.measure.Measures;

/** A rule in words, so that a user sees how the file was understood. */
public final class RuleSummary {
    private RuleSummary() {}

    public static String of(AlarmRule rule) {
        String subject = switch (rule.getSubject()) {
            case MEASURE ->
                rule.getMeasure()
                        + (rule.getOtherMeasures().isEmpty() ? "" : " or ")
                        + String.join(" or ", rule.getOtherMeasures());
            case NO_FRAMES -> "time without frames";
            case GAP -> "missing signal";
            case TOO_FEW_CHANNELS -> "usable channels";
            case FALLING_BEHIND -> "lag";
            case VENTRICULAR_ARRHYTHMIA -> "ventricular tachycardia, flutter or fibrillation";
            case ASYSTOLE -> "no activity of the ventricles";
        };
        boolean ofRhythm =
                rule.getSubject() == AlarmSubject.VENTRICULAR_ARRHYTHMIA || rule.getSubject() == AlarmSubject.ASYSTOLE;
        String side = switch (rule.getSide()) {
            case ABOVE -> " above ";
            case BELOW -> " below ";
            case AWAY -> " off its baseline by ";
        };
        String unit = rule.getUnit() == HoldUnit.BEATS ? " beats" : " s";
        return subject + (ofRhythm ? "" : side + level(rule))
                + (rule.getShare() > 0 ? " on " + plain(100 * rule.getShare()) + " % of channels" : "")
                + (rule.getHold() > 0 ? " for " + plain(rule.getHold()) + unit : "")
                + "; " + Columns.word(rule.getPriority()) + " priority" + (rule.getLatch() ? ", latched" : "");
    }

    private static String level(AlarmRule rule) {
        return switch (rule.getSubject()) {
            case MEASURE -> {
                String unit = rule.getRelative()
                        ? "x baseline"
                        : Measures.named(rule.getMeasure()).orElseThrow().unit().symbol();
                yield (plain(rule.getLimit()) + " " + unit).strip();
            }
            case TOO_FEW_CHANNELS -> plain(100 * rule.getLimit()) + " %";
            default -> plain(rule.getLimit()) + " s";
        };
    }

    private static String plain(double value) {
        return new BigDecimal(value, MathContext.DECIMAL32).stripTrailingZeros().toPlainString();
    }
}
