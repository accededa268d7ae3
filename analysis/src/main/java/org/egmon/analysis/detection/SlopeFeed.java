package org.egmon.analysis.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.egmon.analysis.signal.Spread;
import org.egmon.analysis.signal.Stimulus;
import org.egmon.analysis.signal.StimulusFinder;

/**
 * Turns raw samples into slopes at 250 to 500 Hz, without stimuli and missing samples, and feeds them to the band.
 *
 * <p>It works in blocks at fixed places in the recording, so the sizes of the chunks make no difference.
 */
final class SlopeFeed {
    /** Resolves the band, which ends near 40 Hz, with room for interpolation. */
    private static final double LOWEST_ROW_RATE_HZ = 250;

    private static final double BLOCK_MS = 200;
    /** The signals are searched for a small heart once in so many blocks. */
    private static final int REVIEW_BLOCKS = 3;
    /** A heart keeps its size through a pause, an arrhythmia or noise that last for this many blocks. */
    private static final int SMALL_BLOCKS = 50;

    private static final int WATCHED_LEADS = 6;

    /** Rectified noise seldom exceeds this multiple of its mean. */
    private static final float NOISE_CREST = 4;

    /** A stimulus that peaks within one of so many parts of a block beyond it may still reach into it. */
    private static final int MARGIN_PARTS = 6;

    private final Leads leads;
    private final double rateHz;
    private final int factor;
    private final int block;
    private final int context;

    private final StimulusFinder finder;
    private final SmallHeart smallHeart;
    private final SpikeWatch spikeWatch;
    private final int opening;
    private final SlopeBand band;
    private final int[] sources;
    private final float[][] raw;
    private final float[] pixelSums;
    private final List<Stimulus> stimuli = new ArrayList<>();
    private final float[] steps;
    private final float[] carried;
    private final float[][] slopes;
    private int filled;
    private int start;
    private boolean beating;
    private long blocks;
    private long smallUntilBlock;
    private double smallCycleMs = Double.NaN;

    SlopeFeed(double rateHz, Leads leads) {
        this.leads = leads;
        this.rateHz = rateHz;
        factor = Math.max(1, (int) (rateHz / LOWEST_ROW_RATE_HZ));
        band = new SlopeBand(1000.0 * factor / rateHz, leads.count());
        block = band.rows(BLOCK_MS) * factor;
        int[] farField = new int[leads.farField().length];
        Arrays.setAll(farField, lead -> lead);
        finder = new StimulusFinder(rateHz, farField);
        smallHeart = new SmallHeart(rateHz, Spread.of(farField, WATCHED_LEADS));
        spikeWatch = new SpikeWatch(
                rateHz,
                IntStream.of(farField).filter(lead -> !leads.isSurface(lead)).toArray(),
                farField.length);
        context = finder.context() + block / MARGIN_PARTS;
        opening = Math.max(block + 2 * context, (int) (SmallHeart.WINDOW_MS * rateHz / 1000));
        sources = Arrays.copyOf(leads.farField(), farField.length + leads.bipolar().length);
        System.arraycopy(leads.bipolar(), 0, sources, farField.length, leads.bipolar().length);
        raw = new float[leads.count()][opening];
        pixelSums = new float[opening];
        steps = new float[block];
        carried = new float[leads.count()];
        slopes = new float[block / factor][leads.count()];
    }

    SlopeBand band() {
        return band;
    }

    /** Whether the far-field leads are rectified, since their complexes are a small heart's or an array's spikes. */
    boolean isRectified() {
        return isSmall() || spikeWatch.expectsSpikes();
    }

    boolean hasSpikes() {
        return spikeWatch.expectsSpikes();
    }

    /** Tells whether beats have lately been found, so that one odd spike among them changes nothing. */
    void setBeating(boolean lately) {
        beating = lately;
    }

    private boolean isSmall() {
        return blocks < smallUntilBlock;
    }

    /** The cycle of a small heart in the newest signal; NaN if none shows there. */
    double smallCycleMs() {
        return smallCycleMs;
    }

    /** The place in the recording, in samples, of a row of the band. */
    double sampleOf(double row) {
        return row * factor - 0.5;
    }

    /** Takes samples from {@code from} on, at most up to the end of a block, and returns how many. */
    int take(float[][] samples, int from, int to) {
        int needed = blocks == 0 ? opening : start + block + context;
        int count = Math.min(to - from, needed - filled);
        for (int lead = 0; lead < sources.length; lead++) {
            System.arraycopy(samples[sources[lead]], from, raw[lead], filled, count);
        }
        if (leads.optical().length > 0) {
            averagePixels(samples, from, count);
        }
        smallHeart.accept(raw, filled, filled + count);
        spikeWatch.accept(raw, filled, filled + count);
        filled += count;
        while (filled >= (blocks == 0 ? opening : start + block + context)) {
            feedBlock();
        }
        return count;
    }

    void finish() {
        while (filled - start >= factor) {
            feedBlock();
        }
        band.finish();
    }

    private void averagePixels(float[][] samples, int from, int count) {
        Arrays.fill(pixelSums, 0, count, 0);
        for (int channel : leads.optical()) {
            float[] pixel = samples[channel];
            for (int i = 0; i < count; i++) {
                float value = pixel[from + i];
                pixelSums[i] += Float.isFinite(value) ? value : 0;
            }
        }
        for (int i = 0; i < count; i++) {
            raw[sources.length][filled + i] = pixelSums[i] / leads.optical().length;
        }
    }

