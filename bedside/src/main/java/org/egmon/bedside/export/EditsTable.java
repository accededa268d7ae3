package org.egmon.bedside.export;

import java.util.List;
import org.egmon.schemas.avro.Edit;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.edit.Edits;

/** Writes {@code edits.csv}: the edits that the other files rest on, as {@code analyze --edits} reads them. */
final class EditsTable implements Table {
    private List<Edit> edits = List.of();

    @Override
    public String fileName() {
        return "edits.csv";
    }

    @Override
    public List<String> columns() {
        return Edits.COLUMNS;
    }

    @Override
    public void write(Result result, Rows rows) {
        if (result.getEdits() != null) {
            edits = result.getEdits();
        }
    }

    @Override
    public void finish(Rows rows) {
        for (Edit edit : edits) {
            rows.word(edit.getAction()).text(edit.getChannel());
            rows.text(Edits.cell(edit.getFromS())).text(Edits.cell(edit.getToS()));
            if (Edits.setsMark(edit)) {
                rows.ascii(edit.getValue());
            } else {
                rows.text(edit.getValue());
            }
            rows.text(Edits.cell(edit.getMadeAtS()))
                    .text(Edits.cell(edit.getUndoneAtS()))
                    .end();
        }
    }
}
