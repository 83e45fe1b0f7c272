package dev.lanelight.internal.scenefile;

import dev.lanelight.Camera;
import dev.lanelight.Intrinsics;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.load.CameraChoice;
import dev.lanelight.internal.load.NamedView;
import dev.lanelight.internal.scene.Framing;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.mesh.Bounds;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** Reads the cameras of a scene file. */
public final class SceneCameras {
    private static final List<String> KEYS = List.of(
            "name",
            "eye",
            "target",
            "up",
            "pose",
            "azimuth",
            "elevation",
            "view",
            "margin",
            "fov",
            "height",
            "orthographic",
            "intrinsics",
            "near",
            "far");

    private SceneCameras() {}

    /** Reads a camera. One that has an azimuth or an elevation frames these objects. */
    public static Camera read(Json source, List<SceneObject> objects) {
        source.allowOnly(KEYS);
        if (Stream.of("eye", "pose", "azimuth", "elevation", "view", "margin").noneMatch(source::has)
                || (source.has("height")
                        && Stream.of("fov", "orthographic", "intrinsics").anyMatch(source::has))) {
            throw source.error("a camera needs an eye, a pose or an azimuth, and has a fov or a height but not both");
        }
        if (source.has("pose") && source.has("up")) {
            throw source.get("up").error("a pose has its own up direction");
        }
        CameraChoice choice = choice(source);
        return source.explain(() -> {
            choice.check("");
            Vector3d target = Objects.requireNonNullElse(choice.target, new Vector3d());
            if (choice.pose != null) {
                Bounds bounds = objects.stream().map(SceneObject::bounds).reduce(Bounds.EMPTY, Bounds::union);
                return choice.applyTo(
                        Viewpoint.posed(choice.pose, Lens.DEFAULT), bounds.isEmpty() ? target : bounds.center());
            }
            Vector3d up = source.get("up").vector(0, 1, 0);
            if (choice.eye != null) {
                return choice.applyTo(
                        source.has("up")
                                ? Viewpoint.along(choice.eye, new Vector3d(target).sub(choice.eye), up, Lens.DEFAULT)
                                : Viewpoint.lookingAt(choice.eye, target, Lens.DEFAULT),
                        target);
            }
            Framing framing = choice.frame(List.copyOf(objects));
            return source.has("up") ? framing.withUp(up) : framing;
        });
    }

    private static CameraChoice choice(Json source) {
        CameraChoice choice = new CameraChoice();
        choice.eye = source.has("eye") ? source.get("eye").vector(0, 0, 0) : null;
        choice.target = source.has("target") ? source.get("target").vector(0, 0, 0) : null;
        choice.pose = source.has("pose") ? Transforms.matrix(source.get("pose")) : null;
        choice.azimuth = optional(source.get("azimuth"));
        choice.elevation = optional(source.get("elevation"));
        choice.margin = optional(source.get("margin"));
        if (source.has("view")) {
            choice.views = List.of(source.get("view")
                    .explain(() -> NamedView.parse(source.get("view").spelling())));
        }
        choice.fieldOfView = optional(source.get("fov"));
        choice.near = optional(source.get("near"));
        choice.far = optional(source.get("far"));
        Json orthographic = source.get("orthographic");
        if (source.has("height")) {
            choice.orthographicHeight = 2
                    * source.explain(
                                    () -> Lens.orthographic(source.get("height").number()))
                            .halfHeight();
        } else if (orthographic.isNumber() || orthographic.flag()) {
            choice.orthographicHeight = orthographic.isNumber() ? orthographic.positive(1) : CameraChoice.FITTED;
        }
        if (source.has("intrinsics")) {
            double[] given = source.get("intrinsics").numbers(0, 0, 0, 0);
            choice.intrinsics =
                    source.get("intrinsics").explain(() -> new Intrinsics(given[0], given[1], given[2], given[3]));
        }
        return choice;
    }

    private static @Nullable Double optional(Json number) {
        return number.isPresent() ? number.number() : null;
    }
}
