package dev.lanelight;

import static java.util.Objects.requireNonNull;

import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * A point of view. Cameras are immutable, and see the whole depth of a scene unless they are given clip
 * planes. A framing camera's position depends on the image's shape, so the getters take its size.
 * Applications must
 * not implement this interface.
 */
public interface Camera {
    /**
     * Creates a perspective camera whose up direction is +Y.
     *
     * @param eye the camera's position, in metres
     * @param target the point that appears at the centre of the image
     * @param fieldOfView the vertical field of view in degrees, above 0 and below 180
     * @return the camera
     * @throws LanelightException if the eye is at the target, or the field of view is out of range
     */
    static Camera perspective(Vector3dc eye, Vector3dc target, double fieldOfView) {
        return Engines.ENGINE.perspective(requireNonNull(eye, "eye"), requireNonNull(target, "target"), fieldOfView);
    }

    /**
     * Creates an orthographic camera whose up direction is +Y.
     *
     * @param eye the camera's position, in metres
     * @param target the point that appears at the centre of the image
     * @param height the distance in metres that the image spans from its bottom to its top
     * @return the camera
     * @throws LanelightException if the eye is at the target, or the height is not positive
     */
    static Camera orthographic(Vector3dc eye, Vector3dc target, double height) {
        return Engines.ENGINE.orthographic(requireNonNull(eye, "eye"), requireNonNull(target, "target"), height);
    }

    /**
     * Creates a camera that fits a whole scene into an image of any shape, looking from the front, right and above.
     *
     * @param scene the scene to fit
     * @return the camera
     */
    static Camera framing(Scene scene) {
        return Engines.ENGINE.framing(requireNonNull(scene, "scene"));
    }

    /**
     * Adds camera motion, which shows in {@link Aov#VELOCITY} and in motion blur.
     *
     * @param previous the camera of the previous frame
     * @return a camera that has this one's view now, and had {@code previous}'s view one frame earlier
     */
    default Camera movedFrom(Camera previous) {
        return Engines.ENGINE.moved(this, requireNonNull(previous, "previous"));
    }

    /**
     * Replaces the projection.
     *
     * @param degrees the vertical field of view, above 0 and below 180
     * @return a perspective camera with this field of view
     * @throws LanelightException if the field of view is out of range
     */
    Camera withFieldOfView(double degrees);

    /**
     * Creates a camera that fits a whole scene into an image of any shape, from a given side.
     *
     * @param scene the scene to fit
     * @param azimuth the degrees round the Y axis, where 0 is in front, on +Z, and 90 is on +X
     * @param elevation the degrees above the horizon, from -90 to 90
     * @return the camera
     * @throws LanelightException if an angle is out of range
     */
    static Camera framing(Scene scene, double azimuth, double elevation) {
        return Engines.ENGINE.framing(requireNonNull(scene, "scene"), azimuth, elevation);
    }

    /**
     * Creates a camera from an OpenCV calibration, whose camera space has X right, Y down and Z forward.
     *
     * @param intrinsics the focal lengths and the principal point
     * @param worldToCamera the extrinsics [R | t], in metres
     * @return the camera
     * @throws LanelightException if the extrinsics are not a rotation and a translation
     */
    static Camera calibrated(Intrinsics intrinsics, Matrix4dc worldToCamera) {
        Matrix4d pose = worldToCamera.invert(new Matrix4d()).scale(1, -1, -1);
        return perspective(new Vector3d(0, 0, 1), new Vector3d(), 40)
                .withPose(pose)
                .withIntrinsics(intrinsics);
    }

    /**
     * Rolls the camera about its view, so that a direction points up in the image.
     *
     * @param up the direction in world space, which need not be perpendicular to the view
     * @return the rolled camera
     * @throws LanelightException if the direction lies along the view
     */
    default Camera withUp(Vector3dc up) {
        throw foreign();
    }

    /**
     * Replaces the position and the orientation.
     *
     * @param cameraToWorld the pose in the convention of OpenGL, Blender and NeRF: the camera looks along -Z with +Y up
     * @return the moved camera, which has no motion
     * @throws LanelightException if the matrix is not a rotation and a translation
     */
    default Camera withPose(Matrix4dc cameraToWorld) {
        throw foreign();
    }

    /**
     * Replaces the projection with that of a calibrated pinhole camera.
     *
     * @param intrinsics the calibration, in pixels of whichever image is rendered
     * @return the changed camera
     */
    default Camera withIntrinsics(Intrinsics intrinsics) {
        throw foreign();
    }

    /**
     * Replaces the projection with an orthographic one.
     *
     * @param height the distance in metres that the image spans from its bottom to its top
     * @return the changed camera
     * @throws LanelightException if the height is not positive
     */
    default Camera withOrthographicHeight(double height) {
        throw foreign();
    }

    /**
     * Hides the surfaces outside a range of depths. They still cast shadows.
     *
     * @param near the least depth in metres, which may be 0
     * @param far the greatest depth in metres, which may be infinite
     * @return the changed camera
     * @throws LanelightException unless {@code 0 <= near < far}
     */
    default Camera withClipPlanes(double near, double far) {
        throw foreign();
    }

    /**
     * Returns the kind of projection.
     *
     * @return true if it is orthographic, and false if it is a perspective
     */
    default boolean isOrthographic() {
        throw foreign();
    }

    /**
     * Returns the near clip plane.
     *
     * @return its depth in metres, or 0 if there is none
     */
    default double nearPlane() {
        throw foreign();
    }

    /**
     * Returns the far clip plane.
     *
     * @return its depth in metres, or infinity if there is none
     */
    default double farPlane() {
        throw foreign();
    }

    /**
     * Returns where the camera is and how it is turned.
     *
     * @param width the image's width in pixels
     * @param height the image's height in pixels
     * @return a new camera-to-world matrix, as {@link #withPose} takes it
     */
    default Matrix4d pose(int width, int height) {
        throw foreign();
    }

    /**
     * Returns the inverse of the {@linkplain #pose pose}.
     *
     * @param width the image's width in pixels
     * @param height the image's height in pixels
     * @return a new world-to-camera matrix
     */
    default Matrix4d viewMatrix(int width, int height) {
        return pose(width, height).invertAffine();
    }

    /**
     * Returns the projection in the convention of OpenGL. Where the camera has no clip planes, the matrix has them at
     * 0.01 m, and 1,000 m beyond that.
     *
     * @param width the image's width in pixels
     * @param height the image's height in pixels
     * @return a new camera-to-clip matrix, whose visible x, y and z run from -1 to 1, with y up
     */
    default Matrix4d projectionMatrix(int width, int height) {
        throw foreign();
    }

    /**
     * Returns the projection as a pinhole calibration.
     *
     * @param width the image's width in pixels
     * @param height the image's height in pixels
     * @return the focal lengths and the principal point
     * @throws LanelightException if the camera is orthographic
     */
    default Intrinsics intrinsics(int width, int height) {
        throw foreign();
    }

    /** Methods that were added after the first release have a default body, so that an application's own implementation still compiles. */
    /**
     * Changes the room that a {@linkplain #framing framing} camera leaves around the scene.
     *
     * @param margin the fraction of the picture that stays empty on each side, from 0 to 0.45. It is 0.06 at first
     * @return the changed camera
     * @throws LanelightException if the margin is out of range, or the camera has a position of its own
     */
    default Camera withMargin(double margin) {
        throw foreign();
    }

    private UnsupportedOperationException foreign() {
        return new UnsupportedOperationException(getClass().getName() + " is not a camera that Lanelight made");
    }
}
