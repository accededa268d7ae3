package org.egmon.benchmarks.validation;

import static org.egmon.benchmarks.validation.MarkdownTable.fixed;
import static org.egmon.benchmarks.validation.RhythmRecord.ARRHYTHMIA;
import static org.egmon.benchmarks.validation.RhythmRecord.ASYSTOLE;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.Recordings;
import org.egmon.bridge.wfdb.WfdbAnnotations;
import org.egmon.bridge.wfdb.WfdbAnnotations.Annotation;
import org.egmon.schemas.Columns;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.simulator.paced.PacedScenarios;

/** How surely and how soon the rhythm's alarms come, and how often without cause. */
final class RhythmSection implements Section {
    private static final double VFDB_RATE_HZ = 250;

    /** A tenth of a second at a time, as an amplifier would send it. */
    private static final int CHUNK_SAMPLES = 25;

    /** Episodes at least this long are scored, by whether the alarm stands this long after their onset. */
    private static final double SCORED_S = 15;

    /** An alarm this near a labelled arrhythmia or noise is not counted as false. */
    private static final double NEAR_S = 10;

    /** The window behind a dominant frequency. */
    private static final double FREQUENCY_WINDOW_S = 8;

    private static final Set<String> FIBRILLATION = Set.of("VF", "VFIB", "VFL");
    private static final Set<String> EXCUSING = Set.of("VF", "VFIB", "VFL", "VT", "ASYS", "NOISE");

    private record Labelled(RhythmRecord record, String name, String label, double fromS, double toS) {
        boolean scored() {
            return toS - fromS >= SCORED_S;
        }

        /** 0 if the alarm stood already; NaN if it never came. */
        double delayS(String rule) {
            return record.stands(rule, fromS)
                    ? 0
                    : record.raisedS(rule).stream()
                            .filter(timeS -> timeS > fromS && timeS < toS)
                            .findFirst()
                            .map(timeS -> timeS - fromS)
                            .orElse(Double.NaN);
        }
    }

    @Override
    public String markdown() {
        List<Labelled> all = AlarmRecord.headers("vfdb").stream()
                .flatMap(file -> labelled(file).stream())
                .toList();
        List<Labelled> fibrillation =
                all.stream().filter(span -> FIBRILLATION.contains(span.label)).toList();
        MarkdownTable found = new MarkdownTable(
                "Labelled",
                "Episodes",
                "Alarm stands after 15 s",
                "Stood before the onset",
                "Delay of the others, median, s",
                "Longest, s",
                "Time under alarm");
        score(found, "Flutter or fibrillation", ARRHYTHMIA, fibrillation.stream());
        score(found, "Ventricular tachycardia", ARRHYTHMIA, all.stream().filter(span -> span.label.equals("VT")));
        score(found, "Asystole", ASYSTOLE, all.stream().filter(span -> span.label.equals("ASYS")));
        List<Double> hz = fibrillation.stream()
                .flatMap(span -> span.record.frequenciesHz(span.fromS + FREQUENCY_WINDOW_S, span.toS).stream())
                .toList();
        return """
                ## Rhythm

                From samples, under the default rules, in signal time. \
                The rules were written on five records of the Malignant Ventricular Arrhythmia Database (418, 419, \
                426, 611, 615), the MIT-BIH records and 30 QT Database records. In the other three (427, 428, 614) the alarm came \
                within 8 s of each long tachycardia at the first try; the rules for slow fibrillation and for asystole were then \
                revised on them. The other 20 QT Database records were not used. These are few episodes from few patients.

                Episodes of 15 s or more, as the database's authors labelled them. The one asystole begins with minutes of \
                slow, wide complexes, and the time under alarm counts those.

                %s
                In the %s minutes labelled flutter or fibrillation, short runs included, %d QT values were given: %d of them over \
                5 s after an onset. %s %% of the updates there had a dominant frequency.

                %s

                Alarms of the two rules without a labelled cause. The QT Database has no labels of rhythm; from 263 s, \
                sel223 shows wide complexes of two shapes in turn, at about 110 a minute.

                %s
                """.formatted(
                        found,
                        fixed(
                                fibrillation.stream()
                                                .mapToDouble(span -> span.toS - span.fromS)
                                                .sum()
                                        / 60,
                                0),
                        fibrillation.stream()
                                .mapToLong(span -> span.record.recoveries(span.fromS, span.toS))
                                .sum(),
                        fibrillation.stream()
                                .mapToLong(span -> span.record.recoveries(span.fromS + 5, span.toS))
                                .sum(),
                        fixed(100.0 * hz.stream().filter(Double::isFinite).count() / hz.size(), 0),
                        lookAhead(all),
                        withoutCause(all));
    }

