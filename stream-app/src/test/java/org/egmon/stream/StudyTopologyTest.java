package org.egmon.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.egmon.analysis.study.Settings;
import org.egmon.analysis.study.StudyAnalysis;
import org.egmon.schemas.Codec;
import org.egmon.schemas.FrameLimits;
import org.egmon.schemas.Topics;
import org.egmon.schemas.avro.Command;
import org.egmon.schemas.avro.CommandKind;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.Marker;
import org.egmon.schemas.avro.Rejection;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.StudyState;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyTopologyTest {
    private static final List<Frame> A = Studies.frames("a", "first", 4, 40);

    private TopologyTestDriver driver;

    @BeforeEach
    void start(@TempDir Path state) {
        Properties config = new Properties();
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, "egmon");
        config.put(StreamsConfig.STATE_DIR_CONFIG, state.toString());
        config.put(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, 0);
        config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        driver = new TopologyTestDriver(StudyTopology.build(Settings.defaults()), config);
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    @Test
    void shouldKeepInterleavedStudiesApartAndDropRepeats() {
        List<Frame> b = Studies.frames("b", "first", 3, 40);
        for (int i = 0; i < A.size(); i++) {
            send(List.of(A.get(i), b.get(i), A.get(i), A.get(i / 2)));
        }

        List<Result> results = results();
        assertThat(hex(results.stream()
                        .filter(each -> each.getStudy().equals("a"))
                        .toList()))
                .isEqualTo(hex(Studies.results(A)));
        assertThat(hex(results.stream()
                        .filter(each -> each.getStudy().equals("b"))
                        .toList()))
                .isEqualTo(hex(Studies.results(b)));
        assertThat(rejections()).isEmpty();
    }

    @Test
    void shouldRejectWhatItCannotTakeAndLoseNothingElse() {
        send(A.subList(0, 20));
        Frame next = A.get(20);
        pipe(Topics.FRAMES, "a", new byte[] {1, 2, 3});
        pipe(Topics.FRAMES, "a", null);
        pipe(Topics.FRAMES, null, Codec.FRAME.encode(next));
        pipe(Topics.FRAMES, "a", new byte[FrameLimits.MAX_ENCODED_BYTES + 1]);
        send(List.of(
                Frame.newBuilder(next).setSamples(ByteBuffer.allocate(2)).build(),
                Frame.newBuilder(next).setRateHz(500).build()));
        send(A.subList(20, A.size()));

        assertThat(hex(results())).isEqualTo(hex(Studies.results(A)));
        assertThat(rejections())
                .extracting(Rejection::getReason)
                .satisfiesExactly(
                        reason -> assertThat(reason).contains("not a readable Frame"),
                        reason -> assertThat(reason).contains("not a readable Frame"),
                        reason -> assertThat(reason).contains("key"),
                        reason -> assertThat(reason).contains("the limit is"),
                        reason -> assertThat(reason).contains("the frame holds 2"),
                        reason -> assertThat(reason).contains("changed within a run"));
    }

    @Test
    void shouldCountAGap() {
        send(A.subList(0, 10));
        send(A.subList(13, 14));

        Result after = results().get(10);
        assertThat(after.getFrame().getMissingFrames()).isEqualTo(3);
        assertThat(after.getFrame().getGapS()).isEqualTo(1.8);
    }

    @Test
    void shouldStartANewRunAfreshAndRefuseTheOldOnesLateFrames() {
        List<Frame> second = Studies.frames("a", "second", 3, 35);
        send(A.subList(0, 20));
        results();
        send(second.subList(0, 5));
        send(A.subList(20, 21));
        send(second.subList(5, second.size()));

        assertThat(hex(results())).isEqualTo(hex(Studies.results(second)));
        assertThat(rejections())
                .singleElement()
                .extracting(Rejection::getReason)
                .asString()
                .contains("replaced");
    }

    @Test
    void shouldRestoreFromTheStoreAndLogLittleMoreThanItsInput() {
        List<Frame> frames = Studies.frames("long", "first", 1, 2020);
        List<Frame> before = frames.subList(0, 2010);
        send(before);

        KeyValueStore<String, byte[]> store = driver.getKeyValueStore(StudyTopology.STORE);
        StudyJournal journal = StudyJournal.all(store).get(0);
        assertThat(journal.ledger().getJournalFrames())
                .as("frames since the snapshot")
                .isBetween(1, 20);
        StudyAnalysis restored = journal.restore();
        assertThat(hex(frames.subList(2010, frames.size()).stream()
                        .map(restored::process)
                        .toList()))
                .isEqualTo(hex(Studies.results(frames).subList(2010, frames.size())));
        long inputBytes = before.stream()
                .mapToLong(frame -> Codec.FRAME.encode(frame).length)
                .sum();
        long loggedBytes = read("egmon-studies-changelog").stream()
                .mapToLong(value -> value == null ? 0 : value.length)
                .sum();
        assertThat((double) loggedBytes / inputBytes).isBetween(0.9, 1.5);
    }

    @Test
    void shouldSetAMarkerAtTheSignalTimeReached() {
        send(A.subList(0, 10));
        double reachedS = results().get(9).getTimeS();
        command(Command.newBuilder()
                .setStudy("a")
                .setKind(CommandKind.MARK)
                .setText("drug on")
                .build());
        command(Command.newBuilder()
                .setStudy("nobody")
                .setKind(CommandKind.MARK)
                .build());

        assertThat(results())
                .singleElement()
                .extracting(Result::getMarkers)
                .isEqualTo(List.of(new Marker(reachedS, "drug on", false)));
        assertThat(rejections()).extracting(Rejection::getReason).containsExactly("there is no such study");
    }

    @Test
    void shouldFreeADeletedStudy() {
        send(A.subList(0, 10));
        results();
        command(Command.newBuilder().setStudy("a").setKind(CommandKind.DELETE).build());
        send(A.subList(10, 11));

        assertThat(results()).extracting(Result::getState).containsExactly(StudyState.DELETED);
        assertThat(storedKeys()).containsExactly("ledger/a");
    }

    @Test
    void shouldFreeAnEndedStudyAfterAnHourAndStillKnowItsFrames() {
        send(A);
        results();
        driver.advanceWallClockTime(Duration.ofMinutes(59));
        assertThat(storedKeys()).hasSizeGreaterThan(1);
        driver.advanceWallClockTime(Duration.ofMinutes(2));
        send(A);

        assertThat(storedKeys()).containsExactly("ledger/a");
        assertThat(results()).isEmpty();
    }

    private List<String> storedKeys() {
        KeyValueStore<String, byte[]> store = driver.getKeyValueStore(StudyTopology.STORE);
        List<String> keys = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> entries = store.all()) {
            entries.forEachRemaining((KeyValue<String, byte[]> entry) -> keys.add(entry.key));
        }
        keys.removeIf(key -> key.startsWith("position/"));
        return keys;
    }

    /** As bytes, since NaN does not equal itself. */
    private static List<String> hex(List<Result> results) {
        return results.stream()
                .map(result -> HexFormat.of().formatHex(Codec.RESULT.encode(result)))
                .toList();
    }

    private void send(List<Frame> frames) {
        frames.forEach(frame -> pipe(Topics.FRAMES, frame.getStudy(), Codec.FRAME.encode(frame)));
    }

    private void command(Command command) {
        pipe(Topics.COMMANDS, command.getStudy(), Codec.COMMAND.encode(command));
    }

    private void pipe(String topic, String key, byte[] value) {
        driver.createInputTopic(topic, new StringSerializer(), new ByteArraySerializer())
                .pipeInput(key, value);
    }

    private List<Result> results() {
        return read(Topics.RESULTS).stream().map(Codec.RESULT::decode).toList();
    }

    private List<Rejection> rejections() {
        return read(Topics.REJECTED).stream().map(Codec.REJECTION::decode).toList();
    }

    private List<byte[]> read(String topic) {
        return driver.createOutputTopic(topic, new StringDeserializer(), new ByteArrayDeserializer())
                .readValuesToList();
    }
}
