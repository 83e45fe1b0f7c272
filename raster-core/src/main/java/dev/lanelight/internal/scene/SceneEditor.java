package dev.lanelight.internal.scene;

import dev.lanelight.Box;
import dev.lanelight.LanelightException;
import dev.lanelight.Light;
import dev.lanelight.Material;
import dev.lanelight.ObjectInfo;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.light.Mobility;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.settings.Settings;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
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
                    box(parts.stream().map(SceneObject::bounds).reduce(Bounds.EMPTY, Bounds::union)),
                    parts.stream()
                            .<Material>map(SceneObject::material)
                            .distinct()
                            .toList()));
        });
        return List.copyOf(list);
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
        return change(scene, withId(scene, id), object -> {
            SceneObject.Pose now = object.now();
            return object.posed(new SceneObject.Pose(checked, now.joints(), now.weights(), now.visible()), now);
        });
    }

    static SceneData move(SceneData scene, String name, Matrix4dc motion) {
        Matrix4dc checked = affine(motion);
        String group = name + "/";
        IntPredicate named = i -> {
            String own = scene.objects().get(i).role().name();
            return own.equals(name) || own.startsWith(group);
        };
        if (IntStream.range(0, scene.objects().size()).noneMatch(named)) {
            throw new LanelightException("no object is named '" + name + "'; listObjects() has the names");
        }
        return change(scene, named, object -> object.posed(object.now().under(checked), object.now()));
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

    static SceneData repaint(SceneData scene, int id, Material given) {
        MaterialData material = (MaterialData) given;
        Set<String> warnings = new LinkedHashSet<>(material.warnings);
        Repainter repainter = new Repainter(material, warning -> warnings.add("object " + id + ": " + warning));
        SceneData changed = change(scene, withId(scene, id), repainter::repaint);
        warnings.removeAll(changed.warnings());
        for (String warning : warnings) {
            changed = changed.withWarning(warning);
        }
        return changed;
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
        SceneData changed = scene.withLights(List.copyOf(lights));
        if (scene.settings().get(Settings.ATMOSPHERE) && changed.sun().isEmpty()) {
            throw new LanelightException("the atmosphere needs a directional light for its sun");
        }
        boolean baked = Stream.of(light, replaced).anyMatch(either -> either.options().mobility != Mobility.MOVABLE);
        return baked ? changed.withoutBake("a baked light was changed") : changed;
    }

    private static IntPredicate withId(SceneData scene, int id) {
        int[] ids = ObjectNumbers.of(scene.objects()).sources();
        if (IntStream.of(ids).noneMatch(own -> own == id)) {
            throw new LanelightException("no object has the id " + id + "; the scene has "
                    + IntStream.of(ids).max().orElse(0));
        }
        return i -> ids[i] == id;
    }

    private static SceneData change(SceneData scene, IntPredicate chosen, UnaryOperator<SceneObject> edit) {
        List<SceneObject> objects = new ArrayList<>(scene.objects());
        boolean baked = false;
        for (int i = 0; i < objects.size(); i++) {
            if (chosen.test(i)) {
                baked |= objects.get(i).role().bakeOptions().place() != null;
                objects.set(i, edit.apply(objects.get(i)));
            }
        }
        SceneData changed = scene.withObjects(objects);
        return baked ? changed.withoutBake("a static object was changed") : changed;
    }
}
