package org.egmon.stream;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueStore;
import org.egmon.analysis.study.Settings;
import org.egmon.schemas.Codec;
import org.egmon.schemas.FrameLimits;
import org.egmon.schemas.InputException;
import org.egmon.schemas.ServiceException;
import org.egmon.schemas.Topics;
import org.egmon.schemas.avro.Command;
import org.egmon.schemas.avro.Frame;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands each record of one partition to its study. One study's fault is rejected, and never stops another. */
final class StudyProcessor extends ContextualProcessor<byte[], byte[], byte[], byte[]> {
    private static final Logger LOG = LoggerFactory.getLogger(StudyProcessor.class);
    private static final Duration TICK = Duration.ofSeconds(1);

    private final Settings settings;
    private final Surroundings surroundings;
    private final Map<String, LiveStudy> studies = new HashMap<>();
    private InputPosition frames;
    private InputPosition commands;
    private LostFrames lost;

    /** The shortest wait of a frame since the last tick. */
    private long lagMs = Long.MAX_VALUE;

    @SuppressWarnings("NullAway.Init") // Kafka Streams calls init first.
    StudyProcessor(Settings settings, Surroundings surroundings) {
        this.settings = settings;
        this.surroundings = surroundings;
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> context) {
        super.init(context);
        studies.clear();
        StudyJournal.all(store(), surroundings).forEach(journal -> studies.put(journal.study(), live(journal)));
        frames = new InputPosition(store(), Topics.FRAMES);
        commands = new InputPosition(store(), Topics.COMMANDS);
        TopicPartition partition =
                new TopicPartition(Topics.FRAMES, context.taskId().partition());
        lost = new LostFrames(partition, frames, surroundings, outputs(), !studies.isEmpty());
        context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, this::tick);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata at = context().recordMetadata().orElseThrow();
        boolean isCommand = at.topic().equals(Topics.COMMANDS);
        if (!isCommand) {
            lost.before(at.offset());
        }
        if (!(isCommand ? commands : frames).advance(at.offset(), record.timestamp())) {
            return;
        }
        (isCommand ? commands : frames).save();
        long publishedEpochMs =
                surroundings.brokerTime() ? record.timestamp() : context().currentSystemTimeMs();
        byte[] keyBytes = Objects.requireNonNullElse(record.key(), new byte[0]);
        String key = new String(
                keyBytes, 0, Math.min(keyBytes.length, 4 * FrameLimits.MAX_NAME_CHARS), StandardCharsets.UTF_8);
        byte[] value = Objects.requireNonNullElse(record.value(), new byte[0]);
        try {
            if (isCommand) {
                command(key, Codec.COMMAND.decode(value), publishedEpochMs);
            } else {
                frame(key, value, publishedEpochMs);
            }
        } catch (KafkaException | ServiceException e) {
            // The stream's own trouble: Kafka Streams rolls the transaction back and tries again.
            throw e;
        } catch (InputException e) {
            outputs().reject(key, value, String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            LOG.warn("The analysis of {} failed", key, e);
            outputs().reject(key, value, "the analysis failed: " + e);
        }
    }

    private void frame(String key, byte[] value, long publishedEpochMs) {
        long nowEpochMs = context().currentSystemTimeMs();
        lagMs = Math.min(lagMs, Math.max(0, nowEpochMs - publishedEpochMs));
        if (value.length > FrameLimits.MAX_ENCODED_BYTES) {
            throw new InputException(
                    "the frame has " + value.length + " bytes; the limit is " + FrameLimits.MAX_ENCODED_BYTES);
        }
        Frame frame = Codec.FRAME.decode(value);
        FrameLimits.check(frame);
        requireKey(key, frame.getStudy());
        studies.computeIfAbsent(key, study -> live(StudyJournal.blank(store(), surroundings, study)))
                .take(frame, value, settings, publishedEpochMs, nowEpochMs);
    }

    private void command(String key, Command command, long publishedEpochMs) {
        requireKey(key, command.getStudy());
        if (command.getText().length() > FrameLimits.MAX_NAME_CHARS) {
            throw new InputException("a marker has at most " + FrameLimits.MAX_NAME_CHARS + " characters");
        }
        LiveStudy study = studies.get(key);
        if (study == null) {
            throw new InputException("there is no such study");
        }
        study.apply(command, publishedEpochMs);
    }

    private void tick(long nowEpochMs) {
        lost.once();
        long partitionLagMs = lagMs == Long.MAX_VALUE ? 0 : lagMs;
        lagMs = Long.MAX_VALUE;
        studies.forEach((name, study) -> {
            try {
                study.tick(nowEpochMs, partitionLagMs);
            } catch (KafkaException e) {
                throw e;
            } catch (RuntimeException e) {
                LOG.warn(
                        "The state of {} cannot be restored; its next frame will be rejected with the reason", name, e);
            }
        });
    }

    private static void requireKey(String key, String study) {
        if (!key.equals(study)) {
            throw new InputException("the record's key must be the study's name in UTF-8");
        }
    }

    private LiveStudy live(StudyJournal journal) {
        return new LiveStudy(journal, outputs(), context().currentSystemTimeMs());
    }

    private Outputs outputs() {
        return new Outputs(context(), surroundings);
    }

    private KeyValueStore<String, byte[]> store() {
        return context().getStateStore(StudyTopology.STORE);
    }
}
