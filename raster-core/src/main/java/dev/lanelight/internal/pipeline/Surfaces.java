package dev.lanelight.internal.pipeline;

import dev.lanelight.internal.frame.Bindings;
import dev.lanelight.internal.frame.Constants;
import dev.lanelight.internal.frame.Draw;
import dev.lanelight.internal.frame.Shader;
import dev.lanelight.internal.hlsl.MathSource;
import dev.lanelight.internal.scene.Material;
import dev.lanelight.internal.scene.Material.Slot;
import dev.lanelight.internal.scene.Material.TextureUse;
import dev.lanelight.internal.scene.Material.UvTransform;
import dev.lanelight.internal.scene.Mesh;
import dev.lanelight.internal.scene.SceneObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Picks the base-pass permutation for a material on a mesh, and binds the material. */
final class Surfaces {
    private static final String FILE = "Passes/BasePass.hlsl";

    private final Bindings frame;
    private final boolean skyLight;
    private final MathSource math;
    private Map<List<Object>, Draw.Surface> known = new HashMap<>();
    private Map<List<Object>, Draw.Surface> earlier = new HashMap<>();

    Surfaces(Bindings frame, boolean skyLight, MathSource math) {
        this.frame = frame;
        this.skyLight = skyLight;
        this.math = math;
    }

    boolean hasSkyLight() {
        return skyLight;
    }

    /** A surface that the next list of objects does not use is forgotten. Those of an animation's poses carry over. */
    void startList() {
        earlier = known;
        known = new HashMap<>();
    }

    void finishList() {
        earlier.clear();
    }

    Draw.Surface of(SceneObject object) {
        List<Object> key = List.of(
                object.material(),
                object.mesh().attributes().keySet(),
                object.isSkinned(),
                object.isMorphed(),
                object.instances().isEmpty());
        return known.computeIfAbsent(
                key, unused -> Objects.requireNonNullElseGet(earlier.get(key), () -> create(object)));
    }

    private Draw.Surface create(SceneObject object) {
        Material material = object.material();
        Map<String, String> defines = defines(material, object.mesh());
        defines.put("IS_SKINNED", flag(object.isSkinned()));
        defines.put("IS_MORPHED", flag(object.isMorphed()));
        defines.put("IS_INSTANCED", flag(!object.instances().isEmpty()));
        defines.put("IS_WIRE", flag(object.mesh().has(Mesh.CORNER)));
        Shader pixel = ShaderLibrary.shader(FILE, "MainPS", defines);
        Constants constants = new Constants(pixel.program(math).layout("Material"))
                .set("BaseColorFactor", material.baseColor)
                .set("MetallicFactor", material.metallic)
                .set("RoughnessFactor", material.roughness)
                .set("EmissiveFactor", material.emissive)
                .set("NormalScale", material.normalScale)
                .set("OcclusionStrength", material.occlusionStrength)
                .set("AlphaCutoff", material.alphaCutoff);
        if (material.specular != null) {
            constants.set("SpecularFactor", material.specular);
        }
        Bindings bindings = new Bindings(frame).bind("Material", constants.words());
        material.textures.forEach((slot, use) -> {
            constants.set(slot.prefix + "Transform", use.transform().matrix());
            bindings.bind(slot.prefix + "Texture", use.texture().get()).bind(slot.prefix + "Sampler", use.sampler());
        });
        return new Draw.Surface(ShaderLibrary.shader(FILE, "MainVS", defines), pixel, bindings, material.twoSided);
    }

    private Map<String, String> defines(Material material, Mesh mesh) {
        Map<String, String> defines = new HashMap<>();
        boolean normalMapped = material.textures.containsKey(Slot.NORMAL) && mesh.has(Mesh.TANGENT);
        int texCoords = 0;
        boolean transformed = false;
        for (Map.Entry<Slot, TextureUse> texture : material.textures.entrySet()) {
            defines.put(
                    texture.getKey() + "_UV",
                    Integer.toString(texture.getValue().texCoord()));
            texCoords = Math.max(texCoords, texture.getValue().texCoord() + 1);
            transformed |= !texture.getValue().transform().equals(UvTransform.IDENTITY);
        }
        TextureUse occlusion = material.textures.get(Slot.OCCLUSION);
        defines.put(
                "OCCLUSION_IS_PACKED",
                flag(occlusion != null && occlusion.equals(material.textures.get(Slot.METALLIC_ROUGHNESS))));
        defines.put("SPECULAR_GLOSSINESS", flag(material.specular != null));
        defines.put("NUM_TEX_COORDS", Integer.toString(texCoords));
        defines.put("HAS_TEXTURE_TRANSFORMS", flag(transformed));
        defines.put("HAS_TANGENTS", flag(normalMapped));
        defines.put("HAS_VERTEX_COLOR", flag(mesh.has(Mesh.COLOR)));
        defines.put("HAS_SKY_LIGHT", flag(skyLight));
        defines.put("MATERIAL_MASKED", flag(material.masked));
        defines.put("MATERIAL_TWO_SIDED", flag(material.twoSided));
        defines.put("MATERIAL_SHADING_MODEL", material.unlit ? "SHADINGMODELID_UNLIT" : "SHADINGMODELID_DEFAULT_LIT");
        return defines;
    }

    static String flag(boolean value) {
        return value ? "1" : "0";
    }
}
