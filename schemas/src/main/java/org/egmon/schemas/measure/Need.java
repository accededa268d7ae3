package org.egmon.schemas.measure;

/** What a measure needs beyond the other measures of its {@link Origin}, and so what it may be blank for lack of. */
public enum Need {
    NOTHING_MORE,
    SURFACE_LEAD,
    SEVERAL_TISSUE_CHANNELS,
    POSITIONS,
    S1S2_TRAINS,
    AMPLITUDES,
    WINDOW_OF_MAPS
}
