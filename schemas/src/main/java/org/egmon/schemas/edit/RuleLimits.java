package org.egmon.schemas.edit;

import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.AlarmRule;
import org.egmon.schemas.avro.AlarmSubject;
import org.egmon.schemas.avro.LimitSide;

/**
 * A rule's limit as edits give it: the number that the configuration writes, so a multiple of the baseline, an amount
 * in the measure's unit, seconds, or per cent of the channels. A rule about the rhythm has no level to cross, so
 * its limit is its hold, in seconds.
 */
public final class RuleLimits {
    private static final double PERCENT = 100;

    private RuleLimits() {}

    /** The limit that the rule has. */
    public static double of(AlarmRule rule) {
        return isAboutRhythm(rule) ? rule.getHold() : rule.getLimit() * scale(rule);
    }

    /** The rule with another limit. The level that counts as recovered keeps its share of the way there. */
    public static AlarmRule with(AlarmRule rule, double limit) {
        double raiseAt = limit / scale(rule);
        double origin = origin(rule);
        double margin = rule.getClearLimit() - rule.getLimit();
        double stretch = rule.getLimit() == origin ? 1 : Math.abs((raiseAt - origin) / (rule.getLimit() - origin));
        AlarmRule changed = new AlarmRule();
        rule.getSchema().getFields().forEach(field -> changed.put(field.pos(), rule.get(field.pos())));
        if (isAboutRhythm(rule)) {
            changed.setHold(limit);
        } else {
            changed.setLimit(raiseAt);
            changed.setClearLimit(raiseAt + stretch * margin);
        }
        return changed;
    }

    /** Refuses a limit that the baseline itself would break, or that nothing can reach. */
    static void check(AlarmRule rule, double limit) {
        String name = rule.getName();
        if (origin(rule) == 1 && rule.getSide() == LimitSide.ABOVE && limit <= 1) {
            throw new InputException("the limit of " + name + " is a multiple of the baseline, and must be above 1");
        }
        if (origin(rule) == 1 && rule.getSide() == LimitSide.BELOW && (limit <= 0 || limit >= 1)) {
            throw new InputException("the limit of " + name + " is a multiple of the baseline, between 0 and 1");
        }
        if (rule.getSubject() == AlarmSubject.TOO_FEW_CHANNELS && (limit < 1 || limit > PERCENT)) {
            throw new InputException("the limit of " + name + " is in per cent, from 1 to 100");
        }
        if ((rule.getSide() == LimitSide.AWAY || rule.getSubject() != AlarmSubject.MEASURE) && limit < 0) {
            throw new InputException("the limit of " + name + " cannot be negative");
        }
    }

    private static boolean isAboutRhythm(AlarmRule rule) {
        return rule.getSubject() == AlarmSubject.VENTRICULAR_ARRHYTHMIA || rule.getSubject() == AlarmSubject.ASYSTOLE;
    }

    private static double origin(AlarmRule rule) {
        return rule.getRelative() && rule.getSide() != LimitSide.AWAY ? 1 : 0;
    }

    private static double scale(AlarmRule rule) {
        return rule.getSubject() == AlarmSubject.TOO_FEW_CHANNELS ? PERCENT : 1;
    }
}
