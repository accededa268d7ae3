package org.egmon.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericData;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.api.Test;

class ReleasedSchemasTest {
    private static final List<Codec<?>> CODECS = List.of(
            Codec.FRAME,
            Codec.COMMAND,
            Codec.RESULT,
            Codec.ALARM_EVENT,
            Codec.TRACE,
            Codec.REJECTION,
            Codec.SNAPSHOT,
            Codec.LEDGER);

    @Test
    void shouldShipEverySchemaThatThisVersionWrites() throws IOException {
        List<String> missing = CODECS.stream()
                .map(Codec::schema)
                .filter(schema -> !ReleasedSchemas.BY_FINGERPRINT.containsValue(
                        new Schema.Parser().parse(SchemaNormalization.toParsingForm(schema))))
                .map(SchemaNormalization::toParsingForm)
                .toList();
        Path lines = Files.createDirectories(Path.of("target").toAbsolutePath()).resolve("unreleased.jsonl");
        Files.write(lines, missing);

        assertThat(missing.size())
                .as("changed schemas; append %s to released.jsonl", lines)
                .isZero();
    }

    @Test
    void shouldReadRecordsOfEveryReleasedSchema() throws IOException {
        assertThat(ReleasedSchemas.BY_FINGERPRINT).hasSizeGreaterThanOrEqualTo(CODECS.size());
        for (Schema released : ReleasedSchemas.BY_FINGERPRINT.values()) {
            Codec<?> codec = CODECS.stream()
                    .filter(each -> each.schema().getFullName().equals(released.getFullName()))
                    .findFirst()
                    .orElseThrow();
            assertThat(SchemaCompatibility.checkReaderWriterCompatibility(codec.schema(), released)
                            .getResult()
                            .getIncompatibilities())
                    .isEmpty();
            BinaryMessageEncoder<Object> writer = new BinaryMessageEncoder<>(GenericData.get(), released);
            for (Object written : new RandomData(released, 5, 1L)) {
                assertThat(codec.decode(writer.encode(written).array()).get(0))
                        .hasToString(((GenericData.Record) written).get(0).toString());
            }
        }
    }

    @Test
    void shouldDocumentEveryRecordAndField() {
        List<String> bare = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        CODECS.forEach(codec -> findBare(codec.schema(), seen, bare));

        assertThat(seen).contains("Frame", "Channel", "Intervals");
        assertThat(bare).isEmpty();
    }

    private static void findBare(Schema schema, Set<String> seen, List<String> bare) {
        switch (schema.getType()) {
            case UNION -> schema.getTypes().forEach(each -> findBare(each, seen, bare));
            case ARRAY -> findBare(schema.getElementType(), seen, bare);
            case MAP -> findBare(schema.getValueType(), seen, bare);
            case RECORD, ENUM -> {
                if (!seen.add(schema.getName())) {
                    return;
                }
                if (schema.getDoc() == null) {
                    bare.add(schema.getName());
                }
                for (Schema.Field field :
                        schema.getType() == Schema.Type.RECORD ? schema.getFields() : List.<Schema.Field>of()) {
                    if (field.doc() == null) {
                        bare.add(schema.getName() + "." + field.name());
                    }
                    findBare(field.schema(), seen, bare);
                }
            }
            default -> {}
        }
    }
}
