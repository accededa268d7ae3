package org.egmon.bridge.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times written as {@code 1:02.5}, {@code 10:31:02.500} or {@code 2024-05-01T10:31:02.500}. */
public final class ClockTime {
    /** Seconds in a day. */
    public static final int DAY_SECONDS = 86_400;

    private static final Pattern TIME = Pattern.compile(
            "['\\[]{0,2}(?:(\\d{4})-(\\d\\d)-(\\d\\d)[T ]|[\\d./]{6,10} )?(?:(\\d{1,4}):)?(\\d{1,4}):(\\d\\d(?:[.,]\\d{1,9})?)(?:Z|[+-]\\d\\d:?\\d\\d| ?([AP])M)?['\\]]{0,2}");

    /** Dates count from here, so that a double still resolves a microsecond. */
    private static final long FIRST_DAY = LocalDate.of(2020, 1, 1).toEpochDay();

    private ClockTime() {}

    /** The time in seconds from an arbitrary origin, or NaN if the cell holds no such time. */
    public static double seconds(String cell) {
        Matcher time = TIME.matcher(cell);
        if (!time.matches()) {
            return Double.NaN;
        }
        try {
            long days = time.group(1) == null
                    ? 0
                    : LocalDate.of(whole(time, 1), whole(time, 2), whole(time, 3))
                                    .toEpochDay()
                            - FIRST_DAY;
            int hours = time.group(7) == null
                    ? whole(time, 4)
                    : whole(time, 4) % 12 + (time.group(7).equals("P") ? 12 : 0);
            return (double) (days * DAY_SECONDS + hours * 3600L + whole(time, 5) * 60L)
                    + DecimalMark.parseEither(time.group(6));
        } catch (DateTimeException notADate) {
            return Double.NaN;
        }
    }

    private static int whole(Matcher time, int group) {
        return time.group(group) == null ? 0 : Integer.parseInt(time.group(group));
    }
}
