package dev.lanelight.internal.view;

import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.mesh.Bounds;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** A camera that orbits a target, with Y up. Mouse drags are measured as fractions of the picture's height. */
record Orbit(Vector3dc target, double distance, double yaw, double pitch, Lens lens) {
    private static final double STEEPEST = Math.PI / 2 - 1e-3;

    /**
     * Returns the orbit that starts at a camera. Its target is the point straight ahead at the depth of the scene's
     * centre.
     */
    static Orbit from(Viewpoint camera, Bounds scene) {
        Vector3dc forward = camera.forward();
        double distance = scene.isEmpty()
                ? 1
                : Math.max(
                        scene.center().sub(camera.eye()).dot(forward),
                        Math.max(
                                new Vector3d(scene.minX(), scene.minY(), scene.minZ()).distance(scene.center()) / 16,
                                1e-6));
        return new Orbit(
                new Vector3d(camera.eye()).fma(distance, forward),
                distance,
                StrictMath.atan2(-forward.x(), -forward.z()),
                Math.clamp(StrictMath.asin(Math.clamp(-forward.y(), -1, 1)), -STEEPEST, STEEPEST),
                camera.lens());
    }

    Viewpoint camera() {
        Vector3d back = new Vector3d(
                StrictMath.sin(yaw) * StrictMath.cos(pitch),
                StrictMath.sin(pitch),
                StrictMath.cos(yaw) * StrictMath.cos(pitch));
        return Viewpoint.along(new Vector3d(target).fma(distance, back), back.negate(), new Vector3d(0, 1, 0), lens);
    }

    Orbit turned(double right, double down) {
        return new Orbit(
                target, distance, yaw - Math.PI * right, Math.clamp(pitch + Math.PI * down, -STEEPEST, STEEPEST), lens);
    }

    /** Returns this orbit moved sideways, so that a point at the target's depth stays under the pointer. */
    Orbit panned(double right, double down) {
        double height = 2 * lens.halfHeight() * (lens.orthographic() ? 1 : distance);
        Viewpoint camera = camera();
        return new Orbit(
                new Vector3d(target).fma(-right * height, camera.right()).fma(down * height, camera.up()),
                distance,
                yaw,
                pitch,
                lens);
    }

    Orbit zoomed(double notchesOut) {
        double factor = StrictMath.pow(1.15, notchesOut);
        return lens.orthographic()
                ? new Orbit(
                        target,
                        distance,
                        yaw,
                        pitch,
                        lens.withHalfHeight(Math.clamp(lens.halfHeight() * factor, 1e-6, 1e9)))
                : new Orbit(target, Math.clamp(distance * factor, 1e-6, 1e9), yaw, pitch, lens);
    }
}
