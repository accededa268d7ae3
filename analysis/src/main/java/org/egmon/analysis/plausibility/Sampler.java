package org.egmon.analysis.plausibility;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.egmon.analysis.signal.SignalWindow;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;

/** Collects a stretch of a few of the channels of one kind, and finds their {@link Waveform}s. */
public final class Sampler implements Stateful {
    private static final int MOST_TRACES = 3;

    /** Among this many channels they are pixels or close electrodes, and so many neighbours make one clearer trace. */
    private static final int MANY_CHANNELS = 256;

    private static final int NEIGHBOURS = 16;

    /** Resolves the complex of a mouse. */
    private static final double HIGHEST_ROW_RATE_HZ = 2000;

    /** A stretch lasts this long, within these numbers of rows. They hold several beats whatever the true rate is. */
    private static final double STRETCH_S = 12;

    private static final int FEWEST_ROWS = 4096;
    private static final int MOST_ROWS = 8192;

    private final int[][] sources;
    private final int bin;
    private final double rowMs;
    private final int capacity;
    private float[][] traces = {};
    private int samples;

    /** Watches some of the given channels, of which there must be at least one. */
    public Sampler(double rateHz, int[] channels) {
        int width = channels.length >= MANY_CHANNELS ? NEIGHBOURS : 1;
        sources = new int[Math.min(MOST_TRACES, channels.length)][];
        for (int k = 0; k < sources.length; k++) {
            int first = (2 * k + 1) * channels.length / (2 * sources.length);
            sources[k] = Arrays.copyOfRange(channels, first, first + width);
        }
        bin = Math.max(1, (int) (rateHz / HIGHEST_ROW_RATE_HZ));
        rowMs = 1000 * bin / rateHz;
        capacity = (int) Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, 1000 * STRETCH_S / rowMs));
    }

    /** Adds the window's frame, and returns whether the stretch is now complete. */
    public boolean add(SignalWindow window) {
        if (traces.length == 0) {
            traces = new float[sources.length][capacity];
        }
        int count = Math.min(window.frameEnd() - window.frameStart(), capacity * bin - samples);
        for (int k = 0; k < sources.length; k++) {
            float share = 1f / (bin * sources[k].length);
            for (int channel : sources[k]) {
                float[] x = window.samplesMv()[channel];
                for (int i = 0; i < count; i++) {
                    traces[k][(samples + i) / bin] += share * x[window.frameStart() + i];
                }
            }
        }
        samples += count;
        return samples == capacity * bin;
    }

    /** The waveforms of those traces in which something recurs. The next stretch starts empty. */
    public List<Waveform> drain() {
        int rows = samples / bin;
        List<Waveform> found = Stream.of(traces)
                .map(trace -> Waveform.of(bridged(trace, rows), rows, rowMs))
                .flatMap(Optional::stream)
                .toList();
        traces = new float[0][];
        samples = 0;
        return found;
    }

    private static float[] bridged(float[] trace, int rows) {
        float held = 0;
        for (int row = 0; row < rows; row++) {
            held = Float.isFinite(trace[row]) ? trace[row] : held;
            trace[row] = held;
        }
        return trace;
    }

    @Override
    public void exchange(State state) {
        traces = state.floats("traces", traces);
        samples = state.integer("samples", samples);
    }
}
