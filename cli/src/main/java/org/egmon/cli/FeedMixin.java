package org.egmon.cli;

import java.nio.ByteOrder;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.egmon.bridge.live.ByteSource;
import org.egmon.bridge.live.LiveRecording;
import org.egmon.bridge.live.SampleEncoding;
import org.egmon.bridge.live.StreamLayout;
import org.egmon.bridge.live.TcpSource;
import org.egmon.bridge.lsl.LslRecording;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.schemas.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say where live samples come from and how they are laid out. */
final class FeedMixin {
    @Option(
            names = "--tcp",
            paramLabel = "HOST:PORT",
            description = "Connect to a sender. Default: read standard input.")
    private @Nullable String tcp;

    @Option(
            names = "--listen",
            paramLabel = "[HOST:]PORT",
            description = "Wait for a sender, on loopback unless a host is named.")
    private @Nullable String listen;

    @Option(
            names = "--actiview",
            paramLabel = "HOST:PORT",
            description = "Connect to the TCP server of BioSemi ActiView; sets format and gain.")
    private @Nullable String actiView;

    @Option(
            names = "--channels",
            paramLabel = "N|LABELS",
            split = ",",
            description = "How many channels are sent, or their labels in order. Default: the rows of the montage.")
    private List<String> channels = new ArrayList<>();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "int16, uint16, int24, int32, float32, float64, or text with a line to a sample.")
    private @Nullable SampleEncoding format;

    @Option(names = "--big-endian", description = "The most significant byte comes first.")
    private boolean bigEndian;

    @Option(
            names = "--gain",
            paramLabel = "MV",
            description = "The mV that a value of 1 stands for. Needed for integers; else 1.")
    private @Nullable Double gainMv;

    @Option(names = "--status", description = "The last channel is BioSemi's Status, to be used as the trigger.")
    private boolean status;

    @Option(
            names = "--give-up",
            paramLabel = "SECONDS",
            converter = SourceMixin.Seconds.class,
            description =
                    "End the study once the sender has been away this long; 0 ends it with the connection. Default: never.")
    private @Nullable Double giveUpS;

    @Mixin
    private ChannelMixin described = new ChannelMixin();

    @Mixin
    private LslMixin lsl = new LslMixin();

    boolean listsStreams() {
        return lsl.lists();
    }

    Recording open(Consumer<String> notices) {
        SourceOptions options = described.options();
        Duration giveUp =
                giveUpS == null ? ChronoUnit.FOREVER.getDuration() : Duration.ofMillis(Math.round(giveUpS * 1000));
        Optional<LslRecording.Feed> stream = lsl.feed(channels, gainMv, giveUp, notices);
        if (stream.isPresent()) {
            if (Stream.of(tcp, listen, actiView, format).anyMatch(Objects::nonNull) || bigEndian || status) {
                throw new InputException("--lsl is a source of its own, and describes its own format");
            }
            return LslRecording.open(stream.get(), options);
        }
        StreamLayout layout = layout(StreamLayout.labels(channels, options));
        return LiveRecording.open(new LiveRecording.Feed(source(), layout, giveUp, notices), options);
    }

    private StreamLayout layout(List<String> labels) {
        if (actiView != null) {
            if (format != null || bigEndian) {
                throw new InputException("--actiview sets the format itself; leave out --format and --big-endian");
            }
            double gain = Objects.requireNonNullElse(gainMv, StreamLayout.ACTIVIEW_GAIN_MV);
            return new StreamLayout(labels, SampleEncoding.INT24, ByteOrder.LITTLE_ENDIAN, gain, status);
        }
        if (format == null) {
            throw new InputException(
                    "say how the values are written: --format int16, uint16, int24, int32, float32, float64 or text");
        }
        if (gainMv == null && format.isInteger()) {
            throw new InputException("integers need --gain, the mV that one step stands for");
        }
        ByteOrder order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return new StreamLayout(labels, format, order, Objects.requireNonNullElse(gainMv, 1.0), status);
    }

    private ByteSource source() {
        if (Stream.of(tcp, listen, actiView).filter(Objects::nonNull).count() > 1) {
            throw new InputException("give only one of --tcp, --listen and --actiview");
        }
        if (listen != null) {
            return TcpSource.listeningOn(listen);
        }
        String sender = tcp == null ? actiView : tcp;
        return sender == null ? ByteSource.of("standard input", System.in) : TcpSource.connectingTo(sender);
    }
}
