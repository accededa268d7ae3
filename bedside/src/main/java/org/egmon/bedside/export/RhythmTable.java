package org.egmon.bedside.export;

import java.util.List;
import org.egmon.schemas.avro.HeartRhythm;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.RhythmEpisode;
import org.jspecify.annotations.Nullable;

/** Writes {@code rhythm.csv}: a row for each episode. */
final class RhythmTable implements Table {
    private @Nullable RhythmEpisode running;

    @Override
    public String fileName() {
        return "rhythm.csv";
    }

    @Override
    public List<String> columns() {
        return List.of(
                "from_s",
                "to_s",
                "rhythm",
                "duration_s",
                "recognized_s",
                "rate_per_min",
                "chamber",
                "induced_by",
                "description");
    }

    @Override
    public void write(Result result, Rows rows) {
        HeartRhythm rhythm = result.getRhythm();
        if (rhythm != null) {
            rhythm.getEnded().forEach(episode -> row(episode, rows));
            running = rhythm.getCurrent();
        }
    }

    /** A study that has not ended still has an episode under way. */
    @Override
    public void finish(Rows rows) {
        if (running != null) {
            row(running, rows);
        }
    }

    private static void row(RhythmEpisode episode, Rows rows) {
        rows.number(episode.getFromS(), 2)
                .number(episode.getToS(), 2)
                .word(episode.getKind())
                .number(episode.getToS() - episode.getFromS(), 2)
                .number(episode.getRecognizedS(), 2)
                .number(episode.getRatePerMinute(), 0)
                .word(episode.getChamber())
                .text(episode.getInducedBy())
                .text(episode.getDescription())
                .end();
    }
}
