package dev.lanelight.internal.scene;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.scene.mesh.Bounds;
import java.util.List;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Moves, turns and scales a part of a scene. The objects keep their poses of the previous frame, so several edits add up to one motion. */
public final class ScenePlacement {
    private ScenePlacement() {}

    static SceneData move(ScenePart part, Matrix4dc motion) {
        Matrix4dc checked = SceneEditor.affine(motion);
        return part.change(object -> object.posed(object.now().under(checked), object.before()));
    }

    static SceneData place(ScenePart part, Matrix4dc transform) {
        Matrix4dc first = part.objects().findFirst().orElseThrow().transform();
        Matrix4d undo = first.invertAffine(new Matrix4d());
        if (!undo.isFinite()) {
            throw new LanelightException(
                    part.description() + " is scaled to nothing, so its objects have no places relative to each other");
        }
        Matrix4dc checked = SceneEditor.affine(transform);
        Matrix4dc motion = checked.mul(undo, new Matrix4d());
        // An object that has the first one's transform gets the new one exactly, without the rounding of the inverse.
        return part.change(object -> object.posed(
                object.transform().equals(first)
                        ? new SceneObject.Pose(
                                checked,
                                object.now().joints(),
                                object.now().weights(),
                                object.now().visible())
                        : object.now().under(motion),
                object.before()));
    }

    static SceneData turn(ScenePart part, Vector3dc axis, double degrees) {
        Vector3d unit = axis.normalize(new Vector3d());
        if (!unit.isFinite() || !Double.isFinite(degrees)) {
            throw new LanelightException("a turn needs a finite angle, and a finite axis that is not 0,0,0");
        }
        // StrictMath gives the same matrix on every processor.
        double half = Math.toRadians(degrees) / 2;
        unit.mul(StrictMath.sin(half));
        Vector3d centre = extent(part).center();
        return move(
                part,
                new Matrix4d()
                        .rotationAround(
                                new Quaterniond(unit.x, unit.y, unit.z, StrictMath.cos(half)),
                                centre.x,
                                centre.y,
                                centre.z));
    }

    static SceneData fit(ScenePart part, double size) {
        Bounds box = extent(part);
        Vector3d sides = box.corner(7).sub(box.corner(0));
        double scale = size / sides.get(sides.maxComponent());
        if (!(scale > 0 && Double.isFinite(scale))) {
            throw new LanelightException(
                    size > 0 && Double.isFinite(size)
                            ? part.description() + " is a single point, so it has no size to fit"
                            : "a size must be finite and above 0, not " + size);
        }
        Vector3d centre = box.center();
        return move(part, new Matrix4d().scaleAround(scale, centre.x, centre.y, centre.z));
    }

    static SceneData rest(ScenePart part, double height) {
        if (!Double.isFinite(height)) {
            throw new LanelightException("a floor's height must be finite, not " + height);
        }
        return move(part, new Matrix4d().translation(0, height - extent(part).minY(), 0));
    }

    private static Bounds extent(ScenePart part) {
        Bounds box = tightBounds(part.objects().toList());
        if (box.isEmpty()) {
            throw new LanelightException(
                    part.description() + " is hidden or has no vertices, so it has no box to go by");
        }
        return box;
    }

    /** Returns the box around some objects' vertices. An object's own bounds are those of a turned box, which would leave a turned model floating. */
    public static Bounds tightBounds(List<SceneObject> objects) {
        Bounds box = Bounds.EMPTY;
        for (SceneObject object : objects) {
            boolean exact = object.isRigid()
                    && !object.bounds().isEmpty()
                    && object.mesh().points() == null;
            box = box.union(exact ? ofVertices(object.mesh().positions(), object.transform()) : object.bounds());
        }
        return box;
    }

    private static Bounds ofVertices(float[][] positions, Matrix4dc transform) {
        Vector3d low = new Vector3d(Double.POSITIVE_INFINITY);
        Vector3d high = new Vector3d(Double.NEGATIVE_INFINITY);
        Vector3d point = new Vector3d();
        for (int i = 0; i < positions[0].length; i++) {
            if (transform
                    .transformPosition(positions[0][i], positions[1][i], positions[2][i], point)
                    .isFinite()) {
                low.min(point);
                high.max(point);
            }
        }
        return new Bounds(low.x, low.y, low.z, high.x, high.y, high.z);
    }
}
