package org.egmon.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.Recordings;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.bridge.text.ClockTime;
import org.egmon.bridge.text.DecimalMark;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of every command that reads a stored recording. */
final class SourceMixin {
    @Mixin
    private ChannelMixin layout = new ChannelMixin();

    @Option(
            names = "--channels",
            paramLabel = "LIST",
            split = ",",
            description = "Only these: labels, or numbers from 1 and ranges, as in II,V5 or 1-64.")
    private List<String> channels = new ArrayList<>();

    @Option(
            names = "--from",
            paramLabel = "TIME",
            converter = Seconds.class,
            description = "Start here, in seconds or as [H:]M:S. Results keep the times of the whole recording.")
    private double fromS;

    @Option(names = "--to", paramLabel = "TIME", converter = Seconds.class, description = "Stop here.")
    private double toS = Double.POSITIVE_INFINITY;

    @Option(
            names = "--variable",
            paramLabel = "NAME",
            description = "The matrix to read from a MATLAB file. Default: the largest.")
    private @Nullable String variable;

    @Option(
            names = "--bin",
            paramLabel = "N",
            description = "Average a movie's pixels in squares of N by N. Default: as few as leave 2500 channels.")
    private @Nullable Integer bin;

    @Option(
            names = "--stream",
            paramLabel = "LIST",
            split = ",",
            description = "The streams to read from an XDF or Multi Channel Systems file, by name or number.")
    private List<String> streams = new ArrayList<>();

    SourceOptions options() {
        return layout.options()
                .withStreams(streams)
                .withPart(new SourceOptions.Part(fromS, toS, List.copyOf(channels), variable, bin));
    }

    /** Opens the files, joined in order. The caller shows the recording's warnings. */
    Recording open(List<Path> files) {
        return Recordings.open(files, options());
    }

    static final class Seconds implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            double seconds =
                    text.contains(":") ? ClockTime.seconds(text) : DecimalMark.parseEither(text.replaceFirst("s$", ""));
            if (Double.isNaN(seconds)) {
                throw new TypeConversionException("'" + text + "' is not a time such as 90, 1:30 or 0:01:30");
            }
            return seconds;
        }
    }
}
