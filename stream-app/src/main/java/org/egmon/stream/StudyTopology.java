package org.egmon.stream;

import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.state.Stores;
import org.egmon.analysis.study.Settings;
import org.egmon.schemas.Topics;
import org.egmon.stream.cluster.Cluster;
import org.egmon.stream.cluster.TopicSettings;

/** The whole flow: frames and commands, one stateful step, four outputs. Each hop through a topic would cost a commit. */
public final class StudyTopology {
    static final String STORE = "studies";

    /** Small segments let compaction start soon, which bounds the disk and the time to restore. */
    private static final Map<String, String> CHANGELOG = Map.of(
            TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Integer.toString(Topics.MAX_RECORD_BYTES),
            TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(128 << 20));

    private StudyTopology() {}

    /** Settings apply to runs that begin from now on. */
    public static Topology build(Settings settings) {
        return build(settings, Surroundings.NONE);
    }

    /** For a real cluster, whose limits it keeps to and whose losses it reports. */
    public static Topology build(Settings settings, Cluster cluster, TopicSettings topics) {
        return build(settings, new Surroundings(cluster, topics));
    }

    private static Topology build(Settings settings, Surroundings surroundings) {
        ByteArrayDeserializer in = new ByteArrayDeserializer();
        ByteArraySerializer out = new ByteArraySerializer();
        return new Topology()
                .addSource(
                        AutoOffsetReset.earliest(),
                        "input",
                        StudyTopology::publishedAt,
                        in,
                        in,
                        Topics.FRAMES,
                        Topics.COMMANDS)
                .addProcessor("analysis", () -> new StudyProcessor(settings, surroundings), "input")
                .addStateStore(
                        Stores.keyValueStoreBuilder(
                                        Stores.persistentKeyValueStore(STORE), Serdes.String(), Serdes.ByteArray())
                                .withLoggingEnabled(CHANGELOG),
                        "analysis")
                .addSink(Topics.RESULTS, Topics.RESULTS, out, out, "analysis")
                .addSink(Topics.ALARMS, Topics.ALARMS, out, out, "analysis")
                .addSink(Topics.TRACES, Topics.TRACES, out, out, "analysis")
                .addSink(Topics.REJECTED, Topics.REJECTED, out, out, "analysis");
    }

    /** Kafka's own extractor stops the stream at a record without a timestamp. */
    private static long publishedAt(ConsumerRecord<Object, Object> record, long partitionTime) {
        return record.timestamp() >= 0 ? record.timestamp() : System.currentTimeMillis();
    }
}
