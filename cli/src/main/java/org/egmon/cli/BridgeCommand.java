package org.egmon.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import org.egmon.bridge.live.LiveBridge;
import org.egmon.bridge.lsl.LslRecording;
import org.egmon.bridge.publish.BrokerAddress;
import org.egmon.bridge.publish.FramePublisher;
import org.egmon.bridge.source.Recording;
import org.egmon.schemas.FrameLimits;
import org.egmon.stream.cluster.Cluster;
import org.egmon.stream.cluster.TopicSetup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "bridge",
        description =
                "Publish a live source: interleaved samples from standard input or TCP, BioSemi ActiView, or Lab Streaming Layer.",
        footer = {
            "%nExamples:",
            "  amplifier | egmon bridge --format int16 --gain 0.005 --rate 1000 --channels I,II,Stim",
            "  egmon bridge --actiview 127.0.0.1:8888 --rate 2048 --channels 257 --status",
            "  egmon bridge --lsl Amplifier --lsl-markers Notes"
        })
final class BridgeCommand implements Runnable {
    /** After this long without an answer the broker counts as away, and the user is told. */
    private static final Duration ATTEMPT = Duration.ofSeconds(10);

    @Spec
    private CommandSpec spec;

    @Option(names = "--study", paramLabel = "NAME", description = "The study's name. Default: ${DEFAULT-VALUE}.")
    private String study = "live";

    @Option(
            names = "--spool",
            paramLabel = "DIR",
            description = "Where frames wait for the broker. Default: ${DEFAULT-VALUE}.")
    private Path spoolRoot = Path.of("egmon-data", "spool");

    @Option(
            names = "--patience",
            paramLabel = "SECONDS",
            description = "How long to wait for a missing broker once the source has ended. Default: ${DEFAULT-VALUE}.")
    private int patienceS = 120;

    @Option(
            names = "--drain",
            description = "Read no source; only send what an earlier run of this study left in the spool.")
    private boolean drain;

    @Mixin
    private FeedMixin feed;

    @Mixin
    private BrokerMixin broker;

    @Override
    public void run() {
        if (feed.listsStreams()) {
            LslRecording.list(spec.commandLine().getOut());
            return;
        }
        FrameLimits.checkStudyName(study);
        BrokerAddress address = broker.address();
        PrintWriter err = spec.commandLine().getErr();
        try (Recording recording = drain ? null : Warnings.printedFrom(feed.open(err::println), err)) {
            LiveBridge bridge = new LiveBridge(recording, study, spoolRoot, () -> connect(address), err::println);
            Shutdown.run(() -> bridge.run(Duration.ofSeconds(patienceS)), bridge::stop, err);
        }
    }

    private static FramePublisher connect(BrokerAddress address) {
        try (Cluster cluster = new Cluster(address.config())) {
            TopicSetup.ensure(cluster, TopicSetup.DEFAULT_PARTITIONS);
        }
        return new FramePublisher(address, ATTEMPT);
    }
}
