package org.egmon.analysis.detection;

import java.util.stream.IntStream;
import org.egmon.analysis.signal.Spread;

/**
 * The channels in which beats are looked for, by kind, as indices into a block of samples.
 *
 * <p>Surface and unipolar leads see the ventricles and come first. Bipolar leads may lie in the atria, so they and the
 * mean of the optical channels serve only where the first show nothing.
 */
public final class Leads {
    /** More leads of one kind add time, and no accuracy. */
    private static final int MOST_OF_A_KIND = 64;

    private final int surfaceCount;
    private final int[] farField;
    private final int[] bipolar;
    private final int[] optical;

    /** Takes the indices of the channels of each kind. */
    public Leads(int[] surface, int[] unipolar, int[] bipolar, int[] optical) {
        int[] someSurface = Spread.of(surface, MOST_OF_A_KIND);
        surfaceCount = someSurface.length;
        farField = IntStream.concat(IntStream.of(someSurface), IntStream.of(Spread.of(unipolar, MOST_OF_A_KIND)))
                .toArray();
        this.bipolar = Spread.of(bipolar, MOST_OF_A_KIND);
        this.optical = optical.clone();
    }

    /** Leads are numbered surface, unipolar, bipolar, and last the optical mean. */
    int count() {
        return farField.length + bipolar.length + (optical.length > 0 ? 1 : 0);
    }

    boolean areAllOptical() {
        return optical.length > 0 && count() == 1;
    }

    int[] farField() {
        return farField;
    }

    int[] bipolar() {
        return bipolar;
    }

    int[] optical() {
        return optical;
    }

    boolean isSurface(int lead) {
        return lead < surfaceCount;
    }

    boolean isFarField(int lead) {
        return lead < farField.length;
    }

    boolean isOptical(int lead) {
        return lead == farField.length + bipolar.length;
    }
}
