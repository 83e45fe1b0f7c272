package dev.lanelight.internal.scene;

import dev.lanelight.internal.scene.light.Capture;
import dev.lanelight.internal.scene.light.LightData;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/** Adds models to a scene and removes objects from it. Other objects and animations refer to positions in the lists, which this keeps right. */
public final class SceneAssembly {
    /** A model with its place in this frame and the previous one. */
    public record Placed(SceneData model, SceneObject.Instance instance, Matrix4dc now, Matrix4dc before) {}

    private SceneAssembly() {}

    static SceneData add(SceneData scene, String name, SceneData model) {
        SceneObject.Instance instance =
                new SceneObject.Instance(SceneObject.Instance.lastId(scene.objects()) + 1, name);
        SceneData named = model.withObjects(model.objects().stream()
                .map(object -> object.with(object.role().inside(name)))
                .toList());
        return add(scene, List.of(new Placed(named, instance, new Matrix4d(), new Matrix4d())));
    }

    /** Adds some models, whose instances' ids must rise and be above the scene's. */
    public static SceneData add(SceneData scene, List<Placed> additions) {
        if (additions.isEmpty()) {
            return scene;
        }
        SceneData base = scene.withoutBake("an object was added");
        List<SceneObject> objects = new ArrayList<>(base.objects());
        List<LightData> lights = new ArrayList<>(base.lights());
        List<RigInstance> rigs = new ArrayList<>(base.rigs());
        List<Decal> decals = new ArrayList<>(base.staticElements().decals());
        List<Capture> captures = new ArrayList<>(base.staticElements().captures());
        Set<String> warnings = new LinkedHashSet<>(base.warnings());
        for (Placed placed : additions) {
            SceneData model = placed.model().withoutBake("its scene was placed in another");
            model.rigs().forEach(rig -> rigs.add(rig.under(placed.now(), objects.size(), lights.size())));
            for (SceneObject object : model.objects()) {
                objects.add(object.posed(
                                object.now().under(placed.now()),
                                object.before().under(placed.before()))
                        .in(placed.instance()));
            }
            model.lights().forEach(light -> lights.add(light.under(placed.now())));
            model.staticElements().decals().forEach(decal -> decals.add(decal.under(placed.now())));
            model.staticElements().captures().forEach(capture -> captures.add(capture.under(placed.now())));
            warnings.addAll(model.warnings());
            SceneData.checkCounts(objects.size(), lights.size(), decals.size(), captures.size());
        }
        return SceneData.of(
                        objects,
                        lights,
                        base.cameras(),
                        base.settings(),
                        warnings,
                        rigs,
                        new StaticElements(List.copyOf(decals), List.copyOf(captures), null))
                .at(base.clock());
    }

    static SceneData remove(ScenePart part) {
        SceneData scene = part.withoutStaleBake(part.scene());
        ObjectNumbers numbers = ObjectNumbers.of(scene.objects());
        List<SceneObject> kept = new ArrayList<>();
        Map<Integer, Integer> lastOfPrimitive = new HashMap<>();
        Map<Integer, Integer> lastOfSource = new HashMap<>();
        for (int i = part.chosen().nextClearBit(0);
                i < scene.objects().size();
                i = part.chosen().nextClearBit(i + 1)) {
            SceneObject object = scene.objects().get(i);
            kept.add(object.with(object.role()
                    .with(new SceneObject.Kinship(
                            distanceBack(lastOfPrimitive, numbers.ids()[i], kept.size()),
                            distanceBack(lastOfSource, numbers.sources()[i], kept.size())))));
        }
        List<RigInstance> rigs = new ArrayList<>();
        for (RigInstance rig : scene.rigs()) {
            if (part.chosen()
                    .get(
                            rig.firstObject(),
                            rig.firstObject() + rig.rig().at("", 0).objects().size())
                    .isEmpty()) {
                rigs.add(rig.shifted(-part.chosen().get(0, rig.firstObject()).cardinality(), 0));
            }
        }
        return scene.withObjects(kept).withRigs(rigs);
    }

    /** Returns how far back the last object with a number is, or 0 if there is none, and notes that the next one is at this position. */
    private static int distanceBack(Map<Integer, Integer> lastPositions, int number, int position) {
        return position - Objects.requireNonNullElse(lastPositions.put(number, position), position);
    }
}
