package dev.lanelight.internal.scene;

import dev.lanelight.internal.scene.material.Material;
import dev.lanelight.internal.scene.material.MeshCompletion;
import dev.lanelight.internal.scene.mesh.Mesh;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Gives objects another material, and adds to their meshes the normals and tangents that it needs. */
public final class Repainter {
    private final Material material;
    private final Consumer<String> warn;
    private final Map<Mesh, Mesh> completed = new HashMap<>();
    private final Map<Boolean, Material> forWires = new HashMap<>();

    /** {@code warn} is called if a mesh lacks texture coordinates that the material reads. */
    public Repainter(Material material, Consumer<String> warn) {
        this.material = material;
        this.warn = warn;
    }

    public SceneObject repaint(SceneObject object) {
        Mesh mesh = object.mesh();
        int lastSet = material.traits().texCoords() - 1;
        if (lastSet >= 0 && !mesh.has(Mesh.texCoord(lastSet))) {
            warn.accept("the material reads texture coordinates " + lastSet + ", which a mesh lacks; they are 0 there");
        }
        Material used =
                mesh.has(Mesh.CORNER) ? forWires.computeIfAbsent(mesh.has(Mesh.NORMAL), material::forWires) : material;
        return new SceneObject(
                completed.computeIfAbsent(mesh, bare -> MeshCompletion.complete(bare, used)),
                used,
                object.now(),
                object.before(),
                object.instances(),
                object.role());
    }
}
