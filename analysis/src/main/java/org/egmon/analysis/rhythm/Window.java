package org.egmon.analysis.rhythm;

/** All that the rules know of the latest seconds. It serves one verdict. */
final class Window {
    /** A sinus rhythm does not gain this much within a few beats. */
    static final double ABRUPT_SHARE = 0.87;

    /** The latest beats that a run of pacing or of tachycardia is told from. */
    static final int RUN_BEATS = 8;

    final Sensor sensor;
    final HeartSize size;
    final RecentBeats beats;
    final UsualHeart usual;
    final Wave[] waves;

    /** The rhythm of the last readable episode, with its latest cycle. */
    final Sign before;

    /** How many beats lie in it. */
    final int inWindow;

    Window(Sensor sensor, HeartSize size, RecentBeats beats, UsualHeart usual, Wave[] waves, Sign before, double nowS) {
        this.sensor = sensor;
        this.size = size;
        this.beats = beats;
        this.usual = usual;
        this.waves = waves;
        this.before = before;
        inWindow = beats.since(nowS - size.time(LeadTraces.WINDOW_S));
    }

    double cycleMs(Wave wave) {
        return size.time(1000 / wave.frequencyHz());
    }

    boolean mostlyStimulated() {
        return 2 * beats.count(inWindow, beats::stimulated) > inWindow;
    }
}
