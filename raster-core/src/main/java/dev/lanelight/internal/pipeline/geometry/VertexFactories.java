package dev.lanelight.internal.pipeline.geometry;

import dev.lanelight.internal.scene.FactoryCode;
import dev.lanelight.internal.scene.PlacedFactory;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.material.MaterialTraits;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.shading.ModuleValues;
import dev.lanelight.internal.shading.Permutation;
import dev.lanelight.internal.syntax.ShaderModule;

/** Chooses an object's vertex factory, and generates the include through which the shared vertex shader gets it. */
final class VertexFactories {

    private static final String INCLUDE = "Generated/VertexFactory.hlsl";
    private static final String MODULE = "Factory";

    private VertexFactories() {}

    static void add(SceneObject object, MaterialTraits traits, Permutation permutation, ModuleValues values) {
        String builtIn = object.isSkinned() || object.isMorphed()
                ? "Skinned"
                : object.instances().isEmpty() ? "Local" : "Instanced";
        StringBuilder include = new StringBuilder("#include \"../VertexFactories/" + builtIn + ".hlsl\"\n");
        PlacedFactory placed = object.role().factory();
        if (placed != null) {
            FactoryCode factory = placed.code();
            ShaderModule module =
                    values.addCode(MODULE, factory.code, factory.buffers, permutation.define("HAS_USER_FACTORY", 1));
            // Each built-in function that the user replaces is renamed. Otherwise a replacement with the wrong
            // parameters would be an overload, and the built-in one would silently be called.
            for (String name : factory.replaced) {
                if (!name.startsWith("FVertexFactory")) {
                    include.insert(0, "#define " + name + " BuiltIn" + name + "\n")
                            .append("#undef " + name + "\n");
                }
            }
            include.append("#pragma module " + MODULE + "\n");
            factory.replaced.forEach(name -> include.append("#define " + name + " " + module.qualify(name) + "\n"));
        }
        permutation.generated().put(INCLUDE, include.toString());
        describeMesh(object, traits, permutation);
    }

    private static void describeMesh(SceneObject object, MaterialTraits traits, Permutation permutation) {
        MeshData mesh = object.mesh();
        permutation
                .when(object.isSkinned(), "IS_SKINNED")
                .when(object.isMorphed(), "IS_MORPHED")
                .when(!object.instances().isEmpty(), "IS_INSTANCED")
                .when(mesh.has(MeshData.CORNER), "IS_WIRE")
                .when(mesh.has(MeshData.FACETED), "IS_FACETED")
                .when(mesh.has(MeshData.FACETED) && !mesh.has(MeshData.NORMAL), "LACKS_NORMALS")
                .when(object.isMorphed() && mesh.has(MeshData.MORPHS_ATTRIBUTES), "MORPHS_ATTRIBUTES")
                .when(FactoryData.isTessellated(object), "IS_TESSELLATED")
                .when(object.material().pnTriangles, "PN_TRIANGLES")
                .when(traits.usesTangents() && mesh.has(MeshData.TANGENT), "HAS_TANGENTS")
                .when(mesh.has(MeshData.COLOR), "HAS_VERTEX_COLOR")
                .when(
                        mesh.has(MeshData.LIGHTMAP_UV) && !FactoryData.isTessellated(object),
                        object.role().bakeOptions().image() != null ? "HAS_LIGHTMAP_IMAGE" : "HAS_LIGHTMAP")
                .define("NUM_TEX_COORDS", traits.texCoords());
    }
}
