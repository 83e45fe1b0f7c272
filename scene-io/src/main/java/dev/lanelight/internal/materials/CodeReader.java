package dev.lanelight.internal.materials;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.ShaderException;
import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.scene.material.MaterialTraits;
import dev.lanelight.internal.scene.material.ShadingModel;
import dev.lanelight.internal.scene.material.UserCode;
import dev.lanelight.internal.shading.CodeProbe;
import dev.lanelight.internal.syntax.Includes;
import dev.lanelight.internal.usershader.UserShaders;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compiles the HLSL or the graph that a material names, and gives its parameters and textures their values. */
public final class CodeReader {
    static final List<String> KEYS = List.of("hlsl", "graph", "parameters", "textures");

    private static final String MATERIAL_SIGNATURE =
            "void CalcPixelMaterialInputs(FMaterialPixelParameters Parameters, inout FPixelMaterialInputs Inputs)";
    private static final String MODEL_SIGNATURE =
            "FDirectLighting CustomBxDF(FGBufferData GBuffer, float3 V, FLightSample Light)";

    /** A user's shading model: the place of its function, and the value of each global variable that it reads. */
    private record ModelDefinition(String place, Map<String, CodeValues.Value> values) {}

    private final Textures textures;

    private final Map<Integer, ModelDefinition> models = new HashMap<>();

    public CodeReader(Textures textures) {
        this.textures = textures;
    }

    /**
     * Reads the code that the material {@code owner} names with its {@code hlsl} or {@code graph} key. It returns null
     * if the material has neither.
     */
    @Nullable
    UserCode read(Json owner) {
        if (owner.has("hlsl") && owner.has("graph")) {
            throw owner.error("a material has hlsl or a graph, but not both");
        }
        if (owner.has("graph")) {
            return graph(graphOf(owner), owner);
        }
        if (owner.get("hlsl").isBuilt(Source.class)) {
            return hlsl(owner.get("hlsl").built(Source.class), owner);
        }
        if (owner.has("hlsl")) {
            Path file = textures.resolve(owner.get("hlsl"));
            return hlsl(owner.get("hlsl").explain(() -> UserShaders.read(file)), owner);
        }
        if (owner.has("parameters") || owner.has("textures")) {
            throw owner.error("parameters and textures are for a material that has hlsl or a graph");
        }
        return null;
    }

    Json graphOf(Json owner) {
        Json graph = owner.get("graph");
        return graph.isString() ? graph.explain(() -> JsonReader.read(textures.resolve(graph))) : graph;
    }

    UserCode hlsl(Source source, Json owner) {
        try {
            return compile(source, Map.of(), owner);
        } catch (ShaderException e) {
            throw new LanelightException(String.valueOf(e.getMessage()), e);
        }
    }

    UserCode graph(Json source, Json owner) {
        MaterialGraph graph = new MaterialGraph(source);
        try {
            return compile(graph.source(), graph.textures(), owner);
        } catch (ShaderException e) {
            throw graph.explain(e);
        }
    }

    private UserCode compile(Source source, Map<String, Json> ownTextures, Json owner) {
        // Code from a string has no folder, so it can include only the built-in library.
        boolean inline = owner.get("hlsl").isBuilt(Source.class);
        Includes includes = inline
                ? (_, _) -> null
                : UserShaders.beside(source, textures.files(), textures.loading().shaderOptions);
        Json values = owner.get("parameters");
        CodeProbe probe =
                new CodeProbe(source, includes, Set.copyOf(values.members().keySet()));
        Program material = probe.compile("ProbeMaterial", UserCode.MATERIAL_FUNCTION, MATERIAL_SIGNATURE);
        Program model = probe.defines(UserCode.MODEL_FUNCTION)
                ? probe.compile("ProbeShadingModel", UserCode.MODEL_FUNCTION, MODEL_SIGNATURE)
                : null;
        Map<String, Json> maps = new LinkedHashMap<>(ownTextures);
        maps.putAll(owner.get("textures").members());
        CodeValues given = new CodeValues(probe, values, maps, textures);
        given.requireAllThatAreRead(material, source, owner);

        CodeProbe.Findings findings = CodeProbe.examine(material);
        MaterialTraits traits = withKnownModels(findings, model != null, source);
        ModelDefinition definition = null;
        if (model != null) {
            given.requireAllThatAreRead(model, source, owner);
            definition = new ModelDefinition(
                    probe.place(UserCode.MODEL_FUNCTION) + (inline ? source.text() : ""), given.readBy(model));
            claim(traits.models(), definition, source, owner);
        }
        return new UserCode(source, includes, given.numbers, given.textures, traits, findings.keepsModel(), definition);
    }

    private static MaterialTraits withKnownModels(CodeProbe.Findings findings, boolean definesModel, Source source) {
        MaterialTraits traits = findings.traits();
        int known = ShadingModel.bits(ShadingModel.values()) | (definesModel ? ShadingModel.CUSTOM_BITS : 0);
        int unknown = traits.models() & ~known;
        if (unknown != 0) {
            throw new LanelightException(source.name() + ": "
                    + ((unknown & ~ShadingModel.CUSTOM_BITS) == 0
                            ? "shading models 13 to 15 are your own, so the file must define " + MODEL_SIGNATURE
                            : "Inputs.ShadingModel is set to a number that is no shading model"));
        }
        int models = traits.models()
                | (findings.computesModel() ? known & ~ShadingModel.TRANSLUCENT_BITS & ~ShadingModel.LAYERED.bit() : 0);
        if (definesModel && (models & ShadingModel.CUSTOM_BITS) == 0) {
            throw new LanelightException(
                    source.name() + ": CustomBxDF is never used; set Inputs.ShadingModel to 13, 14 or 15");
        }
        return new MaterialTraits(
                traits.inputs(), models, traits.texCoords(), traits.readsTangents(), traits.readsTime());
    }

    /**
     * Reserves shading model numbers for one definition. The light loop sees only the number in the G-buffer, so all
     * materials with that number must share one function.
     */
    private void claim(int bits, ModelDefinition definition, Source source, Json owner) {
        for (int id = ShadingModel.FIRST_CUSTOM; id <= ShadingModel.LAST_CUSTOM; id++) {
            if ((bits >> id & 1) != 0
                    && !models.computeIfAbsent(id, key -> definition).equals(definition)) {
                throw owner.error(
                        "shading model " + id + " of " + source.name()
                                + " is already that of another material, with other code or parameters; use another number, or pass what differs in CustomData");
            }
        }
    }
}
