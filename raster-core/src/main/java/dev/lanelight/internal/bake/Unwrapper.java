package dev.lanelight.internal.bake;

import dev.lanelight.internal.scene.Bake;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.support.ShelfPacking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * Generates lightmap coordinates for a mesh, unless its second set of texture coordinates is suitable.
 *
 * <p>Starting from the largest free triangle, a chart grows over neighbours that face within 44 degrees of it and do
 * not overlap it when projected onto its plane. Each chart is rotated to its smallest bounding box and gets one texel
 * of padding, and the boxes are packed into shelves.
 */
final class Unwrapper {
    private static final double COS_WIDEST = 0.72;

    /**
     * The edges of this many triangles are tried as the x axis of a chart, in the search for its smallest bounding box.
     */
    private static final int TRIED = 16;

    private final WorldMesh shape;
    private final double texelSize;
    private final int[] twins;
    private final Vector3d[] normals;
    private final BitSet taken = new BitSet();
    private final float[] corners;

    private Unwrapper(WorldMesh shape, double texelSize) {
        this.shape = shape;
        this.texelSize = texelSize;
        twins = shape.twins();
        normals = IntStream.range(0, shape.triangles()).mapToObj(shape::normal).toArray(Vector3d[]::new);
        corners = new float[6 * shape.triangles()];
    }

    static Bake.Layout layOut(WorldMesh shape, double texelSize) {
        return fromOwn(shape, texelSize).orElseGet(() -> new Unwrapper(shape, texelSize).cut());
    }

    /**
     * Returns a layout made from the mesh's second texture coordinates, if they lie within 0 to 1 and no two triangles
     * cover the same texel centre.
     */
    private static Optional<Bake.Layout> fromOwn(WorldMesh shape, double texelSize) {
        MeshData mesh = shape.object().mesh();
        if (!mesh.has(MeshData.texCoord(1))) {
            return Optional.empty();
        }
        double[] uv = new double[6 * shape.triangles()];
        Arrays.setAll(uv, i -> mesh.attribute(MeshData.texCoord(1))[i % 2][mesh.indices()[i / 2]]);
        double used = IntStream.range(0, shape.triangles())
                .mapToDouble(i -> Math.abs(TexelCoverage.cross(Arrays.copyOfRange(uv, 6 * i, 6 * i + 6))) / 2)
                .sum();
        if (!DoubleStream.of(uv).allMatch(value -> value >= 0 && value <= 1) || used < 0.05 || used > 1.001) {
            return Optional.empty();
        }
        int side = (int) Math.max(Math.ceil(Math.sqrt(shape.area() / used) / texelSize), 8);
        float[] corners = new float[uv.length];
        for (int i = 0; i < uv.length; i++) {
            corners[i] = (float) (1 + uv[i] * side);
        }
        Set<Long> centres = new HashSet<>();
        boolean apart = IntStream.range(0, shape.triangles())
                .allMatch(i -> claim(
                        DoubleStream.of(Arrays.copyOfRange(uv, 6 * i, 6 * i + 6))
                                .map(value -> value * side)
                                .toArray(),
                        centres));
        return apart ? Optional.of(new Bake.Layout(side + 2, side + 2, corners)) : Optional.empty();
    }

    /**
     * Adds the texel centres under a triangle to a set and returns true. If any is already there, it adds nothing and
     * returns false.
     */
    private static boolean claim(double[] triangle, Set<Long> centres) {
        List<Long> own = new ArrayList<>();
        TexelCoverage.visit(triangle, 0, (x, y, distance, second, third) -> own.add(MeshData.edge(x, y)));
        boolean free = own.stream().noneMatch(centres::contains);
        if (free) {
            centres.addAll(own);
        }
        return free;
    }

