package dev.lanelight.internal.scene;

import static java.util.Objects.requireNonNull;

import dev.lanelight.Box;
import dev.lanelight.InstanceInfo;
import dev.lanelight.LanelightException;
import dev.lanelight.Light;
import dev.lanelight.Material;
import dev.lanelight.ObjectInfo;
import dev.lanelight.Selection;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.light.Mobility;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.support.Names;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector4d;

/** Lists a scene's objects, and makes copies of a scene that differ in one thing and share all the rest. */
public final class SceneEditor {
    private SceneEditor() {}

    static List<ObjectInfo> list(SceneData scene) {
        ObjectNumbers numbers = ObjectNumbers.of(scene.objects());
        Map<Integer, List<Integer>> members = IntStream.range(0, scene.objects().size())
                .boxed()
                .collect(Collectors.groupingBy(i -> numbers.sources()[i], TreeMap::new, Collectors.toList()));
        List<ObjectInfo> list = new ArrayList<>();
        members.forEach((id, indices) -> {
            List<SceneObject> parts = indices.stream().map(scene.objects()::get).toList();
            list.add(new ObjectInfo(
                    id,
                    parts.getFirst().role().name(),
                    indices.stream().map(i -> numbers.ids()[i]).distinct().toList(),
                    new Matrix4d(parts.getFirst().transform()),
                    boxOf(parts),
                    materialsOf(parts)));
        });
        return List.copyOf(list);
    }

    static List<InstanceInfo> listInstances(SceneData scene) {
        ObjectNumbers numbers = ObjectNumbers.of(scene.objects());
        Map<Integer, List<Integer>> members = IntStream.range(0, scene.objects().size())
                .boxed()
                .collect(Collectors.groupingBy(i -> numbers.instances()[i], TreeMap::new, Collectors.toList()));
        List<InstanceInfo> list = new ArrayList<>();
        members.forEach((id, indices) -> {
            List<SceneObject> parts = indices.stream().map(scene.objects()::get).toList();
            list.add(new InstanceInfo(
                    id,
                    parts.getFirst().role().instance().name(),
                    indices.stream().map(i -> numbers.sources()[i]).distinct().toList(),
                    boxOf(parts),
                    materialsOf(parts)));
        });
        return List.copyOf(list);
    }

    private static Optional<Box> boxOf(List<SceneObject> parts) {
        return box(parts.stream().map(SceneObject::bounds).reduce(Bounds.EMPTY, Bounds::union));
    }

    private static List<Material> materialsOf(List<SceneObject> parts) {
        return parts.stream().<Material>map(SceneObject::material).distinct().toList();
    }

    static Optional<Box> box(Bounds bounds) {
        return bounds.isEmpty() ? Optional.empty() : Optional.of(new Box(bounds.corner(0), bounds.corner(7)));
    }

    /** Returns a copy of a user's matrix, or throws if it cannot place an object. */
    public static Matrix4d affine(Matrix4dc matrix) {
        if (!matrix.isFinite() || !matrix.getRow(3, new Vector4d()).equals(new Vector4d(0, 0, 0, 1), 1e-9)) {
            throw new LanelightException(
                    "a transform must be finite, and its last row 0,0,0,1; is the matrix transposed?");
        }
        return new Matrix4d(matrix).setRow(3, new Vector4d(0, 0, 0, 1)).determineProperties();
    }

    static SceneData place(SceneData scene, int id, Matrix4dc transform) {
        Matrix4dc checked = affine(transform);
        return ScenePart.of(scene, Selection.object(id)).change(object -> {
            SceneObject.Pose now = object.now();
            return object.posed(new SceneObject.Pose(checked, now.joints(), now.weights(), now.visible()), now);
        });
    }

    static SceneData move(SceneData scene, String name, Matrix4dc motion) {
        Matrix4dc checked = affine(motion);
        return ScenePart.of(scene, Selection.named(name))
                .change(object -> object.posed(object.now().under(checked), object.now()));
    }

