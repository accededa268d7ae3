package org.egmon.bedside.export;

import java.util.List;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Intervals;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.Transients;

/** Writes {@code optical.csv}: a row for each beat and optical channel. */
final class OpticalTable implements Table {
    @Override
    public String fileName() {
        return "optical.csv";
    }

    @Override
    public List<String> columns() {
        return List.of(
                "beat",
                "time_s",
                "channel",
                "kind",
                "quality",
                "amplitude",
                "rise_time_ms",
                "apd30_ms",
                "apd50_ms",
                "apd80_ms",
                "apd90_ms",
                "cad30_ms",
                "cad50_ms",
                "cad80_ms",
                "cad90_ms");
    }

    @Override
    public void write(Result result, Rows rows) {
        Beat beat = result.getBeat();
        Intervals marks = result.getIntervals();
        Transients course = result.getTransients();
        if (beat == null || marks == null || course == null) {
            return;
        }
        float[] amplitude = Columns.floats(marks.getAmplitudeMv());
        float[] rise = Columns.floats(course.getRiseMs());
        float[][] durations = {
            Columns.floats(course.getDuration30Ms()),
            Columns.floats(course.getDuration50Ms()),
            Columns.floats(course.getDuration80Ms()),
            Columns.floats(course.getDuration90Ms())
        };
        List<ChannelKind> kinds = List.of(ChannelKind.OPTICAL, ChannelKind.CALCIUM);
        for (int c = 0; c < rise.length; c++) {
            ChannelKind kind = rows.header().getChannels().get(c).getKind();
            if (kinds.contains(kind)) {
                rows.integer(beat.getNumber())
                        .number(beat.getTimeS(), 6)
                        .channel(c)
                        .word(kind)
                        .word(marks.getQuality().get(c))
                        .number(amplitude[c], 4)
                        .number(rise[c], 2);
                for (ChannelKind ofColumns : kinds) {
                    for (float[] duration : durations) {
                        rows.number(kind == ofColumns ? duration[c] : Float.NaN, 3);
                    }
                }
                rows.end();
            }
        }
    }
}
