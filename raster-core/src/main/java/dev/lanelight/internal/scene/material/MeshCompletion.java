package dev.lanelight.internal.scene.material;

import dev.lanelight.internal.scene.mesh.Mesh;
import dev.lanelight.internal.scene.mesh.TangentSpace;

/** Gives a mesh the vertex attributes that its material needs and that its file left out. */
public final class MeshCompletion {
    private static final int MAX_STORED_FACE_NORMALS = 1 << 20;

    private MeshCompletion() {}

    /** Returns a mesh with the normals and tangents that a material needs, and generates any that are missing. */
    public static Mesh complete(Mesh mesh, Material material) {
        Mesh result = mesh.has(Mesh.NORMAL) || mesh.has(Mesh.CORNER) ? mesh : faceted(mesh, material);
        Material.TextureUse normalMap = material.textures.get(Material.Slot.NORMAL);
        int set = normalMap == null ? 0 : normalMap.texCoord();
        boolean needsTangents = material.traits().usesTangents()
                && !result.has(Mesh.CORNER)
                && !result.has(Mesh.TANGENT)
                && result.has(Mesh.texCoord(set));
        return needsTangents ? TangentSpace.withTangents(result, set) : result;
    }

    /**
     * Returns a mesh that shades each triangle with its own normal. Storing those normals takes three vertices for each
     * triangle, so a very large mesh leaves them to the pixel shader if nothing else needs them. A mesh that deforms does
     * too, since stored normals would not follow its faces.
     */
    private static Mesh faceted(Mesh mesh, Material material) {
        if (mesh.triangleCount() > MAX_STORED_FACE_NORMALS
                && !material.traits().usesTangents()
                && !material.traits().movesVertices()
                && material.tessellation == 1) {
            return mesh.marked(Mesh.FACETED);
        }
        Mesh flat = TangentSpace.withFlatNormals(mesh);
        return mesh.has(Mesh.JOINTS) || mesh.has(Mesh.morph(0, Mesh.POSITION)) ? flat.marked(Mesh.FACETED) : flat;
    }
}
