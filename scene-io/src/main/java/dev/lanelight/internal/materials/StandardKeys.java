package dev.lanelight.internal.materials;

import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.MaterialData.Feature;
import dev.lanelight.internal.scene.material.MaterialData.Slot;
import dev.lanelight.internal.scene.material.MaterialInput;
import dev.lanelight.internal.scene.material.ShadingModel;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.joml.Vector3d;

/** Reads the keys of the standard material, which are those that need no user code. */
final class StandardKeys {
    /**
     * A numeric key that sets a parameter of {@code Extensions.hlsl}, with its range and the factor that converts it to
     * the shader's unit.
     */
    private record Factor(String key, String name, double low, double high, double unit) {
        Factor(String key, String name) {
            this(key, name, 0, 1, 1);
        }
    }

    private static final double ANY = Float.MAX_VALUE;
    private static final List<Factor> FACTORS = List.of(
            new Factor("specular", "SpecularLevel"),
            new Factor("opacity", "OpacityFactor"),
            new Factor("anisotropy", "AnisotropyStrength", -1, 1, 1),
            new Factor("anisotropyRotation", "AnisotropyRotation", -360, 360, Math.PI / 180),
            new Factor("clearCoat", "ClearCoatFactor"),
            new Factor("clearCoatRoughness", "ClearCoatRoughnessFactor"),
            new Factor("iridescence", "IridescenceFactor"),
            new Factor("displacementScale", "DisplacementScale", -ANY, ANY, 1));

    private static final List<Slot> SLOTS = List.of(
            Slot.BASE_COLOR,
            Slot.METALLIC_ROUGHNESS,
            Slot.NORMAL,
            Slot.OCCLUSION,
            Slot.EMISSIVE,
            Slot.DISPLACEMENT,
            Slot.SUBSURFACE_COLOR,
            Slot.ANISOTROPY,
            Slot.CLEAR_COAT_NORMAL,
            Slot.TRANSMISSION,
            Slot.THICKNESS);

    static final List<String> KEYS = Stream.of(
                    Stream.of(
                            "shadingModel",
                            "baseColor",
                            "metallic",
                            "roughness",
                            "emissive",
                            "emissiveIntensity",
                            "normalScale",
                            "occlusionStrength",
                            "alphaCutoff",
                            "twoSided",
                            "coverage",
                            "subsurfaceColor",
                            "cloth",
                            "backlit",
                            "irisMask",
                            "irisDistance",
                            "f0",
                            "f90",
                            "iridescenceThickness",
                            "meanFreePath",
                            "scatteringAlbedo",
                            "dithered",
                            "fullyRough",
                            "curvatureToRoughness",
                            "receivesDecals",
                            "tessellation",
                            "pnTriangles",
                            "maxOffset"),
                    TranslucencyKeys.KEYS.stream(),
                    FACTORS.stream().map(Factor::key),
                    SLOTS.stream().map(StandardKeys::key))
            .flatMap(keys -> keys)
            .toList();

    private static final int MAX_TESSELLATION = 64;

    private StandardKeys() {}

    private static String key(Slot slot) {
        return Character.toLowerCase(slot.prefix.charAt(0)) + slot.prefix.substring(1) + "Texture";
    }

    /** Returns whether a key has any effect on one of these shading models. */
    static boolean isRead(String key, int models, boolean blended) {
        return switch (key) {
            case "metallic" -> MaterialInput.METALLIC.isReadBy(models);
            case "roughness", "specular", "metallicRoughnessTexture", "occlusionTexture" ->
                MaterialInput.ROUGHNESS.isReadBy(models);
            case "iridescence" -> MaterialInput.SPECULAR_COLOR.isReadBy(models);
            case "normalTexture" -> MaterialInput.NORMAL.isReadBy(models);
            case "anisotropy" -> MaterialInput.ANISOTROPY.isReadBy(models);
            case "anisotropyRotation", "anisotropyTexture" -> MaterialInput.TANGENT.isReadBy(models);
            case "opacity" -> MaterialInput.OPACITY.isReadBy(models, blended);
            case "transmission", "transmissionTexture" -> MaterialInput.TRANSMISSION.isReadBy(models);
            case "transmittance" -> MaterialInput.TRANSMITTANCE.isReadBy(models);
            case "scattering", "scatteringAnisotropy" -> MaterialInput.SCATTERING.isReadBy(models);
            case "subsurfaceColor", "subsurfaceColorTexture" -> MaterialInput.SUBSURFACE_COLOR.isReadBy(models);
            case "clearCoat", "clearCoatRoughness", "clearCoatNormalTexture" -> ShadingModel.CLEAR_COAT.isIn(models);
            case "meanFreePath", "scatteringAlbedo" -> ShadingModel.SUBSURFACE_PROFILE.isIn(models);
            case "f0", "f90" -> ShadingModel.LAYERED.isIn(models);
            case "cloth" -> ShadingModel.CLOTH.isIn(models);
            case "backlit" -> ShadingModel.HAIR.isIn(models);
            case "irisMask", "irisDistance" -> ShadingModel.EYE.isIn(models);
            default -> true;
        };
    }

