package org.egmon.analysis.rhythm;

/** What the heart is doing. */
public enum Kind {
    UNREADABLE,
    REGULAR,
    PACED,
    IRREGULAR,
    FREQUENT_ECTOPY,
    /** Fast, and not shown to be ventricular. */
    TACHYCARDIA,
    VENTRICULAR_TACHYCARDIA,
    /** Flutter or fibrillation. */
    FIBRILLATION,
    ASYSTOLE;

    boolean arrhythmia() {
        return this == VENTRICULAR_TACHYCARDIA || this == FIBRILLATION;
    }

    /** Whether it calls for an alarm. */
    public boolean grave() {
        return arrhythmia() || this == ASYSTOLE;
    }
}
