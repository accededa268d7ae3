package org.egmon.simulator.paced;

import java.util.List;
import org.egmon.simulator.Scenario;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.simulator.Simulation;
import org.egmon.simulator.sock.Sock;

/** Pacing protocols. Their variability option is the standard deviation of the noise on each activation and recovery. */
public final class PacedScenarios {
    public static final List<Scenario> ALL = List.of(
            new Scenario(
                    "s1s2",
                    "The S1S2 protocol of the restitution paper, down to the refractory period; half the curves have a hump.",
                    options -> inSock("s1s2", s1s2(channels(options)), options)),
            new Scenario(
                    "downsweep",
                    "The protocol of the reserve paper: six one-minute plateaus from 600 to 350 ms.",
                    options -> inSock("downsweep", downsweep(channels(options)), options)),
            new Scenario(
                    "downsweep-ecg",
                    "The same downsweep, seen in surface lead II alone.",
                    options -> inLeadTwo("downsweep-ecg", downsweep(channels(options)), options)),
            new Scenario(
                    "sweep-to-block",
                    "A heart with steep restitution, paced ever faster through alternans into 2:1 block.",
                    options -> inSock("sweep-to-block", sweepToBlock(channels(options)), options)),
            new Scenario(
                    "quick-sweeps",
                    "Down and up between 600 and 350 ms in plateaus of 10 s, so that fits never rest.",
                    PacedScenarios::quickSweeps),
            new Scenario(
                    "demo-sweep",
                    "Two minutes steady, a two-minute sweep in which variability rises, and ten minutes steady.",
                    PacedScenarios::demo),
            DrugStudy.SCENARIO);

    private static final int CHANNELS = 64;

    /** Gives the ARI a short-term variability of about 1 ms, as in people. */
    private static final double NOISE_MS = 0.9;

    private static final double PAUSE_MS = 1500;
    private static final double QUICK_ROUND_S = 100;
    private static final double QUICK_DEFAULT_S = 600;
    private static final double DEMO_RISE_FROM_S = 150;
    private static final double DEMO_RISE_TO_S = 300;
    private static final double DEMO_RISE = 3;

    private PacedScenarios() {}

    /** The protocol of the scenario {@code s1s2}, with its truth. */
    public static Stimulator s1s2(int channels) {
        return new Stimulator(PacedHeart.normal(channels), 600).s1s2(PAUSE_MS);
    }

    /** The protocol of the scenarios {@code downsweep} and {@code downsweep-ecg}. */
    public static Stimulator downsweep(int channels) {
        return new Stimulator(PacedHeart.normal(channels), 600).sweep(600, 350, 50, 60);
    }

    /** The protocol of the scenario {@code sweep-to-block}. */
    public static Stimulator sweepToBlock(int channels) {
        return new Stimulator(PacedHeart.steep(channels), 600)
                .sweep(600, 400, 100, 30)
                .sweep(360, 240, 20, 30);
    }

    /** Records any protocol through a sock. */
    public static Simulation inSock(String name, Stimulator stimulator, ScenarioOptions options) {
        return inSock(name, stimulator, options, (node, timeS) -> noiseMs(options));
    }

    /** Records any protocol in lead II. */
    public static Simulation inLeadTwo(String name, Stimulator stimulator, ScenarioOptions options) {
        return SurfaceLead.simulate(
                name, stimulator, jitter(stimulator, options, (node, timeS) -> noiseMs(options)), options);
    }

    private static Simulation quickSweeps(ScenarioOptions options) {
        Stimulator stimulator = new Stimulator(PacedHeart.normal(channels(options)), 600);
        double durationS = options.beats().isPresent()
                ? 0.6 * options.beats().getAsInt()
                : options.durationS().orElse(QUICK_DEFAULT_S);
        for (int round = 0; round * QUICK_ROUND_S < durationS; round++) {
            stimulator.sweep(600, 400, 50, 10).sweep(350, 550, 50, 10);
        }
        return inSock("quick-sweeps", stimulator, options);
    }

    private static Simulation demo(ScenarioOptions options) {
        Stimulator stimulator = new Stimulator(PacedHeart.normal(channels(options)), 600)
                .plateau(600, 120)
                .sweep(550, 500, 50, 15)
                .plateau(450, 45)
                .sweep(400, 350, 50, 22)
                .plateau(600, 600);
        int firstRisingNode = 2 * stimulator.heart().sock().nodes() / 3;
        return inSock("demo-sweep", stimulator, options, (node, timeS) -> {
            boolean risen = node >= firstRisingNode && timeS >= DEMO_RISE_FROM_S && timeS < DEMO_RISE_TO_S;
            return (risen ? DEMO_RISE : 1) * noiseMs(options);
        });
    }

    private static Simulation inSock(String name, Stimulator stimulator, ScenarioOptions options, Jitter.Course sdMs) {
        return Sock.simulate(
                name,
                stimulator.heart().sock(),
                jitter(stimulator, options, sdMs),
                options,
                stimulator.slopeTable(),
                stimulator.plateauTable());
    }

    private static Jitter jitter(Stimulator stimulator, ScenarioOptions options, Jitter.Course sdMs) {
        return new Jitter(stimulator.beats(), stimulator.heart().sock().nodes(), sdMs, options.seed());
    }

    private static int channels(ScenarioOptions options) {
        return options.channels().orElse(CHANNELS);
    }

    private static double noiseMs(ScenarioOptions options) {
        return options.variabilityMs().orElse(NOISE_MS);
    }
}
