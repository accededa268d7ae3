package org.egmon.benchmarks.validation;

import static org.egmon.benchmarks.validation.MarkdownTable.fixed;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.egmon.benchmarks.validation.DetectionTrials.Holter;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.BeatClass;
import org.egmon.testkit.ecg.PlantedRhythm;

/** Beat detection and classes against published labels and planted beats. */
public final class DetectionSection implements Section {
    private static final int DEGRADED_SECONDS = 400;
    private static final int HEARTLESS_SECONDS = 300;

    private static final String TEXT = """
            ## Beats

            Every figure comes from the streaming code with its only settings, and counts from the first sample: there \
            is no learning period. A detection matches a label within 150 ms. The rules were developed on these same \
            recordings and simulations, so none of this is a test on unseen data.

            ### MIT-BIH Arrhythmia Database

            Six of its 48 records (Moody and Mark 2001), whole, with both leads. Every beat of class `premature` that is not labelled V counts against \
            precision, a true atrial premature beat too. On all 48 records Pan and Tompkins (1985) had a sensitivity of \
            99.76 %% and a precision of 99.56 %%. The other 42, which include the noisiest, were not at hand.

            %s
            The pacing spikes of records 102, 107 and 217 are smeared to 20 ms and merge with the complex. Their paced \
            beats are found, but are classed `normal`.

            ### The same records, made harder

            The first %s s of each. Bursts fill 5 s of every 20, and sizes are relative to each lead's peak-to-peak QRS.

            %s
            ### Other real recordings

            Only a stretch of each LUDB and QT Database record is labelled, and only detections there count.

            %s
            %s
            ### Planted rhythms

            These are simulated, as sums of Gaussian waves: no real recording here has a rodent's ECG, a stimulus that \
            fails, or a rate under 40. Each rhythm has four recordings of 20 s (rodents 8 s) for each count of leads, \
            at 250, 360, 1000 and 4000 Hz (rodents 1000 to 4000 Hz). The match is within 100 ms (rodents 25 ms). A \
            lead's direction is random, so one lead alone may see a ventricular beat no larger than a P wave.

            %s
            No beat was missed or added in: %s.

            ### No heart

            Beats found in %s s at 500 Hz. A pop that decays like a wide complex cannot be told from one.

            %s""";

    @Override
    public String markdown() {
        List<String> flawless = new ArrayList<>();
        MarkdownTable planted = planted(flawless);
        return TEXT.formatted(
                holters(),
                DEGRADED_SECONDS,
                degraded(),
                partlyLabelled(),
                counted(),
                planted,
                String.join(", ", flawless),
                HEARTLESS_SECONDS,
                heartless());
    }

    private static MarkdownTable holters() {
        MarkdownTable table = new MarkdownTable(
                "Record",
                "Beats",
                "Missed",
                "Extra",
                "Sensitivity, %",
                "Precision, %",
                "V beats",
                "V sensitivity, %",
                "V precision, %");
        Holter all = new Holter(BeatScore.NONE, BeatScore.NONE);
        for (String record : DetectionTrials.MITDB) {
            Holter one = DetectionTrials.holter(record, Integer.MAX_VALUE);
            holterRow(table, record, one);
            all = all.plus(one);
        }
        holterRow(table, "**All**", all);
        return table;
    }

    private static void holterRow(MarkdownTable table, String name, Holter scores) {
        BeatScore beats = scores.beats();
        BeatScore premature = scores.premature();
        table.row(
                name,
                beats.reference(),
                beats.missed(),
                beats.extra(),
                fixed(beats.sensitivityPercent(), 2),
                fixed(beats.precisionPercent(), 2),
                premature.reference(),
                fixed(premature.sensitivityPercent(), 1),
                fixed(premature.precisionPercent(), 1));
    }

    private static MarkdownTable degraded() {
        MarkdownTable table = new MarkdownTable("Change", "Sensitivity, %", "Precision, %");
        List<LabelledEcg> records = DetectionTrials.MITDB.stream()
                .map(record -> DetectionTrials.mitdb(record, DEGRADED_SECONDS))
                .toList();
        for (Degradation degradation : Degradation.values()) {
            BeatScore score = records.stream()
                    .map(degradation::of)
                    .map(ecg -> ecg.score(ecg.signals().triggersS()))
                    .reduce(BeatScore.NONE, BeatScore::plus);
            table.row(degradation.title(), fixed(score.sensitivityPercent(), 2), fixed(score.precisionPercent(), 2));
        }
        return table;
    }

