package org.egmon.analysis.rhythm;

import org.egmon.analysis.rhythm.Wave.Look;

/** The rules of asystole. */
final class Stillness {
    /** P waves and atrial fibrillation have under this share of the slope of a QRS complex. */
    private static final double STILL_SLOPE_SHARE = 0.2;

    private static final double STILL_SIZE_SHARE = 0.35;

    /** Noise is a large share of small beats, so less is asked where the signal is small outright. */
    private static final double HALVED = 0.5;

    /** A lead that has come off picks up hum and noise: this many times what it had with its beats. */
    private static final double LOOSE_ROUGHNESS = 1.5;

    /** The size of a wave of 0.1 mV from peak to peak, the usual bound of asystole. */
    private static final double STILL_MV = 0.035;

    /** A surface lead with more than this in it is not still, however large its complexes once were. */
    private static final double LARGEST_STILL_MV = 0.08;

    private final Window window;

    Stillness(Window window) {
        this.window = window;
    }

    /** The leads that showed the heart, and are neither lost nor drowned, have fallen quiet: all, or on tissue most. */
    boolean still() {
        int quiet = 0;
        int active = 0;
        for (int lead = 0; lead < window.waves.length; lead++) {
            boolean faint = window.sensor == Sensor.SURFACE
                    && window.waves[lead].size() < STILL_MV
                    && window.waves[lead].look() != Look.BEATS;
            if (window.waves[lead].look() != Look.LOST && quiet(lead)) {
                quiet++;
            } else if (window.waves[lead].readable() && !faint && !Double.isNaN(window.usual.steepest(lead))) {
                active++;
            }
        }
        // Small beats of the usual shape mean that the gain was turned down. Later on, P waves become that shape.
        return quiet > 0
                && active <= (window.sensor == Sensor.SURFACE ? 0 : quiet / 4)
                && (window.before.kind() == Kind.ASYSTOLE
                        || window.beats.count(window.inWindow, age -> !window.beats.foreign(age)) == 0);
    }

    /** Far below the lead's usual beats, with no more hum or noise than it had, which a loose lead would pick up. */
    boolean quiet(int lead) {
        Wave wave = window.waves[lead];
        double slopeShare = wave.steepest() / window.usual.steepest(lead);
        double sizeShare = wave.size() / window.usual.size(lead);
        boolean attached = wave.roughness() < LOOSE_ROUGHNESS * window.usual.roughness(lead);
        return attached
                && switch (window.sensor) {
                    case UNIPOLAR, BIPOLAR -> slopeShare < STILL_SLOPE_SHARE;
                    case OPTICAL -> sizeShare < STILL_SIZE_SHARE && slopeShare < HALVED;
                    case SURFACE ->
                        wave.size() < STILL_MV
                                ? slopeShare < HALVED && sizeShare < HALVED
                                : slopeShare < STILL_SLOPE_SHARE
                                        && sizeShare < STILL_SIZE_SHARE
                                        && wave.size() < LARGEST_STILL_MV;
                };
    }
}
