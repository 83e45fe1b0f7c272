package dev.lanelight.internal.json;

import dev.lanelight.Camera;
import dev.lanelight.Light;
import dev.lanelight.Material;
import dev.lanelight.Mesh;
import dev.lanelight.Scene;
import dev.lanelight.Texture;
import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.json.Json.Other;
import dev.lanelight.internal.support.Names;
import java.awt.image.RenderedImage;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Matrix4fc;
import org.joml.Vector2dc;
import org.joml.Vector3dc;
import org.joml.Vector3fc;
import org.joml.Vector4dc;
import org.jspecify.annotations.Nullable;

/** Converts Java values in memory to {@link Json}, so that scenes built in code go through the same reader as files. */
public final class JsonValues {
    /** A primitive array that is longer than this is not split into nodes. Only {@link Json#allNumbers} can read it. */
    private static final int SHORT_ARRAY = 256;

    private JsonValues() {}

    /**
     * Converts maps, collections, arrays, vectors, paths, matrices, strings, numbers and booleans as if they came from a file. Materials and the other built types stay as they are, and any other class is refused.
     * The values have no line numbers.
     */
    public static Json of(Path file, Map<String, ?> members) {
        return of(file, null, "", members);
    }

    private static Json of(Path file, @Nullable Json parent, Object keyInParent, @Nullable Object value) {
        Object plain =
                switch (value) {
                    case Vector3dc v -> List.of(v.x(), v.y(), v.z());
                    case Vector3fc v -> List.of(v.x(), v.y(), v.z());
                    case Vector4dc v -> List.of(v.x(), v.y(), v.z(), v.w());
                    case Vector2dc v -> List.of(v.x(), v.y());
                    case Matrix4dc m ->
                        DoubleStream.of(new Matrix4d(m).transpose().get(new double[16]))
                                .boxed()
                                .toList();
                    case Matrix4fc m ->
                        DoubleStream.of(new Matrix4d(m).transpose().get(new double[16]))
                                .boxed()
                                .toList();
                    case Object[] array -> Arrays.asList(array);
                    case float[] array
                    when array.length <= SHORT_ARRAY ->
                        IntStream.range(0, array.length).mapToObj(i -> array[i]).toList();
                    case int[] array
                    when array.length <= SHORT_ARRAY ->
                        IntStream.of(array).boxed().toList();
                    case double[] array -> DoubleStream.of(array).boxed().toList();
                    case null -> Other.ABSENT;
                    default -> value;
                };
        Json json = new Json(
                file,
                parent,
                keyInParent,
                0,
                switch (plain) {
                    case Map<?, ?> _ -> Other.OBJECT;
                    case Collection<?> _ -> Other.ARRAY;
                    case Number number -> number.doubleValue();
                    case Boolean _, Other _, float[] _, int[] _, byte[] _, NumberArray _ -> plain;
                    case CharSequence _, Character _, Path _, File _ -> plain.toString();
                    case Enum<?> constant -> Names.of(constant);
                    case Material _, Light _, Mesh _, Texture _, Scene _, Camera _, Source _ -> plain;
                    default ->
                        throw new Json(file, parent, keyInParent, 0, Other.ABSENT)
                                .error("a " + plain.getClass().getName() + " cannot be a value"
                                        + (plain instanceof RenderedImage
                                                ? "; make a texture of it with TextureBuilder"
                                                : ""));
                });
        if (plain instanceof Map<?, ?> map) {
            map.forEach((key, member) ->
                    json.members.put(String.valueOf(key), of(file, json, String.valueOf(key), member)));
        } else if (plain instanceof Collection<?> list) {
            list.forEach(element -> json.elements.add(of(file, json, json.elements.size(), element)));
        }
        return json;
    }
}
