package org.egmon.benchmarks.validation;

import static org.egmon.benchmarks.validation.MarkdownTable.fixed;
import static org.egmon.benchmarks.validation.SurfaceTrials.DIRECTIONS;
import static org.egmon.benchmarks.validation.SurfaceTrials.HEART_MM;
import static org.egmon.benchmarks.validation.SurfaceTrials.QUICK;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.egmon.analysis.study.Settings;
import org.egmon.benchmarks.validation.PfeiferIntegrals.Difference;
import org.egmon.benchmarks.validation.SurfaceTrials.Likeness;
import org.egmon.benchmarks.validation.SurfaceTrials.Separation;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.Surface;
import org.egmon.simulator.Interference;
import org.egmon.simulator.Pipeline;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.simulator.torso.DipoleStudy;
import org.egmon.simulator.torso.Subject;

/** Body-surface maps against dipoles, simulated hearts, closed forms and PFEIFER's integrals. */
public final class SurfaceSection implements Section {
    private static final int HEARTS = 3;
    private static final int TRAINING_HEARTS = 12;
    private static final int UNSEEN_HEARTS = 4;
    private static final int BEATS = 122;

    private static final String TEXT = """
                ## Body-surface maps

                Only the integrals met a real recording, and that is one beat of a sock. Everything else here is \
                simulated: no public recording of many body-surface beats was at hand. The simulated torso is \
                homogeneous, so its maps are smoother than a real chest's. Beats are always detected in the signals.

                ### Non-dipolarity

                One dipole lies 45 mm from the middle of the electrodes, as a heart does, and points in each of five \
                directions. The patchy T wave adds four opposed dipoles 35 mm around it, with as large an integral. \
                The last column shows why the basis is \
                centred on the heart.

                %s
                ### Variability

                SD²/M² of the QRST integral over 120 beats of %d hearts, on 64 leads at 2048 Hz with 10 µV of noise. \
                Haraszti and Kozmann found 0.0057 to 0.008 in healthy subjects and 0.021 to \
                0.069 in patients.

                %s
                One stable heart with interference, at 512 Hz, over 60 beats:

                %s
                ### From 64 leads to 192

                The lowest correlation with the noise-free samples at all 192 sites, over every beat of %d hearts, stable \
                and patchy. The model was trained on %d other hearts.

                %s
                ### R-on-T beats

                The lowest correlation with the same beat simulated alone, over %d hearts. The T wave peaks about 315 ms \
                after the QRS onset. The last column is what a perfect subtraction gives: a \
                beat that comes very early excites cells that have not recovered, so it is no longer a sum of two.

                %s
                ### Integrals against PFEIFER

                `Run0066-cs.mat` (SCI Institute, University of Utah; 247 leads) between its stored fiducials, against its \
                `-itg` file. Differences are percentages of the map's root mean square. PFEIFER rounds \
                each fiducial to a sample and sums both end samples in full, which spans about 1 ms more; the last \
                column does the same.

                %s
                ### Dynamics

                Against the closed forms for a first-order autoregressive series of %d beats and its delayed, noisy \
                copy, the largest errors are %s %% in power, %s in coherence, %s in auto- and cross-correlation, and %s \
                in R². They are the scatter of an estimate of that length.
                """;

    @Override
    public String markdown() {
        KnownSpectra spectra = new KnownSpectra();
        return TEXT.formatted(
                dipoles(),
                HEARTS,
                variability(),
                interference(),
                UNSEEN_HEARTS,
                TRAINING_HEARTS,
                estimation(),
                UNSEEN_HEARTS,
                rOnT(),
                pfeifer(),
                KnownSpectra.BEATS,
                fixed(100 * spectra.powerError(), 1),
                fixed(spectra.coherenceError(), 3),
                fixed(spectra.correlationError(), 3),
                fixed(spectra.regressionError(), 3));
    }

    private static MarkdownTable dipoles() {
        MarkdownTable table =
                new MarkdownTable("Electrodes", "Dipole", "Rise with a patchy T wave", "Dipole, basis at mid-torso");
        dipole(table, "Generated torso, 64 leads", DipoleStudy.onTorso(64));
        dipole(table, "Cylinder, 4 rows of 16", DipoleStudy.onCylinder());
        dipole(table, "Utah tank, 192 leads", SurfaceTrials.onPublicTorso("utah-torso/tank_leads_192.pts"));
        dipole(table, "Dalhousie torso, 117 leads", SurfaceTrials.onPublicTorso("utah-torso/daltorso.pts"));
        return table;
    }

    private static void dipole(MarkdownTable table, String name, DipoleStudy study) {
        double[] pure = ndis(study, false, Settings.defaults());
        double[] patchy = ndis(study, true, Settings.defaults());
        table.row(
                name,
                range(Arrays.stream(pure), 3),
                range(IntStream.range(0, pure.length).mapToDouble(k -> patchy[k] - pure[k]), 2),
                range(Arrays.stream(ndis(study, false, Settings.defaults().with("surface.centre", "middle"))), 2));
    }

    private static double[] ndis(DipoleStudy study, boolean patchy, Settings settings) {
        return DIRECTIONS.stream()
                .mapToDouble(direction -> SurfaceTrials.ndi(study, HEART_MM, direction, patchy, settings))
                .toArray();
    }

