package dev.lanelight.internal.shading;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.Shader;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.Map;
import org.joml.Matrix4d;

/** Draws a pixel shader on one triangle that covers the picture. Unlike a screen pass, the shader then has derivatives. */
public final class FullScreenDraw {
    private static final MeshData TRIANGLE = new MeshData(
            Map.of(MeshData.POSITION, new float[][] {{-1, -1, 3}, {1, -3, 1}, {0.5f, 0.5f, 0.5f}}), new int[] {0, 1, 2
            });

    private FullScreenDraw() {}

    public static Draw of(Shader shader, Bindings bindings) {
        Draw.Surface surface = new Draw.Surface(
                new Permutation("Standalone/FullScreen.hlsl").shader("MainVS"), shader, bindings, true);
        return new Draw(new SceneObject(TRIANGLE, MaterialData.DEFAULT, new Matrix4d()), TRIANGLE, surface);
    }
}
