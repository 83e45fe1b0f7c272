package dev.lanelight.internal.scene.camera;

import static java.util.Objects.requireNonNull;

import dev.lanelight.Camera;
import dev.lanelight.Intrinsics;
import dev.lanelight.LanelightException;
import java.util.function.UnaryOperator;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.joml.Vector4d;

/**
 * A camera whose position may depend on the picture's size, as that of a framing camera does. This interface implements
 * all of {@link Camera} in terms of a few abstract methods.
 */
public interface PlaceableCamera extends Camera {
    /** The clip planes of the projection matrix, in metres, where the camera has none of its own. */
    double USUAL_NEAR = 0.01;

    double USUAL_FAR = 1000;

    Viewpoint place(int width, int height);

    Lens lens();

    PlaceableCamera withLens(UnaryOperator<Lens> change);

    @Override
    default Camera withFieldOfView(double degrees) {
        return withLens(lens -> lens.projecting(Lens.perspective(degrees)));
    }

    @Override
    default Camera withIntrinsics(Intrinsics intrinsics) {
        Lens pinhole = Lens.pinhole(requireNonNull(intrinsics, "intrinsics"));
        return withLens(lens -> lens.projecting(pinhole));
    }

    @Override
    default Camera withOrthographicHeight(double height) {
        return withLens(lens -> lens.projecting(Lens.orthographic(height)));
    }

    @Override
    default Camera withClipPlanes(double near, double far) {
        return withLens(lens -> lens.withClipPlanes(near, far));
    }

    @Override
    default Camera withPose(Matrix4dc cameraToWorld) {
        return Viewpoint.posed(requireNonNull(cameraToWorld, "cameraToWorld"), lens());
    }

    @Override
    default Camera withMargin(double margin) {
        throw new LanelightException("only a camera that frames the scene has a margin");
    }

    @Override
    default boolean isOrthographic() {
        return lens().orthographic();
    }

    @Override
    default double nearPlane() {
        return lens().near();
    }

    @Override
    default double farPlane() {
        return lens().far();
    }

    @Override
    default Matrix4d pose(int width, int height) {
        Viewpoint placed = placeChecked(width, height);
        return new Matrix4d()
                .setColumn(0, new Vector4d(placed.right(), 0))
                .setColumn(1, new Vector4d(placed.up(), 0))
                .setColumn(2, new Vector4d(new Vector3d().sub(placed.forward()), 0))
                .setColumn(3, new Vector4d(placed.eye(), 1))
                .determineProperties();
    }

    @Override
    default Intrinsics intrinsics(int width, int height) {
        return placeChecked(width, height).lens().intrinsics(width, height);
    }

    @Override
    default Matrix4d projectionMatrix(int width, int height) {
        Lens lens = placeChecked(width, height).lens();
        double near = lens.near() > 0 || lens.orthographic() ? lens.near() : Math.min(USUAL_NEAR, lens.far() / 2);
        double far = Double.isFinite(lens.far()) ? lens.far() : near + USUAL_FAR;
        double up = lens.halfHeight() * (lens.orthographic() ? 1 : near);
        double across = up * lens.viewAspect(width, height);
        double x = -2 * lens.shiftRight() * across;
        double y = 2 * lens.shiftDown() * up;
        return lens.orthographic()
                ? new Matrix4d().setOrtho(-across, across, -up, up, near, far)
                : new Matrix4d().setFrustum(x - across, x + across, y - up, y + up, near, far);
    }

    private Viewpoint placeChecked(int width, int height) {
        if (width < 1 || height < 1) {
            throw new LanelightException("a picture cannot be " + width + "x" + height);
        }
        return place(width, height);
    }

    /** A camera together with the one from the previous frame, from which velocity is computed. */
    record Moved(PlaceableCamera now, PlaceableCamera last) implements PlaceableCamera {
        @Override
        public Viewpoint place(int width, int height) {
            return now.place(width, height).after(last.place(width, height));
        }

        @Override
        public Lens lens() {
            return now.lens();
        }

        @Override
        public PlaceableCamera withLens(UnaryOperator<Lens> change) {
            return new Moved(now.withLens(change), last.withLens(change));
        }

        @Override
        public Camera withUp(Vector3dc up) {
            return now.withUp(up).movedFrom(last.withUp(up));
        }
    }
}
