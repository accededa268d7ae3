package org.egmon.analysis.detection;

import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Finds and measures the humps of the envelope.
 *
 * <p>Times are those of a person, and shrink with the time scale in a faster heart.
 */
final class HumpFinder {
    /** Half of the stretch in which a lead's peak is looked for. */
    static final double HALF_QRS_MS = 70;

    /** A hump is the highest point within this time on each side. */
    private static final double HALF_HUMP_MS = 100;
    /** The stretch on each side of a hump that must be quiet for the hump to stand alone. */
    private static final double SIDE_MS = 500;
    /** A burst of noise lasts beyond this time from its peak. */
    private static final double SHOULDER_MS = 280;

    /** How far from its hump a repeated waveform may line up. */
    private static final double TWIN_SEARCH_MS = 14;
    /** Median less lowest decile of the envelope of one lead's noise, as a share of its lower quartile. */
    private static final double SINGLE_LEAD_SPREAD = 0.5;

    private static final double MOST_STEADINESS = 3.5;

    /** The floor of the envelope is this quantile of it: even a tachycardia is quiet for so long. */
    private static final double FLOOR_QUANTILE = 0.25;

    /** The spread of the noise is read from this quantile to the median, below every wave. */
    private static final double SPREAD_QUANTILE = 0.1;

    /** Leads that cannot steady the noise by this factor count as one. */
    private static final double LEAST_STEADINESS = 1.5;

    /** A twin reaches this share of the height, as breathing allows. */
    private static final double TWIN_SHARE = 0.6;

    private final SlopeBand band;
    private final LeadMixer mixer;
    private final Envelope envelope;
    private final ShapeBank shapes;
    private double scale = 1;

    HumpFinder(SlopeBand band, LeadMixer mixer, Envelope envelope, ShapeBank shapes) {
        this.band = band;
        this.mixer = mixer;
        this.envelope = envelope;
        this.shapes = shapes;
    }

    double scale() {
        return scale;
    }

    void setScale(double newScale) {
        if (newScale < scale / 2) {
            // Shapes learnt at the wrong scale span several beats.
            shapes.forget();
        }
        scale = newScale;
    }

    /** The rows that this heart takes for what takes a person the given time. */
    int rows(double humanMs) {
        return band.rows(humanMs * scale);
    }

    boolean isHump(long row, double lowest) {
        return envelope.at(row) > lowest && envelope.isPeak(row, rows(HALF_HUMP_MS));
    }

    /** The humps higher than {@code lowest} in rows {@code [from, to)}, in order. */
    Stream<Hump> between(long from, long to, double lowest) {
        return LongStream.range(from, to).filter(row -> isHump(row, lowest)).mapToObj(this::examine);
    }

    Hump examine(long row) {
        int side = band.rows(SIDE_MS);
        double height = envelope.at(row);
        double floor = envelope.quantile(row - 2L * side, row + side, FLOOR_QUANTILE);
        double before = row < side ? 0 : envelope.quantile(row - side, row, FLOOR_QUANTILE);
        double after = row + side > band.end() ? 0 : envelope.quantile(row, row + side, FLOOR_QUANTILE);
        double bulk = mixer.bulk(row, rows(HALF_QRS_MS));
        // In a small heart the T wave follows at once, and must not pull the centre.
        double centre = envelope.centre(row, rows(HALF_QRS_MS * Math.max(1, 2 * scale)));
        return new Hump(
                row,
                height,
                height / floor,
                height / Math.max(floor, Math.max(before, after)),
                steadiness(row - 2L * side, row + side, floor),
                bulk,
                band.ms(bulk) / height,
                centre,
                shapes.match(centre, scale, mixer.weights()));
    }

    /** Measured, since leads may share their noise, and no more than their number allows. */
    private double steadiness(long from, long to, double floor) {
        double most = Math.min(MOST_STEADINESS, Math.sqrt(mixer.effectiveLeads()));
        if (most < LEAST_STEADINESS) {
            return 1;
        }
        double spread = envelope.quantile(from, to, 0.5) - envelope.quantile(from, to, SPREAD_QUANTILE);
        return spread > 0 ? Math.max(1, Math.min(most, SINGLE_LEAD_SPREAD * floor / spread)) : 1;
    }

    /** Whether the same waveform came shortly before or comes again before row {@code to}. */
    boolean hasTwin(Hump hump, long to) {
        int reach = band.rows(TWIN_SEARCH_MS);
        return LongStream.range(envelope.from() + rows(HALF_HUMP_MS), to)
                .filter(row -> Math.abs(row - hump.row()) >= 2L * rows(HALF_HUMP_MS))
                .filter(row -> isHump(row, TWIN_SHARE * hump.height()))
                .flatMap(row -> LongStream.rangeClosed(row - reach, row + reach))
                .anyMatch(row ->
                        band.likeness(hump.row(), row, 2 * rows(HALF_QRS_MS), mixer.weights()) >= ShapeBank.FAMILIAR);
    }

    /** The median of the envelope just outside the complex, on its higher side, as a share of the hump. */
    double shoulder(Hump hump) {
        int near = rows(HALF_HUMP_MS);
        int far = rows(SHOULDER_MS);
        long row = hump.row();
        return Math.max(envelope.quantile(row - far, row - near, 0.5), envelope.quantile(row + near, row + far, 0.5))
                / hump.height();
    }

    /** Whether the hump is a jump of the baseline, as when an electrode comes off. */
    boolean isStep(Hump hump) {
        return mixer.isStep(hump.row(), rows(2 * HALF_QRS_MS), band.rows(SIDE_MS));
    }
}
