package org.egmon.analysis.rhythm;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.egmon.analysis.rhythm.Wave.Look;

/**
 * Judges one window by a short list of rules, of which the first that applies decides. Most ask less of an arrhythmia
 * that is under way than of a new one.
 */
final class WindowJudge {
    /** P waves and atrial fibrillation have under this share of the slope of a QRS complex. */
    private static final double STILL_SLOPE_SHARE = 0.2;

    private static final double STILL_SIZE_SHARE = 0.35;

    /** Noise is a large share of small beats, so less is asked where the signal is small outright. */
    private static final double HALVED = 0.5;

    private static final double LOOSE_ROUGHNESS = 1.5;

    /** The size of a wave of 0.1 mV from peak to peak, the usual bound of asystole. Fibrillation may linger below it. */
    private static final double STILL_MV = 0.035;

    private static final double FINEST_MV = 0.025;

    /** Slow waves must be coarse, since what is left of wander is slow too. */
    private static final double FINEST_SLOW_MV = 0.1;

    /** A surface lead with more than this in it is not still, however large its complexes once were. */
    private static final double LARGEST_STILL_MV = 0.08;

    /** 140 a minute. Slower waves without rest may be very wide beats of a sinus rhythm. */
    private static final double SLOWEST_WAVES_HZ = 2.3;

    /** Fibrillation slows as it goes on. So few beats of one shape in a window are chance. */
    private static final double SLOWEST_LASTING_WAVES_HZ = 1.8;

    private static final int FEW_BEATS = 2;

    /** 180 a minute, from which a sine is flutter, and 250, from which any wave is. */
    private static final double FLUTTER_HZ = 3;

    private static final double FASTEST_TACHYCARDIA_HZ = 4.2;
    private static final double SINE_CONCENTRATION = 0.8;

    private static final double FASTEST_FLUTTER_HZ = 6;

    /** Movement spreads its power more widely than fibrillation does. Most is asked of a lead that never showed a beat. */
    private static final double NEW_CONCENTRATION = 0.5;

    private static final double FIRST_CONCENTRATION = 0.7;
    private static final double LASTING_CONCENTRATION = 0.3;

    /** Usual beats in this share of a window rule out fibrillation, even with extra beats between them. */
    private static final double USUAL_BEATS_SHARE = 0.45;

    /** A cycle of more than this many usual ones has passed over waves, and is no beat on time. */
    private static final double LATE = 1.4;

    /** Complexes under 120 ms wide stay below this duty up to about 150 a minute. */
    private static final double NARROW_DUTY = 0.28;

    /** A tachycardia under way may slow to this cycle. */
    private static final double LASTING_CYCLE_MS = 620;

    /** Tissue that fibrillates is activated at least this often, and is no more like itself than this a cycle later. */
    private static final double TISSUE_FIBRILLATION_HZ = 4.5;

    private static final double TISSUE_LIKENESS = 0.55;

    /** 105 a minute: the usual limit of 100, and a margin for the scatter of a sinus rhythm. */
    static final double FAST_CYCLE_MS = 570;

    /** When pacing stops, the heart's own beats look foreign too, so they must be faster than sinus rhythm gets. */
    private static final double AFTER_PACING_CYCLE_MS = 400;

    private static final int RUN_BEATS = 8;
    private static final int RUN_AGREEING_BEATS = 6;
    private static final double RUN_SCATTER_SHARE = 0.2;

    /** A sinus rhythm does not gain this much within a few beats. */
    private static final double ABRUPT_SHARE = 0.87;

    /** A tachycardia has ended once the cycle is this many times its own. */
    private static final double SLOWED = 1.2;

    /** Ventricular complexes have under this share of the usual sharpness. */
    private static final double WIDER_SHARE = 0.72;

    /** Cycles that agree to this share come from a stimulator whose pulses do not show. */
    private static final double METRONOME_SHARE = 0.004;

    /** Stimuli this close together are a burst, which hides whatever the heart does. */
    private static final double BURST_CYCLE_MS = 150;

    private final Sensor sensor;
    private final HeartSize size;
    private final RecentBeats beats;
    private final UsualHeart usual;
    private final Wave[] waves;
    private final Sign before;
    private final int inWindow;
    private final List<Integer> readable;

