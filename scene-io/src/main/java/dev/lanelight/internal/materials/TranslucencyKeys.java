package dev.lanelight.internal.materials;

import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.ShadingModel;
import dev.lanelight.internal.scene.material.Translucency;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads the keys of a material that control blending, transmission and absorption. */
final class TranslucencyKeys {
    static final List<String> NEED_BLENDING = List.of("lighting", "directional", "thickness", "absorption");
    static final List<String> KEYS = Stream.concat(
                    NEED_BLENDING.stream(),
                    Stream.of("blend", "transmission", "ior", "transmittance", "scattering", "scatteringAnisotropy"))
            .toList();

    private static final double WATER_IOR = 1.333;

    private TranslucencyKeys() {}

    static void read(Json source, MaterialData.Builder material) {
        material.translucency = new Translucency(
                source.get("blend").choice(Translucency.Mode.OPAQUE),
                source.get("lighting").choice(Translucency.Lighting.PIXEL),
                source.get("directional").flag(true));
        Map<String, double[]> factors = material.factors;
        if (material.model.isIn(ShadingModel.TRANSLUCENT_BITS)) {
            factors.putIfAbsent("OpacityFactor", new double[] {0});
        }
        if (source.has("ior") || material.model == ShadingModel.SINGLE_LAYER_WATER) {
            material.features.add(MaterialData.Feature.HAS_REFLECTANCE);
            factors.put("Ior", new double[] {source.get("ior").number(WATER_IOR, 1, 5)});
        }
        double transmission = source.get("transmission").number(source.has("transmissionTexture") ? 1 : 0, 0, 1);
        if (transmission > 0) {
            factors.put("TransmissionFactor", new double[] {transmission});
        }
        if (source.has("thicknessTexture") && !source.has("thickness")) {
            throw source.get("thicknessTexture").error("it needs a thickness, the metres that white stands for");
        }
        if (source.get("thickness").number(0, 0, Double.POSITIVE_INFINITY) > 0) {
            factors.put("ThicknessFactor", new double[] {source.get("thickness").number()});
        }
        if (source.has("transmittance")) {
            factors.put("TransmittanceFactor", Colors.reflectance(source.get("transmittance"), 1));
        }
        if (source.has("absorption")) {
            factors.put("AbsorptionFactor", Colors.read(source.get("absorption"), 0));
        }
        if (source.has("scattering")) {
            factors.put("ScatteringFactor", Colors.read(source.get("scattering"), 0));
        }
        if (source.has("scatteringAnisotropy")) {
            factors.put(
                    "ScatteringAnisotropyFactor",
                    new double[] {source.get("scatteringAnisotropy").number(0, -0.9, 0.9)});
        }
    }
}
