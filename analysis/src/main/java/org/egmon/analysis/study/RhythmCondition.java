package org.egmon.analysis.study;

import java.util.List;
import org.egmon.analysis.state.State;
import org.egmon.schemas.avro.AlarmRule;
import org.egmon.schemas.avro.AlarmSubject;
import org.egmon.schemas.avro.Chamber;
import org.egmon.schemas.avro.HeartRhythm;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.RhythmEpisode;
import org.egmon.schemas.avro.RhythmKind;
import org.egmon.schemas.avro.RuleState;
import org.egmon.schemas.avro.RuleStatus;

/**
 * The ventricles are in tachycardia or fibrillation, or stand still. Only another readable rhythm ends the condition, so
 * loss of signal does not.
 */
final class RhythmCondition implements RuleCondition {
    private final AlarmRule rule;
    private boolean met;
    private RuleState sight = RuleState.WAITING;
    private String hindrance = "The rhythm has not been read yet.";
    private String sentence = "";

    /** Since when the rhythm has spoken against {@link #met}; NaN while it does not. */
    private double contraryS = Double.NaN;

    RhythmCondition(AlarmRule rule) {
        this.rule = rule;
    }

    /** Whether the frame lies in ventricular tachycardia or in fibrillation, from which no baseline may learn. */
    static boolean inArrhythmia(Result result) {
        HeartRhythm rhythm = result.getRhythm();
        RhythmEpisode episode = rhythm == null ? null : rhythm.getCurrent();
        return (rhythm != null && rhythm.getFibrillating()) || (episode != null && isArrhythmia(episode.getKind()));
    }

    private static boolean isArrhythmia(RhythmKind kind) {
        return kind == RhythmKind.VENTRICULAR_TACHYCARDIA || kind == RhythmKind.FIBRILLATION;
    }

    @Override
    public void process(FrameWork work, boolean steady) {
        HeartRhythm rhythm = work.result().getRhythm();
        RhythmEpisode episode = rhythm == null ? null : rhythm.getCurrent();
        if (episode == null) {
            return;
        }
        hindrance = hindrance(episode);
        sight = hindrance.isEmpty() ? RuleState.WATCHING : RuleState.BLIND;
        boolean present = rule.getSubject() == AlarmSubject.ASYSTOLE
                ? episode.getKind() == RhythmKind.ASYSTOLE
                : isArrhythmia(episode.getKind());
        if (sight == RuleState.BLIND || present == met) {
            contraryS = Double.NaN;
            return;
        }
        if (Double.isNaN(contraryS)) {
            // An arrhythmia counts from its onset, and recovery from when it was seen.
            contraryS = present ? episode.getFromS() : work.result().getTimeS();
        }
        if (episode.getToS() - contraryS >= (met ? rule.getClearHold() : rule.getHold())) {
            met = present;
            contraryS = Double.NaN;
            sentence = EpisodeWords.sentence(episode);
        }
    }

    private static String hindrance(RhythmEpisode episode) {
        if (episode.getChamber() == Chamber.ATRIUM) {
            return "The channels lie on the atria.";
        }
        if (episode.getChamber() == Chamber.UNKNOWN) {
            return "The channels cannot tell the chamber; set rhythm.chamber, or add a surface lead.";
        }
        return episode.getKind() == RhythmKind.UNREADABLE ? "The signal is lost, or too noisy to read." : "";
    }

    @Override
    public boolean met() {
        return met;
    }

    @Override
    public Finding finding() {
        return new Finding(Double.NaN, Double.NaN, rule.getHold(), "s", List.of(), sentence);
    }

    @Override
    public void describe(RuleStatus status) {
        status.setState(sight);
        status.setHindrance(hindrance);
    }

    @Override
    public void exchange(State state) {
        met = state.flag("met", met);
        sight = state.choice("sight", sight);
        hindrance = state.text("hindrance", hindrance);
        sentence = state.text("sentence", sentence);
        contraryS = state.real("contraryS", contraryS);
    }
}
