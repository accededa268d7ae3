package org.egmon.analysis.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.egmon.analysis.state.State;
import org.egmon.analysis.variability.AlternansSpectrum;
import org.egmon.analysis.variability.Alternation;
import org.egmon.analysis.variability.BeatHistory;
import org.egmon.analysis.variability.Concordance;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Alternans;
import org.egmon.schemas.avro.AlternansPattern;
import org.egmon.schemas.avro.AlternansPhase;
import org.egmon.schemas.avro.AlternansSeries;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.BeatClass;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Intervals;

/** Looks for alternans of duration and of amplitude, at intervals and at the end. */
final class AlternansStage implements Stage {
    private static final Setting<Integer> WINDOW = Setting.integer(
            "alternans.window_beats",
            32,
            Alternation.FEWEST_BEATS,
            AlternansSpectrum.WINDOW_BEATS,
            "The most beats behind the beat-to-beat test.");
    private static final Setting<Integer> EVERY =
            Setting.integer("alternans.update_beats", 10, 1, 1000, "Beats between two tests.");
    private static final Setting<Double> SIGNIFICANCE = Setting.number(
            "alternans.significance",
            0.001,
            0.000001,
            0.05,
            "A channel alternates only if its p-value is at most this.");
    private static final Setting<Double> SMALLEST_MS = Setting.number(
            "alternans.smallest_ms",
            1,
            0,
            100,
            "Smaller alternans of duration does not count, since hum can cause it.");
    private static final Setting<Double> SMALLEST_PERCENT = Setting.number(
            "alternans.smallest_percent",
            1,
            0,
            100,
            "Smaller alternans of amplitude does not count, for the same reason.");
    static final List<Setting<?>> SETTINGS = List.of(WINDOW, EVERY, SIGNIFICANCE, SMALLEST_MS, SMALLEST_PERCENT);

    /** A channel reads "none" only if its beats rule out alternans of this share of the mean. */
    private static final double RULED_OUT_DURATION_SHARE = 0.05;

    private static final double RULED_OUT_AMPLITUDE_SHARE = 0.15;

    /**
     * The test takes the scatter for white noise. On the body surface, breathing and a tape's flutter swing near every
     * second beat for a while, so the p-value must be this many times smaller there.
     */
    private static final double SURFACE_STRICTNESS = 100;

    private final StudyLayout layout;
    private final int windowBeats;
    private final int updateBeats;
    private final double significance;
    private final WindowBeats beats;
    private final Quantity duration;
    private final Quantity amplitude;
    private final UnlikeBeats unlike;
    private final AlternansSpectrum spectrum = new AlternansSpectrum();
    private final double[] series = new double[AlternansSpectrum.WINDOW_BEATS];

    /** Beats since the last gap, rate step or change of shape. */
    private int plateauBeats;

    /** Beats since anything that may reverse the phase: those, a premature beat or a missed one. */
    private int unbrokenBeats;

    /** @param localKinds the channels whose phase is that of the tissue under them */
    private record Quantity(
            BeatHistory history,
            double smallestDifference,
            double smallestPercent,
            double ruledOutShare,
            Set<ChannelKind> localKinds) {}

    AlternansStage(StudyLayout layout, Settings settings) {
        this.layout = layout;
        windowBeats = settings.get(WINDOW);
        updateBeats = settings.get(EVERY);
        significance = settings.get(SIGNIFICANCE);
        beats = new WindowBeats(layout);
        unlike = new UnlikeBeats(layout, windowBeats);
        duration = new Quantity(
                new BeatHistory(layout.size(), AlternansSpectrum.WINDOW_BEATS),
                settings.get(SMALLEST_MS),
                0,
                RULED_OUT_DURATION_SHARE,
                Set.of(ChannelKind.UNIPOLAR, ChannelKind.OPTICAL));
        // A T wave is a difference between regions, so concordant alternans can enlarge one and shrink another.
        amplitude = new Quantity(
                new BeatHistory(layout.size(), AlternansSpectrum.WINDOW_BEATS),
                0,
                settings.get(SMALLEST_PERCENT),
                RULED_OUT_AMPLITUDE_SHARE,
                Set.of(ChannelKind.OPTICAL));
    }

    @Override
    public void process(FrameWork work) {
        beats.accept(work);
        Beat beat = work.result().getBeat();
        if (beat != null) {
            add(work, beat);
        }
        boolean stopped = beats.justSilenced() || (beats.fibrillating() && plateauBeats > 0);
        if (beats.fibrillating() || (stopped && !work.last())) {
            plateauBeats = 0;
            unbrokenBeats = 0;
        }
        long count = work.result().getBeats();
        if (count > 0 && ((beat != null && count % updateBeats == 0) || work.last() || stopped)) {
            AlternansSeries ofDuration = test(duration, work);
            AlternansSeries ofAmplitude = test(amplitude, work);
            work.result()
                    .setAlternans(new Alternans(
                            sizes(ofDuration, ofDuration.getDifference()),
                            sizes(ofAmplitude, ofAmplitude.getPercent()),
                            ofDuration,
                            ofAmplitude));
        }
    }

    private void add(FrameWork work, Beat beat) {
        for (int channel : beats.remarked(work)) {
            duration.history().clear(channel);
            amplitude.history().clear(channel);
        }
        unlike.add(beats, work);
        duration.history().add(beats.column(work, Intervals::getAriMs));
        amplitude.history().add(beats.column(work, Intervals::getAmplitudeMv));
        boolean restart = beats.afresh()
                || Double.isNaN(beat.getCycleMs())
                || beats.plateaus().stepped();
        plateauBeats = restart ? 1 : Math.min(plateauBeats + 1, AlternansSpectrum.WINDOW_BEATS);
        boolean broken = beat.getBeatClass() == BeatClass.PREMATURE
                || beat.getBeatClass() == BeatClass.NO_CAPTURE
                || !beats.plateaus().steady();
        unbrokenBeats = broken ? 0 : Math.min(unbrokenBeats + 1, plateauBeats);
    }

