package dev.lanelight.internal.fbx;

import dev.lanelight.internal.scene.Rig;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.light.LightData;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Poses the meshes, lights and cameras of an FBX file. */
final class FbxRig implements Rig {
    /** A part of a mesh on a node. {@code bones} is empty if it has no skin. */
    record Drawn(int node, Vector3dc origin, List<Skin.Bone> bones, List<BlendShapes.Channel> channels) {}

    /** A light or a lens on a node, which may be aimed at another node. The target is -1 if it is not. */
    record Aimed<T>(int node, int target, T thing) {}

    final List<Drawn> drawn = new ArrayList<>();
    final List<Aimed<LightData>> lights = new ArrayList<>();
    final List<Aimed<Lens>> cameras = new ArrayList<>();

    private final NodeTree nodes;
    private final Map<String, Take> takes;

    FbxRig(NodeTree nodes, Map<String, Take> takes) {
        this.nodes = nodes;
        this.takes = takes;
    }

    @Override
    public List<String> animations() {
        return List.copyOf(takes.keySet());
    }

    @Override
    public double seconds(String animation) {
        return takes.getOrDefault(animation, Take.STILL).seconds();
    }

    @Override
    public Snapshot at(String animation, double seconds) {
        return pose(takes.getOrDefault(animation, Take.STILL), seconds);
    }

    Snapshot pose(Take take, double seconds) {
        List<NodeTree.Posed> posed = nodes.pose(take, seconds);
        return new Snapshot(
                drawn.stream().map(part -> pose(part, posed, take, seconds)).toList(),
                lights.stream().map(light -> light(light, posed)).toList(),
                cameras.stream().map(camera -> viewpoint(camera, posed)).toList(),
                List.of());
    }

    SceneObject.Pose pose(Drawn part, List<NodeTree.Posed> posed, Take take, double seconds) {
        Matrix4dc geometric = nodes.geometric(part.node());
        Matrix4d own =
                new Matrix4d(posed.get(part.node()).world()).mul(geometric).translate(part.origin());
        DoubleStream.Builder weights = DoubleStream.builder();
        part.channels().forEach(channel -> channel.addWeights(take, seconds, weights));
        List<Matrix4dc> joints = part.bones().isEmpty()
                ? List.of()
                : Stream.<Matrix4dc>concat(
                                part.bones().stream()
                                        .map(bone -> new Matrix4d(
                                                        posed.get(bone.node()).world())
                                                .mul(bone.fromMesh())
                                                .mul(geometric)),
                                Stream.of(own))
                        .toList();
        return new SceneObject.Pose(
                joints.isEmpty() ? own : new Matrix4d(),
                joints,
                weights.build().toArray(),
                posed.get(part.node()).isVisible());
    }

    private static Vector3d toTarget(Aimed<?> aimed, List<NodeTree.Posed> posed) {
        return posed.get(Math.max(aimed.target(), 0))
                .world()
                .getTranslation(new Vector3d())
                .sub(posed.get(aimed.node()).world().getTranslation(new Vector3d()))
                .normalize();
    }

    private static LightData light(Aimed<LightData> aimed, List<NodeTree.Posed> posed) {
        LightData light = aimed.thing()
                .under(posed.get(aimed.node()).world())
                .times(new Vector3d(posed.get(aimed.node()).isVisible() ? 1 : 0));
        Vector3d direction = toTarget(aimed, posed);
        return aimed.target() < 0 || !direction.isFinite()
                ? light
                : new LightData(
                                light.type(),
                                light.position(),
                                direction,
                                light.color(),
                                light.range(),
                                light.innerAngle(),
                                light.outerAngle())
                        .with(light.options());
    }

    private static Viewpoint viewpoint(Aimed<Lens> aimed, List<NodeTree.Posed> posed) {
        Matrix4dc world = posed.get(aimed.node()).world();
        Vector3d eye = world.getTranslation(new Vector3d());
        Vector3d direction = toTarget(aimed, posed);
        return aimed.target() >= 0 && direction.isFinite()
                ? Viewpoint.lookingAt(eye, direction.add(eye), aimed.thing())
                : Viewpoint.along(
                        eye,
                        world.transformDirection(new Vector3d(1, 0, 0)),
                        world.transformDirection(new Vector3d(0, 1, 0)),
                        aimed.thing());
    }
}
