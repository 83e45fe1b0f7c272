package dev.lanelight.internal.scene.material;

import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.scene.mesh.TangentSpace;

/** Gives a mesh the vertex attributes that its material needs and that its file left out. */
public final class MeshCompletion {
    private static final int MAX_STORED_FACE_NORMALS = 1 << 20;

    private MeshCompletion() {}

    /** Returns a mesh with the normals and tangents that a material needs, and generates any that are missing. */
    public static MeshData complete(MeshData mesh, MaterialData material) {
        MeshData result = mesh.has(MeshData.NORMAL) || mesh.has(MeshData.CORNER) ? mesh : faceted(mesh, material);
        MaterialData.TextureUse normalMap = material.textures.get(MaterialData.Slot.NORMAL);
        int set = normalMap == null ? 0 : normalMap.texCoord();
        boolean needsTangents = material.traits().usesTangents()
                && !result.has(MeshData.CORNER)
                && !result.has(MeshData.TANGENT)
                && result.has(MeshData.texCoord(set));
        return needsTangents ? TangentSpace.withTangents(result, set) : result;
    }

    /**
     * Returns a mesh that shades each triangle with its own normal. Storing those normals takes three vertices for each
     * triangle, so a very large mesh leaves them to the pixel shader if nothing else needs them. A mesh that deforms does
     * too, since stored normals would not follow its faces.
     */
    private static MeshData faceted(MeshData mesh, MaterialData material) {
        if (mesh.triangleCount() > MAX_STORED_FACE_NORMALS
                && !material.traits().usesTangents()
                && !material.traits().movesVertices()
                && material.tessellation == 1) {
            return mesh.marked(MeshData.FACETED);
        }
        MeshData flat = TangentSpace.withFlatNormals(mesh);
        return mesh.has(MeshData.JOINTS) || mesh.has(MeshData.morph(0, MeshData.POSITION))
                ? flat.marked(MeshData.FACETED)
                : flat;
    }
}
