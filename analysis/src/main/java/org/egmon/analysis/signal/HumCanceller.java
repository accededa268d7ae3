package org.egmon.analysis.signal;

import java.util.Arrays;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;

/**
 * Finds mains hum at 50 or 60 Hz and subtracts it, with its second and third harmonics.
 *
 * <p>Sinusoids are fitted to each channel between the QRS complexes and subtracted throughout.
 * Unlike a notch filter this neither rings nor takes anything from the complex, and a channel
 * without hum is left exactly as it is.
 */
final class HumCanceller implements Stateful {
    private static final double[] MAINS_HZ = {50, 60};
    /** The mains frequency, two harmonics, and the other grid's frequency, which imported equipment may add. */
    private static final int LINES = 4;
    /** Grids stay well within this of their nominal frequency, and so do generators. */
    private static final double LARGEST_DRIFT_HZ = 1;

    private static final double FINEST_STEP_HZ = 0.01;
    /** The share of evidence that a frequency must gain on the nominal one. */
    private static final double CLEARLY_BETTER = 0.002;
    /** Ratio of a line's energy to the noise variance that chance does not give in any of hundreds of channels. */
    private static final double FOUND = 60;
    /** A line must also have this share of the power of all else. */
    private static final double FOUND_POWER = 0.5;
    /** Frequencies beside both grids', which hum must exceed by a factor in energy. */
    private static final double[] BESIDE_HZ = {40, 70};

    private static final double OVER_BESIDE = 10;
    /** Under a second holds too few periods to fit alone, so earlier frames count, fading with this time. */
    private static final double MEMORY_MS = 300;

    /** A frame shorter than this holds too few periods to tell hum from the heart's own harmonics. */
    private static final double SHORT_FRAME_MS = 250;

    /** Hum that starts after frames without it is believed within half as many. */
    private static final int MOST_DOUBT = 8;

    private final double rateHz;
    private final int[] channels;
    private final HumFit fit;
    private final QuietWeights quiet;
    private double nominalHz;
    private double mainsHz;
    private double phase;
    private int trackedFrames;
    private int doubt;
    private double previousSeconds;

    HumCanceller(double rateHz, int[] channels) {
        this.rateHz = rateHz;
        this.channels = channels.clone();
        fit = new HumFit(rateHz, this.channels, LINES);
        quiet = new QuietWeights(rateHz, channels, usable(MAINS_HZ));
    }

    /** Cleans the window in place. */
    void cancel(SignalWindow window, boolean afterGap) {
        if (channels.length == 0 || usable(MAINS_HZ).length == 0 || window.frameEnd() == window.frameStart()) {
            return;
        }
        float[] weights = quiet.of(window);
        double seconds = (window.frameEnd() - window.frameStart()) / rateHz;
        double kept = afterGap ? 0 : StrictMath.exp(-1000 * seconds / MEMORY_MS);
        if (nominalHz == 0) {
            search(window, weights, kept);
            kept = 0;
        }
        if (nominalHz == 0) {
            return;
        }
        double otherHz = MAINS_HZ[0] + MAINS_HZ[1] - nominalHz;
        double[] lines = usable(new double[] {mainsHz, otherHz, 2 * mainsHz, 3 * mainsHz});
        fit.update(window, weights, lines, new double[] {phase, phaseOf(window, otherHz), 2 * phase, 3 * phase}, kept);
        fit.subtract(window);
        phase = (phase + 2 * Math.PI * mainsHz * seconds) % (2 * Math.PI);
        if (kept > 0) {
            track((seconds + previousSeconds) / 2);
        }
        previousSeconds = seconds;
        if (fit.evidence(0, FOUND / 3) == 0) {
            nominalHz = 0;
            fit.forget();
        }
    }

    private void search(SignalWindow window, float[] weights, double kept) {
        double[] lines = usable(MAINS_HZ);
        fit.update(
                window,
                weights,
                lines,
                Arrays.stream(lines).map(hz -> phaseOf(window, hz)).toArray(),
                kept);
        double best = 0;
        for (int line = 0; line < lines.length; line++) {
            double evidence = fit.evidence(line, Math.max(FOUND, FOUND_POWER * fit.samples()));
            if (evidence > best) {
                best = evidence;
                nominalHz = lines[line];
            }
        }
        if (nominalHz != 0 && !isConvincing(window, weights)) {
            nominalHz = 0;
            fit.forget();
        }
        mainsHz = nominalHz == 0 ? 0 : tune(window, weights);
        trackedFrames = 0;
    }

    /** In a short frame a harmonic of the heart now and then stands alone by chance. Hum does so in most. */
    private boolean isConvincing(SignalWindow window, float[] weights) {
        boolean alone = standsAlone(window, weights);
        boolean doubted = doubt > 0 && window.frameEnd() - window.frameStart() < SHORT_FRAME_MS * window.samplesPerMs();
        doubt = alone ? Math.max(0, doubt - 2) : Math.min(MOST_DOUBT, doubt + 1);
        return alone && !doubted;
    }

    /** The P and T waves of a small heart fill the band around the mains frequency; hum is one line. */
    private boolean standsAlone(SignalWindow window, float[] weights) {
        double[] lines = usable(new double[] {nominalHz, BESIDE_HZ[0], BESIDE_HZ[1]});
        fit.update(window, weights, lines, new double[lines.length], 0);
        return fit.firstStandsOut(Math.max(FOUND / 3, FOUND_POWER * fit.samples()), OVER_BESIDE);
    }

    /** The frequency that fits this frame alone, since there may be no second frame to show the phase turning. */
    private double tune(SignalWindow window, float[] weights) {
        double bestHz = nominalHz;
        double best = (1 + CLEARLY_BETTER) * evidenceAt(window, weights, bestHz);
        for (double stepHz = LARGEST_DRIFT_HZ / 2; stepHz > FINEST_STEP_HZ; stepHz /= 2) {
            for (double hz : new double[] {bestHz - stepHz, bestHz + stepHz}) {
                double evidence = evidenceAt(window, weights, hz);
                if (evidence > best) {
                    best = evidence;
                    bestHz = hz;
                }
            }
        }
        return bestHz;
    }

    private double evidenceAt(SignalWindow window, float[] weights, double hz) {
        fit.update(window, weights, new double[] {hz}, new double[] {0}, 0);
        return fit.evidence(0, FOUND / 3);
    }

    /** A steady turn of the fitted phase from frame to frame is the error of the frequency. */
    private void track(double seconds) {
        trackedFrames = Math.min(4, trackedFrames + 1);
        double errorHz = fit.turn() / (2 * Math.PI * seconds);
        mainsHz += errorHz * Math.min(1, 500 * seconds / MEMORY_MS) / trackedFrames;
        mainsHz = Math.max(nominalHz - LARGEST_DRIFT_HZ, Math.min(nominalHz + LARGEST_DRIFT_HZ, mainsHz));
    }

    private double phaseOf(SignalWindow window, double hz) {
        return 2 * Math.PI * (hz * (window.firstSample() + window.frameStart()) / rateHz % 1);
    }

    private double[] usable(double[] linesHz) {
        return Arrays.stream(linesHz).filter(hz -> hz < 0.49 * rateHz).toArray();
    }

    @Override
    public void exchange(State state) {
        nominalHz = state.real("nominalHz", nominalHz);
        mainsHz = state.real("mainsHz", mainsHz);
        phase = state.real("phase", phase);
        trackedFrames = state.integer("trackedFrames", trackedFrames);
        previousSeconds = state.real("previousSeconds", previousSeconds);
        doubt = state.integer("doubt", doubt);
        state.child("fit", fit);
    }
}
