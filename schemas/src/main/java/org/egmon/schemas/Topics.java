package org.egmon.schemas;

/** The names of egmon's topics. Every record's key is the study's name in UTF-8. */
public final class Topics {
    public static final String FRAMES = "egmon.frames";
    public static final String COMMANDS = "egmon.commands";
    public static final String RESULTS = "egmon.results";
    public static final String ALARMS = "egmon.alarms";
    public static final String TRACES = "egmon.traces";
    public static final String REJECTED = "egmon.rejected";

    /** The consumer group of all monitors of a cluster. */
    public static final String MONITOR_GROUP = "egmon";

    /** What producers, topics and consumers allow: the largest frame, with room for Kafka's own framing. */
    public static final int MAX_RECORD_BYTES = FrameLimits.MAX_ENCODED_BYTES + (1 << 20);

    private Topics() {}
}
