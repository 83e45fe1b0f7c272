package dev.lanelight.internal.gltf;

import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.load.SceneContent;
import dev.lanelight.internal.scene.ObjectBakeOptions;
import dev.lanelight.internal.scene.Rig;
import dev.lanelight.internal.scene.RigInstance;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.SceneObject.Pose;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/**
 * A glTF scene's node tree, with the meshes, lights and cameras that are attached to it. It holds none of the file's buffers,
 * so a scene can keep it in order to pose its animations later.
 */
final class NodeRig implements Rig {
    record Skin(int[] joints, List<Matrix4dc> inverseBinds) {}

    /** A mesh primitive on a node, with the JSON of its material, its skin and its number of morph targets. */
    record Drawn(
            int node,
            SceneObject object,
            Json material,
            @Nullable Skin skin,
            int targets) {}

    /** A light or a camera on a node. It is kept as JSON, since an animation may change any of its properties. */
    record Attached(int node, Json source) {}

    /** What the nodes carry, in the order of a depth-first walk of the tree. */
    record Attachments(List<Drawn> drawn, List<Attached> lights, List<Attached> cameras, List<String> cameraNames) {}

    private final List<NodeState> rest;
    private final int[] parents;
    private final int[] order;
    private final List<Drawn> drawn;
    private final List<Attached> lights;
    private final List<Attached> cameras;
    private final List<String> cameraNames;
    private final Map<String, Clip> animations;
    private final GltfMaterials materials;

    /**
     * @param rest each node's transform and morph weights when no animation plays
     * @param parents each node's parent, or -1 for a root
     * @param order every node, with parents before their children
     */
    NodeRig(
            List<NodeState> rest,
            int[] parents,
            int[] order,
            Attachments attachments,
            Map<String, Clip> animations,
            Map<GltfTextures.Key, Optional<GltfTextures.Sampled>> textures) {
        materials = new GltfMaterials(
                (index, format) ->
                        textures.getOrDefault(new GltfTextures.Key((int) index.number(), format), Optional.empty()),
                _ -> {});
        this.rest = rest;
        this.parents = parents;
        this.order = order;
        drawn = attachments.drawn();
        lights = attachments.lights();
        cameras = attachments.cameras();
        cameraNames = attachments.cameraNames();
        this.animations = animations;
    }

    /** Returns the scene in its rest pose. Whatever an animation can move is marked as movable. */
    SceneContent content() {
        Snapshot snapshot = pose(rest, Map.of());
        SceneContent content = new SceneContent();
        BitSet moving = new BitSet();
        animations.values().forEach(clip -> clip.channels().forEach(channel -> moving.set(channel.node())));
        IntStream.of(order)
                .filter(node -> parents[node] >= 0)
                .forEach(node -> moving.set(node, moving.get(node) || moving.get(parents[node])));
        for (int i = 0; i < drawn.size(); i++) {
            SceneObject object = drawn.get(i)
                    .object()
                    .posed(snapshot.objects().get(i), snapshot.objects().get(i));
            content.objects.add(
                    moving.get(drawn.get(i).node())
                            ? object.with(object.role().with(ObjectBakeOptions.MOVABLE))
                            : object);
        }
        content.lights.addAll(snapshot.lights());
        for (int i = 0; i < cameras.size(); i++) {
            content.addCamera(cameraNames.get(i), snapshot.cameras().get(i));
        }
        if (!animations.isEmpty()) {
            content.rigs.add(new RigInstance(this, new Matrix4d(), 0, 0, List.copyOf(content.cameras.keySet()), false));
        }
        return content;
    }

    @Override
    public List<String> animations() {
        return List.copyOf(animations.keySet());
    }

    @Override
    public double seconds(String animation) {
        return animations.getOrDefault(animation, Clip.STILL).seconds();
    }

    @Override
    public Snapshot at(String animation, double seconds) {
        List<NodeState> states = new ArrayList<>(rest);
        Clip clip = animations.getOrDefault(animation, Clip.STILL);
        for (Channel channel : clip.channels()) {
            states.set(channel.node(), states.get(channel.node()).with(channel.property(), channel.at(seconds)));
        }
        return pose(states, PointerTrack.apply(clip.tracks(), keys -> keys.at(seconds)));
    }

    /** {@code changed} holds the animated copy of the JSON of each material, light and camera that has one. */
    private Snapshot pose(List<NodeState> states, Map<Json, Json> changed) {
        boolean[] visible = new boolean[parents.length];
        Matrix4d[] world = new Matrix4d[parents.length];
        for (int node : order) {
            visible[node] = states.get(node).isVisible() && (parents[node] < 0 || visible[parents[node]]);
            world[node] = parents[node] < 0
                    ? states.get(node).transform()
                    : new Matrix4d(world[parents[node]]).mul(states.get(node).transform());
        }
        Map<Skin, List<Matrix4dc>> bones = new HashMap<>();
        List<Pose> poses = drawn.stream()
                .map(item -> {
                    double[] weights =
                            Arrays.copyOf(states.get(item.node()).properties()[NodeState.WEIGHTS], item.targets());
                    // In glTF the joints alone place a skinned mesh, and the transform of its own node is ignored.
                    return item.skin() == null
                            ? new Pose(
                                    new Matrix4d(world[item.node()])
                                            .mul(item.object().transform()),
                                    List.of(),
                                    weights,
                                    visible[item.node()])
                            : new Pose(
                                    new Matrix4d(),
                                    bones.computeIfAbsent(item.skin(), skin -> bones(skin, world)),
                                    weights,
                                    visible[item.node()]);
                })
                .toList();
        return new Snapshot(
                poses,
                lights.stream()
                        .map(light -> LightsAndCameras.light(
                                        changed.getOrDefault(light.source(), light.source()), visible[light.node()])
                                .under(world[light.node()]))
                        .toList(),
                cameras.stream()
                        .map(camera -> viewpoint(
                                camera.source()
                                        .explain(() -> LightsAndCameras.lens(
                                                changed.getOrDefault(camera.source(), camera.source()))),
                                world[camera.node()]))
                        .toList(),
                materials(changed));
    }

    /** Returns each object's material, or an empty list if no animation has tracks that could change one. */
    private List<MaterialData> materials(Map<Json, Json> changed) {
        if (animations.values().stream().allMatch(clip -> clip.tracks().isEmpty())) {
            return List.of();
        }
        Map<Json, MaterialData> read = new HashMap<>();
        return drawn.stream()
                .map(item -> {
                    Json source = changed.get(item.material());
                    if (source == null) {
                        return item.object().material();
                    }
                    MeshData mesh = item.object().mesh();
                    MaterialData material = read.computeIfAbsent(source, materials::read);
                    return mesh.has(MeshData.CORNER) ? material.forWires(mesh.has(MeshData.NORMAL)) : material;
                })
                .toList();
    }

    private static List<Matrix4dc> bones(Skin skin, Matrix4d[] world) {
        return IntStream.range(0, skin.joints().length)
                .<Matrix4dc>mapToObj(i -> new Matrix4d(world[skin.joints()[i]])
                        .mul(skin.inverseBinds().get(i)))
                .toList();
    }

    private static Viewpoint viewpoint(Lens lens, Matrix4d transform) {
        return Viewpoint.along(
                transform.getTranslation(new Vector3d()),
                transform.transformDirection(new Vector3d(0, 0, -1)),
                transform.transformDirection(new Vector3d(0, 1, 0)),
                lens);
    }
}
