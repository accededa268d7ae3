package org.egmon.benchmarks.validation;

import static org.egmon.benchmarks.validation.MarkdownTable.fixed;
import static org.egmon.benchmarks.validation.ReserveTrials.reservePercent;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.egmon.analysis.reserve.CriticalLevel;
import org.egmon.analysis.reserve.Grid;
import org.egmon.analysis.reserve.Membrane;
import org.egmon.analysis.reserve.SteadyState;
import org.egmon.analysis.study.Settings;
import org.egmon.benchmarks.validation.ReserveTrials.Fits;
import org.egmon.bridge.source.Recordings;
import org.egmon.schemas.avro.PlateauReserve;
import org.egmon.schemas.avro.Reserve;
import org.egmon.simulator.Interference;
import org.egmon.simulator.Pipeline;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.simulator.Scenarios;
import org.egmon.simulator.paced.PacedScenarios;
import org.egmon.testkit.SharedData;

/** The propagation reserve against a worked case, a separate cable and simulated studies. */
public final class ReserveSection implements Section {
    /** The worked case's reserves, from a separate NumPy implementation. */
    private static final int[] EXPECTED_PERCENT = {80, 75, 69, 59, 46, 28};

    private static final int CHANNELS = 32;

    @Override
    public String markdown() {
        return """
                ## Propagation reserve

                **The reserve met simulated data only:** no public recording of a downsweep was at hand.

                %s
                A cable with known parameters, written apart from the fitted one and run on a grid twice as fine, is
                paced through the downsweep and then fitted. The singular limit is another
                model, and is not expected to find the cable's ε.

                %s
                From samples, through the whole analysis: the worst of the six plateaus of the scenarios `downsweep`
                (%d leads) and `downsweep-ecg`. The reserve is compared with that of the planted intervals.

                %s
                Recordings without a pacing protocol must give neither a restitution curve nor a reserve, and no error.
                The MIT-BIH set includes a heart with a pacemaker.

                %s""".formatted(workedCase(), knownCables(), CHANNELS, fromSamples(), withoutProtocol());
    }

    private static String workedCase() {
        List<SteadyState> plateaus = ReserveTrials.cubeRootHeart();
        Fits fits = Fits.of(plateaus, Grid.STANDARD);
        Fits finer = Fits.of(plateaus, Grid.STANDARD.halved());
        MarkdownTable table = new MarkdownTable(
                "Cycle, ms",
                "Expected, %",
                "Singular limit, %",
                "Cable, %",
                "Change on half the grid, points",
                "Error with shared ζ, %",
                "Error with own ζ, %",
                "Error in a separate cable, %");
        for (int i = 0; i < plateaus.size(); i++) {
            double singular = reservePercent(fits.singular(), i);
            double cable = reservePercent(fits.cable(), i);
            table.row(
                    fixed(plateaus.get(i).cycleMs(), 0),
                    EXPECTED_PERCENT[i],
                    fixed(singular, 1),
                    fixed(cable, 1),
                    pair(reservePercent(finer.singular(), i) - singular, reservePercent(finer.cable(), i) - cable),
                    pair(
                            fits.singular().plateaus().get(i).jointErrorPercent(),
                            fits.cable().plateaus().get(i).jointErrorPercent()),
                    pair(
                            fits.singular().plateaus().get(i).errorPercent(),
                            fits.cable().plateaus().get(i).errorPercent()),
                    fixed(ReserveTrials.replayedErrorPercent(fits.cable(), plateaus, i), 2));
        }
        return """
                A worked case, with expected values from a separate NumPy implementation: QT is 400 ms at 60 beats a
                minute and follows the cube root of the cycle. The singular limit gives ε = %s (expected 0.0085),
                κ = %s (1.091) and v_crit = %s (about 0.60). For λ = 0.4, ε = 0.1 and ζ = 1.2, v_crit is %s (0.34).

                Pairs are singular limit / cable. An error is the Δss of Idriss et al., the relative errors of APD and
                diastolic interval added. Once ζ is adjusted, one parameter meets one interval, so
                the last column is the real test: it puts the fitted parameters into a separate cable that is paced at a
                fixed cycle.

                %s""".formatted(
                        fixed(fits.singular().membrane().epsilon(), 5),
                        fixed(fits.singular().membrane().kappa(), 4),
                        fixed(fits.singular().criticalLevel(), 3),
                        fixed(CriticalLevel.of(new Membrane(0.1, 1.2, 0.4, 0), Grid.STANDARD), 3),
                        table);
    }

