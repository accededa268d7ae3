package org.egmon.benchmarks.validation;

import static org.egmon.benchmarks.validation.MarkdownTable.fixed;
import static org.egmon.benchmarks.validation.TimingSection.pooled;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.egmon.benchmarks.validation.MarkedEcg.Mark;
import org.egmon.bridge.source.Recordings;
import org.egmon.schemas.avro.Quality;
import org.egmon.schemas.avro.Result;
import org.egmon.simulator.Pipeline;

/** The marks of surface leads, against those of cardiologists and over whole records. */
final class SurfaceMarksSection implements Section {
    /** An error that no difference of judgement explains: the mark is on another wave. */
    static final double BLUNDER_MS = 50;

    /** The records on one side of the split. */
    private record Side(String name, List<MarkedEcg> ludb, List<MarkedEcg> qtdb, List<Path> mitdb) {
        static Side of(String name, List<Path> ludb, List<Path> qtdb, List<Path> mitdb) {
            return new Side(
                    name,
                    ludb.stream().map(MarkedEcg::ludb).toList(),
                    qtdb.stream().map(MarkedEcg::qtdb).toList(),
                    mitdb);
        }
    }

    @Override
    public String markdown() {
        List<Side> sides = List.of(
                Side.of(
                        "development",
                        EcgRecords.development("ludb"),
                        EcgRecords.development("qtdb", "qtdb-2"),
                        EcgRecords.development("mitdb", "mitdb-2")),
                Side.of(
                        "held out",
                        EcgRecords.heldOut("ludb"),
                        EcgRecords.heldOut("qtdb", "qtdb-2"),
                        EcgRecords.heldOut("mitdb", "mitdb-2")));
        return """
                ### Surface ECG

                Errors in ms against cardiologists' marks, pooled over all marked beats of the ten-second, twelve-lead records
                of the Lobachevsky University Database (LUDB) and the two-lead records of the QT Database. In LUDB the mark over
                all leads is held against the median of the leads' marks. No lead is chosen after the fact.

                The rules that [choose the T wave](methods/timing.md#choosing-the-t-wave) were developed, and their weights
                fitted, on the development records below and on `vfdb`, `ptbdb`, `challenge-2015` and `mouse`. The held-out
                records, which `EcgRecords` names, took no part in the fit and set no threshold of those rules. The QRS marks and
                the filters were developed on all of `ludb` and `qtdb`, so their figures are no test on unseen data.

                %s
                Ten of the 50 QT Database records were picked as its hardest; three of them are held out. In one, `sel36`, the
                cardiologist's mark lies in the middle of a broad wave, 170 ms before egmon's. Without it the held-out T end
                has an SD of %s ms.

                %s
                Over whole two-lead records of the QT and MIT-BIH databases: the `quality` of all rows of `intervals.csv`, and
                steps of over 60 ms in a lead's QT between the medians of two runs of ten like beats at one rate. Both leads'
                steps are counted, also across a blank stretch, and also where pacing starts or stops.

                %s""".formatted(tEnds(sides), withoutSel36(), otherMarks(sides), steadiness(sides));
    }

    private static String withoutSel36() {
        List<MarkedEcg> others = EcgRecords.heldOut("qtdb", "qtdb-2").stream()
                .filter(header -> !header.endsWith("sel36.hea"))
                .map(MarkedEcg::qtdb)
                .toList();
        return fixed(pooled(others, ecg -> ecg.allLeads(Mark.T_END)).sdMs(), 1);
    }

    private static MarkdownTable tEnds(List<Side> sides) {
        MarkdownTable table = table("T end", "Records");
        for (Side side : sides) {
            String ludb = side.ludb.size() + " " + side.name;
            row(table, "LUDB, over twelve leads", ludb, pooled(side.ludb, ecg -> ecg.allLeads(Mark.T_END)));
            row(table, "LUDB, each lead", ludb, pooled(side.ludb, ecg -> ecg.eachLead(Mark.T_END)));
            row(
                    table,
                    "QT Database, over two leads",
                    side.qtdb.size() + " " + side.name,
                    pooled(side.qtdb, ecg -> ecg.allLeads(Mark.T_END)));
        }
        return table;
    }

    private static MarkdownTable otherMarks(List<Side> sides) {
        List<MarkedEcg> ludb =
                sides.stream().flatMap(side -> side.ludb.stream()).toList();
        List<MarkedEcg> qtdb =
                sides.stream().flatMap(side -> side.qtdb.stream()).toList();
        MarkdownTable table = table("Other marks", "All records of");
        for (Mark mark : List.of(Mark.QRS_ONSET, Mark.QRS_END, Mark.T_PEAK)) {
            row(table, mark.title(), "LUDB, over twelve leads", pooled(ludb, ecg -> ecg.allLeads(mark)));
            row(table, mark.title(), "LUDB, each lead", pooled(ludb, ecg -> ecg.eachLead(mark)));
            row(table, mark.title(), "QT Database, over two leads", pooled(qtdb, ecg -> ecg.allLeads(mark)));
        }
        return table;
    }

    private static MarkdownTable table(String first, String second) {
        return new MarkdownTable(first, second, "Marks", "Measured, %", "Bias", "SD", "Off by over 50 ms, %");
    }

    private static void row(MarkdownTable table, String first, String second, MarkErrors errors) {
        table.row(
                first,
                second,
                errors.references(),
                fixed(errors.measuredPercent(), 1),
                fixed(errors.biasMs(), 1),
                fixed(errors.sdMs(), 1),
                fixed(blunderPercent(errors), 1));
    }

    /** Of the marks that were measured. */
    static double blunderPercent(MarkErrors errors) {
        return 100 * (1 - errors.percentWithin(BLUNDER_MS) / errors.measuredPercent());
    }

    private static MarkdownTable steadiness(List<Side> sides) {
        MarkdownTable table =
                new MarkdownTable("Records", "Hours", "`good`, %", "`ambiguous`, %", "`noisy`, %", "Steps an hour");
        for (Side side : sides) {
            List<List<Result>> records = Stream.concat(
                            side.qtdb.stream().map(MarkedEcg::beats),
                            side.mitdb.stream().map(SurfaceMarksSection::beats))
                    .toList();
            QtSeries series = new QtSeries(records);
            table.row(
                    records.size() + " " + side.name,
                    fixed(series.hours(), 1),
                    fixed(series.percent(Quality.GOOD), 1),
                    fixed(series.percent(Quality.AMBIGUOUS), 1),
                    fixed(series.percent(Quality.NOISY), 1),
                    fixed(series.stepsPerHour(), 1));
        }
        return table;
    }

    /** The results of a recording that hold a beat. */
    static List<Result> beats(Path file) {
        return Pipeline.run(Recordings.open(file)).stream()
                .filter(result -> result.getBeat() != null)
                .toList();
    }
}
