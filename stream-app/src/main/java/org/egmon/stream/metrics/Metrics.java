package org.egmon.stream.metrics;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.egmon.schemas.Version;
import org.egmon.schemas.avro.Rejection;
import org.egmon.schemas.avro.Result;
import org.egmon.stream.feed.ResultListener;

/** Everything on {@code /metrics}. All names start with {@code egmon_}. */
public final class Metrics implements ResultListener {
    /** About ten studies of 240 channels, and a scrape of 4 MB. */
    public static final int DEFAULT_MAX_CHANNEL_SERIES = 50_000;

    private static final Duration[] LATENCY_BUCKETS = LongStream.of(
                    10, 25, 50, 75, 100, 150, 250, 500, 1000, 2500, 5000, 15_000, 60_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final LongSupplier clockEpochMs;
    private final long startEpochMs;
    private final StudySeries studies;
    private final Timer latency;
    private final Counter rejected;
    private final Counter lost;

    public Metrics(int maxChannelSeries, LongSupplier clockEpochMs) {
        this.clockEpochMs = clockEpochMs;
        startEpochMs = clockEpochMs.getAsLong();
        studies = new StudySeries(maxChannelSeries, clockEpochMs);
        registry.getPrometheusRegistry().register(studies);
        latency = Timer.builder("egmon.result.latency")
                .description("Time from a frame's publishing to its committed result.")
                .serviceLevelObjectives(LATENCY_BUCKETS)
                .register(registry);
        rejected = Counter.builder("egmon.rejected")
                .description("Frames and commands sent to egmon.rejected since this monitor started.")
                .register(registry);
        lost = Counter.builder("egmon.lost.frames")
                .description("Frames that retention deleted unread, as found since this monitor started.")
                .register(registry);
        Gauge.builder("egmon.version", () -> 1)
                .description("1, with the version as a label.")
                .tag("version", Version.CURRENT)
                .register(registry);
        gauge(
                "egmon.heap.used.bytes",
                "Java heap in use.",
                () -> ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
        gauge("egmon.heap.limit.bytes", "Java heap allowed.", Runtime.getRuntime()::maxMemory);
        FunctionCounter.builder("egmon.cpu.seconds", ProcessHandle.current(), Metrics::cpuSeconds)
                .description("Processor time that this monitor has used.")
                .register(registry);
    }

    /** Adds a gauge of the pipeline. Dots in the name become underscores. */
    public void gauge(String name, String help, Supplier<Number> value) {
        Gauge.builder(name, value).description(help).register(registry);
    }

    /** Prometheus text. */
    public String scrape() {
        return registry.scrape();
    }

    @Override
    public void result(Result result, long publishedEpochMs) {
        studies.accept(result, publishedEpochMs);
        // Results that are read again after a restart say nothing about latency.
        if (result.getFrame() != null && publishedEpochMs >= startEpochMs) {
            latency.record(Duration.ofMillis(Math.max(0, clockEpochMs.getAsLong() - publishedEpochMs)));
        }
    }

    @Override
    public void rejection(Rejection rejection) {
        rejected.increment();
        lost.increment((double) rejection.getLostFrames());
    }

    @Override
    public void forget(String study) {
        studies.forget(study);
    }

    private static double cpuSeconds(ProcessHandle process) {
        return process.info()
                .totalCpuDuration()
                .map(time -> time.toMillis() / 1000.0)
                .orElse(0.0);
    }
}
