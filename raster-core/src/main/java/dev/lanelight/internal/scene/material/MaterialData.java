package dev.lanelight.internal.scene.material;

import dev.lanelight.LanelightException;
import dev.lanelight.Material;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/**
 * An immutable material: the standard material, optionally followed by a user's code and layered over another material.
 * Materials are compared by identity.
 */
public final class MaterialData implements Material {
    /** The material of a glTF primitive that names none: white, metallic and rough. */
    public static final MaterialData DEFAULT = new Builder().build();

    /** The texture slots of the standard material. */
    public enum Slot {
        BASE_COLOR("BaseColor"),
        METALLIC_ROUGHNESS("MetallicRoughness"),
        NORMAL("Normal"),
        OCCLUSION("Occlusion"),
        EMISSIVE("Emissive"),
        DISPLACEMENT("Displacement"),
        SUBSURFACE_COLOR("SubsurfaceColor"),
        ANISOTROPY("Anisotropy"),
        CLEAR_COAT("ClearCoat"),
        CLEAR_COAT_ROUGHNESS("ClearCoatRoughness"),
        CLEAR_COAT_NORMAL("ClearCoatNormal"),
        SHEEN_COLOR("SheenColor"),
        SHEEN_ROUGHNESS("SheenRoughness"),
        SPECULAR("Specular"),
        SPECULAR_COLOR("SpecularColor"),
        IRIDESCENCE("Iridescence"),
        IRIDESCENCE_THICKNESS("IridescenceThickness"),
        TRANSMISSION("Transmission"),
        THICKNESS("Thickness"),
        ALPHA("Alpha"),
        DIFFUSE_TRANSMISSION("DiffuseTransmission");

        /** The prefix of the slot's names in HLSL. */
        public final String prefix;

        Slot(String prefix) {
            this.prefix = prefix;
        }

        public TexelFormat format() {
            return prefix.endsWith("Color") || this == EMISSIVE ? TexelFormat.SRGB8 : TexelFormat.UNORM8;
        }

        public boolean isExtension() {
            return compareTo(EMISSIVE) > 0;
        }
    }

    /** The optional features that {@code Extensions.hlsl} switches on. */
    public enum Feature {
        SPECULAR_GLOSSINESS,
        HAS_REFLECTANCE,
        HAS_IRIDESCENCE,
        HAS_ANISOTROPY,
        GLTF_ANISOTROPY,
        HAS_SHEEN,
        HAS_DIFFUSE_TRANSMISSION,

        /** An unlit material adds its emission to its base colour, as glTF asks for lines without normals. */
        UNLIT_EMITS
    }

    /** A texture in a slot. It may still be decoding, so that loading can overlap with compiling. */
    public record TextureUse(Supplier<TextureData> texture, Sampler sampler, int texCoord, UvTransform transform) {}

    /**
     * A transform of texture coordinates, which scales them, then rotates them by an angle in radians, and then shifts
     * them.
     */
    public record UvTransform(double offsetU, double offsetV, double rotation, double scaleU, double scaleV) {
        public static final UvTransform IDENTITY = new UvTransform(0, 0, 0, 1, 1);

        /** Returns the rows of the matrix that multiply u, v and 1. */
        public double[] matrix() {
            double cos = StrictMath.cos(rotation);
            double sin = StrictMath.sin(rotation);
            return new double[] {cos * scaleU, -sin * scaleU, sin * scaleV, cos * scaleV, offsetU, offsetV};
        }
    }

    /**
     * A subsurface profile: the mean free path of light under the surface, in metres, and the fraction that survives
     * scattering.
     */
    public record Profile(Vector3dc albedo, Vector3dc meanFreePath) {
        public static final Profile SKIN =
                new Profile(new Vector3d(0.91, 0.34, 0.27), new Vector3d(0.027, 0.0024, 0.002));
    }