    private static MarkdownTable variability() {
        MarkdownTable table = new MarkdownTable("Subject", "Planted", "Measured", "Error, %", "Median QRST NDI");
        subject(table, "Stable", Subject::stable, Subject.HEALTHY_VARIABILITY);
        subject(table, "Patchy", Subject::patchy, Subject.PATIENT_VARIABILITY);
        return table;
    }

    private static void subject(MarkdownTable table, String name, LongFunction<Subject> ofSeed, double planted) {
        double[] measured = new double[HEARTS];
        double[] ndi = new double[HEARTS];
        for (int k = 0; k < HEARTS; k++) {
            ScenarioOptions options =
                    ScenarioOptions.defaults().withSeed(k + 1L).withBeats(BEATS);
            List<Result> results = Pipeline.run(SurfaceTrials.record(ofSeed.apply(k + 1L), options));
            measured[k] = SurfaceTrials.last(results).getVariabilityQrst();
            ndi[k] = SurfaceTrials.medianNdi(results);
        }
        table.row(
                name,
                planted,
                range(Arrays.stream(measured), 4),
                range(Arrays.stream(measured).map(value -> 100 * (value / planted - 1)), 1),
                range(Arrays.stream(ndi), 2));
    }

    private static MarkdownTable interference() {
        MarkdownTable table = new MarkdownTable("Interference", "Measured", "Baseline's part", "Status");
        disturbed(table, "None", Interference.NONE);
        disturbed(table, "Hum of 0.3 mV", Interference.NONE.withHum(0.3, 50));
        disturbed(table, "A tenth of the leads lost", Interference.NONE.withFaults(0.1, 0));
        disturbed(table, "Wander of 0.05 mV at 0.25 Hz", Interference.NONE.withWander(0.05));
        disturbed(table, "Wander of 0.3 mV", Interference.NONE.withWander(0.3));
        return table;
    }

    private static void disturbed(MarkdownTable table, String name, Interference interference) {
        Surface last = SurfaceTrials.last(Pipeline.run(
                SurfaceTrials.record(Subject.stable(1), QUICK.withBeats(62).withInterference(interference))));
        table.row(
                name,
                fixed(last.getVariabilityQrst(), 4),
                fixed(last.getVariabilityFloor(), 4),
                Columns.word(last.getWindowStatus()));
    }

    private static MarkdownTable estimation() {
        MarkdownTable table = new MarkdownTable("Estimate", "QRS map", "QRST map", "Potentials of the averaged beat");
        Settings trained = Settings.defaults().with("surface.model", SurfaceTrials.train(TRAINING_HEARTS));
        estimate(table, "Interpolation", QUICK, Settings.defaults());
        estimate(table, "Trained transform", QUICK, trained);
        return table;
    }

    private static void estimate(MarkdownTable table, String name, ScenarioOptions options, Settings settings) {
        Likeness worst = LongStream.rangeClosed(1, UNSEEN_HEARTS)
                .mapToObj(seed -> SurfaceTrials.estimation(seed, options, settings))
                .reduce(Likeness::least)
                .orElseThrow();
        table.row(name, fixed(worst.qrs(), 4), fixed(worst.qrst(), 4), fixed(worst.potentials(), 4));
    }

    static MarkdownTable rOnT() {
        MarkdownTable table = new MarkdownTable(
                "Coupling, ms",
                "Beats subtracted",
                "QRS map",
                "QRST map",
                "Potentials",
                "QRS map, nothing subtracted",
                "Worse map, true T wave subtracted");
        for (int couplingMs : new int[] {280, 300, 330}) {
            List<Separation> hearts = LongStream.rangeClosed(1, UNSEEN_HEARTS)
                    .mapToObj(seed -> SurfaceTrials.rOnT(seed, couplingMs))
                    .toList();
            Likeness worst = hearts.stream()
                    .map(Separation::subtracted)
                    .reduce(Likeness::least)
                    .orElseThrow();
            table.row(
                    couplingMs,
                    hearts.stream().mapToInt(Separation::beats).sum() + " of "
                            + SurfaceTrials.ECTOPIC_BEATS * hearts.size(),
                    fixed(worst.qrs(), 3),
                    fixed(worst.qrst(), 3),
                    fixed(worst.potentials(), 3),
                    fixed(
                            hearts.stream()
                                    .mapToDouble(Separation::qrsAsRecorded)
                                    .min()
                                    .orElseThrow(),
                            3),
                    fixed(hearts.stream().mapToDouble(Separation::atBest).min().orElseThrow(), 3));
        }
        return table;
    }

    private static MarkdownTable pfeifer() {
        MarkdownTable table =
                new MarkdownTable("Integral", "Difference, %", "Worst lead, %", "Difference, PFEIFER's limits, %");
        for (PfeiferIntegrals.Span span : PfeiferIntegrals.Span.values()) {
            Difference exact = PfeiferIntegrals.compare(span, false);
            table.row(
                    span,
                    fixed(exact.rmsPercent(), 2),
                    fixed(exact.largestPercent(), 2),
                    fixed(PfeiferIntegrals.compare(span, true).rmsPercent(), 3));
        }
        return table;
    }

    private static String range(DoubleStream values, int decimals) {
        DoubleSummaryStatistics all = values.summaryStatistics();
        String least = fixed(all.getMin(), decimals);
        String most = fixed(all.getMax(), decimals);
        return least.equals(most) ? least : least + " to " + most;
    }
}
