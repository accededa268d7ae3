package org.egmon.analysis.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.egmon.analysis.rhythm.Sensor;
import org.egmon.schemas.avro.Chamber;
import org.egmon.schemas.avro.ChannelKind;

/** The channels that the rhythm is read from, and the chamber that they show. */
record RhythmLeads(Sensor sensor, int[] channels, Chamber chamber) {
    /** Enough for a vote when a third of a movie shows tissue, and few enough to cost little. */
    private static final int MOST = 16;

    /** The usual names of catheters: coronary sinus, right and left atrium, pulmonary veins, His bundle, and so on. */
    private static final Pattern ATRIAL = Pattern.compile(
            "(?i)(.*[^a-z])?(cs|hra|ra|la|raa|laa|pv|[lr][si]pv|his|hbe|halo|lasso|atri[a-z]*)[pdm]?([^a-z].*)?");

    private static final Pattern VENTRICULAR =
            Pattern.compile("(?i)(.*[^a-z])?([lr]v(a|ot)?|ventri[a-z]*)[pdm]?([^a-z].*)?");

    private static final List<Sensor> TISSUE = List.of(Sensor.UNIPOLAR, Sensor.OPTICAL, Sensor.BIPOLAR);

    /**
     * Surface leads always show the ventricles, so they come first; then tissue that is named for a ventricle, and last
     * what is named for an atrium. Empty without a heart channel.
     *
     * @param given the chamber of the tissue channels, or UNKNOWN to go by their labels
     */
    static Optional<RhythmLeads> of(StudyLayout layout, Chamber given) {
        int[] surface = layout.ofKind(ChannelKind.SURFACE);
        if (surface.length > 0) {
            return Optional.of(new RhythmLeads(Sensor.SURFACE, spread(surface), Chamber.VENTRICLE));
        }
        List<String> labels = layout.labels();
        for (Chamber named : List.of(Chamber.VENTRICLE, Chamber.UNKNOWN, Chamber.ATRIUM)) {
            for (Sensor sensor : TISSUE) {
                int[] channels = Arrays.stream(layout.ofKind(ChannelKind.valueOf(sensor.name())))
                        .filter(channel -> named(labels.get(channel)) == named)
                        .toArray();
                if (channels.length > 0) {
                    // Recovery is studied on the ventricles, while a bipolar catheter is as likely to lie in an atrium.
                    Chamber likely =
                            named == Chamber.UNKNOWN && sensor != Sensor.BIPOLAR ? Chamber.PRESUMED_VENTRICLE : named;
                    return Optional.of(
                            new RhythmLeads(sensor, spread(channels), given == Chamber.UNKNOWN ? likely : given));
                }
            }
        }
        return Optional.empty();
    }

    private static Chamber named(String label) {
        if (VENTRICULAR.matcher(label).matches()) {
            return Chamber.VENTRICLE;
        }
        return ATRIAL.matcher(label).matches() ? Chamber.ATRIUM : Chamber.UNKNOWN;
    }

    /** One from each equal part, at a place that moves by the golden ratio, or on a grid all would lie in one column. */
    private static int[] spread(int[] channels) {
        double golden = (Math.sqrt(5) - 1) / 2;
        return channels.length <= MOST
                ? channels
                : IntStream.range(0, MOST)
                        .map(part -> channels[(int) ((part + (0.5 + part * golden) % 1) * channels.length / MOST)])
                        .distinct()
                        .toArray();
    }
}
