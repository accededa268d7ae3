package org.egmon.bedside.archive;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Collects bits, the highest first, in a buffer that is reused. */
final class BitWriter {
    private byte[] bytes = new byte[1 << 12];
    private int size;
    private long pending;
    private int pendingBits;

    /** The lowest {@code count} bits of the value, of which there may be 32. */
    void put(int value, int count) {
        pending = pending << count | (value & ((1L << count) - 1));
        pendingBits += count;
        if (pendingBits >= Integer.SIZE) {
            pendingBits -= Integer.SIZE;
            makeRoom();
            int word = (int) (pending >>> pendingBits);
            bytes[size] = (byte) (word >>> 24);
            bytes[size + 1] = (byte) (word >>> 16);
            bytes[size + 2] = (byte) (word >>> 8);
            bytes[size + 3] = (byte) word;
            size += Integer.BYTES;
        }
    }

    void putDouble(double value) {
        long bits = Double.doubleToRawLongBits(value);
        put((int) (bits >>> Integer.SIZE), Integer.SIZE);
        put((int) bits, Integer.SIZE);
    }

    /** A number from 0 in few bits if it is small: its length, then its digits. */
    void putCount(int value) {
        int length = Integer.SIZE - Integer.numberOfLeadingZeros(value);
        put(length, BitReader.LENGTH_BITS);
        put(value, length);
    }

    /** Fills the last byte up, and returns the bytes so far. */
    int align() {
        put(0, -pendingBits & 7);
        makeRoom();
        while (pendingBits > 0) {
            pendingBits -= Byte.SIZE;
            bytes[size++] = (byte) (pending >>> pendingBits);
        }
        return size;
    }

    /** Moves all bytes out, and starts afresh. */
    void drainTo(ByteBuffer out) {
        int length = align();
        out.put(bytes, 0, length);
        size = 0;
    }

    private void makeRoom() {
        if (size + Integer.BYTES > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * bytes.length);
        }
    }
}
