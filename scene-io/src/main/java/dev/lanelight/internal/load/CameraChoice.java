package dev.lanelight.internal.load;

import dev.lanelight.Camera;
import dev.lanelight.Intrinsics;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.scene.Framing;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.camera.Bearing;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.PlaceableCamera;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.support.Names;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/**
 * The options that choose, move and project a camera, as a command line, a job or a scene file gives them. A null field
 * means that the camera's own value is used.
 */
public final class CameraChoice implements Serializable {
    private static final long serialVersionUID = 1;

    /** The value of {@link #orthographicHeight} that fits the height to the scene. */
    public static final double FITTED = 0;

    public @Nullable String name;
    public @Nullable Vector3d eye;
    public @Nullable Vector3d target;
    public @Nullable Matrix4d pose;
    public @Nullable Double azimuth;
    public @Nullable Double elevation;
    public List<NamedView> views = List.of();
    public @Nullable Double margin;
    public @Nullable Double fieldOfView;
    public @Nullable Intrinsics intrinsics;
    public @Nullable Double orthographicHeight;
    public @Nullable Double near;
    public @Nullable Double far;

    /** Throws if options contradict each other or are out of range. {@code prefix} starts the name of each in the message. */
    public void check(String prefix) {
        if (given(fieldOfView, intrinsics, orthographicHeight) > 1) {
            throw new LanelightException(
                    "give only one of " + prefix + "fov, " + prefix + "intrinsics and " + prefix + "orthographic");
        }
        if (given(pose) + Math.min(given(eye, target), 1) + Math.min(given(azimuth, elevation), 1) > 1) {
            throw new LanelightException("place the camera by only one of " + prefix + "pose, " + prefix + "eye with "
                    + prefix + "target, and " + prefix + "azimuth with " + prefix + "elevation");
        }
        if (name != null && given(azimuth, elevation) > 0) {
            throw new LanelightException(prefix + "azimuth and " + prefix
                    + "elevation make a camera that frames the model, so " + prefix + "camera cannot go with them");
        }
        if (!views.isEmpty() && (azimuth != null || name != null || hasPosition())) {
            throw new LanelightException(
                    prefix + "view places the camera, so only " + prefix + "elevation can move it");
        }
        if (views.stream().distinct().count() < views.size()) {
            throw new LanelightException(prefix + "view names the same view twice");
        }
        if (margin != null) {
            Framing.fillWith(margin);
            if (name != null || hasPosition()) {
                throw new LanelightException(
                        prefix + "margin is for a camera that frames the model, and not for one that has a position");
            }
        }
        Lens lens = applyTo(Lens.DEFAULT);
        Bearing.of(azimuth, elevation);
        if (pose != null) {
            Viewpoint.posed(pose, lens);
        }
    }

    private static long given(@Nullable Object... values) {
        return Stream.of(values).filter(Objects::nonNull).count();
    }

    public boolean hasBearing() {
        return given(azimuth, elevation) > 0 || !views.isEmpty();
    }

    public boolean hasPosition() {
        return given(eye, target, pose) > 0;
    }

    /** Returns a lens with the chosen projection and clip planes. */
    public Lens applyTo(Lens own) {
        Lens lens = own;
        if (fieldOfView != null) {
            lens = own.projecting(Lens.perspective(fieldOfView));
        } else if (intrinsics != null) {
            lens = own.projecting(Lens.pinhole(intrinsics));
        } else if (orthographicHeight != null && orthographicHeight != FITTED) {
            lens = own.projecting(Lens.orthographic(orthographicHeight));
        } else if (orthographicHeight != null && !own.orthographic()) {
            lens = own.projecting(Lens.FITTED_ORTHOGRAPHIC);
        }
        return given(near, far) == 0
                ? lens
                : lens.withClipPlanes(
                        Objects.requireNonNullElse(near, own.near()), Objects.requireNonNullElse(far, own.far()));
    }

    /**
     * Returns a fixed camera with the chosen lens. A fitted orthographic lens sees as much as the camera's own did at the
     * depth of the scene's centre.
     */
    public Viewpoint applyTo(Viewpoint camera, Vector3dc centre) {
        double depth = Math.max(Math.abs(new Vector3d(centre).sub(camera.eye()).dot(camera.forward())), 1e-6);
        return camera.withLens(own -> {
            Lens lens = applyTo(own);
            return lens.halfHeight() > 0 ? lens : lens.withHalfHeight(own.halfHeight() * depth);
        });
    }

    /**
     * Returns the camera that these options select in a scene. {@code framing} is used if the file has no camera, and a
     * camera with an eye but no target looks at the centre of {@code bounds}.
     */
    public PlaceableCamera select(Map<String, Camera> cameras, Framing framing, Bounds bounds, int width, int height) {
        Camera own = hasBearing() || margin != null
                ? framed(framing, bearing())
                : name == null ? cameras.values().stream().findFirst().orElse(framing) : cameras.get(name);
        if (!(own instanceof PlaceableCamera camera)) {
            throw new LanelightException(
                    "there is no camera '" + name + "'" + Names.suggestion(String.valueOf(name), cameras.keySet()));
        }
        Vector3d centre = bounds.isEmpty() ? new Vector3d() : bounds.center();
        if (!hasPosition()) {
            return camera instanceof Viewpoint fixed ? applyTo(fixed, centre) : camera.withLens(this::applyTo);
        }
        Lens lens = name != null ? camera.place(width, height).lens() : Lens.DEFAULT;
        if (pose != null) {
            return applyTo(Viewpoint.posed(pose, lens), centre);
        }
        Vector3dc from = eye != null
                ? eye
                : camera.withLens(this::applyTo).place(width, height).eye();
        Vector3dc to = target != null ? target : centre;
        return applyTo(Viewpoint.lookingAt(from, to, lens), to);
    }

    private Bearing bearing() {
        return views.isEmpty()
                ? Bearing.of(azimuth, elevation)
                : views.getFirst().bearing(elevation);
    }

    private Framing framed(Framing framing, Bearing bearing) {
        return (margin == null ? framing : framing.withMargin(margin)).from(bearing);
    }

    /** Returns a camera that frames some objects from the chosen bearing or view. */
    public Framing frame(List<SceneObject> objects) {
        return framed(new Framing(objects, applyTo(Lens.DEFAULT)), bearing());
    }

    /** Returns a camera for each of the views, all at one scale. */
    public List<Viewpoint> allViews(SceneData scene, int width, int height) {
        Framing framing = new Framing(scene.objects(), applyTo(Lens.DEFAULT));
        return Framing.atOneScale(
                views.stream()
                        .map(view -> framed(framing, view.bearing(elevation)).place(width, height))
                        .toList(),
                scene.bounds().isEmpty() ? new Vector3d() : scene.bounds().center());
    }

    /** Makes a matrix of the 16 numbers of its rows, or of the 12 that come before the row 0, 0, 0, 1. */
    public static Matrix4d matrixOfRows(double[] numbers) {
        if (numbers.length != 12 && numbers.length != 16) {
            throw new LanelightException(
                    "expected the 12 or 16 numbers of a matrix, row by row, found " + numbers.length);
        }
        double[] whole = Arrays.copyOf(numbers, 16);
        whole[15] = numbers.length == 12 ? 1 : whole[15];
        return new Matrix4d().set(whole).transpose();
    }
}
