package org.egmon.bedside.archive;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.egmon.bedside.live.Recap;
import org.egmon.schemas.Codec;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.Result;
import org.jspecify.annotations.Nullable;

/**
 * Appends a run's results to its log, each at most once. An entry's text is when the result's cause was published, the
 * result, and now and then a note of the history up to it. The overview beside the log is a longer note, and only saves time.
 */
final class ResultKeeper implements Closeable {
    /** Looking back reads at most so many results after a note. */
    static final int NOTE_EVERY = 32;

    /** Opening a run reads at most this many results times channels after its overview: about 0.1 s. */
    private static final int OVERVIEW_EVERY_CHANNEL_RESULTS = 80_000;
    /** What a result costs to read apart from its channels, in channels. */
    private static final int RESULT_AS_CHANNELS = 20;
    /** The overview is some megabytes, whatever the number of channels. */
    private static final int FEWEST_BETWEEN_OVERVIEWS = 256;

    private final Path file;
    private final LogWriter log;
    private @Nullable Recap recap;

    ResultKeeper(Path file) throws IOException {
        this.file = file;
        log = new LogWriter(file);
    }

    /** Returns the bytes written: none for a repeated result, or for one before the first with a header. */
    int append(Result result, long publishedEpochMs) throws IOException {
        if (result.getIndex() <= log.lastNumber() || (log.size() == 0 && result.getHeader() == null)) {
            return 0;
        }
        Recap story = fold(result);
        byte[] encoded = Codec.RESULT.encode(result);
        byte[] note = log.size() % NOTE_EVERY == 0 ? story.momentNote() : new byte[0];
        ByteBuffer text = ByteBuffer.allocate(Long.BYTES + Integer.BYTES + encoded.length + note.length);
        text.putLong(publishedEpochMs).putInt(encoded.length).put(encoded).put(note);
        Beat beat = result.getBeat();
        int bytes = log.append(
                result.getIndex(), beat == null ? result.getTimeS() : beat.getTimeS(), text.array(), new byte[0]);
        int channels = story.history().description().channels().size();
        if (log.size()
                        % Math.max(
                                FEWEST_BETWEEN_OVERVIEWS,
                                OVERVIEW_EVERY_CHANNEL_RESULTS / (channels + RESULT_AS_CHANNELS))
                == 0) {
            log.sync();
            Overview.write(file, log.size(), story.wholeNote());
        }
        return bytes;
    }

    void sync() throws IOException {
        log.sync();
    }

    private Recap fold(Result result) throws IOException {
        if (recap == null && log.size() == 0) {
            recap = new Recap(result);
            return recap;
        }
        if (recap == null) {
            try (ResultReader found = new ResultReader(file)) {
                recap = found.whole();
            }
        }
        recap.accept(result);
        return recap;
    }

    @Override
    public void close() throws IOException {
        log.close();
    }
}
