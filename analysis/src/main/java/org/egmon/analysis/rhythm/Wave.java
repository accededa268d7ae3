package org.egmon.analysis.rhythm;

/**
 * What one lead's window looks like. Frequencies are those that a large heart would have.
 *
 * @param size the root mean square in the band of the heart
 * @param steepest the steepest slope, or on an electrode the tallest bump
 * @param roughness the root mean square of the steps between points, hum and noise included; on an electrode, the size
 * @param duty the squared mean of the slope's size over its mean square: near 0.1 for narrow beats with rests between
 *     them, 0.64 for noise and 0.81 for a sine
 * @param sharpnessHz the frequency of a sine with the same ratio of slope to size; wide complexes have a low one
 * @param frequencyHz the rate of the waves: of their repetition if they repeat, else of the spectrum's peak
 * @param concentration the share of the power near the spectrum's peak
 * @param likeness the correlation of the window with itself at the best lag
 */
record Wave(
        Look look,
        double size,
        double steepest,
        double roughness,
        double duty,
        double sharpnessHz,
        double frequencyHz,
        double concentration,
        double likeness) {
    static final Wave LOST = new Wave(Look.LOST, 0, 0, 0, 0, 0, 0, 0, 0);

    /** The first thing to know of a window. */
    enum Look {
        /** Missing, constant, or mostly at the amplifier's limit. */
        LOST,
        /** Broadband noise or a steady tone. */
        NOISE,
        /** Deflections with rests between them. */
        BEATS,
        /** Activity without rest. */
        WAVES
    }

    boolean readable() {
        return look == Look.BEATS || look == Look.WAVES;
    }
}
