package org.egmon.bedside.export;

import java.util.List;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.Conduction;
import org.egmon.schemas.avro.ConductionStatus;
import org.egmon.schemas.avro.Result;

/** Writes {@code velocity.csv}: a row for each beat and each channel that lies on a surface. */
final class VelocityTable implements Table {
    @Override
    public String fileName() {
        return "velocity.csv";
    }

    @Override
    public List<String> columns() {
        return List.of(
                "beat", "time_s", "channel", "velocity_m_per_s", "direction_x", "direction_y", "direction_z", "status");
    }

    @Override
    public void write(Result result, Rows rows) {
        Beat beat = result.getBeat();
        Conduction conduction = result.getConduction();
        if (beat == null || conduction == null) {
            return;
        }
        float[] speed = Columns.floats(conduction.getVelocityMPerS());
        float[] x = Columns.floats(conduction.getDirectionX());
        float[] y = Columns.floats(conduction.getDirectionY());
        float[] z = Columns.floats(conduction.getDirectionZ());
        for (int channel = 0; channel < speed.length; channel++) {
            ConductionStatus status = conduction.getStatus().get(channel);
            if (status != ConductionStatus.NO_SURFACE) {
                rows.integer(beat.getNumber()).number(beat.getTimeS(), 6).channel(channel);
                rows.number(speed[channel], 4).number(x[channel], 3).number(y[channel], 3);
                rows.number(z[channel], 3).word(status).end();
            }
        }
    }
}
