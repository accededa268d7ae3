package org.egmon.analysis.timing;

/** Why a channel's beat was not measured in full, or {@link #GOOD}. */
public enum Reason {
    GOOD,
    FLAT,
    CLIPPED,
    NOISY,
    NO_HEART_SIGNAL,
    NO_T_WAVE,
    MISSING,
    ACTIVATION_ONLY,
    NOT_ANALYSED,
    CUT_OFF,
    STIMULUS,
    NO_CAPTURE,
    AMBIGUOUS,
    EXCLUDED,
    /** The point that a user chose cannot be found in this beat. */
    MARK_LOST,
    FIBRILLATION
}
