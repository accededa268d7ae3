package org.egmon.bridge.mat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** An array of real numbers in a MATLAB file, read on demand. */
interface NumericArray {
    /** As MATLAB's {@code size} gives them; at least two. */
    int[] dimensions();

    /** The elements whose index along the first or the last axis lies in a range, in MATLAB's order. */
    double[] slice(int axis, int from, int count);

    /** Whether the array is of a class of integers. */
    boolean holdsIntegers();

    default boolean isVector() {
        return dimensions().length == 2 && size() == dimensions()[longAxis()];
    }

    default long size() {
        return Arrays.stream(dimensions()).mapToLong(length -> length).reduce(1, (a, b) -> Math.min(a * b, 1L << 32));
    }

    /** Every element; for small arrays. */
    default double[] all() {
        return size() == 0 ? new double[0] : slice(0, 0, dimensions()[0]);
    }

    /** The rows of an array of character codes. */
    default List<String> asText() {
        double[] codes = all();
        StringBuilder[] rows = IntStream.range(0, dimensions()[0])
                .mapToObj(row -> new StringBuilder())
                .toArray(StringBuilder[]::new);
        for (int i = 0; i < codes.length; i++) {
            rows[i % rows.length].append((char) codes[i]);
        }
        return Arrays.stream(rows).map(StringBuilder::toString).toList();
    }

    /** The axis of the longest side, of the first and the last. */
    default int longAxis() {
        int[] dimensions = dimensions();
        return dimensions[0] > dimensions[dimensions.length - 1] ? 0 : dimensions.length - 1;
    }
}