    private static String lookAhead(List<Labelled> all) {
        double[] waitsS = all.stream()
                .map(Labelled::record)
                .distinct()
                .flatMap(record -> record.waitsS().stream())
                .mapToDouble(Double::doubleValue)
                .toArray();
        return "Live, the cutter's look-ahead adds a median of %s s to these delays, and at most %s s, over %d alarms."
                .formatted(
                        fixed(Columns.median(Columns.floats(Columns.of(waitsS))), 1),
                        fixed(DoubleStream.of(waitsS).max().orElse(Double.NaN), 1),
                        waitsS.length);
    }

    private static void score(MarkdownTable table, String title, String rule, Stream<Labelled> spans) {
        List<Labelled> scored = spans.filter(Labelled::scored).toList();
        double[] delaysS = scored.stream()
                .mapToDouble(span -> span.delayS(rule))
                .filter(delayS -> delayS > 0)
                .toArray();
        double underAlarm = scored.stream()
                .flatMapToDouble(span -> DoubleStream.iterate(span.fromS, at -> at < span.toS, at -> at + 1)
                        .map(at -> span.record.stands(rule, at) ? 100 : 0))
                .average()
                .orElse(Double.NaN);
        table.row(
                title,
                scored.size(),
                scored.stream()
                        .filter(span -> span.record.stands(rule, span.fromS + SCORED_S))
                        .count(),
                scored.stream().filter(span -> span.delayS(rule) == 0).count(),
                fixed(Columns.median(Columns.floats(Columns.of(delaysS))), 1),
                fixed(DoubleStream.of(delaysS).max().orElse(Double.NaN), 1),
                fixed(underAlarm, 0) + " %");
    }

    private static MarkdownTable withoutCause(List<Labelled> all) {
        MarkdownTable table = new MarkdownTable("Recordings", "Hours", "Alarms", "Where");
        List<Labelled> excusing =
                all.stream().filter(span -> EXCUSING.contains(span.label)).toList();
        List<Labelled> others =
                all.stream().filter(span -> !EXCUSING.contains(span.label)).toList();
        List<String> where = others.stream()
                .flatMap(span -> span.record.raisedS(ARRHYTHMIA, ASYSTOLE).stream()
                        .filter(at -> at >= span.fromS && at < span.toS)
                        .filter(at -> excusing.stream()
                                .noneMatch(near -> near.name.equals(span.name)
                                        && at > near.fromS - NEAR_S
                                        && at < near.toS + NEAR_S))
                        .map(at -> span.name + " at " + fixed(at, 0) + " s"))
                .toList();
        double hours =
                others.stream().mapToDouble(span -> span.toS - span.fromS).sum() / 3600;
        table.row(
                "Malignant Ventricular Arrhythmia, over 10 s from arrhythmia or noise",
                fixed(hours, 1),
                where.size(),
                String.join(", ", where));
        count(table, "QT Database, not used", files("qtdb"));
        count(table, "QT Database, used", files("qtdb-2"));
        count(table, "MIT-BIH Arrhythmia", files("mitdb", "mitdb-2"));
        count(table, "a103l, and atrial fibrillation with electrograms", files("challenge-2015", "iafdb"));
        ScenarioOptions few = ScenarioOptions.defaults().withChannels(8);
        count(
                table,
                "Every pacing scenario on 8 nodes, with its trigger and without",
                PacedScenarios.ALL.stream()
                        .flatMap(scenario -> Stream.of(few, few.withTrigger(false))
                                .map(options -> scenario.simulate(options).recording()))
                        .toList());
        return table;
    }

    private static List<Recording> files(String... databases) {
        return AlarmRecord.headers(databases).stream().map(Recordings::open).toList();
    }

    private static void count(MarkdownTable table, String title, List<Recording> recordings) {
        List<String> where = new ArrayList<>();
        double hours = 0;
        for (Recording recording : recordings) {
            String name = recording.info().name();
            RhythmRecord record = new RhythmRecord(recording);
            hours += record.durationS() / 3600;
            record.raisedS(ARRHYTHMIA, ASYSTOLE).forEach(at -> where.add(name + " at " + fixed(at, 0) + " s"));
        }
        table.row(title, fixed(hours, 1), where.size(), String.join(", ", where));
    }

    private static List<Labelled> labelled(Path header) {
        String name = header.getFileName().toString().replace(".hea", "");
        RhythmRecord record =
                new RhythmRecord(Signals.read(header, Integer.MAX_VALUE).recording(CHUNK_SAMPLES));
        List<Annotation> notes = WfdbAnnotations.read(header.resolveSibling(name + ".atr"), VFDB_RATE_HZ).stream()
                .filter(mark -> mark.note().startsWith("("))
                .toList();
        List<Labelled> spans = new ArrayList<>();
        for (int i = 0; i < notes.size(); i++) {
            double toS = i + 1 < notes.size() ? notes.get(i + 1).sample() / VFDB_RATE_HZ : record.durationS();
            spans.add(new Labelled(
                    record,
                    name,
                    notes.get(i).note().substring(1).trim(),
                    notes.get(i).sample() / VFDB_RATE_HZ,
                    toS));
        }
        return spans;
    }
}
