package dev.lanelight.internal.scenefile;

import static dev.lanelight.internal.json.Json.UNLIMITED;

import dev.lanelight.Camera;
import dev.lanelight.LengthUnit;
import dev.lanelight.internal.bake.BakeSettings;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.load.SceneContent;
import dev.lanelight.internal.materials.Colors;
import dev.lanelight.internal.materials.FactoryReader;
import dev.lanelight.internal.materials.MaterialReader;
import dev.lanelight.internal.materials.Textures;
import dev.lanelight.internal.scene.Decal;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.light.Capture;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.MeshCompletion;
import dev.lanelight.internal.scene.settings.SceneSettings;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.support.Names;
import dev.lanelight.internal.support.Workers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** Reads a scene file. The file itself is a group, and a group holds objects, lights, decals and captures. */
final class SceneFile {
    private static final int VERSION = 1;
    private static final List<String> GROUP_KEYS = List.of("objects", "lights", "decals", "captures");
    private static final List<String> KEYS = Stream.of(
                    List.of("$schema", "version", "materials", "cameras", "bake"),
                    SceneSettingsReader.keys(null),
                    GROUP_KEYS)
            .flatMap(List::stream)
            .toList();
    private static final List<String> OBJECT_KEYS = List.of(
            "name",
            "model",
            "variant",
            "units",
            "recolor",
            "shape",
            "mesh",
            "material",
            "position",
            "rotation",
            "scale",
            "transform",
            "repeat",
            "vertexFactory",
            "movable",
            "lightmapDensity",
            "lightmap",
            "lightmapIntensity");

    /** Everything that a scene file holds. {@code bake} is null unless the file asks to be baked. */
    record Parsed(
            SceneContent content,
            SceneSettings settings,
            @Nullable BakeSettings bake) {}

    private record ModelKey(
            Path file,
            boolean keepsAllAttributes,
            String variant,
            @Nullable LengthUnit units) {}

    private final LoadContext loading;
    private final MaterialReader materials;
    private final SceneLights lights;
    private final FactoryReader factories;
    private final Map<ModelKey, SceneContent> models = new HashMap<>();

    private final List<Json> chosenCaptures = new ArrayList<>();

    private SceneFile(Json root, LoadContext loading) {
        this.loading = loading;
        Textures textures = new Textures(loading, loading.files);
        materials = new MaterialReader(root.get("materials"), textures);
        lights = new SceneLights(materials, textures);
        factories = new FactoryReader(textures);
    }

    static Parsed read(Json root, LoadContext loading) {
        if (!root.has("version")) {
            throw root.error("a scene file starts with \"version\": " + VERSION);
        }
        if (root.get("version").integer(1, Integer.MAX_VALUE) > VERSION) {
            throw root.get("version").error("this release reads scenes up to version " + VERSION);
        }
        root.allowOnly(KEYS);
        SceneFile reader = new SceneFile(root, loading);
        SceneContent content = reader.group(root);
        for (Json camera : root.get("cameras").elements()) {
            content.addCamera(
                    camera.get("name").string(Integer.toString(content.cameras.size())),
                    camera.has("camera") && camera.get("camera").isBuilt(Camera.class)
                            ? camera.get("camera").built(Camera.class)
                            : SceneCameras.read(camera, content.objects));
        }
        List<String> captures = content.captures.stream()
                .map(Capture::name)
                .filter(name -> !name.isEmpty())
                .toList();
        for (Json chosen : reader.chosenCaptures) {
            if (!captures.contains(chosen.string())) {
                throw chosen.error(
                        "there is no capture '" + chosen.string() + "'" + Names.suggestion(chosen.string(), captures));
            }
        }
        SceneSettings settings = SceneSettingsReader.read(root, loading);
        if (settings.get(Settings.ATMOSPHERE) && content.lights.stream().allMatch(LightData::isLocal)) {
            throw root.get("atmosphere").error("it needs a directional light for its sun");
        }
        return new Parsed(content, settings, SceneBaking.settings(root.get("bake")));
    }

    private SceneContent group(Json source) {
        SceneContent content = new SceneContent();
        for (Json object : source.get("objects").elements()) {
            place(object, content);
        }
        for (Json light : source.get("lights").elements()) {
            content.lights.add(light.isBuilt(LightData.class) ? light.built(LightData.class) : lights.read(light));
        }
        for (Json decal : source.get("decals").elements()) {
            content.decals.add(decal(decal));
        }
        for (Json capture : source.get("captures").elements()) {
            content.captures.add(capture(capture));
        }
        return content;
    }

    private static Capture capture(Json source) {
        source.allowOnly(
                List.of("name", "position", "rotation", "radius", "size", "offset", "transition", "brightness"));
        if (source.has("radius") == source.has("size")) {
            throw source.error("a capture is a sphere with a radius, or a box with a size");
        }
        Vector3d size = source.has("size")
                ? new Vector3d(Shapes.size(source.get("size"), 1, 1, 1))
                : new Vector3d(2 * source.get("radius").positive(1));
        return new Capture(
                source.has("size"),
                Transforms.read(source).scale(size),
                source.get("offset").vector(0, 0, 0),
                source.get("transition").positive(0.1 * size.get(size.minComponent())),
                source.get("brightness").number(1, 0, UNLIMITED),
                source.get("name").string(""));
    }

