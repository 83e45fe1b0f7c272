package dev.lanelight.internal.draw;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.reference.ReferenceDevice;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.joml.Vector4d;
import org.jspecify.annotations.Nullable;

/**
 * The values of the uniforms that usually hold a camera. As in Direct3D, view space is left-handed with Z forward, and depth runs from 0 to 1.
 * The meshes are already in place, so the world matrix is the identity.
 */
public final class CameraUniforms {
    /** Which side of a matrix a shader puts its vectors on: {@code mul(v, M)} for rows, and {@code mul(M, v)} for columns. */
    public enum Vectors {
        ROW,
        COLUMN
    }

    private static final Pattern DECORATION =
            Pattern.compile("^([gmu]_|_|UNITY_MATRIX_|unity_)?((mat|[gmu])(?=[A-Z]))?|_|(?i:matrix|mtx|mat$)");
    private static final Pattern INVERSE = Pattern.compile("^inv(erse)?|inv(erse)?$");
    private static final int PROBED_VERTICES = 64;

    private final Viewpoint camera;
    private final Matrix4d view;
    private final Matrix4d projection = new Matrix4d().zero();

    /** The clip planes lie far outside the bounds, unless the camera has its own. With {@code reversesDepth}, the near one is at 1. */
    public CameraUniforms(Viewpoint camera, Bounds bounds, int width, int height, boolean reversesDepth) {
        this.camera = camera;
        Lens lens = camera.lens();
        view = new Matrix4d()
                .setRow(0, new Vector4d(camera.right(), 0))
                .setRow(1, new Vector4d(camera.up(), 0))
                .setRow(2, new Vector4d(camera.forward(), 0))
                .translate(camera.eye().negate(new Vector3d()));
        double[] span = bounds.isEmpty() ? new double[] {0, 1} : bounds.span(camera.eye(), camera.forward());
        // Instances and displaced vertices may lie well outside the mesh's own bounds.
        double far = Double.isFinite(lens.far())
                ? lens.far()
                : Math.max(100 * Math.max(Math.abs(span[1]), Math.abs(span[0])), 2 * lens.near());
        double near = lens.near() > 0 ? lens.near() : Math.min(far / 2, Math.max(span[0] / 10, far * 1e-5));
        double atZero = reversesDepth ? far : near;
        double atOne = reversesDepth ? near : far;
        Vector4d w = lens.orthographic() ? new Vector4d(0, 0, 0, 1) : new Vector4d(0, 0, 1, 0);
        double slope = (lens.orthographic() ? 1 : atOne) / (atOne - atZero);
        projection
                .setRow(
                        0,
                        new Vector4d(1 / (lens.halfHeight() * lens.viewAspect(width, height)), 0, 0, 0)
                                .fma(2 * lens.shiftRight(), w))
                .setRow(1, new Vector4d(0, 1 / lens.halfHeight(), 0, 0).fma(-2 * lens.shiftDown(), w))
                .setRow(2, new Vector4d(0, 0, slope, -slope * atZero))
                .setRow(3, w);
    }

    /** Returns the value of a uniform of so many scalars, or null if its name is not a usual one. Case, and a prefix such as {@code g_}, do not matter. */
    public double @Nullable [] numbers(String uniform, int words, Vectors vectors) {
        String name = DECORATION
                .matcher(uniform.substring(uniform.lastIndexOf('.') + 1))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
        if ((words == 3 || words == 4)
                && name.matches("(worldspace)?(camera|cam|eye|viewer|view)pos(ition)?(w|ws)?|eye")) {
            return new double[] {
                camera.eye().x(), camera.eye().y(), camera.eye().z(), 1
            };
        }
        Matcher inverse = INVERSE.matcher(name);
        boolean isInverse = inverse.find();
        Matrix4d matrix = words == 16 || words == 9
                ? matrix(inverse.replaceFirst("").replace("projection", "proj").replaceAll("model|object", "world"))
                : null;
        if (matrix == null) {
            return null;
        }
        Matrix4d wanted = isInverse ? matrix.invert() : matrix;
        int side = words == 9 ? 3 : 4;
        return IntStream.range(0, words)
                .mapToDouble(
                        i -> vectors == Vectors.ROW ? wanted.get(i / side, i % side) : wanted.get(i % side, i / side))
                .toArray();
    }

    private @Nullable Matrix4d matrix(String name) {
        return switch (name) {
            case "world",
                    "m",
                    "worldtoworld",
                    "localtoworld",
                    "worldit",
                    "worldinvtranspose",
                    "worldinversetranspose" -> new Matrix4d();
            case "view", "v", "worldview", "worldtoview", "mv" -> new Matrix4d(view);
            case "proj", "p", "viewtoclip", "viewtoproj" -> new Matrix4d(projection);
            case "viewproj",
                    "vp",
                    "worldviewproj",
                    "wvp",
                    "mvp",
                    "worldtoclip",
                    "worldtoproj",
                    "localtoclip",
                    "projview" -> projection.mul(view, new Matrix4d());
            default -> null;
        };
    }

    /** Finds how a vertex shader uses its matrices, by trying both ways and seeing which puts some vertices nearer to where the camera sees them. */
    public Vectors detect(Program vertexShader, Geometry geometry, Function<Vectors, Bindings> bindings) {
        if (geometry.meshes().isEmpty() || geometry.instances() == 0) {
            return Vectors.ROW;
        }
        MeshData mesh = geometry.meshes().getFirst();
        int[][] inputs = geometry.fetch(vertexShader.inputs(), mesh, 0, 1);
        int rows = Math.min(mesh.vertexCount(), PROBED_VERTICES);
        int[] position = Linkage.positionOf(vertexShader);
        Matrix4d toClip = projection.mul(view, new Matrix4d());
        try (Device device = new ReferenceDevice(1)) {
            ToDoubleFunction<Vectors> error = vectors -> {
                int[][] outputs = device.evaluate(vertexShader, bindings.apply(vectors), inputs, rows);
                return IntStream.range(0, rows)
                        .mapToDouble(v -> toClip.transform(new Vector4d(mesh.vector(MeshData.POSITION, v), 1))
                                .distance(new Vector4d(IntStream.of(position)
                                        .mapToDouble(i -> Float.intBitsToFloat(outputs[i][v]))
                                        .toArray())))
                        .filter(Double::isFinite)
                        .sum();
            };
            return error.applyAsDouble(Vectors.COLUMN) < error.applyAsDouble(Vectors.ROW)
                    ? Vectors.COLUMN
                    : Vectors.ROW;
        }
    }
}
