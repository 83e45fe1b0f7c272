package dev.lanelight.internal.materials;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.ShadingModel;
import dev.lanelight.internal.scene.material.UserCode;
import dev.lanelight.internal.support.Names;
import dev.lanelight.internal.usershader.UserShaders;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the materials of a scene file, whether they are named or written in place. */
public final class MaterialReader {
    private static final int MAX_LAYERS = 8;
    private static final List<String> KEYS = Stream.of(StandardKeys.KEYS, CodeReader.KEYS, List.of("over"))
            .flatMap(List::stream)
            .toList();

    private final Json definitions;
    private final Textures textures;
    private final CodeReader code;
    private final Map<String, MaterialData> named = new HashMap<>();
    private int depth;

    public MaterialReader(Json definitions, Textures textures) {
        this.definitions = definitions;
        this.textures = textures;
        code = new CodeReader(textures);
        definitions.members().keySet().forEach(this::byName);
    }

    /** Reads a material from a file of its own: an HLSL file, or a JSON file that holds one material or one graph. */
    public static MaterialData readFile(Path file, LoadContext loading) {
        Json nothing = Json.absent(file);
        MaterialReader reader = new MaterialReader(nothing, new Textures(loading, loading.files.orBeside(file)));
        Json root = isJson(file) ? JsonReader.read(file) : nothing;
        if (root.has("version")) {
            throw root.error("this is a scene; a material file holds the keys of one material");
        }
        String name = String.valueOf(file.getFileName());
        if (root.isPresent() && !MaterialGraph.recognises(root)) {
            return reader.read(root, name);
        }
        MaterialData.Builder builder = StandardKeys.read(nothing, reader.textures);
        builder.name = name;
        builder.code =
                root.isPresent() ? reader.code.graph(root, nothing) : reader.code.hlsl(UserShaders.read(file), nothing);
        builder.maxOffset = Double.NaN;
        MaterialData material = builder.build();
        reader.warnOfIgnored(nothing, material);
        return material;
    }

    /**
     * Returns the HLSL that a graph translates to. The file holds a graph, a material that has a graph, or a scene with
     * a material of this name.
     */
    public static String translate(Path file, @Nullable String name, LoadContext loading) {
        Json root = JsonReader.read(file);
        MaterialReader reader = new MaterialReader(Json.absent(file), new Textures(loading, loading.files));
        Json owner = name == null ? root : root.get("materials").get(name);
        Json graph = MaterialGraph.recognises(owner) ? owner : reader.code.graphOf(owner);
        if (!graph.isPresent()) {
            Set<String> names = new HashSet<>(root.get("materials").members().keySet());
            names.removeIf(other -> !root.get("materials").get(other).has("graph"));
            throw new LanelightException(file + ": "
                    + (name == null
                            ? "it is no graph; for a scene, name one of its materials"
                            : "there is no graph '" + name + "'")
                    + Names.suggestion(String.valueOf(name), names));
        }
        return reader.code
                .graph(graph, graph == owner ? Json.absent(file) : owner)
                .source()
                .text();
    }

    public MaterialData get(Json reference) {
        if (!reference.isString()) {
            return read(reference, MaterialData.DEFAULT.name);
        }
        if (!definitions.members().containsKey(reference.string())) {
            throw reference.error("there is no material '" + reference.string() + "'"
                    + Names.suggestion(reference.string(), definitions.members().keySet()));
        }
        return byName(reference.string());
    }

    private MaterialData byName(String name) {
        MaterialData material = named.get(name);
        if (material == null) {
            material = read(definitions.get(name), name);
            named.put(name, material);
        }
        return material;
    }

    private MaterialData read(Json source, String name) {
        if (source.isBuilt(MaterialData.class)) {
            MaterialData built = source.built(MaterialData.class);
            built.warnings.forEach(textures.loading()::warn);
            return built;
        }
        source.allowOnly(KEYS);
        MaterialData.Builder material = StandardKeys.read(source, textures);
        material.name = name;
        material.code = code.read(source);
        warnOfIgnored(source, material.build());
        if (source.has("over")) {
            material.under = ++depth < MAX_LAYERS ? get(source.get("over")) : null;
            depth--;
            if (material.under == null || material.under.layers().size() >= MAX_LAYERS) {
                throw source.get("over")
                        .error("there are more than " + MAX_LAYERS + " layers; does a material lie over itself?");
            }
        }
        return material.build();
    }

    /** An upload may have no extension, and no HLSL starts with a brace. */
    private static boolean isJson(Path file) {
        return InputFiles.extension(file).equals("json")
                || InputFiles.decode(InputFiles.readStart(file, 64)).strip().startsWith("{");
    }

    private void warnOfIgnored(Json source, MaterialData material) {
        UserCode user = material.code;
        int models = user == null
                ? material.model.bit()
                : user.traits().models() | (user.keepsModel() ? material.model.bit() : 0);
        String which = Stream.of(ShadingModel.values())
                .filter(model -> model.bit() == models)
                .findFirst()
                .map(model -> "the " + Names.of(model) + " shading model ignores ")
                .orElse("its shading models ignore ");
        source.members().forEach((key, value) -> {
            if (!StandardKeys.isRead(key, models, material.isBlended())) {
                textures.loading().warn(value.describe(which + "this"));
            }
            if (TranslucencyKeys.NEED_BLENDING.contains(key) && !material.isBlended()) {
                textures.loading()
                        .warn(value.describe("an opaque material ignores this; give it a blend or a transmission"));
            }
        });
        if (user != null) {
            user.traits().inputs().stream()
                    .filter(input -> !input.isReadBy(models, material.isBlended()))
                    .forEach(input ->
                            textures.loading().warn(user.source().name() + ": " + which + "Inputs." + input.field));
        }
    }
}
