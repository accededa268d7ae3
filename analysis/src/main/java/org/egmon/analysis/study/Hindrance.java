package org.egmon.analysis.study;

import java.util.List;
import org.egmon.analysis.alarm.Watch;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.RuleState;
import org.egmon.schemas.avro.RuleStatus;
import org.egmon.schemas.avro.Variability;
import org.egmon.schemas.avro.VariabilityStatus;

/** Says whether a rule about a measure can judge and, if it cannot, why. */
final class Hindrance implements Stateful {
    /** With fewer usable beats than this, it is the rhythm that starves the windows, and not the marks. */
    private static final double ENOUGH_USABLE_PERCENT = 85;

    private final String title;
    private final boolean ofPairs;
    private boolean arrhythmia;

    /** Why no channel has an STV, where more beats of the same kind would not help; otherwise empty. */
    private String withoutPairs = "";

    /** @param ofPairs whether the measure comes from the pairs of beats behind the STV */
    Hindrance(String title, boolean ofPairs) {
        this.title = title;
        this.ofPairs = ofPairs;
    }

    void note(Result result, boolean inArrhythmia) {
        arrhythmia = inArrhythmia;
        Variability variability = result.getVariability();
        if (ofPairs && variability != null) {
            withoutPairs = whyNoPairs(variability, result);
        }
    }

    void describe(Watch watch, boolean steadyOnly, RuleStatus status) {
        String cause = arrhythmia && steadyOnly ? "The rule rests during tachycardia and fibrillation." : withoutPairs;
        status.setState(cause.isEmpty() ? RuleState.valueOf(watch.sight().name()) : RuleState.BLIND);
        status.setHindrance(cause.isEmpty() ? ofSight(watch) : cause);
    }

    private String ofSight(Watch watch) {
        return switch (watch.sight()) {
            case WATCHING -> "";
            case WAITING -> title + " has not been measured yet.";
            case LEARNING -> "The baseline is still being learnt.";
            case BLIND ->
                watch.drownedChannels() > 0
                        ? "Noise has risen since the baseline was learnt, on " + watch.drownedChannels()
                                + (watch.drownedChannels() == 1 ? " channel." : " channels.")
                        : title + " is not measured on most channels at present.";
        };
    }

    private static String whyNoPairs(Variability variability, Result result) {
        List<VariabilityStatus> status = variability.getStatus();
        if (status.contains(VariabilityStatus.MEASURED) || status.contains(VariabilityStatus.WARMING_UP)) {
            return "";
        }
        if (status.contains(VariabilityStatus.FIBRILLATION)) {
            return "There are no beats to compare in fibrillation.";
        }
        if (status.contains(VariabilityStatus.NO_BEATS)) {
            return "There are no beats.";
        }
        if (!status.contains(VariabilityStatus.TOO_FEW_BEATS)) {
            return "No channel in use is of a kind that has a recovery time.";
        }
        Beat beat = result.getBeat();
        String count = "Only " + variability.getPairs() + " of " + variability.getPairsNeeded()
                + " pairs of like beats were found: ";
        return beat != null && beat.getUsablePercent() < ENOUGH_USABLE_PERCENT
                ? count + Math.round(100 - beat.getUsablePercent()) + " % of the beats are premature, unlike or noisy."
                : count + "recovery could not be measured, or the rate is unsteady.";
    }

    @Override
    public void exchange(State state) {
        arrhythmia = state.flag("arrhythmia", arrhythmia);
        withoutPairs = state.text("withoutPairs", withoutPairs);
    }
}
