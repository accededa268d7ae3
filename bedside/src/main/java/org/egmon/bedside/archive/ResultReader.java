package org.egmon.bedside.archive;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.egmon.bedside.live.Recap;
import org.egmon.schemas.Codec;
import org.egmon.schemas.avro.Result;

/** Gives back what a {@link ResultKeeper} took, and the history at any point of it. For one thread. */
final class ResultReader implements Closeable {
    record Kept(Result result, long publishedEpochMs, byte[] note) {}

    private final Path file;
    private final LogReader log;

    ResultReader(Path file) throws IOException {
        this.file = file;
        log = new LogReader(file);
    }

    LogReader log() {
        return log;
    }

    long size() {
        return log.size();
    }

    Kept kept(long position) throws IOException {
        ByteBuffer text = ByteBuffer.wrap(log.entry(position).text());
        long publishedEpochMs = text.getLong();
        byte[] encoded = new byte[text.getInt()];
        byte[] note = new byte[text.remaining() - encoded.length];
        text.get(encoded).get(note);
        return new Kept(Codec.RESULT.decode(encoded), publishedEpochMs, note);
    }

    Kept withIndex(long index) throws IOException {
        long position = log.firstFrom(index);
        if (position == size() || log.number(position) != index) {
            throw new IOException(file + " lacks result " + index);
        }
        return kept(position);
    }

    /** The values and maps as they stood after this result. */
    Recap at(long position) throws IOException {
        long noted = position - position % ResultKeeper.NOTE_EVERY;
        return continued(restore(kept(noted).note()), noted + 1, position + 1);
    }

    /** The history after the last result, with its trends and timeline. */
    Recap whole() throws IOException {
        Overview overview =
                Overview.read(file).filter(found -> found.results() <= size()).orElse(null);
        return overview == null
                ? continued(new Recap(kept(0).result()), 1, size())
                : continued(restore(overview.note()), overview.results(), size());
    }

    private Recap restore(byte[] note) throws IOException {
        return Recap.restore(note, index -> withIndex(index).result());
    }

    private Recap continued(Recap recap, long from, long to) throws IOException {
        for (long position = from; position < to; position++) {
            recap.accept(kept(position).result());
        }
        return recap;
    }

    @Override
    public void close() throws IOException {
        log.close();
    }
}
