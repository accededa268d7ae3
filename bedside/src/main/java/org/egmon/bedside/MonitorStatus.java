package org.egmon.bedside;

import org.egmon.schemas.avro.AlarmPriority;
import org.jspecify.annotations.Nullable;

/** The API's {@code Monitor}: what serves the page, and how that is doing. A monitor has storage, a review has not. */
public record MonitorStatus(
        Mode mode, @Nullable Storage storage, @Nullable Review review) {
    /** What serves the page. */
    public enum Mode {
        MONITOR,
        REVIEW
    }

    /**
     * The archive's disk.
     *
     * @param keeping whether signal is to be kept
     * @param roomBytes what may still be added, within the limit and the disk
     * @param hoursLeft at the rate of the running studies; NaN while none runs
     */
    public record Storage(
            boolean keeping,
            long usedBytes,
            long roomBytes,
            @Nullable Long limitBytes,
            long bytesPerHour,
            double hoursLeft,
            @Nullable Alarm alarm) {}

    /** A technical alarm of the monitor, and not of one study. */
    public record Alarm(AlarmPriority priority, String message) {}

    /**
     * A stored study under review.
     *
     * @param progress of the analysis, from 0 to 1
     * @param error why the latest analysis failed
     */
    public record Review(
            String study,
            String editsFile,
            boolean analysing,
            double progress,
            @Nullable String error) {}
}