    private Decal decal(Json source) {
        source.allowOnly(List.of("name", "material", "position", "rotation", "size"));
        MaterialData material = materials.get(source.get("material"));
        if (!source.has("material") || material.under != null) {
            throw source.error("a decal needs a material, of one layer");
        }
        return new Decal(
                material, Transforms.read(source).scale(new Vector3d(Shapes.size(source.get("size"), 1, 1, 1))));
    }

    private void place(Json source, SceneContent parent) {
        Workers.stopIfInterrupted(Thread.currentThread());
        List<String> keys = new ArrayList<>(OBJECT_KEYS);
        keys.addAll(GROUP_KEYS);
        keys.addAll(ObjectRoles.KEYS);
        keys.addAll(Shapes.keys(source));
        source.allowOnly(keys);
        if (Stream.of("shape", "mesh", "model").noneMatch(source::has)
                && (source.has("material") || GROUP_KEYS.stream().noneMatch(source::has))) {
            throw source.error(
                    source.has("material")
                            ? "a material needs a shape, a mesh or a model to go on"
                            : "an object needs a shape, a mesh, a model, objects, lights, decals or captures");
        }
        for (String key : List.of("variant", "units")) {
            if (source.has(key) && !source.get("model").isString()) {
                throw source.get(key).error("only a model's file can have this key");
            }
        }
        if (source.has("capture")) {
            chosenCaptures.add(source.get("capture"));
        }
        boolean kept = loading.keepsAllAttributes;
        loading.keepsAllAttributes |= source.has("lightmap") || source.has("vertexFactory");
        SceneContent content = new SceneContent();
        if (source.has("shape")) {
            MaterialData material = materials.get(source.get("material"));
            content.objects.add(
                    new SceneObject(MeshCompletion.complete(Shapes.read(source), material), material, new Matrix4d()));
        }
        if (source.has("mesh")) {
            MaterialData material = materials.get(source.get("material"));
            content.objects.add(new SceneObject(
                    MeshCompletion.complete(InlineMeshes.read(source.get("mesh")), material),
                    material,
                    new Matrix4d()));
        }
        if (source.has("model")) {
            content.add(model(source), new Matrix4d());
        }
        content.add(group(source), new Matrix4d());
        loading.keepsAllAttributes = kept;
        source.get("recolor").members().forEach((material, color) -> recolor(content, material, color));
        String name = source.get("name").string("");
        content.objects.replaceAll(object -> object.with(object.role().inside(name)));
        SceneBaking.assign(source, content.objects, loading);
        factories.assign(source.get("vertexFactory"), content.objects);
        Json repeat = source.get("repeat");
        repeat.allowOnly(List.of("count", "position", "rotation", "scale"));
        int count = repeat.isPresent() ? repeat.get("count").integer(0, SceneData.MAX_OBJECTS) : 1;
        Matrix4d step = Transforms.read(repeat);
        source.explain(() -> {
            Matrix4d transform = Transforms.read(source);
            for (int i = 0; i < count && !content.isEmpty(); i++) {
                int first = parent.objects.size();
                parent.add(content, transform);
                ObjectRoles.assign(source, parent.objects.subList(first, parent.objects.size()));
                transform.mulLocal(step);
            }
            return parent;
        });
    }

    private static void recolor(SceneContent content, String name, Json color) {
        List<String> names = content.objects.stream()
                .map(object -> object.material().name)
                .distinct()
                .toList();
        if (!names.contains(name)) {
            throw color.error("there is no material '" + name + "' here" + Names.suggestion(name, names));
        }
        double[] rgb = Colors.reflectance(color, 1);
        Map<MaterialData, MaterialData> changed = new HashMap<>();
        content.objects.replaceAll(object -> object.material().name.equals(name)
                ? object.with(
                        changed.computeIfAbsent(object.material(), own -> own.withBaseColor(rgb[0], rgb[1], rgb[2])))
                : object);
    }

    private SceneContent model(Json source) {
        Json name = source.get("model");
        MaterialData material = source.has("material") ? materials.get(source.get("material")) : null;
        boolean kept = loading.keepsAllAttributes;
        loading.keepsAllAttributes |=
                material != null && material.layers().stream().anyMatch(layer -> layer.code != null);
        LengthUnit outerUnits = loading.units;
        loading.units = source.has("units") ? source.get("units").choice(LengthUnit.M) : outerUnits;
        SceneContent model = name.explain(() -> {
            if (name.isBuilt(SceneData.class)) {
                SceneData scene = name.built(SceneData.class).withoutBake("its scene was placed in another");
                scene.warnings().forEach(loading::warn);
                return SceneContent.of(scene);
            }
            Path file = loading.files.resolve(name.file(), name.string());
            return models.computeIfAbsent(
                    new ModelKey(
                            file,
                            loading.keepsAllAttributes,
                            source.has("variant") ? source.get("variant").spelling() : "",
                            loading.units),
                    key -> source.has("variant")
                            ? loading.withVariant(key.variant(), () -> SceneLoader.model(file, loading))
                            : SceneLoader.model(file, loading));
        });
        loading.units = outerUnits;
        loading.keepsAllAttributes = kept;
        if (material == null) {
            return model;
        }
        SceneContent repainted = new SceneContent();
        repainted.add(model, new Matrix4d());
        repainted.repaint(material, warning -> loading.warn(source.describe(warning)));
        return repainted;
    }
}
