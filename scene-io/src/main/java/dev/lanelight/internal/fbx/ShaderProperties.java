package dev.lanelight.internal.fbx;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The names under which one kind of shader keeps the inputs of a physically based material. A name is empty if the shader lacks
 * that input. {@code mapPattern} makes the name of the property that an input's texture is connected to.
 */
record ShaderProperties(
        String prefix,
        String mapPattern,
        String color,
        String colorWeight,
        String metallic,
        String roughness,
        String emission,
        String emissionWeight,
        String normal,
        String opacity,
        String transmission,
        String occlusion) {
    /** These are the Lambert and Phong materials of FBX itself. Blender writes its metalness and roughness maps to two of their properties. */
    static final ShaderProperties CLASSIC = new ShaderProperties(
            "",
            "%s",
            "DiffuseColor",
            "DiffuseFactor",
            "",
            "",
            "EmissiveColor",
            "EmissiveFactor",
            "NormalMap",
            "TransparentColor",
            "",
            "");

    static final ShaderProperties BLENDER = new ShaderProperties(
            "",
            "%s",
            "DiffuseColor",
            "DiffuseFactor",
            "ReflectionFactor",
            "ShininessExponent",
            "EmissiveColor",
            "EmissiveFactor",
            "NormalMap",
            "TransparentColor",
            "",
            "");

    /** In order: Maya's Stingray, its standard surface and Arnold's, its OpenPBR, and 3ds Max's physical, OpenPBR, metal-rough and glTF materials. */
    private static final List<ShaderProperties> PHYSICAL = List.of(
            new ShaderProperties(
                    "Maya|",
                    "TEX_%s_map",
                    "base_color",
                    "",
                    "metallic",
                    "roughness",
                    "emissive",
                    "emissive_intensity",
                    "normal",
                    "opacity",
                    "",
                    "ao"),
            new ShaderProperties(
                    "Maya|",
                    "%s",
                    "baseColor",
                    "base",
                    "metalness",
                    "specularRoughness",
                    "emissionColor",
                    "emission",
                    "normalCamera",
                    "opacity",
                    "transmission",
                    ""),
            new ShaderProperties(
                    "Maya|",
                    "%s",
                    "baseColor",
                    "baseWeight",
                    "baseMetalness",
                    "specularRoughness",
                    "emissionColor",
                    "emissionLuminance",
                    "normalCamera",
                    "geometryOpacity",
                    "transmissionWeight",
                    ""),
            new ShaderProperties(
                    "3dsMax|Parameters|",
                    "%s_map",
                    "base_color",
                    "base_weight",
                    "metalness",
                    "roughness",
                    "emit_color",
                    "emission",
                    "bump",
                    "cutout",
                    "transparency",
                    ""),
            new ShaderProperties(
                    "3dsMax|Parameters|",
                    "%s_map",
                    "base_color",
                    "base_weight",
                    "base_metalness",
                    "specular_roughness",
                    "emission_color",
                    "emission_weight",
                    "bump",
                    "geometry_opacity",
                    "transmission_weight",
                    ""),
            new ShaderProperties(
                    "3dsMax|main|",
                    "%s_map",
                    "basecolor",
                    "",
                    "metalness",
                    "roughness",
                    "emit_color",
                    "",
                    "norm",
                    "opacity",
                    "",
                    "ao"),
            new ShaderProperties(
                    "3dsMax|main|",
                    "%s_map",
                    "basecolor",
                    "",
                    "",
                    "glossiness",
                    "emit_color",
                    "",
                    "norm",
                    "opacity",
                    "",
                    "ao"),
            new ShaderProperties(
                    "3dsMax|main|",
                    "%sMap",
                    "baseColor",
                    "",
                    "metalness",
                    "roughness",
                    "emissionColor",
                    "",
                    "normal",
                    "Alpha",
                    "",
                    "ambientOcclusion"));

    /** Returns the physical shader of which a material states the most inputs or maps, if it states any. */
    static Optional<ShaderProperties> of(FbxObject material) {
        return PHYSICAL.stream()
                .filter(shader -> shader.matches(material) > 0)
                .max(Comparator.comparingLong(shader -> shader.matches(material)));
    }

    private long matches(FbxObject material) {
        return Stream.of(color, colorWeight, metallic, roughness, emission, normal, occlusion)
                .filter(input -> !input.isEmpty())
                .filter(input -> material.states(prefix + input)
                        || material.driving(mapOf(input)).findAny().isPresent())
                .count();
    }

    String mapOf(String input) {
        // Some shaders name a map otherwise than the input that it stands for.
        String stem =
                switch (input) {
                    case "basecolor" -> "base_color";
                    case "base_color" -> mapPattern.startsWith("TEX") ? "color" : input;
                    case "emissionColor" -> mapPattern.equals("%sMap") ? "emission" : input;
                    default -> input;
                };
        return prefix + mapPattern.replace("%s", stem);
    }

    /** Returns whether a connected map is switched on, which Stingray and 3ds Max each say in a property of their own. */
    boolean usesMap(FbxObject material, String input) {
        return !input.isEmpty()
                && material.number(
                                mapPattern.startsWith("TEX")
                                        ? mapOf(input).replace("TEX_", "use_")
                                        : mapOf(input) + "_on",
                                1)
                        != 0;
    }
}
