package org.egmon.analysis.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.egmon.analysis.conditions.SteadyEnd;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.BeatClass;
import org.egmon.schemas.avro.Pacing;
import org.egmon.schemas.avro.PacingPlateau;
import org.egmon.schemas.avro.PacingTrains;
import org.egmon.schemas.avro.PlateauReserve;
import org.egmon.schemas.avro.ProtocolStep;
import org.egmon.schemas.avro.Reserve;
import org.egmon.schemas.avro.ReserveModel;
import org.egmon.schemas.avro.ReserveStatus;
import org.egmon.schemas.avro.Restitution;
import org.egmon.schemas.avro.RestitutionKind;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.measure.MainIndices;
import org.egmon.schemas.measure.Measure;

/** When each result of a pacing protocol came, so that it can be given to whichever condition that time belongs to. */
final class ProtocolLog implements Stateful {
    /** Of each kind: sixteen S1S2 protocols of 64 trains. Beyond that the oldest go. */
    private static final int MOST_ENTRIES = 1024;

    /** The middle of a plateau's last quarter, which its point on the curve comes from. */
    private static final double STEADY_SHARE = 0.875;

    private final List<Test> tests = new ArrayList<>();
    private final List<Curve> curves = new ArrayList<>();
    private final List<Plateau> plateaus = new ArrayList<>();
    private final List<Double> steadyTimesS = new ArrayList<>();
    private double driveRecoveryMs = Double.NaN;
    private int provenSeries;

    /** A test stimulus. Without a trigger channel, one that failed is inferred. */
    record Test(
            double timeS,
            int series,
            boolean proven,
            double couplingMs,
            boolean captured,
            boolean inferred,
            double diastolicMs,
            double ariMs,
            double velocityMPerS,
            int velocityChannels) {}

    /** A restitution curve from its first point to its latest; medians over the channels. */
    record Curve(
            double firstS,
            double timeS,
            boolean s1s2,
            int number,
            double slope,
            double low,
            double high,
            int channels) {}

    private record Plateau(double fromS, double toS, double reservePercent) {}

    void accept(Result result) {
        Pacing pacing = result.getPacing();
        Beat beat = result.getBeat();
        if (pacing != null) {
            for (PacingPlateau ended : pacing.getEnded()) {
                add(steadyTimesS, ended.getStartS() + STEADY_SHARE * (ended.getEndS() - ended.getStartS()));
            }
            takeTest(result, pacing);
        }
        if (beat != null && pacing != null && pacing.getSteady()) {
            double recoveryMs = median(MainIndices.ACTIVATION, result) + median(MainIndices.ARI, result);
            driveRecoveryMs = Double.isNaN(recoveryMs) ? driveRecoveryMs : recoveryMs;
        }
        Restitution restitution = result.getRestitution();
        if (restitution != null) {
            takeCurve(result, restitution);
        }
        Reserve reserve = result.getReserve();
        if (reserve != null) {
            reserve.getPlateaus().forEach(this::takePlateau);
        }
    }

    /** The test stimuli of recognised protocols between two times. */
    List<Test> tests(double fromS, double toS) {
        return tests.stream()
                .filter(test -> test.proven && test.timeS >= fromS && test.timeS < toS)
                .toList();
    }

    List<Curve> curves() {
        return curves;
    }

    /** The reserve of the plateau that ends with this row, if it does so within the row's condition. */
    double reservePercent(SteadyEnd row, double conditionToS) {
        return plateaus.stream()
                .filter(plateau -> plateau.fromS <= row.toS() && plateau.toS >= row.fromS())
                .filter(plateau -> plateau.fromS + STEADY_SHARE * (plateau.toS - plateau.fromS) < conditionToS)
                .mapToDouble(Plateau::reservePercent)
                .reduce(Double.NaN, (earlier, later) -> later);
    }

    private void takeTest(Result result, Pacing pacing) {
        Beat beat = result.getBeat();
        PacingTrains trains = pacing.getTrains();
        if (trains != null && trains.getSeries() != provenSeries) {
            provenSeries = trains.getSeries();
            tests.replaceAll(test -> test.series == provenSeries ? proven(test) : test);
        }
        int series = pacing.getTestOfSeries();
        if (beat != null && series > 0) {
            // Ectopic beats open series that never become a protocol, and must not crowd the others out.
            tests.removeIf(test -> !test.proven && test.series != series);
            float[] velocity = MainIndices.VELOCITY.read(result);
            add(
                    tests,
                    new Test(
                            beat.getTimeS(),
                            series,
                            series == provenSeries,
                            beat.getCycleMs(),
                            beat.getBeatClass() != BeatClass.NO_CAPTURE,
                            false,
                            beat.getCycleMs() + median(MainIndices.ACTIVATION, result) - driveRecoveryMs,
                            median(MainIndices.ARI, result),
                            median(MainIndices.VELOCITY, result),
                            velocity == null ? 0 : BeatColumns.measured(velocity)));
        } else if (trains != null && trains.getRefractoryInferred() && pacing.getStep() == ProtocolStep.NO_CAPTURE) {
            double timeS = beat == null ? result.getTimeS() : beat.getTimeS() - beat.getCycleMs() / 1000;
            double none = Double.NaN;
            add(tests, new Test(timeS, provenSeries, true, trains.getRefractoryMs(), false, true, none, none, none, 0));
        }
    }

