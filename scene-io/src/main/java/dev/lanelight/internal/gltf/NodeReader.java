package dev.lanelight.internal.gltf;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.gltf.NodeRig.Attached;
import dev.lanelight.internal.gltf.NodeRig.Drawn;
import dev.lanelight.internal.gltf.NodeRig.Skin;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.SceneObject.Pose;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/** Reads and checks a glTF scene's node tree, with its skins, instances, lights, cameras and animations. */
final class NodeReader {
    static final String LIGHTS = "KHR_lights_punctual";
    static final String INSTANCING = "EXT_mesh_gpu_instancing";

    private final List<NodeState> rest = new ArrayList<>();
    private final int[] parents;
    /** The indices of all nodes, ordered so that each parent comes before its children. */
    private final int[] order;

    private final List<Drawn> drawn = new ArrayList<>();
    private final List<Attached> lights = new ArrayList<>();
    private final List<Attached> cameras = new ArrayList<>();
    private final List<String> cameraNames = new ArrayList<>();
    private final Map<String, Clip> animations = new LinkedHashMap<>();
    private final Map<GltfTextures.Key, Optional<GltfTextures.Sampled>> textures;

    private NodeReader(Document document, LoadContext loading, Json scene, double nearDistance) {
        List<Json> nodes = document.root.get("nodes").elements();
        Accessors accessors = new Accessors(document);
        parents = parents(document);
        order = descendants(
                nodes,
                IntStream.range(0, nodes.size())
                        .filter(node -> parents[node] < 0)
                        .toArray());
        if (order.length < nodes.size()) {
            throw document.root.get("nodes").error("some node is its own ancestor");
        }
        for (Json node : nodes) {
            rest.add(NodeState.read(node, document));
        }
        GltfTextures images = new GltfTextures(document, loading);
        textures = images.known;
        GltfMaterials materials = new GltfMaterials(images::get, loading::warn);
        GltfMeshes meshes = new GltfMeshes(document, accessors, materials, loading, nearDistance);
        Map<Json, Skin> skins = new HashMap<>();
        int[] roots = scene.get("nodes").elements().stream()
                .mapToInt(root -> root.indexIn(document.root.get("nodes")))
                .distinct()
                .toArray();
        if (IntStream.of(roots).anyMatch(root -> parents[root] >= 0)) {
            throw scene.error("it lists a node that has a parent");
        }
        for (int index : descendants(nodes, roots)) {
            Json node = nodes.get(index);
            Skin skin = node.has("skin")
                    ? skins.computeIfAbsent(
                            document.get("skins", node.get("skin")), source -> skin(source, document, accessors))
                    : null;
            for (GltfMeshes.Primitive primitive :
                    node.has("mesh") ? meshes.get(node.get("mesh")) : List.<GltfMeshes.Primitive>of()) {
                addPrimitive(index, node, primitive, skin, accessors);
            }
            addLightAndCamera(index, node, document);
        }
        List<Json> clips = document.root.get("animations").elements();
        List<String> names = GltfReader.names(clips);
        for (int i = 0; i < clips.size(); i++) {
            Clip clip = Clip.read(clips.get(i), document, accessors, rest, loading);
            animations.put(names.get(i), clip);
            // A feature that is animated up from zero needs textures that its material did not load.
            PointerTrack.apply(clip.tracks(), Channel::largest).forEach((element, changed) -> {
                if (document.root.get("materials").elements().contains(element)) {
                    materials.read(changed);
                }
            });
        }
    }

    static NodeRig read(Document document, LoadContext loading, Json scene, double nearDistance) {
        NodeReader read = new NodeReader(document, loading, scene, nearDistance);
        return new NodeRig(
                read.rest,
                read.parents,
                read.order,
                new NodeRig.Attachments(read.drawn, read.lights, read.cameras, read.cameraNames),
                read.animations,
                read.textures);
    }

    private static int[] parents(Document document) {
        Json nodes = document.root.get("nodes");
        int[] parents = new int[nodes.elements().size()];
        Arrays.fill(parents, -1);
        for (int node = 0; node < parents.length; node++) {
            for (Json child : nodes.elements().get(node).get("children").elements()) {
                if (parents[child.indexIn(nodes)] >= 0) {
                    throw child.error("this node has two parents");
                }
                parents[child.indexIn(nodes)] = node;
            }
        }
        return parents;
    }

    private static int[] descendants(List<Json> nodes, int[] roots) {
        IntStream.Builder found = IntStream.builder();
        Deque<Integer> pending = new ArrayDeque<>(IntStream.of(roots).boxed().toList());
        while (!pending.isEmpty()) {
            int node = pending.pop();
            found.add(node);
            nodes.get(node)
                    .get("children")
                    .elements()
                    .reversed()
                    .forEach(child -> pending.push(child.integer(0, nodes.size())));
        }
        return found.build().toArray();
    }

