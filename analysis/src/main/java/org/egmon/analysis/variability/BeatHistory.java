package org.egmon.analysis.variability;

import java.util.Arrays;
import org.egmon.analysis.state.State;
import org.egmon.analysis.state.Stateful;

/**
 * One value per channel for each of the latest beats.
 *
 * <p>A beat that is left out keeps its place as NaN, so its neighbours are never taken for each other's. Windows are
 * computed from these values and not from running sums, so rounding cannot build up, however long the study.
 */
public final class BeatHistory implements Stateful {
    private final int channels;
    private final int capacity;
    private float[] ring;
    private int newest;
    private int size;

    public BeatHistory(int channels, int capacity) {
        this.channels = channels;
        this.capacity = capacity;
        this.ring = new float[channels * capacity];
        Arrays.fill(ring, Float.NaN);
    }

    /** Adds the next beat: one value per channel, NaN where there is none. */
    public void add(float... values) {
        newest = newest + 1 == capacity ? 0 : newest + 1;
        size = Math.min(size + 1, capacity);
        for (int channel = 0; channel < channels; channel++) {
            ring[channel * capacity + newest] = Float.isFinite(values[channel]) ? values[channel] : Float.NaN;
        }
    }

    /** Forgets every beat. */
    public void clear() {
        size = 0;
    }

    /** Forgets one channel's values. */
    public void clear(int channel) {
        Arrays.fill(ring, channel * capacity, (channel + 1) * capacity, Float.NaN);
    }

    /** How many beats are held, those left out included. */
    public int size() {
        return size;
    }

    /** The value {@code age} beats ago, where 0 is the latest beat; NaN if there is none. */
    public float ago(int channel, int age) {
        if (age >= size) {
            return Float.NaN;
        }
        int slot = newest - age;
        return ring[channel * capacity + (slot < 0 ? slot + capacity : slot)];
    }

    /** Copies a channel's latest {@code beats} values, oldest first. */
    public void copyLatest(int channel, int beats, double[] target) {
        int held = Math.min(beats, size);
        Arrays.fill(target, 0, beats - held, Double.NaN);
        int unwrapped = Math.min(held, newest + 1);
        widen(channel * capacity + capacity - (held - unwrapped), target, beats - held, held - unwrapped);
        widen(channel * capacity + newest + 1 - unwrapped, target, beats - unwrapped, unwrapped);
    }

    private void widen(int from, double[] target, int to, int count) {
        for (int i = 0; i < count; i++) {
            target[to + i] = ring[from + i];
        }
    }

    @Override
    public void exchange(State s) {
        ring = s.floats("ring", ring);
        newest = s.integer("newest", newest);
        size = s.integer("size", size);
    }
}
