package org.egmon.analysis.study;

import org.egmon.schemas.avro.Chamber;
import org.egmon.schemas.avro.RhythmEpisode;
import org.egmon.schemas.avro.RhythmKind;

/** Episodes of rhythm, as users read them. */
final class EpisodeWords {
    private EpisodeWords() {}

    /** Such as "Flutter or fibrillation, induced by S2 at 210 ms, lasted 14 s". */
    static String description(RhythmEpisode episode, boolean over) {
        long lengthS = Math.round(episode.getToS() - episode.getFromS());
        return name(episode) + cause(episode) + (over ? ", lasted " + lengthS + " s" : "") + chamber(episode);
    }

    /** The reason of an alarm's event. */
    static String sentence(RhythmEpisode episode) {
        float rate = episode.getRatePerMinute();
        return name(episode) + (Float.isNaN(rate) ? "" : " at " + Math.round(rate) + " a minute") + " since "
                + Math.round(episode.getFromS()) + " s" + cause(episode) + chamber(episode) + ".";
    }

    private static String name(RhythmEpisode episode) {
        return switch (episode.getKind()) {
            case UNREADABLE -> "Unreadable signal";
            case REGULAR -> "Regular rhythm";
            case PACED -> "Paced rhythm";
            case IRREGULAR -> "Irregular rhythm";
            case FREQUENT_ECTOPY -> "Frequent ectopy";
            case TACHYCARDIA -> "Tachycardia";
            case VENTRICULAR_TACHYCARDIA -> "Ventricular tachycardia";
            case FIBRILLATION ->
                episode.getChamber() == Chamber.ATRIUM ? "Atrial flutter or fibrillation" : "Flutter or fibrillation";
            case ASYSTOLE -> "Asystole";
        };
    }

    private static String cause(RhythmEpisode episode) {
        return episode.getInducedBy().isEmpty() ? "" : ", induced by " + episode.getInducedBy();
    }

    private static String chamber(RhythmEpisode episode) {
        boolean matters = episode.getKind().compareTo(RhythmKind.TACHYCARDIA) >= 0;
        return switch (episode.getChamber()) {
            case UNKNOWN -> matters ? "; the channels cannot tell the chamber" : "";
            case PRESUMED_VENTRICLE ->
                matters ? "; the channels cannot tell the chamber, which is taken to be a ventricle" : "";
            case VENTRICLE, ATRIUM -> "";
        };
    }
}