    private Bake.Layout cut() {
        List<List<Integer>> charts = new ArrayList<>();
        List<int[]> sizes = new ArrayList<>();
        for (int seed : IntStream.range(0, normals.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -normals[i].lengthSquared()))
                .toList()) {
            if (!taken.get(seed) && normals[seed].lengthSquared() > 0) {
                charts.add(grow(seed));
                sizes.add(flatten(charts.getLast()));
            }
        }
        ShelfPacking shelves = ShelfPacking.nearlySquare(sizes);
        for (int chart = 0; chart < charts.size(); chart++) {
            for (int triangle : charts.get(chart)) {
                for (int i = 0; i < 6; i++) {
                    corners[6 * triangle + i] += shelves.corners().get(chart)[i % 2];
                }
            }
        }
        return new Bake.Layout(Math.max(shelves.width(), 1), Math.max(shelves.height(), 1), corners);
    }

    /**
     * Grows a chart from a seed triangle. A surface that winds over itself, such as a spiral ramp, is cut where its
     * projection would overlap.
     */
    private List<Integer> grow(int seed) {
        Vector3d axis = new Vector3d(normals[seed]).normalize();
        Vector3d along = edge(3 * seed, axis);
        List<Integer> chart = new ArrayList<>(List.of(seed));
        Set<Long> centres = new HashSet<>();
        claim(project(seed, seed, axis, along), centres);
        taken.set(seed);
        for (int corner = 0; corner < 3 * chart.size(); corner++) {
            int other = Math.floorDiv(twins[3 * chart.get(corner / 3) + corner % 3], 3);
            if (other >= 0
                    && !taken.get(other)
                    && normals[other].dot(axis) > COS_WIDEST * normals[other].length()
                    && claim(project(other, seed, axis, along), centres)) {
                taken.set(other);
                chart.add(other);
            }
        }
        return chart;
    }

    private Vector3d edge(int corner, Vector3dc axis) {
        Vector3d edge = shape.position(WorldMesh.next(corner)).sub(shape.position(corner));
        return edge.fma(-edge.dot(axis), axis).normalize();
    }

    private double[] project(int triangle, int seed, Vector3dc axis, Vector3dc along) {
        Vector3d across = new Vector3d(axis).cross(along);
        Vector3d origin = shape.position(3 * seed);
        double[] flat = new double[6];
        Arrays.setAll(
                flat,
                i -> shape.position(3 * triangle + i / 2).sub(origin).dot(i % 2 == 0 ? along : across) / texelSize);
        return flat;
    }

    /**
     * Rotates a chart to its smallest bounding box, stretches that box to whole texels, and returns its width and
     * height with the padding.
     */
    private int[] flatten(List<Integer> chart) {
        int seed = chart.getFirst();
        Vector3d axis = new Vector3d(normals[seed]).normalize();
        Vector3d first = edge(3 * seed, axis);
        double[] flat = chart.stream()
                .flatMapToDouble(triangle -> DoubleStream.of(project(triangle, seed, axis, first)))
                .toArray();
        double[] best = IntStream.range(0, 3 * Math.min(chart.size(), TRIED))
                .mapToObj(corner -> turned(flat, corner))
                .min(Comparator.comparingDouble(points -> span(points, 0) * span(points, 1)))
                .orElseThrow();
        int[] size = new int[2];
        for (int c = 0; c < 2; c++) {
            double low = coordinates(best, c).getMin();
            double span = Math.max(span(best, c), 1e-30);
            size[c] = (int) Math.ceil(span) + 2;
            for (int i = c; i < best.length; i += 2) {
                corners[6 * chart.get(i / 6) + i % 6] = (float) (1 + (best[i] - low) / span * (size[c] - 2));
            }
        }
        return size;
    }

    /** Returns the points rotated so that the edge that starts at {@code corner} runs along the x axis. */
    private static double[] turned(double[] points, int corner) {
        int next = WorldMesh.next(corner);
        Vector2d along = new Vector2d(
                        points[2 * next] - points[2 * corner] + 1e-30, points[2 * next + 1] - points[2 * corner + 1])
                .normalize();
        double[] turned = new double[points.length];
        Arrays.setAll(
                turned,
                i -> i % 2 == 0
                        ? along.x * points[i] + along.y * points[i + 1]
                        : along.x * points[i] - along.y * points[i - 1]);
        return turned;
    }

    private static DoubleSummaryStatistics coordinates(double[] points, int axis) {
        return IntStream.range(0, points.length / 2)
                .mapToDouble(i -> points[2 * i + axis])
                .summaryStatistics();
    }

    private static double span(double[] points, int axis) {
        DoubleSummaryStatistics range = coordinates(points, axis);
        return range.getMax() - range.getMin();
    }
}
