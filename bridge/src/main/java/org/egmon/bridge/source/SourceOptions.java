package org.egmon.bridge.source;

import java.nio.file.Path;
import java.util.List;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.ChannelKind;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a recording. Null leaves a matter to the file.
 *
 * @param geometry a {@code .pts} file with a point for each channel
 * @param kind for all channels that the montage does not name
 * @param rateHz for a file that states none; it also wins over a column of times
 * @param spacingMm between neighbouring pixels, or the electrodes of a square grid
 * @param invert whether to flip the sign of all channels but triggers and auxiliary ones
 * @param part the stretch and the channels to read
 * @param unit the voltage that the values of the leads are in, whatever the file says
 * @param streams names or numbers of the streams to read from a file that holds several; empty for the usual choice
 * @param triggerBits how to read a digital trigger channel
 * @param downsample how many samples are averaged into one
 */
public record SourceOptions(
        @Nullable Path montage,
        @Nullable Path geometry,
        @Nullable ChannelKind kind,
        @Nullable Double rateHz,
        @Nullable Double spacingMm,
        boolean invert,
        Part part,
        @Nullable String unit,
        List<String> streams,
        TriggerBits triggerBits,
        int downsample) {

    /** Options that leave the unit and the choice of streams to the file. */
    public SourceOptions(
            @Nullable Path montage,
            @Nullable Path geometry,
            @Nullable ChannelKind kind,
            @Nullable Double rateHz,
            @Nullable Double spacingMm,
            boolean invert,
            Part part) {
        this(montage, geometry, kind, rateHz, spacingMm, invert, part, null, List.of(), TriggerBits.AUTOMATIC, 1);
    }

    /** Everything as the file has it. */
    public static final SourceOptions DEFAULTS = new SourceOptions(null, null, null, null, null, false, Part.WHOLE);

    /**
     * Which part of a file to read.
     *
     * @param toS the first instant that is left out; may be infinite
     * @param channels labels, numbers or ranges of numbers; empty for all
     * @param variable the matrix of a MATLAB file
     * @param bin pixels along each side of the squares that are averaged into a channel
     */
    public record Part(
            double fromS,
            double toS,
            List<String> channels,
            @Nullable String variable,
            @Nullable Integer bin) {
        public static final Part WHOLE = new Part(0, Double.POSITIVE_INFINITY, List.of(), null, null);

        public Part {
            // A call into SourceOptions would make its DEFAULTS before WHOLE exists.
            if (!(fromS >= 0 && toS > fromS)) {
                throw new InputException("--from must not be negative, and --to must be later than it");
            }
            if (bin != null && bin < 1) {
                throw new InputException("--bin must be at least 1");
            }
        }
    }

    public SourceOptions {
        require(
                rateHz == null || (rateHz >= Limits.MIN_RATE_HZ && rateHz <= Limits.MAX_RATE_HZ),
                "--rate must be positive and at most " + (int) Limits.MAX_RATE_HZ + " Hz");
        require(
                spacingMm == null || (spacingMm > 0 && spacingMm <= 1000),
                "--spacing must be positive and at most 1000 mm");
        require(downsample >= 1 && downsample <= 1000, "--downsample takes 1 to 1000");
        require(
                unit == null || Units.isVoltage(unit),
                "--unit takes V, mV or uV. A montage with a unit column sets others.");
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new InputException(otherwise);
        }
    }

    public SourceOptions withMontage(Path file) {
        return new SourceOptions(
                file, geometry, kind, rateHz, spacingMm, invert, part, unit, streams, triggerBits, downsample);
    }

    public SourceOptions withGeometry(Path file) {
        return new SourceOptions(
                montage, file, kind, rateHz, spacingMm, invert, part, unit, streams, triggerBits, downsample);
    }

    public SourceOptions withKind(ChannelKind all) {
        return new SourceOptions(
                montage, geometry, all, rateHz, spacingMm, invert, part, unit, streams, triggerBits, downsample);
    }

    public SourceOptions withRateHz(double hz) {
        return new SourceOptions(
                montage, geometry, kind, hz, spacingMm, invert, part, unit, streams, triggerBits, downsample);
    }

    public SourceOptions withSpacingMm(double mm) {
        return new SourceOptions(
                montage, geometry, kind, rateHz, mm, invert, part, unit, streams, triggerBits, downsample);
    }

    public SourceOptions withInvert(boolean flipped) {
        return new SourceOptions(
                montage, geometry, kind, rateHz, spacingMm, flipped, part, unit, streams, triggerBits, downsample);
    }

    public SourceOptions withPart(Part chosen) {
        return new SourceOptions(
                montage, geometry, kind, rateHz, spacingMm, invert, chosen, unit, streams, triggerBits, downsample);
    }

    public SourceOptions withUnit(@Nullable String voltage) {
        return new SourceOptions(
                montage, geometry, kind, rateHz, spacingMm, invert, part, voltage, streams, triggerBits, downsample);
    }

    public SourceOptions withStreams(List<String> chosen) {
        return new SourceOptions(
                montage,
                geometry,
                kind,
                rateHz,
                spacingMm,
                invert,
                part,
                unit,
                List.copyOf(chosen),
                triggerBits,
                downsample);
    }

    public SourceOptions withDownsample(int factor) {
        return new SourceOptions(
                montage, geometry, kind, rateHz, spacingMm, invert, part, unit, streams, triggerBits, factor);
    }

    public SourceOptions withTriggerBits(TriggerBits bits) {
        return new SourceOptions(
                montage, geometry, kind, rateHz, spacingMm, invert, part, unit, streams, bits, downsample);
    }

    /** The rate of a file that states none, and whose format has no usual one. */
    public double requireRate(Path file) {
        if (rateHz == null) {
            throw new InputException(
                    file.getFileName() + ": the file does not state its sampling rate. Give it with --rate HZ.");
        }
        return rateHz;
    }

    /** The rate of a file that states none: the user's, or else the format's usual one with a warning. */
    public double rateOrAssume(Path file, double usualHz, Warnings warnings) {
        if (rateHz != null) {
            return rateHz;
        }
        warnings.add(
                file,
                "states no sampling rate. Assumed %.0f Hz; if that is wrong, so is every time. Set it with --rate.",
                usualHz);
        return usualHz;
    }
}
