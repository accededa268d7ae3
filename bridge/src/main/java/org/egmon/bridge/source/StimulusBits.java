package org.egmon.bridge.source;

import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Turns the words of a digital trigger channel into a line that is 1 during a stimulus, and else 0. Read as a height,
 * one press of a function key would dwarf the pulses for a minute. It looks at no later sample, so a live source gives
 * the same line as its file.
 */
final class StimulusBits {
    /** Bits from here up are also those of ActiView's function keys. */
    private static final int FIRST_KEY_BIT = 8;

    /** The line falls after this, so that a bit which stays set hides no other. No heart follows faster stimuli. */
    private static final double LONGEST_PULSE_MS = 20;

    /** Longer than the slowest pacing. */
    private static final double PAUSE_MS = 2500;

    /** A bit that is set for longer is a switch or a state. */
    private static final double BRIEF_MS = 200;

    /** A finger does not press a key this many times with intervals that agree to this share. */
    private static final int EVEN_INTERVALS = 3;

    private static final double EVEN_SHARE = 0.02;

    private final TriggerBits choice;
    private final double perMs;
    private final Consumer<String> notices;
    private final double[] roseAt = new double[TriggerBits.INPUTS];
    private final double[] interval = new double[TriggerBits.INPUTS];
    private final int[] evenIntervals = new int[TriggerBits.INPUTS];

    /** Each of these is a set of bits. */
    private int proven;

    private int passedOver;
    private int latest;
    private int active;
    private int previous = -1;
    private double stimulusAt = Double.NEGATIVE_INFINITY;

    StimulusBits(TriggerBits choice, double rateHz, Consumer<String> notices) {
        this.choice = choice;
        this.perMs = rateHz / 1000;
        this.notices = notices;
        Arrays.fill(roseAt, Double.NEGATIVE_INFINITY);
    }

    /** A bit that is set from the first sample on has no edge: inputs without a cable rest at 1. */
    float[] line(float[] words, long startSample, int length) {
        float[] line = new float[length];
        for (int i = 0; i < length; i++) {
            if (Float.isNaN(words[i])) {
                line[i] = Float.NaN;
                continue;
            }
            int word = choice.activeLow() ? ~Math.round(words[i]) : Math.round(words[i]);
            double now = (double) (startSample + i);
            if (word != previous) {
                follow(word, now);
            }
            line[i] = active != 0 && now - stimulusAt < Math.max(2, LONGEST_PULSE_MS * perMs) ? 1 : 0;
        }
        return line;
    }

    private void follow(int word, double now) {
        boolean pacing = now - stimulusAt < PAUSE_MS * perMs;
        int begun = 0;
        for (int bit = 0; bit < TriggerBits.INPUTS; bit++) {
            int mask = 1 << bit;
            if ((word & ~previous & mask) != 0) {
                begun |= isStimulus(bit, now, pacing) ? mask : 0;
                roseAt[bit] = now;
            } else if ((previous & ~word & mask) != 0 && bit < FIRST_KEY_BIT && now - roseAt[bit] < BRIEF_MS * perMs) {
                proven |= mask;
            }
        }
        int ignored = word & ~previous & ~passedOver & ((1 << TriggerBits.INPUTS) - 1);
        if (begun == 0 && ignored != 0 && choice.bits().isEmpty()) {
            passedOver |= ignored;
            notices.accept("a change of bit " + Integer.numberOfTrailingZeros(ignored)
                    + " was taken for a key or a switch. If that bit carries stimuli, give it with --trigger-bit.");
        }
        active = begun != 0 ? begun : active & word;
        latest = begun != 0 ? begun : latest;
        stimulusAt = begun != 0 ? now : stimulusAt;
        previous = word;
    }

    private boolean isStimulus(int bit, double now, boolean pacing) {
        if (!choice.bits().isEmpty()) {
            return choice.bits().contains(bit);
        }
        double since = now - roseAt[bit];
        boolean even = since < PAUSE_MS * perMs && Math.abs(since - interval[bit]) <= EVEN_SHARE * since + 1;
        evenIntervals[bit] = even ? evenIntervals[bit] + 1 : 1;
        interval[bit] = since;
        if (evenIntervals[bit] >= EVEN_INTERVALS && !pacing) {
            proven |= 1 << bit;
        }
        // A low bit is believed at once, unless another is pacing: then it must first have given a brief pulse.
        return ((proven | latest) & 1 << bit) != 0 || (bit < FIRST_KEY_BIT && !pacing);
    }
}
