package org.egmon.analysis.detection;

import java.util.function.DoubleConsumer;

/** Finds beats as humps of the leads' combined slope: QRS complexes, bipolar deflections and the spikes of arrays. */
final class ComplexDetector implements TriggerFinder {
    /** At this cycle and below, the refractory period and all other times shrink in proportion. */
    private static final double FULL_SCALE_CYCLE_MS = 380;
    /** Past envelope that gives the noise floor and the rhythm. */
    private static final double BEHIND_MS = 1400;
    /** How long a fast rhythm's time scale outlasts the evidence for it, as in a pause or a run of extra beats. */
    private static final double SCALE_HELD_MS = 2000;
    /** A usual cycle that no human heart keeps up irregularly, so the time scale stays short without repeats. */
    private static final double STILL_FAST_MS = 260;
    /** Rhythm and choice of leads change slowly, and are reviewed only every so many blocks. */
    private static final int REVIEW_BLOCKS = 4;

    /** A working lead shows its peak within this many usual cycles. */
    private static final double LATEST_PEAK_CYCLES = 1.2;

    /** The humps of a fast rhythm reach this share of the usual beat's height. */
    private static final double FAST_HUMP_SHARE = 0.5;

    /** While a rhythm stays fast, its time scale grows by at most this factor at each review. */
    private static final double SCALE_GROWTH = 1.1;

    /** A beat that reaches its leads' levels gives a hump between these, by how much of the smoothing it fills. */
    private static final double LOWEST_HEIGHT = 0.4;

    private static final double HIGHEST_HEIGHT = 0.6;

    private final SlopeFeed feed;
    private final SlopeBand band;
    private final LeadMixer mixer;
    private final FastRhythm fastRhythm;
    private final Envelope envelope = new Envelope();
    private final PastBeats past;
    private final BeatPicker picker;
    private final double[] power;
    private final int block;
    private long mixed;
    private long decided;
    private long lastPeriodic;
    private double scale = 1;

    /** Reports to {@code beats} the place of each beat, in samples from the first one given. */
    ComplexDetector(double rateHz, Leads leads, DoubleConsumer beats) {
        feed = new SlopeFeed(rateHz, leads);
        band = feed.band();
        mixer = new LeadMixer(band, leads);
        fastRhythm = new FastRhythm(band);
        past = new PastBeats(band);
        picker = new BeatPicker(band, mixer, envelope, past, row -> beats.accept(Math.max(0, feed.sampleOf(row))));
        power = new double[2 * Integer.highestOneBit(band.rows(2 * LeadMixer.LEARNING_MS))];
        block = mixer.block();
    }

    @Override
    public void accept(float[][] samples, int from, int to) {
        int at = from;
        while (at < to) {
            at += feed.take(samples, at, to);
            while (band.end() >= horizon()) {
                decideBlock();
            }
        }
    }

    @Override
    public void finish() {
        feed.finish();
        while (decided < band.end()) {
            decideBlock();
        }
    }

    @Override
    public long settledSamples() {
        return Math.max(0, (long) feed.sampleOf((double) decided - 2L * block));
    }

    /** The rows that the next block's decisions may look at. */
    private long horizon() {
        long ahead = decided + block + wholeBlocks(BeatPicker.AHEAD_MS) + wholeBlocks(LeadMixer.AHEAD_MS);
        return Math.max(ahead, wholeBlocks(LeadMixer.LEARNING_MS));
    }

    private long wholeBlocks(double ms) {
        return Math.round((double) band.rows(ms) / block) * block;
    }

    private void decideBlock() {
        long horizon = Math.min(horizon(), band.end() + block - 1);
        long end = Math.min(band.end(), horizon() - wholeBlocks(LeadMixer.AHEAD_MS));
        mixer.advance(horizon);
        mixer.setSpikes(feed.hasSpikes());
        boolean review = decided / block % REVIEW_BLOCKS == 0;
        boolean relearn = review && mustRelearn();
        long from = Math.max(0, decided - wholeBlocks(BEHIND_MS));
        if (relearn) {
            mixer.learn(past.silenceMs(decided));
            mixed = from;
        }
        mix(end);
        if (review) {
            reviewRhythm(from, Math.min(end, from + band.rows(BEHIND_MS + BeatPicker.AHEAD_MS)), relearn);
        }
        envelope.smooth(power, from, end, band.rows(BeatPicker.SMOOTHING_MS * scale));
        if (relearn) {
            past.expect(expectedHeight());
        }
        picker.pick(decided, decided + block);
        decided += block;
        feed.setBeating(past.silenceMs(decided) < LeadMixer.LEARNING_MS);
    }

    private boolean mustRelearn() {
        boolean otherLeads = mixer.chooseLeads();
        return otherLeads || past.silenceMs(decided) > LeadMixer.LEARNING_MS - BeatPicker.AHEAD_MS;
    }

    private void mix(long end) {
        double cycleMs = Double.isNaN(past.cycleMs()) ? LeadMixer.LEARNING_MS : LATEST_PEAK_CYCLES * past.cycleMs();
        for (; mixed < end; mixed++) {
            if (mixed % block == 0) {
                mixer.weigh(mixed, cycleMs);
            }
            power[(int) (mixed & (power.length - 1))] = mixer.power(mixed, feed.isRectified());
        }
    }

    private void reviewRhythm(long from, long to, boolean relearnt) {
        double lowest = FAST_HUMP_SHARE * (relearnt ? (LOWEST_HEIGHT + HIGHEST_HEIGHT) / 2 : past.usualHeight());
        double cycleMs = fastRhythm.cycleMs(power, from, to, lowest, mixer.weights());
        cycleMs = Double.isNaN(feed.smallCycleMs()) ? cycleMs : feed.smallCycleMs();
        boolean periodic = !Double.isNaN(cycleMs);
        boolean stillFast = past.silenceMs(decided) < SCALE_HELD_MS / 2 && past.cycleMs() < STILL_FAST_MS;
        if (periodic) {
            // In bigeminy the waveform repeats only every second beat.
            double shortest = stillFast ? Math.min(cycleMs, SCALE_GROWTH * scale * FULL_SCALE_CYCLE_MS) : cycleMs;
            scale = Math.min(1, shortest / FULL_SCALE_CYCLE_MS);
            lastPeriodic = decided;
        } else if (!stillFast && band.ms((double) decided - lastPeriodic) > SCALE_HELD_MS) {
            scale = 1;
        }
        picker.setRhythm(scale, periodic);
    }

    private double expectedHeight() {
        return Math.max(LOWEST_HEIGHT, Math.min(HIGHEST_HEIGHT, envelope.highest(envelope.from(), envelope.end())));
    }
}
