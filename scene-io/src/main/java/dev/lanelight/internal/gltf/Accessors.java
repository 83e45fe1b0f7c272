package dev.lanelight.internal.gltf;

import dev.lanelight.internal.json.Json;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Reads glTF accessors of any component type and layout into one array for each component. */
final class Accessors {
    /**
     * The most elements in an accessor that has no buffer view. Such an accessor takes no room in the file, so nothing
     * else limits its size.
     */
    private static final int MAX_UNBACKED_COUNT = 1 << 22;

    /** The number of elements that are unpacked at a time. */
    private static final int BLOCK = 4096;

    private enum Component {
        BYTE(5120, 1, 127),
        UNSIGNED_BYTE(5121, 1, 255),
        SHORT(5122, 2, 32767),
        UNSIGNED_SHORT(5123, 2, 65535),
        UNSIGNED_INT(5125, 4, 4294967295f),
        FLOAT(5126, 4, 1);

        final int code;
        final int bytes;
        final float largest;

        Component(int code, int bytes, float largest) {
            this.code = code;
            this.bytes = bytes;
            this.largest = largest;
        }

        static Component of(Json owner) {
            Json code = owner.get("componentType");
            for (Component component : values()) {
                if (component.code == code.number()) {
                    return component;
                }
            }
            throw code.expected("5120 to 5123, 5125 or 5126");
        }

        boolean isUnsigned() {
            return this == UNSIGNED_BYTE || this == UNSIGNED_SHORT || this == UNSIGNED_INT;
        }

        /** Reads one component, and returns an integer's value or a float's bits. */
        int read(ByteBuffer data, int at) {
            return switch (this) {
                case BYTE -> data.get(at);
                case UNSIGNED_BYTE -> data.get(at) & 0xff;
                case SHORT -> data.getShort(at);
                case UNSIGNED_SHORT -> data.getShort(at) & 0xffff;
                case UNSIGNED_INT, FLOAT -> data.getInt(at);
            };
        }
    }

    private final Document document;
    private final Map<Json, int[][]> supplied = new HashMap<>();
    private final Map<Json, float[][]> known = new HashMap<>();

    Accessors(Document document) {
        this.document = document;
    }

    static double[] element(float[][] components, int index) {
        return Stream.of(components).mapToDouble(values -> values[index]).toArray();
    }

    /**
     * Gives an accessor the tightly packed bytes that a decompressor produced. Their length takes precedence over the
     * accessor's count.
     */
    void supply(Json reference, ByteBuffer data) {
        Json accessor = document.get("accessors", reference);
        int size = width(accessor) * Component.of(accessor).bytes;
        supplied.put(accessor, unpack(data, 0, size, Component.of(accessor), width(accessor), data.limit() / size));
    }

    void supplyIndices(Json reference, int[] indices) {
        supplied.put(document.get("accessors", reference), new int[][] {indices});
    }

    /**
     * Returns an accessor's values as floats, and checks its number of components. The arrays are cached and shared, so
     * callers must not change them.
     */
    float[][] floats(Json reference, int fewest, int most) {
        Json accessor = document.get("accessors", reference);
        int width = width(accessor);
        if (width < fewest || width > most) {
            throw reference.error("this needs " + (fewest == most ? fewest : fewest + " to " + most)
                    + " components, and its accessor has " + width);
        }
        return known.computeIfAbsent(accessor, this::decode);
    }

    int[] indices(Json reference, int vertexCount) {
        Json accessor = document.get("accessors", reference);
        if (width(accessor) != 1 || !Component.of(accessor).isUnsigned()) {
            throw reference.error("indices must be unsigned scalars");
        }
        int[] indices = words(accessor)[0];
        for (int i = 0; i < indices.length; i++) {
            if (indices[i] < 0 || indices[i] >= vertexCount) {
                throw reference.error("index " + i + " is " + Integer.toUnsignedString(indices[i]) + ", but there are "
                        + vertexCount + " vertices");
            }
        }
        return indices;
    }

    private float[][] decode(Json accessor) {
        Component component = Component.of(accessor);
        boolean normalized = accessor.get("normalized").flag();
        int[][] words = words(accessor);
        float[][] values = new float[words.length][];
        for (int c = 0; c < words.length; c++) {
            values[c] =
                    component == Component.FLOAT ? fromBits(words[c]) : fromIntegers(words[c], component, normalized);
        }
        return values;
    }

    private static float[] fromBits(int[] words) {
        float[] values = new float[words.length];
        for (int i = 0; i < words.length; i++) {
            values[i] = Float.intBitsToFloat(words[i]);
        }
        return values;
    }

