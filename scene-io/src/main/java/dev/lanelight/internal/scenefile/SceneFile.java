package dev.lanelight.internal.scenefile;

import dev.lanelight.Background;
import dev.lanelight.Camera;
import dev.lanelight.internal.files.Json;
import dev.lanelight.internal.files.JsonReader;
import dev.lanelight.internal.image.Panoramas;
import dev.lanelight.internal.load.Content;
import dev.lanelight.internal.load.Loading;
import dev.lanelight.internal.materials.Colors;
import dev.lanelight.internal.materials.MaterialReader;
import dev.lanelight.internal.materials.Textures;
import dev.lanelight.internal.scene.Decal;
import dev.lanelight.internal.scene.Lens;
import dev.lanelight.internal.scene.Light;
import dev.lanelight.internal.scene.Look;
import dev.lanelight.internal.scene.Material;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.Sky;
import dev.lanelight.internal.scene.Viewpoint;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.joml.Matrix4d;
import org.joml.Quaterniond;
import org.joml.Vector3d;

/** Reads a scene file. The file is a group, and a group holds objects and lights. */
final class SceneFile {
    private static final int VERSION = 1;
    private static final List<String> KEYS = List.of(
            "$schema",
            "version",
            "environment",
            "environmentIntensity",
            "background",
            "exposure",
            "toneMap",
            "textureAnisotropy",
            "subsurfaceBlur",
            "materials",
            "objects",
            "lights",
            "decals",
            "cameras");
    private static final List<String> OBJECT_KEYS = List.of(
            "name",
            "model",
            "shape",
            "material",
            "objects",
            "lights",
            "decals",
            "position",
            "rotation",
            "scale",
            "repeat");
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;

    record Whole(Content content, Look look) {}

    private final Loading loading;
    private final MaterialReader materials;
    private final Map<List<Object>, Content> models = new HashMap<>();

    private SceneFile(Json root, Loading loading) {
        this.loading = loading;
        materials = new MaterialReader(root.get("materials"), new Textures(loading, loading.files));
    }

    static Whole read(Path file, Loading loading) {
        Json root = JsonReader.read(file);
        if (!root.has("version")) {
            throw root.error("a scene file starts with \"version\": " + VERSION);
        }
        if (root.get("version").integer(1, Integer.MAX_VALUE) > VERSION) {
            throw root.get("version").error("this release reads scenes up to version " + VERSION);
        }
        root.allowOnly(KEYS);
        SceneFile reader = new SceneFile(root, loading);
        Content content = reader.group(root);
        for (Json camera : root.get("cameras").elements()) {
            content.addCamera(camera.get("name").string(Integer.toString(content.cameras.size())), camera(camera));
        }
        return new Whole(content, reader.look(root));
    }

    private Look look(Json root) {
        Json environment = root.get("environment");
        Sky sky =
                switch (environment.string("studio")) {
                    case "studio" -> Sky.STUDIO;
                    case "none" -> Sky.NONE;
                    default ->
                        environment.explain(
                                () -> Panoramas.read(loading.files.resolve(root.file(), environment.string())));
                };
        Json background = root.get("background");
        return Look.DEFAULT.with(look -> {
            look.sky = sky.times(root.get("environmentIntensity").number(1, 0, UNLIMITED));
            look.background = background.explain(() -> Background.parse(background.string("env")));
            look.exposure = root.get("exposure").number(0, -Look.MAX_STOPS, Look.MAX_STOPS);
            look.toneMap = root.get("toneMap").choice(look.toneMap);
            look.textureAnisotropy = root.get("textureAnisotropy").integer(1, 1, Look.MAX_ANISOTROPY);
            look.subsurfaceBlur = root.get("subsurfaceBlur").flag(true);
        });
    }

    private Content group(Json source) {
        Content content = new Content();
        for (Json object : source.get("objects").elements()) {
            place(object, content);
        }
        for (Json light : source.get("lights").elements()) {
            content.lights.add(light(light));
        }
        for (Json decal : source.get("decals").elements()) {
            content.decals.add(decal(decal));
        }
        return content;
    }

    private Decal decal(Json source) {
        source.allowOnly(List.of("name", "material", "position", "rotation", "size"));
        Material material = materials.get(source.get("material"));
        if (!source.has("material") || material.under != null) {
            throw source.error("a decal needs a material, of one layer");
        }
        return new Decal(material, transform(source).scale(new Vector3d(Shapes.size(source.get("size"), 1, 1, 1))));
    }

