package org.egmon.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.egmon.cli.stream.Installation.key;
import static org.egmon.cli.stream.Installation.until;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.egmon.cli.stream.Installation.Heard;
import org.egmon.schemas.Codec;
import org.egmon.schemas.InputException;
import org.egmon.schemas.ServiceException;
import org.egmon.schemas.Topics;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.StudyHeader;
import org.egmon.schemas.avro.StudyState;
import org.egmon.stream.cluster.Backlog;
import org.egmon.stream.cluster.TopicSetup;
import org.egmon.stream.feed.ResultArchive;
import org.egmon.stream.feed.ResultFeed;
import org.egmon.stream.feed.ResultListener;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@link ResultFeed} and {@link ResultArchive} on results that the test writes, with a header on every third. */
class ResultReadersIT {
    private static final TopicPartition RESULTS = new TopicPartition(Topics.RESULTS, 0);
    private static Installation site;
    private static KafkaProducer<byte[], byte[]> producer;
    private static ResultArchive archive;

    @BeforeAll
    static void start(@TempDir Path folder) {
        site = new Installation(folder);
        TopicSetup.ensure(site.cluster, 1);
        producer = site.producer(Map.of("transactional.id", "monitor"));
        producer.initTransactions();
        archive = new ResultArchive(site.cluster);
    }

    @AfterAll
    static void stop() {
        producer.close();
        site.close();
    }

    @BeforeEach
    void empty() {
        deleteBefore(end());
    }

    @Test
    void shouldListRunsSinceTheirStudysDeletionAndReadThemApart() {
        commit(() -> {
            write("a", "deleted", 0, 2);
            send(result("a", "deleted", 0, StudyState.DELETED), Duration.ZERO);
            write("a", "one", 0, 2);
            write("b", "other", 0, 4);
            write("a", "one", 2, 5);
            write("a", "two", 0, 1);
        });
        producer.beginTransaction();
        write("a", "aborted", 0, 2);
        producer.flush();
        assertThat(archive.latest("a").orElseThrow().getRunId()).isEqualTo("two");
        producer.abortTransaction();

        assertThat(archive.runs())
                .extracting(run -> run.latest().getRunId())
                .containsExactlyInAnyOrder("one", "other", "two");
        List<Result> read = new ArrayList<>();
        assertThat(archive.read(archive.runs("a").get(0), read::add)).isZero();
        assertThat(read).extracting(Result::getIndex).containsExactly(0L, 1L, 2L, 3L, 4L);
        assertThatThrownBy(() -> archive.requireStudy("c")).isInstanceOf(InputException.class);
    }

    @Test
    void shouldBeginAtTheFirstHeaderThatRetentionLeft() {
        long first = end();
        commit(() -> write("a", "one", 0, 6));
        deleteBefore(first + 1);
        List<Result> read = new ArrayList<>();

        assertThat(archive.read(archive.runs("a").get(0), read::add)).isEqualTo(3);
        assertThat(read).extracting(Result::getIndex).containsExactly(3L, 4L, 5L);

        deleteBefore(first + 4);
        assertThatThrownBy(() -> archive.read(archive.runs("a").get(0), read::add))
                .isInstanceOf(ServiceException.class)
                .hasMessageContaining("retention");
    }

    @Test
    void shouldFeedRecentAndNewResultsPastDamageAndAFailingListener() {
        commit(() -> {
            send(result("old", "old", 0, StudyState.ENDED), Duration.ofHours(2));
            write("a", "one", 1, 5);
            producer.send(new ProducerRecord<>(Topics.RESULTS, key("a"), new byte[] {1}));
        });
        Heard heard = new Heard();
        ResultListener failing = (result, epochMs) -> {
            throw new IllegalStateException();
        };
        List<ServiceException> fatal = new ArrayList<>();
        try (ResultFeed feed = new ResultFeed(site.cluster, Duration.ofHours(1), List.of(failing, heard), fatal::add)) {
            until(feed::caughtUp);
            assertThat(heard.results).extracting(Result::getIndex).containsExactly(3L, 4L);

            producer.beginTransaction();
            write("b", "aborted", 0, 1);
            producer.flush();
            producer.abortTransaction();
            commit(() -> {
                write("a", "one", 5, 6);
                send(result("a", "one", 0, StudyState.DELETED), Duration.ZERO);
            });
            until(() -> heard.forgotten.contains("a"));
        }
        assertThat(heard.results).extracting(Result::getIndex).containsExactly(3L, 4L, 5L);
        assertThat(fatal).isEmpty();
    }

    /** Returns once the commit's marker is in the partition, too. */
    private static void commit(Runnable writes) {
        producer.beginTransaction();
        writes.run();
        producer.flush();
        long written = end();
        producer.commitTransaction();
        until(() -> end() > written);
    }

    private static void write(String study, String runId, int from, int to) {
        for (int index = from; index < to; index++) {
            send(result(study, runId, index, StudyState.RUNNING), Duration.ZERO);
        }
    }

    private static void send(Result result, Duration age) {
        long epochMs = System.currentTimeMillis() - age.toMillis();
        var record = new ProducerRecord<>(
                Topics.RESULTS, null, epochMs, key(result.getStudy()), Codec.RESULT.encode(result));
        record.headers().add("egmon-run", key(result.getRunId()));
        producer.send(record);
    }

    private static Result result(String study, String runId, long index, StudyState state) {
        Result result = new Result();
        result.setStudy(study);
        result.setRunId(runId);
        result.setIndex(index);
        result.setState(state);
        result.setHeader(index % 3 == 0 ? new StudyHeader(1000.0, List.of(), List.of(), List.of(), "") : null);
        result.setMarkers(List.of());
        result.setEvents(List.of());
        result.setFaults(List.of());
        return result;
    }

    private static long end() {
        return new Backlog(site.cluster).end(RESULTS);
    }

    private static void deleteBefore(long offset) {
        site.cluster.await(site.cluster
                .admin()
                .deleteRecords(Map.of(RESULTS, RecordsToDelete.beforeOffset(offset)))
                .all());
    }
}