    /** @param before the rhythm of the last readable episode, with its latest cycle */
    WindowJudge(
            Sensor sensor,
            HeartSize size,
            RecentBeats beats,
            UsualHeart usual,
            Wave[] waves,
            Sign before,
            double nowS) {
        this.sensor = sensor;
        this.size = size;
        this.beats = beats;
        this.usual = usual;
        this.waves = waves;
        this.before = before;
        inWindow = beats.since(nowS - size.time(LeadTraces.WINDOW_S));
        readable = IntStream.range(0, waves.length)
                .filter(lead -> waves[lead].readable())
                .boxed()
                .toList();
    }

    Sign sign() {
        if (paced()) {
            return background();
        }
        int lead = witness();
        Wave wave = lead < 0 ? Wave.LOST : waves[lead];
        // Where no surface lead shows beats, any may show the waves.
        for (int each : sensor == Sensor.SURFACE && wave.look() == Look.WAVES ? byConcentration() : List.of(lead)) {
            if (each >= 0 && restless(each, waves[each])) {
                return new Sign(tachycardiaOrFibrillation(waves[each]), cycleMs(waves[each]));
            }
        }
        if (still()) {
            return Sign.ASYSTOLE;
        }
        if (wideAndFast(lead, wave)) {
            return new Sign(Kind.VENTRICULAR_TACHYCARDIA, cycleMs(wave));
        }
        if (lead >= 0 && !narrow(lead, wave) && (foreignRun() || runGoesOn())) {
            return new Sign(Kind.VENTRICULAR_TACHYCARDIA, beats.medianCycleMs(RUN_BEATS));
        }
        if (hasBeats(wave)) {
            return background();
        }
        return repeatsOnTissue(wave)
                ? new Sign(outrunsUsual(wave) ? Kind.VENTRICULAR_TACHYCARDIA : Kind.TACHYCARDIA, cycleMs(wave))
                : Sign.UNREADABLE;
    }

    /**
     * The lead to go by; -1 if none can be read. Clear beats in one surface lead prove that the others show an artefact,
     * so it is the most restful, or of many the one at the lower quartile. On the tissue it is the median site.
     */
    private int witness() {
        List<Integer> loud = readable.stream().filter(lead -> !quiet(lead)).toList();
        List<Integer> leads = loud.isEmpty() ? readable : loud;
        if (leads.isEmpty()) {
            return -1;
        }
        boolean surface = sensor == Sensor.SURFACE;
        Comparator<Integer> order = Comparator.comparingDouble(lead -> surface ? waves[lead].duty() : disorder(lead));
        return leads.stream().sorted(order).toList().get(leads.size() / (surface ? 4 : 2));
    }

    private List<Integer> byConcentration() {
        return readable.stream()
                .sorted(Comparator.comparingDouble(lead -> -waves[lead].concentration()))
                .toList();
    }

    /** Waves that circle in the tissue pass each site at another time, and may make no beats that can be detected. */
    private boolean repeatsOnTissue(Wave wave) {
        return sensor != Sensor.SURFACE
                && wave.look() == Look.WAVES
                && wave.likeness() >= WaveMeter.REPEATING
                && cycleMs(wave) < size.time(FAST_CYCLE_MS)
                && !mostlyStimulated();
    }

    private boolean outrunsUsual(Wave wave) {
        return before.kind().arrhythmia() || cycleMs(wave) < ABRUPT_SHARE * usual.cycleMs();
    }

    private double disorder(int lead) {
        return waves[lead].look() == Look.WAVES ? 2 - waves[lead].likeness() : 0;
    }

    /** The heart follows the stimuli, however fast, or a burst hides what it does. */
    private boolean paced() {
        if (readable.isEmpty() || beats.count(Math.min(inWindow, RUN_BEATS / 2), beats::stimulated) == 0) {
            return false;
        }
        if (before.kind().grave()) {
            // Stimuli that go on through fibrillation now and then meet a wave that looks like an answer.
            return 4 * beats.count(inWindow, age -> beats.stimulated(age) && beats.usual(age)) > 3 * inWindow;
        }
        return 2 * beats.count(inWindow, age -> beats.stimulated(age) && !beats.foreign(age)) > inWindow
                || (beats.count(RUN_BEATS, beats::stimulated) == RUN_BEATS
                        && beats.medianCycleMs(RUN_BEATS) < size.time(BURST_CYCLE_MS));
    }

