package org.egmon.benchmarks.validation;

import static org.egmon.benchmarks.validation.MarkdownTable.fixed;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.egmon.schemas.Columns;

/** How often the default rules alarm without cause, and how soon with one. */
public final class AlarmSection implements Section {
    /** Up to this baseline, the planted shift lifts the STV to 1.9 times it or more. */
    private static final double STEADY_STV_MS = 3;

    private static final int ECTOPY_RUNS = 3;

    @Override
    public String markdown() {
        List<AlarmRecord> used = records("qtdb-2");
        List<AlarmRecord> unused = records("qtdb");
        return simulated() + ectopy() + real(used, unused) + planted(used, unused);
    }

    private static String simulated() {
        AlarmTables tables = new AlarmTables(AlarmTrial::fromSeries);
        tables.quiet(2, 10, 8);
        tables.quiet(12, 10, 8);
        tables.quiet(48, 5, 8);
        tables.sudden(2, 200);
        tables.sudden(12, 200);
        tables.sudden(48, 400);
        tables.slow(2, 50);
        tables.slow(48, 50);
        return """
                ## Alarms

                ### Simulated beat series

                These trials run the variability method and the default `rising_variability` rule on **beat series, not \
                samples**: the true intervals of the `messy` heart (an STV of 1 ms, independent between channels; a rate \
                step every 400 beats; 1 %% premature beats; breathing), with modelled measurement noise, 3 %% lost leads \
                and 20 bursts of noise an hour. [Alarms](alarms.md#how-far-to-trust-them) has the same trials from \
                samples. No recording with a known rise before an arrhythmia was at hand.

                A quiet heart.

                %s
                The STV doubles at once on a quarter of the channels, amid the same disturbances. \
                At 2 channels one of them rises, and at 12 three do.

                %s
                The doubling is spread over 10 minutes.

                %s
                """.formatted(tables.quiet(240, 2, 8), tables.sudden(240, 100), tables.slow(240, 10));
    }

    private static String ectopy() {
        MarkdownTable table = new MarkdownTable(
                "Rhythm", "Premature", "From", "Beats to the alarm, STV tripled", "Alarms, STV unchanged");
        ectopyRow(table, false, 4, 0);
        ectopyRow(table, false, 4, EctopyTrial.ONSET_BEAT);
        ectopyRow(table, true, 4, EctopyTrial.ONSET_BEAT);
        ectopyRow(table, false, 3, EctopyTrial.ONSET_BEAT);
        ectopyRow(table, false, 2, EctopyTrial.ONSET_BEAT);
        return """
                ### A rise amid premature beats

                From samples, on 48 simulated unipolar leads at 600 ms, with %d seeds for the rise and one without. The STV triples \
                at beat %d, and the study goes on for %d beats.

                %s
                """.formatted(ECTOPY_RUNS, EctopyTrial.ONSET_BEAT + 1, EctopyTrial.FOLLOWED_BEATS, table);
    }

    private static void ectopyRow(MarkdownTable table, boolean paced, int every, int fromBeat) {
        table.row(
                paced ? "Paced" : "Sinus",
                "1 beat in " + every,
                fromBeat == 0 ? "The start" : "The rise",
                IntStream.rangeClosed(1, ECTOPY_RUNS)
                        .mapToDouble(seed -> new EctopyTrial(48, paced, every, fromBeat, 3, seed).delayBeats())
                        .mapToObj(delay -> Double.isFinite(delay) ? fixed(delay, 0) : "none")
                        .collect(Collectors.joining(", ")),
                Double.isFinite(new EctopyTrial(48, paced, every, fromBeat, 1, 1).delayBeats()) ? 1 : 0);
    }

    private static String real(List<AlarmRecord> used, List<AlarmRecord> unused) {
        MarkdownTable counts = new MarkdownTable(
                "Database",
                "Records",
                "Hours",
                "Beats with an STV",
                "Records with none for most beats",
                "Beats judged",
                "Alarms");
        MarkdownTable each = new MarkdownTable("Record", "Time, s", "Rule", "Event");
        count(counts, each, "QT, not used", unused);
        count(counts, each, "QT, used", used);
        count(counts, each, "MIT-BIH Arrhythmia, used", records("mitdb", "mitdb-2"));
        count(counts, each, "Malignant Ventricular Arrhythmia, used", records("vfdb"));
        return """
                ### Real two-lead ECGs

                Every alarm of `rising_variability` and `alternans`, from samples. "Used" records were looked at while the \
                rules were written. Nobody has labelled repolarization in any of them, so no alarm here is known to be true.

                %s
                %s
                """.formatted(counts, each);
    }

    private static void count(MarkdownTable counts, MarkdownTable each, String database, List<AlarmRecord> records) {
        double beats = records.stream().mapToInt(AlarmRecord::beats).sum();
        counts.row(
                database,
                records.size(),
                fixed(records.stream().mapToDouble(AlarmRecord::durationS).sum() / 3600, 1),
                fixed(
                                100
                                        * records.stream()
                                                .mapToInt(AlarmRecord::measuredBeats)
                                                .sum()
                                        / beats,
                                0) + " %",
                records.stream()
                        .filter(record -> 2 * record.measuredBeats() < record.beats())
                        .map(AlarmRecord::name)
                        .collect(Collectors.joining(", ")),
                fixed(100 * records.stream().mapToInt(AlarmRecord::watchedBeats).sum() / beats, 0) + " %",
                records.stream().mapToInt(record -> record.raised().size()).sum());
        records.forEach(record -> record.raised()
                .forEach(event -> each.row(
                        record.name(), fixed(event.getTimeS(), 0), "`" + event.getRule() + "`", event.getReason())));
    }

    private static String planted(List<AlarmRecord> used, List<AlarmRecord> unused) {
        MarkdownTable table = new MarkdownTable("QT Database", "Baseline STV", "Records", "Caught", "Median, beats");
        plantedRow(table, "Not used", unused, true);
        plantedRow(table, "Used", used, true);
        plantedRow(table, "Both", Stream.concat(used.stream(), unused.stream()).toList(), false);
        return """
                ### A rise planted in real two-lead ECGs

                From beat %d on, each T wave is moved at random, by an SD of %s ms in both leads. Caught means an alarm within \
                %d beats. The shift adds to a record's own STV as squares, so from a baseline of 3.8 ms on it stays under the limit.

                %s
                """.formatted(
                AlarmRecord.ONSET_BEAT + 1, fixed(AlarmRecord.SHIFT_SD_MS, 0), AlarmRecord.FOLLOWED_BEATS, table);
    }

    private static void plantedRow(MarkdownTable table, String title, List<AlarmRecord> records, boolean steady) {
        double[] delays = records.stream()
                .filter(record -> steady
                        ? record.baselineAtOnsetMs() <= STEADY_STV_MS
                        : record.baselineAtOnsetMs() > STEADY_STV_MS)
                .mapToDouble(
                        record -> record.delayAfterPlantedRise(record.name().hashCode()))
                .toArray();
        double[] caught = Arrays.stream(delays).filter(Double::isFinite).toArray();
        table.row(
                title,
                (steady ? "Up to " : "Over ") + fixed(STEADY_STV_MS, 0) + " ms",
                delays.length,
                caught.length,
                fixed(Columns.median(Columns.floats(Columns.of(caught))), 0));
    }

    private static List<AlarmRecord> records(String... databases) {
        return AlarmRecord.headers(databases).stream().map(AlarmRecord::new).toList();
    }
}
