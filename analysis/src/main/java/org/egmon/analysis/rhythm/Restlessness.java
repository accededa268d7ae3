package org.egmon.analysis.rhythm;

import org.egmon.analysis.rhythm.Wave.Look;

/** The rules of flutter and fibrillation. They ask less of an arrhythmia that is under way than of a new one. */
final class Restlessness {
    /** Fibrillation that is under way may linger a little below the bound of asystole. */
    private static final double FINEST_MV = 0.025;

    /** Slow waves must be coarse, since what is left of wander is slow too. */
    private static final double FINEST_SLOW_MV = 0.1;

    /** 140 a minute. Slower waves without rest may be very wide beats of a sinus rhythm. */
    private static final double SLOWEST_WAVES_HZ = 2.3;

    /** Fibrillation slows as it goes on. So few beats of one shape in a window are chance. */
    private static final double SLOWEST_LASTING_WAVES_HZ = 1.8;

    private static final int FEW_BEATS = 2;

    /** 180 a minute, from which a sine is flutter, and 250, from which any wave is. */
    private static final double FLUTTER_HZ = 3;

    private static final double FASTEST_TACHYCARDIA_HZ = 4.2;

    private static final double SINE_CONCENTRATION = 0.8;

    /** A faster sine is more likely the sinus rhythm of a small heart whose size is not yet known. */
    private static final double FASTEST_FLUTTER_HZ = 6;

    /** Movement spreads its power more widely than fibrillation does. Most is asked of a lead that never showed a beat. */
    private static final double NEW_CONCENTRATION = 0.5;

    private static final double FIRST_CONCENTRATION = 0.7;

    private static final double LASTING_CONCENTRATION = 0.3;

    /** Usual beats in this share of a window rule out fibrillation, even with extra beats between them. */
    private static final double USUAL_BEATS_SHARE = 0.45;

    /** A cycle of more than this many usual ones has passed over waves, and is no beat on time. */
    private static final double LATE = 1.4;

    /** Tissue that fibrillates is activated at least this often, and is no more like itself than this a cycle later. */
    private static final double TISSUE_FIBRILLATION_HZ = 4.5;

    private static final double TISSUE_LIKENESS = 0.55;

    private final Window window;
    private final Stillness stillness;

    Restlessness(Window window, Stillness stillness) {
        this.window = window;
        this.stillness = stillness;
    }

    /** Fast activity that leaves no rest, and is not the usual beats. */
    boolean restless(int lead, Wave wave) {
        boolean lasting = window.before.kind().arrhythmia();
        if (wave.look() != Look.WAVES || (!lasting && stillness.quiet(lead)) || usualBeats(wave)) {
            return false;
        }
        if (window.sensor != Sensor.SURFACE) {
            return (lasting || wave.frequencyHz() >= TISSUE_FIBRILLATION_HZ)
                    && wave.likeness() < TISSUE_LIKENESS
                    && (window.sensor.electrode()
                            || (wave.concentration() >= LASTING_CONCENTRATION && wave.frequencyHz() >= FLUTTER_HZ));
        }
        boolean repeats = wave.likeness() >= WaveMeter.REPEATING;
        double fresh = Double.isNaN(window.usual.size(lead)) ? FIRST_CONCENTRATION : NEW_CONCENTRATION;
        // Very wide beats with extra ones between them make slow waves too, but most have the dominant shape.
        boolean shapeless = window.beats.count(window.inWindow, age -> !window.beats.foreign(age)) <= FEW_BEATS;
        double slowestHz = shapeless && lasting ? SLOWEST_LASTING_WAVES_HZ : SLOWEST_WAVES_HZ;
        return wave.frequencyHz() >= (repeats || shapeless ? slowestHz : FLUTTER_HZ)
                && wave.size() >= (wave.frequencyHz() < FLUTTER_HZ ? FINEST_SLOW_MV : FINEST_MV)
                && wave.concentration() >= (lasting ? LASTING_CONCENTRATION : fresh)
                && !(repeats && window.mostlyStimulated());
    }

    Kind tachycardiaOrFibrillation(Wave wave) {
        double hz = wave.frequencyHz();
        boolean complexes =
                hz < FLUTTER_HZ || (hz < FASTEST_TACHYCARDIA_HZ && wave.concentration() < SINE_CONCENTRATION);
        return complexes && wave.likeness() >= WaveMeter.REPEATING ? Kind.VENTRICULAR_TACHYCARDIA : Kind.FIBRILLATION;
    }

    /** Beats of the dominant shape, at the usual cycle, fill much of the window. A large heart's flutter can be both. */
    private boolean usualBeats(Wave wave) {
        double usualMs = window.usual.cycleMs();
        boolean flutter = window.size == HeartSize.LARGE
                && wave.concentration() >= SINE_CONCENTRATION
                && wave.frequencyHz() >= SLOWEST_WAVES_HZ
                && wave.frequencyHz() < FASTEST_FLUTTER_HZ;
        int onTime = window.beats.count(
                window.inWindow,
                age -> window.beats.usual(age)
                        && window.beats.cycleMs(age) > Window.ABRUPT_SHARE * usualMs
                        && window.beats.cycleMs(age) < LATE * usualMs);
        return !flutter && onTime * usualMs >= USUAL_BEATS_SHARE * window.size.time(1000 * LeadTraces.WINDOW_S);
    }
}
