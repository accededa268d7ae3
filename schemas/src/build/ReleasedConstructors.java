import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.avro.JsonProperties;
import org.apache.avro.Schema;

/**
 * A step of the build that edits the classes which Avro has just generated. Avro writes one constructor with all
 * fields, so a new field would break the programs that call it. This adds the constructor of each released schema, and
 * starts the later fields at their defaults, since such programs never set them.
 *
 * <p>Arguments: {@code released.jsonl}, and the folder of the generated sources.
 */
final class ReleasedConstructors {
    private static final Pattern SCHEMA = Pattern.compile("SCHEMA\\$ = [^\"]*\"(.*)\"\\);");

    private ReleasedConstructors() {}

    public static void main(String[] arguments) throws IOException {
        Map<String, Set<List<String>>> released = new TreeMap<>();
        for (String line : Files.readAllLines(Path.of(arguments[0]))) {
            collect(new Schema.Parser().parse(line), released);
        }
        for (Map.Entry<String, Set<List<String>>> record : released.entrySet()) {
            Path file = Path.of(arguments[1], record.getKey().replace('.', '/') + ".java");
            Files.writeString(file, keep(Files.readString(file), record.getValue()));
        }
    }

    /** Finds the field names of each record within a schema. */
    private static void collect(Schema schema, Map<String, Set<List<String>>> found) {
        switch (schema.getType()) {
            case UNION -> schema.getTypes().forEach(each -> collect(each, found));
            case ARRAY -> collect(schema.getElementType(), found);
            case MAP -> collect(schema.getValueType(), found);
            case RECORD -> {
                found.computeIfAbsent(schema.getFullName(), name -> new HashSet<>())
                        .add(names(schema));
                schema.getFields().forEach(field -> collect(field.schema(), found));
            }
            default -> {}
        }
    }

    private static String keep(String source, Set<List<String>> releases) {
        Schema schema = new Schema.Parser().parse(unquote(find(SCHEMA, source).group(1)));
        List<String> names = names(schema);
        SortedSet<Integer> sizes = new TreeSet<>();
        for (List<String> then : releases) {
            if (then.size() > names.size() || !names.subList(0, then.size()).equals(then)) {
                throw new IllegalStateException(schema.getName() + " was released with the fields " + then
                        + "; keep them in that order, and put new ones at the end");
            }
            sizes.add(then.size());
        }
        String edited = source;
        for (Schema.Field field : schema.getFields().subList(sizes.first(), names.size())) {
            Matcher declared = find(Pattern.compile("(?m)^  private [^=;(]+ " + field.name() + "\\$?(?=;)"), edited);
            edited = insert(edited, declared.end(), " = " + defaultValue(schema, field));
        }
        for (int size : sizes.headSet(names.size())) {
            edited = insert(edited, edited.lastIndexOf('}'), constructor(source, schema.getName(), names, size));
        }
        return edited;
    }

    private static String constructor(String source, String type, List<String> names, int size) {
        String head = find(Pattern.compile("  public " + type + "\\(.*? " + names.get(size - 1) + "\\$?(?=, )"), source)
                .group();
        String body = names.subList(0, size).stream()
                .map(name -> find(Pattern.compile("    this\\.(" + name + "\\$?) = \\1;"), source)
                        .group())
                .collect(Collectors.joining("\n"));
        return "\n  /** The constructor of an earlier release. Later fields get their defaults. */\n" + head + ") {\n"
                + body + "\n  }\n";
    }

    private static String defaultValue(Schema record, Schema.Field field) {
        Object value = field.defaultVal();
        Schema type = field.schema().isUnion() ? field.schema().getTypes().get(0) : field.schema();
        if (value == JsonProperties.NULL_VALUE) {
            return "null";
        } else if (value instanceof Boolean || value instanceof Integer && type.getType() == Schema.Type.INT) {
            return value.toString();
        } else if (value instanceof Number number) {
            return switch (type.getType()) {
                case LONG -> number + "L";
                case FLOAT -> "java.lang.Float.intBitsToFloat(" + Float.floatToIntBits(number.floatValue()) + ")";
                default -> "java.lang.Double.longBitsToDouble(" + Double.doubleToLongBits(number.doubleValue()) + "L)";
            };
        } else if (value instanceof String text && text.matches("[^\"\\\\\\n]*")) {
            return type.getType() == Schema.Type.ENUM ? type.getFullName() + "." + text : '"' + text + '"';
        } else if (value instanceof Collection<?> items && items.isEmpty()) {
            return "new java.util.ArrayList<>()";
        } else if (value instanceof Map<?, ?> items && items.isEmpty() && type.getType() == Schema.Type.MAP) {
            return "new java.util.HashMap<>()";
        } else if (value instanceof byte[] bytes && bytes.length == 0) {
            return "java.nio.ByteBuffer.allocate(0)";
        }
        throw new IllegalStateException(record.getName() + "." + field.name()
                + " is new, so it needs a default: null, a number, a flag, a symbol, plain text or an empty collection");
    }

    private static List<String> names(Schema record) {
        return record.getFields().stream().map(Schema.Field::name).toList();
    }

    /** Avro splits a long schema into several string literals. */
    private static String unquote(String literals) {
        return Pattern.compile("(\\\\.)|\",\"")
                .matcher(literals)
                .replaceAll(match -> match.group(1) == null ? "" : "$1")
                .translateEscapes();
    }

    private static Matcher find(Pattern pattern, String source) {
        Matcher matcher = pattern.matcher(source);
        if (!matcher.find()) {
            throw new IllegalStateException("Avro's generated code has changed its form: nothing matches " + pattern);
        }
        return matcher;
    }

    private static String insert(String text, int at, String addition) {
        return text.substring(0, at) + addition + text.substring(at);
    }
}
