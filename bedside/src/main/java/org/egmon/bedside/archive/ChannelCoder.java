package org.egmon.bedside.archive;

import org.jspecify.annotations.Nullable;

/**
 * Codes one channel of a frame without loss. Most floating-point recordings were once a converter's whole numbers,
 * times a gain. Where such steps are found, their counts are stored, with the last bits that they do not explain.
 */
final class ChannelCoder {
    /** A difference below this share of the largest value may be rounding, and not a step. */
    private static final double ROUNDING = 1e-6;
    /** How far from a whole number of steps a value may lie and still count as on one. */
    private static final double ON_STEP = 0.01;

    private record Steps(double origin, double step) {
        int predict(int count) {
            return ordered(Float.floatToRawIntBits((float) (origin + step * count)));
        }
    }

    private int[] counts = {};
    private int[] rests = {};

    /** Writes 16-bit samples, and overwrites them. A narrower converter leaves a common factor in their differences. */
    static void writeWhole(int[] samples, int length, BitWriter out) {
        int factor = 0;
        for (int i = 1; i < length && factor != 1; i++) {
            factor = commonFactor(factor, Math.abs(samples[i] - samples[0]));
        }
        factor = Math.max(1, factor);
        int remainder = length == 0 ? 0 : Math.floorMod(samples[0], factor);
        for (int i = 0; factor > 1 && i < length; i++) {
            samples[i] = (samples[i] - remainder) / factor;
        }
        out.putCount(factor);
        out.putCount(remainder);
        RiceCoder.write(samples, length, out);
    }

    static int[] readWhole(int length, BitReader in) {
        int factor = in.takeCount();
        int remainder = in.takeCount();
        int[] samples = RiceCoder.read(length, in);
        for (int i = 0; factor > 1 && i < length; i++) {
            samples[i] = samples[i] * factor + remainder;
        }
        return samples;
    }

    /** Writes the bits of floats, and overwrites them. */
    void writeFloats(int[] bits, int length, BitWriter out) {
        if (counts.length < length) {
            counts = new int[length];
            rests = new int[length];
        }
        Steps steps = findSteps(bits, length);
        for (int i = 0; i < length; i++) {
            bits[i] = ordered(bits[i]);
        }
        if (steps != null && explains(steps, bits, length)) {
            out.put(1, 1);
            out.putDouble(steps.origin());
            out.putDouble(steps.step());
            RiceCoder.write(counts, length, out);
            RiceCoder.write(rests, length, out);
        } else {
            out.put(0, 1);
            RiceCoder.write(bits, length, out);
        }
    }

    static int[] readFloats(int length, BitReader in) {
        Steps steps = in.take(1) == 1 ? new Steps(in.takeDouble(), in.takeDouble()) : null;
        int[] bits = RiceCoder.read(length, in);
        if (steps != null) {
            int[] rests = RiceCoder.read(length, in);
            for (int i = 0; i < length; i++) {
                bits[i] = steps.predict(bits[i]) + rests[i];
            }
        }
        for (int i = 0; i < length; i++) {
            bits[i] = ordered(bits[i]);
        }
        return bits;
    }

    /** Turns a float's bits into a number that rises with the float, and back. */
    private static int ordered(int bits) {
        return bits ^ (bits >> 31 >>> 1);
    }

    /** Fills {@link #counts}, and fits a line to the values over them. */
    private @Nullable Steps findSteps(int[] bits, int length) {
        double step = smallestDifference(bits, length);
        double previous = Double.NaN;
        int count = 0;
        double n = 0;
        double sumCounts = 0;
        double sumValues = 0;
        double sumSquares = 0;
        double sumProducts = 0;
        for (int i = 0; i < length; i++) {
            double value = Float.intBitsToFloat(bits[i]);
            if (Double.isFinite(value)) {
                count += n == 0 ? 0 : (int) Math.rint((value - previous) / step);
                previous = value;
                n++;
                sumCounts += count;
                sumValues += value;
                sumSquares += (double) count * count;
                sumProducts += count * value;
            }
            counts[i] = count;
        }
        step = (n * sumProducts - sumCounts * sumValues) / (n * sumSquares - sumCounts * sumCounts);
        double origin = (sumValues - step * sumCounts) / n;
        if (!Double.isFinite(origin) || step <= 0) {
            return null;
        }
        double whole = Math.rint(origin / step);
        if (Math.abs(origin / step - whole) > ON_STEP) {
            return new Steps(origin, step);
        }
        // Floats are dense near zero, so a line that nearly meets it must meet it exactly.
        for (int i = 0; i < length; i++) {
            counts[i] += (int) whole;
        }
        return new Steps(0, (sumProducts + whole * sumValues) / (sumSquares + whole * (2 * sumCounts + whole * n)));
    }

    /** Among first and second differences; a steep signal may never move by a single step. */
    private static double smallestDifference(int[] bits, int length) {
        double largest = 0;
        for (int i = 0; i < length; i++) {
            double size = Math.abs(Float.intBitsToFloat(bits[i]));
            largest = size > largest && size < Double.POSITIVE_INFINITY ? size : largest;
        }
        double floor = ROUNDING * largest;
        double smallest = Double.POSITIVE_INFINITY;
        double before = Double.NaN;
        for (int i = 1; i < length; i++) {
            double difference = Math.abs((double) Float.intBitsToFloat(bits[i]) - Float.intBitsToFloat(bits[i - 1]));
            double second = Math.abs(difference - before);
            smallest = difference > floor && difference < smallest ? difference : smallest;
            smallest = second > floor && second < smallest ? second : smallest;
            before = difference;
        }
        return smallest;
    }

    /** Fills {@link #rests}, and tells whether the steps save anything. */
    private boolean explains(Steps steps, int[] ordered, int length) {
        long saved = -2L * Double.SIZE;
        for (int i = 0; i < length; i++) {
            rests[i] = ordered[i] - steps.predict(counts[i]);
            if (i > 0) {
                saved += RiceCoder.digits(ordered[i] - ordered[i - 1])
                        - RiceCoder.digits(counts[i] - counts[i - 1])
                        - RiceCoder.digits(rests[i])
                        - 2;
            }
        }
        return saved > 0;
    }

    private static int commonFactor(int a, int b) {
        return b == 0 ? a : commonFactor(b, a % b);
    }
}
