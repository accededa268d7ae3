package org.egmon.bedside.live;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.egmon.schemas.avro.FrameSummary;
import org.egmon.schemas.avro.Result;

/** Notices results that a reading of a run lacks, as when retention has taken its start, and says which. */
public final class MissingResults implements Consumer<Result> {
    private long nextIndex;
    private long beats;
    private double timeS;
    private int stretches;
    private String first = "";

    @Override
    public void accept(Result result) {
        if (result.getIndex() > nextIndex && stretches++ == 0) {
            FrameSummary frame = result.getFrame();
            long lastBeat = result.getBeats() - (result.getBeat() == null ? 0 : 1);
            first = String.format(
                    Locale.ROOT,
                    "The results from %.1f s to %.1f s%s are missing, with their alarms and markers",
                    timeS,
                    frame == null ? result.getTimeS() : frame.getStartS(),
                    lastBeat > beats ? " (beats " + (beats + 1) + " to " + lastBeat + ")" : "");
        }
        nextIndex = Math.max(nextIndex, result.getIndex() + 1);
        beats = result.getBeats();
        timeS = result.getTimeS();
    }

    /** In ASCII and on one line; empty if nothing is missing. */
    public Optional<String> sentence() {
        String more = stretches > 1 ? ", and so are " + (stretches - 1) + " later stretches" : "";
        return stretches == 0 ? Optional.empty() : Optional.of(first + more + ": retention has removed them.");
    }
}
