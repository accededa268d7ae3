package org.egmon.analysis.rhythm;

/**
 * A stretch of one rhythm. Times are seconds from the study's first sample.
 *
 * @param toS its end, or how far it has come
 * @param ratePerMinute NaN where there is none
 * @param inducedBy the step of pacing that it followed; empty for none
 */
public record Episode(
        int number, Kind kind, double fromS, double toS, double recognizedS, double ratePerMinute, String inducedBy) {}
