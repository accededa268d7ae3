package org.egmon.bridge.source;

import java.util.List;
import org.egmon.schemas.InputException;

/**
 * Which bits of a digital trigger channel, such as BioSemi's Status, carry the stimuli.
 *
 * @param bits counted from 0; empty to tell them from how the bits behave
 * @param activeLow whether a stimulus takes its bit from 1 to 0
 */
public record TriggerBits(List<Integer> bits, boolean activeLow) {
    /** BioSemi has the trigger inputs in these low bits, and the amplifier's state above them. */
    static final int INPUTS = 16;

    public static final TriggerBits AUTOMATIC = new TriggerBits(List.of(), false);

    public TriggerBits {
        bits = List.copyOf(bits);
        if (bits.stream().anyMatch(bit -> bit < 0 || bit >= INPUTS)) {
            throw new InputException("--trigger-bit takes 0 to 15; BioSemi's trigger input 1 is bit 0");
        }
    }
}
