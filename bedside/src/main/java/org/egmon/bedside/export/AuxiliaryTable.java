package org.egmon.bedside.export;

import java.util.List;
import java.util.Objects;
import org.egmon.schemas.avro.Auxiliary;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.Result;

/** Writes {@code auxiliary.csv}: a row for each beat and auxiliary channel. */
final class AuxiliaryTable implements Table {
    @Override
    public String fileName() {
        return "auxiliary.csv";
    }

    @Override
    public List<String> columns() {
        return List.of("beat", "time_s", "channel", "unit", "mean", "min", "max", "span_ms");
    }

    @Override
    public void write(Result result, Rows rows) {
        Beat beat = result.getBeat();
        Auxiliary values = result.getAuxiliary();
        if (beat == null || values == null) {
            return;
        }
        for (int i = 0; i < values.getChannel().size(); i++) {
            int channel = values.getChannel().get(i);
            rows.integer(beat.getNumber())
                    .number(beat.getTimeS(), 6)
                    .channel(channel)
                    .text(Objects.requireNonNullElse(
                            rows.header().getChannels().get(channel).getUnit(), ""))
                    .significant(values.getMean().get(i))
                    .significant(values.getLeast().get(i))
                    .significant(values.getGreatest().get(i))
                    .number(values.getSpanMs(), 1)
                    .end();
        }
    }
}
