package dev.lanelight.internal.materials;

import static java.util.Objects.requireNonNull;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.device.Constants;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.ir.Layout;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.NumberArray;
import dev.lanelight.internal.support.Names;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Reads the contents of a user's {@code StructuredBuffer} from a scene file. */
public final class BufferValues {
    private BufferValues() {}

    /**
     * Reads an array with an entry for each element, or a file of the buffer's bytes as Direct3D packs them. An entry is a number, an array of
     * numbers, or an object with the members of a structure. A program may also give bytes, or all the scalars in their order.
     */
    public static int[] read(Json source, Layout layout, Textures files) {
        if (isBytes(source)) {
            return source.explain(() -> fromBytes(
                    bytes(source, files),
                    source.isString() ? files.resolve(source).toString() : "it",
                    layout));
        }
        if (source.isBuilt(NumberArray.class)) {
            return fromScalars(source, layout);
        }
        Constants buffer = new Constants(layout, source.elements().size());
        List<String> fields = layout.fields().keySet().stream()
                .sorted(Comparator.comparingInt(name -> layout.field(name).offset()))
                .toList();
        for (int i = 0; i < source.elements().size(); i++) {
            Json element = source.elements().get(i);
            buffer.element(i);
            if (element.isObject()) {
                element.members().forEach((name, value) -> set(buffer, layout, name, value));
            } else if (fields.size() == 1) {
                buffer.set(fields.getFirst(), CodeValues.numbers(element, layout.field(fields.getFirst())));
            } else {
                double[] numbers = element.numbers(new double[layout.words()]);
                for (String name : fields) {
                    Layout.Field field = layout.field(name);
                    buffer.set(name, Arrays.copyOfRange(numbers, field.offset(), field.offset() + field.words()));
                }
            }
        }
        return buffer.words();
    }

    /** Sets a member of a buffer. One that is a structure, or an array of them, may be given by its members' names. */
    public static void set(Constants buffer, Layout layout, String path, Json value) {
        if (value.isObject()) {
            value.members().forEach((name, member) -> set(buffer, layout, path + "." + name, member));
        } else if (value.isArray() && value.elements().stream().anyMatch(Json::isObject)) {
            for (int i = 0; i < value.elements().size(); i++) {
                set(buffer, layout, path + "[" + i + "]", value.elements().get(i));
            }
        } else if (layout.fields().containsKey(path)) {
            buffer.set(path, CodeValues.numbers(value, layout.field(path)));
        } else {
            throw value.error(
                    "unknown key" + Names.suggestion(path, layout.fields().keySet()));
        }
    }

    /** Returns whether a value is a file's name or bytes. */
    public static boolean isBytes(Json source) {
        return source.isString() || source.isBuilt(byte[].class);
    }

    public static byte[] bytes(Json source, Textures files) {
        return source.isString()
                ? source.explain(() -> InputFiles.read(files.resolve(source)))
                : source.built(byte[].class);
    }

    private static int[] fromBytes(byte[] bytes, String name, Layout layout) {
        Layout.Stored stored = requireNonNull(layout.stored());
        int elementBytes = Math.max(stored.packing().bytes(), 1);
        if (bytes.length % elementBytes != 0) {
            throw new LanelightException(
                    name + " has " + bytes.length + " bytes, which is not a multiple of an element's " + elementBytes);
        }
        return layout.words() == 0 ? new int[0] : stored.unpack(bytes);
    }

    private static int[] fromScalars(Json source, Layout layout) {
        double[] values = source.built(NumberArray.class).values();
        if (values.length % Math.max(layout.words(), 1) != 0) {
            throw source.error(
                    values.length + " numbers are not a whole number of elements, each of which has " + layout.words());
        }
        Layout.Stored stored = requireNonNull(layout.stored());
        int[] words = new int[values.length];
        Arrays.setAll(words, i -> stored.word(values[i], i));
        return words;
    }
}
