package org.egmon.benchmarks.validation;

import static org.egmon.benchmarks.validation.MarkdownTable.fixed;
import static org.egmon.benchmarks.validation.WindowTrials.LEADS;
import static org.egmon.benchmarks.validation.WindowTrials.SMALL_SOCK;
import static org.egmon.benchmarks.validation.WindowTrials.last;
import static org.egmon.benchmarks.validation.WindowTrials.mean;
import static org.egmon.benchmarks.validation.WindowTrials.median;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Alternans;
import org.egmon.schemas.avro.AlternansPhase;
import org.egmon.schemas.avro.AlternansSeries;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.Variability;
import org.egmon.schemas.avro.VariabilityStatus;
import org.egmon.simulator.Interference;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.testkit.SharedData;

/** Planted variability and alternans, and what the same methods read in real recordings. */
public final class VariabilitySection implements Section {
    private static final ScenarioOptions STEADY = SMALL_SOCK.withBeats(60);
    private static final double SIGNIFICANT_K = 3;

    @Override
    public String markdown() {
        List<Result> calcium = WindowTrials.movie(WindowTrials.CALCIUM_MOVIE, false);
        return """
                ## Variability and alternans

                The STV of the ARI in the `steady` scenario: the mean over 64 leads at beat 60, in ms. Where nothing is
                planted, all of the STV is noise, and the estimate of the noise should equal it. What is planted
                is the expected STV, independent from lead to lead.

                %s
                Real recordings have no true STV or QT variability index (QTVI) to compare with, so **accuracy is known on
                simulated data only**; the QTVI is checked against a closed form. These are medians over the leads at the
                last beat.

                %s
                Alternans of duration, planted in 64 leads with an STV of 1 ms, at 400 ms and 30 dB. The beat-to-beat test
                uses 32 beats, and the spectrum 128. The spectral method has met only simulated alternans.

                %s
                The `alternans` scenario, shortened to 180 beats, plants none, then concordant, then discordant alternans.
                At the end of each third it reads %s.

                Alternans of amplitude in two real movies of 1,024 pixels.

                %s
                In the calcium movie, plain means over the raw frames give the same phase in %s %% of the alternating
                pixels.
                """.formatted(
                        plantedStv(),
                        realStv(),
                        plantedAlternans(),
                        String.join(", ", patternsByThird()),
                        movies(calcium),
                        fixed(100 * WindowTrials.phaseAgreement(calcium), 1));
    }

    /** The duration pattern at the end of each third of the {@code alternans} scenario. */
    static List<String> patternsByThird() {
        return WindowTrials.simulate("alternans", SMALL_SOCK.withBeats(180)).stream()
                .filter(result -> result.getBeat() != null && result.getBeats() % 60 == 0)
                .map(result -> WindowTrials.duration(Objects.requireNonNull(result.getAlternans())))
                .map(series -> word(series.getPattern()))
                .toList();
    }

    private static MarkdownTable plantedStv() {
        MarkdownTable table = new MarkdownTable("Signal", "Planted", "Measured", "Estimate of noise");
        stvRow(table, "30 dB, 1 kHz", STEADY, 0);
        stvRow(table, "30 dB, 1 kHz", STEADY, 1);
        stvRow(table, "30 dB, 1 kHz", STEADY, 3);
        ScenarioOptions laboratory = STEADY.withInterference(Interference.MESSY.withFaults(0, 0));
        for (int plantedMs = 0; plantedMs <= 1; plantedMs++) {
            stvRow(table, "40 dB", STEADY.withSnrDb(40), plantedMs);
            stvRow(table, "20 dB", STEADY.withSnrDb(20), plantedMs);
            stvRow(table, "30 dB, 500 Hz", STEADY.withRateHz(500), plantedMs);
            stvRow(table, "30 dB with hum, wander and stimulus artefacts", laboratory, plantedMs);
        }
        ScenarioOptions ecg = ScenarioOptions.defaults().withDurationS(55).withVariabilityMs(0);
        Variability qt = last(WindowTrials.simulate("downsweep-ecg", ecg), Result::getVariability);
        return table.row(
                "QT of a simulated lead II, at 55 s",
                0,
                fixed(mean(qt.getStvMs()), 2),
                fixed(mean(qt.getNoiseStvMs()), 2));
    }

    private static void stvRow(MarkdownTable table, String signal, ScenarioOptions options, int plantedMs) {
        Variability found =
                last(WindowTrials.simulate("steady", options.withVariabilityMs(plantedMs)), Result::getVariability);
        table.row(signal, plantedMs, fixed(mean(found.getStvMs()), 2), fixed(mean(found.getNoiseStvMs()), 2));
    }

    private static MarkdownTable realStv() {
        MarkdownTable table =
                new MarkdownTable("Recording", "Leads with a value", "STV (ms)", "Estimate of noise (ms)", "QTVI");
        realRow(table, "Utah sock, 40 paced beats (75 leads hold a heart signal)", WindowTrials.utahRun());
        realRow(table, "MIT-BIH 100, first 5 minutes", WindowTrials.firstMinutes(SharedData.path("mitdb/100.hea"), 5));
        return table;
    }

    private static void realRow(MarkdownTable table, String name, List<Result> results) {
        Variability found = last(results, Result::getVariability);
        table.row(
                name,
                Collections.frequency(found.getStatus(), VariabilityStatus.MEASURED),
                fixed(median(found.getStvMs()), 2),
                fixed(median(found.getNoiseStvMs()), 2),
                fixed(median(found.getQtvi()), 2));
    }

    private static MarkdownTable plantedAlternans() {
        MarkdownTable table = new MarkdownTable(
                "Planted (ms)", "Beat to beat (ms)", "Leads found (%)", "Spectral (ms)", "k ≥ 3 (%)", "Pattern");
        for (double plantedMs : new double[] {0, 1, 2, 4, 8}) {
            AlternansSeries found = WindowTrials.plantedAlternans(plantedMs);
            long significant =
                    found.getK().stream().filter(k -> k >= SIGNIFICANT_K).count();
            table.row(
                    fixed(plantedMs, 0),
                    fixed(mean(found.getDifference()), 2),
                    fixed(100 * found.getShare(), 0),
                    fixed(mean(found.getSpectralDifference()), 2),
                    fixed(100.0 * significant / LEADS, 0),
                    word(found.getPattern()));
        }
        return table;
    }

    private static MarkdownTable movies(List<Result> calcium) {
        MarkdownTable table = new MarkdownTable(
                "Movie", "Beats", "Even larger", "Odd larger", "None", "Too noisy", "Too few beats", "Pattern");
        movieRow(table, "`alternansDiscordantCa_bcl85`", calcium);
        movieRow(table, "`controlV`", WindowTrials.movie("optical/controlV", true));
        return table;
    }

    private static void movieRow(MarkdownTable table, String name, List<Result> results) {
        Alternans alternans = last(results, Result::getAlternans);
        List<AlternansPhase> phases = WindowTrials.amplitude(alternans).getPhase();
        table.row(
                name,
                results.get(results.size() - 1).getBeats(),
                Collections.frequency(phases, AlternansPhase.EVEN),
                Collections.frequency(phases, AlternansPhase.ODD),
                Collections.frequency(phases, AlternansPhase.NONE),
                Collections.frequency(phases, AlternansPhase.TOO_NOISY),
                Collections.frequency(phases, AlternansPhase.TOO_FEW_BEATS),
                word(WindowTrials.amplitude(alternans).getPattern()));
    }

    private static String word(Enum<?> choice) {
        return "`" + Columns.word(choice) + "`";
    }
}
