package dev.lanelight.internal.cli;

import dev.lanelight.Backend;
import dev.lanelight.Camera;
import dev.lanelight.Environment;
import dev.lanelight.LanelightException;
import dev.lanelight.RenderSettings;
import dev.lanelight.Renderer;
import dev.lanelight.Scene;
import dev.lanelight.internal.scene.Look;
import dev.lanelight.internal.scene.Material;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scenefile.Shapes;
import java.util.List;
import java.util.Map;
import org.joml.Matrix4d;

/** Renders a speck on another core while options are parsed and files read, so that the real frame finds Java warm. */
final class Rehearsal {
    private Rehearsal() {}

    static void start() {
        if (Runtime.getRuntime().availableProcessors() > 1) {
            Thread.ofPlatform().daemon().name("lanelight-rehearsal").start(Rehearsal::run);
        }
    }

    private static void run() {
        Material material = new Material();
        Scene scene = SceneData.of(
                        List.of(new SceneObject(Shapes.plane(1, 1), material, new Matrix4d())),
                        List.of(),
                        Map.of(),
                        Look.DEFAULT,
                        List.of())
                .withEnvironment(Environment.none());
        try (Renderer renderer = Renderer.create(Backend.SIMD, 1)) {
            renderer.render(
                    scene, Camera.framing(scene), RenderSettings.of(64, 64).withLinear(false));
        } catch (LanelightException | OutOfMemoryError e) {
            // The real frame meets the same fault, and reports it.
        }
    }
}
