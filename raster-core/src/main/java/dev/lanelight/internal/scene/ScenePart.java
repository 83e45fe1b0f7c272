package dev.lanelight.internal.scene;

import dev.lanelight.LanelightException;
import dev.lanelight.Selection;
import dev.lanelight.internal.scene.mesh.Bounds;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The objects of a scene that a {@link Selection} stands for.
 *
 * @param chosen the positions of those objects in the scene's list
 * @param description what messages call the part
 */
record ScenePart(SceneData scene, BitSet chosen, String description) {
    static ScenePart of(SceneData scene, Selection selection) {
        List<SceneObject> objects = scene.objects();
        return switch (selection) {
            case Selection.All _ -> where(scene, _ -> true, "the scene", () -> "the scene has no objects");
            case Selection.Named(String name) -> {
                String group = name + "/";
                yield where(
                        scene,
                        i -> objects.get(i).role().name().equals(name)
                                || objects.get(i).role().name().startsWith(group),
                        "'" + name + "'",
                        () -> "no object is named '" + name + "'; listObjects() has the names");
            }
            case Selection.ByInstance(int id) ->
                where(
                        scene,
                        i -> objects.get(i).role().instance().id() == id,
                        "instance " + id,
                        () -> "no instance has the id " + id + "; listInstances() has the ids");
            case Selection.ByObject(int id) -> {
                int[] ids = ObjectNumbers.of(objects).sources();
                yield where(
                        scene,
                        i -> ids[i] == id,
                        "object " + id,
                        () -> "no object has the id " + id + "; the scene has "
                                + IntStream.of(ids).max().orElse(0));
            }
        };
    }

    private static ScenePart where(SceneData scene, IntPredicate test, String description, Supplier<String> ifNone) {
        BitSet chosen = new BitSet();
        IntStream.range(0, scene.objects().size()).filter(test).forEach(chosen::set);
        if (chosen.isEmpty()) {
            throw new LanelightException(ifNone.get());
        }
        return new ScenePart(scene, chosen, description);
    }

    Stream<SceneObject> objects() {
        return chosen.stream().mapToObj(scene.objects()::get);
    }

    Bounds bounds() {
        return objects().map(SceneObject::bounds).reduce(Bounds.EMPTY, Bounds::union);
    }

    /** Returns the scene with each chosen object edited. The bake is dropped if it holds any of them. */
    SceneData change(UnaryOperator<SceneObject> edit) {
        List<SceneObject> objects = new ArrayList<>(scene.objects());
        chosen.stream().forEach(i -> objects.set(i, edit.apply(objects.get(i))));
        return withoutStaleBake(scene.withObjects(objects));
    }

    SceneData withoutStaleBake(SceneData changed) {
        return objects().anyMatch(object -> object.role().bakeOptions().place() != null)
                ? changed.withoutBake("a static object was changed")
                : changed;
    }
}
