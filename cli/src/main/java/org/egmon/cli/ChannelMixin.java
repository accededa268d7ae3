package org.egmon.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.bridge.source.TriggerBits;
import org.egmon.schemas.avro.ChannelKind;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that describe the channels of any source, stored or live. */
final class ChannelMixin {
    @Option(
            names = "--montage",
            paramLabel = "FILE",
            description = "CSV with label,kind,x,y,z for each channel, in mm. The position may be blank.")
    private @Nullable Path montage;

    @Option(
            names = "--geometry",
            paramLabel = "FILE",
            description = "A .pts file with the position of each channel, in mm.")
    private @Nullable Path geometry;

    @Option(
            names = "--kind",
            paramLabel = "KIND",
            description =
                    "For all channels: unipolar, bipolar, surface, optical, calcium, trigger, auxiliary or ignore. Default: from format and labels.")
    private @Nullable ChannelKind kind;

    @Option(
            names = "--rate",
            paramLabel = "HZ",
            description = "The sampling rate, for a source that states none. It wins over timestamps.")
    private @Nullable Double rateHz;

    @Option(
            names = "--unit",
            paramLabel = "V|mV|uV",
            description = "The unit of the leads' values, over what the source says.")
    private @Nullable String unit;

    @Option(
            names = "--spacing",
            paramLabel = "MM",
            description = "The distance between pixels, or between the electrodes of a square grid.")
    private @Nullable Double spacingMm;

    @Option(names = "--invert", description = "Flip the sign of all channels but triggers and auxiliary ones.")
    private boolean invert;

    @Option(
            names = "--trigger-bit",
            paramLabel = "N",
            split = ",",
            description = "The bits of BioSemi's Status that carry stimuli, from 0 to 15. Default: those that pulse.")
    private List<Integer> triggerBits = new ArrayList<>();

    @Option(
            names = "--trigger-polarity",
            paramLabel = "high|low",
            description = "The level of those bits during a stimulus. Default: high.")
    private Polarity triggerPolarity = Polarity.HIGH;

    enum Polarity {
        HIGH,
        LOW
    }

    @Option(
            names = "--downsample",
            paramLabel = "N",
            description = "Average every N samples into one, for a source above 32768 Hz.")
    private int downsample = 1;

    SourceOptions options() {
        return new SourceOptions(
                montage,
                geometry,
                kind,
                rateHz,
                spacingMm,
                invert,
                SourceOptions.Part.WHOLE,
                unit,
                List.of(),
                new TriggerBits(triggerBits, triggerPolarity == Polarity.LOW),
                downsample);
    }
}
