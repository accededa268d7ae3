package org.egmon.analysis.plausibility;

import java.util.List;

/**
 * What is known of a study's channels of one kind.
 *
 * @param waveforms those of the watched channels in which something recurs
 * @param qrsMs the usual QRS duration over the surface leads; NaN where there is none
 * @param qtMs the same of the QT
 */
public record Evidence(
        Stated kind, double rateHz, List<String> labels, List<Waveform> waveforms, double qrsMs, double qtMs) {

    /** The kind that the channels are said to be. */
    public enum Stated {
        SURFACE,
        UNIPOLAR,
        BIPOLAR,
        OPTICAL
    }
}
