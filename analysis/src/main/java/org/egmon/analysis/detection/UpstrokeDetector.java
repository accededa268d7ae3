package org.egmon.analysis.detection;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.egmon.analysis.detection.OpticalTrace.Rise;

/**
 * Finds the beats of optical channels. They have no P or T waves, so every rise that no {@link UpstrokeRule} rejects is
 * a beat, and no steady rhythm is needed: three drive beats and a test beat will do.
 */
final class UpstrokeDetector implements TriggerFinder {
    private static final double BEHIND_MS = 2000;
    private static final double AHEAD_MS = 800;
    private static final double BLOCK_MS = 200;

    /** After so long without a beat, the scale and size of upstrokes are learnt anew. */
    private static final double SILENCE_MS = 3000;

    /** Smoothing suits upstrokes from those of a mouse's voltage to those of calcium in cultured cells. */
    private static final double NARROWEST_SIGMA_MS = 3;

    private static final double WIDEST_SIGMA_MS = 50;
    private static final double SIGMA_STEP = 1.5;

    /** The smoothing is widened until the steepest rise is this many times its noise, and no wider than it. */
    private static final double CLEAR_SIGMAS = 12;

    /** Width at half height of a Gaussian, in standard deviations. */
    private static final double WIDTH_SIGMAS = 2.355;

    /** Beats begin only where rises are this many times steeper than falls. Noise and ripple are symmetric. */
    private static final double LEAST_ASYMMETRY = 1.15;

    /** One rise must also stand this many standard deviations above all else, as no drift does. */
    private static final double LONE_SIGMAS = 5.5;

    /** In a rhythm that never rests, so many rises that are this many times steeper than any fall will do. */
    private static final int RESTLESS_RISES = 5;

    private static final double RESTLESS_ASYMMETRY = 1.25;

    /** Without beats to go by, a rise must be this many times its noise. */
    private static final double FIRST_SIGMAS = 7;

    /** The usual upstroke is this quantile of the last eight, so that it is the large one in alternans. */
    private static final double USUAL_QUANTILE = 0.75;

    /** A rise is instant if it is at most this much wider than the smoothing makes a step. */
    private static final double INSTANT_WIDTHS = 1.15;

    /** The level stays if it comes back by less than this share of the rise. */
    private static final double STAYS_SHARE = 0.1;

    /** The parts of one upstroke lie within this time of each other. */
    private static final double WIDEST_UPSTROKE_MS = 150;

    private final PixelMean mean;
    private final DoubleConsumer beats;
    private final double rowMs;
    private final double[] rows;
    private final Recent heights = new Recent(8);
    private long first;
    private int length;
    private long decided;
    private double sigma;
    private int usualWidth;
    private double lastRow = Double.NEGATIVE_INFINITY;
    private double lastFootLevel;
    private double cycleMs = Double.NaN;

    /** Reports to {@code beats} the middle of each upstroke, in samples from the first one given. */
    UpstrokeDetector(double rateHz, int[] channels, DoubleConsumer beats) {
        this.beats = beats;
        mean = new PixelMean(rateHz, channels, this::add);
        rowMs = 1000 * mean.factor() / rateHz;
        rows = new double[rows(BEHIND_MS) + rows(BLOCK_MS) + rows(AHEAD_MS)];
    }

    @Override
    public void accept(float[][] samples, int from, int to) {
        mean.accept(samples, from, to);
    }

    @Override
    public void finish() {
        mean.flush();
        decide(first + length);
    }

    @Override
    public long settledSamples() {
        return Math.max(0, decided - rows(BLOCK_MS)) * mean.factor();
    }

    private void add(double level) {
        rows[length++] = level;
        if (length == rows.length) {
            decide(first + length - rows(AHEAD_MS));
            length -= rows(BLOCK_MS);
            first += rows(BLOCK_MS);
            System.arraycopy(rows, rows(BLOCK_MS), rows, 0, length);
        }
    }

    private void decide(long to) {
        long from = decided;
        decided = to;
        boolean lost = (from - lastRow) * rowMs > SILENCE_MS;
        OpticalTrace trace = lost ? atBestScale() : new OpticalTrace(rows, length, sigma);
        if (lost && !learn(trace)) {
            return;
        }
        double lowest = UpstrokeRule.NOISE_SIGMAS / 2 * trace.heightNoise(usualWidth);
        List<Rise> rises = trace.rises(usualWidth).stream()
                .filter(rise -> rise.height() > lowest)
                .toList();
        for (Rise rise : rises) {
            boolean due = first + rise.at() >= from && first + rise.at() < to;
            if (due && UpstrokeRule.against(examine(trace, rises, rise)).isEmpty()) {
                report(trace, rise, from);
            }
        }
    }

