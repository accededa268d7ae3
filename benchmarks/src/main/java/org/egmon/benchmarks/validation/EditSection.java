package org.egmon.benchmarks.validation;

import static org.egmon.benchmarks.validation.MarkdownTable.fixed;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.egmon.analysis.study.Settings;
import org.egmon.analysis.study.StudyAnalysis;
import org.egmon.bridge.cut.FrameCutter;
import org.egmon.bridge.source.Recording;
import org.egmon.schemas.avro.Edit;
import org.egmon.schemas.avro.EditAction;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.TriggerKind;
import org.egmon.testkit.SharedData;

/** How well later beats follow a T end that was set once. */
final class EditSection implements Section {
    static final double GROSS_MS = 50;

    /** The marked beats lie minutes into a record, and this much before them settles every average. */
    private static final double LEAD_IN_MS = 60_000;

    /** The errors of the later T ends, over the records of a folder of the QT Database. */
    static MarkErrors followed(String folder) {
        MarkErrors all = new MarkErrors();
        MarkedEcg.headersIn(SharedData.path(folder))
                .forEach(header ->
                        all.addAll(MarkedEcg.qtdbAfterFirstTEnd(header).allLeads(MarkedEcg.Mark.T_END)));
        return all;
    }

    /** Of the measured marks. */
    static double grossPercent(MarkErrors errors) {
        return 100 * (1 - errors.percentWithin(GROSS_MS) / errors.measuredPercent());
    }

    /** Analyses the stretch up to {@code lastMs}, with a T end set on all leads in the beat at {@code beatMs}. */
    static List<Result> withTEnd(Recording recording, double beatMs, double tEndMs, double lastMs) {
        List<Frame> frames = new ArrayList<>();
        double triggerMs = Double.POSITIVE_INFINITY;
        try (recording) {
            FrameCutter cutter = new FrameCutter(recording, "followed", "followed");
            for (Frame frame = cutter.next(); frame != null && startMs(frame) <= lastMs; frame = cutter.next()) {
                double ms = startMs(frame) + 1000 * frame.getTriggerOffsetSamples() / frame.getRateHz();
                if (frame.getTrigger() != TriggerKind.NONE && Math.abs(ms - beatMs) < Math.abs(triggerMs - beatMs)) {
                    triggerMs = ms;
                }
                if (ms > beatMs - LEAD_IN_MS) {
                    frames.add(frame);
                }
            }
        }
        StudyAnalysis analysis = StudyAnalysis.begin(frames.get(0), Settings.defaults());
        String value = String.format(Locale.ROOT, "%.1f", tEndMs - triggerMs);
        analysis.edit(List.of(new Edit(EditAction.RECOVERY, "", triggerMs / 1000, null, value, null, null)));
        return frames.stream().map(analysis::process).toList();
    }

    private static double startMs(Frame frame) {
        return 1000 * frame.getStartSample() / frame.getRateHz();
    }

    @Override
    public String markdown() {
        MarkdownTable table = new MarkdownTable(
                "Records", "Later T ends", "Measured, %", "Error, ms", "Off by over 50 ms, % of the measured");
        for (String folder : List.of("qtdb", "qtdb-2")) {
            MarkErrors errors = followed(folder);
            table.row(
                    "`" + folder + "`",
                    errors.references(),
                    fixed(errors.measuredPercent(), 1),
                    fixed(errors.biasMs(), 1) + " ± " + fixed(errors.sdMs(), 1),
                    fixed(grossPercent(errors), 1));
        }
        return """
                ## A mark that is set once

                In each QT Database record, the cardiologist's first T end is given as a `recovery` edit on both leads. \
                The T end over both leads is then held against the cardiologist's later ones. The error includes the \
                scatter of the cardiologist's own marks. Most gross errors lie in a few records in which the first mark \
                stands apart from the rest (`sel31`, `sel33`, `sel14172`), and egmon stays where it was told. The follower \
                was developed on two thirds of these records.

                """ + table;
    }
}