    /**
     * Up to this roughness, transmission blurs by less than a pixel of a 1080p picture, so it needs no blurred
     * background.
     */
    private static final double CLEAR_ROUGHNESS = 0.06;

    public final String name;
    public final ShadingModel model;
    public final double metallic;
    public final double roughness;
    public final double normalScale;
    public final double occlusionStrength;
    public final double alphaCutoff;
    public final boolean masked;
    public final boolean twoSided;

    /** The user's HLSL that runs after the standard material, if there is any. */
    public final @Nullable UserCode code;

    /** The next layer below this one, if there is any. */
    public final @Nullable MaterialData under;

    public final Profile profile;
    public final Translucency translucency;
    public final boolean dithered;
    public final boolean fullyRough;
    public final boolean curvatureToRoughness;
    public final boolean receivesDecals;

    /** The number of segments into which tessellation cuts each edge. */
    public final int tessellation;

    public final boolean pnTriangles;

    /** The greatest distance in metres by which the material may move a vertex, or NaN if that is not known. */
    public final double maxOffset;

    public final Map<Slot, TextureUse> textures;
    public final Set<Feature> features;

    /** The warnings from building a material outside a scene. Each scene that uses the material reports them. */
    public final List<String> warnings;

    private final double[] baseColor;
    private final double[] emissive;
    private final Map<String, double[]> factors;
    private final MaterialTraits topTraits;
    private final MaterialTraits traits;

    /** The mutable form of a {@link MaterialData}, whose fields have the same meanings and start at glTF's defaults. */
    public static final class Builder {
        public String name = "unnamed";
        public List<String> warnings = List.of();
        public ShadingModel model = ShadingModel.DEFAULT_LIT;
        public double metallic = 1;
        public double roughness = 1;
        public double normalScale = 1;
        public double occlusionStrength = 1;
        public double alphaCutoff = 0.5;
        public boolean masked;
        public boolean twoSided;
        public @Nullable UserCode code;
        public @Nullable MaterialData under;
        public Profile profile = Profile.SKIN;
        public Translucency translucency = Translucency.NONE;
        public boolean dithered;
        public boolean fullyRough;
        public boolean curvatureToRoughness;
        public boolean receivesDecals = true;
        public int tessellation = 1;
        public boolean pnTriangles;
        public double maxOffset = Double.NaN;
        public double[] baseColor = {1, 1, 1, 1};
        public double[] emissive = {0, 0, 0};
        public final Map<Slot, TextureUse> textures = new EnumMap<>(Slot.class);
        public final Map<String, double[]> factors = new HashMap<>();
        public final Set<Feature> features = EnumSet.noneOf(Feature.class);

        public MaterialData build() {
            return new MaterialData(this);
        }
    }

    private MaterialData(Builder builder) {
        name = builder.name;
        warnings = List.copyOf(builder.warnings);
        model = builder.model;
        metallic = builder.metallic;
        roughness = builder.roughness;
        normalScale = builder.normalScale;
        occlusionStrength = builder.occlusionStrength;
        alphaCutoff = builder.alphaCutoff;
        masked = builder.masked;
        twoSided = builder.twoSided;
        code = builder.code;
        under = builder.under;
        profile = builder.profile;
        translucency = builder.translucency;
        dithered = builder.dithered;
        fullyRough = builder.fullyRough;
        curvatureToRoughness = builder.curvatureToRoughness;
        receivesDecals = builder.receivesDecals;
        tessellation = builder.tessellation;
        pnTriangles = builder.pnTriangles;
        maxOffset = builder.maxOffset;
        baseColor = builder.baseColor.clone();
        emissive = builder.emissive.clone();
        factors = copyOf(builder.factors);
        textures = Collections.unmodifiableMap(new EnumMap<>(builder.textures));
        features = Collections.unmodifiableSet(EnumSet.copyOf(builder.features));
        MaterialTraits standard = standardTraits();
        topTraits = code == null
                ? standard
                : standard.and(code.traits(), code.traits().models() | (code.keepsModel() ? standard.models() : 0));
        traits = under == null ? topTraits : over(isBlended() ? under.traits : under.traits.withoutTranslucency());
    }

