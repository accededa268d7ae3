package org.egmon.benchmarks.speed;

import static org.egmon.benchmarks.validation.MarkdownTable.fixed;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.egmon.analysis.study.StudyAnalysis;
import org.egmon.bedside.archive.Archive;
import org.egmon.bedside.archive.Keeper;
import org.egmon.benchmarks.rig.FrameLoop;
import org.egmon.benchmarks.rig.Scratch;
import org.egmon.benchmarks.rig.Stopwatch;
import org.egmon.benchmarks.rig.Usage;
import org.egmon.benchmarks.validation.MarkdownTable;
import org.egmon.bridge.publish.BrokerAddress;
import org.egmon.bridge.publish.FramePublisher;
import org.egmon.cli.config.ConfigFile;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.FrameSummary;
import org.egmon.schemas.avro.Result;
import org.egmon.testkit.RunningMonitor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Fills a monitor's archive directly, since streaming days would take days: the results of some analysed beats are
 * repeated with later times. Every bed gets results, and the first its signal too.
 */
@Command(name = "kept-days", description = "A monitor's start, and looking back, with long studies in its archive.")
public final class KeptDays implements Callable<Integer> {
    /** Enough for every method to have reported. */
    private static final int ANALYSED_BEATS = 400;

    private static final int REPEATED_BEATS = 100;
    private static final int LOOKS = 40;
    private static final int SHOWN_CHANNELS = 4;
    private static final double SHOWN_S = 10;

    @Option(names = "--channels", description = "Default: ${DEFAULT-VALUE}.")
    int channels = 240;

    @Option(names = "--beds", description = "Default: ${DEFAULT-VALUE}.")
    int beds = 10;

    @Option(names = "--hours", description = "Of each bed. Default: ${DEFAULT-VALUE}.")
    double hours = 24;

    @Override
    public Integer call() throws IOException {
        FrameLoop loop = FrameLoop.steady(channels, false);
        try (Scratch scratch = new Scratch()) {
            Path data = scratch.fresh();
            try (RunningMonitor first = RunningMonitor.start(data);
                    FramePublisher publisher =
                            new FramePublisher(new BrokerAddress(first.bootstrap(), Map.of()), Duration.ofMinutes(1))) {
                publisher.publish(loop.frame("first", 0)).join();
                first.awaitBeats("first", 1);
                first.child().stop();
            }
            MarkdownTable table = new MarkdownTable("Step", "Median", "Longest", "The monitor's CPU time");
            start(data, "Start, archive empty", table).close();
            fill(new Archive(data.resolve("archive")), loop);
            try (RunningMonitor monitor =
                    start(data, "Start, " + beds + " running studies of " + hours + " h", table)) {
                for (int bed = 0; bed < beds; bed++) {
                    monitor.awaitBeats("bed" + bed, ANALYSED_BEATS);
                }
                String shown = IntStream.range(0, Math.min(channels, SHOWN_CHANNELS))
                        .mapToObj(String::valueOf)
                        .collect(Collectors.joining(","));
                look(monitor, "Values and maps of a moment", atS -> "now?at=" + atS, table);
                look(
                        monitor,
                        "10 s of signal, filtered",
                        atS -> "traces?channels=" + shown + "&from=" + atS + "&to=" + (atS + SHOWN_S),
                        table);
            }
            System.out.println(table);
        }
        return 0;
    }

    private static RunningMonitor start(Path data, String step, MarkdownTable table) {
        Stopwatch watch = new Stopwatch();
        RunningMonitor monitor = RunningMonitor.start(data);
        table.row(
                step,
                fixed(watch.seconds(), 1) + " s",
                "",
                fixed(Usage.cpuS(monitor.child().process()), 1) + " s");
        return monitor;
    }

    private void look(RunningMonitor monitor, String step, DoubleFunction<String> route, MarkdownTable table) {
        Random random = new Random(1);
        double cpuS = Usage.cpuS(monitor.child().process());
        double[] tookMs = random.doubles(LOOKS, 0, hours * 3600 - SHOWN_S)
                .map(atS ->
                        1000 * Stopwatch.time(() -> monitor.get("/api/studies/bed0/" + route.apply(Math.rint(atS)))))
                .sorted()
                .toArray();
        double cpuMs = 1000 * (Usage.cpuS(monitor.child().process()) - cpuS) / LOOKS;
        table.row(
                step,
                fixed(tookMs[LOOKS / 2], 0) + " ms",
                fixed(tookMs[LOOKS - 1], 0) + " ms",
                fixed(cpuMs, 0) + " ms each");
    }

    private void fill(Archive archive, FrameLoop loop) throws IOException {
        StudyAnalysis analysis = StudyAnalysis.begin(loop.frame("bed", 0), ConfigFile.defaults());
        List<Result> analysed = IntStream.range(0, ANALYSED_BEATS)
                .mapToObj(beat -> analysis.process(loop.frame("bed", beat)))
                .toList();
        try (Keeper keeper = new Keeper(archive)) {
            for (int bed = 0; bed < beds; bed++) {
                for (long beat = 0; loop.startS(beat) < hours * 3600; beat++) {
                    Frame frame = loop.frame("bed" + bed, beat);
                    if (bed == 0) {
                        keeper.keep(frame);
                    }
                    long model = beat < ANALYSED_BEATS ? beat : ANALYSED_BEATS - 1 - beat % REPEATED_BEATS;
                    keeper.keep(
                            moved(analysed.get((int) model), frame, loop.startS(beat + 1)), System.currentTimeMillis());
                }
            }
        }
    }

    /** Changes the result in place, which the keeper has encoded by the time of the next change. */
    private static Result moved(Result result, Frame frame, double endS) {
        double startS = frame.getStartSample() / frame.getRateHz();
        result.setStudy(frame.getStudy());
        result.setIndex(frame.getSequence());
        result.setBeats(frame.getSequence() + 1);
        result.setTimeS(endS);
        result.setFrame(new FrameSummary(frame.getSequence(), startS, 0L, 0.0));
        Objects.requireNonNull(result.getBeat()).setTimeS(startS + frame.getTriggerOffsetSamples() / frame.getRateHz());
        return result;
    }
}
