package org.egmon.simulator.array;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Position;
import org.egmon.simulator.Scenario;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.simulator.SimulatedRecording;
import org.egmon.simulator.Simulation;
import org.egmon.simulator.Truth;

/** Microelectrode arrays. Their variability option is the standard deviation of each electrode's recovery. */
public final class ArrayScenarios {
    public static final List<Scenario> ALL = List.of(
            new Scenario(
                    "array",
                    "Cultured cells beating by themselves on a microelectrode array: spikes of 1 to 2 ms, small T waves.",
                    options -> simulate("array", false, options)),
            new Scenario(
                    "array-paced",
                    "The same array, paced by biphasic pulses that are larger than the spikes; every tenth fails.",
                    options -> simulate("array-paced", true, options)));

    private static final int CHANNELS = 64;
    private static final int BEATS = 60;
    private static final double RATE_HZ = 5000;
    private static final double STEP_MV = 0.0005;

    private ArrayScenarios() {}

    private static Simulation simulate(String name, boolean paced, ScenarioOptions options) {
        Monolayer cells = new Monolayer(options.channels().orElse(CHANNELS), paced, options);
        double rateHz = options.rateHz().orElse(RATE_HZ);
        double endMs = 1000 * options.durationS().orElse(options.beats().orElse(BEATS) * Monolayer.CYCLE_MS / 1000);
        List<Channel> channels = new ArrayList<>();
        for (int c = 0; c < cells.electrodes(); c++) {
            Position at = options.positions() ? new Position(cells.xMm(c), cells.yMm(c), 0.0) : null;
            channels.add(new Channel(label(c), ChannelKind.UNIPOLAR, at));
        }
        if (paced && options.trigger()) {
            channels.add(new Channel("TRIGGER", ChannelKind.TRIGGER, null));
        }
        long samples = Math.round(endMs * rateHz / 1000);
        return new Simulation(
                new SimulatedRecording(name, rateHz, channels, samples, STEP_MV, cells.renderer(rateHz)),
                List.of(times(cells, endMs)));
    }

    private static String label(int electrode) {
        return String.format(Locale.ROOT, "E%03d", electrode + 1);
    }

    private static Truth times(Monolayer cells, double endMs) {
        return new Truth(
                "truth",
                List.of("beat", "time_s", "channel", "at_ms", "rt_ms", "ari_ms"),
                () -> LongStream.iterate(0, beat -> Monolayer.onsetMs(beat) < endMs, beat -> beat + 1)
                        .boxed()
                        .flatMap(beat -> IntStream.range(0, cells.electrodes()).mapToObj(c -> {
                            double atMs = cells.activationMs(beat, c);
                            double rtMs = cells.recoveryMs(beat, c);
                            return List.<Object>of(
                                    beat + 1, Monolayer.onsetMs(beat) / 1000, label(c), atMs, rtMs, rtMs - atMs);
                        })));
    }
}
