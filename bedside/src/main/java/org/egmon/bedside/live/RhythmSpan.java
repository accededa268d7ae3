package org.egmon.bedside.live;

import org.egmon.schemas.avro.RhythmEpisode;
import org.egmon.schemas.avro.RhythmKind;

/**
 * The API's {@code Rhythm}: one episode.
 *
 * @param toS NaN while it lasts
 * @param ratePerMinute NaN while it lasts, and where there is none
 */
record RhythmSpan(
        RhythmKind kind, double fromS, double toS, float ratePerMinute, String inducedBy, String description) {
    static RhythmSpan of(RhythmEpisode episode, boolean over) {
        return new RhythmSpan(
                episode.getKind(),
                episode.getFromS(),
                over ? episode.getToS() : Double.NaN,
                over ? episode.getRatePerMinute() : Float.NaN,
                episode.getInducedBy(),
                episode.getDescription());
    }
}
