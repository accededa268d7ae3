package org.egmon.bridge.source;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.ChannelKind;
import org.jspecify.annotations.Nullable;

/**
 * Passes a recording on unchanged, and warns where the unit of its leads is missing, unknown or at odds with their size.
 * The size is the usual swing within two seconds, over the first half minute.
 */
final class UnitCheck implements Recording {
    /** Holds a beat of any heart. */
    private static final double WINDOW_S = 2;

    private static final int WINDOWS = 15;

    /** Below the noise of an electrode array, and above an ECG in volts that is read as mV. */
    private static final double LEAST_SWING_MV = 0.008;

    /** Above an action potential, and below most ECGs in microvolts that are read as mV. */
    private static final double GREATEST_SWING_MV = 200;

    /** Between a QRS complex and an epicardial electrogram. The likely unit is the one that comes nearest. */
    private static final double USUAL_SWING_MV = 2;

    private final Recording source;
    private final String name;
    private final Warnings warnings;
    private final boolean unitGiven;
    private final int[] leads;
    private final float[][] lowest;
    private final float[][] highest;
    private final long windowSamples;
    private long seen;
    private boolean judged;

    /** The name stands for the source in warnings. */
    UnitCheck(Recording source, String name, SourceOptions options, Warnings warnings) {
        this.name = name;
        this.source = source;
        this.warnings = warnings;
        this.unitGiven = options.unit() != null;
        List<SourceChannel> channels = source.info().channels();
        this.leads = IntStream.range(0, channels.size())
                .filter(c -> channels.get(c).isLead())
                .toArray();
        this.lowest = new float[leads.length][WINDOWS];
        this.highest = new float[leads.length][WINDOWS];
        Arrays.stream(lowest).forEach(row -> Arrays.fill(row, Float.POSITIVE_INFINITY));
        Arrays.stream(highest).forEach(row -> Arrays.fill(row, Float.NEGATIVE_INFINITY));
        this.windowSamples = Math.max(2, Math.round(WINDOW_S * source.info().rateHz()));
        List<String> strange = channels.stream()
                .filter(channel -> channel.kind() == ChannelKind.AUXILIARY && !Units.isUnit(channel.unit()))
                .map(channel -> channel.label() + " (" + channel.unit() + ")")
                .toList();
        if (!strange.isEmpty() && options.montage() == null) {
            warnings.add(name + ": the unit of " + Warnings.some(strange)
                    + " is unknown. Kept as auxiliary; if it is a lead, give --kind or --montage, and --unit.");
        }
    }

    @Override
    public RecordingInfo info() {
        return source.info();
    }

    @Override
    public @Nullable Chunk next() {
        Chunk chunk = source.next();
        if (!judged && chunk != null) {
            measure(chunk);
        }
        if (!judged && (chunk == null || seen == WINDOWS * windowSamples)) {
            judged = true;
            IntStream.range(0, leads.length)
                    .boxed()
                    .collect(Collectors.groupingBy(
                            lead -> channel(lead).statedUnit(), TreeMap::new, Collectors.toList()))
                    .forEach(this::judge);
        }
        return chunk;
    }

    private void measure(Chunk chunk) {
        for (int from = 0; from < chunk.length() && seen < WINDOWS * windowSamples; ) {
            int window = (int) (seen / windowSamples);
            int to = (int) Math.min(chunk.length(), from + windowSamples - seen % windowSamples);
            for (int lead = 0; lead < leads.length; lead++) {
                float[] row = chunk.samplesMv()[leads[lead]];
                float low = lowest[lead][window];
                float high = highest[lead][window];
                for (int i = from; i < to; i++) {
                    low = row[i] < low ? row[i] : low;
                    high = row[i] > high ? row[i] : high;
                }
                lowest[lead][window] = low;
                highest[lead][window] = high;
            }
            seen += to - from;
            from = to;
        }
    }

    private void judge(String unit, List<Integer> group) {
        float[] swings = new float[group.size()];
        for (int i = 0; i < swings.length; i++) {
            swings[i] = swingOf(group.get(i));
        }
        double swingMv = Columns.median(swings);
        boolean implausible = swingMv < LEAST_SWING_MV || swingMv > GREATEST_SWING_MV;
        if (Units.isVoltage(unit) && !implausible) {
            return;
        }
        String labels =
                Warnings.some(group.stream().map(lead -> channel(lead).label()).toList());
        String fault = Units.isVoltage(unit)
                ? "%s %s is implausible for %s."
                        .formatted(unitGiven ? "the given unit" : "the stated unit", unit, labels)
                : Units.isArbitrary(unit)
                        ? "no unit is stated for %s. Assumed mV.".formatted(labels)
                        : "the unit \"%s\" of %s is %s. Assumed mV."
                                .formatted(unit, labels, Units.isOtherQuantity(unit) ? "no voltage" : "unknown");
        warnings.add(name + ": " + fault + hint(swingMv / Units.scale(unit), unit));
    }

    private static String hint(double swing, String unit) {
        if (Double.isNaN(swing)) {
            return " --unit sets another.";
        }
        String likely = Stream.of("V", "mV", "uV")
                .min(Comparator.comparingDouble(each -> Math.abs(Math.log(swing * Units.scale(each) / USUAL_SWING_MV))))
                .orElseThrow();
        String size =
                " The values swing by " + Warnings.number(new BigDecimal(swing, new MathContext(2)).doubleValue());
        if (Units.scale(likely) == Units.scale(unit)) {
            return size + (Units.isVoltage(unit) ? "; check the gain." : ", which fits mV; --unit sets another.");
        }
        String words = switch (likely) {
            case "V" -> "volts";
            case "uV" -> "microvolts or a converter's counts";
            default -> "millivolts";
        };
        return size + ", which looks like " + words + ". If so, give --unit " + likely + ".";
    }

    /** NaN for a lead that is flat or blank throughout. */
    private float swingOf(int lead) {
        float[] swings = new float[WINDOWS];
        for (int window = 0; window < WINDOWS; window++) {
            float swing = highest[lead][window] - lowest[lead][window];
            swings[window] = swing > 0 && Float.isFinite(swing) ? swing : Float.NaN;
        }
        return (float) Columns.median(swings);
    }

    private SourceChannel channel(int lead) {
        return info().channels().get(leads[lead]);
    }

    @Override
    public void close() {
        source.close();
    }
}
