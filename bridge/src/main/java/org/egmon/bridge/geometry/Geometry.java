package org.egmon.bridge.geometry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.egmon.bridge.source.Siblings;
import org.egmon.bridge.source.SourceChannel;
import org.egmon.bridge.source.Warnings;
import org.egmon.bridge.text.DecimalMark;
import org.egmon.bridge.text.Delimiter;
import org.egmon.bridge.text.TextFile;
import org.egmon.schemas.InputException;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Position;

/**
 * A surface as map3d stores it: points in mm in a {@code .pts} file, triangles in a {@code .fac} file, and in a
 * {@code .leadlinks} file the point of each lead where not every point is one.
 *
 * @param triangles the three points of each, counted from 0; none without a {@code .fac} file
 * @param leads where each lead lies, in order; all points without a {@code .leadlinks} file
 */
public record Geometry(Path file, List<Position> points, List<List<Integer>> triangles, List<Position> leads) {
    private static final int MAX_ROWS = 500_000;

    /** Whether the name is that of one of a geometry's files. Their content is bare numbers, which tell nothing. */
    public static boolean isGeometry(Path file) {
        return List.of("pts", "fac", "leadlinks").contains(Siblings.extensionOf(file));
    }

    /** Reads a geometry, named by any of its files. */
    public static Geometry read(Path named) {
        try {
            Path file = isGeometry(named)
                    ? Siblings.withExtension(named, "pts").orElse(named.resolveSibling(Siblings.stemOf(named) + ".pts"))
                    : named;
            if (!Files.isRegularFile(file)) {
                throw new InputException(file + ": the geometry's points do not exist");
            }
            List<Position> points = rows(file, 3, "x, y and z").stream()
                    .map(row -> new Position(row[0], row[1], row[2]))
                    .toList();
            Optional<Path> faces = Siblings.withExtension(file, "fac");
            Optional<Path> links = Siblings.withExtension(file, "leadlinks");
            return new Geometry(
                    file,
                    points,
                    faces.isEmpty() ? List.of() : triangles(faces.get(), points.size()),
                    links.isEmpty() ? points : leads(links.get(), points));
        } catch (IOException e) {
            throw new InputException(named + ": the geometry cannot be read", e);
        }
    }

    private static List<List<Integer>> triangles(Path file, int points) throws IOException {
        List<double[]> rows = rows(file, 3, "the numbers of three points");
        int first = rows.stream().anyMatch(row -> row[0] * row[1] * row[2] == 0) ? 0 : 1;
        return rows.stream()
                .map(row -> Arrays.stream(row, 0, 3)
                        .mapToObj(number -> index(number, first, points, file))
                        .toList())
                .toList();
    }

    private static List<Position> leads(Path file, List<Position> points) throws IOException {
        return rows(file, 2, "a lead and its point").stream()
                .map(row -> points.get(index(row[1], 1, points.size(), file)))
                .toList();
    }

    private static int index(double number, int first, int points, Path file) {
        if (number < first || number >= first + points || number != Math.rint(number)) {
            throw new InputException("%s: names point %s, but the geometry has %d points"
                    .formatted(
                            file.getFileName(),
                            number == Math.rint(number) ? String.valueOf((long) number) : String.valueOf(number),
                            points));
        }
        return (int) number - first;
    }

    /** The first line may hold a count or headings instead. Further cells, such as a group number, are passed over. */
    private static List<double[]> rows(Path file, int width, String expected) throws IOException {
        List<double[]> rows = new ArrayList<>();
        boolean first = true;
        try (TextFile text = TextFile.open(file)) {
            for (String line; (line = text.next()) != null; ) {
                if (line.isBlank() || line.startsWith("#")) {
                    continue;
                }
                double[] row = numbers(line, width);
                if (row.length < width && !first) {
                    throw text.error("expected " + expected);
                }
                if (row.length == width && rows.add(row) && rows.size() > MAX_ROWS) {
                    throw text.error("more than " + MAX_ROWS + " rows");
                }
                first = false;
            }
        }
        if (rows.isEmpty()) {
            throw new InputException(file.getFileName() + ": expected lines with " + expected);
        }
        return rows;
    }

    private static double[] numbers(String line, int width) {
        return List.of(Delimiter.SEMICOLON, Delimiter.BLANKS, Delimiter.COMMA).stream()
                .map(delimiter -> delimiter.split(line).stream()
                        .limit(width)
                        .mapToDouble(DecimalMark::parseEither)
                        .toArray())
                .filter(row -> row.length == width && Arrays.stream(row).noneMatch(Double::isNaN))
                .findFirst()
                .orElse(new double[0]);
    }

    /** The channels with their positions, in order. A trigger takes none unless there is one for every channel. */
    public List<SourceChannel> applyTo(List<SourceChannel> channels, Warnings warnings) {
        long electrodes = channels.stream().filter(Geometry::hasPlace).count();
        List<Position> places = leads.size() == electrodes || leads.size() == channels.size() ? leads : points;
        if (places.size() != electrodes && places.size() != channels.size()) {
            throw new InputException("%s: has %d leads, the recording %d. A montage can place some of the channels."
                    .formatted(file.getFileName(), leads.size(), electrodes));
        }
        if (places.size() != leads.size()) {
            warnings.add(file, "the recording has a channel for every point, so the lead links were not used.");
        }
        List<SourceChannel> placed = new ArrayList<>();
        int next = 0;
        for (SourceChannel channel : channels) {
            boolean skipped = places.size() < channels.size() && !hasPlace(channel);
            placed.add(skipped ? channel : channel.withPosition(places.get(next++)));
        }
        return placed;
    }

    private static boolean hasPlace(SourceChannel channel) {
        return channel.kind() != ChannelKind.TRIGGER && channel.kind() != ChannelKind.AUXILIARY;
    }
}
