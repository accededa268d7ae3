package org.egmon.bridge.track;

import java.io.IOException;

/** One channel's values, in the unit that its file states, read on demand. */
@FunctionalInterface
public interface Samples {
    /** Puts {@code count} values, from index {@code from} on, at the start of {@code into}. */
    void read(long from, double[] into, int count) throws IOException;

    /** These values times a gain, plus an offset. */
    default Samples scaled(double gain, double offset) {
        return (from, into, count) -> {
            read(from, into, count);
            for (int i = 0; i < count; i++) {
                into[i] = into[i] * gain + offset;
            }
        };
    }
}
