package org.egmon.bedside.archive;

/** Reads what a {@link BitWriter} wrote. Past the end every bit is 0. */
final class BitReader {
    static final int LENGTH_BITS = 6;

    private final byte[] bytes;
    private int at;
    /** The next bits, from the highest down. */
    private long window;

    private int windowBits;

    BitReader(byte[] bytes, int from) {
        this.bytes = bytes;
        this.at = from;
    }

    int take(int count) {
        fill();
        int value = (int) (window >>> 1 >>> (Long.SIZE - 1 - count));
        window <<= count;
        windowBits -= count;
        return value;
    }

    double takeDouble() {
        long high = take(Integer.SIZE);
        return Double.longBitsToDouble(high << Integer.SIZE | Integer.toUnsignedLong(take(Integer.SIZE)));
    }

    int takeCount() {
        return take(take(LENGTH_BITS));
    }

    /** Counts zeros up to the next 1, and takes that too. There are fewer than 32. */
    int takeZeros() {
        fill();
        int zeros = Math.min(Integer.SIZE - 1, Long.numberOfLeadingZeros(window));
        window <<= zeros + 1;
        windowBits -= zeros + 1;
        return zeros;
    }

    /** The first byte of which no bit has been taken. */
    int nextByte() {
        return at - windowBits / Byte.SIZE;
    }

    private void fill() {
        if (windowBits < Integer.SIZE) {
            while (windowBits <= Long.SIZE - Byte.SIZE) {
                window |= (at < bytes.length ? bytes[at] & 0xFFL : 0) << (Long.SIZE - Byte.SIZE - windowBits);
                windowBits += Byte.SIZE;
                at++;
            }
        }
    }
}
