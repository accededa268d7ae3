package org.egmon.bedside.export;

import java.util.List;
import org.egmon.bedside.conditions.Summaries;
import org.egmon.schemas.avro.Condition;
import org.egmon.schemas.avro.ConditionRate;
import org.egmon.schemas.avro.IndexSummary;
import org.egmon.schemas.avro.RestitutionKind;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.TestBeat;
import org.egmon.schemas.measure.MainIndices;

/** Writes {@code velocity_restitution.csv}: the velocity at each steady cycle length and after each test stimulus. */
final class VelocityRestitutionTable implements Table {
    private List<Condition> latest = List.of();

    @Override
    public String fileName() {
        return "velocity_restitution.csv";
    }

    @Override
    public List<String> columns() {
        return List.of("condition", "kind", "time_s", "interval_ms", "di_ms", "velocity_m_per_s", "channels");
    }

    @Override
    public void write(Result result, Rows rows) {
        latest =
                result.getConditions() == null ? latest : result.getConditions().getConditions();
    }

    @Override
    public void finish(Rows rows) {
        for (Condition condition : latest) {
            for (ConditionRate rate : condition.getRates()) {
                IndexSummary velocity = Summaries.of(rate.getIndices(), MainIndices.VELOCITY);
                if (velocity.getChannels() > 0) {
                    rows.text(condition.getName()).word(RestitutionKind.DYNAMIC);
                    rows.number(rate.getToS(), 4).number(rate.getCycleMs(), 2).number(Summaries.diastolicMs(rate), 2);
                    rows.number(velocity.getValue(), 4)
                            .integer(velocity.getChannels())
                            .end();
                }
            }
            for (TestBeat test : condition.getTestBeats()) {
                if (test.getVelocityChannels() > 0) {
                    rows.text(condition.getName()).word(RestitutionKind.S1S2);
                    rows.number(test.getTimeS(), 4)
                            .number(test.getCouplingMs(), 2)
                            .number(test.getDiastolicMs(), 2);
                    rows.number(test.getVelocityMPerS(), 4)
                            .integer(test.getVelocityChannels())
                            .end();
                }
            }
        }
    }
}
