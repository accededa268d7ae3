package org.egmon.analysis.rhythm;

/** The kinds of signal, which differ in how fibrillation shows. */
public enum Sensor {
    /** Waves run into one another. */
    SURFACE,
    /** Steep falls come fast and at no fixed cycle. */
    UNIPOLAR,
    /** The same of deflections either way. */
    BIPOLAR,
    /** Action potentials run into one another, and do not repeat. */
    OPTICAL;

    boolean electrode() {
        return this == UNIPOLAR || this == BIPOLAR;
    }
}
