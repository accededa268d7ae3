package org.egmon.bedside.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Position;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.math.Vector3D;
import org.locationtech.jts.triangulate.DelaunayTriangulationBuilder;

/** The placed channels of the tissue on paper: a cell around each, and the triangles that isochrones cross. */
final class MapLayout {
    private static final Set<ChannelKind> TISSUE =
            Set.of(ChannelKind.UNIPOLAR, ChannelKind.BIPOLAR, ChannelKind.OPTICAL, ChannelKind.CALCIUM);

    /** A cell ends this many spacings from its site, so that tissue with no electrode stays empty. */
    private static final double CELL_REACH = 0.85;

    /** A triangle with a side of more spacings than this spans a hole or a bay. */
    private static final double LONGEST_SIDE = 2.5;

    private static final int DISC_SIDES = 20;

    final List<Channel> channels;

    /** The channel of each site. */
    final int[] sites;

    final List<Coordinate> points;
    final boolean toScale;

    /** Each is x, y, x, y and so on. */
    final List<double[]> cells = new ArrayList<>();

    final Envelope bounds = new Envelope();
    private final List<int[]> triangles = new ArrayList<>();

    private MapLayout(List<Channel> channels, int[] sites, Flattening flat) {
        this.channels = channels;
        this.sites = sites;
        points = flat.points();
        toScale = flat.toScale();
    }

    /** Empty unless the tissue's channels span a surface. Of channels in one place, the first is drawn. */
    static Optional<MapLayout> of(List<Channel> channels) {
        Map<Position, Integer> placed = new LinkedHashMap<>();
        boolean filmed = true;
        for (int c = 0; c < channels.size(); c++) {
            Channel channel = channels.get(c);
            if (TISSUE.contains(channel.getKind()) && channel.getPosition() != null) {
                placed.putIfAbsent(channel.getPosition(), c);
                boolean pixel = channel.getKind() == ChannelKind.OPTICAL || channel.getKind() == ChannelKind.CALCIUM;
                filmed &= pixel && channel.getPosition().getZMm() == 0;
            }
        }
        if (placed.size() < 3) {
            return Optional.empty();
        }
        // A movie's rows count downwards, and its map should match its frames.
        Flattening flat = filmed
                ? new Flattening(
                        placed.keySet().stream()
                                .map(at -> new Coordinate(at.getXMm(), -at.getYMm()))
                                .toList(),
                        true)
                : Flattening.of(placed.keySet().stream()
                        .map(at -> new Vector3D(at.getXMm(), at.getYMm(), at.getZMm()))
                        .toList());
        MapLayout layout = new MapLayout(
                channels, placed.values().stream().mapToInt(Integer::intValue).toArray(), flat);
        layout.build();
        return layout.triangles.isEmpty() ? Optional.empty() : Optional.of(layout);
    }

    /** Where a value by channel crosses a level, as short lines of x, y, x, y. None touches a blank. */
    List<double[]> contour(float[] byChannel, double level) {
        List<double[]> lines = new ArrayList<>();
        for (int[] triangle : triangles) {
            double[] line = new double[4];
            int found = 0;
            for (int side = 0; side < 3; side++) {
                int from = triangle[side];
                int to = triangle[(side + 1) % 3];
                double before = byChannel[sites[from]] - level;
                double after = byChannel[sites[to]] - level;
                if (!Double.isNaN(before + after) && (before < 0) != (after < 0)) {
                    double share = before / (before - after);
                    line[found++] = points.get(from).x + share * (points.get(to).x - points.get(from).x);
                    line[found++] = points.get(from).y + share * (points.get(to).y - points.get(from).y);
                }
            }
            if (found == line.length) {
                lines.add(line);
            }
        }
        return lines;
    }