    static SceneData rest(SceneData scene) {
        List<SceneObject> objects = scene.objects().stream().noneMatch(SceneObject::moves)
                ? scene.objects()
                : scene.objects().stream()
                        .map(object -> object.moves() ? object.posed(object.now(), object.now()) : object)
                        .toList();
        return scene.withObjects(objects)
                .at(new Clock(scene.clock().now(), scene.clock().now()));
    }

    static SceneData repaint(ScenePart part, MaterialData material) {
        return repaint(part, _ -> material);
    }

    static SceneData repaint(ScenePart part, String name, UnaryOperator<Material> change) {
        List<String> names =
                part.objects().map(object -> object.material().name).distinct().toList();
        if (!names.contains(name)) {
            throw new LanelightException(
                    part.description() + " has no material '" + name + "'" + Names.suggestion(name, names));
        }
        BitSet named = new BitSet();
        part.chosen().stream()
                .filter(i -> part.scene().objects().get(i).material().name.equals(name))
                .forEach(named::set);
        return repaint(new ScenePart(part.scene(), named, part.description()), old ->
                (MaterialData) requireNonNull(change.apply(old), "the changed material"));
    }

    private static SceneData repaint(ScenePart part, UnaryOperator<MaterialData> change) {
        Set<String> warnings = new LinkedHashSet<>();
        Map<MaterialData, MaterialData> replacements = new HashMap<>();
        Map<MaterialData, Repainter> repainters = new HashMap<>();
        SceneData changed = part.change(object -> repainters
                .computeIfAbsent(replacements.computeIfAbsent(object.material(), change), material -> {
                    warnings.addAll(material.warnings);
                    return new Repainter(material, warning -> warnings.add(part.description() + ": " + warning));
                })
                .repaint(object));
        warnings.removeAll(changed.warnings());
        for (String warning : warnings) {
            changed = changed.withWarning(warning);
        }
        return changed;
    }

    static SceneData removeLight(SceneData scene, int index) {
        List<LightData> lights = new ArrayList<>(scene.lights());
        if (index < 0 || index >= lights.size()) {
            throw new LanelightException("there is no light " + index + " among " + lights.size());
        }
        LightData removed = lights.remove(index);
        List<RigInstance> rigs = new ArrayList<>();
        for (RigInstance rig : scene.rigs()) {
            if (index >= rig.firstLight()
                    && index < rig.firstLight() + rig.rig().at("", 0).lights().size()) {
                throw new LanelightException("light " + index
                        + " belongs to an animated model; remove that model first, or darken the light with times()");
            }
            rigs.add(rig.shifted(0, index < rig.firstLight() ? -1 : 0));
        }
        return relit(scene.withRigs(rigs), lights, removed);
    }

    static SceneData relight(SceneData scene, int index, Light given) {
        List<LightData> lights = new ArrayList<>(scene.lights());
        if (index < 0 || index > lights.size()) {
            throw new LanelightException("there is no light " + index + " among " + lights.size());
        }
        LightData light = (LightData) given;
        if (!light.position().isFinite()
                || !light.color().isFinite()
                || light.color().get(light.color().minComponent()) < 0) {
            throw new LanelightException(
                    "a light needs a finite position, and a colour that is finite and not negative");
        }
        LightData replaced = index < lights.size() ? lights.remove(index) : light;
        lights.add(index, light);
        return relit(scene, lights, light, replaced);
    }

    private static SceneData relit(SceneData scene, List<LightData> lights, LightData... affected) {
        SceneData.checkCounts(0, lights.size(), 0, 0);
        SceneData changed = scene.withLights(List.copyOf(lights));
        if (scene.settings().get(Settings.ATMOSPHERE) && changed.sun().isEmpty()) {
            throw new LanelightException("the atmosphere needs a directional light for its sun");
        }
        boolean baked = Stream.of(affected).anyMatch(light -> light.options().mobility != Mobility.MOVABLE);
        return baked ? changed.withoutBake("a baked light was changed") : changed;
    }
}