    private AlternansSeries test(Quantity quantity, FrameWork work) {
        List<AlternansPhase> phases = new ArrayList<>(layout.size());
        float[] difference = beats.blankColumn();
        float[] percent = beats.blankColumn();
        float[] pValue = beats.blankColumn();
        float[] spectralDifference = beats.blankColumn();
        float[] k = beats.blankColumn();
        int count = Math.min(unbrokenBeats, windowBeats);
        int evenSign = work.result().getBeats() % 2 == 0 ? 1 : -1;
        for (int channel = 0; channel < layout.size(); channel++) {
            if (!beats.hasRecovery(channel) || work.excluded(channel)) {
                phases.add(AlternansPhase.NOT_APPLICABLE);
                continue;
            }
            quantity.history().copyLatest(channel, count, series);
            Alternation found = Alternation.of(series, count);
            // An inverted T wave is the larger when it is the more negative.
            difference[channel] = (float) (evenSign * found.difference() * Math.signum(found.mean()));
            percent[channel] = (float) (100 * difference[channel] / Math.abs(found.mean()));
            pValue[channel] = (float) found.pValue();
            AlternansPhase phase = phase(quantity, found, difference[channel] > 0, layout.kind(channel));
            boolean explained = (phase == AlternansPhase.EVEN || phase == AlternansPhase.ODD)
                    && (quantity.equals(duration)
                            ? unlike.explainDuration(channel, count, found.difference())
                            : unlike.explainAmplitude(channel, count));
            phases.add(explained ? AlternansPhase.UNLIKE_BEATS : phase);
            AlternansSpectrum.Peak peak = explained
                    ? AlternansSpectrum.Peak.UNMEASURED
                    : spectrum.of(quantity.history(), channel, plateauBeats);
            spectralDifference[channel] = (float) peak.difference();
            k[channel] = (float) peak.k();
        }
        Concordance all = count(phases, Set.of(ChannelKind.values()));
        AlternansPattern pattern =
                pattern(all, count(phases, quantity.localKinds()), Collections.frequency(phases, AlternansPhase.NONE));
        return new AlternansSeries(
                pattern,
                pattern == AlternansPattern.UNDETERMINED ? Float.NaN : (float) all.share(),
                phases,
                Columns.of(difference),
                Columns.of(percent),
                Columns.of(pValue),
                Columns.of(spectralDifference),
                Columns.of(k));
    }

    private AlternansPhase phase(Quantity quantity, Alternation found, boolean evenLarger, ChannelKind kind) {
        if (Double.isNaN(found.pValue())) {
            return AlternansPhase.TOO_FEW_BEATS;
        }
        double size = Math.abs(found.difference());
        double level = Math.abs(found.mean());
        if (found.pValue() <= significance
                && size >= quantity.smallestDifference()
                && 100 * size >= quantity.smallestPercent() * level) {
            if (kind == ChannelKind.SURFACE && found.pValue() > significance / SURFACE_STRICTNESS) {
                return AlternansPhase.TOO_NOISY;
            }
            return evenLarger ? AlternansPhase.EVEN : AlternansPhase.ODD;
        }
        boolean ruledOut =
                size + found.margin() <= Math.max(quantity.ruledOutShare() * level, quantity.smallestDifference());
        return ruledOut ? AlternansPhase.NONE : AlternansPhase.TOO_NOISY;
    }

    private Concordance count(List<AlternansPhase> phases, Set<ChannelKind> kinds) {
        int tested = 0;
        int even = 0;
        int odd = 0;
        for (int channel = 0; channel < phases.size(); channel++) {
            AlternansPhase phase = phases.get(channel);
            if (phase != AlternansPhase.TOO_FEW_BEATS && kinds.contains(layout.kind(channel))) {
                tested += phase == AlternansPhase.NOT_APPLICABLE ? 0 : 1;
                even += phase == AlternansPhase.EVEN ? 1 : 0;
                odd += phase == AlternansPhase.ODD ? 1 : 0;
            }
        }
        return new Concordance(tested, even, odd, significance);
    }

    private static AlternansPattern pattern(Concordance all, Concordance local, int withoutAlternans) {
        if (local.tested() > 1 && local.alternates()) {
            return local.discordant() ? AlternansPattern.DISCORDANT : AlternansPattern.CONCORDANT;
        }
        if (all.alternates()) {
            return AlternansPattern.PRESENT;
        }
        return 2 * withoutAlternans > all.tested() ? AlternansPattern.NONE : AlternansPattern.UNDETERMINED;
    }

    private List<Float> sizes(AlternansSeries tested, List<Float> signed) {
        float[] sizes = beats.blankColumn();
        for (int channel = 0; channel < sizes.length; channel++) {
            sizes[channel] = switch (tested.getPhase().get(channel)) {
                case NONE -> 0;
                case EVEN, ODD -> Math.abs(signed.get(channel));
                case TOO_NOISY, TOO_FEW_BEATS, NOT_APPLICABLE, UNLIKE_BEATS -> Float.NaN;
            };
        }
        return Columns.of(sizes);
    }

    @Override
    public void exchange(State state) {
        state.child("beats", beats);
        state.child("durationMs", duration.history());
        state.child("amplitudeMv", amplitude.history());
        state.child("unlike", unlike);
        plateauBeats = state.integer("plateauBeats", plateauBeats);
        unbrokenBeats = state.integer("unbrokenBeats", unbrokenBeats);
    }
}
