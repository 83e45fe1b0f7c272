package dev.lanelight.internal.python;

import static java.util.Objects.requireNonNull;

import dev.lanelight.Backend;
import dev.lanelight.InstanceInfo;
import dev.lanelight.LengthUnit;
import dev.lanelight.UpAxis;
import dev.lanelight.internal.animation.AnimationFile;
import dev.lanelight.internal.compute.ComputeSession;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonValues;
import dev.lanelight.internal.json.JsonWriter;
import dev.lanelight.internal.json.NumberArray;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.materials.MaterialReader;
import dev.lanelight.internal.materials.Textures;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.ScenePlacement;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scenefile.SceneLoader;
import dev.lanelight.internal.support.Names;
import dev.lanelight.io.GBuffer;
import dev.lanelight.io.HlslCompiler;
import dev.lanelight.io.HlslCompute;
import dev.lanelight.io.HlslFunction;
import dev.lanelight.io.LoadOptions;
import dev.lanelight.io.Scenes;
import dev.lanelight.io.TextureBuilder;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** The models, meshes, materials and functions that Python has defined, by their numbers. Python says when it has let go of one. */
final class Assets {
    private final Map<Integer, Object> known = new HashMap<>();

    <T> T get(Json number, Class<T> type) {
        return type.cast(
                requireNonNull(known.get(number.integer(0, Integer.MAX_VALUE)), "an asset that was never defined"));
    }

    void release(Json number) {
        Object asset = known.remove(number.integer(0, Integer.MAX_VALUE));
        if (asset instanceof HlslFunction function) {
            function.close();
        } else if (asset instanceof HlslCompute compute) {
            compute.close();
        } else if (asset instanceof AnimationFile animation) {
            animation.close();
        }
    }

    /** Makes an asset, and returns what Python needs to know about it. */
    Map<String, Object> define(Wire.Request request) {
        Json json = request.json();
        Path folder = Path.of(json.get("folder").string());
        Map<String, Object> keys = members(json.get("keys"), request);
        Object asset =
                switch (json.get("kind").string()) {
                    case "file" ->
                        Scenes.load(
                                folder.resolve(json.get("keys").get("path").string()),
                                options(json.get("keys"), folder));
                    case "bytes" ->
                        Scenes.load(
                                request.blocks().getFirst().array(),
                                json.get("keys").get("name").string());
                    case "object" ->
                        SceneLoader.build(
                                JsonValues.of(folder.resolve("Python"), Map.of("version", 1, "objects", List.of(keys))),
                                loading(folder));
                    case "material" ->
                        material(
                                JsonValues.of(folder.resolve("Material"), keys),
                                json.get("name").string(),
                                folder);
                    case "gbuffer" ->
                        GBuffer.read(folder.resolve(json.get("keys").get("path").string()));
                    case "animation" -> animation(json.get("keys"), folder);
                    case "function" ->
                        compiler(json.get("keys"), keys, folder)
                                .compile(json.get("keys").get("function").string());
                    case "compute" -> compiler(json.get("keys"), keys, folder).compute();
                    default -> throw json.get("kind").error("this version of Lanelight has no such kind");
                };
        known.put(json.get("number").integer(0, Integer.MAX_VALUE), asset);
        return switch (asset) {
            case SceneData scene -> describe(scene);
            case GBuffer frame -> Map.of("warnings", frame.warnings());
            case MaterialData material ->
                JsonWriter.object("warnings", material.warnings, "material", describe(material));
            default -> Map.of();
        };
    }

    /** Returns a context in which any file may be named, since the caller is a program of the same user. */
    static LoadContext loading(Path folder) {
        return new LoadContext(new InputFiles(requireNonNull(folder.getRoot())), null, null);
    }

    private static AnimationFile animation(Json keys, Path folder) {
        return new AnimationFile(
                folder.resolve(keys.get("path").string()),
                keys.get("width").integer(1, Integer.MAX_VALUE),
                keys.get("height").integer(1, Integer.MAX_VALUE),
                keys.get("fps").number());
    }

    private static LoadOptions options(Json keys, Path folder) {
        LoadOptions options = keys.has("units")
                ? LoadOptions.DEFAULT.withUnits(
                        Names.parse(LengthUnit.class, keys.get("units").string()))
                : LoadOptions.DEFAULT;
        options = keys.has("root")
                ? options.withRoot(folder.resolve(keys.get("root").string()))
                : options;
        options = keys.has("scene") ? options.withScene(keys.get("scene").string()) : options;
        options = keys.has("variant") ? options.withVariant(keys.get("variant").string()) : options;
        return keys.has("up")
                ? options.withUp(JsonValues.of(
                                Path.of("load"), Map.of("up", keys.get("up").string()))
                        .get("up")
                        .choice(UpAxis.Y))
                : options;
    }

