package org.egmon.benchmarks.page;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.apache.commons.io.FileUtils;
import org.egmon.bridge.cut.FrameCutter;
import org.egmon.bridge.publish.FramePublisher;
import org.egmon.bridge.source.Recording;
import org.egmon.schemas.avro.Frame;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.simulator.Scenarios;
import org.egmon.testkit.Browser;
import org.egmon.testkit.RunningMonitor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times the page, and prints a table. */
@Command(
        name = "page",
        description = "How soon Chromium shows a beat of 240 channels, a lost connection and a long study.")
public final class PageBenchmark implements Callable<Integer> {
    static final String STUDY = "benchmark";
    static final String HEADING =
            "| Measured, in ms | Times | Median | 95 % | Longest | Bar |\n|---|--:|--:|--:|--:|--:|";

    private static final int CHANNELS = 240;

    @Option(names = "--seconds", description = "For how long beats are timed. Default: ${DEFAULT-VALUE}.")
    double timedS = 120;

    @Option(names = "--hours", description = "The length of the long study. Default: ${DEFAULT-VALUE}.")
    double hours = 8;

    @Override
    public Integer call() throws IOException {
        List<Frame> frames = simulate(BeatToScreen.LEAD_IN_S + timedS);
        Path folder = Files.createTempDirectory("egmon-page-benchmark");
        System.out.println(HEADING);
        try (Browser browser = Browser.plain()) {
            try (RunningMonitor monitor = RunningMonitor.start(folder)) {
                print(
                        "From publishing a frame to its beat on the screen",
                        BeatToScreen.timesMs(browser, monitor, frames),
                        250);
                print("From a frozen monitor to the warning", LostConnection.timesMs(browser, monitor), 3_000);
            }
            print(
                    String.format(Locale.ROOT, "Opening a study of %.0f hours", hours),
                    LongStudy.openingTimesMs(browser, frames, hours),
                    2_000);
        } finally {
            FileUtils.deleteQuietly(folder.toFile());
        }
        return 0;
    }

    /** Simulated beforehand, so that the simulator takes no processor from what is timed. */
    private static List<Frame> simulate(double durationS) {
        ScenarioOptions options =
                ScenarioOptions.defaults().withChannels(CHANNELS).withDurationS(durationS);
        List<Frame> frames = new ArrayList<>();
        try (Recording recording =
                Scenarios.named("quick-sweeps").simulate(options).recording()) {
            FrameCutter cutter = new FrameCutter(recording, STUDY, FramePublisher.newRunId());
            for (Frame frame = cutter.next(); frame != null && !frame.getLast(); frame = cutter.next()) {
                frames.add(frame);
            }
        }
        return frames;
    }

    static void print(String what, double[] timesMs, int barMs) {
        double[] sorted = timesMs.clone();
        Arrays.sort(sorted);
        int count = sorted.length;
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %.0f | %.0f | %.0f | %d |%n",
                what,
                count,
                sorted[count / 2],
                sorted[(int) Math.ceil(0.95 * count) - 1],
                sorted[count - 1],
                barMs);
    }
}
