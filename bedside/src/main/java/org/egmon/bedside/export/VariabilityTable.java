package org.egmon.bedside.export;

import java.util.List;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.Variability;

/** Writes {@code variability.csv}. */
final class VariabilityTable extends WindowTable<Variability> {
    private VariabilityTable() {
        super(
                "variability.csv",
                Result::getVariability,
                "stv_ms",
                "sd_ms",
                "noise_stv_ms",
                "qtvi",
                "spans_rate_step",
                "status",
                "unexplained_stv_ms");
    }

    /** This table, and any others of the same method. */
    static List<Table> tables() {
        return List.of(new VariabilityTable());
    }

    @Override
    void writeCells(Variability update, int channel, Rows rows) {
        rows.number(update.getStvMs().get(channel), 3)
                .number(update.getSdMs().get(channel), 3)
                .number(update.getNoiseStvMs().get(channel), 3)
                .number(
                        update.getQtvi().isEmpty()
                                ? Float.NaN
                                : update.getQtvi().get(channel),
                        3)
                .integer(update.getSpansRateStep() ? 1 : 0)
                .word(update.getStatus().get(channel))
                .number(
                        update.getUnexplainedStvMs().isEmpty()
                                ? Float.NaN
                                : update.getUnexplainedStvMs().get(channel),
                        3);
    }
}