    private static float[] fromIntegers(int[] words, Component component, boolean normalized) {
        float[] values = new float[words.length];
        for (int i = 0; i < words.length; i++) {
            float value =
                    component == Component.UNSIGNED_INT ? (float) Integer.toUnsignedLong(words[i]) : (float) words[i];
            values[i] = normalized ? Math.max(value / component.largest, -1) : value;
        }
        return values;
    }

    private int[][] words(Json accessor) {
        int[][] decompressed = supplied.get(accessor);
        if (decompressed != null) {
            return decompressed;
        }
        Component component = Component.of(accessor);
        int width = width(accessor);
        boolean backed = accessor.has("bufferView");
        int count = accessor.get("count").integer(0, backed ? Integer.MAX_VALUE : MAX_UNBACKED_COUNT);
        int[][] words = backed ? read(accessor, component, width, count) : new int[width][count];
        Json sparse = accessor.get("sparse");
        if (sparse.isPresent()) {
            int changes = sparse.get("count").integer(0, count);
            int[] targets = read(sparse.get("indices"), Component.of(sparse.get("indices")), 1, changes)[0];
            int[][] values = read(sparse.get("values"), component, width, changes);
            for (int i = 0; i < changes; i++) {
                if (targets[i] < 0 || targets[i] >= count) {
                    throw sparse.error("index " + i + " is " + targets[i] + ", but there are " + count + " elements");
                }
                for (int c = 0; c < width; c++) {
                    words[c][targets[i]] = values[c][i];
                }
            }
        }
        return words;
    }

    private int[][] read(Json owner, Component component, int width, int count) {
        Json view = document.get("bufferViews", owner.get("bufferView"));
        ByteBuffer data = document.bytes(view);
        int size = width * component.bytes;
        int stride = view.get("byteStride").integer(size, size, 252);
        int offset = owner.get("byteOffset").integer(0, 0, Integer.MAX_VALUE);
        long end = offset + (count - 1L) * stride + size;
        if (count > 0 && end > data.limit()) {
            throw owner.error(
                    "its " + count + " elements end at byte " + end + " of a buffer view that has " + data.limit());
        }
        return unpack(data, offset, stride, component, width, count);
    }

    private static int[][] unpack(ByteBuffer data, int offset, int stride, Component component, int width, int count) {
        int[][] words = new int[width][count];
        // A buffer's methods are slow until the JIT has compiled them, so the commonest types are copied out in blocks.
        for (int first = 0; first < count; first += BLOCK) {
            int elements = Math.min(BLOCK, count - first);
            int length = (elements - 1) * stride + width * component.bytes;
            ByteBuffer block = data.slice(offset + first * stride, length).order(data.order());
            if (component.bytes == Integer.BYTES && stride % Integer.BYTES == 0) {
                unpackWords(block, stride / Integer.BYTES, words, first, elements);
            } else if (component == Component.UNSIGNED_SHORT && stride % Character.BYTES == 0) {
                unpackUnsignedShorts(block, stride / Character.BYTES, words, first, elements);
            } else {
                for (int c = 0; c < width; c++) {
                    for (int i = 0; i < elements; i++) {
                        words[c][first + i] = component.read(block, i * stride + c * component.bytes);
                    }
                }
            }
        }
        return words;
    }

    private static void unpackWords(ByteBuffer block, int step, int[][] words, int first, int elements) {
        int[] packed = new int[block.limit() / Integer.BYTES];
        block.asIntBuffer().get(packed);
        for (int c = 0; c < words.length; c++) {
            for (int i = 0; i < elements; i++) {
                words[c][first + i] = packed[i * step + c];
            }
        }
    }

    private static void unpackUnsignedShorts(ByteBuffer block, int step, int[][] words, int first, int elements) {
        char[] packed = new char[block.limit() / Character.BYTES];
        block.asCharBuffer().get(packed);
        for (int c = 0; c < words.length; c++) {
            for (int i = 0; i < elements; i++) {
                words[c][first + i] = packed[i * step + c];
            }
        }
    }

    private static int width(Json accessor) {
        return switch (accessor.get("type").string()) {
            case "SCALAR" -> 1;
            case "VEC2" -> 2;
            case "VEC3" -> 3;
            case "VEC4" -> 4;
            case "MAT4" -> 16;
            default -> throw accessor.get("type").expected("SCALAR, VEC2, VEC3, VEC4 or MAT4");
        };
    }
}
