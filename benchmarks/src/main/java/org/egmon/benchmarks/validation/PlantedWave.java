package org.egmon.benchmarks.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Conduction;
import org.egmon.schemas.avro.Position;
import org.egmon.schemas.avro.Result;
import org.egmon.simulator.Pipeline;
import org.egmon.simulator.SimulatedRecording;

/**
 * A wave whose arrival at each site has a closed form, recorded at 1 kHz and measured from the samples.
 *
 * @param arrivalMs at a position in mm. Its gradient must lie along the surface, and gives the true velocity
 */
record PlantedWave(String name, ChannelKind kind, List<double[]> sitesMm, ToDoubleFunction<double[]> arrivalMs) {
    static final double SPEED_M_PER_S = 0.6;
    static final double NOISE_SHARE = 0.02;

    private static final int BEATS = 6;
    private static final int CYCLE_MS = 500;
    private static final double SOCK_RADIUS_MM = 30;

    /** Over all sites and beats; errors of speed are in % of the truth. */
    record Score(
            double measuredPercent,
            double biasPercent,
            double medianPercent,
            double p95Percent,
            double medianDegrees) {}

    static PlantedWave plane(double spacingMm, double degrees) {
        double angle = Math.toRadians(degrees);
        return new PlantedWave(
                "Plane wave at " + Math.round(degrees) + "°, 8 × 8 grid, " + spacingMm + " mm apart",
                ChannelKind.UNIPOLAR,
                grid(8, spacingMm),
                at -> (at[0] * Math.cos(angle) + at[1] * Math.sin(angle)) / SPEED_M_PER_S);
    }

    /** Along x it is {@code ratio} times as fast as along y. */
    static PlantedWave focus(int side, double spacingMm, double ratio, ChannelKind kind) {
        return new PlantedWave(
                (ratio == 1 ? "Focus" : "Focus, " + ratio + " times slower across the fibres") + ", " + side + " × "
                        + side + (kind == ChannelKind.OPTICAL ? " pixels, " : " grid, ") + spacingMm + " mm apart",
                kind,
                grid(side, spacingMm),
                at -> Math.hypot(at[0] - 0.2 * spacingMm, ratio * (at[1] - 0.3 * spacingMm)) / SPEED_M_PER_S);
    }

    static PlantedWave collision() {
        return new PlantedWave(
                "Two fronts that meet, 16 × 16 grid, 2.0 mm apart",
                ChannelKind.UNIPOLAR,
                grid(16, 2),
                at -> -Math.abs(0.96 * at[0] + 0.28 * at[1] - 0.5) / SPEED_M_PER_S);
    }

    /** Most of a sphere, paced from its side. */
    static PlantedWave sock(int leads) {
        List<double[]> sites = new ArrayList<>();
        for (int i = 0; i < leads; i++) {
            double z = -1 + 1.4 * (i + 0.5) / leads;
            double angle = i * Math.PI * (3 - Math.sqrt(5));
            double radius = SOCK_RADIUS_MM * Math.sqrt(1 - z * z);
            sites.add(new double[] {radius * Math.cos(angle), radius * Math.sin(angle), SOCK_RADIUS_MM * z});
        }
        return new PlantedWave(
                "Focus on a round sock, 60 mm across, " + leads + " leads",
                ChannelKind.UNIPOLAR,
                sites,
                at -> SOCK_RADIUS_MM * Math.atan2(Math.hypot(at[1], at[2]), at[0]) / SPEED_M_PER_S);
    }

    private static List<double[]> grid(int side, double spacingMm) {
        List<double[]> sites = new ArrayList<>();
        for (int row = 0; row < side; row++) {
            for (int column = 0; column < side; column++) {
                sites.add(new double[] {(column - side / 2.0) * spacingMm, (row - side / 2.0) * spacingMm, 0});
            }
        }
        return sites;
    }

    Score score() {
        List<Double> errors = new ArrayList<>();
        List<Double> degrees = new ArrayList<>();
        int all = 0;
        for (Result result : Pipeline.run(recording())) {
            Conduction found = result.getConduction();
            for (int site = 0; found != null && site < sitesMm.size(); site++, all++) {
                if (!found.getVelocityMPerS().get(site).isNaN()) {
                    double[] g = gradient(sitesMm.get(site));
                    double slowness = Math.sqrt(g[0] * g[0] + g[1] * g[1] + g[2] * g[2]);
                    double along = g[0] * found.getDirectionX().get(site)
                            + g[1] * found.getDirectionY().get(site)
                            + g[2] * found.getDirectionZ().get(site);
                    errors.add(100 * (found.getVelocityMPerS().get(site) * slowness - 1));
                    degrees.add(Math.toDegrees(Math.acos(Math.min(1, along / slowness))));
                }
            }
        }
        List<Double> sizes = errors.stream().map(Math::abs).sorted().toList();
        return new Score(
                100.0 * errors.size() / all,
                median(errors),
                median(sizes),
                sizes.get(sizes.size() * 95 / 100),
                median(degrees));
    }

    private static double median(List<Double> values) {
        return Columns.median(
                Columns.floats(values.stream().map(Double::floatValue).toList()));
    }

    private double[] gradient(double[] at) {
        return IntStream.range(0, 3)
                .mapToDouble(axis -> {
                    double[] beside = at.clone();
                    beside[axis] += 1e-5;
                    return (arrivalMs.applyAsDouble(beside) - arrivalMs.applyAsDouble(at)) / 1e-5;
                })
                .toArray();
    }

    private SimulatedRecording recording() {
        List<Channel> channels = new ArrayList<>();
        sitesMm.forEach(
                at -> channels.add(new Channel("E" + channels.size(), kind, new Position(at[0], at[1], at[2]))));
        channels.add(new Channel("TRIGGER", ChannelKind.TRIGGER, null));
        double earliestMs = sitesMm.stream().mapToDouble(arrivalMs).min().orElseThrow();
        double[][] cycles = sitesMm.stream()
                .mapToDouble(arrivalMs)
                .mapToObj(ms -> IntStream.range(0, CYCLE_MS)
                        .mapToDouble(t -> shape(t - 120 - ms + earliestMs))
                        .toArray())
                .toArray(double[][]::new);
        SplittableRandom random = new SplittableRandom(1);
        int[] done = {0};
        return new SimulatedRecording("wave", 1000, channels, BEATS * CYCLE_MS + 90, 0.001, (samplesMv, count) -> {
            for (int i = 0; i < count; i++, done[0]++) {
                int t = done[0] % CYCLE_MS;
                for (int site = 0; site < cycles.length; site++) {
                    samplesMv[site][i] = (float) (10 * (cycles[site][t] + NOISE_SHARE * random.nextGaussian()));
                }
                samplesMv[cycles.length][i] = t >= 100 && t < 102 ? 5 : 0;
            }
        });
    }

    /** About 1 from peak to peak, and steepest at 0. */
    private double shape(double ms) {
        if (kind == ChannelKind.OPTICAL) {
            return 1 / (1 + Math.exp(-ms / 1.2)) / (1 + Math.exp((ms - 150) / 15));
        }
        return -0.82 * ms / 4 * Math.exp(-ms * ms / 32) + 0.15 * Math.exp(-(ms - 185) * (ms - 185) / 800);
    }
}
