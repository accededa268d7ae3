package org.egmon.analysis.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.egmon.analysis.state.State;
import org.egmon.analysis.variability.BeatHistory;
import org.egmon.analysis.variability.BeatPartners;
import org.egmon.analysis.variability.PairWindow;
import org.egmon.analysis.variability.ShortTermVariability;
import org.egmon.analysis.variability.VariabilityIndex;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.Beat;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Intervals;
import org.egmon.schemas.avro.Variability;
import org.egmon.schemas.avro.VariabilityStatus;

/** Follows beat-to-beat variability, and publishes it with every beat. */
final class VariabilityStage implements Stage {
    private static final Setting<Integer> PAIRS =
            Setting.integer("variability.window_pairs", 30, 5, 500, "Pairs of beats behind the STV and the SD.");
    private static final Setting<Integer> QTVI_BEATS = Setting.integer(
            "variability.qtvi_beats",
            256,
            VariabilityIndex.FEWEST_BEATS,
            1024,
            "Beats behind the QT variability index.");
    static final List<Setting<?>> SETTINGS = List.of(PAIRS, QTVI_BEATS);

    /** How far back the search for pairs goes: enough for bigeminy, with some beats lost. */
    private static final int BEATS_PER_PAIR = 3;

    private final int channels;
    private final int pairsNeeded;
    private final int[] surfaceLeads;
    private final WindowBeats beats;
    private final BeatHistory intervalsMs;
    private final BeatHistory noiseMs;
    private final BeatHistory qtMs;
    private final BeatHistory cyclesMs;
    private final BeatHistory onsetsMs;
    private final BeatPartners partners;
    private final PairWindow window;
    private final VariabilityIndex index;

    /** For each channel, the beats since its mark changed, up to the reach of the search for pairs. */
    private final int[] beatsOfMark;

    VariabilityStage(StudyLayout layout, Settings settings) {
        channels = layout.size();
        pairsNeeded = settings.get(PAIRS);
        surfaceLeads = layout.ofKind(ChannelKind.SURFACE);
        beats = new WindowBeats(layout);
        intervalsMs = new BeatHistory(channels, BEATS_PER_PAIR * pairsNeeded);
        noiseMs = new BeatHistory(channels, BEATS_PER_PAIR * pairsNeeded);
        int qtviBeats = settings.get(QTVI_BEATS);
        qtMs = new BeatHistory(surfaceLeads.length, qtviBeats);
        cyclesMs = new BeatHistory(1, qtviBeats);
        index = new VariabilityIndex(qtviBeats);
        onsetsMs = new BeatHistory(surfaceLeads.length, BEATS_PER_PAIR * pairsNeeded);
        partners = new BeatPartners(BEATS_PER_PAIR * pairsNeeded);
        window = new PairWindow(pairsNeeded);
        beatsOfMark = new int[channels];
        Arrays.fill(beatsOfMark, BEATS_PER_PAIR * pairsNeeded);
    }

    @Override
    public void process(FrameWork work) {
        beats.accept(work);
        Beat beat = work.result().getBeat();
        List<Integer> restarted = beat == null ? List.of() : add(work, beat);
        if (beats.fibrillating()) {
            work.result().setVariability(withdrawn(VariabilityStatus.FIBRILLATION));
        } else if (beat != null || (work.last() && intervalsMs.size() > 0)) {
            work.result().setVariability(measure(work, restarted));
        } else if (beats.justSilenced()) {
            work.result().setVariability(withdrawn(VariabilityStatus.NO_BEATS));
        }
    }

    /** Returns the channels in which another shape or mark is measured from this beat on. */
    private List<Integer> add(FrameWork work, Beat beat) {
        if (beats.afresh()) {
            List.of(intervalsMs, noiseMs, qtMs, cyclesMs, onsetsMs).forEach(BeatHistory::clear);
            partners.clear();
        }
        Arrays.setAll(beatsOfMark, channel -> Math.min(beatsOfMark[channel] + 1, BEATS_PER_PAIR * pairsNeeded));
        List<Integer> remarked = beats.remarked(work);
        for (int channel : remarked) {
            intervalsMs.clear(channel);
            beatsOfMark[channel] = 1;
            int lead = Arrays.binarySearch(surfaceLeads, channel);
            if (lead >= 0) {
                qtMs.clear(lead);
            }
        }
        partners.add(beat.getUsable(), beats.used(), beat.getCycleMs());
        boolean taken = beats.used() || partners.afterOddBeat();
        intervalsMs.add(beats.column(work, Intervals::getAriMs, taken));
        noiseMs.add(beats.column(work, Intervals::getNoiseMs, taken));
        if (surfaceLeads.length > 0) {
            onsetsMs.add(WindowBeats.pick(beats.column(work, Intervals::getActivationMs, taken), surfaceLeads));
            qtMs.add(WindowBeats.pick(beats.column(work, Intervals::getAriMs), surfaceLeads));
        }
        cyclesMs.add((float) beats.cycleMs(work));
        return beat.getNewDominant() ? IntStream.range(0, channels).boxed().toList() : remarked;
    }