    private static Test proven(Test test) {
        double[] numbers = numbers(test);
        numbers[2] = 1;
        return test(numbers);
    }

    private void takeCurve(Result result, Restitution restitution) {
        boolean s1s2 = restitution.getKind() == RestitutionKind.S1S2;
        List<Double> timesS = s1s2
                ? tests.stream()
                        .filter(test -> test.proven && test.captured)
                        .map(Test::timeS)
                        .toList()
                : steadyTimesS;
        if (timesS.isEmpty()) {
            return;
        }
        int points = Math.max(1, restitution.getIntervalMs().size());
        add(
                curves,
                new Curve(
                        timesS.get(Math.max(0, timesS.size() - points)),
                        timesS.get(timesS.size() - 1),
                        s1s2,
                        restitution.getCurve(),
                        median(MainIndices.SLOPE, result),
                        median(MainIndices.SLOPE_LOW, result),
                        median(MainIndices.SLOPE_HIGH, result),
                        BeatColumns.measured(Columns.floats(restitution.getSlope()))));
    }

    private void takePlateau(PlateauReserve plateau) {
        ReserveModel model = plateau.getSingular();
        boolean measured = model != null && model.getStatus() == ReserveStatus.MEASURED;
        Plateau revised =
                new Plateau(plateau.getStartS(), plateau.getEndS(), measured ? plateau.getSoprPercent() : Double.NaN);
        int at = plateaus.size() - 1;
        while (at >= 0 && plateaus.get(at).fromS > revised.fromS) {
            at--;
        }
        if (at >= 0 && plateaus.get(at).fromS == revised.fromS) {
            plateaus.set(at, revised);
        } else if (at == plateaus.size() - 1) {
            add(plateaus, revised);
        }
    }

    private static double median(Measure measure, Result result) {
        float[] values = measure.read(result);
        return values == null ? Double.NaN : Columns.median(values);
    }

    private static <T> void add(List<T> entries, T entry) {
        if (entries.size() == MOST_ENTRIES) {
            entries.remove(0);
        }
        entries.add(entry);
    }

    @Override
    public void exchange(State state) {
        exchange(state, "steadyTimesS", steadyTimesS, timeS -> new double[] {timeS}, n -> n[0]);
        driveRecoveryMs = state.real("driveRecoveryMs", driveRecoveryMs);
        provenSeries = state.integer("provenSeries", provenSeries);
        exchange(state, "tests", tests, ProtocolLog::numbers, ProtocolLog::test);
        exchange(
                state,
                "curves",
                curves,
                c -> new double[] {c.firstS, c.timeS, c.s1s2 ? 1 : 0, c.number, c.slope, c.low, c.high, c.channels},
                n -> new Curve(n[0], n[1], n[2] > 0, (int) n[3], n[4], n[5], n[6], (int) n[7]));
        exchange(
                state,
                "plateaus",
                plateaus,
                p -> new double[] {p.fromS, p.toS, p.reservePercent},
                n -> new Plateau(n[0], n[1], n[2]));
    }

    private static double[] numbers(Test t) {
        return new double[] {
            t.timeS,
            t.series,
            t.proven ? 1 : 0,
            t.couplingMs,
            t.captured ? 1 : 0,
            t.inferred ? 1 : 0,
            t.diastolicMs,
            t.ariMs,
            t.velocityMPerS,
            t.velocityChannels
        };
    }

    private static Test test(double[] n) {
        return new Test(n[0], (int) n[1], n[2] > 0, n[3], n[4] > 0, n[5] > 0, n[6], n[7], n[8], (int) n[9]);
    }

    private static <T> void exchange(
            State state, String name, List<T> entries, Function<T, double[]> pack, Function<double[], T> unpack) {
        double[][] rows = state.doubles(name, entries.stream().map(pack).toArray(double[][]::new));
        if (state.loading()) {
            entries.clear();
            Arrays.stream(rows).map(unpack).forEach(entries::add);
        }
    }
}
