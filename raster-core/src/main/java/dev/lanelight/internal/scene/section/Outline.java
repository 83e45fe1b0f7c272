package dev.lanelight.internal.scene.section;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Collects the edges along which a plane cuts one part, and fills the loops that they form. An open surface forms none. */
final class Outline {
    record Point(double x, double y) {}

    record Edge(Point from, Point to) {}

    /** A crack in a mesh is bridged if it is narrower than this fraction of the outline's size. */
    private static final double WIDEST_CRACK = 2e-3;

    /** Bridging compares every loose end with every other, so it is given up beyond this many. */
    private static final int MOST_LOOSE_ENDS = 4000;

    private final Vector3dc origin;
    private final Vector3dc normal;
    private final Vector3dc right;
    private final Vector3dc up;
    private final Map<Point, List<Edge>> edgesAt = new LinkedHashMap<>();

    Outline(Vector3dc origin, Vector3dc normal) {
        this.origin = origin;
        this.normal = normal;
        Viewpoint facing = Viewpoint.lookingAt(normal, new Vector3d(), Lens.DEFAULT);
        right = facing.right();
        up = facing.up();
    }

    double heightOf(Vector3dc position) {
        return new Vector3d(position).sub(origin).dot(normal);
    }

    void add(Vector3dc from, Vector3dc to) {
        add(new Edge(inPlane(from), inPlane(to)));
    }

    private void add(Edge edge) {
        if (!edge.from().equals(edge.to())) {
            edgesAt.computeIfAbsent(edge.from(), _ -> new ArrayList<>(2)).add(edge);
            edgesAt.computeIfAbsent(edge.to(), _ -> new ArrayList<>(2)).add(edge);
        }
    }

    /** Adding 0 turns -0 into 0, which a record would tell apart. */
    private Point inPlane(Vector3dc position) {
        Vector3d offset = new Vector3d(position).sub(origin);
        return new Point(offset.dot(right) + 0.0, offset.dot(up) + 0.0);
    }

    /** Returns the cap, relative to the plane's origin. Its triangles share one number, since a wireframe should show only the model's own. */
    MeshData fill() {
        bridgeCracks();
        dropOpenChains();
        List<Edge> edges = new ArrayList<>();
        boolean isWoundAlike = true;
        for (Map.Entry<Point, List<Edge>> node : edgesAt.entrySet()) {
            List<Edge> leaving = node.getValue().stream()
                    .filter(edge -> edge.from().equals(node.getKey()))
                    .toList();
            edges.addAll(leaving);
            isWoundAlike &= 2 * leaving.size() == node.getValue().size();
        }
        List<Point> corners = Trapezoids.fill(edges, isWoundAlike);
        float[][] positions = new float[3][corners.size()];
        float[][] normals = new float[3][corners.size()];
        for (int axis = 0; axis < 3; axis++) {
            Arrays.fill(normals[axis], (float) normal.get(axis));
            for (int i = 0; i < corners.size(); i++) {
                positions[axis][i] = (float)
                        (corners.get(i).x() * right.get(axis) + corners.get(i).y() * up.get(axis));
            }
        }
        return new MeshData(
                Map.of(
                        MeshData.POSITION,
                        positions,
                        MeshData.NORMAL,
                        normals,
                        MeshData.TRIANGLE_NUMBER,
                        new float[1][corners.size()]),
                IntStream.range(0, corners.size()).toArray());
    }

    private List<Point> looseEnds() {
        return edgesAt.keySet().stream().filter(this::isLoose).toList();
    }

    private boolean isLoose(Point point) {
        return edgesAt.getOrDefault(point, List.of()).size() == 1;
    }

    private void bridgeCracks() {
        List<Point> loose = looseEnds();
        if (loose.isEmpty() || loose.size() > MOST_LOOSE_ENDS) {
            return;
        }
        double widest = WIDEST_CRACK
                * edgesAt.keySet().stream()
                        .mapToDouble(point -> distance(point, loose.getFirst()))
                        .max()
                        .orElseThrow();
        for (Point end : loose) {
            if (isLoose(end)) {
                Edge own = edgesAt.getOrDefault(end, List.of()).getFirst();
                loose.stream()
                        .filter(other -> distance(other, end) < widest
                                && isLoose(other)
                                && !other.equals(own.from())
                                && !other.equals(own.to()))
                        .min(Comparator.comparingDouble(other -> distance(other, end)))
                        .ifPresent(other -> add(own.to().equals(end) ? new Edge(end, other) : new Edge(other, end)));
            }
        }
    }

    private static double distance(Point a, Point b) {
        return Vector3d.length(a.x() - b.x(), a.y() - b.y(), 0);
    }

    private void dropOpenChains() {
        for (Point end : looseEnds()) {
            for (Point point = end; isLoose(point); ) {
                Edge edge = requireNonNull(edgesAt.remove(point)).getFirst();
                point = edge.from().equals(point) ? edge.to() : edge.from();
                requireNonNull(edgesAt.get(point)).remove(edge);
            }
        }
    }
}