    private static MarkdownTable knownCables() {
        MarkdownTable table = new MarkdownTable(
                "ε, per ms", "κ", "Error of ε, %", "Error of κ, %", "Error of κ − 1, %", "Singular limit's ε, %");
        for (Membrane truth : List.of(
                ReserveTrials.membrane(0.007, 1.2),
                ReserveTrials.membrane(0.0085, 1.091),
                ReserveTrials.membrane(0.012, 1.05))) {
            Fits fits = Fits.of(ReserveTrials.pacedCable(truth, Grid.STANDARD.halved()), Grid.STANDARD);
            Membrane found = fits.cable().membrane();
            table.row(
                    fixed(truth.epsilon(), 4),
                    fixed(truth.kappa(), 3),
                    relative(found.epsilon(), truth.epsilon()),
                    relative(found.kappa(), truth.kappa()),
                    relative(found.kappa() - 1, truth.kappa() - 1),
                    relative(fits.singular().membrane().epsilon(), truth.epsilon()));
        }
        return table;
    }

    private static MarkdownTable fromSamples() {
        MarkdownTable table = new MarkdownTable(
                "Study",
                "Plateaus",
                "APD against planted, %",
                "Reserve against planted, points",
                "Error with own ζ, %");
        ScenarioOptions clean = ScenarioOptions.defaults().withChannels(CHANNELS);
        ScenarioOptions hard = clean.withTrigger(false)
                .withInterference(
                        Interference.NONE.withHum(0.1, 50).withWander(0.3).withArtefacts(3));
        addStudy(table, "Sock", "downsweep", clean);
        addStudy(table, "Sock; hum, wander, artefacts, no trigger channel", "downsweep", hard);
        addStudy(table, "Lead II", "downsweep-ecg", clean);
        addStudy(table, "Lead II; hum, wander, artefacts, no trigger channel", "downsweep-ecg", hard);
        return table;
    }

    private static void addStudy(MarkdownTable table, String name, String scenario, ScenarioOptions options) {
        List<SteadyState> planted = PacedScenarios.downsweep(CHANNELS).plateaus().stream()
                .map(plateau -> new SteadyState(plateau.cycleMs(), plateau.ariMs()))
                .toList();
        Fits ideal = Fits.of(planted, Grid.STANDARD);
        AtomicReference<Reserve> last = new AtomicReference<>();
        Pipeline.run(
                Scenarios.named(scenario).simulate(options).recording(),
                Settings.defaults(),
                result -> last.set(result.getReserve()));
        List<PlateauReserve> found = last.get() == null ? List.of() : last.get().getPlateaus();
        double apd = found.size() == planted.size() ? 0 : Double.NaN;
        double reserve = apd;
        double error = apd;
        for (int i = 0; i < Math.min(found.size(), planted.size()); i++) {
            PlateauReserve plateau = found.get(i);
            apd = Math.max(
                    apd, 100 * Math.abs(plateau.getApdMs() / planted.get(i).apdMs() - 1));
            reserve = Math.max(reserve, Math.abs(plateau.getSoprPercent() - reservePercent(ideal.singular(), i)));
            error = Math.max(error, Objects.requireNonNull(plateau.getCable()).getErrorPercent());
        }
        table.row(name, found.size(), fixed(apd, 1), fixed(reserve, 1), fixed(error, 2));
    }

    private static MarkdownTable withoutProtocol() {
        MarkdownTable table = new MarkdownTable("Database", "Recordings", "With a curve or a reserve");
        for (String database : List.of("mitdb", "qtdb", "ludb", "ptbdb", "iafdb")) {
            try (Stream<Path> files = Files.list(SharedData.path(database))) {
                List<Path> records =
                        files.filter(file -> file.toString().endsWith(".hea")).toList();
                table.row(
                        database,
                        records.size(),
                        records.stream()
                                .filter(ReserveSection::yieldsPacingResults)
                                .count());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return table;
    }

    private static boolean yieldsPacingResults(Path header) {
        AtomicBoolean any = new AtomicBoolean();
        Pipeline.run(
                Recordings.open(header),
                Settings.defaults(),
                result -> any.compareAndSet(false, result.getRestitution() != null || result.getReserve() != null));
        return any.get();
    }

    private static String pair(double singular, double cable) {
        return fixed(singular, 2) + " / " + fixed(cable, 2);
    }

    private static String relative(double found, double truth) {
        return fixed(100 * (found / truth - 1), 1);
    }
}
