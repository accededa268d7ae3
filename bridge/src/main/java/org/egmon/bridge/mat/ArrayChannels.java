package org.egmon.bridge.mat;

import io.jhdf.api.Dataset;
import org.egmon.bridge.track.Samples;

/** The rows or columns of a matrix as channels. They are read side by side, so they share one slice of it. */
public final class ArrayChannels {
    /** Large, since each slice of a compressed HDF5 array unpacks every block that it touches. */
    private static final int VALUES_PER_SLICE = 1 << 19;

    private static final int SAMPLES_PER_SLICE = 1 << 15;

    private final NumericArray array;
    private final int timeAxis;
    private final int length;
    private final int count;
    private double[] slice = new double[0];
    private int first;
    private int held;

    ArrayChannels(NumericArray array, int timeAxis) {
        this.array = array;
        this.timeAxis = timeAxis;
        this.length = array.dimensions()[timeAxis];
        this.count = array.dimensions()[1 - timeAxis];
    }

    /** The rows of a two-dimensional HDF5 array. */
    public static ArrayChannels rowsOf(Dataset dataset) {
        return new ArrayChannels(new Hdf5Array(dataset), 0);
    }

    /** The values of a vector, through a slice of their own. */
    static Samples vector(NumericArray array) {
        return new ArrayChannels(array, array.longAxis()).channel(0);
    }

    public int count() {
        return count;
    }

    public int length() {
        return length;
    }

    public Samples channel(int channel) {
        return (from, into, wanted) -> {
            if (from < first || from + wanted > first + held) {
                first = (int) from;
                held = Math.min(
                        length - first, Math.max(wanted, Math.min(SAMPLES_PER_SLICE, VALUES_PER_SLICE / count)));
                slice = array.slice(timeAxis, first, held);
            }
            int skipped = (int) from - first;
            if (timeAxis == 0) {
                System.arraycopy(slice, channel * held + skipped, into, 0, wanted);
            }
            for (int i = 0; timeAxis != 0 && i < wanted; i++) {
                into[i] = slice[(skipped + i) * count + channel];
            }
        };
    }
}
