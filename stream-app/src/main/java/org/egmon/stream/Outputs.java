package org.egmon.stream;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.egmon.schemas.Codec;
import org.egmon.schemas.Topics;
import org.egmon.schemas.avro.Rejection;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.Trace;

/** Sends each record to its topic, stamped with this machine's time: a producer's clock must not decide retention. */
final class Outputs {
    /** Enough to see what was sent; the whole record stays in its own topic, at the offset that is named. */
    private static final int REJECTED_CONTENT_BYTES = 1 << 20;

    private static final int LONGEST_REASON_CHARS = 1000;

    /** Holds the longest reason and name in UTF-8. */
    private static final int REJECTION_TEXT_BYTES = 8192;

    private static final Set<String> ALWAYS_SENT =
            Set.of("header", "frame", "alarms", "markers", "events", "faults", "notices", "edits");

    private final ProcessorContext<byte[], byte[]> context;
    private final Surroundings surroundings;

    Outputs(ProcessorContext<byte[], byte[]> context, Surroundings surroundings) {
        this.context = context;
        this.surroundings = surroundings;
    }

    void result(Result result, long publishedEpochMs) {
        byte[] value = Codec.RESULT.encode(result);
        if (!fits(result.getStudy(), value, Topics.RESULTS)) {
            value = shortened(result);
        }
        if (value.length <= surroundings.valueBytes(Topics.RESULTS)) {
            Headers headers = ResultHeaders.of(result.getRunId(), publishedEpochMs);
            context.forward(record(result.getStudy(), value).withHeaders(headers), Topics.RESULTS);
        }
        result.getEvents().forEach(event -> send(result.getStudy(), Codec.ALARM_EVENT.encode(event), Topics.ALARMS));
    }

    void trace(Trace trace) {
        send(trace.getStudy(), Codec.TRACE.encode(trace), Topics.TRACES);
    }

    /** Rejects the record that is being processed. */
    void reject(String study, byte[] value, String reason) {
        int room = surroundings.valueBytes(Topics.REJECTED) - REJECTION_TEXT_BYTES;
        ByteBuffer content =
                ByteBuffer.wrap(value, 0, Math.max(0, Math.min(value.length, Math.min(REJECTED_CONTENT_BYTES, room))));
        // What the clock caused has no record.
        Optional<RecordMetadata> at = context.recordMetadata().filter(record -> record.topic() != null);
        send(new Rejection(
                study,
                at.map(RecordMetadata::topic).orElse(Topics.FRAMES),
                context.taskId().partition(),
                at.map(RecordMetadata::offset).orElse(-1L),
                reason.substring(0, Math.min(reason.length(), LONGEST_REASON_CHARS)),
                value.length,
                content));
    }

    /** Reports frames that retention deleted unread. */
    void lost(TopicPartition partition, long offset, long frames) {
        String reason = "retention deleted " + frames + " frames of " + partition + " before a monitor read them";
        Rejection report =
                new Rejection("", partition.topic(), partition.partition(), offset, reason, 0, ByteBuffer.allocate(0));
        report.setLostFrames(frames);
        send(report);
    }

    private void send(Rejection rejection) {
        context.forward(record(rejection.getStudy(), Codec.REJECTION.encode(rejection)), Topics.REJECTED);
    }

    private void send(String study, byte[] value, String topic) {
        if (fits(study, value, topic)) {
            context.forward(record(study, value), topic);
        }
    }

    /** A record that the broker refuses would abort its transaction at every try, so it is set aside beforehand. */
    private boolean fits(String study, byte[] value, String topic) {
        boolean fits = value.length <= surroundings.valueBytes(topic);
        if (!fits) {
            reject(
                    study,
                    value,
                    "a record of " + value.length + " bytes is too large for " + topic
                            + "; raise that topic's max.message.bytes to " + Topics.MAX_RECORD_BYTES);
        }
        return fits;
    }

    /** Without as many methods' records as must go, last first, so that readers still see alarms and the run's end. */
    @SuppressWarnings("NullAway") // Only fields that may be null are set so.
    private byte[] shortened(Result whole) {
        Result result = Codec.RESULT.decode(Codec.RESULT.encode(whole));
        List<Schema.Field> fields = result.getSchema().getFields();
        byte[] value = Codec.RESULT.encode(result);
        for (int i = fields.size() - 1; i >= 0 && value.length > surroundings.valueBytes(Topics.RESULTS); i--) {
            Schema.Field field = fields.get(i);
            boolean nullable = field.schema().isNullable();
            boolean filled =
                    nullable ? result.get(i) != null : result.get(i) instanceof List<?> list && !list.isEmpty();
            if (filled && !ALWAYS_SENT.contains(field.name())) {
                result.put(i, nullable ? null : List.of());
                result.getFaults().add(field.name() + ": left out, since the result was too large for its topic");
                value = Codec.RESULT.encode(result);
            }
        }
        return value;
    }

    private Record<byte[], byte[]> record(String study, byte[] value) {
        return new Record<>(study.getBytes(StandardCharsets.UTF_8), value, context.currentSystemTimeMs());
    }
}