    /** Fast activity that leaves no rest, and is not the usual beats. */
    private boolean restless(int lead, Wave wave) {
        boolean lasting = before.kind().arrhythmia();
        if (wave.look() != Look.WAVES || (!lasting && quiet(lead)) || usualBeats(wave)) {
            return false;
        }
        if (sensor != Sensor.SURFACE) {
            return (lasting || wave.frequencyHz() >= TISSUE_FIBRILLATION_HZ)
                    && wave.likeness() < TISSUE_LIKENESS
                    && (sensor.electrode()
                            || (wave.concentration() >= LASTING_CONCENTRATION && wave.frequencyHz() >= FLUTTER_HZ));
        }
        boolean repeats = wave.likeness() >= WaveMeter.REPEATING;
        double fresh = Double.isNaN(usual.size(lead)) ? FIRST_CONCENTRATION : NEW_CONCENTRATION;
        // Very wide beats with extra ones between them make slow waves too, but most have the dominant shape.
        boolean shapeless = beats.count(inWindow, age -> !beats.foreign(age)) <= FEW_BEATS;
        double slowestHz = shapeless && lasting ? SLOWEST_LASTING_WAVES_HZ : SLOWEST_WAVES_HZ;
        return wave.frequencyHz() >= (repeats || shapeless ? slowestHz : FLUTTER_HZ)
                && wave.size() >= (wave.frequencyHz() < FLUTTER_HZ ? FINEST_SLOW_MV : FINEST_MV)
                && wave.concentration() >= (lasting ? LASTING_CONCENTRATION : fresh)
                && !(repeats && mostlyStimulated());
    }

    /** Beats of the dominant shape, at the usual cycle, fill much of the window. A large heart's flutter can be both. */
    private boolean usualBeats(Wave wave) {
        double usualMs = usual.cycleMs();
        boolean flutter = size == HeartSize.LARGE
                && wave.concentration() >= SINE_CONCENTRATION
                && wave.frequencyHz() >= SLOWEST_WAVES_HZ
                && wave.frequencyHz() < FASTEST_FLUTTER_HZ;
        int onTime = beats.count(
                inWindow,
                age -> beats.usual(age)
                        && beats.cycleMs(age) > ABRUPT_SHARE * usualMs
                        && beats.cycleMs(age) < LATE * usualMs);
        return !flutter && onTime * usualMs >= USUAL_BEATS_SHARE * size.time(1000 * LeadTraces.WINDOW_S);
    }

    private boolean mostlyStimulated() {
        return 2 * beats.count(inWindow, beats::stimulated) > inWindow;
    }

    /** Narrow complexes like the usual ones come from above the ventricles, whatever the classes of the beats say. */
    private boolean narrow(int lead, Wave wave) {
        return sensor == Sensor.SURFACE
                && wave.duty() < NARROW_DUTY
                && !(wave.sharpnessHz() < WIDER_SHARE * usual.sharpnessHz(lead));
    }

    private Kind tachycardiaOrFibrillation(Wave wave) {
        double hz = wave.frequencyHz();
        boolean complexes =
                hz < FLUTTER_HZ || (hz < FASTEST_TACHYCARDIA_HZ && wave.concentration() < SINE_CONCENTRATION);
        return complexes && wave.likeness() >= WaveMeter.REPEATING ? Kind.VENTRICULAR_TACHYCARDIA : Kind.FIBRILLATION;
    }

    /** The leads that showed the heart, and are neither lost nor drowned, have fallen quiet: all, or on tissue most. */
    private boolean still() {
        int quiet = 0;
        int active = 0;
        for (int lead = 0; lead < waves.length; lead++) {
            boolean faint =
                    sensor == Sensor.SURFACE && waves[lead].size() < STILL_MV && waves[lead].look() != Look.BEATS;
            if (waves[lead].look() != Look.LOST && quiet(lead)) {
                quiet++;
            } else if (waves[lead].readable() && !faint && !Double.isNaN(usual.steepest(lead))) {
                active++;
            }
        }
        // Small beats of the usual shape mean that the gain was turned down. Later on, P waves become that shape.
        return quiet > 0
                && active <= (sensor == Sensor.SURFACE ? 0 : quiet / 4)
                && (before.kind() == Kind.ASYSTOLE || beats.count(inWindow, age -> !beats.foreign(age)) == 0);
    }

