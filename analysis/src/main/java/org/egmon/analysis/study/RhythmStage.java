package org.egmon.analysis.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.egmon.analysis.rhythm.Episode;
import org.egmon.analysis.rhythm.HeartSize;
import org.egmon.analysis.rhythm.RhythmMonitor;
import org.egmon.analysis.rhythm.SeenBeat;
import org.egmon.analysis.state.State;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.BeatClass;
import org.egmon.schemas.avro.Chamber;
import org.egmon.schemas.avro.HeartRhythm;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.RhythmEpisode;
import org.egmon.schemas.avro.RhythmKind;
import org.jspecify.annotations.Nullable;

/** Follows the rhythm, and keeps the beats of fibrillation from the methods that come after it. */
final class RhythmStage implements Stage {
    private static final String AUTO = "auto";
    private static final Setting<String> HEART = Setting.choice(
            "rhythm.heart",
            List.of(AUTO, "large", "small", "mouse"),
            "Sets what counts as fast: large (human, pig, dog), small (rabbit to rat), mouse, or auto by the first beats.");
    private static final Setting<String> CHAMBER = Setting.choice(
            "rhythm.chamber",
            List.of(AUTO, "ventricle", "atrium"),
            "Where the channels lie in a study without surface leads: ventricle, atrium, or auto by their labels.");
    static final List<Setting<?>> SETTINGS = List.of(HEART, CHAMBER);

    private final @Nullable RhythmMonitor monitor;
    private final Chamber chamber;
    private int announced;

    RhythmStage(StudyLayout layout, Settings settings) {
        String heart = settings.get(HEART).toUpperCase(Locale.ROOT);
        String given = settings.get(CHAMBER).toUpperCase(Locale.ROOT);
        HeartSize size = heart.equalsIgnoreCase(AUTO) ? null : HeartSize.valueOf(heart);
        Optional<RhythmLeads> leads =
                RhythmLeads.of(layout, given.equalsIgnoreCase(AUTO) ? Chamber.UNKNOWN : Chamber.valueOf(given));
        monitor = leads.map(chosen -> new RhythmMonitor(chosen.sensor(), chosen.channels(), layout.rateHz(), size))
                .orElse(null);
        chamber = leads.map(RhythmLeads::chamber).orElse(Chamber.UNKNOWN);
    }

    /** Whether a result's frame lies in fibrillation, where there is no recovery to measure. */
    static boolean fibrillating(Result result) {
        HeartRhythm rhythm = result.getRhythm();
        return rhythm != null && rhythm.getFibrillating();
    }

    /** The mean rate of the fibrillation that a result's frame lies in; NaN outside one. */
    static double fibrillationHz(Result result) {
        HeartRhythm rhythm = result.getRhythm();
        RhythmEpisode episode = rhythm == null ? null : rhythm.getCurrent();
        if (rhythm != null && episode == null && !rhythm.getEnded().isEmpty()) {
            episode = rhythm.getEnded().get(rhythm.getEnded().size() - 1);
        }
        return episode != null && episode.getKind() == RhythmKind.FIBRILLATION
                ? episode.getRatePerMinute() / 60
                : Double.NaN;
    }

    @Override
    public void process(FrameWork work) {
        if (monitor == null) {
            return;
        }
        Beat beat = work.result().getBeat();
        // The raw samples, because conditioning takes its resting level from beats, which fibrillation lacks.
        monitor.accept(work.raw(), work.clean().blanked(), beat == null ? null : seen(beat), work.afterGap());
        if (work.last()) {
            monitor.finish();
        }
        List<RhythmEpisode> ended = new ArrayList<>();
        monitor.drainEnded().forEach(episode -> ended.add(record(episode, true)));
        Episode current = monitor.current().orElse(null);
        boolean onset = current != null
                && current.number() > announced
                && current.kind().grave();
        announced = current == null ? announced : current.number();
        RhythmEpisode running = current == null || work.last() ? null : record(current, false);
        work.result().setRhythm(new HeartRhythm(running, ended, onset, monitor.fibrillating()));
        if (beat != null && monitor.fibrillating()) {
            beat.setUsable(false);
            beat.setFollowsUsable(false);
        }
    }

    private static SeenBeat seen(Beat beat) {
        double stimulusS = beat.getTimeS() - beat.getStimulusLeadMs() / 1000;
        boolean intruded = beat.getBeatClass() == BeatClass.PACED && !beat.getUsable();
        boolean early = beat.getBeatClass() == BeatClass.PREMATURE && Double.isNaN(stimulusS);
        return new SeenBeat(
                beat.getTimeS(),
                beat.getCycleMs(),
                stimulusS,
                beat.getUsable(),
                !beat.getDominantShape(),
                early || intruded,
                beat.getNewDominant());
    }

    private RhythmEpisode record(Episode episode, boolean over) {
        RhythmKind kind = RhythmKind.valueOf(episode.kind().name());
        boolean ventricular = chamber == Chamber.VENTRICLE || chamber == Chamber.PRESUMED_VENTRICLE;
        RhythmEpisode record = new RhythmEpisode(
                episode.number(),
                kind == RhythmKind.VENTRICULAR_TACHYCARDIA && !ventricular ? RhythmKind.TACHYCARDIA : kind,
                chamber,
                episode.fromS(),
                episode.toS(),
                episode.recognizedS(),
                (float) episode.ratePerMinute(),
                episode.inducedBy(),
                "");
        record.setDescription(EpisodeWords.description(record, over));
        return record;
    }

    @Override
    public void exchange(State state) {
        if (monitor != null) {
            state.child("monitor", monitor);
        }
        announced = state.integer("announced", announced);
    }
}