    private Variability measure(FrameWork work, List<Integer> restarted) {
        float[] stvMs = beats.blankColumn();
        float[] sdMs = beats.blankColumn();
        float[] noiseStvMs = beats.blankColumn();
        float[] unexplainedMs = beats.blankColumn();
        List<VariabilityStatus> status = new ArrayList<>(channels);
        int pairs = 0;
        int spanBeats = 0;
        for (int channel = 0; channel < channels; channel++) {
            if (!beats.hasRecovery(channel) || work.excluded(channel)) {
                status.add(work.excluded(channel) ? VariabilityStatus.EXCLUDED : VariabilityStatus.NO_RECOVERY);
                continue;
            }
            ShortTermVariability found = window.measure(intervalsMs, noiseMs, channel, partners);
            stvMs[channel] = (float) found.stvMs();
            sdMs[channel] = (float) found.sdMs();
            noiseStvMs[channel] = (float) found.noiseMs();
            unexplainedMs[channel] = found.pairs() == pairsNeeded ? unexplainedMs(channel) : Float.NaN;
            status.add(status(found, channel));
            pairs = Math.max(pairs, found.pairs());
            spanBeats = Math.max(spanBeats, found.pairs() == pairsNeeded ? found.spanBeats() : 0);
        }
        capAtSecondLead(unexplainedMs);
        int sinceStep = beats.plateaus().beatsSinceStep();
        return new Variability(
                pairs,
                pairsNeeded,
                Columns.of(stvMs),
                Columns.of(sdMs),
                Columns.of(noiseStvMs),
                status,
                qtvi(sinceStep < 0 ? qtMs.size() : Math.min(sinceStep, qtMs.size())),
                beats.used() || (work.result().getBeat() != null && partners.lag(0) > 1),
                sinceStep >= 0 && sinceStep < spanBeats - 1,
                Columns.of(unexplainedMs),
                restarted);
    }

    private float unexplainedMs(int channel) {
        window.explainByCycles(partners);
        int lead = Arrays.binarySearch(surfaceLeads, channel);
        if (lead >= 0) {
            window.explainByOnsets(onsetsMs, lead);
        }
        return (float) window.unexplainedStvMs();
    }

    /** Surface leads all see the same T wave, so what one shows beyond every other is that lead's own trouble. */
    private void capAtSecondLead(float[] stvMs) {
        float first = -1;
        float second = -1;
        for (int channel : surfaceLeads) {
            if (stvMs[channel] > second) {
                second = Math.min(first, stvMs[channel]);
                first = Math.max(first, stvMs[channel]);
            }
        }
        for (int lead = 0; second >= 0 && lead < surfaceLeads.length; lead++) {
            stvMs[surfaceLeads[lead]] = Math.min(stvMs[surfaceLeads[lead]], second);
        }
    }

    private VariabilityStatus status(ShortTermVariability found, int channel) {
        if (found.pairs() == pairsNeeded) {
            return VariabilityStatus.MEASURED;
        }
        // A search that reached the window's first beat needs only more beats.
        int held = Math.min(intervalsMs.size(), beatsOfMark[channel]);
        boolean filling = found.spanBeats() >= held && held < BEATS_PER_PAIR * pairsNeeded;
        return filling ? VariabilityStatus.WARMING_UP : VariabilityStatus.TOO_FEW_BEATS;
    }

    /** Only beats since the last step count, or the steps of a stimulator would pass for heart rate variability. */
    private List<Float> qtvi(int latestBeats) {
        if (surfaceLeads.length == 0) {
            return List.of();
        }
        float[] values = beats.blankColumn();
        for (int lead = 0; lead < surfaceLeads.length; lead++) {
            values[surfaceLeads[lead]] = (float) index.of(qtMs, lead, cyclesMs, latestBeats);
        }
        return Columns.of(values);
    }

    private Variability withdrawn(VariabilityStatus reason) {
        List<Float> blank = Columns.of(beats.blankColumn());
        List<VariabilityStatus> status = new ArrayList<>(channels);
        for (int channel = 0; channel < channels; channel++) {
            status.add(beats.hasRecovery(channel) ? reason : VariabilityStatus.NO_RECOVERY);
        }
        return new Variability(0, pairsNeeded, blank, blank, blank, status, qtvi(0), false, false, blank, List.of());
    }

    @Override
    public void exchange(State state) {
        state.child("beats", beats);
        state.child("intervalsMs", intervalsMs);
        state.child("noiseMs", noiseMs);
        state.child("qtMs", qtMs);
        state.child("cyclesMs", cyclesMs);
        state.child("onsetsMs", onsetsMs);
        state.child("partners", partners);
        state.ints("beatsOfMark", beatsOfMark);
    }
}
