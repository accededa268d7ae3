package org.egmon.bridge.source;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.ChannelKind;

/** Collects the channels of a file, gives each a label of its own, and guesses kinds from labels and units. */
public final class ChannelList {
    /** The 12 leads with the 3 of Frank are the most that an ECG has; more unnamed channels are a mapping array. */
    private static final int MAX_ECG_LEADS = 15;

    private static final int MAX_LABEL_CHARS = 64;
    private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Z}]+");
    private static final Pattern GRID_LABEL = Pattern.compile("([A-Za-z])(\\d{1,3})");

    /** No ECG lead is numbered higher, so D1 to D16 is a row of an array and not Einthoven's leads. */
    private static final int MAX_LEAD_NUMBER = 9;

    private final List<String> labels = new ArrayList<>();
    private final List<String> units = new ArrayList<>();
    private final List<Optional<ChannelKind>> named = new ArrayList<>();
    private final List<Double> steps = new ArrayList<>();
    private final List<Double> zeros = new ArrayList<>();
    private final Map<Integer, ChannelKind> stated = new HashMap<>();
    private final Set<String> taken = new HashSet<>();
    private final Map<String, Integer> repeats = new HashMap<>();
    private final Map<String, Integer> highestInRow = new HashMap<>();

    /** Adds a channel in the file's unit. One without a label is called by its number. */
    public void add(String label, String unit) {
        add(label, unit, 0, 0);
    }

    /** Adds a channel whose samples all lie on steps of {@code stepMv} from {@code zeroMv}. */
    public void add(String label, String unit, double stepMv, double zeroMv) {
        boolean quantized = Float.isFinite((float) (stepMv + zeroMv)) && Float.isFinite((float) (1 / stepMv));
        steps.add(quantized ? Math.abs(stepMv) : 0);
        zeros.add(quantized ? zeroMv : 0);
        String cleaned = clean(label);
        String base = cleaned.isEmpty() ? String.valueOf(labels.size() + 1) : cleaned;
        String unique = base;
        while (!taken.add(unique)) {
            unique = base + " (" + (repeats.merge(base, 1, Integer::sum) + 1) + ")";
        }
        labels.add(unique);
        named.add(LabelKinds.of(base));
        units.add(clean(unit));
        Matcher grid = GRID_LABEL.matcher(unique);
        if (grid.matches()) {
            highestInRow.merge(grid.group(1), Integer.parseInt(grid.group(2)), Math::max);
        }
    }

    /** Gives the channel that was added last the kind that its source states, in place of what its label suggests. */
    public void state(ChannelKind kind) {
        stated.put(labels.size() - 1, kind);
    }

    /** Whether a label names stimulus pulses. */
    public static boolean namesTrigger(String label) {
        return LabelKinds.of(clean(label)).equals(Optional.of(ChannelKind.TRIGGER));
    }

    /** A label on one line, of bounded length, with nothing invisible in it. */
    public static String clean(String label) {
        String text = INVISIBLE
                .matcher(Normalizer.normalize(label, Normalizer.Form.NFC))
                .replaceAll(" ")
                .strip();
        return text.length() > MAX_LABEL_CHARS
                ? text.substring(0, MAX_LABEL_CHARS).strip()
                : text;
    }

    /** The channels, with {@code unknown} as the kind of those whose label says nothing. */
    public List<SourceChannel> guess(ChannelKind unknown) {
        List<SourceChannel> channels = new ArrayList<>();
        for (int i = 0; i < labels.size(); i++) {
            Channel channel = new Channel(labels.get(i), known(i).orElse(unknown), null, null);
            channels.add(new SourceChannel(channel, steps.get(i), zeros.get(i)).withStatedUnit(units.get(i)));
        }
        return channels;
    }

    /**
     * The channels of a format that may hold anything. Of those whose label says nothing, many are a unipolar array; a
     * few are surface leads, unless named heart signals stand beside them.
     */
    public List<SourceChannel> guess(Path file, SourceOptions options, Warnings warnings) {
        List<String> unknown = new ArrayList<>();
        boolean besideNamed = false;
        for (int i = 0; i < labels.size(); i++) {
            Optional<ChannelKind> kind = known(i);
            if (kind.isEmpty()) {
                unknown.add(labels.get(i));
            }
            besideNamed |= kind.filter(SourceChannel::isLead).isPresent();
        }
        ChannelKind assumed = unknown.size() > MAX_ECG_LEADS
                ? ChannelKind.UNIPOLAR
                : besideNamed ? ChannelKind.IGNORE : ChannelKind.SURFACE;
        if (!unknown.isEmpty() && options.kind() == null && options.montage() == null) {
            warnings.add(
                    file,
                    "the labels do not tell the kind of %s. Assumed %s; --kind or --montage sets another.",
                    Warnings.some(unknown),
                    assumed.name().toLowerCase(Locale.ROOT));
        }
        return guess(assumed);
    }

    /** The unit wins over the label. One that egmon does not know leaves a lead a lead, if it is named as one or ends in V. */
    private Optional<ChannelKind> known(int channel) {
        String unit = units.get(channel);
        Optional<ChannelKind> kind = Optional.ofNullable(stated.get(channel))
                .or(() -> isInArray(labels.get(channel)) ? Optional.empty() : named.get(channel));
        boolean pulses = kind.filter(k -> k == ChannelKind.TRIGGER).isPresent();
        boolean mayBeVoltage = Units.isVoltage(unit)
                || Units.isArbitrary(unit)
                || (!Units.isOtherQuantity(unit)
                        && (unit.endsWith("V")
                                || kind.filter(SourceChannel::isLead).isPresent()));
        return mayBeVoltage || pulses ? kind : Optional.of(ChannelKind.AUXILIARY);
    }

    private boolean isInArray(String label) {
        Matcher grid = GRID_LABEL.matcher(label);
        if (!grid.matches()) {
            return false;
        }
        boolean chestLead = grid.group(1).equalsIgnoreCase("v");
        boolean amongRows = !chestLead && highestInRow.size() > 3;
        return amongRows || highestInRow.getOrDefault(grid.group(1), 0) > MAX_LEAD_NUMBER;
    }
}
