package dev.lanelight.internal.gltf;

import dev.lanelight.Camera;
import dev.lanelight.internal.files.Json;
import dev.lanelight.internal.load.Content;
import dev.lanelight.internal.load.Loading;
import dev.lanelight.internal.scene.Lens;
import dev.lanelight.internal.scene.Light;
import dev.lanelight.internal.scene.Viewpoint;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Quaterniond;
import org.joml.Vector3d;

/** Reads a glTF file's scene: its nodes, with their meshes, lights and cameras. */
public final class GltfReader {
    private static final String LIGHTS = "KHR_lights_punctual";
    private static final Set<String> EXTENSIONS = Set.of(
            LIGHTS,
            "KHR_materials_unlit",
            "KHR_materials_emissive_strength",
            "KHR_texture_transform",
            "KHR_mesh_quantization");

    private record Visit(Json reference, Matrix4dc parent) {}

    private final Document document;
    private final Loading loading;
    private final GltfMeshes meshes;
    private final Content content = new Content();

    private GltfReader(Path file, Loading loading) {
        this.loading = loading;
        document = new Document(file, loading.files);
        meshes = new GltfMeshes(document, loading);
    }

    public static Content read(Path file, Loading loading) {
        GltfReader reader = new GltfReader(file, loading);
        reader.checkHeader();
        reader.readScene();
        return reader.content;
    }

    private void checkHeader() {
        Json version = document.root.get("asset").get("version");
        if (!version.string("").startsWith("2.")) {
            throw version.expected("glTF version 2.0");
        }
        for (Json name : document.root.get("extensionsRequired").elements()) {
            if (!EXTENSIONS.contains(name.string())) {
                throw name.error("the file requires " + name.string() + ", which is not supported");
            }
        }
        for (Json name : document.root.get("extensionsUsed").elements()) {
            if (!EXTENSIONS.contains(name.string())) {
                loading.warn(name.file() + ": the extension " + name.string() + " is ignored");
            }
        }
    }

    private void readScene() {
        Json root = document.root;
        if (root.get("scenes").elements().isEmpty()) {
            throw root.error("the file has no scene");
        }
        Json scene = root.has("scene")
                ? document.get("scenes", root.get("scene"))
                : root.get("scenes").elements().getFirst();
        Deque<Visit> pending = new ArrayDeque<>();
        scene.get("nodes").elements().forEach(reference -> pending.add(new Visit(reference, new Matrix4d())));
        Set<Json> seen = new HashSet<>();
        while (!pending.isEmpty()) {
            Visit visit = pending.pop();
            Json node = document.get("nodes", visit.reference());
            if (!seen.add(node)) {
                throw visit.reference().error("this node is its own ancestor, or has two parents");
            }
            Matrix4d transform = new Matrix4d(visit.parent()).mul(localTransform(node));
            readNode(node, transform);
            node.get("children").elements().reversed().forEach(child -> pending.push(new Visit(child, transform)));
        }
    }

    private static Matrix4d localTransform(Json node) {
        if (node.has("matrix")) {
            return new Matrix4d().set(node.get("matrix").numbers(new double[16]));
        }
        double[] q = node.get("rotation").numbers(0, 0, 0, 1);
        Quaterniond rotation = new Quaterniond(q[0], q[1], q[2], q[3]).normalize();
        if (!rotation.isFinite()) {
            throw node.get("rotation").error("a rotation cannot be all zeros");
        }
        return new Matrix4d()
                .translationRotateScale(
                        node.get("translation").vector(0, 0, 0),
                        rotation,
                        node.get("scale").vector(1, 1, 1));
    }

    private void readNode(Json node, Matrix4d transform) {
        if (node.has("skin")) {
            loading.warn(node.file() + ": skins are not applied");
        }
        if (node.has("mesh")) {
            content.add(meshes.get(node.get("mesh")), transform);
        }
        Json light = node.get("extensions").get(LIGHTS).get("light");
        if (light.isPresent()) {
            content.lights.add(
                    light(light.in(document.root.get("extensions").get(LIGHTS).get("lights")))
                            .under(transform));
        }
        if (node.has("camera")) {
            Json camera = document.get("cameras", node.get("camera"));
            content.addCamera(
                    camera.get("name").string(node.get("name").string(Integer.toString(content.cameras.size()))),
                    camera.explain(() -> camera(camera, transform)));
        }
    }

    private static Light light(Json source) {
        Vector3d color =
                source.get("color").vector(1, 1, 1).mul(source.get("intensity").number(1, 0, Double.POSITIVE_INFINITY));
        double range = source.get("range").number(0);
        return new Light(
                source.get("type").choice(Light.Type.POINT),
                new Vector3d(),
                new Vector3d(0, 0, -1),
                color,
                range > 0 ? range : Double.POSITIVE_INFINITY,
                source.get("spot").get("innerConeAngle").number(0),
                source.get("spot").get("outerConeAngle").number(Math.PI / 4));
    }

    private static Camera camera(Json source, Matrix4d transform) {
        Lens lens = source.get("type").string().equals("orthographic")
                ? Lens.orthographic(
                        2 * Math.abs(source.get("orthographic").get("ymag").number()))
                : Lens.perspective(
                        Math.toDegrees(source.get("perspective").get("yfov").number()));
        return Viewpoint.along(
                transform.getTranslation(new Vector3d()),
                transform.transformDirection(new Vector3d(0, 0, -1)),
                transform.transformDirection(new Vector3d(0, 1, 0)),
                lens);
    }
}
