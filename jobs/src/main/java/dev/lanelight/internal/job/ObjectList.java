package dev.lanelight.internal.job;

import dev.lanelight.Aov;
import dev.lanelight.Frame;
import dev.lanelight.PixelBox;
import dev.lanelight.internal.scene.ObjectNumbers;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.mesh.Bounds;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Describes a scene's objects as JSON, so that the numbers in the object and id buffers can be traced back to the file. */
public final class ObjectList {
    private ObjectList() {}

    /** Returns an entry for each number of the object, the id and the instance buffer. The frame must hold all three. */
    public static Map<String, Object> describe(SceneData scene, Frame frame) {
        ObjectNumbers numbers = ObjectNumbers.of(scene.objects());
        Map<String, Object> list = new LinkedHashMap<>();
        list.put(
                "objects",
                entries(
                        scene.objects(),
                        "object",
                        numbers.sources(),
                        "ids",
                        numbers.ids(),
                        frame.pixelBoxes(Aov.OBJECT)));
        list.put(
                "primitives",
                entries(scene.objects(), "id", numbers.ids(), "objects", numbers.sources(), frame.pixelBoxes(Aov.ID)));
        list.put(
                "instances",
                entries(
                        scene.objects(),
                        "instance",
                        numbers.instances(),
                        "objects",
                        numbers.sources(),
                        frame.pixelBoxes(Aov.INSTANCE)));
        return list;
    }

    private static List<Map<String, Object>> entries(
            List<SceneObject> objects,
            String key,
            int[] numbers,
            String otherKey,
            int[] otherNumbers,
            Map<Integer, PixelBox> boxes) {
        Map<Integer, List<Integer>> members = IntStream.range(0, numbers.length)
                .boxed()
                .collect(Collectors.groupingBy(i -> numbers[i], TreeMap::new, Collectors.toList()));
        List<Map<String, Object>> entries = new ArrayList<>();
        members.forEach((number, indices) -> {
            List<SceneObject> own = indices.stream().map(objects::get).toList();
            Map<String, Object> entry = new LinkedHashMap<>();
            entry.put(key, number);
            entry.put(
                    "name",
                    own.stream()
                            .map(object -> key.equals("instance")
                                    ? object.role().instance().name()
                                    : object.role().name())
                            .distinct()
                            .collect(Collectors.joining(", ")));
            entry.put(
                    otherKey,
                    indices.stream().map(i -> otherNumbers[i]).distinct().toList());
            entry.put(
                    "materials",
                    own.stream()
                            .map(object -> object.material().name)
                            .distinct()
                            .toList());
            Bounds bounds = own.stream().map(SceneObject::bounds).reduce(Bounds.EMPTY, Bounds::union);
            if (!bounds.isEmpty()) {
                entry.put("min", List.of(bounds.minX(), bounds.minY(), bounds.minZ()));
                entry.put("max", List.of(bounds.maxX(), bounds.maxY(), bounds.maxZ()));
            }
            PixelBox box = boxes.get(number);
            entry.put("pixels", box == null ? 0 : box.pixels());
            if (box != null) {
                entry.put("box", List.of(box.x(), box.y(), box.width(), box.height()));
            }
            entries.add(entry);
        });
        return entries;
    }
}
