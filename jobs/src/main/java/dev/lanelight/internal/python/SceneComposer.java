package dev.lanelight.internal.python;

import dev.lanelight.Light;
import dev.lanelight.Material;
import dev.lanelight.Scene;
import dev.lanelight.Selection;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonValues;
import dev.lanelight.internal.load.CameraChoice;
import dev.lanelight.internal.scene.SceneAssembly;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneEditor;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.environment.Sky;
import dev.lanelight.internal.scene.settings.Look;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.scenefile.SceneLoader;
import dev.lanelight.internal.spec.PanoramaCache;
import dev.lanelight.io.SceneBuilder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.joml.Matrix4d;

/**
 * Puts together the scene that Python describes for a frame. Python holds the whole description, so that it can give it to a new worker
 * after a crash. Each part that has not changed since the last frame is reused, so that the renderer finds it in its caches.
 */
final class SceneComposer {
    private final Assets assets;
    private Map<Object, Object> current = new HashMap<>();
    private Map<Object, Object> previous = new HashMap<>();

    SceneComposer(Assets assets) {
        this.assets = assets;
    }

    SceneData compose(Wire.Request request) {
        previous = current;
        current = new HashMap<>();
        Json json = request.json().get("scene");
        Path folder = Path.of(request.json().get("folder").string());
        SceneData empty = reused(SceneData.class, "empty", () -> (SceneData) new SceneBuilder().build());
        SceneData base = json.has("base") ? assets.get(json.get("base"), SceneData.class) : empty;
        List<SceneAssembly.Placed> placed = json.get("instances").elements().stream()
                .map(instance -> place(instance, request, folder))
                .toList();
        SceneData scene = reused(
                SceneData.class,
                List.of(json.get("base").number(-1), json.get("instances").plain()),
                () -> SceneAssembly.add(base, placed));
        for (Json light : json.get("lights").elements()) {
            scene = (SceneData) scene.withLight(
                    scene.lights().size(), reused(Light.class, light.plain(), () -> light(light, request, folder)));
        }
        Scene set = scene.with(json.get("look").choice(Look.PLAIN)::applyTo);
        for (Map.Entry<String, Json> setting : json.get("settings").members().entrySet()) {
            Json value = setting.getValue();
            set = set.withSetting(
                    setting.getKey(),
                    setting.getKey().equals(Settings.ENVIRONMENT.name)
                            ? Sky.builtIn(value.string())
                                    .orElseGet(() -> PanoramaCache.ofFile(folder.resolve(value.string())))
                            : value.plain());
        }
        return (SceneData)
                (json.has("time")
                        ? set.atTime(
                                json.get("time").number(), json.get("timeStep").number())
                        : set);
    }

    private <T> T reused(Class<T> type, Object key, Supplier<T> make) {
        List<Object> typed = List.of(type, key);
        Object value = current.containsKey(typed) ? current.get(typed) : previous.get(typed);
        T result = value == null ? make.get() : type.cast(value);
        current.put(typed, result);
        return result;
    }

    private Light light(Json keys, Wire.Request request, Path folder) {
        Map<String, Object> scene = Map.of("version", 1, "lights", List.of(assets.members(keys, request)));
        return SceneLoader.build(JsonValues.of(folder.resolve("Python"), scene), Assets.loading(folder))
                .lights()
                .getFirst();
    }

    private SceneAssembly.Placed place(Json instance, Wire.Request request, Path folder) {
        Json look = instance.get("look");
        Scene model = reused(SceneData.class, look.plain(), () -> dress(look, request, folder));
        if (instance.has("animation")) {
            model = model.at(
                    instance.get("animation").string(),
                    instance.get("time").number(),
                    instance.get("timeStep").number());
        }
        Matrix4d now = matrix(instance.get("transform"));
        return new SceneAssembly.Placed(
                (SceneData) model,
                new SceneObject.Instance(instance.get("id").integer(1, Integer.MAX_VALUE), ""),
                now,
                instance.has("before") ? matrix(instance.get("before")) : now);
    }

    static Matrix4d matrix(Json rows) {
        return SceneEditor.affine(CameraChoice.matrixOfRows(rows.allNumbers()));
    }

    /** Returns a model with an instance's own keys and materials. */
    private SceneData dress(Json look, Wire.Request request, Path folder) {
        Scene model = assets.get(look.get("model"), SceneData.class);
        Map<String, Object> keys = assets.members(look.get("keys"), request);
        if (!keys.isEmpty()) {
            keys.put("model", model);
            model = SceneLoader.build(
                    JsonValues.of(folder.resolve("Python"), Map.of("version", 1, "objects", List.of(keys))),
                    Assets.loading(folder));
        }
        for (Map.Entry<String, Json> edit : look.get("materials").members().entrySet()) {
            model = model.withMaterial(Selection.ALL, edit.getKey(), material -> edited(material, edit.getValue()));
        }
        return (SceneData) model;
    }

    private Material edited(Material original, Json edit) {
        Material material = edit.has("replacement") ? assets.get(edit.get("replacement"), Material.class) : original;
        if (edit.has("base_color")) {
            double[] rgb = edit.get("base_color").allNumbers();
            material = material.withBaseColor(rgb[0], rgb[1], rgb[2]);
        }
        if (edit.has("emissive")) {
            double[] rgb = edit.get("emissive").allNumbers();
            material = material.withEmissive(rgb[0], rgb[1], rgb[2]);
        }
        material = edit.has("metallic")
                ? material.withMetallic(edit.get("metallic").number())
                : material;
        return edit.has("roughness")
                ? material.withRoughness(edit.get("roughness").number())
                : material;
    }
}
