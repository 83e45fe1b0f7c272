package dev.lanelight.internal.scenefile;

import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.Arrays;
import java.util.List;
import org.joml.Vector3d;

/** Reads the built-in shapes. Each is centred on the origin, with Y as its axis. */
public final class Shapes {
    private static final int MAX_SEGMENTS = 2048;

    private enum Shape {
        PLANE("size"),
        BOX("size bevel"),
        SPHERE("radius sweep"),
        CYLINDER("radius topRadius height sweep"),
        TORUS("radius tubeRadius sweep"),
        LATHE("profile smoothing sweep");

        final String keys;

        Shape(String keys) {
            this.keys = keys;
        }
    }

    private Shapes() {}

    static List<String> keys(Json source) {
        return source.has("shape")
                ? List.of((source.get("shape").choice(Shape.BOX).keys + " segments textureSize").split(" "))
                : List.of();
    }

    /** Returns a square that faces up, which a texture covers once. */
    public static MeshData plane(double size, int segments) {
        Grids grids = new Grids(0);
        Boxes.plane(grids, size, size, segments);
        return grids.toMesh();
    }

    /** Returns a sphere of radius 1, which has about the square of {@code segments} in triangles. */
    public static MeshData sphere(int segments) {
        Grids grids = new Grids(0);
        Lathe.revolve(grids, Lathe.arc(0, 1, -Math.PI / 2, Math.PI, segments / 2), segments, 2 * Math.PI);
        return grids.toMesh();
    }

    static MeshData read(Json source) {
        Shape shape = source.get("shape").choice(Shape.BOX);
        Grids grids = new Grids(source.get("textureSize").positive(0));
        int segments = source.get("segments")
                .integer(
                        shape == Shape.PLANE ? 1 : shape == Shape.BOX ? 4 : 64,
                        shape == Shape.PLANE || shape == Shape.BOX ? 1 : 3,
                        shape == Shape.BOX ? 256 : MAX_SEGMENTS);
        if (shape == Shape.PLANE) {
            double[] size = size(source.get("size"), 1, 1);
            Boxes.plane(grids, size[0], size[1], segments);
        } else if (shape == Shape.BOX) {
            Vector3d size = new Vector3d(size(source.get("size"), 1, 1, 1));
            Boxes.box(grids, size, source.get("bevel").number(0, 0, size.get(size.minComponent()) / 2), segments);
        } else {
            Lathe.revolve(
                    grids,
                    profile(shape, source, segments),
                    segments,
                    Math.toRadians(source.get("sweep").number(360, 1, 360)));
        }
        return grids.toMesh();
    }

    static double[] size(Json source, double... size) {
        if (source.isArray()) {
            source.numbers(size);
        }
        Arrays.setAll(size, i -> (source.isArray() ? source.elements().get(i) : source).positive(1));
        return size;
    }

    private static List<Lathe.Point> profile(Shape shape, Json source, int segments) {
        double radius = source.get("radius").positive(0.5);
        int steps = Math.max(segments / 2, 3);
        return switch (shape) {
            case SPHERE -> Lathe.arc(0, radius, -Math.PI / 2, Math.PI, steps);
            case TORUS ->
                Lathe.arc(radius, source.get("tubeRadius").positive(radius / 3), -Math.PI, 2 * Math.PI, steps);
            case CYLINDER -> {
                double half = source.get("height").positive(1) / 2;
                double top = source.get("topRadius").number(radius, 0, Double.POSITIVE_INFINITY);
                yield Lathe.outline(
                        List.of(
                                new double[] {0, -half},
                                new double[] {radius, -half},
                                new double[] {top, half},
                                new double[] {0, half}),
                        0);
            }
            default -> {
                Json profile = source.get("profile");
                List<double[]> points = profile.elements().stream()
                        .map(point -> point.numbers(0, 0))
                        .toList();
                int smoothing = source.get("smoothing").integer(0, 0, 6);
                List<Lathe.Point> outline =
                        points.size() << smoothing > MAX_SEGMENTS ? List.of() : Lathe.outline(points, smoothing);
                if (outline.isEmpty()) {
                    throw profile.expected("2 or more different [radius, height] points, and at most " + MAX_SEGMENTS
                            + " after smoothing");
                }
                yield outline;
            }
        };
    }
}
