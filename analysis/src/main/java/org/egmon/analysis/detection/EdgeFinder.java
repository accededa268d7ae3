package org.egmon.analysis.detection;

import java.util.Arrays;
import java.util.function.DoubleConsumer;

/**
 * Finds the rising edges of stimulus pulses on trigger channels, whatever their height, offset and width.
 *
 * <p>An edge is an abrupt rise, far above the channel's noise and comparable with the pulses before it. It is reported
 * at the first sample past half of the rise.
 */
public final class EdgeFinder implements TriggerFinder {
    /** An edge rises within this time even behind an amplifier's filter; hum does not. */
    private static final double RISE_MS = 2;
    /** Covers the second phase and the ringing of one pulse. No heart follows faster stimuli. */
    private static final double DEAD_MS = 40;
    /** The first stretch is held back for its resting level and noise, which are then followed at this pace. */
    private static final double NOISE_MS = 200;
    /** Multiple of the mean rise or fall that Gaussian noise does not reach. */
    private static final double OVER_NOISE = 10;
    /** Share of the last pulse's height that the next must have; it rejects crosstalk. */
    private static final double OF_LAST_PULSE = 0.25;
    /** The memory of that height fades, so that the stimulator may be turned down. */
    private static final double HEIGHT_HALF_LIFE_MS = 5000;

    /** Mean over median of the magnitude of Gaussian noise. */
    private static final double MEAN_PER_MEDIAN = 1.2;

    /** A change counts as noise up to this multiple of it. */
    private static final double NOISE_CREST = 3.0;

    private final int[] channels;
    private final double smallest;
    private final DoubleConsumer edges;
    private final int rise;
    private final int dead;
    private final double fading;
    private final double[] opening;
    private final double[] recent;
    private long received;
    private long examined;
    private long quietFrom;
    private double held;
    private double noise;
    private double height;

    /**
     * Watches the sum of the channels.
     *
     * @param smallest rises up to this size are the converter's last bit
     * @param edges takes each edge's sample, counted from the first one given
     */
    public EdgeFinder(double rateHz, int[] channels, double smallest, DoubleConsumer edges) {
        this.channels = channels.clone();
        this.smallest = smallest;
        this.edges = edges;
        rise = (int) Math.ceil(RISE_MS * rateHz / 1000);
        dead = (int) Math.ceil(DEAD_MS * rateHz / 1000);
        fading = Math.pow(0.5, 1000 / rateHz / HEIGHT_HALF_LIFE_MS);
        opening = new double[(int) Math.ceil(NOISE_MS * rateHz / 1000)];
        recent = new double[2 * rise + 1];
    }

    @Override
    public void accept(float[][] samples, int from, int to) {
        for (int i = from; i < to; i++) {
            double sum = 0;
            for (int channel : channels) {
                sum += samples[channel][i];
            }
            held = Double.isFinite(sum) ? sum : held;
            if (received >= opening.length) {
                examine(held);
            } else {
                opening[(int) received] = held;
            }
            if (++received == opening.length) {
                open(opening.length);
            }
        }
    }

    @Override
    public void finish() {
        if (received > 0 && received < opening.length) {
            open((int) received);
        }
        for (int k = 0; k < rise && received > 0; k++) {
            examine(held);
        }
    }

    @Override
    public long settledSamples() {
        return Math.max(0, examined - recent.length);
    }

    private void open(int count) {
        double[] sorted = Arrays.copyOf(opening, count);
        Arrays.sort(sorted);
        Arrays.fill(recent, sorted[count / 4]);
        Arrays.setAll(sorted, i -> Math.abs(opening[i] - opening[Math.max(0, i - rise)]));
        Arrays.sort(sorted);
        noise = MEAN_PER_MEDIAN * sorted[count / 2];
        for (int i = 0; i < count; i++) {
            examine(opening[i]);
        }
    }

    /** Judges the middle of the recent samples, so that the top of the edge is already known. */
    private void examine(double value) {
        System.arraycopy(recent, 1, recent, 0, recent.length - 1);
        recent[recent.length - 1] = value;
        long middle = examined++ - rise;
        height *= fading;
        double change = recent[rise] - recent[0];
        if (middle < quietFrom) {
            return;
        }
        if (change <= Math.max(smallest, Math.max(OVER_NOISE * noise, OF_LAST_PULSE * height))) {
            // The falling edge of a wide pulse is no noise.
            noise += (Math.min(Math.abs(change), NOISE_CREST * noise + smallest) - noise) / opening.length;
            return;
        }
        height = Arrays.stream(recent).max().orElseThrow() - recent[0];
        int past = 1;
        while (recent[past] - recent[0] < height / 2) {
            past++;
        }
        edges.accept((double) Math.max(0, Math.min(received, middle - rise + past)));
        quietFrom = middle + dead;
    }
}