    private MaterialTraits over(MaterialTraits lower) {
        return topTraits.and(lower, topTraits.models() | lower.models());
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Vector3dc baseColorFactor() {
        return new Vector3d(baseColor);
    }

    @Override
    public MaterialData withBaseColor(double red, double green, double blue) {
        checkRange("a base colour", 1, red, green, blue);
        return changed(copy -> copy.baseColor = new double[] {red, green, blue, baseColor[3]});
    }

    @Override
    public MaterialData tinted(double red, double green, double blue) {
        checkRange("a tint", 1, red, green, blue);
        return changed(copy -> copy.baseColor =
                new double[] {red * baseColor[0], green * baseColor[1], blue * baseColor[2], baseColor[3]});
    }

    @Override
    public MaterialData withMetallic(double value) {
        checkRange("metallic", 1, value);
        return changed(copy -> copy.metallic = value);
    }

    @Override
    public MaterialData withRoughness(double value) {
        checkRange("roughness", 1, value);
        return changed(copy -> copy.roughness = value);
    }

    @Override
    public MaterialData withEmissive(double red, double green, double blue) {
        checkRange("emitted light", Float.MAX_VALUE, red, green, blue);
        return changed(copy -> copy.emissive = new double[] {red, green, blue});
    }

    private void checkRange(String what, double highest, double... values) {
        for (double value : values) {
            if (!(value >= 0 && value <= highest)) {
                throw new LanelightException("the material '" + name + "': " + what + " must be "
                        + (highest == 1 ? "from 0 to 1" : "finite and at least 0") + ", not " + value);
            }
        }
    }

    private MaterialData changed(Consumer<Builder> change) {
        Builder copy = toBuilder();
        change.accept(copy);
        return copy.build();
    }

    public Builder toBuilder() {
        Builder builder = new Builder();
        builder.name = name;
        builder.warnings = warnings;
        builder.model = model;
        builder.metallic = metallic;
        builder.roughness = roughness;
        builder.normalScale = normalScale;
        builder.occlusionStrength = occlusionStrength;
        builder.alphaCutoff = alphaCutoff;
        builder.masked = masked;
        builder.twoSided = twoSided;
        builder.code = code;
        builder.under = under;
        builder.profile = profile;
        builder.translucency = translucency;
        builder.dithered = dithered;
        builder.fullyRough = fullyRough;
        builder.curvatureToRoughness = curvatureToRoughness;
        builder.receivesDecals = receivesDecals;
        builder.tessellation = tessellation;
        builder.pnTriangles = pnTriangles;
        builder.maxOffset = maxOffset;
        builder.baseColor = baseColor();
        builder.emissive = emissive();
        builder.factors.putAll(factors());
        builder.textures.putAll(textures);
        builder.features.addAll(features);
        return builder;
    }

    /** Returns a copy of the base colour, as linear red, green, blue and alpha. */
    public double[] baseColor() {
        return baseColor.clone();
    }

    /** Returns a copy of the emitted luminance in cd/m², as red, green and blue. */
    public double[] emissive() {
        return emissive.clone();
    }

    /** Returns a copy of the values of the further parameters, by their names in {@code Extensions.hlsl}. */
    public Map<String, double[]> factors() {
        return copyOf(factors);
    }

    private static Map<String, double[]> copyOf(Map<String, double[]> values) {
        Map<String, double[]> copy = new HashMap<>(values);
        copy.replaceAll((_, numbers) -> numbers.clone());
        return copy;
    }

    /** Returns the material's layers, top layer first. */
    public List<MaterialData> layers() {
        List<MaterialData> layers = new ArrayList<>();
        for (MaterialData layer = this; layer != null; layer = layer.under) {
            layers.add(layer);
        }
        return layers;
    }

    /** Returns what all the layers together do. */
    public MaterialTraits traits() {
        return traits;
    }

    /** Returns what the top layer does. It alone decides whether the material is blended, and how it is baked. */
    public MaterialTraits topTraits() {
        return topTraits;
    }

    /** Returns whether each layer is a slab with a lobe of its own, which it is if any layer has the layered shading model. */
    public boolean hasSlabs() {
        return ShadingModel.LAYERED.isIn(traits.models());
    }

    /** Returns whether the material is blended. One that transmits light is blended even if it does not ask to be. */
    public boolean isBlended() {
        return translucency.mode() != Translucency.Mode.OPAQUE
                || topTraits.sets(MaterialInput.TRANSMISSION)
                || (topTraits.models() & ShadingModel.TRANSLUCENT_BITS) != 0;
    }

    /** Returns whether the material refracts or blurs what is behind it, and so needs an image of the opaque scene. */
    public boolean refracts() {
        boolean rough = roughness > CLEAR_ROUGHNESS || code != null || under != null;
        return isBlended()
                && (traits().sets(MaterialInput.THICKNESS)
                        || ShadingModel.SINGLE_LAYER_WATER.isIn(traits().models())
                        || (rough && traits().sets(MaterialInput.TRANSMISSION)));
    }

    private MaterialTraits standardTraits() {
        Set<MaterialInput> inputs = EnumSet.noneOf(MaterialInput.class);
        if (masked) {
            inputs.add(MaterialInput.OPACITY_MASK);
        }
        if (textures.containsKey(Slot.NORMAL) || textures.containsKey(Slot.CLEAR_COAT_NORMAL)) {
            inputs.addAll(List.of(MaterialInput.NORMAL, MaterialInput.SECOND_NORMAL));
        }
        if (textures.containsKey(Slot.DISPLACEMENT)) {
            inputs.add(MaterialInput.DISPLACEMENT);
        }
        if (features.contains(Feature.HAS_ANISOTROPY)) {
            inputs.add(MaterialInput.ANISOTROPY);
        }
        if (features.contains(Feature.HAS_REFLECTANCE) || features.contains(Feature.HAS_IRIDESCENCE)) {
            inputs.add(MaterialInput.SPECULAR_COLOR);
        }
        if (features.contains(Feature.HAS_SHEEN)) {
            inputs.add(MaterialInput.SHEEN_ROUGHNESS);
        }
        if (features.contains(Feature.HAS_DIFFUSE_TRANSMISSION)) {
            inputs.add(MaterialInput.DIFFUSE_TRANSMISSION);
        }
        if (factors.containsKey("DispersionFactor")) {
            inputs.add(MaterialInput.DISPERSION);
        }
        if (factors.containsKey("TransmissionFactor")) {
            inputs.add(MaterialInput.TRANSMISSION);
        }
        if (factors.containsKey("ThicknessFactor")) {
            inputs.add(MaterialInput.THICKNESS);
        }
        int texCoords = 0;
        for (TextureUse use : textures.values()) {
            texCoords = Math.max(texCoords, use.texCoord() + 1);
        }
        return new MaterialTraits(inputs, model.bit(), texCoords, false, false);
    }

    /**
     * Returns this material as it applies to lines and points. They have no back side and no area, and are unlit if
     * they have no normals.
     */
    public MaterialData forWires(boolean hasNormals) {
        Builder copy = toBuilder();
        copy.twoSided = true;
        copy.tessellation = 1;
        copy.model = hasNormals ? model : ShadingModel.UNLIT;
        copy.textures.remove(Slot.NORMAL);
        if (copy.model != model && Arrays.stream(emissive).anyMatch(value -> value > 0)) {
            copy.features.add(Feature.UNLIT_EMITS);
        }
        return copy.build();
    }
}
