package dev.lanelight.internal.scene;

import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.MeshCompletion;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Gives objects another material, and adds to their meshes the normals and tangents that it needs. */
public final class Repainter {
    private final MaterialData material;
    private final Consumer<String> warn;
    private final Map<MeshData, MeshData> completed = new HashMap<>();
    private final Map<Boolean, MaterialData> forWires = new HashMap<>();

    /** Makes a repainter. {@code warn} is called if a mesh lacks texture coordinates that the material reads. */
    public Repainter(MaterialData material, Consumer<String> warn) {
        this.material = material;
        this.warn = warn;
    }

    public SceneObject repaint(SceneObject object) {
        MeshData mesh = object.mesh();
        int lastSet = material.traits().texCoords() - 1;
        if (lastSet >= 0 && !mesh.has(MeshData.texCoord(lastSet))) {
            warn.accept("the material reads texture coordinates " + lastSet + ", which a mesh lacks; they are 0 there");
        }
        MaterialData used = mesh.has(MeshData.CORNER)
                ? forWires.computeIfAbsent(mesh.has(MeshData.NORMAL), material::forWires)
                : material;
        return new SceneObject(
                completed.computeIfAbsent(mesh, bare -> MeshCompletion.complete(bare, used)),
                used,
                object.now(),
                object.before(),
                object.instances(),
                object.role());
    }
}
