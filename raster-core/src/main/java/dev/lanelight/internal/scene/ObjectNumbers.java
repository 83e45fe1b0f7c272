package dev.lanelight.internal.scene;

import java.util.List;
import java.util.function.ToIntFunction;

/**
 * The numbers, counted from 1, that a scene's objects have in the id, the object and the instance buffer. The arrays are indexed by an
 * object's position in the scene.
 */
public record ObjectNumbers(int[] ids, int[] sources, int[] instances) {
    public static ObjectNumbers of(List<SceneObject> objects) {
        return new ObjectNumbers(
                count(objects, SceneObject.Kinship::samePrimitive),
                count(objects, SceneObject.Kinship::sameSource),
                objects.stream()
                        .mapToInt(object -> object.role().instance().id())
                        .toArray());
    }

    private static int[] count(List<SceneObject> objects, ToIntFunction<SceneObject.Kinship> distanceBack) {
        int[] numbers = new int[objects.size()];
        int last = 0;
        for (int i = 0; i < numbers.length; i++) {
            int distance = distanceBack.applyAsInt(objects.get(i).role().kinship());
            numbers[i] = distance == 0 ? ++last : numbers[i - distance];
        }
        return numbers;
    }
}
