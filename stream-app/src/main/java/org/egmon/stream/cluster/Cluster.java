package org.egmon.stream.cluster;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Utils;
import org.egmon.schemas.Codec;
import org.egmon.schemas.ServiceException;
import org.egmon.schemas.Topics;
import org.egmon.schemas.avro.Command;
import org.jspecify.annotations.Nullable;

/** A connection to a Kafka cluster, whose failures are {@link ServiceException}s of one line. */
public final class Cluster implements AutoCloseable {
    /** The consumer group of all monitors of a cluster, and the prefix of their changelog topic. */
    public static final String APPLICATION_ID = Topics.MONITOR_GROUP;

    /** Outlasts a broker's restart after a crash, and still answers a mistyped address soon. */
    private static final int REACH_TIMEOUT_MS = 12_000;

    private final Map<String, Object> config;
    private final Admin admin;

    /** Takes the client settings, {@code bootstrap.servers} among them. Nothing is sent yet. */
    public Cluster(Map<String, Object> clientConfig) {
        config = new HashMap<>(clientConfig);
        config.putIfAbsent(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, false);
        Map<String, Object> adminConfig = config();
        adminConfig.putIfAbsent(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, REACH_TIMEOUT_MS);
        // Kafka refuses a request timeout above the call's, and users' files often set only the first.
        adminConfig.putIfAbsent(
                AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG,
                adminConfig.get(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG));
        try {
            admin = Admin.create(adminConfig);
        } catch (KafkaException e) {
            throw failed(e);
        }
    }

    /** The client settings, in a map that the caller may add to. */
    public Map<String, Object> config() {
        return new HashMap<>(config);
    }

    public Admin admin() {
        return admin;
    }

    /** A consumer of committed records, in no group. */
    public KafkaConsumer<byte[], byte[]> reader() {
        Map<String, Object> reading = config();
        reading.remove(ConsumerConfig.GROUP_ID_CONFIG);
        reading.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        reading.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        reading.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        reading.putIfAbsent(ConsumerConfig.RECEIVE_BUFFER_CONFIG, -1);
        reading.putIfAbsent(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 200);
        return new KafkaConsumer<>(reading, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    public List<TopicPartition> partitions(String topic) {
        TopicDescription found =
                await(admin.describeTopics(List.of(topic)).topicNameValues().get(topic));
        return IntStream.range(0, found.partitions().size())
                .mapToObj(index -> new TopicPartition(topic, index))
                .toList();
    }

    /** A text that changes when the cluster or one of these topics is made anew. */
    public String identity(List<String> topics) {
        Map<String, TopicDescription> found = await(admin.describeTopics(topics).allTopicNames());
        return await(admin.describeCluster().clusterId())
                + topics.stream()
                        .map(topic ->
                                " " + Objects.requireNonNull(found.get(topic)).topicId())
                        .collect(Collectors.joining());
    }

    /** Where Kafka's default partitioner puts the study's records. */
    public TopicPartition partition(String topic, String study) {
        List<TopicPartition> all = partitions(topic);
        return all.get(Utils.toPositive(Utils.murmur2(study.getBytes(StandardCharsets.UTF_8))) % all.size());
    }

    /** Returns once the broker has the command. */
    public void send(Command command) {
        Map<String, Object> sending = config();
        sending.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, REACH_TIMEOUT_MS);
        sending.put(ProducerConfig.LINGER_MS_CONFIG, 0);
        sending.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, REACH_TIMEOUT_MS);
        sending.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, REACH_TIMEOUT_MS);
        byte[] key = command.getStudy().getBytes(StandardCharsets.UTF_8);
        try (var producer = new KafkaProducer<>(sending, new ByteArraySerializer(), new ByteArraySerializer())) {
            await(producer.send(new ProducerRecord<>(Topics.COMMANDS, key, Codec.COMMAND.encode(command))));
        } catch (KafkaException e) {
            throw failed(e);
        }
    }

    /** The answer to a request. */
    public <T> T await(@Nullable Future<T> request) {
        try {
            return Objects.requireNonNull(request).get();
        } catch (ExecutionException e) {
            throw failed(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ServiceException("interrupted while waiting for the broker", e);
        }
    }

    /** Says what a client's failure means. */
    public ServiceException failed(Throwable problem) {
        Throwable cause = problem;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        String broker = "the broker at " + config.get(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG);
        if (cause instanceof TimeoutException) {
            return new ServiceException(
                    "cannot reach " + broker + "; start 'egmon monitor', or check --bootstrap and --kafka-config",
                    cause);
        }
        if (cause instanceof UnknownTopicOrPartitionException) {
            return new ServiceException(broker + " has no egmon topics; no monitor has run on it", cause);
        }
        return new ServiceException("cannot use " + broker + ": " + cause.getMessage(), cause);
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