    private static Skin skin(Json source, Document document, Accessors accessors) {
        int[] joints = source.get("joints").elements().stream()
                .mapToInt(joint -> joint.indexIn(document.root.get("nodes")))
                .toArray();
        if (!source.has("inverseBindMatrices")) {
            return new Skin(joints, Collections.nCopies(joints.length, new Matrix4d()));
        }
        float[][] m = accessors.floats(source.get("inverseBindMatrices"), 16, 16);
        if (m[0].length < joints.length) {
            throw source.error("it has " + joints.length + " joints and " + m[0].length + " inverse bind matrices");
        }
        return new Skin(
                joints,
                IntStream.range(0, joints.length)
                        .<Matrix4dc>mapToObj(joint -> new Matrix4d().set(Accessors.element(m, joint)))
                        .toList());
    }

    private void addPrimitive(
            int index, Json node, GltfMeshes.Primitive source, @Nullable Skin skin, Accessors accessors) {
        SceneObject primitive = source.object();
        MeshData mesh = primitive.mesh();
        Skin used = mesh.has(MeshData.JOINTS) ? skin : null;
        for (float[] joints : used == null ? new float[0][] : mesh.attribute(MeshData.JOINTS)) {
            for (float joint : joints) {
                if (!(joint >= 0 && joint < requireNonNull(used).joints().length)) {
                    throw node.error("a vertex uses joint " + (long) joint + ", which its skin does not have");
                }
            }
        }
        int targets = 0;
        while (mesh.has(MeshData.morph(targets, MeshData.POSITION))) {
            targets++;
        }
        for (List<Matrix4dc> copies :
                instances(node.get("extensions").get(INSTANCING).get("attributes"), accessors)) {
            if (drawn.size() == SceneData.MAX_OBJECTS) {
                throw node.error("the scene has more than " + SceneData.MAX_OBJECTS + " objects");
            }
            // Instances apply before an object's own transform, so they take over the offset of a far mesh's origin.
            Matrix4dc origin = primitive.transform();
            Pose pose = copies.isEmpty() ? primitive.now() : new Pose(new Matrix4d());
            boolean sameNode = !drawn.isEmpty() && drawn.getLast().node() == index;
            SceneObject.Role role = SceneObject.Role.USUAL
                    .inside(node.get("name").string(""))
                    .with(new SceneObject.Kinship(0, sameNode ? 1 : 0));
            List<Matrix4dc> instances = copies.stream()
                    .<Matrix4dc>map(copy -> new Matrix4d(copy).mul(origin))
                    .toList();
            drawn.add(new Drawn(
                    index,
                    new SceneObject(mesh, primitive.material(), pose, pose, instances, role),
                    source.material(),
                    used,
                    targets));
        }
    }

    /**
     * Returns a node's instance transforms in up to two lists. Mirrored instances wind the other way, so they get a
     * draw of their own. A node without instancing has one empty list.
     */
    private static Collection<List<Matrix4dc>> instances(Json attributes, Accessors accessors) {
        List<String> names = List.of("TRANSLATION", "ROTATION", "SCALE");
        Map<Integer, float[][]> given = new HashMap<>();
        for (int i = 0; i < names.size(); i++) {
            if (attributes.has(names.get(i))) {
                given.put(i, accessors.floats(attributes.get(names.get(i)), 3 + i % 2, 3 + i % 2));
            }
        }
        int[] counts = given.values().stream()
                .mapToInt(values -> values[0].length)
                .distinct()
                .toArray();
        if (counts.length > 1 || (counts.length == 1 && counts[0] > SceneData.MAX_OBJECTS)) {
            throw attributes.error("they must have the same count, of at most " + SceneData.MAX_OBJECTS);
        }
        return counts.length == 0
                ? List.of(List.of())
                : IntStream.range(0, counts[0])
                        .<Matrix4dc>mapToObj(instance -> {
                            NodeState state = NodeState.identity();
                            given.forEach((property, values) ->
                                    state.properties()[property] = Accessors.element(values, instance));
                            return state.transform();
                        })
                        .collect(Collectors.groupingBy(
                                transform -> transform.determinant3x3() < 0, TreeMap::new, Collectors.toList()))
                        .values();
    }

    private void addLightAndCamera(int index, Json node, Document document) {
        Json reference = node.get("extensions").get(LIGHTS).get("light");
        if (reference.isPresent()) {
            Json source =
                    reference.in(document.root.get("extensions").get(LIGHTS).get("lights"));
            lights.add(new Attached(index, source));
        }
        if (node.has("camera")) {
            Json camera = document.get("cameras", node.get("camera"));
            cameras.add(new Attached(index, camera));
            cameraNames.add(camera.get("name").string(node.get("name").string(Integer.toString(cameraNames.size()))));
        }
    }
}
