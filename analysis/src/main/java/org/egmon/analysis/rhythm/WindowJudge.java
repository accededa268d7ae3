package org.egmon.analysis.rhythm;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.egmon.analysis.rhythm.Wave.Look;

/** Judges one window by a short list of rules, of which the first that applies decides. */
final class WindowJudge {
    /** Stimuli this close together are a burst, which hides whatever the heart does. */
    private static final double BURST_CYCLE_MS = 150;

    private final Window window;
    private final Stillness stillness;
    private final Restlessness restlessness;
    private final FastRuns runs;
    private final List<Integer> readable;

    WindowJudge(Window window) {
        this.window = window;
        stillness = new Stillness(window);
        restlessness = new Restlessness(window, stillness);
        runs = new FastRuns(window);
        readable = IntStream.range(0, window.waves.length)
                .filter(lead -> window.waves[lead].readable())
                .boxed()
                .toList();
    }

    Sign sign() {
        if (paced()) {
            return background();
        }
        int lead = witness();
        Wave wave = lead < 0 ? Wave.LOST : window.waves[lead];
        // Where no surface lead shows beats, any may show the waves.
        for (int each :
                window.sensor == Sensor.SURFACE && wave.look() == Look.WAVES ? byConcentration() : List.of(lead)) {
            if (each >= 0 && restlessness.restless(each, window.waves[each])) {
                return new Sign(
                        restlessness.tachycardiaOrFibrillation(window.waves[each]), window.cycleMs(window.waves[each]));
            }
        }
        if (stillness.still()) {
            return Sign.ASYSTOLE;
        }
        if (runs.wideAndFast(lead, wave)) {
            return new Sign(Kind.VENTRICULAR_TACHYCARDIA, window.cycleMs(wave));
        }
        if (lead >= 0 && !runs.narrow(lead, wave) && (runs.foreignRun() || runs.runGoesOn())) {
            return new Sign(Kind.VENTRICULAR_TACHYCARDIA, window.beats.medianCycleMs(Window.RUN_BEATS));
        }
        if (hasBeats(wave)) {
            return background();
        }
        // Waves that circle in the tissue pass each site at another time, and may make no beats that are detected.
        return window.sensor != Sensor.SURFACE && wave.look() == Look.WAVES && runs.repeatsFast(wave)
                ? new Sign(
                        runs.outrunsUsual(wave) ? Kind.VENTRICULAR_TACHYCARDIA : Kind.TACHYCARDIA, window.cycleMs(wave))
                : Sign.UNREADABLE;
    }

    /**
     * The lead to go by; -1 if none can be read. Clear beats in one surface lead prove that the others show an artefact,
     * so it is the most restful, or of many the one at the lower quartile. On the tissue it is the median site.
     */
    private int witness() {
        List<Integer> loud =
                readable.stream().filter(lead -> !stillness.quiet(lead)).toList();
        List<Integer> leads = loud.isEmpty() ? readable : loud;
        if (leads.isEmpty()) {
            return -1;
        }
        boolean surface = window.sensor == Sensor.SURFACE;
        Comparator<Integer> order =
                Comparator.comparingDouble(lead -> surface ? window.waves[lead].duty() : disorder(lead));
        return leads.stream().sorted(order).toList().get(leads.size() / (surface ? 4 : 2));
    }

    private List<Integer> byConcentration() {
        return readable.stream()
                .sorted(Comparator.comparingDouble(lead -> -window.waves[lead].concentration()))
                .toList();
    }

    private double disorder(int lead) {
        return window.waves[lead].look() == Look.WAVES ? 2 - window.waves[lead].likeness() : 0;
    }

    /** The heart follows the stimuli, however fast, or a burst hides what it does. */
    private boolean paced() {
        if (readable.isEmpty()
                || window.beats.count(Math.min(window.inWindow, Window.RUN_BEATS / 2), window.beats::stimulated) == 0) {
            return false;
        }
        if (window.before.kind().grave()) {
            // Stimuli that go on through fibrillation now and then meet a wave that looks like an answer.
            return 4
                            * window.beats.count(
                                    window.inWindow, age -> window.beats.stimulated(age) && window.beats.usual(age))
                    > 3 * window.inWindow;
        }
        return 2
                                * window.beats.count(
                                        window.inWindow,
                                        age -> window.beats.stimulated(age) && !window.beats.foreign(age))
                        > window.inWindow
                || (window.beats.count(Window.RUN_BEATS, window.beats::stimulated) == Window.RUN_BEATS
                        && window.beats.medianCycleMs(Window.RUN_BEATS) < window.size.time(BURST_CYCLE_MS));
    }

    /** Clear deflections that were taken for beats, or in a restless or noisy window, beats of the usual shape. */
    private boolean hasBeats(Wave wave) {
        int like = window.beats.count(window.inWindow, age -> !window.beats.foreign(age));
        if (wave.look() == Look.BEATS && !window.before.kind().grave()) {
            return window.inWindow > 0;
        }
        return like >= (wave.look() == Look.BEATS ? 1 : 2) && 2 * like >= window.inWindow && wave.look() != Look.LOST;
    }

    private Sign background() {
        double cycleMs = window.beats.medianCycleMs(Math.max(1, window.inWindow));
        return new Sign(BeatPattern.of(window.beats, window.size, window.before.kind()), cycleMs);
    }
}
