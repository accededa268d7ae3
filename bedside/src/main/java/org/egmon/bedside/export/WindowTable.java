package org.egmon.bedside.export;

import java.util.List;
import java.util.stream.Stream;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.StudyState;
import org.egmon.schemas.measure.Measure;

/** A file with a row for each update of a sliding window and each channel, labelled with the window's latest beat. */
abstract class WindowTable<T> implements Table {
    private final String fileName;
    private final List<String> columns;
    private final Measure.Part<T> part;
    private double beatTimeS = Double.NaN;
    private long writtenBeat;

    WindowTable(String fileName, Measure.Part<T> part, String... ownColumns) {
        this.fileName = fileName;
        this.part = part;
        this.columns = Stream.concat(Stream.of("beat", "time_s", "channel"), Stream.of(ownColumns))
                .toList();
    }

    /** Writes a cell for each of this file's own columns. */
    abstract void writeCells(T update, int channel, Rows rows);

    @Override
    public final String fileName() {
        return fileName;
    }

    @Override
    public final List<String> columns() {
        return columns;
    }

    @Override
    public final void write(Result result, Rows rows) {
        Beat beat = result.getBeat();
        if (beat != null) {
            beatTimeS = beat.getTimeS();
        }
        T update = part.of(result);
        // Between beats an update only withdraws values from live displays, and the final one may repeat the last.
        boolean ofNewBeat = result.getBeats() > writtenBeat && (beat != null || result.getState() == StudyState.ENDED);
        if (update == null || !ofNewBeat) {
            return;
        }
        writtenBeat = result.getBeats();
        for (int channel = 0; channel < rows.header().getChannels().size(); channel++) {
            ChannelKind kind = rows.header().getChannels().get(channel).getKind();
            if (kind != ChannelKind.TRIGGER && kind != ChannelKind.IGNORE && kind != ChannelKind.AUXILIARY) {
                writeCells(
                        update,
                        channel,
                        rows.integer(writtenBeat).number(beatTimeS, 4).channel(channel));
                rows.end();
            }
        }
    }
}
