package org.egmon.analysis.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A stretch of the optical mean, smoothed at one scale, with the rises in it. Indices count from its first row. */
final class OpticalTrace {
    private static final double REACH_SIGMAS = 3;

    /** The decay on which a rise rides is read on each side, from one upstroke's width away to this many. */
    private static final double FLANK_WIDTHS = 2.75;

    /** The noise of that decay makes a height so many times less certain. */
    private static final double FLANK_NOISE = 1.1;

    /** The lower quartile and the median of the magnitude of Gaussian noise, in standard deviations. */
    private static final double QUARTILE_SIGMAS = 0.319;

    private static final double MEDIAN_SIGMAS = 0.674;

    /** By chance, that quartile of a few seconds is too low by up to this factor. */
    private static final double QUARTILE_DOUBT = 1.3;

    /** What a second difference over one width of the smoothing makes of the slope of white noise. */
    private static final double BEND_GAIN = 1.47;

    private final double sigma;
    private final double[] level;
    private final double[] slope;
    private final double noise;

    /**
     * A peak of the slope.
     *
     * @param height its mean slope over the usual width of an upstroke, less that of the decay on which it rides
     * @param width the rows for which it stays above half of its slope
     * @param centre its middle, between rows
     * @param foot where the level starts to rise
     * @param top where it stops
     */
    record Rise(int at, double slope, double height, int width, double centre, int foot, int top) {}

    /** @param sigma the standard deviation of the Gaussian smoothing, in rows */
    OpticalTrace(double[] rows, int length, double sigma) {
        this.sigma = sigma;
        level = smooth(rows, length, sigma);
        slope = new double[length];
        for (int i = 1; i < length - 1; i++) {
            slope[i] = (level[i + 1] - level[i - 1]) / 2;
        }
        int lag = (int) Math.round(sigma);
        double[] bends = new double[Math.max(1, length - 2 * lag)];
        for (int k = 0; k + 2 * lag < length; k++) {
            bends[k] = Math.abs(slope[k] - 2 * slope[k + lag] + slope[k + 2 * lag]);
        }
        Arrays.sort(bends);
        // The median is the steadier, but in a fast rhythm it lies on the beats.
        double byQuartile = bends[bends.length / 4] / QUARTILE_SIGMAS;
        noise = Math.min(bends[bends.length / 2] / MEDIAN_SIGMAS, QUARTILE_DOUBT * byQuartile) / BEND_GAIN;
    }

    double sigma() {
        return sigma;
    }

    int length() {
        return level.length;
    }

    /** The standard deviation of the slope's noise. */
    double noise() {
        return noise;
    }

    /** The standard deviation of the slope between upstrokes, whatever moves it. */
    double unrest() {
        double[] sorted = Arrays.stream(slope).sorted().toArray();
        return (sorted[3 * (sorted.length - 1) / 4] - sorted[(sorted.length - 1) / 4]) / (2 * MEDIAN_SIGMAS);
    }

    double level(int row) {
        return level[row];
    }

    double lowest(int from, int to) {
        return Arrays.stream(level, from, Math.max(from + 1, to)).min().orElseThrow();
    }

    double highest(int from, int to) {
        return Arrays.stream(level, from, Math.max(from + 1, to)).max().orElseThrow();
    }

    double steepestRise() {
        return Arrays.stream(slope).max().orElse(0);
    }

    double steepestFall() {
        return -Arrays.stream(slope).min().orElse(0);
    }

    /** The standard deviation that noise gives the height of a rise. */
    double heightNoise(int usualWidth) {
        int span = 2 * halfOf(usualWidth);
        return FLANK_NOISE * noise * Math.sqrt(unshared(span) / unshared(2)) * 2 / span;
    }

    /** The share of the level's variance that two rows so far apart do not have in common. */
    private double unshared(int apart) {
        return 1 - StrictMath.exp(-apart * apart / (4 * sigma * sigma));
    }

    /** The rises, in order, in a heart whose upstrokes are so many rows wide. */
    List<Rise> rises(int usualWidth) {
        List<Rise> rises = new ArrayList<>();
        for (int at = 1; at < slope.length - 1; at++) {
            if (slope[at] > 0 && slope[at] > slope[at - 1] && slope[at] >= slope[at + 1]) {
                rises.add(riseAt(at, usualWidth));
            }
        }
        return rises;
    }

    private Rise riseAt(int at, int usualWidth) {
        int far = (int) (FLANK_WIDTHS * usualWidth);
        double base = Math.min(0, Math.max(meanSlope(at - far, at - usualWidth), meanSlope(at + usualWidth, at + far)));
        int first = edge(at, -1, slope[at] / 2);
        int last = edge(at, 1, slope[at] / 2);
        double half = (slope[at] + base) / 2;
        double mass = 0;
        double moment = 0;
        int to = Math.min(slope.length - 1, Math.max(last, at + usualWidth));
        for (int i = Math.max(0, Math.min(first, at - usualWidth)); i <= to; i++) {
            mass += Math.max(0, slope[i] - half);
            moment += (i - at) * Math.max(0, slope[i] - half);
        }
        return new Rise(
                at,
                slope[at],
                meanSlope(at - halfOf(usualWidth), at + halfOf(usualWidth)) - base,
                last - first + 1,
                at + moment / mass,
                edge(at, -1, 0),
                edge(at, 1, 0));
    }

    private static int halfOf(int width) {
        return Math.max(1, (width + 1) / 2);
    }

    private int edge(int at, int direction, double above) {
        int i = at;
        while (i + direction >= 0 && i + direction < slope.length && slope[i + direction] > above) {
            i += direction;
        }
        return i;
    }

    private double meanSlope(int from, int to) {
        int first = Math.max(0, from);
        int last = Math.min(level.length - 1, to);
        return first < last ? (level[last] - level[first]) / (last - first) : 0;
    }

    /** Near the ends the mean is over the rows that exist, so that one noisy row makes no rise. */
    private static double[] smooth(double[] rows, int length, double sigma) {
        int radius = (int) Math.ceil(REACH_SIGMAS * sigma);
        double[] weights = new double[radius + 1];
        Arrays.setAll(weights, k -> StrictMath.exp(-0.5 * k * k / sigma / sigma));
        double[] smooth = new double[length];
        for (int i = 0; i < length; i++) {
            double sum = 0;
            double total = 0;
            for (int k = Math.max(0, i - radius); k <= Math.min(length - 1, i + radius); k++) {
                sum += weights[Math.abs(k - i)] * (rows[k] - rows[i]);
                total += weights[Math.abs(k - i)];
            }
            smooth[i] = rows[i] + sum / total;
        }
        return smooth;
    }
}
