package org.egmon.analysis.rhythm;

/** The rules of ventricular tachycardia in which there are still single complexes. */
final class FastRuns {
    /** 105 a minute: the usual limit of 100, and a margin for the scatter of a sinus rhythm. */
    static final double FAST_CYCLE_MS = 570;

    /** A tachycardia under way may slow to this cycle. */
    private static final double LASTING_CYCLE_MS = 620;

    /** When pacing stops, the heart's own beats look foreign too, so they must be faster than sinus rhythm gets. */
    private static final double AFTER_PACING_CYCLE_MS = 400;

    /** Of those of a run, so many must lie within this share of their median cycle. */
    private static final int RUN_AGREEING_BEATS = 6;

    private static final double RUN_SCATTER_SHARE = 0.2;

    /** Where the complexes have plainly widened, a smaller gain will do. */
    private static final double FASTER_SHARE = 0.95;

    /** A tachycardia has ended once the cycle is this many times its own. */
    private static final double SLOWED = 1.2;

    /** Ventricular complexes have under this share of the usual sharpness. */
    private static final double WIDER_SHARE = 0.72;

    /** Complexes under 120 ms wide stay below this duty up to about 150 a minute. */
    private static final double NARROW_DUTY = 0.28;

    /** Cycles that agree to this share come from a stimulator whose pulses do not show. */
    private static final double METRONOME_SHARE = 0.004;

    private final Window window;

    FastRuns(Window window) {
        this.window = window;
    }

    /**
     * A surface lead repeats fast, with complexes much wider than its usual ones, or not narrow and not taken for usual
     * beats. It needs no detected beats, of which many are missed at such a rate.
     */
    boolean wideAndFast(int lead, Wave wave) {
        if (window.sensor != Sensor.SURFACE || !repeatsFast(wave)) {
            return false;
        }
        if (wave.sharpnessHz() < WIDER_SHARE * window.usual.sharpnessHz(lead)) {
            return outrunsUsual(wave) || window.cycleMs(wave) < FASTER_SHARE * window.usual.cycleMs();
        }
        double complexes = window.size.time(1000 * LeadTraces.WINDOW_S) / window.cycleMs(wave);
        return outrunsUsual(wave)
                && !narrow(lead, wave)
                && 3 * window.beats.count(window.inWindow, age -> !window.beats.foreign(age)) < complexes;
    }

    /** Beats of another shape have set in at once, fast and at one cycle, with no stimuli to drive them. */
    boolean foreignRun() {
        double cycleMs = window.beats.medianCycleMs(Window.RUN_BEATS);
        boolean afterPacing = 2 * window.beats.count(4 * Window.RUN_BEATS, window.beats::stimulated) > Window.RUN_BEATS;
        boolean foreign = window.beats.count(Window.RUN_BEATS, window.beats::foreign) >= RUN_AGREEING_BEATS
                || (window.beats.count(Window.RUN_BEATS, window.beats::newShape) > 0
                        && 2 * window.beats.count(Window.RUN_BEATS, window.beats::foreign) >= Window.RUN_BEATS);
        return isRun(cycleMs)
                && cycleMs < window.size.time(afterPacing ? AFTER_PACING_CYCLE_MS : FAST_CYCLE_MS)
                && cycleMs < Window.ABRUPT_SHARE * window.usual.cycleMs()
                && (afterPacing || (foreign && (window.sensor == Sensor.SURFACE || !metronome(cycleMs))));
    }

    /** The classifier soon takes a lasting shape for the usual one, so only the rate can end a tachycardia. */
    boolean runGoesOn() {
        double cycleMs = window.beats.medianCycleMs(Window.RUN_BEATS);
        double longestMs = window.before.kind() == Kind.FIBRILLATION
                ? window.size.time(AFTER_PACING_CYCLE_MS)
                : window.size.time(LASTING_CYCLE_MS);
        return window.before.kind().arrhythmia()
                && isRun(cycleMs)
                && cycleMs < longestMs
                && (window.before.kind() == Kind.FIBRILLATION || cycleMs < SLOWED * window.before.cycleMs())
                && !(cycleMs > window.usual.cycleMs());
    }

    /** Narrow complexes like the usual ones come from above the ventricles, whatever the classes of the beats say. */
    boolean narrow(int lead, Wave wave) {
        return window.sensor == Sensor.SURFACE
                && wave.duty() < NARROW_DUTY
                && !(wave.sharpnessHz() < WIDER_SHARE * window.usual.sharpnessHz(lead));
    }

    boolean repeatsFast(Wave wave) {
        return wave.likeness() >= WaveMeter.REPEATING
                && window.cycleMs(wave) < window.size.time(FAST_CYCLE_MS)
                && !window.mostlyStimulated();
    }

    boolean outrunsUsual(Wave wave) {
        return window.before.kind().arrhythmia() || window.cycleMs(wave) < Window.ABRUPT_SHARE * window.usual.cycleMs();
    }

    private boolean isRun(double cycleMs) {
        return window.inWindow >= RUN_AGREEING_BEATS
                && window.beats.count(
                                Window.RUN_BEATS,
                                age -> !window.beats.stimulated(age)
                                        && Math.abs(window.beats.cycleMs(age) - cycleMs) < RUN_SCATTER_SHARE * cycleMs)
                        >= RUN_AGREEING_BEATS;
    }

    private boolean metronome(double cycleMs) {
        return window.beats.count(
                        Window.RUN_BEATS,
                        age -> Math.abs(window.beats.cycleMs(age) - cycleMs) < METRONOME_SHARE * cycleMs)
                >= RUN_AGREEING_BEATS;
    }
}