    private static MaterialData material(Json keys, String name, Path folder) {
        try (LoadContext loading = loading(folder)) {
            MaterialData.Builder material = new MaterialReader(
                            Json.absent(keys.file()), new Textures(loading, loading.files))
                    .get(keys).toBuilder();
            loading.decodePendingTextures();
            material.name = name;
            material.warnings = loading.warnings();
            return material.build();
        }
    }

    private static HlslCompiler compiler(Json json, Map<String, Object> keys, Path folder) {
        HlslCompiler compiler = json.has("path")
                ? HlslCompiler.load(folder.resolve(json.get("path").string()))
                : HlslCompiler.of(json.get("code").string());
        json.get("defines").members().forEach((name, value) -> compiler.define(name, value.string()));
        json.get("includes").elements().forEach(include -> compiler.includeFolder(folder.resolve(include.string())));
        if (keys.get("bind") instanceof Map<?, ?> values) {
            values.forEach((name, value) -> compiler.bind(name.toString(), value));
        }
        return compiler.backend(json.get("backend").choice(Backend.SIMD))
                .waveSize(json.get("waveSize").integer(ComputeSession.USUAL_WAVE_SIZE, 0, Integer.MAX_VALUE));
    }

    /** Returns an object's members as Java values, with the arrays, images and assets that they refer to in place of the references. */
    Map<String, Object> members(Json object, Wire.Request request) {
        Map<String, Object> members = new LinkedHashMap<>();
        object.members().forEach((key, member) -> members.put(key, value(member, request)));
        return members;
    }

    private Object value(Json json, Wire.Request request) {
        if (json.isArray()) {
            return json.elements().stream()
                    .map(element -> value(element, request))
                    .toList();
        }
        if (!json.isObject()) {
            return json.plain();
        }
        if (json.has("$asset")) {
            return get(json.get("$asset"), Object.class);
        }
        if (json.has("$code")) {
            return new Source("inline.hlsl", json.get("$code").string());
        }
        if (!json.has("$block")) {
            return members(json, request);
        }
        ByteBuffer block = request.blocks().get(json.get("$block").integer(0, Integer.MAX_VALUE));
        if (json.get("type").string().equals("bytes")) {
            byte[] bytes = new byte[block.remaining()];
            block.get(0, bytes);
            return bytes;
        }
        if (json.has("shape")) {
            double[] values = new double[block.remaining() / Double.BYTES];
            block.asDoubleBuffer().get(values);
            return new NumberArray(
                    json.get("shape").elements().stream()
                            .map(side -> side.integer(0, Integer.MAX_VALUE))
                            .toList(),
                    values);
        }
        if (json.get("type").string().equals("float")) {
            float[] values = new float[block.remaining() / Float.BYTES];
            block.asFloatBuffer().get(values);
            return values;
        }
        int[] values = new int[block.remaining() / Integer.BYTES];
        block.asIntBuffer().get(values);
        return json.has("width")
                ? TextureBuilder.ofArgb(
                                (int) json.get("width").number(),
                                (int) json.get("height").number(),
                                values)
                        .build()
                : values;
    }

    private static Map<String, Object> describe(SceneData scene) {
        return JsonWriter.object(
                "warnings", scene.warnings(),
                "bounds", corners(ScenePlacement.tightBounds(scene.objects())),
                "animations", scene.animations(),
                "cameras", List.copyOf(scene.cameras().keySet()),
                "instances",
                        scene.listInstances().stream().map(InstanceInfo::name).toList(),
                "materials",
                        scene.objects().stream()
                                .map(SceneObject::material)
                                .distinct()
                                .map(Assets::describe)
                                .toList());
    }

    static List<Double> corners(Bounds box) {
        return box.isEmpty()
                ? Collections.nCopies(6, 0.0)
                : List.of(box.minX(), box.minY(), box.minZ(), box.maxX(), box.maxY(), box.maxZ());
    }

    private static Map<String, Object> describe(MaterialData material) {
        return JsonWriter.object(
                "name", material.name,
                "base_color",
                        DoubleStream.of(material.baseColor()).limit(3).boxed().toList(),
                "metallic", material.metallic,
                "roughness", material.roughness,
                "emissive", DoubleStream.of(material.emissive()).boxed().toList());
    }
}
