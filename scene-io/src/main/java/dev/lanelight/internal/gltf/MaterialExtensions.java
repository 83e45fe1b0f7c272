package dev.lanelight.internal.gltf;

import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.MaterialData.Feature;
import dev.lanelight.internal.scene.material.MaterialData.Slot;
import dev.lanelight.internal.scene.material.ShadingModel;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/**
 * Maps the Khronos material extensions onto the shading models. An extension whose values have no effect is left out,
 * so that it costs nothing.
 */
record MaterialExtensions(Json extensions, MaterialData.Builder material, BiConsumer<Slot, Json> texture) {

    void read(Consumer<String> warn) {
        reflectance();
        iridescence();
        transmission();
        Json coat = extension("clearcoat");
        Json sheen = extension("sheen");
        Json anisotropy = extension("anisotropy");
        boolean coated = coat.get("clearcoatFactor").number(0) > 0;
        boolean fuzzy =
                DoubleStream.of(sheen.get("sheenColorFactor").numbers(0, 0, 0)).anyMatch(value -> value > 0);
        boolean brushed = anisotropy.get("anisotropyStrength").number(0) > 0;
        if (coated) {
            clearCoat(coat);
        } else if (fuzzy) {
            sheen(sheen);
        }
        Json diffusing = extension("diffuse_transmission");
        if (diffusing.get("diffuseTransmissionFactor").number(0) > 0) {
            if (coated || fuzzy || brushed) {
                warn.accept(diffusing.describe(
                        "a pixel has one shading model, so this is left out beside a coat, a sheen or anisotropy"));
            } else {
                diffuseTransmission(diffusing);
            }
        }
        if (brushed && material.model != ShadingModel.CLOTH) {
            anisotropy(anisotropy);
        }
        if (material.model != ShadingModel.DEFAULT_LIT && material.features.contains(Feature.HAS_IRIDESCENCE)) {
            warn.accept(
                    extensions.describe(
                            "the G-buffer has no room for iridescence beside a clear coat, a sheen or diffuse transmission, so it is left out"));
        }
        if (fuzzy && (coated || brushed)) {
            warn.accept(extensions.describe("a pixel has one shading model, so the "
                    + (coated ? "sheen under the clear coat" : "anisotropy under the sheen") + " is left out"));
        }
    }

    private Json extension(String name) {
        return extensions.get("KHR_materials_" + name);
    }

    private void factor(String name, double... values) {
        material.factors.put(name, values);
    }

    private void reflectance() {
        Json specular = extension("specular");
        double ior = extension("ior").get("ior").number(1.5);
        if (ior != 1.5 || !specular.members().isEmpty()) {
            material.features.add(Feature.HAS_REFLECTANCE);
            factor("Ior", ior);
            factor("SpecularFactor", specular.get("specularFactor").number(1));
            factor("SpecularColorFactor", specular.get("specularColorFactor").numbers(1, 1, 1));
            texture.accept(Slot.SPECULAR, specular.get("specularTexture"));
            texture.accept(Slot.SPECULAR_COLOR, specular.get("specularColorTexture"));
        }
    }

    private void iridescence() {
        Json film = extension("iridescence");
        if (film.get("iridescenceFactor").number(0) > 0) {
            material.features.add(Feature.HAS_IRIDESCENCE);
            factor("IridescenceFactor", film.get("iridescenceFactor").number());
            factor("IridescenceIor", film.get("iridescenceIor").number(1.3));
            factor(
                    "IridescenceThicknessRange",
                    film.get("iridescenceThicknessMinimum").number(100),
                    film.get("iridescenceThicknessMaximum").number(400));
            texture.accept(Slot.IRIDESCENCE, film.get("iridescenceTexture"));
            texture.accept(Slot.IRIDESCENCE_THICKNESS, film.get("iridescenceThicknessTexture"));
        }
    }

    private void transmission() {
        Json through = extension("transmission");
        Json volume = extension("volume");
        if (through.get("transmissionFactor").number(0) <= 0) {
            return;
        }
        factor("TransmissionFactor", through.get("transmissionFactor").number());
        texture.accept(Slot.TRANSMISSION, through.get("transmissionTexture"));
        if (volume.get("thicknessFactor").number(0) > 0) {
            double distance = volume.get("attenuationDistance").positive(Double.POSITIVE_INFINITY);
            factor("ThicknessFactor", volume.get("thicknessFactor").number());
            factor(
                    "AbsorptionFactor",
                    DoubleStream.of(volume.get("attenuationColor").numbers(1, 1, 1))
                            .map(share -> -StrictMath.log(Math.clamp(share, 1e-30, 1)) / distance)
                            .toArray());
            texture.accept(Slot.THICKNESS, volume.get("thicknessTexture"));
            if (extension("dispersion").get("dispersion").number(0) > 0) {
                factor(
                        "DispersionFactor",
                        extension("dispersion").get("dispersion").number());
            }
            // The back faces of a volume are where light leaves it, so they are not drawn as a second surface.
            material.twoSided = false;
        }
    }

    private void diffuseTransmission(Json diffusing) {
        material.model = ShadingModel.TWO_SIDED_FOLIAGE;
        material.features.add(Feature.HAS_DIFFUSE_TRANSMISSION);
        factor(
                "DiffuseTransmissionFactor",
                diffusing.get("diffuseTransmissionFactor").number());
        factor(
                "SubsurfaceColorFactor",
                diffusing.get("diffuseTransmissionColorFactor").numbers(1, 1, 1));
        texture.accept(Slot.DIFFUSE_TRANSMISSION, diffusing.get("diffuseTransmissionTexture"));
        texture.accept(Slot.SUBSURFACE_COLOR, diffusing.get("diffuseTransmissionColorTexture"));
    }

    private void clearCoat(Json coat) {
        material.model = ShadingModel.CLEAR_COAT;
        factor("ClearCoatFactor", coat.get("clearcoatFactor").number());
        factor("ClearCoatRoughnessFactor", coat.get("clearcoatRoughnessFactor").number(0));
        factor(
                "ClearCoatNormalScale",
                coat.get("clearcoatNormalTexture").get("scale").number(1));
        texture.accept(Slot.CLEAR_COAT, coat.get("clearcoatTexture"));
        texture.accept(Slot.CLEAR_COAT_ROUGHNESS, coat.get("clearcoatRoughnessTexture"));
        texture.accept(Slot.CLEAR_COAT_NORMAL, coat.get("clearcoatNormalTexture"));
    }

    private void sheen(Json sheen) {
        material.model = ShadingModel.CLOTH;
        material.features.add(Feature.HAS_SHEEN);
        factor("SheenColorFactor", sheen.get("sheenColorFactor").numbers(0, 0, 0));
        factor("SheenRoughnessFactor", sheen.get("sheenRoughnessFactor").number(0));
        texture.accept(Slot.SHEEN_COLOR, sheen.get("sheenColorTexture"));
        texture.accept(Slot.SHEEN_ROUGHNESS, sheen.get("sheenRoughnessTexture"));
    }

    private void anisotropy(Json anisotropy) {
        material.features.addAll(List.of(Feature.HAS_ANISOTROPY, Feature.GLTF_ANISOTROPY));
        factor("AnisotropyStrength", anisotropy.get("anisotropyStrength").number());
        factor("AnisotropyRotation", anisotropy.get("anisotropyRotation").number(0));
        texture.accept(Slot.ANISOTROPY, anisotropy.get("anisotropyTexture"));
    }
}
