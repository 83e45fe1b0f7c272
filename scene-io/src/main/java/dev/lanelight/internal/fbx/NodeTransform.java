package dev.lanelight.internal.fbx;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Matrix4f;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.joml.Vector3f;

/**
 * The transform of a node. From its parent inwards, it is a translation, a rotation offset, a rotation about a pivot, a scaling
 * offset, and a scaling about a pivot. The rotation lies between a pre-rotation and the inverse of a post-rotation. A further
 * "geometric" transform moves only the node's own mesh.
 */
final class NodeTransform {
    static final String TRANSLATION = "Lcl Translation";
    static final String ROTATION = "Lcl Rotation";
    static final String SCALING = "Lcl Scaling";

    private static final List<String> ORDERS = List.of("XYZ", "XZY", "YZX", "YXZ", "ZXY", "ZYX", "XYZ");
    private static final Vector3dc ONE = new Vector3d(1);
    private static final Vector3dc ZERO = new Vector3d();

    /** Floats would lose a visible part of a longer translation than this. */
    private static final double LONGEST_IN_FLOATS = 1e5;

    /** One factor of the transform. */
    private record Step(Vector3dc translation, Vector3dc degrees, String order, Vector3dc scale) {
        static Step moving(Vector3dc by) {
            return new Step(by, ZERO, "XYZ", ONE);
        }

        static Step turning(Vector3dc degrees, String order) {
            return new Step(ZERO, degrees, order, ONE);
        }

        static Step scaling(Vector3dc by) {
            return new Step(ZERO, ZERO, "XYZ", by);
        }

        Matrix4d exactly() {
            Matrix4d matrix = new Matrix4d().translation(new Vector3d(translation).mul(SinglePrecision.SCALE));
            for (int i = 2; i >= 0; i--) {
                int axis = order.charAt(i) - 'X';
                double half = Math.toRadians(degrees.get(axis)) / 2;
                Vector3d sine = new Vector3d().setComponent(axis, StrictMath.sin(half));
                matrix.rotate(new Quaterniond(sine.x, sine.y, sine.z, StrictMath.cos(half)));
            }
            return matrix.scale(scale);
        }

        Matrix4d inFloats() {
            Matrix4f matrix = SinglePrecision.times(
                            SinglePrecision.rotation(degrees, order), new Matrix4f().scaling(new Vector3f().set(scale)))
                    .setTranslation(new Vector3f().set(translation));
            Matrix4d rounded = SinglePrecision.rejoined(matrix);
            return rounded.isFinite() && translation.length() < LONGEST_IN_FLOATS ? rounded : exactly();
        }
    }

    final Vector3dc translation;
    final Vector3dc degrees;
    final Vector3dc scale;
    final Matrix4dc atRest;
    final Matrix4dc geometric;

    private final String order;
    private final Vector3dc rotationOffset;
    private final Vector3dc rotationPivot;
    private final Vector3dc preRotation;
    private final Vector3dc postRotation;
    private final Vector3dc scalingOffset;
    private final Vector3dc scalingPivot;

    NodeTransform(FbxObject node) {
        boolean hasRotationSpace =
                node.number("RotationActive", 1) != 0 && node.number("RotationSpaceForLimitOnly", 0) == 0;
        order = ORDERS.get(
                hasRotationSpace ? Math.clamp((long) node.number("RotationOrder", 0), 0, ORDERS.size() - 1) : 0);
        translation = node.vector(TRANSLATION, 0);
        degrees = node.vector(ROTATION, 0);
        scale = node.vector(SCALING, 1);
        rotationOffset = node.vector("RotationOffset", 0);
        rotationPivot = node.vector("RotationPivot", 0);
        preRotation = hasRotationSpace ? node.vector("PreRotation", 0) : ZERO;
        postRotation = hasRotationSpace ? node.vector("PostRotation", 0) : ZERO;
        scalingOffset = node.vector("ScalingOffset", 0);
        scalingPivot = node.vector("ScalingPivot", 0);
        List<Step> geometry = List.of(
                Step.moving(node.vector("GeometricTranslation", 0)),
                Step.turning(node.vector("GeometricRotation", 0), "XYZ"),
                Step.scaling(node.vector("GeometricScaling", 1)));
        geometric = product(geometry, Step::inFloats);
        boolean isPlain = geometric.equals(new Matrix4d(), 0)
                && Stream.of(rotationOffset, rotationPivot, preRotation, postRotation, scalingOffset, scalingPivot)
                        .allMatch(vector -> vector.lengthSquared() == 0);
        atRest = product(
                isPlain ? List.of(new Step(translation, degrees, order, scale)) : steps(translation, degrees, scale),
                Step::inFloats);
    }

    private static Matrix4d product(List<Step> steps, Function<Step, Matrix4d> matrixOf) {
        return steps.stream().map(matrixOf).reduce(Matrix4d::mul).orElseThrow();
    }

    private List<Step> steps(Vector3dc moved, Vector3dc turned, Vector3dc scaled) {
        return List.of(
                Step.moving(moved),
                Step.moving(rotationOffset),
                Step.moving(rotationPivot),
                Step.turning(preRotation, "XYZ"),
                Step.turning(turned, order),
                Step.turning(postRotation.negate(new Vector3d()), "ZYX"),
                Step.moving(rotationPivot.negate(new Vector3d())),
                Step.moving(scalingOffset),
                Step.moving(scalingPivot),
                Step.scaling(scaled),
                Step.moving(scalingPivot.negate(new Vector3d())));
    }

    Matrix4d with(Vector3dc moved, Vector3dc turned, Vector3dc scaled) {
        return product(steps(moved, turned, scaled), Step::exactly);
    }

    /** Returns the transform from a file's space to metres, with Y up unless {@code keepsAxes} is set. */
    static Matrix4d ofRoot(FbxObject settings, boolean keepsAxes) {
        float unit = (float) settings.number("UnitScaleFactor", 1);
        Matrix4f axes = new Matrix4f().scaling(0);
        List<String> names = List.of("CoordAxis", "UpAxis", "FrontAxis");
        for (int row = 0; row < 3; row++) {
            axes.set(
                    Math.clamp((long) settings.number(names.get(row), row), 0, 2),
                    row,
                    settings.number(names.get(row) + "Sign", 1) < 0 ? -unit : unit);
        }
        Matrix4d root = SinglePrecision.rejoined(axes.determineProperties());
        return keepsAxes || !(Math.abs(axes.determinant3x3()) > 0 && root.isFinite())
                ? new Matrix4d().scaling(unit > 0 ? unit : 1)
                : root;
    }
}
