package org.egmon.simulator.array;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.egmon.simulator.GaussianNoise;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.simulator.SimulatedRecording;

/**
 * The field potentials of a plane wave that crosses a square grid of electrodes. Each is a biphasic spike that falls
 * most steeply at activation, and a bell that rises most steeply at recovery.
 */
final class Monolayer {
    static final double CYCLE_MS = 1000;

    private static final double FIRST_MS = 300;
    private static final double PITCH_MM = 0.2;
    private static final double SPEED_MM_PER_MS = 0.2;
    private static final double DIRECTION_RADIANS = Math.PI / 6;
    private static final double LATENCY_MS = 6;
    private static final double DURATION_MS = 300;
    private static final double T_WAVE_SD_MS = 20;
    private static final double T_WAVE_SHARE = 0.12;
    private static final double PULSE_PHASE_MS = 1;
    private static final double PULSE_MV = 5;
    private static final int FAILS_EVERY = 10;

    /** Cells cover no array whole. */
    private static final int SILENT_EVERY = 11;

    /** A spike of 1 mV stands this far above the noise, which is then 5 µV. */
    private static final double SNR_DB = 46;

    /** A Gaussian has died away after this many standard deviations. */
    private static final double REACH_SDS = 6;

    private final int side;
    private final boolean paced;
    private final long seed;
    private final double jitterMs;
    private final double noiseMv;
    private final double[] heightMv;
    private final double[] spikeSdMs;

    Monolayer(int electrodes, boolean paced, ScenarioOptions options) {
        this.paced = paced;
        side = (int) Math.ceil(Math.sqrt(electrodes));
        seed = options.seed();
        jitterMs = options.variabilityMs().orElse(1);
        noiseMv = StrictMath.pow(10, -options.snrDb().orElse(SNR_DB) / 20);
        SplittableRandom random = new SplittableRandom(seed);
        heightMv = random.doubles(electrodes, 0.3, 1.5).toArray();
        spikeSdMs = random.doubles(electrodes, 0.25, 0.5).toArray();
    }

    int electrodes() {
        return heightMv.length;
    }

    double xMm(int electrode) {
        return electrode % side * PITCH_MM;
    }

    double yMm(int electrode) {
        int row = electrode / side;
        return row * PITCH_MM;
    }

    /** The stimulus, or the start of the wave, of a beat that is counted from 0. */
    static double onsetMs(long beat) {
        return FIRST_MS + beat * CYCLE_MS;
    }

    /** After the onset; NaN on a silent electrode and after a failed stimulus. */
    double activationMs(long beat, int electrode) {
        if (electrode % SILENT_EVERY == SILENT_EVERY - 1 || (paced && beat % FAILS_EVERY == FAILS_EVERY - 1)) {
            return Double.NaN;
        }
        double pathMm =
                xMm(electrode) * StrictMath.cos(DIRECTION_RADIANS) + yMm(electrode) * StrictMath.sin(DIRECTION_RADIANS);
        return LATENCY_MS + pathMm / SPEED_MM_PER_MS;
    }

    double recoveryMs(long beat, int electrode) {
        double jitter = new SplittableRandom((seed * 31 + beat) * 4099 + electrode).nextGaussian();
        return activationMs(beat, electrode) + DURATION_MS + jitterMs * jitter;
    }

    /** A row after the last electrode gets the stimulus pulses. */
    SimulatedRecording.Renderer renderer(double rateHz) {
        GaussianNoise noise = new GaussianNoise(new SplittableRandom(seed + 1));
        double sampleMs = 1000 / rateHz;
        long[] rendered = {0};
        return (samplesMv, count) -> {
            double startMs = rendered[0] * sampleMs;
            for (int c = 0; c < samplesMv.length; c++) {
                Arrays.fill(samplesMv[c], 0);
                for (long beat = (long) (startMs / CYCLE_MS); beat * CYCLE_MS < startMs + count * sampleMs; beat++) {
                    addBeat(samplesMv[c], count, c, beat, startMs - onsetMs(beat), sampleMs);
                }
                noise.add(samplesMv[c], count, c < electrodes() ? noiseMv : 0);
            }
            rendered[0] += count;
        };
    }

    private void addBeat(float[] rowMv, int count, int c, long beat, double startMs, double sampleMs) {
        boolean electrode = c < electrodes();
        double atMs = electrode ? activationMs(beat, c) : Double.NaN;
        double peakMs = electrode ? recoveryMs(beat, c) + T_WAVE_SD_MS : Double.NaN;
        for (int i = 0; i < count; i++) {
            double ms = startMs + i * sampleMs;
            if (paced && ms >= 0 && ms < 2 * PULSE_PHASE_MS) {
                rowMv[i] += (float) (ms < PULSE_PHASE_MS || !electrode ? PULSE_MV : -PULSE_MV);
            }
            if (electrode) {
                double spike = (ms - atMs) / spikeSdMs[c];
                rowMv[i] += (float) (heightMv[c]
                        * (T_WAVE_SHARE * bell((ms - peakMs) / T_WAVE_SD_MS)
                                - (Double.isNaN(spike) ? 0 : spike * bell(spike) / bell(1))));
            }
        }
    }

    private static double bell(double sds) {
        return Math.abs(sds) < REACH_SDS ? StrictMath.exp(-0.5 * sds * sds) : 0;
    }
}