    private void build() {
        Map<Coordinate, Integer> siteAt = new HashMap<>();
        List<Set<Integer>> neighbours = new ArrayList<>();
        for (int site = 0; site < points.size(); site++) {
            siteAt.putIfAbsent(points.get(site), site);
            neighbours.add(new TreeSet<>());
        }
        DelaunayTriangulationBuilder delaunay = new DelaunayTriangulationBuilder();
        delaunay.setSites(points);
        for (Object found : delaunay.getSubdivision().getTriangleCoordinates(false)) {
            int[] triangle = Arrays.stream((Coordinate[]) found, 0, 3)
                    .mapToInt(corner -> Objects.requireNonNull(siteAt.get(corner)))
                    .toArray();
            for (int side = 0; side < 3; side++) {
                neighbours.get(triangle[side]).add(triangle[(side + 1) % 3]);
                neighbours.get(triangle[(side + 1) % 3]).add(triangle[side]);
            }
            triangles.add(triangle);
        }
        double[] spacings = new double[points.size()];
        for (int site = 0; site < spacings.length; site++) {
            Coordinate own = points.get(site);
            spacings[site] = neighbours.get(site).stream()
                    .mapToDouble(other -> own.distance(points.get(other)))
                    .sorted()
                    .limit(3)
                    .reduce(0, Math::max);
            cells.add(cell(own, CELL_REACH * spacings[site], neighbours.get(site)));
        }
        triangles.removeIf(triangle -> spansHole(triangle, spacings));
    }

    private boolean spansHole(int[] triangle, double[] spacings) {
        for (int side = 0; side < 3; side++) {
            int from = triangle[side];
            int to = triangle[(side + 1) % 3];
            if (points.get(from).distance(points.get(to)) > LONGEST_SIDE * Math.max(spacings[from], spacings[to])) {
                return true;
            }
        }
        return false;
    }

    /** A disc, less what is nearer to a neighbour. At the rim, a neighbour's mirror image gives a straight edge. */
    private double[] cell(Coordinate own, double radius, Set<Integer> neighbours) {
        List<Coordinate> corners = new ArrayList<>();
        for (int i = 0; i < DISC_SIDES; i++) {
            double angle = 2 * Math.PI * i / DISC_SIDES;
            corners.add(new Coordinate(own.x + radius * StrictMath.cos(angle), own.y + radius * StrictMath.sin(angle)));
        }
        for (int other : neighbours) {
            corners = nearer(corners, own, points.get(other));
            Coordinate mirror = new Coordinate(2 * own.x - points.get(other).x, 2 * own.y - points.get(other).y);
            boolean open = neighbours.stream().noneMatch(third -> isTowards(own, mirror, points.get(third)));
            corners = open ? nearer(corners, own, mirror) : corners;
        }
        double[] cell = new double[2 * corners.size()];
        for (int i = 0; i < corners.size(); i++) {
            cell[2 * i] = corners.get(i).x;
            cell[2 * i + 1] = corners.get(i).y;
            bounds.expandToInclude(corners.get(i));
        }
        return cell;
    }

    /** Whether two points lie within some 80° of each other, as seen from a third. */
    private static boolean isTowards(Coordinate from, Coordinate one, Coordinate other) {
        double dot = (one.x - from.x) * (other.x - from.x) + (one.y - from.y) * (other.y - from.y);
        return dot > 0.17 * from.distance(one) * from.distance(other);
    }

    private static List<Coordinate> nearer(List<Coordinate> corners, Coordinate own, Coordinate other) {
        List<Coordinate> kept = new ArrayList<>();
        for (int i = 0; i < corners.size(); i++) {
            Coordinate from = corners.get(i);
            Coordinate to = corners.get((i + 1) % corners.size());
            double before = side(from, own, other);
            double after = side(to, own, other);
            if (before <= 0) {
                kept.add(from);
            }
            if (before * after < 0) {
                double share = before / (before - after);
                kept.add(new Coordinate(from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)));
            }
        }
        return kept;
    }

    private static double side(Coordinate point, Coordinate own, Coordinate other) {
        return (point.x - (own.x + other.x) / 2) * (other.x - own.x)
                + (point.y - (own.y + other.y) / 2) * (other.y - own.y);
    }
}