    private OpticalTrace atBestScale() {
        OpticalTrace best = new OpticalTrace(rows, length, Math.max(1, NARROWEST_SIGMA_MS / rowMs));
        while (SIGMA_STEP * best.sigma() * rowMs <= WIDEST_SIGMA_MS) {
            OpticalTrace wider = new OpticalTrace(rows, length, SIGMA_STEP * best.sigma());
            // Smoothing that is narrower than the upstroke takes little of its slope.
            boolean narrow = wider.steepestRise() * Math.sqrt(SIGMA_STEP) > best.steepestRise();
            boolean noisy = best.steepestRise() < CLEAR_SIGMAS * best.noise();
            boolean clearer = wider.steepestRise() * best.noise() > best.steepestRise() * wider.noise();
            if (!(clearer && (narrow || noisy))) {
                break;
            }
            best = wider;
        }
        return best;
    }

    /** Takes the steepest rise for the usual upstroke; false if the stretch shows no heart. */
    private boolean learn(OpticalTrace trace) {
        Optional<Rise> steepest = trace.rises(1).stream()
                .sorted(Comparator.comparingDouble(Rise::slope).reversed())
                .filter(rise -> !isJump(trace, rise))
                .findFirst();
        if (steepest.isEmpty()) {
            return false;
        }
        Rise usual = steepest.get();
        sigma = trace.sigma();
        cycleMs = Double.NaN;
        heights.clear();
        usualWidth = usual.width();
        trace.rises(usualWidth).stream()
                .filter(rise -> rise.at() == usual.at())
                .forEach(rise -> heights.add(rise.height()));
        double fall = trace.steepestFall();
        boolean lone = usual.slope() >= LEAST_ASYMMETRY * fall && usual.slope() >= LONE_SIGMAS * trace.unrest();
        long steep = trace.rises(1).stream()
                .filter(rise -> rise.slope() >= RESTLESS_ASYMMETRY * fall)
                .count();
        return usual.slope() >= FIRST_SIGMAS * trace.noise() && (lone || steep >= RESTLESS_RISES);
    }

    private Upstroke examine(OpticalTrace trace, List<Rise> rises, Rise rise) {
        double usualHeight = heights.quantile(USUAL_QUANTILE);
        double sinceMs = (first + rise.centre() - lastRow) * rowMs;
        double untilFullMs = rises.stream()
                .filter(next -> next.at() > rise.top() && next.height() >= Upstroke.FULL_SHARE * usualHeight)
                .mapToDouble(next -> (next.centre() - rise.centre()) * rowMs)
                .findFirst()
                .orElse(AHEAD_MS);
        return new Upstroke(
                rise.height() / trace.heightNoise(usualWidth),
                rise.height() / usualHeight,
                (double) rise.width() / usualWidth,
                sinceMs,
                untilFullMs,
                Double.isNaN(cycleMs)
                        ? Math.min(AHEAD_MS, (sinceMs < SILENCE_MS ? sinceMs : 0) + untilFullMs)
                        : cycleMs,
                recovered(trace, rise),
                rises.stream().anyMatch(next -> isFootOf(trace, rise, next)),
                isJump(trace, rise),
                Math.min(first + rise.centre(), length - 1 - rise.centre()) * rowMs);
    }

    private double recovered(OpticalTrace trace, Rise rise) {
        if (lastRow < first) {
            return 1;
        }
        int last = (int) (lastRow - first);
        if (rise.foot() <= last) {
            return 0;
        }
        double peak = trace.highest(last, rise.foot() + 1);
        return (peak - trace.level(rise.foot())) / (peak - lastFootLevel);
    }

    private boolean isFootOf(OpticalTrace trace, Rise rise, Rise next) {
        if (next.at() <= rise.at() || next.height() <= rise.height()) {
            return false;
        }
        double top = trace.level(rise.top());
        boolean soon = (next.at() - rise.at()) * rowMs < WIDEST_UPSTROKE_MS;
        boolean held = top - trace.level(next.foot()) < UpstrokeRule.LEAST_RECOVERY * (top - trace.level(rise.foot()));
        return next.at() <= Math.max(rise.top(), rise.at() + usualWidth) || (soon && held);
    }

    private boolean isJump(OpticalTrace trace, Rise rise) {
        int after = rise.at() + rise.width();
        int end = rise.at() + rows(AHEAD_MS);
        if (end > trace.length() || after >= end || rise.width() > INSTANT_WIDTHS * WIDTH_SIGMAS * trace.sigma() + 1) {
            return false;
        }
        double top = trace.level(after);
        return top - trace.lowest(after, end) < STAYS_SHARE * (top - trace.level(rise.foot()));
    }

    private void report(OpticalTrace trace, Rise rise, long from) {
        double row = Math.max(first + rise.centre(), (double) from - rows(BLOCK_MS));
        double sinceMs = (row - lastRow) * rowMs;
        cycleMs = sinceMs < SILENCE_MS ? sinceMs : Double.NaN;
        lastRow = row;
        lastFootLevel = trace.level(rise.foot());
        heights.add(rise.height());
        beats.accept((row + 0.5) * mean.factor() - 0.5);
    }

    private int rows(double ms) {
        return Math.max(1, (int) Math.round(ms / rowMs));
    }
}
