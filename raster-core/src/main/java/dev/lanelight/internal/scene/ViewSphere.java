package dev.lanelight.internal.scene;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.scene.camera.Bearing;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/**
 * A sphere around a scene, which cameras on any bearing frame from one distance. The scene thus has the same scale in
 * every view of a dataset.
 */
public record ViewSphere(Vector3dc centre, double radius, double fill) {
    private static final double USUAL_FILL = 0.95;

    public static ViewSphere around(List<SceneObject> objects, Bounds bounds, @Nullable Double margin) {
        Vector3d centre = bounds.isEmpty() ? new Vector3d() : bounds.center();
        double radius = 0;
        for (SceneObject object : objects) {
            double ofBox = object.bounds().isEmpty() ? 0 : farthestCorner(object.bounds(), centre);
            if (ofBox > radius) {
                radius = Math.max(radius, object.isRigid() ? Math.min(ofBox, farthestVertex(object, centre)) : ofBox);
            }
        }
        return new ViewSphere(centre, radius > 0 ? radius : 1, margin == null ? USUAL_FILL : Framing.fillWith(margin));
    }

    private static double farthestCorner(Bounds box, Vector3dc centre) {
        return IntStream.range(0, 8)
                .mapToDouble(i -> box.corner(i).distance(centre))
                .max()
                .orElseThrow();
    }

    private static double farthestVertex(SceneObject object, Vector3dc centre) {
        float[][] positions = object.mesh().attribute(MeshData.POSITION);
        Vector3d vertex = new Vector3d();
        double farthest = 0;
        for (int i = 0; i < positions[0].length; i++) {
            double squared = object.transform()
                    .transformPosition(positions[0][i], positions[1][i], positions[2][i], vertex)
                    .distanceSquared(centre);
            farthest = squared > farthest ? squared : farthest;
        }
        return Math.sqrt(farthest);
    }

    /** Returns a camera that looks at the centre from a bearing, and has the whole sphere in a picture of this size. */
    public Viewpoint seenFrom(Bearing bearing, Lens given, int width, int height) {
        Lens lens = given.fittedTo(width, height);
        double narrowest = Math.min(
                lens.viewAspect(width, height) * (1 - 2 * Math.abs(lens.shiftRight())),
                1 - 2 * Math.abs(lens.shiftDown()));
        if (narrowest <= 0) {
            throw new LanelightException(
                    "views look at the scene's centre, so the principal point must be in the picture");
        }
        double slope = fill * narrowest * lens.halfHeight();
        double distance = lens.orthographic() ? 2 * radius : radius * Math.sqrt(1 + slope * slope) / slope;
        Viewpoint axes =
                bearing.viewpoint(lens.halfHeight() > 0 ? lens : lens.withHalfHeight(radius / (fill * narrowest)));
        return Viewpoint.along(
                new Vector3d(centre).fma(-distance, axes.forward()), axes.forward(), axes.up(), axes.lens());
    }
}