    private void feedBlock() {
        int rowCount = Math.min(block, filled - start) / factor;
        int count = rowCount * factor;
        if (blocks++ % REVIEW_BLOCKS == 0) {
            smallCycleMs = smallHeart.cycleMs();
            smallUntilBlock = Double.isNaN(smallCycleMs) ? smallUntilBlock : blocks + SMALL_BLOCKS;
        }
        markStimuli(count);
        lookForSpikes(count);
        for (int lead = 0; lead < raw.length; lead++) {
            takeSteps(lead, count);
            decimate(lead, rowCount);
        }
        for (int row = 0; row < rowCount; row++) {
            band.add(slopes[row]);
        }
        int dropped = Math.max(0, start + count - context);
        for (float[] lead : raw) {
            System.arraycopy(lead, dropped, lead, 0, filled - dropped);
        }
        filled -= dropped;
        start += count - dropped;
    }

    /** The QRS complexes of a mouse are as brief as stimuli, so there only abrupt spikes are taken out. */
    private void markStimuli(int count) {
        stimuli.clear();
        int margin = block / MARGIN_PARTS;
        for (Stimulus stimulus :
                finder.find(raw, Math.min(filled, start + block + context), start - margin, start + count + margin)) {
            if (stimulus.to() >= start
                    && stimulus.from() < start + count
                    && (stimulus.abrupt() || !isSmall())
                    && !spikeWatch.isActivation(raw, filled, stimulus)) {
                stimuli.add(stimulus);
            }
        }
    }

    /** Searches each stretch between the block's stimuli. */
    private void lookForSpikes(int count) {
        int from = start;
        for (Stimulus stimulus : stimuli) {
            spikeWatch.review(raw, stimulus.from(), from, stimulus.from(), beating);
            from = stimulus.to() + spikeWatch.strokeSamples();
        }
        spikeWatch.review(raw, filled, from, start + count, beating);
    }

    private void takeSteps(int lead, int count) {
        float[] x = raw[lead];
        boolean bipolar = !leads.isFarField(lead) && !leads.isOptical(lead);
        float previous = x[Math.max(0, start - 1)];
        for (int i = 0; i < count; i++) {
            float value = x[start + i];
            float step = value - previous;
            steps[i] = Math.abs(step) < Float.MAX_VALUE ? step : 0;
            previous = value;
        }
        for (Stimulus stimulus : stimuli) {
            int to = Math.min(count, stimulus.to() + 1 - start);
            Arrays.fill(steps, Math.max(0, stimulus.from() - start), to, stepAcross(x, stimulus));
        }
        if (bipolar) {
            // A bipolar electrogram lies above the band; its rectified slope lies inside.
            for (int i = 0; i < count; i++) {
                steps[i] = Math.abs(steps[i]);
            }
        } else if (leads.isFarField(lead) && !leads.isSurface(lead) && spikeWatch.expectsSpikes()) {
            rectifyStrokes(count);
        } else if (leads.isFarField(lead) && isSmall()) {
            // So does the complex of a mouse. Its rises alone also keep a wide extra beat inside.
            for (int i = 0; i < count; i++) {
                steps[i] = Math.max(0, steps[i]);
            }
        }
    }

    /** So does a spike. At a high sampling rate single steps are mostly noise, so they are summed first. */
    private void rectifyStrokes(int count) {
        int stroke = spikeWatch.strokeSamples();
        for (int from = 0; from < count; from += stroke) {
            int to = Math.min(count, from + stroke);
            float sum = 0;
            for (int i = from; i < to; i++) {
                sum += steps[i];
            }
            Arrays.fill(steps, from, to, Math.abs(sum) / (to - from));
        }
        // Without the mean of the noise, the slopes do not jump when rectifying begins.
        float noise = meanBelow(meanBelow(Float.MAX_VALUE, count) * NOISE_CREST, count);
        for (int i = 0; i < count; i++) {
            steps[i] -= noise;
        }
    }

    private float meanBelow(float limit, int count) {
        float sum = 0;
        int below = 0;
        for (int i = 0; i < count; i++) {
            sum += steps[i] <= limit ? steps[i] : 0;
            below += steps[i] <= limit ? 1 : 0;
        }
        return sum / Math.max(1, below);
    }

    /** The slope that both sides of a stimulus agree on, so that hum goes on through it and leaves no step. */
    private float stepAcross(float[] x, Stimulus stimulus) {
        if (stimulus.from() < 2 || stimulus.to() + 1 >= filled) {
            return 0;
        }
        float before = x[stimulus.from() - 1] - x[stimulus.from() - 2];
        float after = x[stimulus.to() + 1] - x[stimulus.to()];
        float smaller = Math.abs(before) < Math.abs(after) ? before : after;
        return before * after > 0 && Float.isFinite(smaller) ? smaller : 0;
    }

    /** Triangular weights on the steps give the difference between the means of neighbouring groups of samples. */
    private void decimate(int lead, int rowCount) {
        float perMs = (float) (rateHz / 1000 / factor / factor);
        float carry = carried[lead];
        for (int row = 0; row < rowCount; row++) {
            float sum = 0;
            float late = 0;
            for (int k = 0; k < factor; k++) {
                float step = steps[row * factor + k];
                sum += step;
                late += k * step;
            }
            slopes[row][lead] = (carry + factor * sum - late) * perMs;
            carry = late;
        }
        carried[lead] = carry;
    }
}