    static MaterialData.Builder read(Json source, Textures textures) {
        MaterialData.Builder material = new MaterialData.Builder();
        material.model = source.get("shadingModel").choice(ShadingModel.DEFAULT_LIT);
        readBasics(source, material);
        readExtensions(source, material);
        readSwitches(source, material);
        TranslucencyKeys.read(source, material);
        for (Slot slot : SLOTS) {
            if (source.has(key(slot))) {
                material.textures.put(slot, textures.read(source.get(key(slot)), slot.format()));
            }
        }
        return material;
    }

    private static void readBasics(Json source, MaterialData.Builder material) {
        boolean packed = source.has("metallicRoughnessTexture");
        double grey = source.has("baseColorTexture") ? 1 : 0.8;
        double[] base = material.model == ShadingModel.UNLIT
                ? Colors.read(source.get("baseColor"), grey)
                : Colors.reflectance(source.get("baseColor"), grey);
        material.baseColor =
                new double[] {base[0], base[1], base[2], source.get("coverage").number(1, 0, 1)};
        material.metallic = source.get("metallic").number(packed ? 1 : 0, 0, 1);
        material.roughness = source.get("roughness").number(packed ? 1 : 0.5, 0, 1);
        double intensity = source.get("emissiveIntensity").number(1, 0, Double.POSITIVE_INFINITY);
        material.emissive = Arrays.stream(Colors.read(source.get("emissive"), source.has("emissiveTexture") ? 1 : 0))
                .map(value -> value * intensity)
                .toArray();
        material.normalScale = source.get("normalScale").number(1);
        material.occlusionStrength = source.get("occlusionStrength").number(1, 0, 1);
    }

    private static void readExtensions(Json source, MaterialData.Builder material) {
        for (Factor factor : FACTORS) {
            if (source.has(factor.key())) {
                material.factors.put(factor.name(), new double[] {
                    source.get(factor.key()).number(0, factor.low(), factor.high()) * factor.unit()
                });
            }
        }
        if (source.has("displacementTexture") && !source.has("displacementScale")) {
            throw source.get("displacementTexture")
                    .error("it needs a displacementScale, the metres that white stands for");
        }
        if (source.has("subsurfaceColor")) {
            material.factors.put("SubsurfaceColorFactor", Colors.reflectance(source.get("subsurfaceColor"), 1));
        }
        for (String key : List.of("f0", "f90")) {
            if (source.has(key)) {
                material.factors.put("Slab" + key.toUpperCase(Locale.ROOT), Colors.reflectance(source.get(key), 1));
            }
        }
        for (String key : List.of("cloth", "backlit", "irisMask", "irisDistance")) {
            if (source.has(key)) {
                material.factors
                                .computeIfAbsent("ModelFactors", name -> new double[] {1, 0})[
                                key.equals("irisDistance") ? 1 : 0] =
                        source.get(key).number(0, 0, 1);
            }
        }
        if (source.has("anisotropy") || source.has("anisotropyRotation") || source.has("anisotropyTexture")) {
            material.features.add(Feature.HAS_ANISOTROPY);
        }
        if (source.has("iridescence")) {
            material.features.add(Feature.HAS_IRIDESCENCE);
            material.factors.put(
                    "IridescenceThicknessRange",
                    new double[] {0, source.get("iridescenceThickness").number(400, 0, 100_000)});
        }
        MaterialData.Profile skin = MaterialData.Profile.SKIN;
        material.profile = new MaterialData.Profile(
                source.has("scatteringAlbedo")
                        ? new Vector3d(Colors.reflectance(source.get("scatteringAlbedo"), 1))
                        : skin.albedo(),
                source.has("meanFreePath")
                        ? new Vector3d(Colors.read(source.get("meanFreePath"), 1))
                        : skin.meanFreePath());
    }

    private static void readSwitches(Json source, MaterialData.Builder material) {
        material.dithered = source.get("dithered").flag();
        material.masked = source.has("alphaCutoff") || material.dithered;
        material.alphaCutoff = source.get("alphaCutoff").number(0.3333, 0, 1);
        material.twoSided = source.get("twoSided").flag();
        material.fullyRough = source.get("fullyRough").flag();
        material.curvatureToRoughness = source.get("curvatureToRoughness").flag();
        material.receivesDecals = source.get("receivesDecals").flag(true);
        material.pnTriangles = source.get("pnTriangles").flag();
        material.tessellation = source.get("tessellation").integer(material.pnTriangles ? 4 : 1, 1, MAX_TESSELLATION);
        boolean onlyMapMoves = !source.has("hlsl") && !source.has("graph") && !source.has("over");
        material.maxOffset = source.get("maxOffset")
                .number(
                        onlyMapMoves ? Math.abs(source.get("displacementScale").number(0)) : Double.NaN,
                        0,
                        Double.POSITIVE_INFINITY);
    }
}
