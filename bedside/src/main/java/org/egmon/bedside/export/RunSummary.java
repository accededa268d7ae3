package org.egmon.bedside.export;

import java.util.function.Consumer;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.StudyHeader;
import org.egmon.schemas.measure.CurrentValues;
import org.egmon.schemas.measure.Measures;

/** One run as a row of {@link SummaryFile}: each measure as it stood at the end, which is what the report shows. */
public final class RunSummary implements Consumer<Result> {
    private final CurrentValues current = new CurrentValues();
    private double channels = Double.NaN;
    private double durationS = Double.NaN;
    private double beats = Double.NaN;
    private double raised = Double.NaN;
    private double startS;

    @Override
    public void accept(Result result) {
        StudyHeader header = result.getHeader();
        if (header != null && Double.isNaN(channels)) {
            channels = header.getChannels().size();
            startS = result.getFrame() == null ? 0 : result.getFrame().getStartS();
            raised = 0;
        }
        durationS = result.getTimeS() - startS;
        beats = (double) result.getBeats();
        raised += (double) result.getEvents().stream()
                .filter(event -> !event.getTechnical() && event.getEvent().equals("raised"))
                .count();
        current.accept(result);
    }

    void write(Rows rows) {
        rows.number(channels, 0).number(durationS, 3).number(beats, 0).number(raised, 0);
        for (int m = 0; m < Measures.ALL.size(); m++) {
            rows.significant(Columns.median(current.of(m)));
        }
        for (int m = 0; m < Measures.ALL.size(); m++) {
            if (Measures.ALL.get(m).perChannel()) {
                long measured = Columns.of(current.of(m)).stream()
                        .filter(Float::isFinite)
                        .count();
                rows.number(Double.isNaN(channels) ? Double.NaN : measured, 0);
            }
        }
    }
}
