package dev.lanelight.internal.relight;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.texture.TextureData;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A light as the light loop sees it.
 *
 * @param fields the members of {@code FDeferredLightData} that {@link #DEFAULTS} lists, relative to the camera
 */
public record StoredLight(
        String name, LightData.Type type, Map<String, double[]> fields, Map<Image, TextureData> images) {
    /** The images that a light can have. The first four have the picture's size, and are in the order of {@code StoredLighting.hlsl}. */
    public enum Image {
        SHADOW_MASK("shadowMask"),
        FUNCTION("function"),
        SHADOW_TINT("shadowTint"),
        ANALYTIC_SHADOWS("analyticShadows"),
        SOURCE_TEXTURE("sourceTexture"),
        PROFILE("profile");

        public final String key;

        Image(String key) {
            this.key = key;
        }

        public boolean isOfPixels() {
            return compareTo(SOURCE_TEXTURE) < 0;
        }
    }

    /** The value of each field for a light that does not give one. */
    public static final Map<String, List<Double>> DEFAULTS = defaults();

    private static Map<String, List<Double>> defaults() {
        Map<String, List<Double>> defaults = new LinkedHashMap<>();
        Stream.of("Position", "Color", "Direction", "Tangent")
                .forEach(name -> defaults.put(name, List.of(0.0, 0.0, 0.0)));
        Stream.of(
                        "InvRadius",
                        "FalloffExponent",
                        "SourceRadius",
                        "SoftSourceRadius",
                        "SourceLength",
                        "RectLightBarnCosAngle",
                        "RectLightBarnLength",
                        "ContactShadowLength",
                        "ShadowedBits")
                .forEach(name -> defaults.put(name, List.of(0.0)));
        Stream.of("SpotAngles", "DistanceFadeMAD").forEach(name -> defaults.put(name, List.of(0.0, 0.0)));
        Stream.of("SpecularScale", "LightingChannelMask").forEach(name -> defaults.put(name, List.of(1.0)));
        defaults.put("StaticShadowChannel", List.of(-1.0));
        defaults.put("LightFadeMAD", List.of(0.0, 1.0));
        return Collections.unmodifiableMap(defaults);
    }

    public double[] numbers(String field) {
        return requireNonNull(fields.get(field), field);
    }

    public double number(String field) {
        return numbers(field)[0];
    }

    /** Returns 0 for a light without shadow terms, 1 for a sun with them and 2 for a local light with them, which is the order of the loop. */
    int group() {
        return number("ShadowedBits") == 0 && number("ContactShadowLength") == 0
                ? 0
                : type == LightData.Type.DIRECTIONAL ? 1 : 2;
    }
}
