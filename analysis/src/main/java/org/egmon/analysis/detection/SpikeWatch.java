package org.egmon.analysis.detection;

import java.util.Arrays;
import org.egmon.analysis.signal.Spikes;
import org.egmon.analysis.signal.Spread;
import org.egmon.analysis.signal.Stimulus;

/**
 * Decides for the detector whether the beats are the spikes of a microelectrode array.
 *
 * <p>Some arrays show a spike on all electrodes at once, as a stimulus is. Such spikes are the beats where the signals
 * hold no other complexes.
 */
final class SpikeWatch {
    /** Holds a complex even at 25 a minute. */
    private static final double HISTORY_MS = 3000;

    /** A second difference over this time shows spikes and QRS complexes alike, and no T wave. */
    private static final double BEND_MS = 4;

    /** Bends within this time of each other belong to one complex. */
    private static final double COMPLEX_MS = 35;

    /** Another complex has at least this share of the spike's size, over twice the background. */
    private static final double COMPLEX_SHARE = 0.1;

    /** One within this factor of the spike's size is another spike. */
    private static final double LIKE_SIZE = 1.6;

    /** So many stimuli in a row may fail before the next are taken for beats. */
    private static final int FAILED_STIMULI = 30;

    /** So many spikes outlast an artefact among them. */
    private static final int DISTURBED_SPIKES = 8;

    /** Once spikes have been seen, they are expected for this long: a culture may rest for many seconds. */
    private static final double EXPECTED_MS = 30_000;

    /** Where there have been beats without spikes, it takes this many, each soon after the last, to expect them. */
    private static final int SIGHTINGS = 4;

    private static final int WATCHED_LEADS = 6;

    private final Spikes spikes;
    private final int[] watched;
    private final double rateHz;
    private final int stride;
    private final int lag;
    private final int complex;
    private final float[][] levels;
    private final float[] bends;
    private long received;
    private int company;
    private int sightings;
    private long lastSighting;
    private long expectedUntil;

    /** @param unipolar the places of the unipolar leads among so many far-field ones */
    SpikeWatch(double rateHz, int[] unipolar, int farField) {
        spikes = new Spikes(rateHz, unipolar, farField);
        this.rateHz = rateHz;
        watched = Spread.of(unipolar, WATCHED_LEADS);
        stride = Math.max(1, (int) Math.round(rateHz / 2000));
        double stepMs = 1000 * stride / rateHz;
        lag = Math.max(1, (int) Math.round(BEND_MS / stepMs));
        complex = (int) Math.ceil(COMPLEX_MS / stepMs);
        levels = new float[watched.length][2 * lag];
        bends = new float[(int) (HISTORY_MS / stepMs)];
    }

    /** Whether the beats are spikes. */
    boolean expectsSpikes() {
        return received < expectedUntil;
    }

    int strokeSamples() {
        return spikes.strokeSamples();
    }

    /**
     * Looks for spikes in {@code [from, to)} of the newest {@code length} samples.
     *
     * @param broadBeats whether beats have lately been found
     */
    void review(float[][] samples, int length, int from, int to, boolean broadBeats) {
        if (spikes.areIn(samples, length, from, to)) {
            long expected = (long) (EXPECTED_MS * rateHz / 1000);
            sightings = received - lastSighting < HISTORY_MS * rateHz / 1000 ? sightings + 1 : 1;
            lastSighting = received;
            if (expectsSpikes() || !broadBeats || sightings >= SIGHTINGS) {
                expectedUntil = received + expected;
            }
        }
    }

    /** Takes the next {@code samples[lead][from..to)}. */
    void accept(float[][] samples, int from, int to) {
        for (int i = from + Math.floorMod(-received, stride); i < to && watched.length > 0; i += stride) {
            long step = (received + i - from) / stride;
            int oldest = (int) (step % (2L * lag));
            float sum = 0;
            for (int k = 0; k < watched.length; k++) {
                float level = samples[watched[k]][i];
                float bend = Math.abs(level - 2 * levels[k][(oldest + lag) % (2 * lag)] + levels[k][oldest]);
                sum += bend < Float.MAX_VALUE && step >= 2L * lag ? bend : 0;
                levels[k][oldest] = level;
            }
            bends[(int) (step % bends.length)] = sum;
        }
        received += to - from;
    }

    /**
     * Whether something that passes for a stimulus is an activation.
     *
     * @param samples the newest {@code length} samples that were accepted
     */
    boolean isActivation(float[][] samples, int length, Stimulus found) {
        return switch (spikes.originOf(samples, length, found)) {
            case TISSUE -> true;
            case STIMULATOR -> false;
            case ANSWERED -> {
                company = Math.min(FAILED_STIMULI, company + 2);
                yield false;
            }
            case UNKNOWN -> {
                boolean alone = isAlone(received - length + found.from());
                company = alone ? Math.max(-DISTURBED_SPIKES, company - 1) : Math.min(FAILED_STIMULI, company + 1);
                yield company < 0;
            }
        };
    }

    private boolean isAlone(long sample) {
        long end = (received + stride - 1) / stride;
        long start = Math.max(0, end - bends.length);
        float[] recent = new float[(int) (end - start)];
        for (int k = 0; k < recent.length; k++) {
            recent[k] = bends[(int) ((start + k) % bends.length)];
        }
        int at = (int) (sample / stride - start);
        float size = highest(recent, at, at + complex / 2);
        float[] sorted = recent.clone();
        Arrays.sort(sorted);
        double least = COMPLEX_SHARE * size + 2 * sorted[sorted.length / 2];
        for (int k = complex; k < recent.length - complex; k++) {
            boolean unlike = recent[k] > least && (recent[k] < size / LIKE_SIZE || recent[k] > size * LIKE_SIZE);
            if (unlike && recent[k] >= highest(recent, k - complex, k + complex)) {
                return false;
            }
        }
        return true;
    }

    private static float highest(float[] values, int from, int to) {
        float highest = 0;
        for (int k = Math.max(0, from); k < Math.min(values.length, to); k++) {
            highest = Math.max(highest, values[k]);
        }
        return highest;
    }
}
