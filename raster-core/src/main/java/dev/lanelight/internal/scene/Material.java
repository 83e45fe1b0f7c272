package dev.lanelight.internal.scene;

import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.Texture;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** glTF's metallic-roughness material, with its defaults. A loader fills one in; nothing changes it after that. */
public final class Material {
    /** The textures that a material can have. */
    public enum Slot {
        BASE_COLOR("BaseColor"),
        METALLIC_ROUGHNESS("MetallicRoughness"),
        NORMAL("Normal"),
        OCCLUSION("Occlusion"),
        EMISSIVE("Emissive");

        /** How its names start in HLSL. */
        public final String prefix;

        Slot(String prefix) {
            this.prefix = prefix;
        }

        public TexelFormat format() {
            return this == BASE_COLOR || this == EMISSIVE ? TexelFormat.SRGB8 : TexelFormat.UNORM8;
        }
    }

    /** A texture in a slot. It may still be decoding, so that loading can overlap with compiling. */
    public record TextureUse(Supplier<Texture> texture, Sampler sampler, int texCoord, UvTransform transform) {}

    /** Scales, then turns by an angle in radians, then shifts. */
    public record UvTransform(double offsetU, double offsetV, double rotation, double scaleU, double scaleV) {
        public static final UvTransform IDENTITY = new UvTransform(0, 0, 0, 1, 1);

        /** The rows that multiply u, v and 1. */
        public double[] matrix() {
            double cos = StrictMath.cos(rotation);
            double sin = StrictMath.sin(rotation);
            return new double[] {cos * scaleU, -sin * scaleU, sin * scaleV, cos * scaleV, offsetU, offsetV};
        }
    }

    public String name = "unnamed";
    public double[] baseColor = {1, 1, 1, 1};
    public double metallic = 1;
    public double roughness = 1;
    public double[] emissive = {0, 0, 0};
    /** If set, this is glTF's specular-glossiness model, and the packed texture holds sRGB specular and glossiness. */
    public double @Nullable [] specular;

    public double normalScale = 1;
    public double occlusionStrength = 1;
    public double alphaCutoff = 0.5;
    public boolean masked;
    public boolean twoSided;
    public boolean unlit;
    public final Map<Slot, TextureUse> textures = new EnumMap<>(Slot.class);

    /** Lines and points have no back, and without normals they cannot be lit. */
    public Material forWires(boolean hasNormals) {
        Material copy = new Material();
        copy.name = name;
        copy.baseColor = baseColor;
        copy.metallic = metallic;
        copy.roughness = roughness;
        copy.emissive = emissive;
        copy.specular = specular;
        copy.alphaCutoff = alphaCutoff;
        copy.masked = masked;
        copy.twoSided = true;
        copy.unlit = unlit || !hasNormals;
        copy.textures.putAll(textures);
        copy.textures.remove(Slot.NORMAL);
        return copy;
    }

    /** Gives a mesh the normals and tangents that this material needs. */
    public Mesh complete(Mesh mesh) {
        Mesh result = mesh.has(Mesh.NORMAL) || mesh.has(Mesh.CORNER) ? mesh : TangentSpace.withFlatNormals(mesh);
        TextureUse normalMap = textures.get(Slot.NORMAL);
        boolean needsTangents = normalMap != null
                && result.has(Mesh.NORMAL)
                && !result.has(Mesh.TANGENT)
                && result.has(Mesh.texCoord(normalMap.texCoord()));
        return normalMap != null && needsTangents ? TangentSpace.withTangents(result, normalMap.texCoord()) : result;
    }
}