    private static MarkdownTable partlyLabelled() {
        MarkdownTable table = new MarkdownTable("Records", "Added noise, µV", "Labelled beats", "Missed", "Extra");
        for (int noiseUv : new int[] {0, 20, 50, 100}) {
            BeatScore ludb = DetectionTrials.partlyLabelled("ludb", "ii", noiseUv / 1000.0);
            table.row("LUDB, 30 records of 10 s", noiseUv, ludb.reference(), ludb.missed(), ludb.extra());
        }
        BeatScore qtdb = DetectionTrials.partlyLabelled("qtdb", "q1c", 0);
        return table.row("QT Database, 20 records", 0, qtdb.reference(), qtdb.missed(), qtdb.extra());
    }

    private static MarkdownTable counted() {
        MarkdownTable table = new MarkdownTable("Recording", "Known", "Beats", "Paced", "Median cycle, ms");
        countedRow(table, "Utah sock, `Run0002` to `Run0006`", "40 beats at 375 ms", DetectionTrials.SOCK_RUN);
        countedRow(table, "Utah sock, 247 leads", "one beat", "utah-sock/Run0066-cs.mat");
        countedRow(table, "Utah sock, 490 leads", "one beat", "utah-sock/rsm10jan01-cs-0004.mat");
        countedRow(table, "Voltage movie", "1 s at 150 ms", "optical/controlV");
        countedRow(table, "Calcium movie", "11 beats at 85 ms", "optical/alternansDiscordantCa_bcl85");
        countedRow(table, "Atrial fibrillation, `iaf1_afw`", "no labels; the ventricles' beats", "iafdb/iaf1_afw.hea");
        countedRow(table, "CARTO `2-Map`", "no heartbeat", "carto/2-Map_P1_ECG_Export.txt");
        return table;
    }

    private static void countedRow(MarkdownTable table, String name, String known, String... files) {
        List<Beat> beats = DetectionTrials.beatsOf(files);
        long paced = beats.stream()
                .filter(beat -> beat.getBeatClass() == BeatClass.PACED)
                .count();
        double[] cyclesMs =
                beats.stream().skip(1).mapToDouble(Beat::getCycleMs).sorted().toArray();
        table.row(
                name,
                known,
                beats.size(),
                paced,
                fixed(cyclesMs.length == 0 ? Double.NaN : cyclesMs[cyclesMs.length / 2], 1));
    }

    private static MarkdownTable planted(List<String> flawless) {
        MarkdownTable table = new MarkdownTable("Rhythm", "Beats", "Missed / extra, 1 lead", "2 leads", "12 leads");
        for (PlantedRhythm rhythm : PlantedRhythm.values()) {
            List<BeatScore> scores = IntStream.of(1, 2, 12)
                    .mapToObj(leads -> DetectionTrials.planted(rhythm, leads))
                    .toList();
            String name =
                    rhythm.name().toLowerCase(Locale.ROOT).replace('_', ' ').replaceAll("\\d+", "at $0/min");
            List<String> errors =
                    scores.stream().map(s -> s.missed() + " / " + s.extra()).toList();
            if (scores.stream().allMatch(score -> score.missed() + score.extra() == 0)) {
                flawless.add(name);
            } else {
                table.row(name, scores.get(0).reference(), errors.get(0), errors.get(1), errors.get(2));
            }
        }
        return table;
    }

    private static MarkdownTable heartless() {
        MarkdownTable table = new MarkdownTable("Signal", "1 lead", "2 leads", "12 leads");
        for (Heartless signal : Heartless.values()) {
            int[] beats = IntStream.of(1, 2, 12)
                    .map(leads -> signal.record(leads, HEARTLESS_SECONDS).triggersS().length)
                    .toArray();
            table.row(signal.title(), beats[0], beats[1], beats[2]);
        }
        return table;
    }
}
