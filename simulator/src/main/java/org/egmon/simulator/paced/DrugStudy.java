package org.egmon.simulator.paced;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.egmon.bridge.source.Chunk;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.RecordingInfo;
import org.egmon.schemas.avro.Marker;
import org.egmon.simulator.Scenario;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.simulator.Simulation;
import org.egmon.simulator.Truth;
import org.egmon.simulator.sock.PlannedBeat;
import org.egmon.simulator.sock.Sock;
import org.jspecify.annotations.Nullable;

/** A baseline sweep, a drug that lengthens every action potential and slows conduction, and the same sweep again. */
public final class DrugStudy {
    public static final Scenario SCENARIO = new Scenario(
            "drug",
            "A sweep, a drug that adds about 25 ms to the ARI and slows conduction, and the sweep again; each seed is"
                    + " another heart.",
            DrugStudy::heart);

    private static final int CHANNELS = 128;
    private static final double PLATEAU_S = 30;
    private static final double WASH_IN_S = 45;
    private static final double MARKER_S = 150.2;
    private static final double NOISE_MS = 0.9;
    private static final double MEAN_EFFECT_MS = 25;
    private static final double EFFECT_SD_MS = 4;
    private static final double HEART_SD_MS = 8;

    /** Activation takes a quarter longer, so the velocity falls by a fifth. */
    private static final double SLOWING = 1.25;

    private DrugStudy() {}

    private static Simulation heart(ScenarioOptions options) {
        SplittableRandom random = new SplittableRandom(~options.seed());
        return simulate(
                options, Jitter.laplace(random, HEART_SD_MS), MEAN_EFFECT_MS + Jitter.laplace(random, EFFECT_SD_MS));
    }

    /**
     * One heart.
     *
     * @param ownMs by how much its action potentials outlast the usual heart's
     * @param effectMs what the drug adds to them
     */
    public static Simulation simulate(ScenarioOptions options, double ownMs, double effectMs) {
        Stimulator stimulator = new Stimulator(
                        PacedHeart.normal(options.channels().orElse(CHANNELS)), 600)
                .sweep(600, 400, 50, PLATEAU_S)
                .plateau(600, WASH_IN_S)
                .sweep(600, 400, 50, PLATEAU_S);
        int nodes = stimulator.heart().sock().nodes();
        Iterable<PlannedBeat> plan =
                () -> StreamSupport.stream(stimulator.beats().spliterator(), false)
                        .map(beat -> beat.timeMs() < 1000 * MARKER_S
                                ? changed(beat, nodes, 1, ownMs)
                                : changed(beat, nodes, SLOWING, ownMs + effectMs))
                        .iterator();
        double noiseMs = options.variabilityMs().orElse(NOISE_MS);
        Simulation sock = Sock.simulate(
                "drug",
                stimulator.heart().sock(),
                new Jitter(plan, nodes, (node, timeS) -> noiseMs, options.seed()),
                options,
                new Truth(
                        "planted",
                        List.of("ari_change_ms", "velocity_ratio"),
                        () -> Stream.of(List.of(effectMs, 1 / SLOWING))),
                // A simulated record's files hold no markers, so its edits bring this one.
                new Truth(
                        "edits",
                        List.of("action", "channel", "from_s", "to_s", "value"),
                        () -> Stream.of(List.of("new_curve", "", MARKER_S, "", "drug"))));
        return new Simulation(new Marked(sock.recording(), new Marker(MARKER_S, "drug", true)), sock.truth());
    }

    private static PlannedBeat changed(PlannedBeat beat, int nodes, double slowing, double longerMs) {
        double[] activationMs = new double[nodes];
        double[] recoveryMs = new double[nodes];
        for (int node = 0; node < nodes; node++) {
            activationMs[node] = slowing * beat.activationMs(node);
            recoveryMs[node] = activationMs[node] + beat.recoveryMs(node) - beat.activationMs(node) + longerMs;
        }
        return new PlannedBeat(beat.timeMs(), beat.origin(), activationMs, recoveryMs);
    }

    private record Marked(Recording source, Marker marker) implements Recording {
        @Override
        public RecordingInfo info() {
            return source.info();
        }

        @Override
        public @Nullable Chunk next() {
            Chunk chunk = source.next();
            long at = info().sampleAt(marker.getTimeS());
            return chunk == null || at < chunk.startSample() || at >= chunk.startSample() + chunk.length()
                    ? chunk
                    : new Chunk(chunk.startSample(), chunk.samplesMv(), chunk.length(), List.of(marker));
        }

        @Override
        public void close() {
            source.close();
        }
    }
}