    /** Far below the lead's usual beats, with no more hum or noise than it had, which a loose lead would pick up. */
    private boolean quiet(int lead) {
        Wave wave = waves[lead];
        double slopeShare = wave.steepest() / usual.steepest(lead);
        double sizeShare = wave.size() / usual.size(lead);
        boolean attached = wave.roughness() < LOOSE_ROUGHNESS * usual.roughness(lead);
        return attached
                && switch (sensor) {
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

    /** A surface lead repeats fast, with complexes much wider than its usual ones. It needs no detected beats. */
    private boolean wideAndFast(int lead, Wave wave) {
        return sensor == Sensor.SURFACE
                && wave.likeness() >= WaveMeter.REPEATING
                && cycleMs(wave) < size.time(FAST_CYCLE_MS)
                && outrunsUsual(wave)
                && wave.sharpnessHz() < WIDER_SHARE * usual.sharpnessHz(lead)
                && !mostlyStimulated();
    }

    /** Beats of another shape have set in at once, fast and at one cycle, with no stimuli to drive them. */
    private boolean foreignRun() {
        double cycleMs = beats.medianCycleMs(RUN_BEATS);
        boolean afterPacing = 2 * beats.count(4 * RUN_BEATS, beats::stimulated) > RUN_BEATS;
        boolean foreign = beats.count(RUN_BEATS, beats::foreign) >= RUN_AGREEING_BEATS
                || (beats.count(RUN_BEATS, beats::newShape) > 0
                        && 2 * beats.count(RUN_BEATS, beats::foreign) >= RUN_BEATS);
        return isRun(cycleMs)
                && cycleMs < size.time(afterPacing ? AFTER_PACING_CYCLE_MS : FAST_CYCLE_MS)
                && cycleMs < ABRUPT_SHARE * usual.cycleMs()
                && (afterPacing || (foreign && (sensor == Sensor.SURFACE || !metronome(cycleMs))));
    }

    /** The classifier soon takes a lasting shape for the usual one, so only the rate can end a tachycardia. */
    private boolean runGoesOn() {
        double cycleMs = beats.medianCycleMs(RUN_BEATS);
        double longestMs =
                before.kind() == Kind.FIBRILLATION ? size.time(AFTER_PACING_CYCLE_MS) : size.time(LASTING_CYCLE_MS);
        return before.kind().arrhythmia()
                && isRun(cycleMs)
                && cycleMs < longestMs
                && (before.kind() == Kind.FIBRILLATION || cycleMs < SLOWED * before.cycleMs())
                && !(cycleMs > usual.cycleMs());
    }

    private boolean isRun(double cycleMs) {
        return inWindow >= RUN_AGREEING_BEATS
                && beats.count(
                                RUN_BEATS,
                                age -> !beats.stimulated(age)
                                        && Math.abs(beats.cycleMs(age) - cycleMs) < RUN_SCATTER_SHARE * cycleMs)
                        >= RUN_AGREEING_BEATS;
    }

    private boolean metronome(double cycleMs) {
        return beats.count(RUN_BEATS, age -> Math.abs(beats.cycleMs(age) - cycleMs) < METRONOME_SHARE * cycleMs)
                >= RUN_AGREEING_BEATS;
    }

    /** Clear deflections that were taken for beats, or in a restless or noisy window, beats of the usual shape. */
    private boolean hasBeats(Wave wave) {
        int like = beats.count(inWindow, age -> !beats.foreign(age));
        if (wave.look() == Look.BEATS && !before.kind().grave()) {
            return inWindow > 0;
        }
        return like >= (wave.look() == Look.BEATS ? 1 : 2) && 2 * like >= inWindow && wave.look() != Look.LOST;
    }

    private Sign background() {
        double cycleMs = beats.medianCycleMs(Math.max(1, inWindow));
        return new Sign(BeatPattern.of(beats, size, before.kind()), cycleMs);
    }

    private double cycleMs(Wave wave) {
        return size.time(1000 / wave.frequencyHz());
    }
}