    private void place(Json source, Content parent) {
        List<String> keys = new ArrayList<>(OBJECT_KEYS);
        keys.addAll(Shapes.keys(source));
        source.allowOnly(keys);
        if (!source.has("shape")
                && !source.has("model")
                && (source.has("material")
                        || !(source.has("objects") || source.has("lights") || source.has("decals")))) {
            throw source.error(
                    source.has("material")
                            ? "a material needs a shape or a model to go on"
                            : "an object needs a shape, a model, objects, lights or decals");
        }
        Content content = new Content();
        if (source.has("shape")) {
            Material material = materials.get(source.get("material"));
            content.objects.add(new SceneObject(material.complete(Shapes.read(source)), material, new Matrix4d()));
        }
        if (source.has("model")) {
            content.add(model(source), new Matrix4d());
        }
        content.add(group(source), new Matrix4d());
        Json repeat = source.get("repeat");
        repeat.allowOnly(List.of("count", "position", "rotation", "scale"));
        int count = repeat.isPresent() ? repeat.get("count").integer(0, SceneData.MAX_OBJECTS) : 1;
        Matrix4d step = transform(repeat);
        source.explain(() -> {
            Matrix4d transform = transform(source);
            for (int i = 0; i < count && !content.isEmpty(); i++) {
                parent.add(content, transform);
                transform.mulLocal(step);
            }
            return parent;
        });
    }

    private Content model(Json source) {
        Json name = source.get("model");
        Material material = source.has("material") ? materials.get(source.get("material")) : null;
        boolean kept = loading.keepsAllAttributes;
        loading.keepsAllAttributes |=
                material != null && material.layers().stream().anyMatch(layer -> layer.code != null);
        Content model = name.explain(() -> {
            Path file = loading.files.resolve(name.file(), name.string());
            return models.computeIfAbsent(
                    List.of(file, loading.keepsAllAttributes), key -> SceneLoader.model(file, loading));
        });
        loading.keepsAllAttributes = kept;
        if (material == null) {
            return model;
        }
        Content repainted = new Content();
        repainted.add(model, new Matrix4d());
        repainted.repaint(material, warning -> loading.warn(source.describe(warning)));
        return repainted;
    }

    /** Scales, turns about X, then Y, then Z, and moves. */
    private static Matrix4d transform(Json source) {
        Json scale = source.get("scale");
        Vector3d degrees = source.get("rotation").vector(0, 0, 0);
        Matrix4d transform = new Matrix4d().translation(source.get("position").vector(0, 0, 0));
        for (int axis = 2; axis >= 0; axis--) {
            // JOML's own trigonometry differs between CPUs.
            double half = Math.toRadians(degrees.get(axis)) / 2;
            Vector3d about = new Vector3d().setComponent(axis, StrictMath.sin(half));
            transform.rotate(new Quaterniond(about.x, about.y, about.z, StrictMath.cos(half)));
        }
        return transform.scale(scale.isNumber() ? new Vector3d(scale.number()) : scale.vector(1, 1, 1));
    }

    private static Light light(Json source) {
        source.allowOnly(List.of(
                "name",
                "type",
                "color",
                "intensity",
                "position",
                "direction",
                "target",
                "range",
                "innerAngle",
                "outerAngle"));
        Vector3d position = source.get("position").vector(0, 0, 0);
        Vector3d direction = source.has("target")
                ? source.get("target").vector(0, 0, 0).sub(position)
                : source.get("direction").vector(0, -1, 0);
        if (!direction.normalize().isFinite()) {
            throw source.error("the light has no direction");
        }
        double outer = source.get("outerAngle").number(45, 0, 90);
        return new Light(
                source.get("type").choice(Light.Type.POINT),
                position,
                direction,
                new Vector3d(Colors.read(source.get("color"), 1))
                        .mul(source.get("intensity").number(1, 0, UNLIMITED)),
                source.get("range").positive(UNLIMITED),
                Math.toRadians(source.get("innerAngle").number(0, 0, outer)),
                Math.toRadians(outer));
    }

    private static Camera camera(Json source) {
        source.allowOnly(List.of("name", "eye", "target", "up", "fov", "height"));
        if (!source.has("eye") || (source.has("fov") && source.has("height"))) {
            throw source.error("a camera needs an eye, and has a fov or a height but not both");
        }
        Vector3d eye = source.get("eye").vector(0, 0, 0);
        Vector3d target = source.get("target").vector(0, 0, 0);
        return source.explain(() -> {
            Lens lens = source.has("height")
                    ? Lens.orthographic(source.get("height").number())
                    : source.has("fov") ? Lens.perspective(source.get("fov").number()) : Lens.DEFAULT;
            return source.has("up")
                    ? Viewpoint.along(eye, target.sub(eye), source.get("up").vector(0, 1, 0), lens)
                    : Viewpoint.lookingAt(eye, target, lens);
        });
    }
}
