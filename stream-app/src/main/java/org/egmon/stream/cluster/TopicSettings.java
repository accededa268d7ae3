package org.egmon.stream.cluster;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.egmon.schemas.ServiceException;
import org.egmon.schemas.Topics;

/** The settings of egmon's topics that it depends on, as the broker last gave them. Safe for any thread. */
public final class TopicSettings {
    static final String BROKER_TIME = "LogAppendTime";
    static final List<String> INPUTS = List.of(Topics.FRAMES, Topics.COMMANDS);

    private final Cluster cluster;
    private final List<String> topics;
    private volatile Map<String, Config> configs = Map.of();

    TopicSettings(Cluster cluster, List<String> topics) {
        this.cluster = cluster;
        this.topics = topics;
        refresh();
    }

    /** Asks the broker again, since an operator may change a topic at any time. */
    public void refresh() {
        configs = cluster
                .await(cluster.admin()
                        .describeConfigs(
                                topics.stream().map(TopicSettings::resource).toList())
                        .all())
                .entrySet()
                .stream()
                .collect(Collectors.toMap(entry -> entry.getKey().name(), Map.Entry::getValue));
    }

    /** The largest record that the topic takes. */
    public int recordBytes(String topic) {
        int limit = Integer.parseInt(
                entry(topic, TopicConfig.MAX_MESSAGE_BYTES_CONFIG).value());
        return Math.min(limit, Topics.MAX_RECORD_BYTES);
    }

    /** Whether the broker stamps frames and commands with its own time. */
    public boolean brokerTime() {
        return INPUTS.stream().allMatch(this::hasBrokerTime);
    }

    /** Changes what nobody chose on purpose, and says what is left to change. */
    void mend(Consumer<String> notices) {
        boolean changed = false;
        for (String topic : topics) {
            if (INPUTS.contains(topic) && !hasBrokerTime(topic)) {
                String why = "has its sources' clocks decide what it takes and how long it keeps that";
                changed |= change(topic, TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, BROKER_TIME, why, notices);
            }
            // Commands and alarm events are far smaller than Kafka's own limit.
            if (recordBytes(topic) < Topics.MAX_RECORD_BYTES
                    && !List.of(Topics.COMMANDS, Topics.ALARMS).contains(topic)) {
                String key = TopicConfig.MAX_MESSAGE_BYTES_CONFIG;
                String value = Integer.toString(Topics.MAX_RECORD_BYTES);
                String why = "takes records of only " + recordBytes(topic) + " bytes, so larger ones are set aside";
                if (entry(topic, key).isDefault()) {
                    changed |= change(topic, key, value, why, notices);
                } else {
                    notices.accept(advice(topic, key, value, why));
                }
            }
            String policy = topic.equals(TopicSetup.CHANGELOG) ? "compact" : "delete";
            if (!entry(topic, TopicConfig.CLEANUP_POLICY_CONFIG).value().equals(policy)) {
                String why = "is cleaned in a way that deletes records which are still needed";
                notices.accept(advice(topic, TopicConfig.CLEANUP_POLICY_CONFIG, policy, why));
            }
        }
        if (changed) {
            refresh();
        }
    }

    private boolean hasBrokerTime(String topic) {
        return entry(topic, TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG).value().equals(BROKER_TIME);
    }

    private boolean change(String topic, String key, String value, String why, Consumer<String> notices) {
        AlterConfigOp set = new AlterConfigOp(new ConfigEntry(key, value), AlterConfigOp.OpType.SET);
        try {
            cluster.await(cluster.admin()
                    .incrementalAlterConfigs(Map.of(resource(topic), List.of(set)))
                    .all());
            notices.accept("Set " + key + "=" + value + " on the topic " + topic + ".");
            return true;
        } catch (ServiceException refused) {
            notices.accept(advice(topic, key, value, why));
            return false;
        }
    }

    private static String advice(String topic, String key, String value, String why) {
        return "warning: the topic " + topic + " " + why
                + ". To change that: kafka-configs.sh --bootstrap-server HOST:PORT" + " --alter --topic " + topic
                + " --add-config " + key + "=" + value;
    }

    private ConfigEntry entry(String topic, String key) {
        return Objects.requireNonNull(configs.get(topic)).get(key);
    }

    private static ConfigResource resource(String topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, topic);
    }
}
