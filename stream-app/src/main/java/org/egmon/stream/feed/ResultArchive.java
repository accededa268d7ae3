package org.egmon.stream.feed;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.egmon.schemas.Codec;
import org.egmon.schemas.InputException;
import org.egmon.schemas.ServiceException;
import org.egmon.schemas.Topics;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.StudyState;
import org.egmon.stream.ResultHeaders;
import org.egmon.stream.cluster.Backlog;
import org.egmon.stream.cluster.Cluster;

/** The runs that the results topic still holds, and their results. Deleted studies are not among them. */
public final class ResultArchive {
    /** Longer than a dead monitor's open transaction can hold readers back. */
    private static final Duration STALL = Duration.ofSeconds(30);

    /** Some seconds of a busy partition. */
    private static final int RECENT_RECORDS = 256;

    /** What can be read well within the time that a transaction may stay open. */
    private static final int FARTHEST_RECORDS = 16_384;

    private static final Duration POLL = Duration.ofMillis(100);

    /**
     * One run of a study.
     *
     * @param latest its latest result
     */
    public record Run(Result latest, Instant started, TopicPartition partition, long firstOffset, long lastOffset) {}

    private record Span(ConsumerRecord<byte[], byte[]> first, ConsumerRecord<byte[], byte[]> last) {}

    private final Cluster cluster;

    public ResultArchive(Cluster cluster) {
        this.cluster = cluster;
    }

    /** Every run, oldest first. */
    public List<Run> runs() {
        return cluster.partitions(Topics.RESULTS).stream()
                .flatMap(partition -> runs(partition).stream())
                .sorted(Comparator.comparing(Run::started))
                .toList();
    }

    /** The runs of one study, oldest first. Throws an {@link InputException} if there are none. */
    public List<Run> runs(String study) {
        List<Run> runs = runs(cluster.partition(Topics.RESULTS, study)).stream()
                .filter(run -> run.latest().getStudy().equals(study))
                .toList();
        if (runs.isEmpty()) {
            throw new InputException(
                    "there is no study named '" + study + "'; 'egmon studies list' shows those there are");
        }
        return runs;
    }

    /** Throws an {@link InputException} if the study has no results. Quick for a study that is running. */
    public void requireStudy(String study) {
        TopicPartition partition = cluster.partition(Topics.RESULTS, study);
        long end = new Backlog(cluster).end(partition);
        boolean[] seen = {false};
        scan(partition, Math.max(0, end - RECENT_RECORDS), end, record -> {
            if (study(record).equals(study)) {
                seen[0] = Codec.RESULT.decode(record.value()).getState() != StudyState.DELETED;
            }
        });
        if (!seen[0]) {
            runs(study);
        }
    }

    /** The study's latest committed result, unless that is very far back. It does not wait for open transactions. */
    public Optional<Result> latest(String study) {
        TopicPartition partition = cluster.partition(Topics.RESULTS, study);
        long end;
        try (KafkaConsumer<byte[], byte[]> consumer = cluster.reader()) {
            end = consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
        } catch (KafkaException e) {
            throw cluster.failed(e);
        }
        byte[][] found = {{}};
        for (long span = RECENT_RECORDS; found[0].length == 0 && end > 0 && span <= FARTHEST_RECORDS; span *= 4) {
            long from = Math.max(0, end - span);
            scan(partition, from, end, record -> found[0] = study(record).equals(study) ? record.value() : found[0]);
            end = from;
        }
        return found[0].length == 0 ? Optional.empty() : Optional.of(Codec.RESULT.decode(found[0]));
    }

    /** Gives the run's results in order, from the first that has a header. Returns how many came before. */
    public long read(Run run, Consumer<Result> sink) {
        long[] firstIndex = {-1};
        scan(run.partition(), run.firstOffset(), run.lastOffset() + 1, record -> {
            if (study(record).equals(run.latest().getStudy())
                    && ResultHeaders.runId(record).equals(run.latest().getRunId())) {
                Result result = Codec.RESULT.decode(record.value());
                if (firstIndex[0] < 0 && result.getHeader() != null) {
                    firstIndex[0] = result.getIndex();
                }
                if (firstIndex[0] >= 0) {
                    sink.accept(result);
                }
            }
        });
        if (firstIndex[0] < 0) {
            throw new ServiceException("retention has removed all but the last few results of this run");
        }
        return firstIndex[0];
    }

    private List<Run> runs(TopicPartition partition) {
        Map<String, List<Span>> byStudy = new LinkedHashMap<>();
        scan(partition, 0, new Backlog(cluster).end(partition), record -> {
            List<Span> spans = byStudy.computeIfAbsent(study(record), study -> new ArrayList<>());
            Span open = spans.isEmpty() ? null : spans.get(spans.size() - 1);
            if (open != null && ResultHeaders.runId(open.last()).equals(ResultHeaders.runId(record))) {
                spans.set(spans.size() - 1, new Span(open.first(), record));
            } else {
                spans.add(new Span(record, record));
            }
        });
        return byStudy.values().stream()
                .flatMap(spans -> sinceDeletion(spans, partition).stream())
                .toList();
    }

    private static List<Run> sinceDeletion(List<Span> spans, TopicPartition partition) {
        List<Run> runs = new ArrayList<>();
        for (Span span : spans) {
            if (ResultHeaders.runId(span.last()).isEmpty()) {
                continue;
            }
            Result latest = Codec.RESULT.decode(span.last().value());
            if (latest.getState() == StudyState.DELETED) {
                runs.clear();
            } else {
                Instant started = Instant.ofEpochMilli(span.first().timestamp());
                runs.add(new Run(
                        latest,
                        started,
                        partition,
                        span.first().offset(),
                        span.last().offset()));
            }
        }
        return runs;
    }

    private static String study(ConsumerRecord<byte[], byte[]> record) {
        return record.key() == null ? "" : new String(record.key(), StandardCharsets.UTF_8);
    }

    void scan(TopicPartition partition, long from, long end, Consumer<ConsumerRecord<byte[], byte[]>> sink) {
        if (from >= end) {
            return;
        }
        try (KafkaConsumer<byte[], byte[]> consumer = cluster.reader()) {
            consumer.assign(List.of(partition));
            consumer.seek(partition, from);
            long position = from;
            long movedNs = System.nanoTime();
            while (position < end) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                    if (record.offset() < end) {
                        sink.accept(record);
                    }
                }
                long reached = consumer.position(partition);
                if (reached > position) {
                    position = reached;
                    movedNs = System.nanoTime();
                } else if (System.nanoTime() - movedNs > STALL.toNanos()) {
                    throw new ServiceException("the broker stopped giving results for " + STALL.toSeconds() + " s");
                }
            }
        } catch (KafkaException e) {
            throw cluster.failed(e);
        }
    }
}
