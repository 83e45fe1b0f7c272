package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.internal.device.View;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.settings.Settings;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/** The shadow-catching floor at the bottom of the scene's bounding box. Lengths are in metres. */
record Ground(Vector3dc centre, double sceneRadius, double sceneHeight) {

    static Ground under(Bounds scene) {
        double radius = Math.max(
                StrictMath.hypot(scene.maxX() - scene.minX(), scene.maxZ() - scene.minZ()) / 2,
                0.05 * scene.radius() + 1e-9);
        return new Ground(
                scene.center().setComponent(1, scene.minY()),
                radius,
                Math.max(scene.maxY() - scene.minY(), 0.01 * radius));
    }

    private double radius() {
        return 1.5 * (sceneRadius + sceneHeight);
    }

    /** Returns the part of the floor that shadow maps must cover. */
    Bounds bounds() {
        return Bounds.EMPTY
                .with(centre.x() - radius(), centre.y(), centre.z() - radius())
                .with(centre.x() + radius(), centre.y(), centre.z() + radius());
    }

    /**
     * Binds the floor. If there is an environment, which must already be bound, it also renders how much of that the
     * scene hides from the floor.
     */
    void prepare(SceneData frame, View view, @Nullable SkyLight sky, boolean tinted, FrameResources resources) {
        resources
                .binder
                .bind("Common/GroundPlane.hlsl", "Ground")
                .set("GroundCentre", new Vector3d(centre).sub(view.camera().eye()), View.CENTIMETRES)
                .set("GroundRadius", radius() * View.CENTIMETRES)
                .set("GroundStrength", frame.settings().get(Settings.GROUND_STRENGTH));
        if (sky != null) {
            GroundOcclusion.of(frame, centre, sky, tinted, resources).bind(resources.bindings);
        }
    }
}
