package org.egmon.bedside.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.math.Vector3D;

/**
 * Lays positions out on paper, with y upwards, the same way as the page: a flat layout as it is, and a sock opened out.
 *
 * @param toScale whether distances on paper are those on the tissue
 */
record Flattening(List<Coordinate> points, boolean toScale) {
    /** A layout whose thickness is below this share of its width is drawn as flat. */
    private static final double FLAT_THICKNESS = 0.2;

    private static final int SEARCH_DIRECTIONS = 600;

    static Flattening of(List<Vector3D> positions) {
        Vector3D centre = positions.stream().reduce(Vector3D::add).orElseThrow().divide(positions.size());
        List<Vector3D> offsets =
                positions.stream().map(position -> position.subtract(centre)).toList();
        Vector3D thinnest = least(direction -> spread(offsets, direction));
        Vector3D u = across(thinnest);
        Vector3D v = cross(thinnest, u);
        if (spread(offsets, thinnest) <= FLAT_THICKNESS * Math.min(spread(offsets, u), spread(offsets, v)) + 1e-9) {
            return new Flattening(
                    positions.stream()
                            .map(at -> new Coordinate(at.dot(u), at.dot(v)))
                            .toList(),
                    true);
        }
        // A sock has one opening. Each electrode keeps its bearing around the opposite pole, and its distance from it.
        List<Vector3D> rays = offsets.stream().map(Vector3D::normalize).toList();
        Vector3D pole = least(direction -> reach(rays, direction)).divide(-1);
        Vector3D east = across(pole);
        Vector3D north = cross(pole, east);
        Vector3D apex = times(pole, reach(offsets, pole));
        List<Coordinate> points = new ArrayList<>();
        for (Vector3D offset : offsets) {
            Vector3D ray = offset.subtract(apex);
            double stretch = ray.length() / Math.max(1e-12, StrictMath.hypot(ray.dot(east), ray.dot(north)));
            points.add(new Coordinate(ray.dot(east) * stretch, ray.dot(north) * stretch));
        }
        return new Flattening(points, false);
    }

    /** Among the axes, which keep an upright layout upright, and a Fibonacci lattice. */
    private static Vector3D least(ToDoubleFunction<Vector3D> cost) {
        List<Vector3D> directions =
                new ArrayList<>(List.of(new Vector3D(0, 0, 1), new Vector3D(0, 1, 0), new Vector3D(1, 0, 0)));
        for (int i = 0; i < SEARCH_DIRECTIONS; i++) {
            double z = 1 - (2.0 * i + 1) / SEARCH_DIRECTIONS;
            double angle = i * Math.PI * (3 - Math.sqrt(5));
            double radius = Math.sqrt(1 - z * z);
            directions.add(new Vector3D(radius * StrictMath.cos(angle), radius * StrictMath.sin(angle), z));
        }
        return directions.stream().min(Comparator.comparingDouble(cost)).orElseThrow();
    }

    private static double spread(List<Vector3D> offsets, Vector3D direction) {
        double squares = 0;
        for (Vector3D offset : offsets) {
            squares += offset.dot(direction) * offset.dot(direction);
        }
        return Math.sqrt(squares / offsets.size());
    }

    private static double reach(List<Vector3D> vectors, Vector3D direction) {
        double most = Double.NEGATIVE_INFINITY;
        for (Vector3D vector : vectors) {
            most = Math.max(most, vector.dot(direction));
        }
        return most;
    }

    private static Vector3D across(Vector3D normal) {
        Vector3D lead = Math.abs(normal.getX()) < 0.9 ? new Vector3D(1, 0, 0) : new Vector3D(0, 1, 0);
        return lead.subtract(times(normal, lead.dot(normal))).normalize();
    }

    private static Vector3D times(Vector3D a, double factor) {
        return new Vector3D(a.getX() * factor, a.getY() * factor, a.getZ() * factor);
    }

    private static Vector3D cross(Vector3D a, Vector3D b) {
        return new Vector3D(
                a.getY() * b.getZ() - a.getZ() * b.getY(),
                a.getZ() * b.getX() - a.getX() * b.getZ(),
                a.getX() * b.getY() - a.getY() * b.getX());
    }
}
