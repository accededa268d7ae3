package org.egmon.schemas.measure;

/** The unit in which people read a measure, and how it becomes the base unit of a metric. */
public enum Unit {
    MILLISECONDS("ms", "_seconds", 1e-3),
    MILLIVOLTS("mV", "_volts", 1e-3),
    HERTZ("Hz", "_hertz", 1),
    PERCENT("%", "_ratio", 0.01),
    DEGREES("°", "_radians", Math.PI / 180),
    /** A share, an index or a slope. */
    RATIO("", "_ratio", 1),
    /** A count, a score or a code. */
    NUMBER("", "", 1),
    METRES_PER_SECOND("m/s", "_meters_per_second", 1);

    private final String symbol;
    private final String metricSuffix;
    private final double toBase;

    Unit(String symbol, String metricSuffix, double toBase) {
        this.symbol = symbol;
        this.metricSuffix = metricSuffix;
        this.toBase = toBase;
    }

    public String symbol() {
        return symbol;
    }

    String metricSuffix() {
        return metricSuffix;
    }

    /** The value in seconds, volts, hertz, radians or as a plain ratio. */
    public double inBaseUnit(double value) {
        return value * toBase;
    }
}
