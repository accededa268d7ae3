package org.egmon.bridge.mat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.egmon.bridge.source.Limits;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.bridge.source.Units;
import org.egmon.bridge.source.Warnings;
import org.egmon.bridge.track.Stretch;
import org.egmon.bridge.track.Tracks;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.ChannelKind;

/**
 * The time-series struct of the University of Utah's PFEIFER and map3d: {@code potvals} with a row to a lead.
 *
 * @param prefix the struct's name with its dot, as in {@code ts.}
 */
record UtahSeries(String prefix, NumericArray potentials) {
    private static final String POTENTIALS = "potvals";

    /** The rate of Utah's multiplexers, which older files leave out. */
    private static final double USUAL_RATE_HZ = 1000;

    /** PFEIFER saves its maps of times and integrals in the same struct, with a few values to a lead. */
    private static final int MIN_SAMPLES = 10;

    static List<UtahSeries> in(MatContents contents) {
        return contents.numbers().entrySet().stream()
                .filter(entry -> MatContents.fieldOf(entry.getKey()).equals(POTENTIALS)
                        && entry.getValue().dimensions().length == 2)
                .map(entry -> new UtahSeries(
                        entry.getKey().substring(0, entry.getKey().length() - POTENTIALS.length()), entry.getValue()))
                .toList();
    }

    String name() {
        return prefix + POTENTIALS;
    }

    Recording open(Path file, MatContents contents, SourceOptions options, Warnings warnings) throws IOException {
        ArrayChannels signals = new ArrayChannels(potentials, 1);
        int leads = Limits.channels(file, signals.count());
        if (signals.length() < MIN_SAMPLES) {
            throw new InputException(
                    "%s: holds %d values for each lead, a map of results and not signals, so there is nothing to measure"
                            .formatted(file.getFileName(), signals.length()));
        }
        double[] stated = contents.values(prefix + "samplefrequency");
        double rateHz = stated.length > 0 && stated[0] > 0
                ? Limits.rateHz(file, stated[0])
                : options.rateOrAssume(file, USUAL_RATE_HZ, warnings);
        double[] leadInfo = contents.values(prefix + "leadinfo");
        // The lowest bit marks a bad lead; the next two mark blank and interpolated ones.
        IntPredicate isBad = lead -> leadInfo.length == leads && ((int) leadInfo[lead] & 1) == 1;
        List<String> bad = IntStream.range(0, leads)
                .filter(isBad)
                .mapToObj(lead -> String.valueOf(lead + 1))
                .toList();
        if (!bad.isEmpty()) {
            warnings.add(
                    file,
                    "marks leads %s as bad. They are not measured unless a montage gives them a kind.",
                    Warnings.some(bad));
        }
        String unit = contents.texts("unit").stream()
                .filter(Units::isVoltage)
                .findFirst()
                .orElse(Units.MILLIVOLT);
        List<Stretch> whole = List.of(new Stretch(0, rateHz, 0, signals.length()));
        return Tracks.open(file, "MATLAB (Utah)", options, warnings, tracks -> {
            tracks.keep(contents);
            for (int lead = 0; lead < leads; lead++) {
                tracks.add("", unit)
                        .ofKind(ChannelKind.UNIPOLAR)
                        .markedBad(isBad.test(lead))
                        .add(whole, signals.channel(lead));
            }
        });
    }
}
