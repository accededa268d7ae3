package org.egmon.bedside.archive;

/**
 * Codes whole numbers without loss: differences of the order that leaves least, in Rice codes whose size follows the
 * signal block by block. Arithmetic wraps, so any 32 bits come back.
 */
final class RiceCoder {
    private static final int ORDER_BITS = 2;
    private static final int HIGHEST_ORDER = 3;
    /** Short enough to follow a QRS complex, and long enough to pay for its parameter. */
    private static final int BLOCK = 24;

    private static final int PARAMETER_BITS = 5;
    private static final int ALL_ZERO = 31;
    /** So many zeros announce a number in full. */
    private static final int ESCAPE = 23;

    private RiceCoder() {}

    /** Writes the first {@code count} values, and overwrites them. */
    static void write(int[] values, int count, BitWriter out) {
        int order = bestOrder(values, count);
        out.put(order, ORDER_BITS);
        for (int pass = 0; pass < order; pass++) {
            for (int i = count - 1; i > pass; i--) {
                values[i] -= values[i - 1];
            }
        }
        for (int i = 0; i < count; i++) {
            values[i] = values[i] << 1 ^ values[i] >> 31;
        }
        int first = Math.min(order, count);
        for (int i = 0; i < first; i++) {
            out.putCount(values[i]);
        }
        for (int from = first; from < count; from += BLOCK) {
            writeBlock(values, from, Math.min(count, from + BLOCK), out);
        }
    }

    static int[] read(int count, BitReader in) {
        int[] values = new int[count];
        int order = in.take(ORDER_BITS);
        int first = Math.min(order, count);
        for (int i = 0; i < first; i++) {
            values[i] = in.takeCount();
        }
        for (int from = first; from < count; from += BLOCK) {
            int bits = in.take(PARAMETER_BITS);
            for (int i = from; bits != ALL_ZERO && i < Math.min(count, from + BLOCK); i++) {
                int high = in.takeZeros();
                values[i] = high == ESCAPE ? in.take(Integer.SIZE) : high << bits | in.take(bits);
            }
        }
        for (int i = 0; i < count; i++) {
            values[i] = values[i] >>> 1 ^ -(values[i] & 1);
        }
        for (int pass = order - 1; pass >= 0; pass--) {
            for (int i = pass + 1; i < count; i++) {
                values[i] += values[i - 1];
            }
        }
        return values;
    }

    /** The binary digits of a number's size, which is about what its code costs. */
    static int digits(int value) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(Math.abs(value));
    }

    private static int bestOrder(int[] x, int count) {
        long[] cost = new long[HIGHEST_ORDER + 1];
        // Every fifth value tells as much as all.
        for (int i = HIGHEST_ORDER; i < count; i += 5) {
            cost[0] += digits(x[i]);
            cost[1] += digits(x[i] - x[i - 1]);
            cost[2] += digits(x[i] - 2 * x[i - 1] + x[i - 2]);
            cost[3] += digits(x[i] - 3 * (x[i - 1] - x[i - 2]) - x[i - 3]);
        }
        int best = 1;
        for (int order = 0; order <= HIGHEST_ORDER; order++) {
            best = cost[order] < cost[best] ? order : best;
        }
        return best;
    }

    private static void writeBlock(int[] values, int from, int to, BitWriter out) {
        long sum = 0;
        long largest = 0;
        for (int i = from; i < to; i++) {
            sum += Integer.toUnsignedLong(values[i]);
            largest = Math.max(largest, Integer.toUnsignedLong(values[i]));
        }
        // One wild value, such as a missing sample, is cheaper to escape than to make room for.
        long mean = (sum - (largest / ESCAPE > sum - largest ? largest : 0)) / (to - from);
        int bits = sum == 0 ? ALL_ZERO : Math.min(ALL_ZERO - 1, Long.SIZE - 1 - Long.numberOfLeadingZeros(mean | 1));
        out.put(bits, PARAMETER_BITS);
        if (sum != 0) {
            out.putRice(values, from, to, bits, ESCAPE);
        }
    }
}
