package dev.lanelight.internal.scenefile;

import dev.lanelight.Background;
import dev.lanelight.Camera;
import dev.lanelight.internal.files.Json;
import dev.lanelight.internal.files.JsonReader;
import dev.lanelight.internal.image.Panoramas;
import dev.lanelight.internal.load.Content;
import dev.lanelight.internal.load.Loading;
import dev.lanelight.internal.scene.Lens;
import dev.lanelight.internal.scene.Light;
import dev.lanelight.internal.scene.Look;
import dev.lanelight.internal.scene.Material;
import dev.lanelight.internal.scene.Mesh;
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
            "materials",
            "objects",
            "lights",
            "cameras");
    private static final List<String> OBJECT_KEYS = List.of(
            "name", "model", "shape", "material", "objects", "lights", "position", "rotation", "scale", "repeat");
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;

    private final Loading loading;
    private final SceneMaterials materials;
    private final Map<Path, Content> models = new HashMap<>();

    private SceneFile(Json root, Loading loading) {
        this.loading = loading;
        materials = new SceneMaterials(root.get("materials"), loading);
    }

    static SceneData read(Path file, Loading loading) {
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
        return loading.finish(content, reader.look(root));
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
        return new Look(
                sky.times(root.get("environmentIntensity").number(1, 0, UNLIMITED)),
                background.explain(() -> Background.parse(background.string("env"))),
                root.get("exposure").number(0, -Look.MAX_STOPS, Look.MAX_STOPS),
                root.get("toneMap").choice(Look.DEFAULT.toneMap()));
    }

    private Content group(Json source) {
        Content content = new Content();
        for (Json object : source.get("objects").elements()) {
            place(object, content);
        }
        for (Json light : source.get("lights").elements()) {
            content.lights.add(light(light));
        }
        return content;
    }

    private void place(Json source, Content parent) {
        List<String> keys = new ArrayList<>(OBJECT_KEYS);
        keys.addAll(Shapes.keys(source));
        source.allowOnly(keys);
        if (!source.has("shape")
                && !source.has("model")
                && (source.has("material") || !(source.has("objects") || source.has("lights")))) {
            throw source.error(
                    source.has("material")
                            ? "a material needs a shape or a model to go on"
                            : "an object needs a shape, a model, objects or lights");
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
            for (int i = 0; i < count && !(content.objects.isEmpty() && content.lights.isEmpty()); i++) {
                parent.add(content, transform);
                transform.mulLocal(step);
            }
            return parent;
        });
    }

    private Content model(Json source) {
        Json name = source.get("model");
        Content model = name.explain(() -> models.computeIfAbsent(
                loading.files.resolve(name.file(), name.string()), file -> SceneLoader.model(file, loading)));
        if (!source.has("material")) {
            return model;
        }
        Material material = materials.get(source.get("material"));
        Content repainted = new Content();
        Map<Mesh, Mesh> completed = new HashMap<>();
        for (SceneObject object : model.objects) {
            repainted.objects.add(new SceneObject(
                    completed.computeIfAbsent(object.mesh(), material::complete),
                    material,
                    object.now(),
                    object.before(),
                    object.instances()));
        }
        repainted.puppets.addAll(model.puppets);
        repainted.lights.addAll(model.lights);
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
                new Vector3d(SceneMaterials.color(source.get("color"), 1))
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
