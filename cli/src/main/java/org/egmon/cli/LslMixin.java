package org.egmon.cli;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.egmon.bridge.lsl.LslRecording;
import org.egmon.schemas.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name Lab Streaming Layer streams. */
final class LslMixin {
    @Option(
            names = "--lsl",
            paramLabel = "NAME",
            description = "Take this Lab Streaming Layer stream, with its labels, units and rate.")
    private @Nullable String name;

    @Option(
            names = "--lsl-markers",
            paramLabel = "NAME",
            description = "A second stream, whose samples become markers.")
    private @Nullable String markers;

    @Option(
            names = "--lsl-stimuli",
            paramLabel = "NAME",
            description = "A second stream, each of whose samples starts a beat.")
    private @Nullable String stimuli;

    @Option(names = "--lsl-list", description = "List the Lab Streaming Layer streams that answer, and end.")
    private boolean list;

    boolean lists() {
        return list;
    }

    /** Empty unless a stream was named. */
    Optional<LslRecording.Feed> feed(
            List<String> labels, @Nullable Double gainMv, Duration giveUp, Consumer<String> notices) {
        if (name == null && (markers != null || stimuli != null)) {
            throw new InputException("--lsl-markers and --lsl-stimuli need a signal; name it with --lsl");
        }
        return Optional.ofNullable(name)
                .map(signal -> new LslRecording.Feed(signal, markers, stimuli, labels, gainMv, giveUp, notices));
    }
}
