package org.egmon.bedside.archive;

import org.egmon.bedside.MonitorStatus;
import org.egmon.schemas.avro.AlarmPriority;
import org.jspecify.annotations.Nullable;

/** How much more signal the archive may take, and the technical alarm for when that runs out. */
public final class Room {
    /** Stands for no limit but the disk's. */
    public static final long UNLIMITED = Long.MAX_VALUE;

    /** Keeping stops this far before the monitor would, so that live studies go on. */
    private static final long RESERVE_BYTES = 1L << 30;
    /** A working day: a study that has begun can be finished. */
    private static final double WARNING_HOURS = 8;

    private static final double URGENT_HOURS = 1;
    private static final String REMEDY = "Export and delete past studies, or ";

    private final long limitBytes;
    private final long minFreeBytes;

    /**
     * @param limitBytes of the whole archive; 0 keeps no signal
     * @param minFreeBytes the free space at which the monitor stops
     */
    public Room(long limitBytes, long minFreeBytes) {
        this.limitBytes = limitBytes;
        this.minFreeBytes = minFreeBytes;
    }

    /** The state of the storage. A {@code fault} is a sentence on what could not be kept, and raises the alarm too. */
    public MonitorStatus.Storage storage(
            long usedBytes, long freeBytes, double bytesPerSecond, @Nullable String fault) {
        boolean keeping = limitBytes > 0;
        long onDisk = freeBytes - minFreeBytes - RESERVE_BYTES;
        long inLimit = keeping ? limitBytes - usedBytes : UNLIMITED;
        long roomBytes = Math.max(0, Math.min(onDisk, inLimit));
        double bytesPerHour = bytesPerSecond * 3600;
        double hoursLeft = bytesPerHour > 0 ? roomBytes / bytesPerHour : Double.NaN;
        String remedy = REMEDY + (inLimit < onDisk ? "raise --keep-gb." : "free some of the disk.");
        MonitorStatus.Alarm alarm = null;
        if (keeping && roomBytes == 0) {
            alarm = new MonitorStatus.Alarm(
                    AlarmPriority.HIGH,
                    "The archive is full, so new signal is not kept. It waits in the broker until retention takes it. "
                            + remedy);
        } else if (fault != null) {
            alarm = new MonitorStatus.Alarm(AlarmPriority.HIGH, fault);
        } else if (keeping && hoursLeft < WARNING_HOURS) {
            boolean urgent = hoursLeft < URGENT_HOURS;
            alarm = new MonitorStatus.Alarm(
                    urgent ? AlarmPriority.HIGH : AlarmPriority.MEDIUM,
                    "The archive has room for less than " + (urgent ? "an hour" : (int) hoursLeft + 1 + " hours")
                            + " of signal. " + remedy);
        }
        return new MonitorStatus.Storage(
                keeping,
                usedBytes,
                roomBytes,
                keeping && limitBytes != UNLIMITED ? limitBytes : null,
                Math.round(bytesPerHour),
                hoursLeft,
                alarm);
    }
}
