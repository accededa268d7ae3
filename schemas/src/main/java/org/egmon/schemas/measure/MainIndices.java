package org.egmon.schemas.measure;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.StudyHeader;

/** The measures by which conditions are compared, grouped by how a condition's value comes about, and their names. */
public final class MainIndices {
    public static final Measure CYCLE = of("cycle");
    public static final Measure ARI = of("ari");
    public static final Measure ACTIVATION = of("activation");
    public static final Measure STV = of("stv");
    public static final Measure VELOCITY = ConductionMeasures.VELOCITY;
    public static final Measure ALTERNANS = of("alternans");
    public static final Measure RESERVE = of("reserve");
    public static final Measure REFRACTORY_PERIOD = of("refractory_period");
    public static final Measure SLOPE = of("restitution_slope");
    public static final Measure SLOPE_LOW = of("restitution_slope_low");
    public static final Measure SLOPE_HIGH = of("restitution_slope_high");

    /** Only a condition as a whole has one, so no single result does. */
    public static final Measure ALTERNANS_THRESHOLD = new Measure(
            "alternans_threshold",
            "Alternans threshold",
            Unit.MILLISECONDS,
            "The longest steady cycle at which duration or amplitude alternates.",
            false,
            result -> null);

    /** Averaged over the steady beats, so a change has an interval. Recovery would only repeat two others. */
    public static final List<Measure> OF_BEATS = Stream.of(
                    List.of(CYCLE, ARI, STV, VELOCITY),
                    TimingMeasures.ALL,
                    OpticalMeasures.ALL,
                    List.of(of("ndi_qrst")))
            .flatMap(List::stream)
            .filter(measure -> !measure.name().equals("recovery"))
            .distinct()
            .toList();

    /** Taken from a sliding window as it stood at the last steady beat. */
    public static final List<Measure> OF_WINDOWS =
            List.of(ALTERNANS, of("amplitude_alternans"), of("alternans_share"), of("organization"));

    /** Those with a value at each cycle length. */
    public static final List<Measure> OF_RATES = Stream.of(OF_BEATS, OF_WINDOWS, List.of(RESERVE))
            .flatMap(List::stream)
            .toList();

    /** Those with one value for a condition. */
    public static final List<Measure> OF_PROTOCOLS = List.of(REFRACTORY_PERIOD, SLOPE, ALTERNANS_THRESHOLD);

    private static final Set<String> FREE_OF_RATE = Set.of("cycle", "qtc");

    private MainIndices() {}

    /** Any of the measures here. */
    public static Optional<Measure> named(String name) {
        return name.equals(ALTERNANS_THRESHOLD.name()) ? Optional.of(ALTERNANS_THRESHOLD) : Measures.named(name);
    }

    /** Whether a measure may be compared between unlike cycle lengths. */
    public static boolean isFreeOfRate(Measure measure) {
        return FREE_OF_RATE.contains(measure.name());
    }

    /** The name of a measure's column in a table, such as {@code ari_ms}; with a part, {@code ari_change_ms}. */
    public static String column(Measure measure, String part) {
        return measure.name()
                + (part.isEmpty() ? "" : "_" + part)
                + switch (measure.unit()) {
                    case MILLISECONDS -> "_ms";
                    case MILLIVOLTS -> "_mv";
                    case HERTZ -> "_hz";
                    case PERCENT -> "_percent";
                    case DEGREES -> "_degrees";
                    case METRES_PER_SECOND -> "_m_per_s";
                    case RATIO, NUMBER -> "";
                };
    }

    /** A measure's title in one study, where the interval goes by the name that suits the kind of signal. */
    public static String title(Measure measure, StudyHeader header) {
        return title(
                measure, header.getChannels().stream().map(Channel::getKind).toList());
    }

    /** The same for channels of these kinds. */
    public static String title(Measure measure, List<ChannelKind> kinds) {
        List<String> names = kinds.stream()
                .map(MainIndices::intervalName)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        if (measure.name().equals("qt")) {
            return "QT over all leads";
        }
        return names.isEmpty() ? measure.title() : measure.title().replace("ARI", String.join(" / ", names));
    }

    private static String intervalName(ChannelKind kind) {
        return switch (kind) {
            case UNIPOLAR -> "ARI";
            case OPTICAL -> "APD80";
            case CALCIUM -> "CaD80";
            case SURFACE -> "QT";
            default -> "";
        };
    }

    private static Measure of(String name) {
        return Measures.named(name).orElseThrow();
    }
}
