package org.egmon.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import org.egmon.bridge.publish.BrokerAddress;
import org.egmon.cli.monitor.Monitor;
import org.egmon.cli.monitor.MonitorOptions;
import org.egmon.cli.monitor.Ports;
import org.egmon.schemas.InputException;
import org.egmon.stream.cluster.TopicSetup;
import org.egmon.stream.metrics.Metrics;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "monitor",
        description = "Run the monitor: the analysis of every study, the page, the API and the metrics.",
        footer = "%nWithout --bootstrap it runs its own broker. Off loopback, set a token in EGMON_TOKEN.")
final class MonitorCommand implements Runnable {
    static final int PORT = 8080;
    static final int KAFKA_PORT = 9092;
    static final int HISTORY_HOURS = 24;
    static final int MIN_FREE_MB = 256;

    @Mixin
    BrokerMixin broker;

    @Mixin
    ConfigMixin config;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "Where the archive, the state and the embedded broker are kept. Default: ${DEFAULT-VALUE}.")
    Path dataDir = Path.of("egmon-data");

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "The address of the page and the API. Default: ${DEFAULT-VALUE}.")
    String host = Ports.LOOPBACK;

    @Option(names = "--port", paramLabel = "PORT", description = "Their port. Default: ${DEFAULT-VALUE}.")
    int port = PORT;

    @Option(
            names = "--kafka-port",
            paramLabel = "PORT",
            description = "The embedded broker's port. Default: ${DEFAULT-VALUE}.")
    int kafkaPort = KAFKA_PORT;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads of analysis. Default: one for each core, up to one for each partition.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description = "Partitions of topics that do not exist yet. Default: ${DEFAULT-VALUE}.")
    int partitions = TopicSetup.DEFAULT_PARTITIONS;

    @Option(
            names = "--history-hours",
            paramLabel = "HOURS",
            description = "How far back the page and the API reach. Default: ${DEFAULT-VALUE}.")
    int historyHours = HISTORY_HOURS;

    @Option(
            names = "--max-channel-series",
            paramLabel = "N",
            description = "Cap on the per-channel series of /metrics. Default: ${DEFAULT-VALUE}.")
    int maxChannelSeries = Metrics.DEFAULT_MAX_CHANNEL_SERIES;

    @Option(
            names = "--min-free-mb",
            paramLabel = "MB",
            description = "Stop cleanly when the disk has less room. Default: ${DEFAULT-VALUE}.")
    int minFreeMb = MIN_FREE_MB;

    @Option(
            names = "--keep-gb",
            paramLabel = "GB",
            description =
                    "Keep new signal while the archive is smaller than this; 0 keeps none. Default: as the disk allows.")
    double keepGb = Double.POSITIVE_INFINITY;

    @Spec
    CommandSpec spec;

    @Override
    public void run() {
        if (threads < 1
                || partitions < 1
                || historyHours < 1
                || maxChannelSeries < 0
                || minFreeMb < 0
                || !(keepGb >= 0)) {
            throw new InputException(
                    "--threads, --partitions and --history-hours start at 1, and the other limits at 0");
        }
        Monitor monitor = new Monitor(
                new MonitorOptions(
                        new MonitorOptions.Disk(dataDir, (long) minFreeMb << 20),
                        new MonitorOptions.Kafka(
                                broker.named().map(BrokerAddress::bootstrap).orElse(null),
                                kafkaPort,
                                broker.clientConfig(),
                                partitions,
                                threads),
                        new MonitorOptions.Web(
                                host,
                                port,
                                System.getenv("EGMON_TOKEN"),
                                Duration.ofHours(historyHours),
                                maxChannelSeries),
                        config.settings()),
                (long) Math.ceil(keepGb * (1L << 30)));
        PrintWriter err = spec.commandLine().getErr();
        Shutdown.run(
                () -> {
                    monitor.start(new MonitorLog(err));
                    monitor.awaitReady();
                    spec.commandLine()
                            .getOut()
                            .println("Ready. Open " + monitor.url() + " and publish to " + monitor.bootstrap());
                    throw monitor.awaitFailure();
                },
                monitor::close,
                err);
    }
}
