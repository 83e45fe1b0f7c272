package dev.lanelight.internal.shading;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Constants;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.ShadingModel;
import dev.lanelight.internal.scene.material.UserCode;
import dev.lanelight.internal.syntax.ShaderModule;
import dev.lanelight.internal.texture.IntegerTextures;
import dev.lanelight.internal.texture.Sampler;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** Adds materials and users' code to a permutation as shader modules, and later binds their parameters and textures. */
public final class ModuleValues {
    private record Entry(
            ShaderModule module,
            Map<String, double[]> numbers,
            Map<String, MaterialData.TextureUse> textures,
            Map<String, int[]> buffers) {}

    private static final String SAMPLER = "Sampler";

    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, String> shared;

    /**
     * Makes an empty set of modules. Code that runs both in screen passes and on meshes gets no derivatives, so that it
     * gives the same result in both.
     */
    public ModuleValues(boolean hasDerivatives) {
        shared = hasDerivatives
                ? Map.of()
                : Map.of("Texture2DSample(Map, Filter, UV)", "Map.SampleLevel(Filter, UV, 0)");
    }

    /**
     * Adds one layer of a material to a permutation as a module, and returns the qualified name of the function that
     * evaluates it.
     */
    public String addLayer(String name, MaterialData material, Permutation permutation) {
        Permutation standard = new Permutation("Materials/Standard.hlsl")
                .define("STANDARD_SHADING_MODEL", material.model.id())
                .when(material.masked, "IS_MASKED")
                .when(
                        !material.factors().isEmpty()
                                || !material.features.isEmpty()
                                || material.model == ShadingModel.CLEAR_COAT,
                        "HAS_EXTENSIONS");
        standard.defines().putAll(shared);
        material.features.forEach(feature -> standard.define(feature.name(), 1));
        Map<String, double[]> numbers = new HashMap<>(material.factors());
        numbers.putAll(Map.of(
                "BaseColorFactor",
                material.baseColor(),
                "MetallicFactor",
                new double[] {material.metallic},
                "RoughnessFactor",
                new double[] {material.roughness},
                "EmissiveFactor",
                material.emissive(),
                "NormalScale",
                new double[] {material.normalScale},
                "OcclusionStrength",
                new double[] {material.occlusionStrength},
                "AlphaCutoff",
                new double[] {material.alphaCutoff}));
        Map<String, MaterialData.TextureUse> textures = new HashMap<>();
        material.textures.forEach((slot, use) -> {
            standard.define(slot + "_UV", use.texCoord())
                    .when(slot.isExtension(), "HAS_EXTENSIONS")
                    .when(!use.transform().equals(MaterialData.UvTransform.IDENTITY), "HAS_TEXTURE_TRANSFORMS")
                    .when(
                            slot == MaterialData.Slot.OCCLUSION
                                    && use.equals(material.textures.get(MaterialData.Slot.METALLIC_ROUGHNESS)),
                            "OCCLUSION_IS_PACKED");
            numbers.put(slot.prefix + "Transform", use.transform().matrix());
            textures.put(slot.prefix + "Texture", use);
        });
        if (material.code != null) {
            standard.define(
                    "USER_FUNCTION",
                    addCode(name + "Code", material.code, permutation).qualify(UserCode.MATERIAL_FUNCTION));
        }
        ShaderModule module = new ShaderModule(
                name,
                ShaderLibrary.source(standard.path()),
                standard.defines(),
                Set.copyOf(material.factors().keySet()));
        permutation.modules().add(module);
        entries.add(new Entry(module, numbers, textures, Map.of()));
        return module.qualify(UserCode.MATERIAL_FUNCTION);
    }

    /** Adds all the layers of a material, and defines {@code MATERIAL_LAYERS} to run them from the top down. */
    public void addLayers(MaterialData material, Permutation permutation) {
        StringJoiner layers = new StringJoiner(" ");
        List<MaterialData> all = material.layers();
        for (int i = 0; i < all.size(); i++) {
            layers.add("Run(" + addLayer("Layer" + i, all.get(i), permutation) + ")");
        }
        permutation.define("MATERIAL_LAYERS(Run)", layers);
    }

    public ShaderModule addCode(String name, UserCode code, Permutation permutation) {
        return addCode(name, code, Map.of(), permutation);
    }

    public ShaderModule addCode(String name, UserCode code, Map<String, int[]> buffers, Permutation permutation) {
        ShaderModule module = permutation.add(name, code, shared);
        entries.add(new Entry(module, code.parameters(), code.textures(), buffers));
        return module;
    }

    public void bind(Program program, Bindings bindings) {
        for (Entry entry : entries) {
            String prefix = entry.module().qualify("");
            for (Resource resource : program.resources().values()) {
                if (resource.name().startsWith(prefix)) {
                    bind(resource, resource.name().substring(prefix.length()), entry, bindings);
                }
            }
        }
    }

    /**
     * Binds one resource of a module. A sampler named {@code XSampler} takes its state from the texture named {@code X}
     * or {@code XTexture}.
     */
    private static void bind(Resource resource, String name, Entry entry, Bindings bindings) {
        if (resource.shape() == Resource.Shape.SAMPLER) {
            String stem = name.endsWith(SAMPLER) ? name.substring(0, name.length() - SAMPLER.length()) : name;
            MaterialData.TextureUse use =
                    entry.textures().getOrDefault(stem, entry.textures().get(stem + "Texture"));
            bindings.bind(resource.name(), use == null ? Sampler.REPEAT : use.sampler());
        } else if (resource.isIntegerTexture() && entry.textures().containsKey(name)) {
            bindings.bind(
                    resource.name(),
                    IntegerTextures.ofBytes(entry.textures().get(name).texture().get()));
        } else if (resource.shape().isTexture()) {
            MaterialData.TextureUse use = entry.textures().get(name);
            if (use != null) {
                bindings.bind(resource.name(), use.texture().get());
            }
        } else if (resource.shape() == Resource.Shape.STRUCTURED_BUFFER) {
            bindings.bind(resource.name(), entry.buffers().getOrDefault(name, new int[0]));
        } else {
            Constants constants = new Constants(resource.layout());
            for (String field : resource.layout().fields().keySet()) {
                double[] values = entry.numbers().get(field);
                if (values != null) {
                    constants.set(field, values);
                }
            }
            bindings.bind(resource.name(), constants.words());
        }
    }
}
