package org.egmon.analysis.timing;

import org.jspecify.annotations.Nullable;

/** One beat on the unipolar channels, smoothed for its T waves: each channel's slope, and the phases of the whole heart. */
final class UnipolarBeat {
    /** A channel may activate this long before or after the bulk of them. */
    static final double QRS_MARGIN_MS = 20;

    /** So many channels show the whole heart well enough. */
    private static final int MOST_ACTIVITY_CHANNELS = 48;

    final BeatWindow window;
    final Grid grid;
    final float[][] differences;
    final float[][] slopes;

    /** The steepest slope of each channel's QRS, and the usual size of its slope outside the waves. */
    final float[] steepest;

    final float[] backgrounds;
    final StimulusGaps gaps;
    final BeatPhases phases;

    /** The first index that belongs to the next beat's trigger. */
    final int ownEnd;

    /** Finds the phases of a beat that has no QRS complex to go by. */
    @FunctionalInterface
    interface PhaseFinder {
        /** Looks at the channels up to {@code end}, the first index that belongs to the next beat. */
        BeatPhases of(Grid grid, float[][] differences, int end);
    }

    UnipolarBeat(
            BeatWindow window,
            int[] channels,
            Grid grid,
            Pace pace,
            Gaussian filter,
            Gaussian broad,
            boolean polarizing,
            @Nullable PhaseFinder finder) {
        this.window = window;
        this.grid = grid;
        ownEnd = Double.isNaN(window.nextCycleMs())
                ? grid.to()
                : grid.index(window.nextCycleMs() + window.searchFromMs());
        differences = new float[channels.length][];
        for (int i = 0; i < channels.length; i++) {
            differences[i] = grid.newTrace();
            grid.differences(window.clean().samplesMv()[channels[i]], differences[i]);
        }
        gaps = new StimulusGaps(window, grid, differences, polarizing);
        slopes = new float[channels.length][];
        steepest = new float[channels.length];
        backgrounds = new float[channels.length];
        int qrsFrom = grid.index(window.searchFromMs());
        int qrsTo = grid.index(window.searchToMs());
        int[] clear = new int[channels.length];
        int count = 0;
        for (int i = 0; i < channels.length; i++) {
            slopes[i] = grid.newTrace();
            filter.smooth(differences[i], slopes[i], grid.from(), grid.to());
            steepest[i] = Traces.largestMagnitude(slopes[i], qrsFrom, qrsTo);
            backgrounds[i] = Traces.background(slopes[i], grid.from(), ownEnd, 3);
            if (steepest[i] > HeartWatch.PROMINENCE / 2 * backgrounds[i]) {
                clear[count++] = i;
            }
        }
        float[] activity = grid.newTrace();
        float[] brief = grid.newTrace();
        int used = Math.min(count, MOST_ACTIVITY_CHANNELS);
        for (int n = 0; n < used; n++) {
            int i = clear[n * count / used];
            float scale = 1 / steepest[i];
            for (int k = grid.from(); k < grid.to(); k++) {
                // No channel's artefact may outweigh its own QRS.
                activity[k] += Math.min(1, scale * Math.abs(slopes[i][k]));
                brief[k] += Math.min(2, scale * Math.abs(differences[i][k] - slopes[i][k]));
            }
        }
        float[] sharpness = grid.newTrace();
        filter.smooth(brief, sharpness, grid.from(), grid.to());
        phases = finder == null
                ? BeatPhases.of(window, grid, activity, sharpness, pace, filter.radius(), broad)
                : finder.of(
                        grid,
                        differences,
                        Math.max(
                                grid.from(),
                                (Double.isNaN(window.nextCycleMs())
                                                ? grid.to()
                                                : grid.index(
                                                        window.nextCycleMs() - (window.stimulus() ? 0 : QRS_MARGIN_MS)))
                                        - 1));
    }

    double onsetMs() {
        return grid.ms(phases.qrsOnset());
    }
}
