package org.egmon.benchmarks.faults;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.egmon.bridge.cut.FrameCutter;
import org.egmon.bridge.source.Recording;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.Position;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.simulator.Scenarios;
import org.egmon.simulator.SimulatedRecording;

/** Small studies that between them are under way in every stage at the frame where they are cut. */
final class MidRunStudies {
    private static final double RATE_HZ = 500;
    private static final ScenarioOptions SMALL = ScenarioOptions.defaults().withRateHz(RATE_HZ);
    private static final int PIXELS_A_SIDE = 3;
    private static final double OPTICAL_CYCLE_MS = 400;

    /** @param snapshot false to leave the whole run in the journal, as it is early in a small study */
    record Study(String name, List<Frame> before, List<Frame> after, boolean snapshot) {}

    private MidRunStudies() {}

    static List<Study> all() {
        return List.of(
                cut(
                        "variability",
                        simulated("rising-variability", SMALL.withChannels(4).withBeats(440)),
                        340,
                        100,
                        true),
                cut("alternans", simulated("alternans", SMALL.withChannels(3).withBeats(660)), 330, 100, true),
                cut("journal", simulated("alternans", SMALL.withChannels(2).withBeats(480)), 250, 60, false),
                cut("sweep", simulated("downsweep", SMALL.withChannels(2)), 420, 100, true),
                cut("s1s2", simulated("s1s2", SMALL.withChannels(2)), 220, 80, true),
                cut("grid", simulated("plane-wave", SMALL.withDurationS(30)), 40, 8, true),
                cut("ecg", simulated("downsweep-ecg", SMALL.withChannels(8)), 90, 80, true),
                cut("torso", simulated("torso", SMALL.withRateHz(256).withBeats(90)), 50, 12, true),
                cut("optical", pixels(), 60, 50, true));
    }

    private static Recording simulated(String scenario, ScenarioOptions options) {
        return Scenarios.named(scenario).simulate(options).recording();
    }

    private static Study cut(String name, Recording recording, int before, int after, boolean snapshot) {
        List<Frame> frames = new ArrayList<>();
        try (recording) {
            FrameCutter cutter = new FrameCutter(recording, name, "fixture");
            for (Frame frame = cutter.next(); frame != null && frames.size() < before + after; frame = cutter.next()) {
                frames.add(frame);
            }
        }
        frames.get(frames.size() - 1).setLast(true);
        return new Study(name, frames.subList(0, before), frames.subList(before, frames.size()), snapshot);
    }

    /** Action potentials of about 200 ms that cross the pixels from left to right. */
    private static Recording pixels() {
        List<Channel> channels = IntStream.range(0, PIXELS_A_SIDE * PIXELS_A_SIDE)
                .mapToObj(pixel -> new Channel(
                        "P" + pixel,
                        ChannelKind.OPTICAL,
                        new Position(
                                (double) (pixel % PIXELS_A_SIDE), (double) Math.floorDiv(pixel, PIXELS_A_SIDE), 0.0)))
                .toList();
        Random noise = new Random(1);
        long[] done = {0};
        return new SimulatedRecording("optical", RATE_HZ, channels, 60 * (long) RATE_HZ, 0.01, (rows, count) -> {
            for (int pixel = 0; pixel < rows.length; pixel++) {
                for (int i = 0; i < count; i++) {
                    double ms = (done[0] + i) * 1000 / RATE_HZ % OPTICAL_CYCLE_MS - 100 - 3 * (pixel % PIXELS_A_SIDE);
                    double potential = 1 / (1 + Math.exp(-ms / 1.5)) / (1 + Math.exp((ms - 180) / 15));
                    rows[pixel][i] = (float) (potential + 0.01 * noise.nextGaussian());
                }
            }
            done[0] += count;
        });
    }
}
