package org.egmon.bedside.archive;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Collects bits, the highest first, in a buffer that is reused. */
final class BitWriter {
    /** With the seven bits that may be waiting, so many fit a long. */
    private static final int LONGEST_BITS = 56;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private byte[] bytes = new byte[1 << 12];
    private int size;
    /** Its lowest bits have not filled a byte yet, and are in the buffer already. */
    private long pending;

    private int pendingBits;

    /** The lowest {@code count} bits of the value, of which there may be 32. */
    void put(int value, int count) {
        makeRoom(1);
        pending = pending << count | (value & ((1L << count) - 1));
        pendingBits += count;
        LONGS.set(bytes, size, pending << 1 << (Long.SIZE - 1 - pendingBits));
        size += pendingBits >> 3;
        pendingBits &= 7;
    }

    /**
     * Each unsigned value as zeros that count its higher bits, a one, and its lowest {@code bits}. From {@code escape}
     * zeros on, which is at most 23, it follows in full. Every sample passes here, so the loop is one without calls.
     */
    void putRice(int[] values, int from, int to, int bits, int escape) {
        makeRoom(to - from);
        byte[] out = bytes;
        int at = size;
        long waiting = pending;
        int waitingBits = pendingBits;
        long one = 1L << bits;
        for (int i = from; i < to; i++) {
            long value = Integer.toUnsignedLong(values[i]);
            long high = value >>> bits;
            int count = high < escape ? (int) high + 1 + bits : escape + 1 + Integer.SIZE;
            waiting = waiting << count | (high < escape ? one | (value & (one - 1)) : 1L << Integer.SIZE | value);
            waitingBits += count;
            LONGS.set(out, at, waiting << -waitingBits);
            at += waitingBits >> 3;
            waitingBits &= 7;
        }
        size = at;
        pending = waiting;
        pendingBits = waitingBits;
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
        return size;
    }

    /** Moves all bytes out, and starts afresh. */
    void drainTo(ByteBuffer out) {
        int length = align();
        out.put(bytes, 0, length);
        size = 0;
    }

    private void makeRoom(int values) {
        int needed = size + values * LONGEST_BITS / Byte.SIZE + Long.BYTES;
        if (needed > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * needed);
        }
    }
}
